// A grid has a leaf for each 32×32 pixels, in reading order.

import { BLACK, childOf, isGray, NE, NW, SE, SW } from './tree';

let grid: usize = 0;
export let across = 0;
export let down = 0;

export function useGrid(gridAt: usize, cellsAcross: i32, cellsDown: i32): void {
  grid = gridAt;
  across = cellsAcross;
  down = cellsDown;
}

@inline export function cellAt(column: i32, row: i32): usize {
  return grid + 4 * (row * across + column);
}

/** Writes the black blocks within a node of `span` × `span` cells into the grid. The writer has done the tiles. */
export function spreadBlocks(node: i32, column: i32, row: i32, span: i32): void {
  if (isGray(node)) {
    const half = span >> 1;
    spreadChild(childOf(node, NW), column, row, half);
    spreadChild(childOf(node, NE), column + half, row, half);
    spreadChild(childOf(node, SW), column, row + half, half);
    spreadChild(childOf(node, SE), column + half, row + half, half);
    return;
  }
  for (let y = row; y < row + span; y++) {
    for (let x = column; x < column + span; x++) store<i32>(cellAt(x, y), node);
  }
}

@inline function spreadChild(node: i32, column: i32, row: i32, span: i32): void {
  if (isGray(node) || (node & 3) === BLACK) spreadBlocks(node, column, row, span);
}
