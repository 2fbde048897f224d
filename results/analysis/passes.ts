// From the samples of a series to its time. A pass is one fresh process, and its time is a low quantile of its samples,
// since an interruption can only lengthen one.

import type { Samples } from '../format/rows.ts';
import type { Estimate } from './estimate.ts';
import { geometricMean, intervalAround, lowerQuantile, mean, median } from './statistics.ts';

/** The time in each pass, with its garbage collection. */
export function ownTimes({ times, garbage }: Samples): number[] {
  return times.map((rounds, pass) => lowerQuantile(rounds) * (1 + (garbage?.[pass] ?? 0)));
}

/** The same, as it would have been at the machine's usual speed. */
export function steadyTimes(samples: Samples): number[] {
  return ownTimes(samples).map((time, pass) => time / (samples.slowdown?.[pass] ?? 1));
}

export function summarizeSamples(samples: Samples): Estimate {
  const byPass = steadyTimes(samples);
  return intervalAround(geometricMean(byPass), byPass);
}

/**
 * Adds the machine's slowdown in each pass to series that were measured together. Only the other contenders on the same
 * dataset bear witness to it: a process that is slow for reasons of its own must widen its own interval.
 */
export function withSharedSpeed(all: readonly Samples[]): Samples[] {
  const slowdowns = new Map<string, number[]>();
  return all.map((series) => {
    const key = `${series.dataset}\n${series.algorithm}`;
    const others = (): Samples[] =>
      all.filter(({ dataset, algorithm }) => dataset === series.dataset && algorithm !== series.algorithm);
    const slowdown = slowdowns.get(key) ?? slowdownOf(others());
    slowdowns.set(key, slowdown);
    return { ...series, slowdown: series.times.map((_, pass) => slowdown[pass] ?? 1) };
  });
}

/** Each witness is measured against its own time in the passes that all of them have. */
function slowdownOf(witnesses: readonly Samples[]): number[] {
  const lengths = witnesses.map(({ times }) => times.length);
  const common = Math.min(...lengths);
  const byAlgorithm = new Map<string, number[][]>();
  for (const series of witnesses) {
    const logs = ownTimes(series).map(Math.log);
    const usual = mean(logs.slice(0, common));
    byAlgorithm.set(series.algorithm, [...(byAlgorithm.get(series.algorithm) ?? []), logs.map((log) => log - usual)]);
  }
  const logs = Array.from({ length: Math.max(0, ...lengths) }, (_, pass) => {
    const present = [...byAlgorithm.values()].map((own) => own.flatMap((series) => series[pass] ?? []));
    return median(present.filter(({ length }) => length > 0).map(mean));
  });
  const centre = mean(logs);
  return logs.map((log) => Number(Math.exp(log - centre).toFixed(3)));
}

/** The factor between the machine's slowest and quickest pass, on the dataset where it was largest. */
export function driftOf(all: readonly Samples[]): number | undefined {
  const factors = all.flatMap(({ slowdown = [] }) =>
    slowdown.some((each) => each !== 1) ? Math.max(...slowdown) / Math.min(...slowdown) : [],
  );
  return factors.length > 0 ? Number(lowerQuantile(factors, 0.95).toFixed(2)) : undefined;
}
