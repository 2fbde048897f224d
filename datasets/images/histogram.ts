// O(pixels) up to 16 bits a sample. Wider samples with many values are sorted, never binned:
// O(pixels · log pixels).
import type { Samples } from './grey.ts';

/** Ascending finite values. Without `counts` each stands for one pixel, and may repeat. */
export interface Histogram {
  readonly values: Samples;
  readonly counts?: Uint32Array;
  readonly pixels: number;
}

function countedHistogram(values: Samples, counts: Uint32Array): Histogram {
  return { values, counts, pixels: counts.reduce((sum, count) => sum + count, 0) };
}

function countValues(samples: Samples, gaps?: Uint8Array): Histogram {
  const lowest = -(2 ** 15);
  const bins = new Uint32Array(2 ** 16 - lowest);
  for (let index = 0; index < samples.length; index++) if (!gaps?.[index]) bins[samples[index] - lowest]++;
  const values: number[] = [];
  for (let bin = 0; bin < bins.length; bin++) if (bins[bin] > 0) values.push(bin + lowest);
  const counts = Uint32Array.from(values, (value) => bins[value - lowest]);
  return countedHistogram(Int32Array.from(values), counts);
}

const FEW_VALUES = 2 ** 16;

/**
 * Spares masks and sparse files the sorted copy. Undefined if there are many values, or one with more
 * digits than a single float, whose product with its count could be inexact.
 */
function countRuns(samples: Samples, gaps?: Uint8Array): Histogram | undefined {
  const tally = new Map<number, number>();
  for (let start = 0, end = 0; start < samples.length; start = end) {
    const value = samples[start];
    let count = 0;
    for (; end === start || (end < samples.length && samples[end] === value); end++) if (!gaps?.[end]) count++;
    if (count === 0 || !Number.isFinite(value)) continue;
    tally.set(value, (tally.get(value) ?? 0) + count);
    if (tally.size > FEW_VALUES || Math.fround(value) !== value) return undefined;
  }
  const values = Float64Array.from(tally.keys()).sort();
  return countedHistogram(
    values,
    Uint32Array.from(values, (value) => tally.get(value) ?? 0),
  );
}

function sortValues(samples: Samples, gaps?: Uint8Array): Histogram {
  const kept = samples.slice();
  let pixels = 0;
  for (let index = 0; index < samples.length; index++) {
    if (!gaps?.[index] && Number.isFinite(samples[index])) kept[pixels++] = samples[index];
  }
  return { values: kept.subarray(0, pixels).sort(), pixels };
}

/** Of the finite samples outside the gaps. */
export function histogramOf(samples: Samples, gaps?: Uint8Array): Histogram {
  if (samples.BYTES_PER_ELEMENT <= 2) return countValues(samples, gaps);
  return countRuns(samples, gaps) ?? sortValues(samples, gaps);
}
