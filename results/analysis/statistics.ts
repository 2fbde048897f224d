import { createRequire } from 'node:module';
import { type Estimate, exact } from './estimate.ts';

const require = createRequire(import.meta.url);

const quantiles = new Map<string, number>();

/** Loaded at its first use: it would slow the start of every worker, which imports the studies. */
function tQuantile(probability: number, freedom: number): number {
  const key = `${probability} ${freedom}`;
  const quantile: number = quantiles.get(key) ?? require('@stdlib/stats-base-dists-t-quantile')(probability, freedom);
  quantiles.set(key, quantile);
  return quantile;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function geometricMean(values: readonly number[]): number {
  return values.length === 1 ? values[0] : Math.exp(mean(values.map(Math.log)));
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.length >> 1;
  return sorted.length % 2 === 1 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}

/** The lower quartile. Its rank is Hyndman and Fan's type 8, which is unbiased in the median for any number of values. */
export function lowerQuantile(values: readonly number[], share = 0.25): number {
  const sorted = values.toSorted((a, b) => a - b);
  const rank = Math.min(Math.max((sorted.length + 1 / 3) * share - 2 / 3, 0), sorted.length - 1);
  const below = sorted[Math.floor(rank)];
  return below + (sorted[Math.ceil(rank)] - below) * (rank % 1);
}

/** Half the width of Student's interval for the mean of two or more independent values. */
export function marginOfError(values: readonly number[], alpha = 0.05): number {
  const centre = mean(values);
  const freedom = values.length - 1;
  const variance = values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / freedom;
  return tQuantile(1 - alpha / 2, freedom) * Math.sqrt(variance / values.length);
}

/** An interval around `value` from its value in each process, on a log scale where all are positive. */
export function intervalAround(value: number, byProcess: readonly number[], alpha = 0.05): Estimate {
  if (byProcess.length < 2) return exact(value);
  if (value > 0 && byProcess.every((each) => each > 0)) {
    const factor = Math.exp(marginOfError(byProcess.map(Math.log), alpha));
    return { value, low: value / factor, high: value * factor };
  }
  const margin = marginOfError(byProcess, alpha);
  return { value, low: value - margin, high: value + margin };
}

/** The geometric mean, over processes, of each process's median round. */
export function summarizeTimes(times: readonly (readonly number[])[], alpha = 0.05): Estimate {
  const byProcess = times.map(median);
  return intervalAround(geometricMean(byProcess), byProcess, alpha);
}

/** The values in order, without the given share at each end. */
export function trimmed(values: readonly number[], share: number): number[] {
  const cut = Math.floor(share * values.length);
  return values.toSorted((a, b) => a - b).slice(cut, values.length - cut);
}

/** Tukey and McLaughlin's (1963) interval for the trimmed mean, which a few disturbed values cannot stretch. */
export function trimmedMeanInterval(values: readonly number[], trimmedShare: number, alpha: number): Estimate {
  const kept = trimmed(values, trimmedShare);
  const winsorized = values.map((value) => Math.min(Math.max(value, kept[0]), kept[kept.length - 1]));
  const centre = mean(winsorized);
  const squares = winsorized.reduce((sum, value) => sum + (value - centre) ** 2, 0);
  const margin = tQuantile(1 - alpha / 2, kept.length - 1) * Math.sqrt(squares / (kept.length * (kept.length - 1)));
  const value = mean(kept);
  return { value, low: value - margin, high: value + margin };
}
