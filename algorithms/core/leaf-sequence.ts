// All leaves in code order, a byte each (after Kawaguchi and Endo 1980). Building is O(pixels).
// No position is stored: a leaf's code is the area of the leaves before it.

import type { Bitmap } from './bitmap.ts';
import { buildPyramid, type Pyramid, pyramidColor } from './pyramid.ts';
import { GRAY } from './vocabulary.ts';

/** All leaves of a square, black and white, in code order. A leaf takes one byte. */
export interface LeafSequence {
  readonly level: number;
  /** 2 × scale + colour. */
  readonly leaves: Uint8Array;
}

/**
 * Lists all leaves of a power-of-two square, for the algorithms of Samet and Tamminen.
 * O(pixels). Throws a RangeError for any other shape, and a TypeError for pixels that are not bytes.
 */
export function buildLeafSequence(bitmap: Bitmap): LeafSequence {
  const pyramid = buildPyramid(bitmap);
  const leaves = new Uint8Array(3 * pyramid.grayCount + 1);
  const color = pyramidColor(pyramid, 0, 0, 0);
  if (color === GRAY) appendChildren(leaves, 0, pyramid, 1, 0);
  else leaves[0] = 2 * pyramid.level + color;
  return { level: pyramid.level, leaves };
}

/** `corner` is the index of the NW child in the pyramid's layer at `depth`. Returns the new number of leaves. */
function appendChildren(leaves: Uint8Array, count: number, pyramid: Pyramid, depth: number, corner: number): number {
  const layer = pyramid.layers[depth];
  const side = 1 << depth;
  const scale = pyramid.level - depth;
  let end = count;
  for (let quadrant = 0; quadrant < 4; quadrant++) {
    const cell = corner + (quadrant & 1) + (quadrant >> 1) * side;
    const color = layer[cell];
    if (scale === 0) leaves[end++] = (color + 255) >> 8;
    else if (color !== GRAY) leaves[end++] = 2 * scale + color;
    else end = appendChildren(leaves, end, pyramid, depth + 1, 4 * cell - 2 * (cell & (side - 1)));
  }
  return end;
}

/** B, in O(leaves). */
export function countBlackLeaves({ leaves }: LeafSequence): number {
  let count = 0;
  for (let leaf = 0; leaf < leaves.length; leaf++) count += leaves[leaf] & 1;
  return count;
}
