// Dilated-integer addition (Schrack 1992; Aizawa et al. 2008, section II). O(1) each.
//
// A cell is a node's location code and level in one integer: twice the code, plus the node's area 4^scale.
// The area is then the lowest set bit, and also the factor that scales a direction's increment to the node.
//
//   code 11 01 00 00, scale 2   →   cell 11 01 1 00 00

import { codeX, codeY } from './codes.ts';
import { type Block, type Color, type Direction, NORTH, type Side, WEST } from './vocabulary.ts';

// Sixteen digits, one more than any code has, so that a step out of the image shows in the high bits.
const T_X = 0x55555555;
const T_Y = ~T_X;

/** The basic direction increments Δn. All ones on an axis is −1. */
const INCREMENTS = Int32Array.of(T_Y, 1, 2, T_X, T_X | T_Y, T_Y | 1, T_X | 2, 3);

export function cellOf(code: number, area: number): number {
  return (code << 1) | area;
}

export function cellArea(cell: number): number {
  return cell & -cell;
}

export function cellCode(cell: number): number {
  return (cell & (cell - 1)) >> 1;
}

export function cellBlock(cell: number, color: Color): Block {
  const code = cellCode(cell);
  return { x: codeX(code), y: codeY(code), size: Math.sqrt(cellArea(cell)), color };
}

/** Equation 2: adds the x parts and the y parts of two codes, each carry jumping over the other's bits. */
export function addCodes(code: number, increment: number): number {
  return (((code | T_Y) + (increment & T_X)) & T_X) | (((code | T_X) + (increment & T_Y)) & T_Y);
}

/** Theorem 1: the code of the block of the same area in the direction, whether or not that is a node. */
export function equalNeighborCode(code: number, area: number, direction: Direction): number {
  return addCodes(code, Math.imul(INCREMENTS[direction], area));
}

export function isOutside(code: number, level: number): boolean {
  return code >>> (2 * level) !== 0;
}

/** The first pixel of a neighbour on `side` that touches the node from which it was found. */
export function firstFacingPixel(cell: number, side: Side): number {
  const farEdge = side === NORTH ? T_Y : side === WEST ? T_X : 0;
  return cellCode(cell) | (farEdge & (cellArea(cell) - 1));
}

/** Moves a pixel along `side`, eastwards or southwards, past a leaf of the given area. */
export function stepAlong(pixel: number, area: number, side: Side): number {
  return addCodes(pixel, area << (side & 1));
}

export function cellHolds(cell: number, code: number): boolean {
  return (code & -cellArea(cell)) === cellCode(cell);
}
