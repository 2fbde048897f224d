import type { Command } from 'commander';
import { InputError } from '../../datasets/input-error.ts';
import { type Declaration, judge } from '../../experiments/runner/judge.ts';
import { findExperiment, type LoadedPlugin } from '../../experiments/runner/plan/registry.ts';
import { loadPlugins } from '../../experiments/runner/plugins/load.ts';
import type { ExperimentOutline } from '../../results/format/outline.ts';
import { saveResults } from '../../results/store/checkpoints.ts';
import { casesOf, joinShards } from '../../results/store/merge.ts';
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
  const { outline } = shards[0].results;
  const declarations = await Promise.all(outline.experiments.map((stored) => declarationOf(stored, loaded)));
  const results = await judge(measured, declarations, {
    datasets: outline.datasets,
    cases: casesOf(shards[0].results),
  });
  saveResults(options.results, results);
  printSummary(results);
  print(`Results: ${options.results}`);
  process.exitCode = reportFailures(results.run.problems);
}

/** Claims are code, so their experiment must be at hand. A plug-in that only added contenders or images need not be. */
async function declarationOf(
  { id, algorithms }: ExperimentOutline,
  plugins: readonly LoadedPlugin[],
): Promise<Declaration> {
  const experiment = await findExperiment(id, plugins);
  if (!experiment)
    throw new InputError(`the experiment ${id} is not built in; give merge the --plugin that defines it`);
  const isOwn = (algorithm: string): boolean =>
    experiment.contenders.some((each) => each.id === algorithm) && !experiment.guests.includes(algorithm);
  return {
    ...experiment,
    contenders: algorithms,
    guests: algorithms.map((each) => each.id).filter((each) => !isOwn(each)),
  };
}
