import type { Command } from 'commander';
import { judgeStored } from '../../experiments/runner/judge-stored.ts';
import { loadPlugins } from '../../experiments/runner/plugins/load.ts';
import { saveResults } from '../../results/store/checkpoints.ts';
import { joinShards } from '../../results/store/merge.ts';
import { readResults } from '../../results/store/read.ts';
import { print } from '../terminal/print.ts';
import { reportFailures } from '../terminal/problems.ts';
import { printSummary } from '../terminal/summary.ts';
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
  const results = await judgeStored({ ...shards[0].results, ...measured }, loaded);
  saveResults(options.results, results);
  printSummary(results);
  print(`Results: ${options.results}`);
  process.exitCode = reportFailures(results);
}
