// How often a run's intervals hold what repeats of the run found.

import type { Estimate } from './estimate.ts';
import { geometricMean } from './statistics.ts';

export interface Coverage {
  readonly intervals: number;
  /** The share of intervals that hold the geometric mean of all other runs. */
  readonly ofMean: number;
  /** The share that hold one other run's value. */
  readonly ofRepeat: number;
}

/** Each figure comes as one estimate for each run. */
export function coverageOf(figures: readonly (readonly Estimate[])[]): Coverage {
  let [intervals, ofMean, ofRepeat] = [0, 0, 0];
  for (const runs of figures) {
    for (const [run, { low, high }] of runs.entries()) {
      const others = runs.filter((_, other) => other !== run).map(({ value }) => value);
      const holds = (value: number): boolean => low <= value && value <= high;
      intervals++;
      ofMean += Number(holds(geometricMean(others)));
      ofRepeat += others.filter(holds).length / others.length;
    }
  }
  return { intervals, ofMean: ofMean / intervals, ofRepeat: ofRepeat / intervals };
}

/** The factor by which two runs' values of a figure differ at most, in the given share of all pairs. */
export function gapOf(figures: readonly (readonly Estimate[])[], share: number): number {
  const gaps = figures
    .flatMap((runs) => runs.flatMap((a, run) => runs.slice(run + 1).map((b) => Math.abs(Math.log(a.value / b.value)))))
    .sort((a, b) => a - b);
  return Math.exp(gaps[Math.ceil(share * gaps.length) - 1]);
}

/**
 * The share of all pairs of runs whose values differ by no more than their margins combined, as the root of the sum of
 * their squares, and the share whose intervals overlap.
 */
export function agreementOf(figures: readonly (readonly Estimate[])[]): { combined: number; overlapping: number } {
  const pairs = figures.flatMap((runs) => runs.flatMap((a, run) => runs.slice(run + 1).map((b) => [a, b] as const)));
  const marginOf = ({ low, high }: Estimate): number => Math.log(high / low) / 2;
  const share = (agree: (a: Estimate, b: Estimate) => boolean): number =>
    pairs.filter(([a, b]) => agree(a, b)).length / pairs.length;
  return {
    combined: share((a, b) => Math.abs(Math.log(a.value / b.value)) <= Math.hypot(marginOf(a), marginOf(b))),
    overlapping: share((a, b) => a.low <= b.high && b.low <= a.high),
  };
}
