// What both kinds of kernel add up for each component, and the statistics that follow from it. O(components).

import type { Labeling } from '../core/labeling.ts';

/** A column for each statistic. The component with label `n` is at index `n - 1`. */
export interface ComponentColumns {
  /** The number of its pixels. */
  readonly area: Int32Array;
  /** The westmost column of its bounding box. */
  readonly left: Int32Array;
  /** The topmost row of its bounding box. */
  readonly top: Int32Array;
  readonly width: Int32Array;
  readonly height: Int32Array;
  /** The mean of its pixels' columns. */
  readonly centroidX: Float64Array;
  /** The mean of its pixels' rows. */
  readonly centroidY: Float64Array;
}

/** A label image, as `labels`, with the statistics of its `count` components. */
export interface PackedComponentStats extends Labeling, ComponentColumns {}

export interface Totals {
  /** For each component its area, and the sums of its pixels' x and y. */
  readonly sums: Float64Array;
  /** For each component ~left, ~top, and the ends of its box, so that all four are maxima that start from 0. */
  readonly boxes: Uint32Array;
}

export function createTotals(count: number): Totals {
  return { sums: new Float64Array(3 * count), boxes: new Uint32Array(4 * count) };
}

/** Widens a component's box to hold the columns from `left` and the rows from `top`, up to `right` and `bottom`. */
export function widen(
  boxes: Uint32Array,
  index: number,
  left: number,
  top: number,
  right: number,
  bottom: number,
): void {
  const at = 4 * index;
  const isNew = boxes[at + 2] === 0;
  if (isNew || left < ~boxes[at]) boxes[at] = ~left;
  if (isNew || top < ~boxes[at + 1]) boxes[at + 1] = ~top;
  if (right > boxes[at + 2]) boxes[at + 2] = right;
  if (bottom > boxes[at + 3]) boxes[at + 3] = bottom;
}

export function addRectangle(
  { sums, boxes }: Totals,
  index: number,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  const area = width * height;
  sums[3 * index] += area;
  sums[3 * index + 1] += area * (x + (width - 1) / 2);
  sums[3 * index + 2] += area * (y + (height - 1) / 2);
  widen(boxes, index, x, y, x + width, y + height);
}

export function columnsOf({ sums, boxes }: Totals): ComponentColumns {
  const count = boxes.length / 4;
  const [area, left, top, width, height] = Array.from({ length: 5 }, () => new Int32Array(count));
  const [centroidX, centroidY] = [new Float64Array(count), new Float64Array(count)];
  for (let index = 0; index < count; index++) {
    area[index] = sums[3 * index];
    centroidX[index] = sums[3 * index + 1] / sums[3 * index];
    centroidY[index] = sums[3 * index + 2] / sums[3 * index];
    left[index] = ~boxes[4 * index];
    top[index] = ~boxes[4 * index + 1];
    width[index] = boxes[4 * index + 2] - left[index];
    height[index] = boxes[4 * index + 3] - top[index];
  }
  return { area, left, top, width, height, centroidX, centroidY };
}
