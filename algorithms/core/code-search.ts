// A neighbour among sorted location codes: a step in dilated integers (Schrack 1992), O(1), and a binary search.

import { X_BITS, Y_BITS } from './codes.ts';
import { type Direction, NONE } from './vocabulary.ts';

/** The step along each axis plus one, two bits for each direction. */
const STEPS_X = 0b10_00_10_00_00_01_10_01;
const STEPS_Y = 0b10_10_00_00_01_10_01_00;

/** The code of the next block in a direction, both with `digits` quaternary digits. NONE outside the image. */
export function adjacentCode(code: number, digits: number, direction: Direction): number {
  const stepX = (((STEPS_X >> (2 * direction)) & 3) - 1) & X_BITS;
  const stepY = ((((STEPS_Y >> (2 * direction)) & 3) - 1) << 1) & Y_BITS;
  // Bit 30 and 31 join the masks, so that a step off the deepest image shows as a carry too.
  const x = ((code | Y_BITS) + (stepX | ((stepX & 4) << 28))) & 0x55555555;
  const y = ((code | 0x55555555) + (stepY | ((stepY & 8) << 28))) & 0xaaaaaaaa;
  return (x | y) >>> (2 * digits) === 0 ? x | y : NONE;
}

/** The last index from `first` to `last` whose code is at most `code`, or `first` if none is. It does not branch. */
export function lastAtMost(codes: Int32Array, first: number, last: number, code: number): number {
  let index = first;
  for (let length = last - first + 1; length > 1; ) {
    const half = length >> 1;
    index += half & ~((code - codes[index + half]) >> 31);
    length -= half;
  }
  return index;
}
