// Colours and neighbours in an MLQ (Davis and Wang, section 4.1). One binary search each, so O(log N).

import { cellArea, cellBlock, cellCode, cellHolds, cellOf, firstFacingPixel, stepAlong } from '../core/cells.ts';
import { codeX, codeY, encode } from '../core/codes.ts';
import { axesOf, outerQuadrantOf } from '../core/quadrants.ts';
import { assertQuery, type Handles, SIDES, SIDES_AND_CORNERS } from '../core/queries.ts';
import { BLACK, type Block, type Color, type Direction, GRAY, NONE, type Side, WHITE } from '../core/vocabulary.ts';
import { areaOf, type Mlq } from './mlq.ts';

// White and gray nodes have no record, so a handle carries the node itself. It fits in 31 bits up to level 14.
const handleOf = (key: number, area: number, color: Color): number => cellOf(key, area) * 4 + color;
const cellOfHandle = (node: number): number => (node * 0.25) | 0;
const colorOfHandle = (node: number): Color => (node & 3) as Color;

/** The number of keys up to `key`. It halves by masks, as a branch would fail half the time. */
function countUpTo(keys: Int32Array, key: number): number {
  let count = 0;
  for (let length = keys.length + 1; length > 1; ) {
    const half = length >> 1;
    count += half & ~((key - keys[count + half - 1]) >> 31);
    length -= half;
  }
  return count;
}

/** The area of the largest block that holds one of two different keys and not the other. */
function separatingArea(key: number, other: number): number {
  return 1 << ((31 - Math.clz32(key ^ other)) & 30);
}

/**
 * The smallest node that holds the block. By Lemma 2 a block inside a stored node is black, and one that contains a
 * stored node is gray. Any other is white, and its node reaches as far as the stored nodes before and after it allow.
 */
function nodeHolding({ level, keys, scales }: Mlq, key: number, area: number): number {
  const next = countUpTo(keys, key);
  let whiteArea = areaOf(level);
  if (next > 0) {
    const before = keys[next - 1];
    const beforeArea = areaOf(scales[next - 1]);
    if (key < before + beforeArea) {
      return beforeArea >= area ? handleOf(before, beforeArea, BLACK) : handleOf(key, area, GRAY);
    }
    whiteArea = separatingArea(key, before);
  }
  if (next < keys.length) {
    const after = keys[next];
    if (after < key + area) return handleOf(key, area, GRAY);
    whiteArea = Math.min(whiteArea, separatingArea(key, after));
  }
  return handleOf(key & -whiteArea, whiteArea, WHITE);
}

/**
 * The colour of the block of side `size` whose top left pixel is (x, y). O(log N) for N black nodes.
 * Throws a RangeError unless `size` is a power of two, x and y are multiples of it, and the block is in the image.
 */
export function mlqColor(mlq: Mlq, x: number, y: number, size = 1): Color {
  const whole = (x | 0) === x && (y | 0) === y && (size | 0) === size;
  if (!whole || size < 1 || (x | y | (size - 1)) >>> mlq.level !== 0 || ((x | y | size) & (size - 1)) !== 0) {
    throw new RangeError(`a quadtree of level ${mlq.level} has no block of side ${size} at (${x}, ${y})`);
  }
  return colorOfHandle(nodeHolding(mlq, encode(x, y), size * size));
}

/** The leaf, black or white, that holds the pixel, or NONE outside the image. O(log N). */
export function mlqLocate(mlq: Mlq, x: number, y: number): number {
  return (x | y) >>> mlq.level !== 0 ? NONE : nodeHolding(mlq, encode(x, y), 1);
}

/** The square and colour behind a handle, in O(1). */
export function mlqBlock(_mlq: Mlq, node: number): Block {
  return cellBlock(cellOfHandle(node), colorOfHandle(node));
}

/** EQ-NEIGHBOR: takes the key apart, moves by the node's side and shuffles again. NONE outside the image. */
function equalNeighborKey(level: number, key: number, size: number, direction: Direction): number {
  const axes = axesOf(direction);
  const outer = outerQuadrantOf(direction);
  const x = codeX(key) + (2 * (outer & 1) - (axes & 1)) * size;
  const y = codeY(key) + ((outer & 2) - (axes >> 1)) * size;
  return (x | y) >>> level !== 0 ? NONE : encode(x, y);
}

function queriedCell({ level }: Mlq, node: number, direction: Direction, directions: number): number {
  const cell = cellOfHandle(node);
  // No node has the cell 0.
  assertQuery(node, cell === 0 ? 0 : 8 * areaOf(level), direction, directions);
  return cell;
}

function neighborKeyOf(mlq: Mlq, cell: number, direction: Direction): number {
  return equalNeighborKey(mlq.level, cellCode(cell), 1 << ((31 - Math.clz32(cellArea(cell))) >> 1), direction);
}

/**
 * The smallest node at least as large as `node` that touches its side or corner. NONE at the image's edge. O(log N).
 * Throws a RangeError for a handle or a direction that is out of range.
 */
export function mlqNeighbor(mlq: Mlq, node: number, direction: Direction): number {
  const cell = queriedCell(mlq, node, direction, SIDES_AND_CORNERS);
  const key = neighborKeyOf(mlq, cell, direction);
  return key === NONE ? NONE : nodeHolding(mlq, key, cellArea(cell));
}

/**
 * Writes the leaves that touch the node's side, from west to east or north to south, and returns their number.
 * O(log N) for each. Throws a RangeError for a handle or a side that is out of range.
 */
export function mlqSideLeaves(mlq: Mlq, node: number, side: Side, leaves: Handles): number {
  const cell = queriedCell(mlq, node, side, SIDES);
  const key = neighborKeyOf(mlq, cell, side);
  if (key === NONE) return 0;
  const block = cellOf(key, cellArea(cell));
  let count = 0;
  for (let pixel = firstFacingPixel(block, side); cellHolds(block, pixel); ) {
    const leaf = nodeHolding(mlq, pixel, 1);
    leaves[count++] = leaf;
    pixel = stepAlong(pixel, cellArea(cellOfHandle(leaf)), side);
  }
  return count;
}
