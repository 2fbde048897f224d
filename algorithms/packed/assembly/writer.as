// The twin of ../writer.ts: assembles a tree from a grid of leaves. O(cells + 32 × tiles).

import { across, cellAt, down } from './grid';
import { BLACK, GRAY, isTile, TILE, TILE_BYTES, WHITE } from './tree';

let mixedRows: usize = 0;
let children: usize = 0;
let rows: usize = 0;
let columns: usize = 0;
let grays = 0;
let tiles = 0;
let blocks = 0;

/** Returns the root, which spans `span` cells, and writes the numbers of gray and of black nodes to `counts`. */
export function writeTree(span: i32, mixed: usize, childrenAt: usize, rowsAt: usize, sides: usize, counts: usize): i32 {
  mixedRows = mixed;
  children = childrenAt;
  rows = rowsAt;
  columns = sides;
  grays = 0;
  tiles = 0;
  blocks = 0;
  const root = writeNode(0, 0, span);
  store<i32>(counts, grays);
  store<i32>(counts, blocks, 4);
  return root;
}

@inline function writeNode(column: i32, row: i32, span: i32): i32 {
  if (column >= across || row >= down) return WHITE;
  if (span > 1) return writeParent(column, row, span >> 1);
  const leaf = load<i32>(cellAt(column, row));
  if (isTile(leaf)) return writeTile(mixedRows + (leaf >> 2) * TILE_BYTES);
  return leaf === WHITE ? WHITE : (blocks++ << 2) | BLACK;
}

function writeParent(column: i32, row: i32, half: i32): i32 {
  const northWest = writeNode(column, row, half);
  const northEast = writeNode(column + half, row, half);
  const southWest = writeNode(column, row + half, half);
  const southEast = writeNode(column + half, row + half, half);
  const kind = northWest & 3;
  if (kind < GRAY && (northEast & 3) === kind && (southWest & 3) === kind && (southEast & 3) === kind) {
    if (kind === BLACK) blocks = (northWest >> 2) + 1;
    return northWest;
  }
  const first = children + 16 * grays;
  store<i32>(first, northWest);
  store<i32>(first, northEast, 4);
  store<i32>(first, southWest, 8);
  store<i32>(first, southEast, 12);
  return (grays++ << 2) | GRAY;
}

@inline function writeTile(source: usize): i32 {
  copyTile(source, rows + tiles * TILE_BYTES, columns + 8 * tiles);
  return (tiles++ << 2) | TILE;
}

/** Also writes the tile's west and east column. */
export function copyTile(source: usize, target: usize, sides: usize): void {
  let west = 0;
  let east = 0;
  for (let y = 0; y < 32; y += 8) {
    const upper = v128.load(source + 4 * y);
    const lower = v128.load(source + 4 * y, 16);
    v128.store(target + 4 * y, upper);
    v128.store(target + 4 * y, lower, 16);
    west |= (i32x4.bitmask(i32x4.shl(upper, 31)) | (i32x4.bitmask(i32x4.shl(lower, 31)) << 4)) << y;
    east |= (i32x4.bitmask(upper) | (i32x4.bitmask(lower) << 4)) << y;
  }
  store<i32>(sides, west);
  store<i32>(sides, east, 4);
}
