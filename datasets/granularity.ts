// Random images of square grains at several densities, after the granularity test of the benchmark YACCLAB.

import { type Bitmap, createBitmap } from '../algorithms/core/bitmap.ts';
import type { Dataset, PresetName } from './dataset.ts';
import { seededRandom } from './random.ts';

export const GRAINS: readonly number[] = [1, 2, 4, 8, 16];
/** In per cent. */
export const DENSITIES: readonly number[] = [1, 10, 30, 50, 70, 90, 99];

/** A grid of grains from the top left corner, each of them black with a chance of `density` per cent. */
export function granularImage(level: number, grain: number, density: number, seed: number): Bitmap {
  const side = 1 << level;
  const bitmap = createBitmap(side);
  const { pixels } = bitmap;
  const random = seededRandom(seed, 'granularity', level, grain, density);
  const chance = density / 100;
  for (let row = 0; row < pixels.length; row += grain * side) {
    for (let x = 0; x < side; x += grain) {
      const color = random() < chance ? 1 : 0;
      for (let at = row + x, end = row + Math.min(x + grain, side); at < end; at++) pixels[at] = color;
    }
    const end = Math.min(row + grain * side, pixels.length);
    for (let below = row + side; below < end; below += side) pixels.copyWithin(below, row, row + side);
  }
  return bitmap;
}

export const granularName = (grain: number, density: number): string => `grain-${grain}-density-${density}`;

const CHOSEN: Readonly<Record<PresetName, { grains: readonly number[]; densities: readonly number[] }>> = {
  smoke: { grains: [2], densities: [30, 70] },
  quick: { grains: [1, 8], densities: [10, 50, 90] },
  paper: { grains: GRAINS, densities: DENSITIES },
};

export const granularity: Dataset<'granularity'> = {
  id: 'granularity',
  title: 'Seeded random images of square grains, after YACCLAB’s granularity test',
  images: ({ levels, seed, preset }) =>
    levels.flatMap((level) =>
      CHOSEN[preset].grains
        .filter((grain) => grain < 2 ** level)
        .flatMap((grain) =>
          CHOSEN[preset].densities.map((density) => ({
            name: granularName(grain, density),
            level,
            parameters: { grain, density },
            load: (): Bitmap => granularImage(level, grain, density, seed),
          })),
        ),
    ),
};
