// Paints the pieces' labels, two rows at a time and with no branch on the pixels. The labels of eight columns' pieces
// lie side by side: one load and two shuffles spread them over the columns, and each row masks the result. O(pixels).

import { cellAt } from './grid';
import { components } from './label';
import { NOTE_BOTTOM, NOTE_ENDS, NOTE_LABELS, NOTE_TOP, noteAt } from './paint-plan';
import { ONE_LABEL, planBand, plannedCells, SEVERAL_LABELS } from './paint-plan';
import { pieces, reach } from './strips';
import { BLACK } from './tree';

/** For each eight columns' ends, the bytes to take from four labels. */
const SPREADS = memory.data(256 * 32, 16);

for (let ends = 0; ends < 256; ends++) {
  for (let x = 0; x < 8; x++) {
    store<i32>(SPREADS + 32 * ends + 4 * x, 0x03020100 + 0x04040404 * popcnt(ends & ((1 << x) - 1)));
  }
}

/** A lane for each of eight columns, with its bit in the top byte. V8 builds a constant anew at each use. */
const COLUMN_BITS = memory.data<u32>([1 << 24, 1 << 25, 1 << 26, 1 << 27, 1 << 28, 1 << 29, 1 << 30, 1 << 31], 16);

const LARGEST_SMALL_LABEL = 1 << 24;

/** The two rows of a cell that the image's east edge cuts. */
const EDGE = memory.data(256, 16);

/**
 * Paints the strips from row `top` to row `bottom` of the grid, continuing from the last call unless `top` is 0. If the
 * rows' number is odd, it writes one more. `inPlace` says that `image` is one strip, and still holds the last one.
 */
export function paintStrips(width: i32, top: i32, bottom: i32, image: usize, inPlace: bool): void {
  const stride = <usize>width << 2;
  const wholeCells = width >> 5;
  const wholeBytes = stride & ~127;
  let y = top;
  let target = image;
  do {
    if ((y & 31) === 0) planBand(y >> 5, inPlace);
    let column = 0;
    do paintCells(column, wholeCells - column, y, target + 128 * column, stride);
    while ((column += 32) < wholeCells);
    if (wholeBytes !== stride) {
      paintCells(wholeCells, 1, y, EDGE, 128);
      memory.copy(target + wholeBytes, EDGE, stride - wholeBytes);
      memory.copy(target + stride + wholeBytes, EDGE + 128, stride - wholeBytes);
    }
    target += 2 * stride;
  } while ((y += 2) < bottom);
}

/** Paints one strip of `count` cells from `column`, or of 32 if they are more. */
function paintCells(column: i32, count: i32, y: i32, image: usize, stride: usize): void {
  const inside = count < 32 ? (1 << count) - 1 : -1;
  const several = plannedCells(column, y, SEVERAL_LABELS) & inside;
  const one = plannedCells(column, y, ONE_LABEL) & inside;
  const blocks = several & one;
  if (blocks !== 0) fillBlocks(blocks, cellAt(column, y >> 5), image, stride);
  const notes = noteAt(column, y);
  if (components > LARGEST_SMALL_LABEL) {
    if (several !== one) paintTiles<AnyLabels>(several ^ one, notes, image, stride);
    return;
  }
  if (one !== blocks) paintTiles<OneLabel>(one ^ blocks, notes, image, stride);
  if (several === blocks) return;
  if (reach !== 0) paintTiles<FourLabels>(several ^ blocks, notes, image, stride);
  else paintTiles<EightLabels>(several ^ blocks, notes, image, stride);
}

@inline function fillBlocks(chosen: i32, cells: usize, image: usize, stride: usize): void {
  let rest = chosen;
  do {
    const leaf = load<i32>(cells + 4 * ctz(rest));
    const label = i32x4.splat(load<i32>(pieces + (leaf & ~3)) & -(leaf & BLACK));
    fillRow(image + 128 * ctz(rest), label);
    fillRow(image + 128 * ctz(rest) + stride, label);
  } while ((rest &= rest - 1) !== 0);
}

