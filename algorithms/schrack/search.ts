// Neighbours by Schrack's addition (Schrack 1992), looked up by binary search in the leaf list.
// O(log leaves) a query, and no table.

import {
  cellArea,
  cellCode,
  cellHolds,
  cellOf,
  equalNeighborCode,
  firstFacingPixel,
  isOutside,
  stepAlong,
} from '../core/cells.ts';
import { encode } from '../core/codes.ts';
import { assertQuery, type Handles, SIDES, SIDES_AND_CORNERS } from '../core/queries.ts';
import { type Direction, NONE, type Side } from '../core/vocabulary.ts';
import { grayHandle, type LeafList } from './leaf-list.ts';

/** The leaf from `first` to `last` that holds the pixel. It halves by masks, as a branch would fail half the time. */
function searchBetween(cells: Int32Array, pixel: number, first: number, last: number): number {
  let leaf = first;
  for (let length = last - first + 1; length > 1; ) {
    const half = length >> 1;
    leaf += half & ~((pixel - cellCode(cells[leaf + half])) >> 31);
    length -= half;
  }
  return leaf;
}

/** Every leaf has a pixel, so the one sought is at most as many leaves from a known one as it is pixels. */
function searchNear(cells: Int32Array, pixel: number, known: number, knownCode: number): number {
  const reach = known + pixel - knownCode;
  return searchBetween(
    cells,
    pixel,
    Math.max(0, Math.min(known, reach)),
    Math.min(cells.length - 1, Math.max(known, reach)),
  );
}

/** The leaf that holds the pixel, or NONE outside the image. O(log leaves). */
export function leafListLocate({ level, cells }: LeafList, x: number, y: number): number {
  return (x | y) >>> level !== 0 ? NONE : searchBetween(cells, encode(x, y), 0, cells.length - 1);
}

/**
 * The smallest node at least as large as the leaf that touches its side or corner. NONE at the image's edge. O(log
 * leaves). Throws a RangeError for a handle or a direction that the tree does not have.
 */
export function schrackSearchNeighbor({ level, cells }: LeafList, leaf: number, direction: Direction): number {
  assertQuery(leaf, cells.length, direction, SIDES_AND_CORNERS);
  const cell = cells[leaf];
  const area = cellArea(cell);
  const code = equalNeighborCode(cellCode(cell), area, direction);
  if (isOutside(code, level)) return NONE;
  const found = searchNear(cells, code, leaf, cellCode(cell));
  return cellArea(cells[found]) < area ? grayHandle(code, area) : found;
}

/**
 * Writes the leaves that touch the leaf's side, from west to east or north to south, and returns their number. O(log
 * leaves) for each. Throws a RangeError for a handle or a side that the tree does not have.
 */
export function schrackSearchSideLeaves({ level, cells }: LeafList, leaf: number, side: Side, leaves: Handles): number {
  assertQuery(leaf, cells.length, side, SIDES);
  let knownCell = cells[leaf];
  const area = cellArea(knownCell);
  const code = equalNeighborCode(cellCode(knownCell), area, side);
  if (isOutside(code, level)) return 0;
  const block = cellOf(code, area);
  let known = leaf;
  let count = 0;
  for (let pixel = firstFacingPixel(block, side); cellHolds(block, pixel); ) {
    known = searchNear(cells, pixel, known, cellCode(knownCell));
    knownCell = cells[known];
    leaves[count++] = known;
    pixel = stepAlong(pixel, cellArea(knownCell), side);
  }
  return count;
}
