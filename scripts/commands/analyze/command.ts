import type { Command } from 'commander';
import type { Connectivity } from '../../../algorithms/core/vocabulary.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { defaultMemoryLimit } from '../../../experiments/runner/measure/memory.ts';
import { formatTable, print, printNotice } from '../../terminal/print.ts';
import { positiveNumber } from '../shared/options.ts';
import { analyzeAll, type Row } from './batch.ts';
import { LABEL_WRITERS } from './label-files.ts';
import { chooseMethod, idsOf, METHODS } from './methods.ts';
import { outputPath } from './outputs.ts';
import { PLOTTERS } from './plot.ts';

interface AnalyzeOptions {
  readonly method: string;
  readonly connectivity: Connectivity;
  readonly foreground: 'dark' | 'light';
  readonly threshold?: number;
  readonly skeleton?: boolean;
  readonly json?: boolean;
  readonly labels?: string;
  readonly plot?: string;
  readonly memory?: number;
}

function oneOf<Choice>(option: string, choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((each) => `${each}` === text);
    if (choice === undefined) throw new InputError(`${option} takes ${choices.join(' or ')}, not "${text}"`);
    return choice;
  };
}

function parseThreshold(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`--threshold takes a number in the file's own units, not "${text}"`);
}

function tableOf(rows: readonly Row[]): string {
  const headings = Object.keys(rows[0]).map((key) => key.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`));
  return formatTable([headings, ...rows.map((row) => Object.values(row).map(String))]);
}

async function analyze(paths: string[], options: AnalyzeOptions): Promise<void> {
  const rows: Row[] = [];
  await analyzeAll(paths, {
    ...options,
    method: chooseMethod(options.method, options.connectivity),
    memoryLimit: options.memory === undefined ? defaultMemoryLimit() : options.memory * 2 ** 20,
    notify: printNotice,
    onRow: (row) => (options.json ? print(JSON.stringify(row)) : void rows.push(row)),
  });
  if (rows.length > 0) print(tableOf(rows));
}

export function register(program: Command): void {
  program
    .command('analyze')
    .description('measure the components, perimeter, Euler number and quadtree leaves of images')
    .argument('<image...>', 'image files, or folders of them')
    .option('--method <name>', idsOf(METHODS), METHODS[0].id)
    .option('--connectivity <4|8>', 'with 8, pixels also join at corners', oneOf('--connectivity', [4, 8]), 4)
    .option(
      '--foreground <dark|light>',
      'the side of the threshold to measure',
      oneOf('--foreground', ['dark', 'light']),
      'dark',
    )
    .option('--threshold <n>', "the lightest grey that is dark, in the file's units (default: Otsu's)", parseThreshold)
    .option('--skeleton', 'also count the blocks of the quadtree skeleton, and draw them with --plot')
    .option('--json', 'print a JSON object per image instead of a table')
    .option(
      '--labels <file>',
      'write the label image as .png (65536 R + 256 G + B), .tif or .npy',
      outputPath('--labels', LABEL_WRITERS),
    )
    .option('--plot <file>', 'draw the blocks, coloured by component, as .svg or .png', outputPath('--plot', PLOTTERS))
    .option(
      '--memory <megabytes>',
      "refuse work that may need more (default: 80 % of the machine's)",
      positiveNumber('--memory'),
    )
    .addHelpText('after', "\nWith several images, put {name} in each output path, as in --plot 'plots/{name}.svg'.")
    .action(analyze);
}
