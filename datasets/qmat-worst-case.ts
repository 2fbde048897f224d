import { type Bitmap, createBitmap } from '../algorithms/core/bitmap.ts';
import type { Dataset } from './dataset.ts';

/** Samet (1985), section 5: all black but the top row and the right column. The SW quadrant subsumes the rest. */
export function qmatWorstCaseImage(level: number): Bitmap {
  const side = 1 << level;
  const bitmap = createBitmap(side);
  for (let y = 1; y < side; y++) bitmap.pixels.fill(1, y * side, (y + 1) * side - 1);
  return bitmap;
}

export const qmatWorstCase: Dataset<'qmat-worst-case'> = {
  id: 'qmat-worst-case',
  title: 'Samet’s worst case: one quadrant whose square covers all but a row and a column',
  images: ({ levels }) =>
    levels.map((level) => ({ name: 'worst-case', level, load: (): Bitmap => qmatWorstCaseImage(level) })),
};
