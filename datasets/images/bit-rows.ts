// Masks at a bit a pixel: each row is whole 32-bit words, with the westmost pixel in the lowest bit and 0 beyond the
// image. That is the form in which the packed quadtree takes them.
import { isPlainStretch, STRETCH, viewOfBytes } from './bytes.ts';
import type { Area, Picture } from './picture.ts';
import { addCounts } from './picture.ts';
import type { Counts, Raster } from './raster.ts';

export const wordsAcross = (width: number): number => (width + 31) >> 5;

/** Makes every byte but 0 black. */
export const NONZERO: Uint8Array = new Uint8Array(256).fill(1, 1);

function packWord(bytes: Uint8Array, start: number, count: number, table: Uint8Array): number {
  let word = 0;
  for (let bit = 0; bit < count; bit++) word |= table[bytes[start + bit]] << bit;
  return word;
}

/** Rows of bytes as rows of bits. `table` gives each byte's bit. */
export function packRows(bytes: Uint8Array, width: number, table: Uint8Array): Int32Array {
  const words = new Int32Array((bytes.length / width) * wordsAcross(width));
  const view = viewOfBytes(bytes);
  const whole = width - (width % STRETCH);
  for (let row = 0, target = 0; row < bytes.length; row += width) {
    for (let at = row; at < row + whole; at += STRETCH) {
      words[target++] = isPlainStretch(view, at) ? -table[bytes[at]] | 0 : packWord(bytes, at, STRETCH, table);
    }
    if (whole < width) words[target++] = packWord(bytes, row + whole, width - whole, table);
  }
  return words;
}

/** Fills `bytes` with the 0 or 1 of each pixel of an area of the rows. */
export function unpackRows(words: Int32Array, across: number, { left, width }: Area, bytes: Uint8Array): void {
  for (let row = 0, at = 0; row < words.length; row += across) {
    for (let x = left; x < left + width; x++) bytes[at++] = (words[row + (x >> 5)] >>> x) & 1;
  }
}

function paste(piece: Int32Array, { left, width }: Area, band: Int32Array, across: number): void {
  const count = wordsAcross(width);
  const shift = left & 31;
  for (let from = 0, start = left >> 5; from < piece.length; from += count, start += across) {
    for (let column = 0; column < count; column++) {
      const word = piece[from + column];
      band[start + column] |= word << shift;
      if (shift > 0 && word >>> (32 - shift) !== 0) band[start + column + 1] |= word >>> (32 - shift);
    }
  }
}

/** The picture's mask, band by band in one reused array. Adds what the pieces count to `counts`. */
export async function* bitBands(
  picture: Picture,
  select: (piece: Raster) => Int32Array,
  counts: Counts,
): AsyncGenerator<Int32Array> {
  const { width } = picture.head.source;
  const across = wordsAcross(width);
  let room = new Int32Array(0);
  let band: Int32Array = room;
  const bands = picture.scan(
    (piece) => ({ bits: select(piece), counts: piece.counts }),
    (piece, area) => {
      addCounts(counts, piece.counts);
      if (area.width === width) {
        band = piece.bits;
        return;
      }
      if (area.left === 0) {
        if (room.length < area.height * across) room = new Int32Array(area.height * across);
        band = room.subarray(0, area.height * across).fill(0);
      }
      paste(piece.bits, area, band, across);
    },
  );
  for await (const _ of bands) yield band;
}
