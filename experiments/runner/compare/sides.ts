// The two sides of `compare --against`, and the cases on which they meet.

import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../../datasets/input-error.ts';
import { scratchFolder } from '../measure/cleanup.ts';
import { makePlan } from '../plan/plan.ts';
import type { PlannedCase } from '../plan/planned-case.ts';
import type * as Registry from '../plan/registry.ts';
import type { Selection } from '../plan/selection.ts';
import { loadPlugins } from '../plugins/load.ts';
import { type Checkout, checkOut, openProject, type Project } from './checkout.ts';
import { isCheckedOut, resolveCommit } from './git.ts';

export interface Sides {
  readonly base: Checkout;
  readonly head: Checkout;
  /** As the working tree declares them. Both sides get the same images and queries. */
  readonly cases: readonly PlannedCase[];
  /** Chosen contenders that only the base has, each as "contender in experiment". */
  readonly vanished: readonly string[];
  /** The working tree is the base's commit, unchanged. */
  readonly identical: boolean;
}

export async function prepareSides(
  reference: string,
  pluginPaths: readonly string[],
  selection: Selection,
  notify: (message: string) => void,
): Promise<Sides> {
  const project = openProject(pluginPaths);
  const commit = resolveCommit(project.root, reference);
  // Names of one length: even the size of a path can move a timing.
  const scratch = scratchFolder();
  const head = await checkOut(project, { label: 'the working tree' }, join(scratch, 'head'));
  const plugins = await loadPlugins(head.plugins.map(({ path }) => path));
  const now = await ownContenders(project, head);
  const { experiments: named, algorithms } = selection;
  const experiments = named.length > 0 || project.isQuadbench ? named : [...now.keys()];
  const planned = now.size > 0 ? (await makePlan({ ...selection, experiments }, plugins, notify)).cases : [];
  const isOwn = (experiment: string, id: string): boolean => now.get(experiment)?.includes(id) ?? false;
  if (!planned.some(({ experiment }) => experiment.contenders.some(({ id }) => isOwn(experiment.id, id)))) {
    const choices = [...now].map(([experiment, ids]) => `${ids.join(', ')} in ${experiment}`).join('; ');
    throw new InputError(
      `no chosen contender is this repository's, so both sides would run the same code; it has ${choices || 'none'}`,
    );
  }

  const base = await checkOut(project, { commit, label: reference }, join(scratch, 'base'));
  const vanished = [...(await ownContenders(project, base))]
    .filter(([experiment]) => named.length === 0 || named.includes(experiment))
    .flatMap(([experiment, ids]) =>
      ids
        .filter((id) => (algorithms?.includes(id) ?? true) && !isOwn(experiment, id))
        .map((id) => `${id} in ${experiment}`),
    );
  const cases = algorithms || project.isQuadbench ? planned : withContenders(planned, isOwn);
  return { base, head, cases, vanished, identical: isCheckedOut(project.root, commit) };
}

/** Where a build has its registry, now and in 0.1.0. */
const REGISTRY_PATHS = ['experiments/runner/plan/registry.js', 'experiments/runner/registry.js'];

/** By experiment, the contenders whose code is the repository's, as that side's own quadbench lists them. */
export async function ownContenders(
  { isQuadbench }: Project,
  { build, plugins }: Checkout,
): Promise<Map<string, string[]>> {
  const path = REGISTRY_PATHS.map((each) => join(build.folder, each)).find(existsSync);
  if (!path) throw new InputError(`the quadbench in ${build.folder} has no registry that this one can read`);
  const registry: typeof Registry = await import(pathToFileURL(realpathSync(path)).href);
  const loaded = await registry.importPlugins(plugins);
  const own = loaded
    .filter((_, index) => plugins[index].own)
    .flatMap(({ contenders = [], experiments = [] }) => [
      ...contenders,
      ...experiments.flatMap((experiment) => experiment.contenders),
    ]);
  const found = new Map<string, string[]>();
  for (const { id, contenders } of await registry.findExperiments(registry.experimentIds(loaded), loaded)) {
    const ids = contenders.filter((contender) => isQuadbench || own.includes(contender)).map((each) => each.id);
    if (ids.length > 0) found.set(id, ids);
  }
  return found;
}

function withContenders(
  cases: readonly PlannedCase[],
  keeps: (experiment: string, contender: string) => boolean,
): PlannedCase[] {
  return [...new Set(cases.map(({ experiment }) => experiment))].flatMap((whole) => {
    const experiment = { ...whole, contenders: whole.contenders.filter(({ id }) => keeps(whole.id, id)) };
    if (experiment.contenders.length === 0) return [];
    return cases.filter((planned) => planned.experiment === whole).map((planned) => ({ ...planned, experiment }));
  });
}
