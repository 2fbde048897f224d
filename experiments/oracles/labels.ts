// Label images from the pixels alone, for bitmaps of any shape. A flood fill shares no idea with the union-find of the
// algorithms under test.

import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../algorithms/core/vocabulary.ts';

/** Labels count from 1 in the order of each component's first pixel, and white is 0. */
export function oracleLabels(bitmap: Bitmap, connectivity: Connectivity = 4): { count: number; labels: Int32Array } {
  const { pixels } = bitmap;
  const labels = new Int32Array(pixels.length);
  const pending: number[] = [];
  let count = 0;
  for (let start = 0; start < pixels.length; start++) {
    if (pixels[start] === 0 || labels[start] !== 0) continue;
    count++;
    for (let seed: number | undefined = start; seed !== undefined; seed = pending.pop()) {
      if (labels[seed] === 0) fillRun(bitmap, labels, seed, count, connectivity === 8 ? 1 : 0, pending);
    }
  }
  return { count, labels };
}

/** Labels the seed's whole run, and adds a seed for each unlabeled run that touches it above or below. */
function fillRun(
  bitmap: Bitmap,
  labels: Int32Array,
  seed: number,
  label: number,
  reach: number,
  pending: number[],
): void {
  const { width, pixels } = bitmap;
  const row = seed - (seed % width);
  let start = seed;
  while (start > row && pixels[start - 1] !== 0) start--;
  let end = start;
  while (end < row + width && pixels[end] !== 0) labels[end++] = label;
  const first = Math.max(start - reach, row);
  const last = Math.min(end + reach, row + width);
  for (let step = -width; step <= width; step += 2 * width) {
    if (row + step < 0 || row + step >= pixels.length) continue;
    for (let at = first + step, stop = last + step; at < stop; at++) {
      if (pixels[at] === 0) continue;
      if (labels[at] === 0) pending.push(at);
      while (at < stop && pixels[at] !== 0) at++;
    }
  }
}

/** Renames positive labels to the oracle's order. Two labelings are equal up to renaming when these are equal. */
export function normalizeLabels(
  labels: Int32Array,
  normalized: Int32Array = new Int32Array(labels.length),
): Int32Array {
  // Labels are mostly small, and a table is much quicker than a map.
  const smallNames = new Int32Array((labels.length >> 1) + 2);
  const largeNames = new Map<number, number>();
  let count = 0;
  for (let pixel = 0, end = labels.length; pixel < end; ) {
    const label = labels[pixel];
    let name = label;
    if (label >= smallNames.length) {
      name = largeNames.get(label) ?? ++count;
      largeNames.set(label, name);
    } else if (label > 0) name = smallNames[label] ||= ++count;
    do normalized[pixel++] = name;
    while (pixel < end && labels[pixel] === label);
  }
  return normalized;
}
