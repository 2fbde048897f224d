// Where RASQUAD gets its rows: two at a time, from the top down, each once.

import { assertLevel, type Bitmap, levelOf, pixelBytes } from '../core/bitmap.ts';

/** The rows of a square image. */
export interface RowSource {
  readonly level: number;
  readonly pixels: Uint8Array;
  /** Brings `count` rows from row `y` on into `pixels`, one after the other, and returns where they start. */
  read(y: number, count: number): number;
}

/** Reads a power-of-two square in place, and refuses any other bitmap. */
export function bitmapRows(bitmap: Bitmap): RowSource {
  const level = levelOf(bitmap);
  return { level, pixels: bitmap.pixels, read: (y: number): number => y << level };
}

/** Each row is copied before the next is asked for, so the source may reuse its buffer. */
export function streamedRows(level: number, rows: Iterable<Uint8Array>): RowSource {
  assertLevel(level);
  const side = 1 << level;
  const pixels = new Uint8Array(2 * side);
  const iterator = rows[Symbol.iterator]();
  const refuse = (cause: string): never => {
    iterator.return?.();
    throw new RangeError(`level ${level} needs ${side} rows of ${side} pixels, but ${cause}`);
  };
  const bytesOf = (row: Uint8Array): Uint8Array => {
    try {
      return pixelBytes(row);
    } catch (error) {
      iterator.return?.();
      throw error;
    }
  };
  const read = (first: number, count: number): number => {
    for (let y = first; y < first + count; y++) {
      const { done, value } = iterator.next();
      if (done) refuse(`the rows end after ${y}`);
      const row = bytesOf(value);
      if (row.length !== side) refuse(`row ${y} has ${row.length}`);
      pixels.set(row, (y - first) * side);
    }
    if (first + count === side && !iterator.next().done) refuse('there are more rows');
    return 0;
  };
  return { level, pixels, read };
}
