import { type Bitmap, createBitmap, MAX_LEVEL } from '../algorithms/core/bitmap.ts';
import type { Dataset } from './dataset.ts';

const LOWEST_LEVEL = 2;

/** Two black pixels that touch diagonally at the centre, one in the SW quadrant and one in the NE. */
export function worstCaseBitmap(level: number): Bitmap {
  const side = 1 << level;
  const centre = side / 2;
  const bitmap = createBitmap(side);
  bitmap.pixels[centre * side + centre - 1] = 1;
  bitmap.pixels[(centre - 1) * side + centre] = 1;
  return bitmap;
}

/** A reconstruction of Fig. 9 of Aizawa et al.: every query goes from a pixel to a whole quadrant. */
export const worstCase: Dataset<'worst-case'> = {
  id: 'worst-case',
  title: 'Worst-case images: two black pixels that touch at the centre',
  images: ({ levels }) =>
    levels
      .filter((level) => level >= LOWEST_LEVEL && level <= MAX_LEVEL)
      .map((level) => ({ name: 'centre', level, parameters: { worstCase: 1 }, load: () => worstCaseBitmap(level) })),
};
