// The branching process's rival (Manolopoulos et al. 1996, section 1): draw each pixel, to build the tree afterwards.
// O(pixels). Like the process, its tuned form settles four pixels with one uniform number and without jumps.

import { assertLevel, type Bitmap, createBitmap, levelOf } from '../core/bitmap.ts';
import type { PointerTree } from '../pointer/tree.ts';
import { narrow } from './choice.ts';
import { ChoiceLog } from './choice-log.ts';
import { checkedProbability, checkedUniform, type PixelProbability } from './probability.ts';

/** Computes the probabilities afresh, a row at a time. */
export function drawBitmap(level: number, probability: PixelProbability, random: () => number): Bitmap {
  assertLevel(level);
  const bitmap = createBitmap(1 << level);
  const row = new Float64Array(bitmap.width);
  for (let y = 0; y < bitmap.height; y++) {
    fillRow(row, 0, y, bitmap.width, probability);
    drawRun(row, bitmap.pixels, y * bitmap.width, random);
  }
  return bitmap;
}

/** Every pixel's probability, row by row, for `drawStoredBitmap`. 8 bytes a pixel. */
export function storeProbabilities(level: number, probability: PixelProbability): Float64Array {
  assertLevel(level);
  const side = 1 << level;
  const chances = new Float64Array(side * side);
  for (let y = 0; y < side; y++) fillRow(chances, y * side, y, side, probability);
  return chances;
}

export function drawStoredBitmap(chances: Float64Array, random: () => number): Bitmap {
  const bitmap = createBitmap(Math.sqrt(chances.length));
  drawRun(chances, bitmap.pixels, 0, random);
  return bitmap;
}

/** The rival as a textbook has it: a uniform number for each pixel, then a recursive conversion that merges sons. */
export function drawPlainly(chances: Float64Array, random: () => number): PointerTree {
  const bitmap = createBitmap(Math.sqrt(chances.length));
  const { pixels, width } = bitmap;
  for (let at = 0; at < pixels.length; at++) pixels[at] = +(checkedUniform(random) < chances[at]);
  const log = new ChoiceLog();
  const convert = (corner: number, size: number): number => {
    if (size === 1) return pixels[corner];
    const half = size >> 1;
    const place = log.open();
    const north = convert(corner, half) | (convert(corner + half, half) << 2);
    const south = convert(corner + half * width, half) | (convert(corner + half * width + half, half) << 2);
    return log.close(place, north | (south << 4));
  };
  return log.toTree(levelOf(bitmap), convert(0, width));
}

function fillRow(chances: Float64Array, start: number, y: number, width: number, probability: PixelProbability): void {
  for (let x = 0; x < width; x++) chances[start + x] = checkedProbability(probability, x, y);
}

function drawRun(chances: Float64Array, pixels: Uint8Array, start: number, random: () => number): void {
  for (let at = 0; at < chances.length; ) {
    let target = checkedUniform(random);
    for (const end = Math.min(at + 4, chances.length); at < end; at++) {
      const chance = chances[at];
      const black = +(target >= 1 - chance) & +(chance > 0);
      pixels[start + at] = black;
      target = narrow(target, 1 - chance, chance, black);
    }
  }
}
