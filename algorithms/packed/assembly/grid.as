// A grid has a leaf for each 32×32 pixels, in reading order.

import { isGray, NE, NW, quadrantOf, SE, SW } from './tree';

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

/** Fills the grid with the leaves of a node that covers `span` × `span` cells. */
export function spreadLeaves(node: i32, column: i32, row: i32, span: i32): void {
  if (!isGray(node)) {
    for (let y = row; y < min(row + span, down); y++) {
      for (let x = column; x < min(column + span, across); x++) store<i32>(cellAt(x, y), node);
    }
    return;
  }
  const half = span >> 1;
  spreadLeaves(quadrantOf(node, NW), column, row, half);
  spreadLeaves(quadrantOf(node, NE), column + half, row, half);
  spreadLeaves(quadrantOf(node, SW), column, row + half, half);
  spreadLeaves(quadrantOf(node, SE), column + half, row + half, half);
}
