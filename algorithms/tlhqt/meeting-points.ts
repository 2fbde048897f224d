// V in Euler's B − E + V: the triples and quadruples (Unnikrishnan, Shankar and Venkatesh 1988, section IV-C).
// Each is found in O(1) from a node A that has threads to B and C around one of its corners.
//
//   triple    A → B     quadruple  A → B     deferred   A → B
//             ↓   ↓                ↓   ↓     quadruple  ↓   ↑
//             C C C                C ↔ D                C ← D
//
// If B or C has a thread that turns on round the corner, the fourth pixel there is black: it belongs to the other of
// the two, or to D. If neither has, D is white or starts two threads itself. So A leaves a mark, which D will find.

import { EAST, NORTH, SOUTH, WEST } from '../core/vocabulary.ts';

/**
 * Leaves A's mark, and returns 1 if D's was there. The threads on `side` and on the next side clockwise lead to `first`
 * and `second`. `marks` has a byte for each node.
 */
export function markCorner(marks: Uint8Array, side: number, first: number, second: number): number {
  // A and D agree on the mark: it is on the northern one of B and C, and says at which of its lower corners.
  const northern = side === NORTH || side === EAST ? first : second;
  const mark = side === NORTH || side === SOUTH ? 1 << EAST : 1 << WEST;
  const before = marks[northern];
  marks[northern] = before | mark;
  return before & mark ? 1 : 0;
}
