// The names and measures that the study's claims, figures and tables share.

import { type Estimate, exact, NotMeasured } from '../../../results/analysis/estimate.ts';
import type { Measurements, Point } from '../../../results/analysis/measurements.ts';
import type { MetricName } from '../../../results/format/names.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { RECONSTRUCTORS } from '../../contenders/qmat.ts';
import { imageFact } from '../../framework/rules.ts';
import type { NamesOf } from '../../framework/study.ts';
import type { qmatTask } from '../../tasks/qmat.ts';
import type { QmatMetric } from '../../tasks/qmat-metrics.ts';

export type N = NamesOf<
  typeof qmatTask,
  typeof RECONSTRUCTORS,
  'natural' | 'generated' | 'qmat-worst-case' | 'qmat-scaled' | 'qmat-filling' | 'qmat-pinholes' | 'qmat-complete',
  QmatMetric
>;
export type Data = Measurements<N>;

export const PUBLISHED = 'qmat-records';

export const NATURAL: Scope<N> = { dataset: 'natural' };
export const HIGHEST: Scope<N> = { ...NATURAL, level: 'highest' };
export const SMALL: Scope<N> = { ...NATURAL, level: 6 };
export const GENERATED: Scope<N> = { dataset: 'generated' };
export const WORST_CASE: Scope<N> = { dataset: 'qmat-worst-case' };
export const REDRAWN: Scope<N> = { dataset: 'qmat-scaled', images: ['redrawn'] };
export const ENLARGED: Scope<N> = { dataset: 'qmat-scaled', images: ['enlarged'] };
export const FILLING: Scope<N> = { dataset: 'qmat-filling', level: 'highest' };
export const COMPLETE: Scope<N> = { dataset: 'qmat-complete', level: 'highest' };
const PINHOLES: Scope<N> = { dataset: 'qmat-pinholes' };

export const ofQmat = (operation: N['operation'], metric: MetricName<N>): Measure<N> => ({
  algorithm: 'qmat',
  operation,
  metric,
});

export const ofReconstruction = (metric: MetricName<N>, algorithm: N['contender'] = PUBLISHED): Measure<N> => ({
  algorithm,
  operation: 'reconstruct',
  metric,
});

export const perLeaf = (measure: Measure<N>): Measure<N> => ({ ...measure, per: imageFact('leaves') });

export const searchMean = (metric: MetricName<N>, operation: N['operation'] = 'reconstruct'): Measure<N> => ({
  ...ofReconstruction(metric),
  operation,
  aggregate: 'mean',
});

/** The QMAT's black nodes. */
export const BLOCKS = ofReconstruction('skeletonBlocks');

export const NODE_SHARE: Measure<N> = { ...ofQmat('transform', 'qmatNodes'), per: { metric: 'quadtreeNodes' } };

/** The QMAT's spread over the shifts as a multiple of the quadtree's, in nodes or relative to the mean size. */
export const spreadRatio = (kind: 'Deviation' | 'Variation'): Measure<N> => ({
  ...ofQmat('shift', `qmat${kind}`),
  per: { metric: `quadtree${kind}` },
});

/** Section 5's worst case for one neighbour in an image of level n. */
export const MOST_VISITS = {
  side: (n: number): number => 2 ** (n + 1) - 2,
  corner: (n: number): number => 2 ** (n + 2) - 2 * (2 * n + 1),
} as const;

/** The measure on every case of the run, divided by a function of the level, largest first. */
export function everywhere(data: Data, measure: Measure<N>, unit: (level: number) => number = () => 1): Point[] {
  const points = [NATURAL, GENERATED, WORST_CASE, REDRAWN, ENLARGED, FILLING, PINHOLES]
    .flatMap((scope) => data.points(measure, scope))
    .filter(({ level }) => unit(level) > 0);
  if (points.length === 0) {
    throw new NotMeasured(`it needs the ${measure.metric} of ${measure.algorithm} in ${measure.operation}`);
  }
  return points
    .map((point) => ({ ...point, ...exact(point.value / unit(point.level)) }))
    .sort((a, b) => b.value - a.value);
}

/** The measure at the highest level where all the contenders that it compares took part. */
export function atHighestWith(data: Data, measure: Measure<N>, scope: Scope<N> = NATURAL): Estimate {
  return data.estimate(measure, { ...scope, level: data.levels(scope, measure).at(-1) });
}

export const nameOf = ({ image, level }: Point): string => `${image} at level ${level}`;