// `paintTiles` is compiled once for each of these, by what eight columns of a strip can hold.
@unmanaged class OneLabel {}
/** Where corners connect, a white column follows each piece, so one load has the labels of all eight columns. */
@unmanaged class FourLabels {}
/** Where they do not, each column can be a piece. */
@unmanaged class EightLabels {}
/** The same, for labels too large for the quicker mask. */
@unmanaged class AnyLabels {}

@inline function paintTiles<Labels>(chosen: i32, notes: usize, image: usize, stride: usize): void {
  const westBits = v128.load(COLUMN_BITS);
  const eastBits = v128.load(COLUMN_BITS, 16);
  let rest = chosen;
  do {
    const note = notes + 16 * ctz(rest);
    const top = image + 128 * ctz(rest);
    const upper = v128.load32_splat(note + NOTE_TOP);
    const lower = v128.load32_splat(note + NOTE_BOTTOM);
    let labels = load<usize>(note, NOTE_LABELS);
    const label = changetype<Labels>(0) instanceof OneLabel ? v128.load32_splat(labels) : upper;
    labels = paintEight<Labels, u8>(note, labels, label, top, top + stride, upper, lower, westBits, eastBits);
    labels = paintEight<Labels, u16>(note, labels, label, top, top + stride, upper, lower, westBits, eastBits);
    labels = paintEight<Labels, u32>(note, labels, label, top, top + stride, upper, lower, westBits, eastBits);
    paintEight<Labels, u64>(note, labels, label, top, top + stride, upper, lower, westBits, eastBits);
  } while ((rest &= rest - 1) !== 0);
}

/** A lane of `pixels & bits` is 0 for white, and for black at least 2^24, so the minimum takes the place of a mask. */
@inline function masked<Labels>(labels: v128, pixels: v128, bits: v128): v128 {
  if (changetype<Labels>(0) instanceof AnyLabels) return v128.and(labels, i32x4.eq(v128.and(pixels, bits), bits));
  return i32x4.min_u(labels, v128.and(pixels, bits));
}

/**
 * Paints eight columns of two rows, and returns the address of the next columns' labels.
 * A store's offset must be a constant, and only a type can pass one: `alignof<Byte>()` is 0, 1, 2 or 3.
 */
@inline function paintEight<Labels, Byte>(
  note: usize, labels: usize, onlyLabel: v128, top: usize, bottom: usize,
  topRow: v128, bottomRow: v128, westBits: v128, eastBits: v128,
): usize {
  let west = onlyLabel;
  let east = onlyLabel;
  let next = labels;
  if (!(changetype<Labels>(0) instanceof OneLabel)) {
    const ends = <usize>load<u8>(note, NOTE_ENDS + alignof<Byte>());
    const four = v128.load(labels);
    west = i8x16.swizzle(four, v128.load(ends << 5, SPREADS));
    if (changetype<Labels>(0) instanceof FourLabels) east = i8x16.swizzle(four, v128.load(ends << 5, SPREADS + 16));
    else east = i8x16.swizzle(v128.load(labels + 4 * popcnt(ends & 15)), v128.load((ends & 0xf0) << 1, SPREADS));
    next += 4 * popcnt(ends);
  }
  const upper = i32x4.shl(topRow, 24 - 8 * alignof<Byte>());
  const lower = i32x4.shl(bottomRow, 24 - 8 * alignof<Byte>());
  v128.store(top, masked<Labels>(west, upper, westBits), 32 * alignof<Byte>());
  v128.store(top, masked<Labels>(east, upper, eastBits), 32 * alignof<Byte>() + 16);
  v128.store(bottom, masked<Labels>(west, lower, westBits), 32 * alignof<Byte>());
  v128.store(bottom, masked<Labels>(east, lower, eastBits), 32 * alignof<Byte>() + 16);
  return next;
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
