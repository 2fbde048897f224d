// From the stored samples of a series to its time. A pass is one fresh process.

import type { Samples } from '../format/rows.ts';
import type { Estimate } from './estimate.ts';
import { geometricMean, intervalAround, lowerQuantile, median } from './statistics.ts';

/** Of this many passes, one that is this much slower than their median has met with an accident. */
const ACCIDENT = { passes: 8, factor: 1.25 };

/** The time in each pass, with its garbage collection, as it would have been at the machine's full speed. */
export function timesByPass({ times, garbage, slowdown }: Samples): number[] {
  const byPass = times.map(
    (rounds, pass) => (lowerQuantile(rounds) * (1 + (garbage?.[pass] ?? 0))) / (slowdown?.[pass] ?? 1),
  );
  const [slowest, next] = byPass.toSorted((a, b) => b - a);
  const isAccident = byPass.length >= ACCIDENT.passes && slowest > ACCIDENT.factor * median(byPass);
  return isAccident ? byPass.map((time) => Math.min(time, next)) : byPass;
}

export function summarizeSamples(samples: Samples): Estimate {
  const byPass = timesByPass(samples);
  return intervalAround(geometricMean(byPass), byPass);
}

/** The factor between the machine's slowest and quickest pass, in the part of the run where it was largest. */
export function driftOf(all: readonly Samples[]): number | undefined {
  const parts = new Map<string, number[]>();
  for (const { experiment, dataset, slowdown = [] } of all) {
    if (slowdown.every((each) => each === 1)) continue;
    const key = `${experiment}\n${dataset}`;
    const factors = parts.get(key) ?? [];
    factors.push(Math.max(...slowdown) / Math.min(...slowdown));
    parts.set(key, factors);
  }
  return parts.size > 0 ? Number(Math.max(...[...parts.values()].map(median)).toFixed(2)) : undefined;
}
