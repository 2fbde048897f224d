// The command line: picks the command, and turns its failures into one line and an exit code.

import { Command, CommanderError } from 'commander';
import { collectGarbage } from '../datasets/images/collect-garbage.ts';
import { InputError } from '../datasets/input-error.ts';
import { packageVersion } from '../datasets/package-root.ts';
import { collectAtOnce, optimiseLater } from '../experiments/runner/v8-tuning.ts';
import { ResultsError } from '../results/format/results.ts';
import { causeOf } from '../results/store/files.ts';
import { expandWildcards, swallowedByNpm } from './arguments.ts';
import { printError, printNotice } from './terminal/print.ts';
import { stopWithParent } from './terminal/stop-with-parent.ts';

interface CommandModule {
  register(program: Command): void;
}

// Only the command in use is loaded: Vega alone takes longer to load than `analyze` takes to run.
const COMMANDS = new Map<string, () => Promise<CommandModule>>([
  ['run', () => import('./commands/run/command.ts')],
  ['report', () => import('./commands/report/command.ts')],
  ['compare', () => import('./commands/compare/command.ts')],
  ['track', () => import('./commands/track/command.ts')],
  ['trend', () => import('./commands/trend.ts')],
  ['merge', () => import('./commands/merge.ts')],
  ['confirm', () => import('./commands/confirm.ts')],
  ['analyze', () => import('./commands/analyze/command.ts')],
  ['generate', () => import('./commands/generate.ts')],
  ['fetch', () => import('./commands/fetch.ts')],
  ['list', () => import('./commands/list.ts')],
]);

function validChoices(program: Command, error: CommanderError): string {
  if (error.code === 'commander.unknownCommand') return `; the commands are ${[...COMMANDS.keys()].join(', ')}`;
  if (error.code !== 'commander.unknownOption') return '';
  const command = program.commands.find((each) => each.name() === process.argv[2]) ?? program;
  const options = command.createHelp().visibleOptions(command);
  return `; the options are ${options.map((option) => option.long).join(', ')}`;
}

/** Prints the failure and returns its exit code. Only a fault of our own shows a stack trace. */
function fail(program: Command, error: unknown): number {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0;
    if (error.code !== 'commander.help')
      printError(error.message.replace(/^error: /, '') + validChoices(program, error));
    return 2;
  }
  const fromSystem = error instanceof Error && 'syscall' in error;
  if (!(error instanceof InputError || error instanceof ResultsError || fromSystem)) throw error;
  printError(error.message);
  return 2;
}

// Exit code 1 means a finding, so no failure of ours or of the system may end with it.
process.on('uncaughtException', (error) => {
  console.error(error);
  process.exit(2);
});
let outputLost = false;
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe early.
    if (error.code === 'EPIPE' || outputLost) return;
    outputLost = true;
    if (stream === process.stdout) printError(`cannot write the output: ${causeOf(error)}`);
  });
}
process.on('exit', () => {
  if (outputLost) process.exitCode = 2;
});
stopWithParent();

const program = new Command('quadbench')
  .description('Reproduce five papers on region quadtrees, and measure your own images and algorithms.')
  .version(packageVersion())
  .exitOverride()
  .showSuggestionAfterError(false)
  .configureOutput({ outputError: () => undefined });
// These two run the library themselves, on images that may fill the memory.
if (!['analyze', 'generate'].includes(process.argv[2])) {
  optimiseLater();
  collectAtOnce();
}
const named = COMMANDS.get(process.argv[2]);
for (const load of named ? [named] : COMMANDS.values()) (await load()).register(program);
const args = process.argv.slice(2);
const flags = named ? program.commands[0].options.flatMap(({ long }) => long ?? []) : [];
const swallowed = swallowedByNpm(flags, args).join(', ');
if (swallowed) {
  printNotice(
    `npm kept ${swallowed} for itself, so this run goes without. ` +
      "Options must follow `--`, which PowerShell needs in quotes: '--'",
  );
}
try {
  await program.parseAsync(expandWildcards(args), { from: 'user' });
} catch (error) {
  process.exitCode = fail(program, error);
}
// Node hangs at exit if a compiler thread is waiting for a collection (https://github.com/nodejs/node/issues/54918).
// This one frees such a thread, and leaves the others room to finish.
collectGarbage();
