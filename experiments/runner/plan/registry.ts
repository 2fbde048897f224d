// The built-in experiments and the plug-ins' contributions, joined. The runner and its workers both use it.

import { pathToFileURL } from 'node:url';
import { InputError } from '../../../datasets/input-error.ts';
import type { Experiment } from '../../framework/experiment.ts';
import type { Contender } from '../../framework/task.ts';
import type { Plugin, PluginExperiment } from '../../plugin.ts';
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
  /** Those, and the ones that a plug-in's experiment defines itself. */
  readonly fromPlugins?: readonly string[];
}

/** The experiment, with the plug-ins' contenders for its task after its own. */
export async function findExperiment(id: string, plugins: readonly Plugin[]): Promise<JoinedExperiment | undefined> {
  const builtIn = (await CATALOG.get(id)?.())?.default;
  const declared: PluginExperiment | undefined =
    builtIn ?? plugins.flatMap((plugin) => plugin.experiments ?? []).find((each) => each.id === id);
  if (!declared) return undefined;
  const offered = plugins.flatMap((plugin) => plugin.contenders ?? []).filter(({ task }) => task === declared.task.id);
  const own = await contendersOf(declared, offered);
  const entered = offered.filter((contender) => !own.includes(contender));
  const contenders = [...own, ...entered];
  const isForeign = (each: Contender): boolean =>
    offered.includes(each) || (!builtIn && declared.contenders.includes(each));
  return {
    ...declared,
    contenders,
    addedByPlugins: entered.map((each) => each.id),
    fromPlugins: contenders.filter(isForeign).map((each) => each.id),
  };
}

/** An id stands for one of the plug-ins' own contenders, or else for a built-in one. */
async function contendersOf(experiment: PluginExperiment, offered: readonly Contender[]): Promise<Contender[]> {
  const { id, task, contenders } = experiment;
  const known = new Map<string, Contender>();
  if (contenders.some((each) => typeof each === 'string')) {
    const studies = await Promise.all([...CATALOG.values()].map(async (load) => (await load()).default));
    const builtIn = studies.flatMap((study) => (study.task.id === task.id ? study.contenders : []));
    for (const contender of [...builtIn, ...offered]) known.set(contender.id, contender);
  }
  return contenders.map((each) => {
    const contender = typeof each === 'string' ? known.get(each) : each;
    if (contender) return contender;
    const choices =
      known.size > 0
        ? `those of the task ${task.id} are ${[...known.keys()].join(', ')}`
        : 'its task has no built-in ones';
    throw new InputError(`the experiment ${id} names the unknown contender "${each}"; ${choices}`);
  });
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
