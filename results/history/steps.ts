// Finds where the level of a noisy series shifts for good. Values are logarithms, so a step is a ratio.
// Each place is tested on a window to either side, which keeps the time in proportion to the length.

import { mean, median } from '../analysis/statistics.ts';

export interface Step {
  /** The first index at the new level. */
  readonly at: number;
  /** The values that it was measured on run from `from` to just before `to`. */
  readonly from: number;
  readonly to: number;
  readonly size: number;
  /** The size in standard errors. */
  readonly score: number;
}

export const WINDOW = 30;
const FEWEST_BEFORE = 2;
const FEWEST_AFTER = 3;
const SMALLEST_STEP = Math.log(1.04);
const LEAST_NOISE = 0.008;
/** High, because a history has hundreds of places in each of hundreds of series. */
const LEAST_SCORE = 5.5;
/** A value counts as at most this many deviations from its neighbours. */
export const OUTLIER = 2.5;

/** The standard deviation, from the differences between neighbours, which a step or an outlier hardly moves. */
export function noiseOf(values: readonly number[]): number {
  const jumps = values.slice(1).map((value, index) => Math.abs(value - values[index]));
  return Math.max(jumps.length > 0 ? median(jumps) / (0.6745 * Math.SQRT2) : 0, LEAST_NOISE);
}

export function findSteps(values: readonly number[]): Step[] {
  const noise = noiseOf(values);
  // A short series tells little about its noise.
  const leastScore = LEAST_SCORE * (1 + 4 / values.length);
  const sums = [0];
  for (const value of withoutOutliers(values, noise)) sums.push(sums[sums.length - 1] + value);

  const compare = (from: number, at: number, to: number): Step => {
    const size = (sums[to] - sums[at]) / (to - at) - (sums[at] - sums[from]) / (at - from);
    return { at, from, to, size, score: Math.abs(size) / (noise * Math.sqrt(1 / (at - from) + 1 / (to - at))) };
  };
  const inWindows = (from: number, at: number, to: number): Step =>
    compare(Math.max(from, at - WINDOW), at, Math.min(to, at + WINDOW));
  const best = (from: number, to: number, test: typeof compare): Step | undefined => {
    let found: Step | undefined;
    for (let at = from + FEWEST_BEFORE; at <= to - FEWEST_AFTER; at++) {
      const step = test(from, at, to);
      if (!found || step.score > found.score) found = step;
    }
    return found;
  };
  const split = (from: number, to: number): number[] => {
    const rough = best(from, to, inWindows);
    if (!rough || rough.score < leastScore) return [];
    // Windows that slide find a step, and one that stands still places it best.
    const { at } = best(Math.max(from, rough.at - WINDOW), Math.min(to, rough.at + WINDOW), compare) ?? rough;
    return [...split(from, at), at, ...split(at, to)];
  };

  const places = split(0, values.length);
  const measured = (kept: readonly number[]): Step[] =>
    kept.map((at, index) => inWindows(kept[index - 1] ?? 0, at, kept[index + 1] ?? values.length));
  const isClear = ({ size, score }: Step): boolean => score >= leastScore && Math.abs(size) >= SMALLEST_STEP;
  return measured(measured(places).flatMap((step) => (isClear(step) ? step.at : [])))
    .filter(isClear)
    .map((step) => ({ ...step, at: likeliestPlace(values, step, noise) }));
}

/** The median of the place's likelihood, with Student's noise of four degrees of freedom, which forgives outliers. */
function likeliestPlace(values: readonly number[], { from, at, to }: Step, noise: number): number {
  const [before, after] = [median(values.slice(from, at)), median(values.slice(at, to))];
  const surprise = (value: number, level: number): number => 2.5 * Math.log1p(((value - level) / noise) ** 2 / 4);
  // Halfway to the ends at most, so that neighbouring steps keep their order.
  const [first, last] = [Math.floor((from + at) / 2) + 1, Math.floor((at + to) / 2)];
  const logs = [0];
  for (const value of values.slice(first, last))
    logs.push(logs[logs.length - 1] + surprise(value, after) - surprise(value, before));
  const peak = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - peak));
  let half = (mean(weights) * weights.length) / 2;
  return (
    first +
    weights.findIndex((weight) => {
      half -= weight;
      return half <= 0;
    })
  );
}

/** The median of five neighbours follows a step exactly, and ignores one or two stray values. */
function withoutOutliers(values: readonly number[], noise: number): number[] {
  // A short series must do with three.
  const reach = values.length < 10 ? 1 : 2;
  return values.map((value, index) => {
    const centre = Math.min(Math.max(index, reach), values.length - 1 - reach);
    const usual = median(values.slice(Math.max(centre - reach, 0), centre + reach + 1));
    return Math.min(Math.max(value, usual - OUTLIER * noise), usual + OUTLIER * noise);
  });
}

/** The difference between the means of two samples, with its standard error. */
export function shiftBetween(before: readonly number[], after: readonly number[]): { size: number; error: number } {
  const noise = Math.max(noiseOf(before), noiseOf(after));
  return { size: mean(after) - mean(before), error: noise * Math.sqrt(1 / before.length + 1 / after.length) };
}
