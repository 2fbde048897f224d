// The twin of ../scalar/strips.ts, which says what strips and pieces are. A tile's 16 strips have a record as long as
// its rows: a word of `ENDS` for each, and then the address `PAST` each one's last piece.

import { runningSums, sumBytesByLane } from './bits';
import { TILE_BYTES } from './tree';

export const ENDS = 0;
export const PAST = 64;

export let tileRows: usize = 0;
export let tileStrips: usize = 0;
export let tilesEnd: usize = 0;
export let blocks = 0;
export let reach = 0;

/** A word for each block, and then for each piece. */
export let pieces: usize = 0;

@inline export function topRowsOfFour(rows: usize): v128 {
  return v128.shuffle<i32>(v128.load(rows), v128.load(rows, 16), 0, 2, 4, 6);
}

@inline export function bottomRowsOfFour(rows: usize): v128 {
  return v128.shuffle<i32>(v128.load(rows), v128.load(rows, 16), 1, 3, 5, 7);
}

/** The address of the strip's first piece that ends at or after column `x`, which counts modulo 32. */
@inline export function pieceAt(strip: usize, x: i32): usize {
  return load<usize>(strip, PAST) - 4 * popcnt(load<u32>(strip, ENDS) >>> x);
}

/** Whether all pieces of a tile have the same label, as most do along a smooth outline. */
@inline export function hasOneLabel(strips: usize): bool {
  const past = load<usize>(strips, TILE_BYTES - 4);
  let piece = pieceAt(strips, 0);
  const label = v128.load32_splat(piece);
  let same: i32;
  do {
    const west = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(piece), label), i32x4.eq(v128.load(piece, 16), label));
    const east = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(piece, 32), label), i32x4.eq(v128.load(piece, 48), label));
    same = ctz(~i8x16.bitmask(i8x16.narrow_i16x8_s(west, east)));
    piece += 4 * same;
  } while (same === 16 && piece < past);
  return piece >= past;
}

/** Fills the records and returns the number of blocks and pieces. `placePieces` must follow. */
export function findPieces(rows: usize, tiles: i32, blockCount: i32, cornerReach: i32, strips: usize): i32 {
  tileRows = rows;
  tileStrips = strips;
  tilesEnd = tiles * TILE_BYTES;
  blocks = blockCount;
  reach = cornerReach;
  const corners = i32x4.splat(-cornerReach);
  let before = i32x4.splat(blockCount);
  for (let tile: usize = 0; tile < tilesEnd; tile += TILE_BYTES) {
    for (let offset: usize = 0; offset < 64; offset += 16) {
      const top = topRowsOfFour(rows + tile + 2 * offset);
      const bottom = bottomRowsOfFour(rows + tile + 2 * offset);
      const nextToTop = i32x4.shr_u(v128.or(top, v128.and(bottom, corners)), 1);
      const nextToBottom = i32x4.shr_u(v128.or(bottom, v128.and(top, corners)), 1);
      const linked = v128.or(v128.and(top, nextToTop), v128.and(bottom, nextToBottom));
      const ends = v128.andnot(v128.or(top, bottom), linked);
      const past = i32x4.add(before, runningSums(sumBytesByLane(i8x16.popcnt(ends))));
      v128.store(strips + tile + offset, ends, ENDS);
      v128.store(strips + tile + offset, past, PAST);
      before = v128.shuffle<i32>(past, past, 3, 3, 3, 3);
    }
  }
  return i32x4.extract_lane(before, 0);
}

/** Turns the records' counts into addresses, once there is room for the pieces. */
export function placePieces(piecesAt: usize): void {
  pieces = piecesAt;
  const first = i32x4.splat(<i32>piecesAt);
  for (let tile = tileStrips, end = tile + tilesEnd; tile < end; tile += TILE_BYTES) {
    for (let four = tile; four < tile + 64; four += 16) {
      v128.store(four, i32x4.add(first, i32x4.shl(v128.load(four, PAST), 2)), PAST);
    }
  }
}
