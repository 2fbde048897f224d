// The one rule for every bound: the counts, divided by the bound, stay flat on each family of images.

import { formatNumber, NotMeasured } from '../../results/analysis/estimate.ts';
import type { Measurements } from '../../results/analysis/measurements.ts';
import { mean } from '../../results/analysis/statistics.ts';
import type { MetricName, Names } from '../../results/format/names.ts';
import type { Measure, Quantity, Scope } from '../../results/format/outline.ts';
import { choicesOf, type Declared } from './claim.ts';
import type { Judgement } from './experiment.ts';
import { prose } from './prose.ts';
import { FLAT, within } from './rules.ts';
import type { Cited, StudyClaim } from './study.ts';

/** Images along which one thing rises. */
export interface Family<N extends Names> {
  /** Completes "on …", such as "larger images with the same blocks". */
  readonly title: string;
  readonly scope: Scope<N>;
  /** What rises, such as `imageFact('blackLeaves')`: each case is a point. Left out, each level is a point. */
  readonly along?: Measure<N>;
}

export interface Bound<N extends Names> {
  readonly algorithm: N['contender'];
  readonly operation: N['operation'];
  /** Work that the bound does not cover, taken off in each metric. */
  readonly minus?: Quantity<N>;
  /** The bound's value on a case. `of` reads any measure on that case. */
  size(of: (measure: Measure<N>) => number, level: number): number;
  readonly families: readonly Family<N>[];
  /** The default is the counts of time, `accesses` and `steps`. A bound on space names `allocated`, or its own. */
  readonly metrics?: readonly MetricName<N>[];
  /** The growth that still counts as flat. */
  readonly tolerance?: number;
}

const TIME = ['accesses', 'steps'] as const;

interface GrowthDeclaration<N extends Names> extends Declared<N, Bound<N>>, Bound<N> {
  readonly paperValue: string;
  /** What `size` computes, such as "the leaves". */
  readonly yardstick: string;
  /** What is counted, where the metrics' names do not say it. */
  readonly counts?: string;
}

/** A claim that a cost is O(…). Its kind is `bound` unless it says otherwise. */
export function growthClaim<N extends Names>(declared: GrowthDeclaration<N> & Cited): StudyClaim<N> {
  const {
    yardstick,
    metrics = TIME,
    counts = metrics.join(' and ').replace('allocated', 'bytes allocated'),
  } = declared;
  return {
    kind: 'bound',
    ...declared,
    paperRange: { max: FLAT },
    rule: [growthRule(yardstick, counts), declared.because ?? []].flat().join(' '),
    unit: '× growth of the cost, relative to the bound',
    judge: (data) => ({ ...judgeGrowth(data, declared), size: null }),
    choices: choicesOf(declared, (data, change) => judgeGrowth(data, { ...declared, ...change })),
  };
}

/** The rule's text, given the bound in words and the counts that it covers. */
function growthRule(bound: string, counts: string): string {
  const divisor = bound === '1' ? '' : ` divided by ${bound}`;
  return prose`On each family of images, the ${counts}${divisor} grow by at most ${FLAT}×, as fitted over all
    points and over each last stretch of four or more. The verdict must be the same without the first point, and
    without the last.`;
}

interface GrowthPoint {
  /** The level, or the logarithm of what rises. */
  readonly x: number;
  readonly cost: number;
  readonly size: number;
}

const FEWEST_POINTS = 4;

/**
 * The measured value is the largest growth of any count on any family. Its interval spans the values without the first
 * and without the last point, so a verdict that hangs on an end of the range is inconclusive.
 */
export function judgeGrowth<N extends Names>(data: Measurements<N>, bound: NoInfer<Bound<N>>): Judgement {
  const { families, metrics = TIME, tolerance = FLAT } = bound;
  const fits = families.flatMap((family) =>
    metrics.map((metric) => {
      const points = pointsOf(data, bound, family, metric);
      if (points.length < FEWEST_POINTS) {
        throw new NotMeasured(`growth needs the ${metric} at ${FEWEST_POINTS} or more sizes of ${family.title}`);
      }
      return { family, metric, growths: [points, points.slice(1), points.slice(0, -1)].map(fittedGrowth) };
    }),
  );
  const [value, ...trimmed] = [0, 1, 2].map((range) => Math.max(...fits.map(({ growths }) => growths[range])));
  const measured = { value, low: Math.min(value, ...trimmed), high: Math.max(value, ...trimmed) };
  const parts = families.map((family) => {
    const [worst] = fits.filter((fit) => fit.family === family).sort((a, b) => b.growths[0] - a.growths[0]);
    return `${formatNumber(worst.growths[0])}× on ${family.title}${metrics.length > 1 ? ` (${worst.metric})` : ''}`;
  });
  return {
    measured,
    verdict: within(measured, { max: tolerance }),
    finding: `Relative to the bound, the cost grows by at most ${new Intl.ListFormat('en').format(parts)}.`,
  };
}

function pointsOf<N extends Names>(
  data: Measurements<N>,
  { algorithm, operation, minus, size }: Bound<N>,
  { scope, along }: Family<N>,
  metric: MetricName<N>,
): GrowthPoint[] {
  const cases = data.points({ algorithm, operation, metric, minus }, scope).map(({ image, level, value }) => {
    const of = (measure: Measure<N>): number => data.estimate(measure, { ...scope, level, images: [image] }).value;
    return { image, x: along ? Math.log2(of(along)) : level, cost: value, size: size(of, level) };
  });
  const usable = cases.filter(({ x, size }) => size > 0 && Number.isFinite(x));
  const xs = [...new Set(usable.map(({ x }) => x))].sort((a, b) => a - b);
  // By level, an image that is missing somewhere would change the mix from point to point.
  const everywhere = usable.filter(({ image }) => usable.filter((each) => each.image === image).length === xs.length);
  const kept = along || everywhere.length === 0 ? usable : everywhere;
  return xs.map((x) => {
    const here = kept.filter((each) => each.x === x);
    const size = mean(here.map((each) => each.size));
    return { x, size, cost: size * mean(here.map((each) => each.cost / each.size)) };
  });
}

/** A bound speaks of large inputs, so a fall among small ones must not hide a later rise. */
function fittedGrowth(points: readonly GrowthPoint[]): number {
  if (points.every(({ cost }) => cost <= 0)) return 1;
  const offset = points.some(({ cost }) => cost <= 0) ? 1 : 0;
  const logs = points.map(({ x, cost, size }) => ({ x, y: Math.log((Math.max(cost, 0) + offset) / size) }));
  const stretches = Array.from({ length: Math.max(logs.length - FEWEST_POINTS, 0) + 1 }, (_, from) => logs.slice(from));
  return Math.exp(Math.max(...stretches.map(rise)));
}

/** How far the least-squares line climbs from the first point to the last. */
function rise(points: readonly { x: number; y: number }[]): number {
  const [centreX, centreY] = [mean(points.map(({ x }) => x)), mean(points.map(({ y }) => y))];
  const covariance = mean(points.map(({ x, y }) => (x - centreX) * (y - centreY)));
  const variance = mean(points.map(({ x }) => (x - centreX) ** 2));
  return (covariance / variance) * (points[points.length - 1].x - points[0].x);
}
