// The quadtree with location codes and level differences (Aizawa et al. 2008, section III, Fig. 6).
// O(nodes) once the colour of every block is known, which takes O(pixels). A leaf takes 9 bytes and a pixel 4.

import type { Bitmap } from '../core/bitmap.ts';
import { cellArea, cellCode, cellOf, equalNeighborCode } from '../core/cells.ts';
import { codeX, codeY } from '../core/codes.ts';
import { buildPyramid, type Pyramid, pyramidColor } from '../core/pyramid.ts';
import { axesOf, outerQuadrantOf } from '../core/quadrants.ts';
import { EAST, GRAY, NE, NORTH, SE, type Side, SOUTH, SW, WEST } from '../core/vocabulary.ts';
import { allocateLeafList } from '../schrack/leaf-list.ts';
import { allocateSlots, type LeafTable } from '../schrack/leaf-table.ts';

/** The paper's #: the side lies on the image's edge. */
export const NO_NEIGHBOR = 2;

/** A leaf table, so `leafTableLocate`, `leafListBlock` and `schrackNeighbor` (for corners) work on it too. */
export interface Qtlcld extends LeafTable {
  /** At 4 × leaf + side: −k if the neighbour is k levels larger, 0 if equal, 1 if subdivided, 2 at the image's edge. */
  readonly differences: Int8Array;
}

/**
 * Builds the QTLCLD of a power-of-two square, in O(pixels), 9 bytes a leaf and 4 a pixel. Throws a RangeError for any
 * other shape.
 */
export function buildQtlcld(bitmap: Bitmap): Qtlcld {
  return qtlcldOf(buildPyramid(bitmap));
}

export function qtlcldOf(pyramid: Pyramid): Qtlcld {
  return expand(pyramid, allocateSlots(pyramid.level), ownPlace);
}

/** Where a location code has its slot. The paper leaves that open, and hashed.ts makes another choice. */
type Place = (code: number) => number;

const ownPlace: Place = (code) => code;

/** Fig. 6. The queue is first in, first out: its cases hold only while no neighbour is two levels smaller. */
export function expand(pyramid: Pyramid, slots: Int32Array, place: Place): Qtlcld {
  const tree = allocateQtlcld(pyramid, slots);
  const { level, cells, colors } = tree;
  cells[0] = cellOf(0, 1 << (2 * level));
  colors[0] = pyramidColor(pyramid, 0, 0, 0);
  slots[place(0)] = 1;
  tree.differences.fill(NO_NEIGHBOR, 0, 4);

  // The root's record, 0, is already at the head of the queue.
  const queue = new Int32Array(pyramid.grayCount);
  for (let head = 0, tail = 1; head < queue.length; head++) {
    const gray = queue[head];
    const cell = cells[gray];
    const code = cellCode(cell);
    const area = cellArea(cell) >> 2;
    const depth = level - ((31 - Math.clz32(area)) >> 1);
    const column = codeX(code) >> (level - depth);
    const row = codeY(code) >> (level - depth);
    // The first child has its parent's code and takes over its record. The others follow the last record in use.
    const last = 3 * head;
    divideDifferences(tree, place, gray, last, cell);
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const child = quadrant === 0 ? gray : last + quadrant;
      const color = pyramidColor(pyramid, depth, column + (quadrant & 1), row + (quadrant >> 1));
      cells[child] = cellOf(code + quadrant * area, area);
      colors[child] = color;
      slots[place(code + quadrant * area)] = child + 1;
      if (color === GRAY) queue[tail++] = child;
    }
  }
  return inCodeOrder(tree, allocateQtlcld(pyramid, slots), place);
}

function allocateQtlcld(pyramid: Pyramid, slots: Int32Array): Qtlcld {
  const { level, cells, colors } = allocateLeafList(pyramid);
  return { level, cells, colors, slots, differences: new Int8Array(4 * cells.length) };
}

/** Fig. 7: a child inherits its two outer differences, and its brothers are its equals. */
function divideDifferences(tree: Qtlcld, place: Place, gray: number, last: number, cell: number): void {
  const north = divideSide(tree, place, gray, cell, NORTH);
  const east = divideSide(tree, place, gray, cell, EAST);
  const south = divideSide(tree, place, gray, cell, SOUTH);
  const west = divideSide(tree, place, gray, cell, WEST);
  // New records start at 0, so only the reused one needs its inner sides cleared.
  const { differences } = tree;
  differences[4 * gray + EAST] = differences[4 * gray + SOUTH] = 0;
  differences[4 * gray + NORTH] = differences[4 * (last + NE) + NORTH] = north;
  differences[4 * gray + WEST] = differences[4 * (last + SW) + WEST] = west;
  differences[4 * (last + NE) + EAST] = differences[4 * (last + SE) + EAST] = east;
  differences[4 * (last + SW) + SOUTH] = differences[4 * (last + SE) + SOUTH] = south;
}

/**
 * Both loops of Fig. 6 for one side of the node G that is being divided. Returns its children's difference there.
 * Each number is a node's difference towards the line between G and its neighbour, before and after:
 *
 *      an equal neighbour (0)                 one that is already divided (+1)
 *     ┌─────┬─────┐   ┌──┬──┬─────┐          ┌─────┬──┬──┐   ┌──┬──┬──┬──┐
 *     │     │     │   │  │−1│     │          │     │−1│  │   │  │ 0│0 │  │
 *     │ G  0│0    │ → ├──┼──┤+1   │          │ G +1├──┼──┤ → ├──┼──┼──┼──┤
 *     │     │     │   │  │−1│     │          │     │−1│  │   │  │ 0│0 │  │
 *     └─────┴─────┘   └──┴──┴─────┘          └─────┴──┴──┘   └──┴──┴──┴──┘
 *
 * A larger neighbour (−k) is not touched: its +1 already says "subdivided", however deep.
 */
function divideSide({ differences, slots }: Qtlcld, place: Place, gray: number, cell: number, side: Side): number {
  const difference = differences[4 * gray + side];
  if (difference === NO_NEIGHBOR) return NO_NEIGHBOR;
  if (difference >= 0) {
    const area = cellArea(cell);
    const code = equalNeighborCode(cellCode(cell), area, side);
    const opposite = side ^ 2;
    if (difference === 0) differences[4 * (slots[place(code)] - 1) + opposite]++;
    else {
      // The neighbour is already divided, and its two facing children now get equals.
      const facing = code + outerQuadrantOf(opposite as Side) * (area >> 2);
      differences[4 * (slots[place(facing)] - 1) + opposite]++;
      differences[4 * (slots[place(facing + (axesOf(side) ^ 3) * (area >> 2))] - 1) + opposite]++;
    }
  }
  return difference - 1;
}

/** Each leaf ends where the next begins, so the table lists them in order without a sort. */
function inCodeOrder(source: Qtlcld, target: Qtlcld, place: Place): Qtlcld {
  const { cells, colors, slots } = target;
  const sourceSides = new Int32Array(source.differences.buffer);
  const targetSides = new Int32Array(target.differences.buffer);
  for (let leaf = 0, code = 0; leaf < cells.length; leaf++) {
    const slot = place(code);
    const record = slots[slot] - 1;
    const cell = source.cells[record];
    cells[leaf] = cell;
    colors[leaf] = source.colors[record];
    targetSides[leaf] = sourceSides[record];
    slots[slot] = leaf + 1;
    code += cellArea(cell);
  }
  return target;
}
