import { type Command, Option } from 'commander';
import { InputError } from '../../../datasets/input-error.ts';
import { PACKAGE_ROOT } from '../../../datasets/package-root.ts';
import { describeCommit } from '../../../experiments/runner/compare/commits.ts';
import type { RunRecord } from '../../../results/format/run-record.ts';
import { type Commit, entryOf } from '../../../results/history/entry.ts';
import { entryPath, fileEntry } from '../../../results/history/folder.ts';
import { readResults } from '../../../results/store/read.ts';
import { print, printNotice } from '../../terminal/print.ts';
import { addSelectionOptions } from '../shared/selection.ts';
import { type CommitsOptions, trackCommits } from './commits.ts';

export function register(program: Command): void {
  const command = program
    .command('track')
    .description('file runs in a history under their commits, or measure past commits into it')
    .usage('RESULTS... --history DIR | [EXPERIMENT...] --commits A..B --history DIR [options]')
    .argument('[arguments...]', 'results folders; with --commits, the experiments (default: all that apply)')
    .requiredOption('--history <folder>', 'the history, which is made if it does not exist')
    .option('--commits <range>', 'measure A and the commits after it up to B; the options below belong to it')
    .addOption(new Option('--no-timing', 'only check answers and take counts'));
  addSelectionOptions(command, 'quick').action(track);
}

async function track(
  names: string[],
  options: Omit<CommitsOptions, 'commits'> & { commits?: string },
  command: Command,
): Promise<void> {
  const { commits, history } = options;
  if (commits !== undefined) return trackCommits(names, { ...options, commits });
  if (names.length === 0) throw new InputError('track takes results folders, or --commits A..B');
  const stray = command.options.find(
    (option) => option.name() !== 'history' && command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (stray) throw new InputError(`${stray.long} goes with --commits; stored results are filed whole`);
  // All are read first, so that a bad one leaves the history as it was.
  const runs = names.map((name) => {
    const results = readResults(name);
    const { run, outline } = results;
    const floors = outline.experiments.flatMap(({ algorithms }) => algorithms.filter(({ floor }) => floor));
    return { name, run, entry: entryOf(commitOf(name, run), results, [...new Set(floors.map(({ id }) => id))]) };
  });
  for (const { name, run, entry } of runs) {
    if (entry.commit.dirty) printNotice(`${name} has uncommitted changes: it is drawn, but no change rests on it`);
    const path = entryPath(history, entry.commit, run);
    print(`${fileEntry(history, run, entry) ? 'Filed' : 'Already filed'}: ${path}`);
  }
}

function commitOf(name: string, { code, startedAt }: RunRecord): Commit {
  const [, hash, dirty] = /^([0-9a-f]{4,64})(-dirty)?$/.exec(code.project ?? code.commit ?? '') ?? [];
  if (!hash) throw new InputError(`${name} records no commit to file it under; make the run in a git repository`);
  const known = describeCommit('.', hash) ?? describeCommit(PACKAGE_ROOT, hash);
  return { ...(known ?? { hash, subject: '', date: startedAt, depth: null }), dirty: dirty !== undefined };
}
