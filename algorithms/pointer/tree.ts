// The pointer-based region quadtree (Klinger and Dyer 1976; Samet 1982, section 2).
// Building is O(pixels) and point location O(level). A node takes 8 bytes.

import { type Bitmap, createBitmap } from '../core/bitmap.ts';
import { buildPyramid, type Pyramid, pyramidColor } from '../core/pyramid.ts';
import { assertHandle } from '../core/queries.ts';
import { BLACK, type Block, type Color, GRAY, NONE, WHITE } from '../core/vocabulary.ts';

/**
 * Nodes are integer handles. Siblings sit together from a multiple of four, so `node & 3` is a node's quadrant and
 * one link reaches all four children. The root is node 0, and handles 1 to 3 are unused white leaves.
 */
export interface PointerTree {
  readonly level: number;
  /** A gray node's first child, or `~color` for a leaf. */
  readonly children: Int32Array;
  /** NONE for the root. */
  readonly parents: Int32Array;
}

export const ROOT = 0;
export const WHITE_LEAF = ~WHITE;
export const BLACK_LEAF = ~BLACK;

/** Room for a tree with the given number of gray nodes. It starts as one white leaf. */
export function allocatePointerTree(level: number, grayCount: number): PointerTree {
  const children = new Int32Array(4 * grayCount + 4).fill(WHITE_LEAF, 0, 4);
  const parents = new Int32Array(4 * grayCount + 4).fill(NONE, 0, 4);
  return { level, children, parents };
}

/**
 * Builds the tree of a power-of-two square, in O(pixels) and 8 bytes a node. Sibling groups are numbered in preorder,
 * so equal images give equal arrays. Throws a RangeError for any other shape.
 */
export function buildPointerTree(bitmap: Bitmap): PointerTree {
  const pyramid = buildPyramid(bitmap);
  const tree = allocatePointerTree(pyramid.level, pyramid.grayCount);
  const color = pyramidColor(pyramid, 0, 0, 0);
  if (color === GRAY) subdivide(tree, pyramid, ROOT, 4, 1, 0);
  else tree.children[ROOT] = ~color;
  return tree;
}

/** `corner` is the index of the node's NW child in the pyramid's layer at `depth`. Returns the next free handle. */
function subdivide(
  tree: PointerTree,
  pyramid: Pyramid,
  node: number,
  first: number,
  depth: number,
  corner: number,
): number {
  const { children, parents, level } = tree;
  const layer = pyramid.layers[depth];
  const side = 1 << depth;
  children[node] = first;
  let free = first + 4;
  for (let quadrant = 0; quadrant < 4; quadrant++) {
    const cell = corner + (quadrant & 1) + (quadrant >> 1) * side;
    const color = layer[cell];
    parents[first + quadrant] = node;
    if (depth === level) children[first + quadrant] = ~((color + 255) >> 8);
    else if (color !== GRAY) children[first + quadrant] = ~color;
    else free = subdivide(tree, pyramid, first + quadrant, free, depth + 1, 4 * cell - 2 * (cell & (side - 1)));
  }
  return free;
}

/** WHITE, BLACK or GRAY, in O(1). Throws a RangeError if `node` is not a handle of this tree. */
export function pointerColor(tree: PointerTree, node: number): Color {
  assertHandle(node, tree.children.length);
  const child = tree.children[node];
  return child < 0 ? (~child as Color) : GRAY;
}

/** The leaf that holds the pixel, or NONE outside the image. O(level). */
export function pointerLocate(tree: PointerTree, x: number, y: number): number {
  const { children, level } = tree;
  if ((x | y) >>> level !== 0) return NONE;
  let node = ROOT;
  for (let scale = level - 1, child = children[ROOT]; child >= 0; scale--, child = children[node]) {
    node = child + ((x >> scale) & 1) + (((y >> scale) & 1) << 1);
  }
  return node;
}

/** A node's square and colour, in O(level). Throws a RangeError if `node` is not a handle of this tree. */
export function pointerBlock(tree: PointerTree, node: number): Block {
  const color = pointerColor(tree, node);
  let column = 0;
  let row = 0;
  let depth = 0;
  for (let current = node; current > ROOT; current = tree.parents[current], depth++) {
    column |= (current & 1) << depth;
    row |= ((current >> 1) & 1) << depth;
  }
  const scale = tree.level - depth;
  return { x: column << scale, y: row << scale, size: 1 << scale, color };
}

/** Visits the leaves in code order: NW, NE, SW, SE. Each comes with its top left pixel and its side. O(nodes). */
export function forEachPointerLeaf(
  tree: PointerTree,
  visit: (leaf: number, x: number, y: number, size: number) => void,
): void {
  const { children } = tree;
  const descend = (node: number, x: number, y: number, size: number): void => {
    const first = children[node];
    if (first < 0) {
      visit(node, x, y, size);
      return;
    }
    const half = size >> 1;
    descend(first, x, y, half);
    descend(first + 1, x + half, y, half);
    descend(first + 2, x, y + half, half);
    descend(first + 3, x + half, y + half, half);
  };
  descend(ROOT, 0, 0, 1 << tree.level);
}

/** Paints the tree into a new bitmap of 0s and 1s, in O(pixels). */
export function pointerTreeToBitmap(tree: PointerTree): Bitmap {
  const bitmap = createBitmap(1 << tree.level);
  const { pixels, width } = bitmap;
  forEachPointerLeaf(tree, (leaf, x, y, size) => {
    if (tree.children[leaf] !== BLACK_LEAF) return;
    if (size === 1) pixels[y * width + x] = 1;
    else for (let row = y; row < y + size; row++) pixels.fill(1, row * width + x, row * width + x + size);
  });
  return bitmap;
}
