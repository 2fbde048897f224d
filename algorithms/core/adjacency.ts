// Perimeter (Samet 1981) and Euler number B − E + V (Dyer 1981) for structures that look their neighbours up.
// Four look-ups for each black node, and one for each corner where three or four blocks may meet.
//
// Order the black nodes by size, and equal ones in reading order. An adjacent pair or a meeting point is counted by
// its first node alone, which therefore never has to look for anything smaller than itself.

import {
  type Direction,
  EAST,
  NONE,
  NORTH,
  NORTH_EAST,
  NORTH_WEST,
  SOUTH,
  SOUTH_EAST,
  SOUTH_WEST,
  WEST,
} from './vocabulary.ts';

/** Two measures of an image's black region. */
export interface Geometry {
  /** The pixel edges between black and white or the outside. */
  readonly perimeter: number;
  /** Components minus holes. Components are 4-connected, unless the function was given a connectivity. */
  readonly euler: number;
}

export interface NeighborSearch {
  /** The black leaf that covers the block of the node's size in that direction and follows the node, or NONE. */
  following(node: number, direction: Direction): number;
}

/** 1 in the directions where a node of equal size comes earlier, so that only a larger one follows; else 0. */
export function leastGrowth(direction: Direction): number {
  return (((1 << NORTH) | (1 << WEST) | (1 << NORTH_WEST) | (1 << NORTH_EAST)) >> direction) & 1;
}

const has = (search: NeighborSearch, node: number, direction: Direction): number =>
  search.following(node, direction) === NONE ? 0 : 1;

/** A bit for each side where a black leaf follows the node. */
export function followedSides(search: NeighborSearch, node: number): number {
  return (
    (has(search, node, NORTH) << NORTH) |
    (has(search, node, EAST) << EAST) |
    (has(search, node, SOUTH) << SOUTH) |
    (has(search, node, WEST) << WEST)
  );
}

/** The number of bits among the lowest four, read from a table of two bits an entry. */
export function countSides(sides: number): number {
  return ((0xe994 >> (2 * (sides & 7))) & 3) + ((sides >> 3) & 1);
}

/** The node's four sides, less both faces of each side that it shares with a following node. */
export function perimeterShare(sides: number, scale: number): number {
  return (4 - 2 * countSides(sides)) << scale;
}

/** The node, less the adjacent pairs that it counts, plus the meeting points that it counts. */
export function eulerShare(search: NeighborSearch, node: number, sides: number): number {
  let share = 1 - countSides(sides);
  if (sides & (1 << NORTH)) {
    if (sides & (1 << WEST)) share += has(search, node, NORTH_WEST);
    if (sides & (1 << EAST)) share += has(search, node, NORTH_EAST);
  }
  if (sides & (1 << SOUTH)) {
    if (sides & (1 << WEST)) share += has(search, node, SOUTH_WEST);
    if (sides & (1 << EAST)) share += has(search, node, SOUTH_EAST);
  }
  return share;
}
