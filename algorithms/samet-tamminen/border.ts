// The active border of Samet and Tamminen (1985): the edges of visited leaves that face leaves still to come.
// It takes O(side) space, and O(1) amortised time for each leaf.
//
//   visited      │        In code order, all that lies north and west of a leaf has been visited, and the
//          ┌─────┘        border runs along both of these sides. Its horizontal segments are placed by x, and
//          │ leaf         its vertical ones by side + y. A segment is stored where it starts, as
//   ───────┘              2 × end + colour.

import { WHITE } from '../core/vocabulary.ts';

/**
 * The border before the first leaf: the white outside of the image. `extra` zeros follow it, because on a small
 * image each further array costs as much as dozens of leaves.
 */
export function createBorder(level: number, extra = 0): Int32Array {
  const side = 1 << level;
  const border = new Int32Array(2 * side + extra);
  border[0] = 2 * side;
  border[side] = 4 * side;
  return border;
}

/**
 * Puts a leaf's far side in place of the segments up to `last`. True if that one sticks out, and its rest is kept:
 *
 *   before   start        end            after   start        end
 *            ├─── last ────┼──────┤                            ├ last ┤    The rest has the same end and colour,
 *            │    leaf     │                     │    leaf     │           so the same value is stored again
 *                                                ├──── new ────┤           where it now starts.
 *
 * Segments that the leaf covers are not erased: nothing leads to their places any more.
 */
export function advanceBorder(border: Int32Array, start: number, end: number, color: number, last: number): boolean {
  border[start] = 2 * end + color;
  const sticksOut = last >> 1 > end;
  if (sticksOut) border[end] = last;
  return sticksOut;
}

/** Moves the border over a white leaf. `owners` further on than each segment stands what lies behind it. */
export function crossWhite(border: Int32Array, owners: number, start: number, size: number): void {
  const end = start + size;
  let at = start;
  let segment = border[at];
  while (segment >> 1 < end) {
    at = segment >> 1;
    segment = border[at];
  }
  if (advanceBorder(border, start, end, WHITE, segment)) border[owners + end] = border[owners + at];
}

/** The bit of `code` at which the carry from the leaf before it ended. Above it, the two codes are the same. */
export function carryOf(code: number): number {
  return 31 - Math.clz32(code & -code);
}

/** The next leaf's x. The carry's digit goes up by one, which always flips its bit of x. */
export function nextX(x: number, carry: number): number {
  return ((x >> (carry >> 1)) ^ 1) << (carry >> 1);
}

/** The next leaf's y. Its bit is set if the carry's digit went from 1 to 2. */
export function nextY(y: number, carry: number): number {
  return ((y >> (carry >> 1)) | (carry & 1)) << (carry >> 1);
}
