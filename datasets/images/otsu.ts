// Otsu (1979), "A threshold selection method from gray-level histograms": the split with the greatest variance between
// its two classes. O(the histogram's entries).
import { ExactSum } from './exact-sum.ts';
import type { Samples } from './grey.ts';
import type { Histogram } from './histogram.ts';

/** Well above the relative rounding error of a score near the best, which stays under 10^−7 for 2^28 pixels. */
const TOLERANCE = 1e-6;

/** Maps the values onto 0–1, so that neither their offset nor their magnitude costs precision. */
function normalizer(values: Samples): (value: number) => number {
  const highest = values[values.length - 1];
  const shrink = Number.isFinite(highest - values[0]) ? 1 : 0.5;
  const lowest = values[0] * shrink;
  const span = highest * shrink - lowest;
  return (value: number): number => (value * shrink - lowest) / span;
}

/** The indices, ascending, after which a split scores best as far as floating point can tell. */
function nearlyBestSplits({ values, counts, pixels }: Histogram): number[] {
  const normalize = normalizer(values);
  const total = new ExactSum();
  for (let index = 0; index < values.length; index++) total.add(normalize(values[index]) * (counts?.[index] ?? 1));
  const mean = total.rounded() / pixels;
  const forEachScore = (visit: (score: number, index: number) => void): void => {
    const deviation = new ExactSum();
    for (let index = 0, below = 0; index + 1 < values.length; index++) {
      const count = counts?.[index] ?? 1;
      below += count;
      deviation.add((normalize(values[index]) - mean) * count);
      if (values[index] !== values[index + 1]) visit(deviation.rounded() ** 2 / (below * (pixels - below)), index);
    }
  };
  let best = 0;
  forEachScore((score) => {
    best = Math.max(best, score);
  });
  const splits: number[] = [];
  const tolerance = TOLERANCE * Math.max(1, pixels / 2 ** 28);
  forEachScore((score, index) => {
    if (score >= best * (1 - tolerance)) splits.push(index);
  });
  return splits;
}

/** The first or the last of the splits with the highest score, in exact arithmetic. */
function bestSplit({ values, counts, pixels }: Histogram, splits: readonly number[], last: boolean): number {
  const whole = new ExactSum();
  for (let index = 0; index < values.length; index++) whole.addTimes(values[index], counts?.[index] ?? 1);
  const total = whole.exact();
  const sum = new ExactSum();
  let best = { split: splits[0], numerator: 0n, denominator: 1n };
  let index = 0;
  let below = 0;
  for (const split of splits) {
    for (; index <= split; index++) {
      below += counts?.[index] ?? 1;
      sum.addTimes(values[index], counts?.[index] ?? 1);
    }
    const numerator = (sum.exact() * BigInt(pixels) - total * BigInt(below)) ** 2n;
    const denominator = BigInt(below) * BigInt(pixels - below);
    const lead = numerator * best.denominator - best.numerator * denominator;
    if (lead > 0n || (last && lead === 0n)) best = { split, numerator, denominator };
  }
  return best.split;
}

/**
 * The last value of the lower class. Of equally good splits it takes the darkest: the lowest, or for `inverted` values
 * the highest. Undefined unless two values differ.
 */
export function otsuThreshold(histogram: Histogram, inverted = false): number | undefined {
  const { values } = histogram;
  if (values.length === 0 || values[0] === values[values.length - 1]) return undefined;
  const splits = nearlyBestSplits(histogram);
  // Adding zero turns −0 into 0.
  return values[splits.length === 1 ? splits[0] : bestSplit(histogram, splits, inverted)] + 0;
}
