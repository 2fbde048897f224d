// What the notices ask about the arrangement of an image's values. Each question costs a pass over the picture.
import type { Samples } from './grey.ts';
import type { Picture } from './picture.ts';

const SAMPLED_ROWS = 512;

interface Row {
  readonly values: Samples;
  readonly gaps: Uint8Array;
}

/** Up to SAMPLED_ROWS evenly spread rows, each with the row below it. */
async function* rowPairs(picture: Picture): AsyncGenerator<readonly [Row, Row]> {
  const { source, values: like } = picture.head;
  const step = Math.ceil(source.height / SAMPLED_ROWS);
  const rows = new Map<number, Row>();
  const newRow = (): Row => ({
    values: new (like.constructor as Float64ArrayConstructor)(source.width),
    gaps: new Uint8Array(source.width),
  });
  const bands = picture.scan(
    (piece) => piece,
    ({ values, gaps }, { left, top, width, height }) => {
      for (let y = top, start = 0; y < top + height; y++, start += width) {
        if (y % step > 1) continue;
        const row = rows.get(y) ?? newRow();
        rows.set(y, row);
        row.values.set(values.subarray(start, start + width), left);
        if (gaps) row.gaps.set(gaps.subarray(start, start + width), left);
      }
    },
  );
  for await (const bottom of bands) {
    for (const [y, row] of rows) {
      const below = rows.get(y + 1);
      if (y % step === 0 && below) yield [row, below];
      if (y + 1 < bottom) rows.delete(y);
    }
  }
}

/**
 * Whether the image is made of regions of one value each, with sharp edges. A photograph's neighbours differ, or differ
 * by little; a drawing's smooth edges are thin lines of values between its extremes, which are left out here.
 */
export async function hasFlatRegions(picture: Picture, lowest: number, highest: number): Promise<boolean> {
  let [equal, gentle, atZero, abrupt] = [0, 0, 0, 0];
  const compare = (value: number, { values, gaps }: Row, x: number): void => {
    if (value === values[x]) equal++;
    else if (values[x] === 0 || gaps[x]) atZero++;
    else if (Math.abs(value - values[x]) <= 4) gentle++;
    else abrupt++;
  };
  const compareRows = (row: Row, below: Row): void => {
    for (let x = 0; x + 1 < row.values.length; x++) {
      const value = row.values[x];
      if (value === lowest || value === highest || row.gaps[x]) continue;
      compare(value, row, x + 1);
      compare(value, below, x);
    }
  };
  for await (const [row, below] of rowPairs(picture)) compareRows(row, below);
  const edges = gentle + atZero + abrupt;
  return atZero > 0.9 * edges || (equal > 2 * edges && gentle <= 0.6 * edges);
}

/** Whether most of the border is 0. */
export async function hasBorderOfZeros(picture: Picture): Promise<boolean> {
  const { source } = picture.head;
  let zeros = 0;
  const bands = picture.scan(
    (piece) => piece.values,
    (values, { left, top, width, height }) => {
      const countLine = (start: number, step: number, length: number): void => {
        for (let index = 0; index < length; index++) zeros += Number(values[start + index * step] === 0);
      };
      if (top === 0) countLine(0, 1, width);
      if (top + height === source.height) countLine((height - 1) * width, 1, width);
      if (left === 0) countLine(0, width, height);
      if (left + width === source.width) countLine(width - 1, width, height);
    },
  );
  for await (const _ of bands);
  return zeros > 0.6 * 2 * (source.width + source.height);
}
