// Which algorithm does a job at least cost.

import type { Estimate } from '../results/analysis/estimate.ts';
import type { Job, Measure } from '../results/format/outline.ts';
import { algorithmsWith, type ExperimentData } from './experiment-data.ts';

/** A cost is about the same as the best if its interval reaches the best, and stays within this multiple of it. */
const ABOUT_THE_SAME = 1.1;

export interface Place {
  readonly algorithm: string;
  readonly cost: Estimate;
  /** Its cost as a multiple of the best one's, if that is above zero. */
  readonly ratio?: Estimate;
  /**
   * `chosen` is the best, and those next to it that are shown to cost about the same. One that is `behind` is shown to
   * cost more. Of an `unclear` one, the run shows neither.
   */
  readonly standing: 'chosen' | 'behind' | 'unclear';
}

export interface Ranking {
  /** The best first. */
  readonly places: readonly Place[];
  /** Algorithms that lack some of the cases, so that their average is not of the same images. */
  readonly incomplete: readonly string[];
}

export function rank({ measure, scope, except = [] }: Job, measured: ExperimentData): Ranking {
  const { data } = measured;
  const of = (algorithm: string): Measure => ({ ...measure, algorithm });
  const casesOf = (algorithm: string): string[] =>
    data.points(of(algorithm), scope).map(({ image, level }) => `${level} ${image}`);
  const candidates = algorithmsWith(measured, measure, scope).filter((algorithm) => !except.includes(algorithm));
  const cases = candidates.map((algorithm) => casesOf(algorithm).sort());
  const fullest = cases.reduce((most, each) => (each.length > most.length ? each : most), []).join('\n');
  const complete = candidates.filter((_, index) => cases[index].join('\n') === fullest);
  const costs = complete
    .map((algorithm) => ({ algorithm, cost: data.estimate(of(algorithm), scope) }))
    .sort((a, b) => a.cost.value - b.cost.value);
  const [best] = costs;
  const places: Place[] = [];
  for (const { algorithm, cost } of costs) {
    const ratio = best.cost.value > 0 ? data.quotient([of(algorithm), scope], [of(best.algorithm), scope]) : undefined;
    const isBehind = ratio ? ratio.low > 1 : cost.value > best.cost.value;
    // None is chosen that measured worse than one that is not.
    const isClose = (ratio?.high ?? 1) <= ABOUT_THE_SAME && places.every(({ standing }) => standing === 'chosen');
    places.push({ algorithm, cost, ratio, standing: isBehind ? 'behind' : isClose ? 'chosen' : 'unclear' });
  }
  return { places, incomplete: candidates.filter((algorithm) => !complete.includes(algorithm)) };
}
