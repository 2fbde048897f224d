// What the control bit-raster has in place of a tree: the grid's own cells are its leaves. O(cells + 32 × tiles).

import { across, cellAt, down } from './grid';
import { visitCorner, visitor } from './seams';
import { BLACK, isTile, TILE_BYTES, WHITE } from './tree';
import { copyTile } from './writer';

/** Numbers the black cells, finds the mixed ones' columns, and returns the number of black ones. */
export function indexCells(rows: usize, columns: usize): i32 {
  let blocks = 0;
  for (let cell = cellAt(0, 0), end = cellAt(0, down); cell < end; cell += 4) {
    const leaf = load<i32>(cell);
    const tile = rows + (leaf >> 2) * TILE_BYTES;
    if (isTile(leaf)) copyTile(tile, tile, columns + 8 * (leaf >> 2));
    else if (leaf === BLACK) store<i32>(cell, (blocks++ << 2) | BLACK);
  }
  return blocks;
}

/** Visits what `walkSeams` visits in a tree. */
export function walkGrid<Visitor>(): void {
  for (let row = 0; row < down; row++) {
    for (let column = 0, west = WHITE, northWest = WHITE; column < across; column++) {
      const leaf = load<i32>(cellAt(column, row));
      const north = row > 0 ? load<i32>(cellAt(column, row - 1)) : WHITE;
      if (leaf !== WHITE) {
        if (!isTile(leaf)) visitor<Visitor>().block(32);
        if (west !== WHITE) visitor<Visitor>().across(west, leaf, 32);
        if (north !== WHITE) visitor<Visitor>().down(north, leaf, 32);
      }
      if (visitor<Visitor>().wantsCorners() && (leaf | west) !== WHITE) {
        visitCorner<Visitor>(northWest, north, west, leaf);
      }
      west = leaf;
      northWest = north;
    }
  }
}
