// Labeling, perimeter and Euler number on the roped quadtree (Hunter and Steiglitz 1979), the rival of the TLHQT in
// section II of Unnikrishnan et al. (1988). Each is O(nodes), apart from union-find.
//
// That paper expects a descent wherever a rope leads to a gray node. None is needed: the smaller leaves there have
// ropes back. So a rope serves as a thread wherever it leads to a black leaf, and the TLHQT's algorithms apply.

import { perimeterShare } from '../core/adjacency.ts';
import { type Labeling, unite } from '../core/labeling.ts';
import * as vocabulary from '../core/vocabulary.ts';
import { labelBlackLeaves } from '../pointer/labeling.ts';
import * as pointerTree from '../pointer/tree.ts';
import { markCorner } from '../tlhqt/meeting-points.ts';
import type { RopedTree } from './ropes.ts';

// V8 folds a file's own constants into the code, but reads an imported one from memory at each use.
const { EAST, NONE, NORTH, SOUTH, WEST } = vocabulary;
const { BLACK_LEAF, ROOT } = pointerTree;

/** The thread to the east or south: the rope, if it leads to a black leaf. Else NONE. */
function forwards({ children, ropes }: RopedTree, node: number, side: number): number {
  const neighbor = ropes[4 * node + side];
  return neighbor !== NONE && children[neighbor] === BLACK_LEAF ? neighbor : NONE;
}

/** The thread to the north or west, where the leaf must also be larger: no brother, and with no rope back. */
function backwards(tree: RopedTree, node: number, side: number): number {
  if (node & (side === WEST ? 1 : 2)) return NONE;
  const neighbor = forwards(tree, node, side);
  return neighbor === NONE || tree.ropes[4 * neighbor + (side ^ 2)] === node ? NONE : neighbor;
}

/** 1 for a node, and 0 for NONE. */
const counted = (node: number): number => ~node >>> 31;

function uniteByRopes(tree: RopedTree, sets: Int32Array, leaf: number): void {
  const north = backwards(tree, leaf, NORTH);
  const west = backwards(tree, leaf, WEST);
  const east = forwards(tree, leaf, EAST);
  const south = forwards(tree, leaf, SOUTH);
  if (north !== NONE) unite(sets, leaf, north);
  if (west !== NONE) unite(sets, leaf, west);
  if (east !== NONE) unite(sets, leaf, east);
  if (south !== NONE) unite(sets, leaf, south);
}

/** As `labelPointerTree`, so `paintPointerTree` paints the labels. */
export function labelRopedTree(tree: RopedTree): Labeling {
  return labelBlackLeaves(tree, uniteByRopes);
}

/** The pixel edges between black and white or the outside. */
export function ropePerimeter(tree: RopedTree): number {
  return perimeterBelow(tree, ROOT, 1, tree.level);
}

/** The share of `count` siblings and all below them. Only a traversal knows a leaf's size. */
function perimeterBelow(tree: RopedTree, first: number, count: number, scale: number): number {
  let perimeter = 0;
  for (let node = first; node < first + count; node++) {
    const child = tree.children[node];
    if (child >= 0) perimeter += perimeterBelow(tree, child, 4, scale - 1);
    else if (child === BLACK_LEAF) {
      const sides =
        (counted(backwards(tree, node, NORTH)) << NORTH) |
        (counted(forwards(tree, node, EAST)) << EAST) |
        (counted(forwards(tree, node, SOUTH)) << SOUTH) |
        (counted(backwards(tree, node, WEST)) << WEST);
      perimeter += perimeterShare(sides, scale);
    }
  }
  return perimeter;
}

function hasThread(tree: RopedTree, node: number, side: number): boolean {
  return (side === EAST || side === SOUTH ? forwards(tree, node, side) : backwards(tree, node, side)) !== NONE;
}

/** 1 if the corner between the threads on `side` and the next, to `first` and `second`, counts as a meeting point. */
function meetingAt(tree: RopedTree, marks: Uint8Array, side: number, first: number, second: number): number {
  if (hasThread(tree, first, (side + 1) & 3) || hasThread(tree, second, side)) return 1;
  return markCorner(marks, side, first, second);
}

/** The 4-connected components minus their holes, as B − E + V. */
export function ropeEuler(tree: RopedTree): number {
  const { children } = tree;
  const marks = new Uint8Array(children.length);
  let euler = 0;
  for (let node = 0; node < children.length; node++) {
    if (children[node] !== BLACK_LEAF) continue;
    const north = backwards(tree, node, NORTH);
    const east = forwards(tree, node, EAST);
    const south = forwards(tree, node, SOUTH);
    const west = backwards(tree, node, WEST);
    euler += 1 - counted(north) - counted(east) - counted(south) - counted(west);
    if (east !== NONE) {
      if (north !== NONE) euler += meetingAt(tree, marks, NORTH, north, east);
      if (south !== NONE) euler += meetingAt(tree, marks, EAST, east, south);
    }
    if (west !== NONE) {
      if (south !== NONE) euler += meetingAt(tree, marks, SOUTH, south, west);
      if (north !== NONE) euler += meetingAt(tree, marks, WEST, west, north);
    }
  }
  return euler;
}
