// Turns a row of bytes into bits, eight pixels to a multiplication. O(pixels).

import { TILE_SIZE } from '../tree.ts';

/** Multiplying by this gathers bits 0 and 4 of each byte in the top byte. */
const GATHER = 0x01020408;

const gatherEight = (low: number, high: number): number => Math.imul(low | (high << 4), GATHER) >>> 24;

/** Turns each byte that is not 0 into 1. */
const toOnes = (quad: number): number => ((((quad & 0x7f7f7f7f) + 0x7f7f7f7f) | quad) >>> 7) & 0x01010101;

function packAnyBytes(quads: Int32Array, start: number): number {
  let word = 0;
  for (let quad = 0; quad < 8; quad += 2) {
    word |= gatherEight(toOnes(quads[start + quad]), toOnes(quads[start + quad + 1])) << (4 * quad);
  }
  return word;
}

/** Packs the pixels that `quads` holds from `start`, four to an element, into one row of every tile of a band. */
export function packRow(quads: Int32Array, start: number, band: Int32Array, row: number): void {
  for (let target = row, at = start; target < band.length; target += TILE_SIZE, at += 8) {
    const a = quads[at];
    const b = quads[at + 1];
    const c = quads[at + 2];
    const d = quads[at + 3];
    const e = quads[at + 4];
    const f = quads[at + 5];
    const g = quads[at + 6];
    const h = quads[at + 7];
    band[target] =
      ((a | b | c | d | e | f | g | h) & ~0x01010101) === 0
        ? gatherEight(a, b) | (gatherEight(c, d) << 8) | (gatherEight(e, f) << 16) | (gatherEight(g, h) << 24)
        : packAnyBytes(quads, at);
  }
}
