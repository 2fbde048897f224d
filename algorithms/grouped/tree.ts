// A quadtree stored as groups of four siblings, each with a link across each of its sides. This project's own design.
// A group takes at most 29 bytes, so a leaf takes under 10, and nothing is kept for each pixel.

import { assertHandle } from '../core/queries.ts';
import { BLACK, type Block, type Color, GRAY, NONE } from '../core/vocabulary.ts';

/**
 * A quadtree that finds a neighbour with one read. A node's handle is 4 × its group + its quadrant. Groups are in
 * breadth-first order, from the root's children. The root has a handle, 0, only in an image of one colour.
 */
export interface GroupedTree {
  readonly level: number;
  /** Handles run from 0 to one less than this. */
  readonly nodes: number;
  /** At 1 + 4 × group + side: what lies beyond that side of the group. */
  readonly links: Int32Array;
  /** By group: 16 × the group of its first gray member's children, plus a bit for each gray member. */
  readonly branches: Int32Array;
  /** By group: a bit for each black member. */
  readonly blacks: Uint8Array;
  /** By group: 65,536 y + x of the point where its members meet. The lowest set bit is a member's size. */
  readonly centres: Int32Array;
  /** Point location starts from a grid of 2^gridDepth × 2^gridDepth cells, about as many as there are groups. */
  readonly gridDepth: number;
  /** Row by row: the smallest node that covers the cell. */
  readonly grid: Int32Array;
}

/** The number of set bits in 0 to 7, two bits each. */
const BIT_COUNTS = 0b11_10_10_01_10_01_01_00;

/** A gray node's NW child, or NONE for a leaf. The groups of gray siblings follow one another. */
export function firstChild(branches: Int32Array, node: number): number {
  const branch = branches[node >> 2];
  const quadrant = node & 3;
  const elderGrays = (BIT_COUNTS >> ((branch & ((1 << quadrant) - 1)) << 1)) & 3;
  return (((branch >> 4) + elderGrays) << 2) | (((branch >> quadrant) & 1) - 1);
}

/** The smallest node with a side of at least 2^scale that holds the pixel. NONE outside the image. */
export function nodeAt(tree: GroupedTree, x: number, y: number, scale: number): number {
  const { level, branches, gridDepth, grid } = tree;
  if ((x | y) >>> level !== 0) return NONE;
  const cellScale = level - gridDepth;
  if (scale > cellScale) return descend(branches, quadrantAt(x, y, level - 1), x, y, level - 1, scale);
  return descend(branches, grid[((y >> cellScale) << gridDepth) | (x >> cellScale)], x, y, cellScale, scale);
}

function descend(branches: Int32Array, start: number, x: number, y: number, from: number, to: number): number {
  let node = start;
  for (let scale = from - 1; scale >= to; scale--) {
    const first = firstChild(branches, node);
    if (first === NONE) break;
    node = first | quadrantAt(x, y, scale);
  }
  return node;
}

function quadrantAt(x: number, y: number, scale: number): number {
  return ((x >> scale) & 1) | (((y >> scale) & 1) << 1);
}

/** The leaf that holds the pixel, or NONE outside the image. O(level) at worst; a few reads where leaves are many. */
export function groupedLocate(tree: GroupedTree, x: number, y: number): number {
  return nodeAt(tree, x, y, 0);
}

/** WHITE, BLACK or GRAY, in O(1). Throws a RangeError if `node` is not a handle of this tree. */
export function groupedColor({ nodes, branches, blacks }: GroupedTree, node: number): Color {
  assertHandle(node, nodes);
  const quadrant = node & 3;
  return (GRAY * ((branches[node >> 2] >> quadrant) & 1) + BLACK * ((blacks[node >> 2] >> quadrant) & 1)) as Color;
}

/** A node's square and colour, in O(1). Throws a RangeError if `node` is not a handle of this tree. */
export function groupedBlock(tree: GroupedTree, node: number): Block {
  const color = groupedColor(tree, node);
  const centre = tree.centres[node >> 2];
  const size = centre & -centre;
  return { x: (centre & 0xffff) - (node & 1 ? 0 : size), y: (centre >>> 16) - (node & 2 ? 0 : size), size, color };
}
