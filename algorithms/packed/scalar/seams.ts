// Finds every place where leaves of a packed quadtree meet, by descending on both sides of each dividing line at
// once. O(nodes) in all, whatever the blocks' sizes, with no search for neighbours.

import { EAST, GRAY, NE, NORTH, NW, SE, type Side, SOUTH, SW, WHITE } from '../../core/vocabulary.ts';
import { indexOf, kindOf, type PackedTree, quadrantOf, rootSize, rowOf, TILE, TILE_SIZE } from '../tree.ts';

export interface SeamVisitor {
  /** Two leaves that are not white share `length` pixels of border. `second` lies to the EAST or SOUTH of `first`. */
  side(first: number, second: number, side: Side, length: number): void;
  /** Leaves meet at a point. `blacks` has bit NW, NE, SW or SE set where that pixel beside the point is black. */
  corner(blacks: number, northWest: number, northEast: number, southWest: number, southEast: number): void;
}

export const ALL_FOUR = 0b1111;
export const FALLING_DIAGONAL = (1 << NW) | (1 << SE);
export const RISING_DIAGONAL = (1 << NE) | (1 << SW);

/** The pixels along a side of a leaf, from the north or the west. Those of a block repeat every 32. */
export function borderOf({ rows, columns }: PackedTree, leaf: number, side: Side): number {
  if (side === NORTH || side === SOUTH) return rowOf(rows, leaf, side === NORTH ? 0 : TILE_SIZE - 1);
  return kindOf(leaf) === TILE ? columns[2 * indexOf(leaf) + (side === EAST ? 1 : 0)] : -kindOf(leaf) | 0;
}

export function walkSeams(tree: PackedTree, visitor: SeamVisitor): void {
  walkInside(tree, visitor, tree.root, rootSize(tree));
}

function walkInside(tree: PackedTree, visitor: SeamVisitor, node: number, size: number): void {
  if (kindOf(node) !== GRAY) return;
  const half = size >> 1;
  const northWest = quadrantOf(tree.children, node, NW);
  const northEast = quadrantOf(tree.children, node, NE);
  const southWest = quadrantOf(tree.children, node, SW);
  const southEast = quadrantOf(tree.children, node, SE);
  if (half > TILE_SIZE) {
    walkInside(tree, visitor, northWest, half);
    walkInside(tree, visitor, northEast, half);
    walkInside(tree, visitor, southWest, half);
    walkInside(tree, visitor, southEast, half);
  }
  walkBetween(tree, visitor, northWest, northEast, EAST, half);
  walkBetween(tree, visitor, southWest, southEast, EAST, half);
  walkBetween(tree, visitor, northWest, southWest, SOUTH, half);
  walkBetween(tree, visitor, northEast, southEast, SOUTH, half);
  visitCorner(tree, visitor, northWest, northEast, southWest, southEast);
}

/**
 * With `side` EAST, and likewise turned for SOUTH:
 *
 *   first  . a | c .  second      a meets c, b meets d,
 *          . b | d .              and all four meet at a point
 */
function walkBetween(
  tree: PackedTree,
  visitor: SeamVisitor,
  first: number,
  second: number,
  side: Side,
  size: number,
): void {
  if (first === WHITE || second === WHITE) return;
  if (kindOf(first) !== GRAY && kindOf(second) !== GRAY) {
    visitor.side(first, second, side, size);
    return;
  }
  const a = quadrantOf(tree.children, first, side === EAST ? NE : SW);
  const b = quadrantOf(tree.children, first, SE);
  const c = quadrantOf(tree.children, second, NW);
  const d = quadrantOf(tree.children, second, side === EAST ? SW : NE);
  walkBetween(tree, visitor, a, c, side, size >> 1);
  walkBetween(tree, visitor, b, d, side, size >> 1);
  if (side === EAST) visitCorner(tree, visitor, a, c, b, d);
  else visitCorner(tree, visitor, a, b, c, d);
}

function leafInCorner(children: Int32Array, node: number, quadrant: number): number {
  let leaf = node;
  while (kindOf(leaf) === GRAY) leaf = quadrantOf(children, leaf, quadrant);
  return leaf;
}

/** Visits the point between four nodes, given in the order NW, NE, SW, SE. */
function visitCorner(
  { children, rows }: PackedTree,
  visitor: SeamVisitor,
  a: number,
  b: number,
  c: number,
  d: number,
): void {
  const northWest = leafInCorner(children, a, SE);
  const northEast = leafInCorner(children, b, SW);
  const southWest = leafInCorner(children, c, NE);
  const southEast = leafInCorner(children, d, NW);
  const blacks =
    ((rowOf(rows, northWest, TILE_SIZE - 1) >>> 31) << NW) |
    ((rowOf(rows, northEast, TILE_SIZE - 1) & 1) << NE) |
    ((rowOf(rows, southWest, 0) >>> 31) << SW) |
    ((rowOf(rows, southEast, 0) & 1) << SE);
  visitor.corner(blacks, northWest, northEast, southWest, southEast);
}
