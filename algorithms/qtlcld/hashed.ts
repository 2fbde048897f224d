// The QTLCLD with a hash table of codes in place of a slot for each pixel: the other way to meet Theorem 3, though
// only on average. Building is then O(nodes) in memory too. A leaf takes 25 to 41 bytes, and a pixel none.

import { cellArea, cellCode, equalNeighborCode } from '../core/cells.ts';
import type { Pyramid } from '../core/pyramid.ts';
import { assertQuery, SIDES } from '../core/queries.ts';
import { NONE, type Side } from '../core/vocabulary.ts';
import { grayHandle, type LeafList } from '../schrack/leaf-list.ts';
import { expand, NO_NEIGHBOR } from './build.ts';

export interface HashedQtlcld extends LeafList {
  readonly differences: Int8Array;
  /** Pairs of a code plus one and its leaf plus one, at most half of them in use. The length is a power of two. */
  readonly pairs: Int32Array;
}

/** The start of the pair that has the code, or of the free one where it belongs: Fibonacci hashing, linear probing. */
function findPair(pairs: Int32Array, code: number): number {
  const last = pairs.length - 2;
  for (let pair = (Math.imul(code, 0x9e3779b1) >>> Math.clz32(last)) & last; ; pair = (pair + 2) & last) {
    const key = pairs[pair];
    if (key === code + 1 || key === 0) return pair;
  }
}

export function hashedQtlcldOf(pyramid: Pyramid): HashedQtlcld {
  const pairs = new Int32Array(4 * 2 ** (32 - Math.clz32(3 * pyramid.grayCount)));
  const { level, cells, colors, differences } = expand(pyramid, pairs, (code) => {
    const pair = findPair(pairs, code);
    pairs[pair] = code + 1;
    return pair + 1;
  });
  return { level, cells, colors, differences, pairs };
}

/** Fig. 8, as in `qtlcldNeighbor` but for the look-up. */
export function hashedQtlcldNeighbor({ cells, pairs, differences }: HashedQtlcld, leaf: number, side: Side): number {
  assertQuery(leaf, cells.length, side, SIDES);
  const difference = differences[4 * leaf + side];
  if (difference === NO_NEIGHBOR) return NONE;
  const cell = cells[leaf];
  const area = cellArea(cell) << (Math.max(0, 0 - difference) << 1);
  const code = equalNeighborCode(cellCode(cell) & -area, area, side);
  return difference > 0 ? grayHandle(code, area) : pairs[findPair(pairs, code) + 1] - 1;
}
