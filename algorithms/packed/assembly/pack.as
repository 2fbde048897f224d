// Turns bytes into tiles, 16 pixels to an instruction. O(pixels).

import { across, cellAt } from './grid';
import { BLACK, TILE, TILE_BYTES, WHITE } from './tree';

@inline function packWhites(pixels: usize, word: usize): void {
  store<u16>(word, i8x16.bitmask(i8x16.eq(v128.load(pixels), i32x4.splat(0))));
  store<u16>(word, i8x16.bitmask(i8x16.eq(v128.load(pixels, 16), i32x4.splat(0))), 2);
}

/**
 * Packs up to 32 rows into a tile for each 32 columns, with a bit set for each white pixel and any bits east of the
 * image. Reads whole fours of rows, and 31 bytes more.
 */
export function packBand(pixels: usize, width: i32, height: i32, tiles: usize): void {
  const end = tiles + ((width + 31) >> 5) * TILE_BYTES;
  for (let y = 0; y < height; y += 4) {
    for (let source = pixels + y * width, target = tiles + 4 * y; target < end; target += TILE_BYTES, source += 32) {
      packWhites(source, target);
      packWhites(source + width, target + 4);
      packWhites(source + 2 * width, target + 8);
      packWhites(source + 3 * width, target + 12);
    }
  }
  for (let y = height; y < 32; y++) {
    for (let target = tiles + 4 * y; target < end; target += TILE_BYTES) store<i32>(target, -1);
  }
}

/**
 * Fills a row of the grid from the tiles that `packBand` wrote, numbering the mixed ones from `firstTile`. Moves those
 * to the front, now with a bit for each black pixel, and returns how many they are.
 */
export function siftBand(tiles: usize, width: i32, row: i32, firstTile: i32): i32 {
  let mixed = 0;
  for (let column = 0; column < across; column++) {
    const inside = i32x4.splat(column === across - 1 ? -1 >>> (-width & 31) : -1);
    const kind = moveTile(tiles + column * TILE_BYTES, tiles + mixed * TILE_BYTES, inside);
    store<i32>(cellAt(column, row), kind === TILE ? ((firstTile + mixed++) << 2) | TILE : kind);
  }
  return mixed;
}

/** Copies 32 rows and returns their kind. */
@inline function moveTile(source: usize, target: usize, inside: v128): i32 {
  let some = i32x4.splat(0);
  let every = i32x4.splat(-1);
  for (let offset: usize = 0; offset < TILE_BYTES; offset += 32) {
    const upper = v128.andnot(inside, v128.load(source + offset));
    const lower = v128.andnot(inside, v128.load(source + offset, 16));
    v128.store(target + offset, upper);
    v128.store(target + offset, lower, 16);
    some = v128.or(some, v128.or(upper, lower));
    every = v128.and(every, v128.and(upper, lower));
  }
  return !v128.any_true(some) ? WHITE : v128.any_true(v128.not(every)) ? TILE : BLACK;
}
