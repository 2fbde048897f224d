// Neighbours by Schrack's addition (Schrack 1992; Aizawa et al. 2008, section II), looked up in a table of codes.
// A query probes once for each level by which the neighbour is larger, so O(level) at worst. A pixel takes 4 bytes.

import type { Bitmap } from '../core/bitmap.ts';
import {
  cellArea,
  cellCode,
  cellHolds,
  equalNeighborCode,
  firstFacingPixel,
  isOutside,
  stepAlong,
} from '../core/cells.ts';
import { encode } from '../core/codes.ts';
import { assertQuery, type Handles, SIDES, SIDES_AND_CORNERS } from '../core/queries.ts';
import { type Direction, NONE, type Side } from '../core/vocabulary.ts';
import { buildLeafList, grayCell, grayHandle, isGrayHandle, type LeafList } from './leaf-list.ts';

/** A leaf list that finds the leaf with a given location code in one step. */
export interface LeafTable extends LeafList {
  /** By location code: the leaf's index plus one, or 0 where no leaf starts, so that a new table needs no filling. */
  readonly slots: Int32Array;
}

/**
 * Builds the list and the table of a power-of-two square, in O(pixels), 5 bytes a leaf and 4 a pixel. Throws a
 * RangeError for any other shape.
 */
export function buildLeafTable(bitmap: Bitmap): LeafTable {
  return leafTableOf(buildLeafList(bitmap));
}

export function allocateSlots(level: number): Int32Array {
  return new Int32Array(1 << (2 * level));
}

export function leafTableOf({ level, cells, colors }: LeafList): LeafTable {
  const slots = allocateSlots(level);
  for (let leaf = 0; leaf < cells.length; leaf++) slots[cellCode(cells[leaf])] = leaf + 1;
  return { level, cells, colors, slots };
}

/** The code of the nearest ancestor that starts elsewhere. Those between would only probe the same slot again. */
function dropLowestDigit(code: number): number {
  return code & (-4 << ((31 - Math.clz32(code & -code)) & 30));
}

/** The leaf that holds the pixel: no other leaf starts inside it, so it is the first that the probes meet. */
function probeUpwards(slots: Int32Array, pixel: number): number {
  for (let code = pixel; ; code = dropLowestDigit(code)) {
    const slot = slots[code];
    if (slot !== 0) return slot - 1;
  }
}

/** The leaf that holds the pixel, or NONE outside the image. O(level) at worst. */
export function leafTableLocate({ level, slots }: LeafTable, x: number, y: number): number {
  return (x | y) >>> level !== 0 ? NONE : probeUpwards(slots, encode(x, y));
}

/**
 * The smallest node at least as large as the leaf that touches its side or corner. NONE at the image's edge. One probe
 * for each level by which it is larger, at most. Throws a RangeError for a handle or a direction that the tree does not
 * have.
 */
export function schrackNeighbor({ level, cells, slots }: LeafTable, leaf: number, direction: Direction): number {
  assertQuery(leaf, cells.length, direction, SIDES_AND_CORNERS);
  const cell = cells[leaf];
  const area = cellArea(cell);
  const code = equalNeighborCode(cellCode(cell), area, direction);
  if (isOutside(code, level)) return NONE;
  const found = slots[code] - 1;
  if (found < 0) return probeUpwards(slots, dropLowestDigit(code));
  return cellArea(cells[found]) < area ? grayHandle(code, area) : found;
}

/**
 * Writes the leaves that touch the leaf's side, from west to east or north to south, and returns their number. O(level)
 * for each at worst. Throws a RangeError for a handle or a side that the tree does not have.
 */
export function schrackSideLeaves(table: LeafTable, leaf: number, side: Side, leaves: Handles): number {
  assertQuery(leaf, table.cells.length, side, SIDES);
  return facingTableLeaves(table, schrackNeighbor(table, leaf, side), side, leaves);
}

/** The leaves of a neighbour found on `side` that face the leaf from which it was found. */
export function facingTableLeaves({ cells, slots }: LeafTable, neighbor: number, side: Side, leaves: Handles): number {
  if (neighbor === NONE) return 0;
  if (!isGrayHandle(neighbor)) {
    leaves[0] = neighbor;
    return 1;
  }
  const cell = grayCell(neighbor);
  let count = 0;
  for (let pixel = firstFacingPixel(cell, side); cellHolds(cell, pixel); ) {
    const leaf = probeUpwards(slots, pixel);
    leaves[count++] = leaf;
    pixel = stepAlong(pixel, cellArea(cells[leaf]), side);
  }
  return count;
}
