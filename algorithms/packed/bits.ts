// Runs of black pixels within a 32-bit word, whose lowest bit is the westmost pixel. O(1) each.

import { shown } from '../core/shown.ts';
import type { Connectivity } from '../core/vocabulary.ts';

/** The number of set bits in each of the four bytes. */
export function countByBytes(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return (nibbles + (nibbles >>> 4)) & 0x0f0f0f0f;
}

export function countBits(word: number): number {
  return Math.imul(countByBytes(word), 0x01010101) >>> 24;
}

/** The position of the lowest set bit of a word that has one. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** The lowest `count` bits, for any count: none below 1 and all from 32. */
export function lowBits(count: number): number {
  return count <= 0 ? 0 : count >= 32 ? -1 : ~(-1 << count);
}

/** The first pixel of each run. */
export function runStarts(word: number): number {
  return word & ~(word << 1);
}

/** The rank, from 0, of the last run that starts at or before `position`. */
export function runAt(word: number, position: number): number {
  return countBits(runStarts(word) << (31 - position)) - 1;
}

/** How far a run reaches past its end to touch the next line of pixels: 1 if corners connect, else 0. */
export function reachOf(connectivity: Connectivity): number {
  if (connectivity !== 4 && connectivity !== 8) {
    throw new RangeError(`the connectivity must be 4 or 8, not ${shown(connectivity)}`);
  }
  return connectivity >> 3;
}

/**
 * One bit for each pair of runs that touch across two adjacent lines, where the later of the two starts.
 *
 *   first     ###..##...#.
 *   second    .#####.##...
 *   contacts  .^...^.^....    the last one only with a reach of 1
 */
export function contactsOf(first: number, second: number, reach: number): number {
  return (runStarts(first) & (second | (second << reach))) | (runStarts(second) & (first | (first << reach)));
}
