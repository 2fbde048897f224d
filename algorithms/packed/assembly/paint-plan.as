// Decides, for a row of the grid, how each strip of each cell is to be painted. The painter then takes all cells of one
// way in a loop of their own, so that the choice costs no mispredicted branch. What it needs of each strip is copied
// into the order of the pixels, because the tiles' own order would keep it out of the nearest cache. O(cells + pieces).

import { across, cellAt } from './grid';
import { rowsAbove } from './bits';
import { ENDS, hasOneLabel, PAST, pieceAt, tileRows, tileStrips } from './strips';
import { isTile, TILE_BYTES } from './tree';

// A strip has two bits. With neither, its pixels are painted already. With both, it is part of a uniform block.
export const SEVERAL_LABELS = 0;
export const ONE_LABEL = 1;

const EVEN_BITS = 0x55555555;

/** A byte for each cell of the widest bitmap, and room to read 32 cells past it. */
const PLANE_BYTES = 1024 + 32;

/** Four planes, each with the bits of four strips. */
const PLAN = memory.data(4 * PLANE_BYTES, 16);

/** A strip of a tile has a note of four words: its two rows, its ends, and the address of its first piece. */
export const NOTE_TOP = 0;
export const NOTE_BOTTOM = 4;
export const NOTE_ENDS = 8;
export const NOTE_LABELS = 12;

/** A line has one strip's notes for the widest bitmap. No power of two, or the lines would share cache sets. */
const LINE_BYTES = 16 * (1024 + 20);
const NOTES = memory.data(16 * LINE_BYTES, 64);

@inline export function noteAt(column: i32, y: i32): usize {
  return NOTES + ((y >> 1) & 15) * LINE_BYTES + 16 * column;
}

/** Notes four strips, given where the pieces of the four before them end, and returns where their own end. */
@inline function noteFour(rows: usize, strips: usize, pastBefore: v128, note: usize): v128 {
  const ends = v128.load(strips, ENDS);
  const past = v128.load(strips, PAST);
  const firsts = rowsAbove(pastBefore, past);
  const upperRows = v128.load(rows);
  const lowerRows = v128.load(rows, 16);
  const upper = v128.shuffle<i32>(ends, firsts, 0, 4, 1, 5);
  const lower = v128.shuffle<i32>(ends, firsts, 2, 6, 3, 7);
  v128.store(note, v128.shuffle<i64>(upperRows, upper, 0, 2));
  v128.store(note, v128.shuffle<i64>(upperRows, upper, 1, 3), LINE_BYTES);
  v128.store(note, v128.shuffle<i64>(lowerRows, lower, 0, 2), 2 * LINE_BYTES);
  v128.store(note, v128.shuffle<i64>(lowerRows, lower, 1, 3), 3 * LINE_BYTES);
  return past;
}

@inline function noteTile(rows: usize, strips: usize, note: usize): void {
  let past = noteFour(rows, strips, i32x4.splat(<i32>pieceAt(strips, 0)), note);
  past = noteFour(rows + 32, strips + 16, past, note + 4 * LINE_BYTES);
  past = noteFour(rows + 64, strips + 32, past, note + 8 * LINE_BYTES);
  noteFour(rows + 96, strips + 48, past, note + 12 * LINE_BYTES);
}

/** A bit for each of 32 cells from `column` whose strip at row `y` has the bit `way`. */
@inline export function plannedCells(column: i32, y: i32, way: i32): i32 {
  const plane = ((y >> 3) & 3) * PLANE_BYTES + column;
  const toSign = 7 - (y & 7) - way;
  const west = i8x16.bitmask(i16x8.shl(v128.load(plane, PLAN), toSign));
  return west | (i8x16.bitmask(i16x8.shl(v128.load(plane, PLAN + 16), toSign)) << 16);
}

/** With `inPlace`, each strip is painted over the one above it, so one that only repeats that is left out. */
export function planBand(row: i32, inPlace: bool): void {
  const skippable = -i32(inPlace) << 2;
  for (let column = 0; column < across; column++) {
    const leaf = load<i32>(cellAt(column, row));
    let ways = ~skippable;
    if (isTile(leaf)) {
      const tile = (leaf >> 2) * TILE_BYTES;
      noteTile(tileRows + tile, tileStrips + tile, noteAt(column, 0));
      const plain = hasOneLabel(tileStrips + tile) ? -1 : stripsOfOnePiece(tileStrips + tile);
      ways = (plain ^ EVEN_BITS) & ~(repeatedStrips(tileRows + tile) & skippable);
    }
    store<u8>(column, ways, PLAN);
    store<u8>(column, ways >> 8, PLAN + PLANE_BYTES);
    store<u8>(column, ways >> 16, PLAN + 2 * PLANE_BYTES);
    store<u8>(column, ways >> 24, PLAN + 3 * PLANE_BYTES);
  }
}

@inline function atMostOneBit(words: v128): v128 {
  return i32x4.eq(v128.and(words, i32x4.add(words, i32x4.splat(-1))), i32x4.splat(0));
}

/** Both bits of each strip that has one piece or none. */
@inline function stripsOfOnePiece(strips: usize): i32 {
  const upper = i16x8.narrow_i32x4_s(atMostOneBit(v128.load(strips, ENDS)), atMostOneBit(v128.load(strips, ENDS + 16)));
  const lower = i16x8.narrow_i32x4_s(
    atMostOneBit(v128.load(strips, ENDS + 32)),
    atMostOneBit(v128.load(strips, ENDS + 48)),
  );
  return i8x16.bitmask(upper) | (i8x16.bitmask(lower) << 16);
}

/** A lane of 16 bits for each of eight rows, set if it equals the row above. */
@inline function equalToAbove(rows: usize): v128 {
  const upper = i32x4.eq(v128.load(rows), v128.load(rows - 4));
  return i16x8.narrow_i32x4_s(upper, i32x4.eq(v128.load(rows, 16), v128.load(rows, 12)));
}

/** Both bits of each strip whose rows equal both rows of the strip above. Equal rows that touch have equal labels. */
@inline function repeatedStrips(rows: usize): i32 {
  const upper = i8x16.bitmask(i8x16.narrow_i16x8_s(equalToAbove(rows), equalToAbove(rows + 32)));
  const lower = i8x16.bitmask(i8x16.narrow_i16x8_s(equalToAbove(rows + 64), equalToAbove(rows + 96)));
  const equal = upper | (lower << 16);
  return 3 * ((equal << 1) & equal & (equal >>> 1) & EVEN_BITS);
}
