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

/**
 * Returns the root, which spans `span` cells, and writes the numbers of gray and of black nodes to `counts`. The grid's
 * tiles get their numbers in the tree.
 */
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
  if (!isTile(leaf)) return leaf === WHITE ? WHITE : (blocks++ << 2) | BLACK;
  const tile = writeTile(mixedRows + (leaf >> 2) * TILE_BYTES);
  store<i32>(cellAt(column, row), tile);
  return tile;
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

/** The signs of 16 rows. Narrowing with saturation keeps a sign. */
@inline function signsOf(a: v128, b: v128, c: v128, d: v128): i32 {
  return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)));
}

@inline function copyHalfTile(source: usize, target: usize, sides: usize): void {
  const a = v128.load(source);
  const b = v128.load(source, 16);
  const c = v128.load(source, 32);
  const d = v128.load(source, 48);
  v128.store(target, a);
  v128.store(target, b, 16);
  v128.store(target, c, 32);
  v128.store(target, d, 48);
  store<u16>(sides, signsOf(i32x4.shl(a, 31), i32x4.shl(b, 31), i32x4.shl(c, 31), i32x4.shl(d, 31)));
  store<u16>(sides, signsOf(a, b, c, d), 4);
}

/** Also writes the tile's west and east column. */
@inline export function copyTile(source: usize, target: usize, sides: usize): void {
  copyHalfTile(source, target, sides);
  copyHalfTile(source + 64, target + 64, sides + 2);
}
