// Paints the runs' labels with no branch on the pixels. Eight pixels hold at most four runs, whose labels lie side by
// side, so one load and two shuffles that the eight bits select paint them all. O(pixels).

import { runStarts } from './bits';

/** For each eight pixels, the bytes to take from four labels. An index past them gives 0, for white. */
const SHUFFLES = memory.data(256 * 32, 16);

for (let eight = 0; eight < 256; eight++) {
  for (let x = 0; x < 8; x++) {
    const run = popcnt(runStarts(eight) << (31 - x)) - 1;
    store<i32>(SHUFFLES + 32 * eight + 4 * x, (eight >> x) & 1 ? 0x03020100 + 0x04040404 * run : -1);
  }
}

@inline function paintEight(target: usize, word: i32, runEnds: i32, labels: usize, x: i32): void {
  const four = v128.load(labels + 4 * popcnt(runEnds & ((1 << x) - 1)));
  const shuffles = <usize>((word >>> x) & 255) << 5;
  v128.store(target + 4 * x, i8x16.swizzle(four, v128.load(SHUFFLES + shuffles)));
  v128.store(target + 4 * x, i8x16.swizzle(four, v128.load(SHUFFLES + shuffles, 16)), 16);
}

/**
 * Paints up to 32 rows. `cells` has two words for each 32 columns: 0 and a uniform leaf's label, or the addresses of a
 * tile's rows and of their runs' labels, which are moved on past what is painted.
 * Writes up to 31 labels past the image.
 */
export function paintBand(cells: usize, width: i32, height: i32, image: usize): void {
  const end = cells + 8 * ((width + 31) >> 5);
  for (let y = 0; y < height; y++) {
    let target = image + 4 * y * width;
    for (let cell = cells; cell < end; cell += 8, target += 128) {
      const rows = load<usize>(cell);
      const source = load<usize>(cell, 4);
      if (rows === 0) {
        const label = i32x4.splat(<i32>source);
        for (let offset: usize = 0; offset < 128; offset += 64) {
          v128.store(target + offset, label);
          v128.store(target + offset, label, 16);
          v128.store(target + offset, label, 32);
          v128.store(target + offset, label, 48);
        }
        continue;
      }
      const word = load<i32>(rows);
      const runEnds = word & ~(word >>> 1);
      paintEight(target, word, runEnds, source, 0);
      paintEight(target, word, runEnds, source, 8);
      paintEight(target, word, runEnds, source, 16);
      paintEight(target, word, runEnds, source, 24);
      store<usize>(cell, rows + 4);
      store<usize>(cell, source + 4 * popcnt(runEnds), 4);
    }
  }
}
