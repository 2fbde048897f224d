import { type Bitmap, createBitmap, MAX_LEVEL } from '../algorithms/core/bitmap.ts';
import type { Dataset } from './dataset.ts';

/** Off centre, so that no mirror image of it is the same picture. */
function discBitmap(level: number): Bitmap {
  const side = 1 << level;
  const [centreX, centreY, radius] = [0.42 * side, 0.55 * side, 0.37 * side];
  const bitmap = createBitmap(side);
  for (let y = 0; y < side; y++) {
    const reach = Math.sqrt(Math.max(0, radius * radius - (y + 0.5 - centreY) * (y + 0.5 - centreY)));
    bitmap.pixels.fill(1, y * side + Math.round(centreX - reach), y * side + Math.round(centreX + reach));
  }
  return bitmap;
}

/** One smooth shape, for levels beyond the natural images. */
export const disc: Dataset<'disc'> = {
  id: 'disc',
  title: 'A disc, drawn at each level',
  images: ({ levels }) =>
    levels
      .filter((level) => level <= MAX_LEVEL)
      .map((level) => ({ name: 'disc', level, load: () => discBitmap(level) })),
};
