// Two families that tell a cost in the leaves from a cost in the pixels: each lets only one of the two rise.

import { type Bitmap, createBitmap, MAX_LEVEL } from '../algorithms/core/bitmap.ts';
import type { Dataset, DatasetImage, DatasetRequest } from './dataset.ts';
import { seededRandom } from './random.ts';

/** With fewer than 8 × 8 tiles, most leaves would lie on the image's edge. */
const COARSEST = 3;
/** More tiles than 256 × 256 would cost time and show nothing new. */
const FINEST = 8;
const FEWEST_LEVELS = 4;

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

/** A family is there to fit growth to, so it stays out of a smoke run and of one with too few levels for that. */
function usable({ levels, preset }: DatasetRequest, highest: number): number[] {
  const kept = levels.filter((level) => level >= COARSEST && level <= highest);
  return preset === 'smoke' || kept.length < FEWEST_LEVELS ? [] : kept;
}

export const enlargedMosaic: Dataset<'enlarged-mosaic'> = {
  id: 'enlarged-mosaic',
  title: 'One mosaic of 8 × 8 random tiles, enlarged',
  images: (request) => usable(request, MAX_LEVEL).map((level) => mosaic(level, COARSEST, request.seed)),
};

/** A mosaic for each level up to FINEST, whose tiles are that level's pixels, all enlarged to the highest of them. */
export const finerMosaics: Dataset<'finer-mosaics'> = {
  id: 'finer-mosaics',
  title: 'Mosaics of one size, with ever smaller random tiles',
  images(request) {
    const depths = usable(request, FINEST);
    return depths.map((depth) => mosaic(Math.max(...depths), depth, request.seed));
  },
};
