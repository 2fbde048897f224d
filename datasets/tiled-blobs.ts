// Two families that part the number of black leaves from the image's size. Both are tiles of the scattered discs,
// spread evenly over the rows and columns, as Unnikrishnan et al. assume.

import { type Bitmap, createBitmap, MAX_LEVEL } from '../algorithms/core/bitmap.ts';
import type { Dataset, DatasetImage } from './dataset.ts';
import { blobs } from './stand-ins.ts';

const TILE = 8;
export const SPREADING_LEVEL = 7;
export const CROWDING_LEVEL = 8;
/** One tile in this many is kept. */
const SPACINGS = [32, 16, 8, 4, 2];

type Place = readonly [column: number, row: number];

/** Copies each tile to the place that `move` gives it, if any. */
function moveTiles(source: Bitmap, level: number, move: (column: number, row: number) => Place | undefined): Bitmap {
  const target = createBitmap(1 << level);
  for (let y = 0; y < source.width; y++) {
    for (let x = 0; x < source.width; x += TILE) {
      const place = move(x / TILE, Math.floor(y / TILE));
      const pixels = source.pixels.subarray(y * source.width + x, y * source.width + x + TILE);
      if (place) target.pixels.set(pixels, (place[1] * TILE + (y % TILE)) * target.width + place[0] * TILE);
    }
  }
  return target;
}

function spread(level: number, seed: number): Bitmap {
  const gap = 1 << (level - SPREADING_LEVEL);
  const move = (column: number, row: number): Place => [column * gap + (row % gap), row * gap + (column % gap)];
  return moveTiles(blobs(SPREADING_LEVEL, seed), level, move);
}

export const spreadingImages: Dataset<'spreading'> = {
  id: 'spreading',
  title: 'Spreading images: the same small blocks, ever further apart',
  images: ({ levels, seed }): DatasetImage[] =>
    levels
      .filter((level) => level >= SPREADING_LEVEL && level <= MAX_LEVEL)
      .map((level) => ({ name: 'tiles', level, load: (): Bitmap => spread(level, seed) })),
};

function crowded(spacing: number, seed: number): Bitmap {
  const keep = (column: number, row: number): Place | undefined =>
    (column + row) % spacing === 0 ? [column, row] : undefined;
  return moveTiles(blobs(CROWDING_LEVEL, seed), CROWDING_LEVEL, keep);
}

export const crowdingImages: Dataset<'crowding'> = {
  id: 'crowding',
  title: 'Crowding images: ever more small blocks in 256×256 pixels',
  images: ({ levels, seed }): DatasetImage[] =>
    (levels.includes(CROWDING_LEVEL) ? SPACINGS : []).map((spacing) => ({
      name: `1-in-${spacing}`,
      level: CROWDING_LEVEL,
      load: (): Bitmap => crowded(spacing, seed),
    })),
};
