// Images that test the claims on the QMAT. The rectangles tell apart what its reconstruction might be proportional to:
// pixels, leaves or skeleton blocks.

import { type Bitmap, createBitmap } from '../algorithms/core/bitmap.ts';
import { codeX, codeY } from '../algorithms/core/codes.ts';
import type { Dataset, DatasetImage } from './dataset.ts';
import { seededRandom } from './random.ts';

/**
 * Draws a rectangle in each of the first `count` tiles, in code order. Its edges lie in the tile's outer quarters, at
 * random multiples of `grain` pixels, and at the same fractions of the tile at every level.
 */
function rectangles(level: number, seed: number, tileScale: number, count: number, grain = 1): Bitmap {
  const bitmap = createBitmap(1 << level);
  const random = seededRandom(seed, 'rectangles');
  const side = 1 << tileScale;
  const inset = (): number => grain * Math.floor((random() * side) / (4 * grain));
  for (let tile = 0; tile < count; tile++) {
    const [x, y] = [codeX(tile) * side, codeY(tile) * side];
    const [left, top, right, bottom] = [x + inset(), y + inset(), x + side - inset(), y + side - inset()];
    for (let row = top; row < bottom; row++) bitmap.pixels.fill(1, (row << level) + left, (row << level) + right);
  }
  return bitmap;
}

/** The lowest level at which 16 tiles have room for the edges to vary. */
const COARSEST = 5;

export const qmatScaled: Dataset<'qmat-scaled'> = {
  id: 'qmat-scaled',
  title: '16 random rectangles: drawn afresh at each level, or enlarged from level 5 so that the tree stays the same',
  images: ({ levels, seed }) =>
    levels
      .filter((level) => level >= COARSEST)
      .flatMap((level): DatasetImage[] => [
        { name: 'redrawn', level, load: () => rectangles(level, seed, level - 2, 16) },
        { name: 'enlarged', level, load: () => rectangles(level, seed, level - 2, 16, 1 << (level - COARSEST)) },
      ]),
};

const TILE_SCALE = 4;

export const qmatFilling: Dataset<'qmat-filling'> = {
  id: 'qmat-filling',
  title: 'Ever more random rectangles of up to 16×16 pixels, in an image of one size',
  images: ({ levels, seed }) =>
    levels.flatMap((level) =>
      [16, 32, 64, 128, 256]
        .filter((count) => count <= 4 ** (level - TILE_SCALE))
        .map((count) => ({
          name: `${count}-rectangles`,
          level,
          load: () => rectangles(level, seed, TILE_SCALE, count),
        })),
    ),
};

/** Four squares share in covering the block at 4,8, which is the only one of the skeleton under its father. */
export function twoPinholes(): Bitmap {
  const bitmap = createBitmap(16);
  bitmap.pixels.fill(1);
  bitmap.pixels[16 * 9] = 0;
  bitmap.pixels[16 * 11 + 5] = 0;
  return bitmap;
}

export const qmatPinholes: Dataset<'qmat-pinholes'> = {
  id: 'qmat-pinholes',
  title: 'A black image with two white pixels, found by a search for a minimal skeleton with a smaller tree',
  images: () => [{ name: 'two-pinholes', level: 4, load: twoPinholes }],
};

function checkerboard(level: number): Bitmap {
  const bitmap = createBitmap(1 << level);
  for (let at = 0; at < bitmap.pixels.length; at++) bitmap.pixels[at] = (at ^ (at >> level)) & 1;
  return bitmap;
}

export const qmatComplete: Dataset<'qmat-complete'> = {
  id: 'qmat-complete',
  title: 'A checkerboard, whose tree has a node at every position and level, as in the model of the paper’s analysis',
  images: ({ levels }) => levels.map((level) => ({ name: 'checkerboard', level, load: () => checkerboard(level) })),
};
