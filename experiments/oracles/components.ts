// Components, perimeter and Euler number from the pixels alone, for bitmaps of any shape.

import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../algorithms/core/vocabulary.ts';

/** Flood fill. Labels count from 1 in the order of each component's first pixel, and white is 0. */
export function oracleLabels(bitmap: Bitmap, connectivity: Connectivity = 4): { count: number; labels: Int32Array } {
  const { width, height, pixels } = bitmap;
  const labels = new Int32Array(pixels.length);
  const pending = new Int32Array(pixels.length);
  let count = 0;
  for (let start = 0; start < pixels.length; start++) {
    if (!pixels[start] || labels[start]) continue;
    labels[start] = ++count;
    pending[0] = start;
    for (let size = 1; size > 0; ) {
      const pixel = pending[--size];
      const x = pixel % width;
      const y = (pixel - x) / width;
      for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
        const reach = connectivity === 8 || row === y ? 1 : 0;
        for (let column = Math.max(x - reach, 0); column <= Math.min(x + reach, width - 1); column++) {
          const next = row * width + column;
          if (!pixels[next] || labels[next]) continue;
          labels[next] = count;
          pending[size++] = next;
        }
      }
    }
  }
  return { count, labels };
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
  let lastLabel = 0;
  let lastName = 0;
  for (let pixel = 0; pixel < labels.length; pixel++) {
    const label = labels[pixel];
    if (label > 0 && label !== lastLabel) {
      const isSmall = label < smallNames.length;
      lastName = (isSmall ? smallNames[label] : largeNames.get(label)) || ++count;
      if (isSmall) smallNames[label] = lastName;
      else largeNames.set(label, lastName);
      lastLabel = label;
    }
    normalized[pixel] = label > 0 ? lastName : label;
  }
  return normalized;
}

/** A component's pixels, its bounding box, and the mean of its pixels' coordinates. */
export type ComponentRow = readonly [
  area: number,
  left: number,
  top: number,
  width: number,
  height: number,
  centroidX: number,
  centroidY: number,
];

/** Looks at each pixel of a label image, and returns the row of any label from 1 to `count`. */
export function oracleComponents(labels: Int32Array, width: number, count: number): (label: number) => ComponentRow {
  const column = (value: number): Float64Array => new Float64Array(count + 1).fill(value);
  const [area, sumX, sumY, right, bottom, left, top] = [0, 0, 0, 0, 0, Infinity, Infinity].map(column);
  for (let pixel = 0; pixel < labels.length; pixel++) {
    const label = labels[pixel];
    if (label === 0) continue;
    const x = pixel % width;
    const y = (pixel - x) / width;
    area[label]++;
    sumX[label] += x;
    sumY[label] += y;
    left[label] = Math.min(left[label], x);
    top[label] = Math.min(top[label], y);
    right[label] = Math.max(right[label], x + 1);
    bottom[label] = Math.max(bottom[label], y + 1);
  }
  return (at) => [
    area[at],
    left[at],
    top[at],
    right[at] - left[at],
    bottom[at] - top[at],
    sumX[at] / area[at],
    sumY[at] / area[at],
  ];
}

/** Perimeter by counting edges, and the Euler number by Gray's (1971) count of 2×2 patterns. */
export function oracleGeometry(bitmap: Bitmap, connectivity: Connectivity = 4): { perimeter: number; euler: number } {
  const { width, height, pixels } = bitmap;
  const at = (x: number, y: number): number =>
    x >= 0 && y >= 0 && x < width && y < height && pixels[y * width + x] ? 1 : 0;
  let perimeter = 0;
  let quarterTurns = 0;
  for (let y = 0; y <= height; y++) {
    for (let x = 0, northWest = 0, west = 0; x <= width; x++) {
      const north = at(x, y - 1);
      const here = at(x, y);
      const blacks = northWest + north + west + here;
      perimeter += (here ^ north) + (here ^ west);
      if (blacks === 1) quarterTurns++;
      else if (blacks === 3) quarterTurns--;
      else if (blacks === 2 && northWest === here) quarterTurns += connectivity === 4 ? 2 : -2;
      northWest = north;
      west = here;
    }
  }
  return { perimeter, euler: quarterTurns / 4 };
}
