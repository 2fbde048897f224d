// Set operations on packed quadtrees, by descending both at once, a word at a time in
// the tiles. O(nodes + 32 × tiles) of the operands and the result.

import { BLACK, NE, NW, SE, SW, WHITE } from '../core/vocabulary.ts';
import { lowBits } from './bits.ts';
import { kindOf, type PackedTree, quadrantOf, rootSize, rowOf, TILE, TILE_SIZE } from './tree.ts';
import { kindOfRows, TreeWriter } from './writer.ts';

/** Combines 32 pixels of each operand. */
type Rule = (first: number, second: number) => number;

/** The words that a node's rows could be, as far as a rule can tell them apart: by kind WHITE, BLACK, GRAY, TILE. */
const SAMPLES_OF_FIRST = [0, -1, 0x33333333, 0x33333333];
const SAMPLES_OF_SECOND = [0, -1, 0x55555555, 0x55555555];

function combine(first: PackedTree, second: PackedTree, rule: Rule): PackedTree {
  const { width, height } = first;
  if (second.width !== width || second.height !== height) {
    throw new RangeError(`the images must be of one size, not ${width}×${height} and ${second.width}×${second.height}`);
  }
  const writer = new TreeWriter(0);
  const rows = new Int32Array(TILE_SIZE);
  const writeTile = (a: number, b: number, x: number, y: number): number => {
    const inside = lowBits(width - x);
    for (let row = 0; row < TILE_SIZE; row++) {
      rows[row] = y + row < height ? rule(rowOf(first.rows, a, row), rowOf(second.rows, b, row)) & inside : 0;
    }
    const kind = kindOfRows(rows, 0);
    return kind === TILE ? writer.tile(rows, 0) : writer.uniform(kind);
  };
  const write = (a: number, b: number, x: number, y: number, size: number): number => {
    const outcome = rule(SAMPLES_OF_FIRST[kindOf(a)], SAMPLES_OF_SECOND[kindOf(b)]);
    if (outcome === 0 || x >= width || y >= height) return WHITE;
    if (outcome === -1 && x + size <= width && y + size <= height) return writer.uniform(BLACK);
    if (size === TILE_SIZE) return writeTile(a, b, x, y);
    const half = size >> 1;
    const child = (quadrant: number): number =>
      write(
        quadrantOf(first.children, a, quadrant),
        quadrantOf(second.children, b, quadrant),
        x + (quadrant & 1) * half,
        y + (quadrant >> 1) * half,
        half,
      );
    return writer.parent(child(NW), child(NE), child(SW), child(SE));
  };
  return writer.finish(width, height, write(first.root, second.root, 0, 0, rootSize(first)));
}

/** Swaps black and white within the image's width and height. O(nodes + 32 × tiles). */
export function packedComplement(tree: PackedTree): PackedTree {
  return combine(tree, tree, (word) => ~word);
}

/** Black where either image is. O(nodes + 32 × tiles). Throws if their sizes differ. */
export function packedUnion(first: PackedTree, second: PackedTree): PackedTree {
  return combine(first, second, (a, b) => a | b);
}

/** Black where both images are. O(nodes + 32 × tiles). Throws if their sizes differ. */
export function packedIntersection(first: PackedTree, second: PackedTree): PackedTree {
  return combine(first, second, (a, b) => a & b);
}

/** Black where the first image is and the second is not. O(nodes + 32 × tiles). Throws if their sizes differ. */
export function packedDifference(first: PackedTree, second: PackedTree): PackedTree {
  return combine(first, second, (a, b) => a & ~b);
}
