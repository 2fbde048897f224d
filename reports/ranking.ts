// Which algorithm does a job at least cost.

import type { Estimate } from '../results/analysis/estimate.ts';
import type { Job, Measure } from '../results/format/outline.ts';
import { algorithmsWith, type ExperimentData } from './experiment-data.ts';

export interface Place {
  readonly algorithm: string;
  readonly cost: Estimate;
  /** Its cost as a multiple of the best one's, if that is above zero. */
  readonly ratio?: Estimate;
  /** Whether the run cannot tell it from the best. */
  readonly tied: boolean;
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
  const places = costs.map(({ algorithm, cost }): Place => {
    if (best.cost.value <= 0) return { algorithm, cost, tied: cost.value === best.cost.value };
    const ratio = data.quotient([of(algorithm), scope], [of(best.algorithm), scope]);
    return { algorithm, cost, ratio, tied: ratio.low <= 1 };
  });
  return { places, incomplete: candidates.filter((algorithm) => !complete.includes(algorithm)) };
}
