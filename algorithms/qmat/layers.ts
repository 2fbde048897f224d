// Chessboard distances into a node, counted in layers of pixels from one of its sides or corners.
//
//   from WEST   0 1 | 2 3      from NORTH_WEST   0 1 | 2 3      Within one child, the layers are again those
//               0 1 | 2 3                        1 1 | 2 3      from a side or corner of that child, starting
//               ----+----                        ----+----      at 0 or at half the node's side.
//               0 1 | 2 3                        2 2 | 2 3
//               0 1 | 2 3                        3 3 | 3 3

import { EAST, NONE, NORTH, NORTH_WEST, SOUTH, WEST } from '../core/vocabulary.ts';

export const DIRECTIONS = 8;

/** Two bits for each side: its quadrants in clockwise order, starting from the north. */
const FIRST_QUADRANTS = 0b10_11_01_00;

/** QUAD(side, CSIDE(side)): the quadrant at the side's clockwise end. */
export function clockwiseQuadrant(side: number): number {
  return counterclockwiseQuadrant((side + 1) & 3);
}

/** QUAD(side, CCSIDE(side)). */
export function counterclockwiseQuadrant(side: number): number {
  return (FIRST_QUADRANTS >> (2 * side)) & 3;
}

/** The inverse of `clockwiseQuadrant`. */
export function sideEndingAt(quadrant: number): number {
  return ((quadrant ^ (quadrant >> 1)) + 3) & 3;
}

/** REFLECT, or OPQUAD for a corner: the quadrant of the neighbour of equal size in that direction. */
export function reflect(direction: number, quadrant: number): number {
  if (direction >= NORTH_WEST) return quadrant ^ 3;
  return quadrant ^ (direction & 1 ? 1 : 2);
}

/** ADJ: whether the quadrant lies at that side or corner, so that its layers start at 0. */
export function touches(direction: number, quadrant: number): boolean {
  if (direction >= NORTH_WEST) return quadrant === direction - NORTH_WEST;
  return quadrant === clockwiseQuadrant(direction) || quadrant === counterclockwiseQuadrant(direction);
}

/** COMMONSIDE of two quadrants that share a side. */
export function commonSide(first: number, second: number): number {
  if ((first ^ second) === 1) return first & 2 ? SOUTH : NORTH;
  return first & 1 ? EAST : WEST;
}

const FROM_FATHER = Int8Array.from({ length: 4 * DIRECTIONS }, (_, at) => {
  const [direction, quadrant] = [at >> 2, at & 3];
  if (touches(direction, quadrant)) return direction;
  const corner = direction - NORTH_WEST;
  return corner < 0 || quadrant === (corner ^ 3) ? NONE : commonSide(quadrant, corner);
});

/** Where, seen from the father, the father of a son's neighbour lies. NONE if that neighbour is a brother. */
export function directionFromFather(direction: number, quadrant: number): number {
  return FROM_FATHER[4 * direction + quadrant];
}

/** The side or corner of a child from which its parent's layers run. */
export function directionInChild(direction: number, quadrant: number): number {
  if (direction < NORTH_WEST) return direction;
  const corner = direction - NORTH_WEST;
  if (quadrant === corner || quadrant === (corner ^ 3)) return direction;
  return commonSide(corner, quadrant ^ 3);
}

export function opposite(direction: number): number {
  return direction ^ (direction < NORTH_WEST ? 2 : 3);
}
