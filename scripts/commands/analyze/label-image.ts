// Labels in the reading order of the components' first pixels, so that every method gives the same image.

import type { Partition } from '../../../algorithms/packed/regions/partition.ts';
import type { TilePainter } from '../../../datasets/images/tiff-writer.ts';

/** A label image that is never in memory as a whole. */
export interface LabelImage {
  readonly width: number;
  readonly height: number;
  readonly count: number;
  /** The rows from the top. Each is overwritten by the next. */
  rows(): Generator<Int32Array>;
  /** Where a tree can say which tiles have one label. */
  readonly paintTile?: TilePainter;
}

type Shape = Pick<LabelImage, 'width' | 'height' | 'count'>;

/** Fills `row` with the labels of row `y`. */
export type RowPainter = (y: number, row: Int32Array) => void;

export function imageOfRows({ width, height, count }: Shape, paintRow: RowPainter): LabelImage {
  function* rows(): Generator<Int32Array> {
    const row = new Int32Array(width);
    for (let y = 0; y < height; y++) {
      paintRow(y, row);
      yield row;
    }
  }
  return { width, height, count, rows };
}

/** The same image, which tells what share of its rows has been read. */
export function withProgress(image: LabelImage, onProgress: (fraction: number) => void): LabelImage {
  function* rows(): Generator<Int32Array> {
    let y = 0;
    for (const row of image.rows()) {
      onProgress(y++ / image.height);
      yield row;
    }
  }
  return { ...image, rows };
}

/** Renames labels of any order as the rows go by. */
export function inReadingOrder(shape: Shape, paintRow: RowPainter): LabelImage {
  const names = new Int32Array(shape.count + 1);
  let named = 0;
  return imageOfRows(shape, (y, row) => {
    paintRow(y, row);
    for (let x = 0; x < row.length; x++) {
      const label = row[x];
      if (label === 0) continue;
      if (names[label] === 0) names[label] = ++named;
      row[x] = names[label];
    }
  });
}

export const RENAMING_BYTES_PER_COMPONENT = 20;

/** A stable counting sort of labels, by keys below `limit`. */
function sortedBy(keys: Int32Array, limit: number, labels: Int32Array): Int32Array {
  const places = new Int32Array(limit + 1);
  for (let at = 0; at < labels.length; at++) places[keys[labels[at]] + 1]++;
  for (let key = 1; key < limit; key++) places[key] += places[key - 1];
  const sorted = new Int32Array(labels.length);
  for (let at = 0; at < labels.length; at++) sorted[places[keys[labels[at]]]++] = labels[at];
  return sorted;
}

/** Renames the labels that a partition is made of, in place and without looking at pixels. */
export function renameInReadingOrder(partition: Partition, labels: Int32Array): void {
  const { width, height, count } = partition;
  const [firstX, firstY] = [new Int32Array(count + 1), new Int32Array(count + 1).fill(height)];
  partition.forEachRectangle((label, x, y) => {
    if (y > firstY[label] || (y === firstY[label] && x > firstX[label])) return;
    firstX[label] = x;
    firstY[label] = y;
  });
  const all = new Int32Array(count);
  for (let at = 0; at < count; at++) all[at] = at + 1;
  const order = sortedBy(firstY, height, sortedBy(firstX, width, all));
  const names = firstX;
  for (let at = 0; at < count; at++) names[order[at]] = at + 1;
  for (let run = 0; run < labels.length; run++) labels[run] = names[labels[run]];
}
