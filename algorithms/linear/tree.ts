// The linear quadtree (Gargantini 1982): the black leaves in one array, sorted by code.
// Building is O(pixels). A black leaf takes 5 bytes.

import type { Bitmap } from '../core/bitmap.ts';
import type { Labeling } from '../core/labeling.ts';
import { buildLeafSequence, countBlackLeaves } from '../core/leaf-sequence.ts';
import { clearLabelImage, paintBlock, pixelOfCode } from '../core/paint-block.ts';

/** The black leaves of a square, sorted by code. A node is an index into both arrays. */
export interface LinearQuadtree {
  readonly level: number;
  /** The code of each black leaf's top left pixel, ascending. */
  readonly codes: Int32Array;
  /** The number of Gargantini's X digits: the leaf's side is 2^scale. */
  readonly scales: Uint8Array;
}

/**
 * Builds the linear quadtree of a power-of-two square.
 * O(pixels). Throws a RangeError for any other shape, and a TypeError for pixels that are not bytes.
 */
export function buildLinearQuadtree(bitmap: Bitmap): LinearQuadtree {
  const sequence = buildLeafSequence(bitmap);
  const { level, leaves } = sequence;
  const count = countBlackLeaves(sequence);
  const codes = new Int32Array(count);
  const scales = new Uint8Array(count);
  // A white leaf is written too and then overwritten, which is cheaper than a branch on its colour.
  for (let leaf = 0, node = 0, code = 0; node < count; leaf++) {
    const scale = leaves[leaf] >> 1;
    codes[node] = code;
    scales[node] = scale;
    node += leaves[leaf] & 1;
    code += 1 << (2 * scale);
  }
  return { level, codes, scales };
}

/**
 * Writes the labels of `labelLinear` into an image of the tree's size, with 0 for white, and returns it.
 * O(pixels). Throws if `image` has another length, or a type that cannot hold the labels.
 */
export function paintLinear(
  { level, codes, scales }: LinearQuadtree,
  { labels, count }: Labeling,
  image: Int32Array = new Int32Array(4 ** level),
): Int32Array {
  clearLabelImage(image, level, count);
  for (let node = 0; node < codes.length; node++) {
    paintBlock(image, 1 << level, pixelOfCode(codes[node], level), 1 << scales[node], labels[node]);
  }
  return image;
}
