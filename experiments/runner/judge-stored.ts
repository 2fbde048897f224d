// Judges measurements that were stored earlier, by today's declarations.

import { InputError } from '../../datasets/input-error.ts';
import { confirmVerdicts } from '../../results/analysis/confirm.ts';
import type { ExperimentOutline } from '../../results/format/outline.ts';
import type { Results } from '../../results/format/results.ts';
import { casesOf } from '../../results/store/merge.ts';
import { type Declaration, judge } from './judge.ts';
import { knownNames } from './plan/names.ts';
import { findExperiment, type LoadedPlugin } from './plan/registry.ts';

export async function judgeStored(stored: Results, plugins: readonly LoadedPlugin[]): Promise<Results> {
  const { run, rows, samples, outline } = stored;
  const declarations = outline.experiments.map((experiment) => declarationOf(experiment, run.naturalDatasets, plugins));
  const extent = { datasets: outline.datasets, cases: casesOf(stored) };
  return judge({ run, rows, samples }, await Promise.all(declarations), extent);
}

/** Judges each run of a confirmed folder, and keeps the verdicts on which they agree. */
export async function judgeWithRepeats(
  stored: Results,
  storedRepeats: readonly Results[],
  plugins: readonly LoadedPlugin[],
): Promise<{ results: Results; repeats: Results[] }> {
  const [first, ...repeats] = await Promise.all([stored, ...storedRepeats].map((each) => judgeStored(each, plugins)));
  return { results: repeats.reduce(confirmVerdicts, first), repeats };
}

/** Claims are code, so their experiment must be at hand. A plug-in that only added contenders or images need not be. */
async function declarationOf(
  { id, algorithms }: ExperimentOutline,
  natural: readonly string[],
  plugins: readonly LoadedPlugin[],
): Promise<Declaration> {
  const experiment = await findExperiment(id, plugins);
  if (!experiment)
    throw new InputError(`the experiment ${id} is not built in; give merge the --plugin that defines it`);
  const names = knownNames(experiment, natural);
  const stored = algorithms.map((each) => each.id);
  const isOwn = (name: string): boolean => names.contender.includes(name) && !experiment.addedByPlugins.includes(name);
  return {
    ...experiment,
    contenders: algorithms,
    addedByPlugins: stored.filter((name) => !isOwn(name)),
    fromPlugins: algorithms.filter(({ plugin }) => plugin).map((each) => each.id),
    names: { ...names, contender: [...new Set([...names.contender, ...stored])] },
  };
}
