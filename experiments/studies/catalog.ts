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
  ['regions', () => import('./regions/experiment.ts')],
]);
