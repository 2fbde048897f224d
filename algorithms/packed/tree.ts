// The packed quadtree, this project's own: a region quadtree that stops dividing at 32×32 pixels and keeps a mixed
// block of that size as 32 words, one bit a pixel. A uniform block of any size takes 4 bytes, and a tile 140.

import { enclosingLevel } from '../core/bitmap.ts';
import { shown } from '../core/shown.ts';
import { BLACK, GRAY, WHITE } from '../core/vocabulary.ts';

export const TILE_SCALE = 5;
export const TILE_SIZE = 32;

/** The longest side of a packed quadtree. Its 2^29 rows of tiles can still be numbered in 32 bits; its pixels cannot. */
export const MAX_PACKED_SIDE = 131072;

/** The fourth kind of node, after WHITE, BLACK and GRAY: a mixed block of 32×32 pixels. */
export const TILE = 3;

/**
 * A region quadtree that keeps each mixed block of 32×32 pixels, a tile, as bits. Its sides are 1 to 131072 pixels.
 * A node is a number, `index << 2 | kind`. Each kind is numbered in the order NW, NE, SW, SE, children before their
 * parent, so equal images give equal trees. The tree is white beyond the image's width and height.
 */
export interface PackedTree {
  readonly width: number;
  readonly height: number;
  /** The level of the smallest power-of-two square that holds the image. */
  readonly level: number;
  readonly root: number;
  /** Four nodes for each gray node. */
  readonly children: Int32Array;
  /** 32 rows for each tile, with the westmost pixel in the lowest bit. */
  readonly rows: Int32Array;
  /** Each tile's west and east column, with the top pixel in the lowest bit, so that all four sides are words. */
  readonly columns: Int32Array;
  /** The number of black nodes. */
  readonly blocks: number;
}

export function kindOf(node: number): number {
  return node & 3;
}

export function indexOf(node: number): number {
  return node >> 2;
}

export function nodeOf(kind: number, index: number): number {
  return (index << 2) | kind;
}

/** Where a tile's rows start. */
export function firstRowOf(tile: number): number {
  return indexOf(tile) << TILE_SCALE;
}

/** A gray node's child. A leaf stands for each of its own quadrants. */
export function quadrantOf(children: Int32Array, node: number, quadrant: number): number {
  return kindOf(node) === GRAY ? children[node - GRAY + quadrant] : node;
}

/** One of the top 32 rows of a leaf. */
export function rowOf(rows: Int32Array, leaf: number, row: number): number {
  return kindOf(leaf) === TILE ? rows[firstRowOf(leaf) + row] : -kindOf(leaf) | 0;
}

/** The side of the root, which is never smaller than a tile. */
export function rootSize({ width, height }: Pick<PackedTree, 'width' | 'height'>): number {
  return Math.max(1 << enclosingLevel(width, height), TILE_SIZE);
}

export function tilesAcross(pixels: number): number {
  return (pixels + TILE_SIZE - 1) >> TILE_SCALE;
}

/** The leaf that holds a pixel of the image. */
export function leafAt(tree: PackedTree, x: number, y: number): number {
  const { children, width, height } = tree;
  if (!(Number.isInteger(x) && Number.isInteger(y) && x >= 0 && y >= 0 && x < width && y < height)) {
    refusePoint(tree, x, y);
  }
  let node = tree.root;
  for (let scale = tree.level - 1; kindOf(node) === GRAY; scale--) {
    node = quadrantOf(children, node, ((x >> scale) & 1) | (((y >> scale) & 1) << 1));
  }
  return node;
}

// Apart from the check, so that the check is small enough to be inlined.
function refusePoint({ width, height }: PackedTree, x: number, y: number): never {
  throw new RangeError(`(${shown(x)}, ${shown(y)}) is not a pixel of the ${width}×${height} image`);
}

/** The colour of a pixel. O(level). Throws a RangeError for a point that is no pixel of the image. */
export function packedPixel(tree: PackedTree, x: number, y: number): typeof WHITE | typeof BLACK {
  return (rowOf(tree.rows, leafAt(tree, x, y), y & 31) >>> (x & 31)) & 1 ? BLACK : WHITE;
}

/** Visits the white blocks, black blocks and tiles in the order NW, NE, SW, SE. */
export function forEachNode(tree: PackedTree, visit: (leaf: number, x: number, y: number, size: number) => void): void {
  const descend = (node: number, x: number, y: number, size: number): void => {
    if (kindOf(node) !== GRAY) {
      visit(node, x, y, size);
      return;
    }
    const half = size >> 1;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      descend(quadrantOf(tree.children, node, quadrant), x + (quadrant & 1) * half, y + (quadrant >> 1) * half, half);
    }
  };
  descend(tree.root, 0, 0, rootSize(tree));
}

/** Fills `leaves` with the leaf under each 32 pixels of row `y`. They hold for its whole band of 32 rows. */
export function findBandLeaves(
  tree: Pick<PackedTree, 'width' | 'height' | 'root' | 'children'>,
  y: number,
  leaves: Int32Array,
): void {
  const descend = (node: number, column: number, span: number): void => {
    if (column >= leaves.length) return;
    if (span === 1) leaves[column] = node;
    else if (kindOf(node) !== GRAY) leaves.fill(node, column, column + span);
    else {
      const half = span >> 1;
      const west = (y >> TILE_SCALE) & half ? 2 : 0;
      descend(quadrantOf(tree.children, node, west), column, half);
      descend(quadrantOf(tree.children, node, west + 1), column + half, half);
    }
  };
  descend(tree.root, 0, rootSize(tree) >> TILE_SCALE);
}
