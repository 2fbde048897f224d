import type { Experiment } from '../framework/experiment.ts';

/** The built-in experiments, in the report's order. Each loads on demand, so that a worker starts quickly. */
export const CATALOG: ReadonlyMap<string, () => Promise<{ default: Experiment }>> = new Map([
  ['neighbors-worst-case', () => import('./neighbors/worst-case.ts')],
  ['neighbors-natural', () => import('./neighbors/natural.ts')],
  ['tlhqt-build', () => import('./tlhqt/build.ts')],
  ['tlhqt-geometry', () => import('./tlhqt/geometry.ts')],
  ['tlhqt-labeling', () => import('./tlhqt/labeling.ts')],
  ['mlq', () => import('./mlq/experiment.ts')],
  ['qmat', () => import('./qmat/experiment.ts')],
  ['branching', () => import('./branching/experiment.ts')],
  ['peers', () => import('./raster/peers.ts')],
  ['crossover', () => import('./raster/crossover.ts')],
  ['granularity', () => import('./raster/granularity.ts')],
]);

const RELATIVE_COSTS: Readonly<Record<string, number>> = {
  'neighbors-worst-case': 1.1,
  'neighbors-natural': 1.15,
  'tlhqt-build': 2.3,
  'tlhqt-geometry': 1.4,
  'tlhqt-labeling': 1.3,
  mlq: 1,
  qmat: 4,
  branching: 4,
  peers: 1.1,
  crossover: 1.45,
};
const COSTS_OF_A_MILLION_QUERIES: Readonly<Record<string, number>> = { 'neighbors-natural': 2 };

/** How much longer an experiment takes than its cases, contenders and pixels suggest, as measured in two presets. */
export function relativeCost(id: string, queries: number): number {
  return (RELATIVE_COSTS[id] ?? 1) + ((COSTS_OF_A_MILLION_QUERIES[id] ?? 0) * queries) / 1e6;
}
