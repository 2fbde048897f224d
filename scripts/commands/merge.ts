import type { Command } from 'commander';
import { judgeWithRepeats } from '../../experiments/runner/judge-stored.ts';
import { loadPlugins } from '../../experiments/runner/plugins/load.ts';
import { isConfirmed } from '../../results/analysis/confirm.ts';
import { saveResults } from '../../results/store/checkpoints.ts';
import { joinShards } from '../../results/store/merge.ts';
import { readRepeats, readResults } from '../../results/store/read.ts';
import { print, printNotice } from '../terminal/print.ts';
import { reportFailures } from '../terminal/problems.ts';
import { printSummary, printTables } from '../terminal/summary.ts';
import { pluginOption } from './shared/selection.ts';

export function register(program: Command): void {
  program
    .command('merge')
    .description('join the shards of a run and judge its claims')
    .argument('<results...>', 'the results folder of each shard')
    .requiredOption('--results <folder>', 'a new or empty folder for the whole run')
    .addOption(pluginOption())
    .action(merge);
}

async function merge(folders: string[], options: { results: string; plugin?: string[] }): Promise<void> {
  const shards = folders.map((name) => ({ name, results: readResults(name) }));
  const measured = joinShards(shards);
  const { loaded } = await loadPlugins(options.plugin);
  const joined = { ...shards[0].results, ...measured };
  const stored = folders.length === 1 ? readRepeats(folders[0]) : [];
  const lacksRepeat = folders.length === 1 && stored.length === 0 && isConfirmed(joined);
  if (lacksRepeat)
    printNotice(`${folders[0]} lacks the run that confirmed it, so its verdicts are copied as they stand`);
  const { results, repeats } = lacksRepeat
    ? { results: joined, repeats: [] }
    : await judgeWithRepeats(joined, stored, loaded);
  saveResults(options.results, results, repeats);
  printTables(results);
  printSummary(results);
  print(`Results: ${options.results}`);
  process.exitCode = reportFailures(results);
}
