// Seeded images for the experiments of Unnikrishnan et al., whose own seven are lost.

import { type Bitmap, createBitmap } from '../algorithms/core/bitmap.ts';
import { buildLeafSequence, countBlackLeaves } from '../algorithms/core/leaf-sequence.ts';
import type { Dataset, DatasetImage } from './dataset.ts';
import { type Random, seededRandom } from './random.ts';

/** The number of black leaves, B, in the paper's Table IV. */
export const STAND_IN_BLACK_LEAVES: readonly number[] = [56, 418, 343, 256, 624, 585, 470];
export const STAND_IN_LEVEL = 6;

const DISC_TRIES = 400;
/** Pixels for each disc of `blobs`, which makes it about half black. */
const AREA_PER_DISC = 64;

const blackLeavesOf = (bitmap: Bitmap): number => countBlackLeaves(buildLeafSequence(bitmap));

function drawDisc({ width, pixels }: Bitmap, centreX: number, centreY: number, radius: number, color: number): void {
  for (let y = Math.max(Math.ceil(centreY - radius), 0); y <= Math.min(centreY + radius, width - 1); y++) {
    for (let x = Math.max(Math.ceil(centreX - radius), 0); x <= Math.min(centreX + radius, width - 1); x++) {
      if ((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY) <= radius * radius)
        pixels[y * width + x] = color;
    }
  }
}

/** A few pixels across. One in four is white, which makes holes. */
function dropDisc(bitmap: Bitmap, random: Random): void {
  drawDisc(bitmap, random() * bitmap.width, random() * bitmap.width, 1.5 + 3.5 * random(), random() < 0.25 ? 0 : 1);
}

/** Drops discs while they keep within the number, and makes up the rest with single pixels, each a leaf more. */
function withBlackLeaves(side: number, target: number, random: Random): Bitmap {
  let bitmap = createBitmap(side);
  for (let tries = 0, count = 0; count < target; tries++) {
    const changed = { ...bitmap, pixels: bitmap.pixels.slice() };
    if (tries < DISC_TRIES) dropDisc(changed, random);
    else changed.pixels[Math.floor(random() * side * side)] ^= 1;
    const changedCount = blackLeavesOf(changed);
    if (changedCount > count && changedCount <= target) [bitmap, count] = [changed, changedCount];
  }
  return bitmap;
}

/** Image 1 to 7. The paper calls only the last six skewed towards pixels, so the first is made of 4×4 blocks. */
export function standIn(image: number, seed: number): Bitmap {
  const side = 1 << STAND_IN_LEVEL;
  const grain = image === 1 ? 2 : 0;
  const drawn = withBlackLeaves(side >> grain, STAND_IN_BLACK_LEAVES[image - 1], seededRandom(seed, 'stand-in', image));
  const bitmap = createBitmap(side);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++)
      bitmap.pixels[y * side + x] = drawn.pixels[(y >> grain) * drawn.width + (x >> grain)];
  }
  return bitmap;
}

export const standIns: Dataset<'stand-ins'> = {
  id: 'stand-ins',
  title: 'Stand-ins: seven seeded 64×64 images in place of the paper’s lost ones, with the same numbers of black nodes',
  images: ({ levels, seed }): DatasetImage[] =>
    (levels.includes(STAND_IN_LEVEL) ? STAND_IN_BLACK_LEAVES : []).map((_, index) => ({
      name: String(index + 1),
      level: STAND_IN_LEVEL,
      load: (): Bitmap => standIn(index + 1, seed),
    })),
};

/** More and more of the stand-ins' discs: black nodes spread evenly and skewed towards pixels, as the paper assumes. */
export function blobs(level: number, seed: number): Bitmap {
  const bitmap = createBitmap(1 << level);
  const random = seededRandom(seed, 'blobs', level);
  for (let area = 0; area < bitmap.pixels.length; area += AREA_PER_DISC) dropDisc(bitmap, random);
  return bitmap;
}

/** Its black nodes grow with the side and not with the area, which tells O(B) from O(pixels). */
function ring(level: number): Bitmap {
  const bitmap = createBitmap(1 << level);
  const centre = bitmap.width / 2;
  drawDisc(bitmap, centre, centre, 0.9 * centre, 1);
  drawDisc(bitmap, centre, centre, 0.4 * centre, 0);
  return bitmap;
}

export const growingImages: Dataset<'growing'> = {
  id: 'growing',
  title: 'Growing images: scattered small discs, and one ring, which keep their kind at every level',
  images: ({ levels, seed }): DatasetImage[] =>
    levels.flatMap((level) => [
      { name: 'blobs', level, load: (): Bitmap => blobs(level, seed) },
      { name: 'ring', level, load: (): Bitmap => ring(level) },
    ]),
};
