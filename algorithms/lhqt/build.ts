// The tuned builders of the LHQT: from raster rows, and from the pyramid that the other quadtrees are built from.

import type { Bitmap } from '../core/bitmap.ts';
import { buildLeafSequence, type LeafSequence } from '../core/leaf-sequence.ts';
import { Rasquad } from './rasquad.ts';
import { bitmapRows, streamedRows } from './rows.ts';
import type { Lhqt } from './tree.ts';

/**
 * Builds the linear hierarchical quadtree of a power-of-two square.
 * O(pixels). Throws a RangeError for any other shape, and a TypeError for pixels that are not bytes.
 */
export function buildLhqt(bitmap: Bitmap): Lhqt {
  return new Rasquad(bitmapRows(bitmap)).run();
}

/**
 * Builds the LHQT of 2^level rows of 2^level bytes, top row first, without holding the image. Each row is read once,
 * and may share its buffer with the others. O(pixels). Throws a RangeError for a wrong number or length of rows, and a
 * TypeError for a row that is not bytes.
 */
export function buildLhqtFromRows(level: number, rows: Iterable<Uint8Array>): Lhqt {
  return new Rasquad(streamedRows(level, rows)).run();
}

/** The `starts` of the leaves' LHQT. */
export function startsOf({ level, leaves }: LeafSequence): Int32Array {
  const starts = new Int32Array(level + 2);
  // Most leaves are pixels, and a sum in memory would make each wait for the one before.
  let blacks = 0;
  for (let index = 0; index < leaves.length; index++) {
    const leaf = leaves[index];
    if (leaf < 2) blacks += leaf;
    else starts[(leaf >> 1) + 1] += leaf & 1;
  }
  starts[1] = blacks;
  for (let scale = 1; scale <= level; scale++) starts[scale + 1] += starts[scale];
  return starts;
}

/** The tree of `buildLhqt`, made from the whole bitmap at once. It keeps no lists, so their peak is 0. */
export function buildLhqtFromPyramid(bitmap: Bitmap): Lhqt {
  const sequence = buildLeafSequence(bitmap);
  const { level, leaves } = sequence;
  const starts = startsOf(sequence);
  const free = starts.slice();
  const codes = new Int32Array(starts[level + 1]);
  for (let index = 0, code = 0; index < leaves.length; index++) {
    const leaf = leaves[index];
    if (leaf & 1) codes[free[leaf >> 1]++] = code >> (leaf & ~1);
    code += 1 << (leaf & ~1);
  }
  return { level, starts, codes, peakListLength: 0 };
}
