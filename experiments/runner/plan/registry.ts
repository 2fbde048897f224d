// The built-in experiments and the plug-ins' contributions, joined. The runner and its workers both use it.

import { pathToFileURL } from 'node:url';
import { InputError } from '../../../datasets/input-error.ts';
import type { Experiment } from '../../framework/experiment.ts';
import type { Plugin } from '../../plugin.ts';
import { CATALOG } from '../../studies/catalog.ts';

export interface LoadedPlugin extends Plugin {
  readonly name: string;
}

export async function importPlugins(compiled: readonly { name: string; file: string }[]): Promise<LoadedPlugin[]> {
  const plugins: LoadedPlugin[] = [];
  for (const { name, file } of compiled) {
    try {
      const module: { default?: Plugin & { default?: Plugin } } = await import(pathToFileURL(file).href);
      // A CommonJS file that was compiled from an ES module has its default export one level down.
      plugins.push({ ...(module.default?.default ?? module.default), name });
    } catch (error) {
      throw new InputError(`the plug-in ${name} failed while loading: ${String(error)}`);
    }
  }
  return plugins;
}

export interface JoinedExperiment extends Experiment {
  /** The contenders that plug-ins added. The experiment's claims do not rest on them. */
  readonly addedByPlugins: readonly string[];
}

/** The experiment, with the plug-ins' contenders for its task after its own. */
export async function findExperiment(id: string, plugins: readonly Plugin[]): Promise<JoinedExperiment | undefined> {
  const experiment =
    (await CATALOG.get(id)?.())?.default ??
    plugins.flatMap((plugin) => plugin.experiments ?? []).find((each) => each.id === id);
  if (!experiment) return undefined;
  const entered = plugins
    .flatMap((plugin) => plugin.contenders ?? [])
    .filter((contender) => contender.task === experiment.task.id && !experiment.contenders.includes(contender));
  return {
    ...experiment,
    contenders: [...experiment.contenders, ...entered],
    addedByPlugins: entered.map((each) => each.id),
  };
}

export function experimentIds(plugins: readonly Plugin[]): string[] {
  return [...CATALOG.keys(), ...plugins.flatMap((plugin) => plugin.experiments ?? []).map(({ id }) => id)];
}

export async function findExperiments(ids: readonly string[], plugins: readonly Plugin[]): Promise<JoinedExperiment[]> {
  const experiments: JoinedExperiment[] = [];
  for (const id of ids) {
    const experiment = await findExperiment(id, plugins);
    if (!experiment) {
      throw new InputError(`unknown experiment "${id}"; the experiments are ${experimentIds(plugins).join(', ')}`);
    }
    experiments.push(experiment);
  }
  return experiments;
}
