// Paints the pieces' labels, two rows at a time and with no branch on the pixels. The labels of eight columns' pieces
// lie side by side: one load and two shuffles spread them over the columns, and each row masks the result. O(pixels).

import { cellAt } from './grid';
import { ENDS, pieceAt, pieces, tileRows, tileStrips } from './strips';
import { BLACK, isTile, TILE_BYTES } from './tree';

/** For each eight columns' ends, the bytes to take from four labels. */
const SPREADS = memory.data(256 * 32, 16);

for (let ends = 0; ends < 256; ends++) {
  for (let x = 0; x < 8; x++) {
    store<i32>(SPREADS + 32 * ends + 4 * x, 0x03020100 + 0x04040404 * popcnt(ends & ((1 << x) - 1)));
  }
}

/** The two rows of a cell that the image's east edge cuts. */
const EDGE = memory.data(256, 16);

/** Paints the strips from row `top` to row `bottom` of the grid. If their number is odd, it writes one row more. */
export function paintStrips(width: i32, top: i32, bottom: i32, image: usize): void {
  const stride = <usize>width << 2;
  const whole = stride & ~127;
  for (let y = top, target = image; y < bottom; y += 2, target += 2 * stride) {
    const cells = cellAt(0, y >> 5);
    const edge = cells + (whole >> 5);
    paintCells(cells, edge, y & 31, target, stride);
    if (whole === stride) continue;
    paintCells(edge, edge + 4, y & 31, EDGE, 128);
    memory.copy(target + whole, EDGE, stride - whole);
    memory.copy(target + stride + whole, EDGE + 128, stride - whole);
  }
}

function paintCells(cells: usize, end: usize, y: i32, image: usize, stride: usize): void {
  const rows = tileRows + 4 * y;
  const strips = tileStrips + 2 * y;
  const lanes = i32x4(8, 4, 2, 1);
  for (let cell = cells, top = image; cell < end; cell += 4, top += 128) {
    const leaf = load<i32>(cell);
    const bottom = top + stride;
    if (isTile(leaf)) {
      const tile = (leaf >> 2) * TILE_BYTES;
      const upper = i32x4.mul(v128.load32_splat(rows + tile), lanes);
      const lower = i32x4.mul(v128.load32_splat(rows + tile, 4), lanes);
      const strip = strips + tile;
      if (paintTile(top, bottom, upper, lower, strip)) paintEastHalves(top, bottom, upper, lower, strip);
    } else {
      const label = i32x4.splat(load<i32>(pieces + (leaf & ~3)) & -(leaf & BLACK));
      fillRow(top, label);
      fillRow(bottom, label);
    }
  }
}

/** `row` has a row's pixels 28 to 31 in its lanes' signs. The result has the labels of the black ones from `x`. */
@inline function masked(labels: v128, row: v128, x: i32): v128 {
  return v128.and(labels, i32x4.lt_s(i32x4.shl(row, 28 - x), i32x4.splat(0)));
}

/** A store's offset must be a constant, and only a type can pass one: `alignof<Byte>()` is 0, 1, 2 or 3. */
@inline function paintEight<Byte>(top: usize, bottom: usize, upper: v128, lower: v128, ends: usize, at: usize): void {
  const four = v128.load(at);
  const west = i8x16.swizzle(four, v128.load(ends << 5, SPREADS));
  const east = i8x16.swizzle(four, v128.load(ends << 5, SPREADS + 16));
  v128.store(top, masked(west, upper, 8 * alignof<Byte>()), 32 * alignof<Byte>());
  v128.store(top, masked(east, upper, 8 * alignof<Byte>() + 4), 32 * alignof<Byte>() + 16);
  v128.store(bottom, masked(west, lower, 8 * alignof<Byte>()), 32 * alignof<Byte>());
  v128.store(bottom, masked(east, lower, 8 * alignof<Byte>() + 4), 32 * alignof<Byte>() + 16);
}

/** Returns true in the rare case that eight columns may hold more than four pieces, which spoils their east half. */
@inline function paintTile(top: usize, bottom: usize, upper: v128, lower: v128, strip: usize): bool {
  let labels = pieceAt(strip, 0);
  const first = <usize>load<u8>(strip, ENDS);
  paintEight<u8>(top, bottom, upper, lower, first, labels);
  labels += 4 * popcnt(first);
  const second = <usize>load<u8>(strip, ENDS + 1);
  paintEight<u16>(top, bottom, upper, lower, second, labels);
  labels += 4 * popcnt(second);
  const third = <usize>load<u8>(strip, ENDS + 2);
  paintEight<u32>(top, bottom, upper, lower, third, labels);
  labels += 4 * popcnt(third);
  const fourth = <usize>load<u8>(strip, ENDS + 3);
  paintEight<u64>(top, bottom, upper, lower, fourth, labels);
  return (popcnt(first) | popcnt(second) | popcnt(third) | popcnt(fourth)) > 3;
}

@inline function paintEastHalves(top: usize, bottom: usize, upper: v128, lower: v128, strip: usize): void {
  for (let x = 4; x < 32; x += 8) {
    const spread = v128.load(((load<u32>(strip, ENDS) >>> x) & 15) << 5, SPREADS);
    const labels = i8x16.swizzle(v128.load(pieceAt(strip, x)), spread);
    v128.store(top + 4 * x, masked(labels, upper, x));
    v128.store(bottom + 4 * x, masked(labels, lower, x));
  }
}

@inline function fillRow(target: usize, label: v128): void {
  v128.store(target, label);
  v128.store(target, label, 16);
  v128.store(target, label, 32);
  v128.store(target, label, 48);
  v128.store(target, label, 64);
  v128.store(target, label, 80);
  v128.store(target, label, 96);
  v128.store(target, label, 112);
}
