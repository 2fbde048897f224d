// Components, perimeter and Euler number from the pixels alone, for bitmaps of any shape.

import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../algorithms/core/vocabulary.ts';

export { normalizeLabels, oracleLabels } from './labels.ts';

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
