// The leaves of the classic quadtree, which divides down to pixels, read off a packed one. They cover the image
// padded with white to a power-of-two square. Counting is O(nodes + 32 × tiles), and visiting O(leaves) on top.

import { BLACK, WHITE } from '../core/vocabulary.ts';
import { countBits, lowBits } from './bits.ts';
import { firstRowOf, forEachNode, kindOf, type PackedTree, TILE, TILE_SIZE } from './tree.ts';

type LeafColor = typeof WHITE | typeof BLACK;

/** The west columns of the aligned blocks of side 2, 4, 8, 16 and 32. */
const BLOCK_COLUMNS = [0x55555555, 0x11111111, 0x01010101, 0x00010001, 0x00000001];

/**
 * Marks the uniform blocks of one colour in a tile, or in its top left `side` pixels. Row r of the blocks of side s is
 * `marks[32 / s + r]`, with a bit at each such block's west column.
 */
function markUniform(rows: Int32Array, top: number, side: number, color: LeafColor, marks: Int32Array): void {
  const inside = lowBits(side);
  for (let row = 0; row < TILE_SIZE; row++) {
    marks[TILE_SIZE + row] = row < side ? (rows[top + row] ^ (color - 1)) & inside : 0;
  }
  for (let scale = 0, count = TILE_SIZE >> 1; count > 0; scale++, count >>= 1) {
    const westColumns = BLOCK_COLUMNS[scale];
    for (let row = count; row < 2 * count; row++) {
      const both = marks[2 * row] & marks[2 * row + 1];
      marks[row] = both & (both >>> (1 << scale)) & westColumns;
    }
  }
}

/** Every uniform block above a pixel replaces four leaves by one. */
function countMarkedLeaves(marks: Int32Array): number {
  let leaves = 0;
  for (let row = 1; row < TILE_SIZE; row++) leaves -= 3 * countBits(marks[row]);
  for (let row = TILE_SIZE; row < 2 * TILE_SIZE; row++) leaves += countBits(marks[row]);
  return leaves;
}

/** Counts by colour the leaves that `forEachPackedLeaf` visits. O(nodes + 32 × tiles). */
export function packedLeafCounts(tree: PackedTree): { blackLeaves: number; whiteLeaves: number } {
  const counts = [0, 0];
  const marks = new Int32Array(2 * TILE_SIZE);
  forEachNode(tree, (leaf) => {
    if (kindOf(leaf) !== TILE) {
      counts[kindOf(leaf)]++;
      return;
    }
    for (const color of [WHITE, BLACK] as const) {
      markUniform(tree.rows, firstRowOf(leaf), 1 << tree.level, color, marks);
      counts[color] += countMarkedLeaves(marks);
    }
  });
  return { blackLeaves: counts[BLACK], whiteLeaves: counts[WHITE] };
}

/**
 * Visits the leaves of the classic quadtree of the image, padded with white to a power-of-two square, in the order NW,
 * NE, SW, SE. O(32 × tiles + leaves).
 */
export function forEachPackedLeaf(
  tree: PackedTree,
  visit: (x: number, y: number, size: number, color: LeafColor) => void,
): void {
  const side = 1 << tree.level;
  const whites = new Int32Array(2 * TILE_SIZE);
  const blacks = new Int32Array(2 * TILE_SIZE);
  const divide = (x: number, y: number, size: number): void => {
    const row = (TILE_SIZE + (y % TILE_SIZE)) / size;
    const column = 1 << (x % TILE_SIZE);
    if (blacks[row] & column) visit(x, y, size, BLACK);
    else if (whites[row] & column) visit(x, y, size, WHITE);
    else {
      const half = size >> 1;
      for (let quadrant = 0; quadrant < 4; quadrant++)
        divide(x + (quadrant & 1) * half, y + (quadrant >> 1) * half, half);
    }
  };
  forEachNode(tree, (leaf, x, y, size) => {
    if (kindOf(leaf) !== TILE) {
      visit(x, y, Math.min(size, side), kindOf(leaf) as LeafColor);
      return;
    }
    markUniform(tree.rows, firstRowOf(leaf), side, WHITE, whites);
    markUniform(tree.rows, firstRowOf(leaf), side, BLACK, blacks);
    divide(x, y, Math.min(size, side));
  });
}
