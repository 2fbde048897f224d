// Random images of square grains, from noise to a few large blocks, for finding where a quadtree starts to pay.

import { type Bitmap, createBitmap } from '../algorithms/core/bitmap.ts';
import type { Dataset, DatasetImage, PresetName } from './dataset.ts';
import { seededRandom } from './random.ts';

export interface Texture {
  /** The side of a grain in pixels. */
  readonly grain: number;
  /** The share of the grains that is black. */
  readonly density: number;
}

/** The grid of grains starts at a random offset, so that it does not line up with a quadtree's blocks. */
export function grainImage(level: number, { grain, density }: Texture, seed: number): Bitmap {
  if (!Number.isInteger(grain) || grain < 1) throw new RangeError(`a grain is 1 or more whole pixels, not ${grain}`);
  if (!(density >= 0 && density <= 1)) throw new RangeError(`a density lies between 0 and 1, not ${density}`);
  const side = 1 << level;
  const bitmap = createBitmap(side);
  const random = seededRandom(seed, 'sweep', level, grain, density);
  const [left, top] = [-Math.floor(random() * grain), -Math.floor(random() * grain)];
  // Selection sampling blackens an exact number of grains, so that a sparse image of large grains is never blank.
  let grainsLeft = Math.ceil((side - left) / grain) * Math.ceil((side - top) / grain);
  let blackLeft = Math.ceil(density * grainsLeft);
  for (let y = top; y < side; y += grain) {
    const row = Math.max(y, 0) * side;
    for (let x = left; x < side; x += grain, grainsLeft--) {
      if (random() * grainsLeft >= blackLeft) continue;
      blackLeft--;
      bitmap.pixels.fill(1, row + Math.max(x, 0), row + Math.min(x + grain, side));
    }
    const end = Math.min(y + grain, side) * side;
    for (let below = row + side; below < end; below += side) bitmap.pixels.copyWithin(below, row, row + side);
  }
  return bitmap;
}

const everyPair = (grains: readonly number[], densities: readonly number[]): Texture[] =>
  grains.flatMap((grain) => densities.map((density) => ({ grain, density })));

/** Odd grains, since a power of two would make whole grains single leaves. */
const SWEPT: Readonly<Record<PresetName, readonly Texture[]>> = {
  smoke: everyPair([1, 27], [0.5]),
  quick: [...everyPair([1, 3, 9, 27, 81], [0.5]), ...everyPair([27, 81, 243], [0.05])],
  paper: everyPair([1, 3, 9, 27, 81, 243], [0.05, 0.5, 0.9]),
};

function imagesOf(textures: readonly Texture[], levels: readonly number[], seed: number): DatasetImage[] {
  return levels.flatMap((level) =>
    textures
      .filter(({ grain }) => grain < 2 ** level)
      .map((texture) => ({
        name: `grain-${texture.grain}-density-${texture.density}`,
        level,
        parameters: { ...texture },
        load: (): Bitmap => grainImage(level, texture, seed),
      })),
  );
}

export const sweep: Dataset<'sweep'> = {
  id: 'sweep',
  title: 'Sweep: seeded random grains of varied size and density',
  images: ({ levels, seed, preset }) => imagesOf(SWEPT[preset], levels, seed),
};

/** A larger image has more grains of the same size, so its leaves grow in step with its pixels. */
export const growingTexture: Dataset<'texture'> = {
  id: 'texture',
  title: 'Texture: seeded random grains of 9×9 pixels, half of them black, at each level',
  images: ({ levels, seed }) => imagesOf([{ grain: 9, density: 0.5 }], levels, seed),
};
