// A strip is two rows of a tile, and a piece is a component of a strip. The two pixels of a column touch, so a piece
// is a stretch of columns, and one word that marks where they end describes them all. O(1) a strip.
//
//   top      ##..#...##.#
//   bottom   .##..#..#..#
//   ends     ..^.^^...^.^    with 8-connectivity the fifth column links to the sixth, and is no end

import { countBits } from '../bits.ts';
import type { PackedTree } from '../tree.ts';

export const STRIPS_PER_TILE = 16;

/** Strip `s` is the tree's rows `2s` and `2s + 1`. Pieces are numbered after the blocks, strip by strip. */
export interface Strips {
  readonly ends: Int32Array;
  /** For each strip, and one more, the number of its first piece. */
  readonly firstPieces: Int32Array;
}

export function findPieces({ rows, blocks }: PackedTree, reach: number): Strips {
  const ends = new Int32Array(rows.length / 2);
  const firstPieces = new Int32Array(ends.length + 1);
  firstPieces[0] = blocks;
  for (let strip = 0; strip < ends.length; strip++) {
    const top = rows[2 * strip];
    const bottom = rows[2 * strip + 1];
    const either = top | bottom;
    ends[strip] = either & ~(reach ? either >>> 1 : (top & (top >>> 1)) | (bottom & (bottom >>> 1)));
    firstPieces[strip + 1] = firstPieces[strip] + countBits(ends[strip]);
  }
  return { ends, firstPieces };
}

/** The strip's first piece that ends at or after the lowest of `columns`. */
export function pieceAt(ends: number, firstPiece: number, columns: number): number {
  return (firstPiece + countBits(ends & ~columns & (columns - 1))) | 0;
}

/**
 * The first of `marks` at or after each of `starts`. Between marks `~marks` is all ones, so a start that is added there
 * carries eastwards until it lands on the next mark.
 *
 *   starts   ^....^..^.
 *   marks    ..^^.^^...
 *   result   ..^..^....
 */
export function firstAfter(marks: number, starts: number): number {
  return marks & (starts | (~marks + (starts & ~marks)));
}

/**
 * The ends of the pieces that have one of `marks` in their columns, or in the gap before them. Between ends `~ends` is
 * all ones, so a mark that is added there carries eastwards until it lands on the next end.
 *
 *   marks    .^^.....^.
 *   ends     ...^..^.^.
 *   result   ...^....^.
 */
export function endsOfMarked(marks: number, ends: number): number {
  return ends & (marks | ((marks & ~ends) + ~ends));
}
