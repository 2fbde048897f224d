// Turns bytes into tiles, 16 pixels to an instruction. O(pixels).

import { across, cellAt } from './grid';
import { BLACK, TILE, TILE_BYTES } from './tree';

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
    store<i32>(cellAt(column, row), select(((firstTile + mixed) << 2) | TILE, kind, kind === TILE));
    mixed += kind >> 1;
  }
  return mixed;
}

/** Copies 32 rows and returns their kind. */
@inline function moveTile(source: usize, target: usize, inside: v128): i32 {
  const a = v128.andnot(inside, v128.load(source));
  const b = v128.andnot(inside, v128.load(source, 16));
  const c = v128.andnot(inside, v128.load(source, 32));
  const d = v128.andnot(inside, v128.load(source, 48));
  const e = v128.andnot(inside, v128.load(source, 64));
  const f = v128.andnot(inside, v128.load(source, 80));
  const g = v128.andnot(inside, v128.load(source, 96));
  const h = v128.andnot(inside, v128.load(source, 112));
  v128.store(target, a);
  v128.store(target, b, 16);
  v128.store(target, c, 32);
  v128.store(target, d, 48);
  v128.store(target, e, 64);
  v128.store(target, f, 80);
  v128.store(target, g, 96);
  v128.store(target, h, 112);
  const some = v128.or(v128.or(v128.or(a, b), v128.or(c, d)), v128.or(v128.or(e, f), v128.or(g, h)));
  const every = v128.and(v128.and(v128.and(a, b), v128.and(c, d)), v128.and(v128.and(e, f), v128.and(g, h)));
  // WHITE is 0, BLACK 1 and TILE 3, so the kind takes no branch.
  return i32(v128.any_true(some)) * (BLACK + 2 * i32(v128.any_true(v128.not(every))));
}
