// The linear hierarchical quadtree (Unnikrishnan, Shankar and Venkatesh 1988, section II): the black leaves in a
// sorted array for each size. A black leaf takes 4 bytes.

import type { Labeling } from '../core/labeling.ts';
import { clearLabelImage, paintBlock, pixelOfCode } from '../core/paint-block.ts';

/** The black leaves of a square, sorted by size and then by code. A node is an index into `codes`. */
export interface Lhqt {
  readonly level: number;
  /** The nodes of side 2^scale are `starts[scale]` to `starts[scale + 1] - 1`. */
  readonly starts: Int32Array;
  /** The paper's LHQCs: `level - scale` quaternary digits each, ascending within a scale. */
  readonly codes: Int32Array;
  /** The paper's S1: the most blocks that were in RASQUAD's lists at one time. */
  readonly peakListLength: number;
}

/**
 * Writes the labels of `labelLhqt` or `labelTlhqt` into an image of the tree's size, with 0 for white, and returns it.
 * O(pixels). Throws if `image` has another length, or a type that cannot hold the labels.
 */
export function paintLhqt(
  { level, starts, codes }: Lhqt,
  { labels, count }: Labeling,
  image: Int32Array = new Int32Array(4 ** level),
): Int32Array {
  clearLabelImage(image, level, count);
  for (let scale = 0; scale <= level; scale++) {
    for (let node = starts[scale], end = starts[scale + 1]; node < end; node++) {
      paintBlock(image, 1 << level, pixelOfCode(codes[node] << (2 * scale), level), 1 << scale, labels[node]);
    }
  }
  return image;
}
