import { type Command, Option } from 'commander';
import { InputError } from '../../../datasets/input-error.ts';
import { DEFAULT_THRESHOLD } from '../../../results/analysis/compare-times.ts';
import { positiveNumber } from '../shared/options.ts';
import { newReportFolder } from '../shared/run-folders.ts';
import { addSelectionOptions } from '../shared/selection.ts';
import { type AgainstOptions, gateAgainst } from './against.ts';
import { gateOnStoredCounts } from './counts.ts';

export function register(program: Command): void {
  const command = program
    .command('compare')
    .description('gate on the counts of two stored runs, or on the times or counts of the working tree and a commit')
    .usage('BASE HEAD | --against GIT_REF [EXPERIMENT...] [options]')
    .argument('[arguments...]', 'two results folders; with --against, the experiments (default: all that apply)')
    .option('--reports <folder>', 'where summary.md, counts.json and times.json go (default: reports/runs/<time>)')
    .option('--against <ref>', 'the branch, tag or commit to measure against; the options below belong to it')
    .addOption(new Option('--counts', 'compare exact counts instead of times').conflicts('threshold'))
    .option(
      '--threshold <percent>',
      'the smallest change in time that counts',
      positiveNumber('--threshold'),
      DEFAULT_THRESHOLD,
    );
  addSelectionOptions(command, 'smoke').action(compare);
}

async function compare(
  names: string[],
  options: Omit<AgainstOptions, 'against'> & { against?: string; reports?: string },
  command: Command,
): Promise<void> {
  const { against, reports = newReportFolder() } = options;
  if (against !== undefined) {
    process.exitCode = await gateAgainst(names, { ...options, against }, reports);
    return;
  }
  if (names.length !== 2)
    throw new InputError('compare takes two results folders, BASE and HEAD, or --against GIT_REF');
  const stray = command.options.find(
    (option) => option.name() !== 'reports' && command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (stray) throw new InputError(`${stray.long} goes with --against; stored counts are compared whole and exactly`);
  process.exitCode = gateOnStoredCounts(names[0], names[1], reports);
}
