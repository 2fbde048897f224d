// Two families that tell a cost in the leaves from a cost in the pixels: each lets only one of the two rise.

import { type Bitmap, createBitmap, MAX_LEVEL } from '../algorithms/core/bitmap.ts';
import type { Dataset, DatasetImage } from './dataset.ts';
import { seededRandom } from './random.ts';

/** With fewer than 8 × 8 tiles, most leaves would lie on the image's edge. */
const COARSEST = 3;
/** More tiles than 256 × 256 would cost time and show nothing new. */
const FINEST = 8;

/** 2^depth × 2^depth square tiles, each black or white by a coin that does not depend on the level. */
function mosaic(level: number, depth: number, seed: number): DatasetImage {
  const load = (): Bitmap => {
    const random = seededRandom(seed, 'mosaic', depth);
    const tiles = Uint8Array.from({ length: 4 ** depth }, () => (random() < 0.5 ? 1 : 0));
    const bitmap = createBitmap(1 << level);
    const scale = level - depth;
    for (let y = 0, pixel = 0; y < bitmap.height; y++) {
      for (let x = 0; x < bitmap.width; x++) bitmap.pixels[pixel++] = tiles[((y >> scale) << depth) | (x >> scale)];
    }
    return bitmap;
  };
  return { name: `${2 ** depth}x${2 ** depth}-tiles`, level, load };
}

const usable = (levels: readonly number[]): number[] =>
  levels.filter((level) => level >= COARSEST && level <= MAX_LEVEL);

export const enlargedMosaic: Dataset<'enlarged-mosaic'> = {
  id: 'enlarged-mosaic',
  title: 'One mosaic of 8 × 8 random tiles, enlarged',
  images: ({ levels, seed }) => usable(levels).map((level) => mosaic(level, COARSEST, seed)),
};

/** All at one level: the highest that is asked for, up to FINEST. */
export const finerMosaics: Dataset<'finer-mosaics'> = {
  id: 'finer-mosaics',
  title: 'Mosaics of one size, with ever smaller random tiles',
  images({ levels, seed }) {
    const level = Math.max(0, ...usable(levels).filter((each) => each <= FINEST));
    const count = Math.max(0, level - COARSEST + 1);
    return Array.from({ length: count }, (_, index) => mosaic(level, COARSEST + index, seed));
  },
};
