// How a step in a direction moves between the quadrants of a node (Samet 1982). O(1) each.

import type { Direction } from './vocabulary.ts';

// Two bits for each direction, in the order SE, SW, NE, NW, W, S, E, N.
const AXES = 0b11_11_11_11_01_10_01_10;
const OUTER_QUADRANT = 0b11_10_01_00_00_10_01_00;

/** The bits of a quadrant digit that a step in the direction flips: Samet's REFLECT is `quadrant ^ axes`. */
export function axesOf(direction: Direction): number {
  return (AXES >> (2 * direction)) & 3;
}

/** Those bits in a quadrant that touches its parent's border in the direction: Samet's ADJ. */
export function outerQuadrantOf(direction: Direction): number {
  return (OUTER_QUADRANT >> (2 * direction)) & 3;
}
