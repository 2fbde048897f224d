import type { Components } from './methods.ts';

/** A label image that is never in memory as a whole. */
export interface LabelImage {
  readonly width: number;
  readonly height: number;
  readonly count: number;
  /** The rows from the top. Each is overwritten by the next. */
  rows(): Generator<Int32Array>;
}

/** Numbers the components in the reading order of their first pixels, so that every method gives the same image. */
export function inReadingOrder({ count, paintRow }: Components, width: number, height: number): LabelImage {
  let table: Int32Array | undefined;
  let named = 0;
  function rename(row: Int32Array, names: Int32Array): void {
    for (let x = 0; x < width; x++) {
      const label = row[x];
      if (label === 0) continue;
      if (names[label] === 0) names[label] = ++named;
      row[x] = names[label];
    }
  }
  function* rows(): Generator<Int32Array> {
    const row = new Int32Array(width);
    table ??= new Int32Array(count + 1);
    for (let y = 0; y < height; y++) {
      paintRow(y, row);
      rename(row, table);
      yield row;
    }
  }
  return { width, height, count, rows };
}
