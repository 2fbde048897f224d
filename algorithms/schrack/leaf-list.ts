// The linear quadtree of all leaves, black and white (Gargantini 1982; Aizawa et al. 2008, section II).
// Building is O(pixels). A leaf takes 5 bytes.

import type { Bitmap } from '../core/bitmap.ts';
import { cellBlock, cellOf } from '../core/cells.ts';
import { buildPyramid, type Pyramid, pyramidColor } from '../core/pyramid.ts';
import { assertHandle } from '../core/queries.ts';
import { type Block, type Color, GRAY } from '../core/vocabulary.ts';

/**
 * A linear quadtree of all leaves, black and white. A leaf's handle is its index. A gray node has no record, so its
 * handle carries its code and size: it can be described, but no query starts from it.
 */
export interface LeafList {
  readonly level: number;
  /** Location code and size of each leaf, in code order. */
  readonly cells: Int32Array;
  readonly colors: Uint8Array;
}

/** Above every index. A gray node is larger than a pixel, so its cell has two low zeros to spare. */
const GRAY_FLAG = 1 << 30;

export function grayHandle(code: number, area: number): number {
  return GRAY_FLAG | (cellOf(code, area) >> 2);
}

export function isGrayHandle(node: number): boolean {
  return node >= GRAY_FLAG;
}

export function grayCell(node: number): number {
  return (node ^ GRAY_FLAG) << 2;
}

/**
 * Builds the list of a power-of-two square, in O(pixels) and 5 bytes a leaf. Throws a RangeError for any other shape.
 */
export function buildLeafList(bitmap: Bitmap): LeafList {
  return leafListOf(buildPyramid(bitmap));
}

export function allocateLeafList({ level, grayCount }: Pyramid): LeafList {
  return { level, cells: new Int32Array(3 * grayCount + 1), colors: new Uint8Array(3 * grayCount + 1) };
}

export function leafListOf(pyramid: Pyramid): LeafList {
  const list = allocateLeafList(pyramid);
  const { level, cells, colors } = list;
  let count = 0;
  const addChildren = (code: number, depth: number, column: number, row: number): void => {
    const area = 1 << (2 * (level - depth));
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const x = column + (quadrant & 1);
      const y = row + (quadrant >> 1);
      const color = pyramidColor(pyramid, depth, x, y);
      if (color === GRAY) addChildren(code + quadrant * area, depth + 1, 2 * x, 2 * y);
      else {
        cells[count] = cellOf(code + quadrant * area, area);
        colors[count++] = color;
      }
    }
  };
  if (pyramid.grayCount > 0) addChildren(0, 1, 0, 0);
  else {
    cells[0] = cellOf(0, 1 << (2 * level));
    colors[0] = pyramidColor(pyramid, 0, 0, 0);
  }
  return list;
}

/** The square and colour behind a handle, in O(1). Throws a RangeError if `node` is not a handle of this tree. */
export function leafListBlock({ cells, colors }: LeafList, node: number): Block {
  if (isGrayHandle(node)) return cellBlock(grayCell(node), GRAY);
  assertHandle(node, cells.length);
  return cellBlock(cells[node], colors[node] as Color);
}
