// Finds how the pieces of a tile's strips touch the strips above them, four strips at a time. O(1) a strip.
// In these words the lowest bit is the westmost column, so a carry runs eastwards. With 8-connectivity:
//
//   above        ###.##.....#......    the bottom row of the strip above
//   endsAbove    ..^..^.....^......
//   top          .#####.#....#...#.    the strip itself
//   bottom       ..#......#....#...
//   ends         .....^.^.^..^.^.^.    six pieces
//   touching     ^^^^^^.....^......    the west column of each two pixels of `above` and `top` that touch
//   firsts       ^..........^......    each piece's first contact, through which it takes the set above
//   laters       ...^..............    its first contact with each further piece above, which needs a union
//   heads        .......^.^....^.^.    the ends of the pieces that touch nothing above, and so start a set
//   topHeads     .......^........^.    those that reach the top row, whose sets come first
//   bottomHeads  .........^....^...

import { rowsAbove } from './bits';
import { bottomRowsOfFour, ENDS, topRowsOfFour } from './strips';

export const BATCH_TILES = 32;

// The marks of a batch of tiles. A strip is known by the offset of its record from the batch's first. It has a word of
// `FIRSTS` and of `LATERS` at that offset, and at twice the offset two words of `HEADS`: the top's and the bottom's.
export const FIRSTS = memory.data(BATCH_TILES * 128, 64);
export const LATERS = FIRSTS + 64;
export const HEADS = memory.data(BATCH_TILES * 256, 64);

// These two are drawn in ../scalar/strips.ts.

/** The first of `marks` at or after each of `starts`. */
@inline function firstAfter(marks: v128, starts: v128): v128 {
  return v128.and(marks, v128.or(starts, i32x4.add(v128.not(marks), v128.andnot(starts, marks))));
}

/** The ends of the pieces that have one of `marks` in their columns, or in the gap before them. */
@inline function endsOfMarked(marks: v128, ends: v128): v128 {
  return v128.and(ends, v128.or(marks, i32x4.add(v128.andnot(marks, ends), v128.not(ends))));
}

/** For each choice of empty ones among four strips, the offsets of the others. */
const OTHERS = memory.data(16 * 16, 16);

for (let empty = 0; empty < 16; empty++) {
  for (let strip = 0, lane = 0; strip < 4; strip++) {
    if (((empty >> strip) & 1) === 0) store<i32>(OTHERS + 16 * empty + 4 * lane++, 4 * strip);
  }
}

/** Appends the offset of each of four strips whose word is not 0, and returns the list's new end. */
@inline function listNonZero(list: usize, words: v128, offsetOfFirst: v128): usize {
  const empty = <usize>i32x4.bitmask(i32x4.eq(words, i32x4.splat(0)));
  v128.store(list, i32x4.add(v128.load(empty << 4, OTHERS), offsetOfFirst));
  return list + 4 * popcnt(empty ^ 15);
}

/** How far `markTile` has filled the lists of the strips that have heads, and of those that have later contacts. */
export let headListEnd: usize = 0;
export let laterListEnd: usize = 0;

/**
 * Writes the marks of a tile, as drawn above, and appends to the two lists. `tile` is its offset from the batch's `rows`
 * and `strips`. `corners` is all ones where corners connect.
 */
@inline export function markTile(
  rows: usize, strips: usize, tile: usize, corners: v128, headList: usize, laterList: usize,
): void {
  let lastBottom = i32x4.splat(0);
  let lastEnds = i32x4.splat(0);
  let offset = tile;
  let row = rows + tile;
  do {
    const top = topRowsOfFour(row);
    const bottom = bottomRowsOfFour(row);
    const ends = v128.load(strips + offset, ENDS);
    const above = rowsAbove(lastBottom, bottom);
    const endsAbove = rowsAbove(lastEnds, ends);
    const diagonal = v128.or(v128.and(top, i32x4.shr_u(above, 1)), v128.and(above, i32x4.shr_u(top, 1)));
    const touching = v128.or(v128.and(top, above), v128.and(diagonal, corners));
    // A piece's columns start after the end before it, or at column 0.
    const firsts = firstAfter(touching, v128.not(i32x4.shl(v128.not(ends), 1)));
    const laters = v128.andnot(firstAfter(touching, i32x4.shl(endsAbove, 1)), firsts);
    const heads = v128.xor(ends, endsOfMarked(touching, ends));
    const topHeads = v128.and(heads, endsOfMarked(top, ends));
    const bottomHeads = v128.xor(heads, topHeads);
    v128.store(offset, firsts, FIRSTS);
    v128.store(offset, laters, LATERS);
    v128.store(2 * offset, v128.shuffle<i32>(topHeads, bottomHeads, 0, 4, 1, 5), HEADS);
    v128.store(2 * offset, v128.shuffle<i32>(topHeads, bottomHeads, 2, 6, 3, 7), HEADS + 16);
    headList = listNonZero(headList, heads, i32x4.splat(<i32>offset));
    laterList = listNonZero(laterList, laters, i32x4.splat(<i32>offset));
    lastBottom = bottom;
    lastEnds = ends;
    row += 32;
    offset += 16;
  } while ((offset & 64) === 0);
  headListEnd = headList;
  laterListEnd = laterList;
}
