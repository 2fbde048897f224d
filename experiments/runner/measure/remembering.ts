// Finds contenders that remember an answer between calls: on each image that they have never seen, the first run does
// work that the second leaves out. Tables and scratch memory that are made once show on the first image at most.

import { type Bitmap, createBitmap, enclosingLevel } from '../../../algorithms/core/bitmap.ts';
import { seededRandom } from '../../../datasets/random.ts';
import type { Subject, Task } from '../../framework/task.ts';
import type { TrialCounts } from '../counting/counter.ts';
import { unlessItFails } from './failure.ts';
import type { Loader } from './loader.ts';
import { subjectOf } from './task-calls.ts';

export interface Screening extends Loader {
  readonly task: Task;
  readonly operation: string;
  /** The case's own subject. */
  readonly subject: Subject;
  /** Seeds images that no other screening uses. */
  readonly key: string;
}

const ADVICE = 'It gets no time. Scratch memory may be kept between calls, but each call must do all its work';

/** With fewer steps than this in an operation, its work may be done where the counter cannot see it. */
export const FEW_STEPS = 32;

/** Below this share or number of steps, what vanishes may be the making of a structure's scratch memory. */
const VANISHING = { share: 0.1, steps: 12 };

export function vanishes({ firstSteps, vanishedSteps }: TrialCounts): boolean {
  return vanishedSteps >= VANISHING.steps && vanishedSteps >= VANISHING.share * firstSteps;
}

/** So few queries that they do not repeat each other, or the first run would be remembered too. */
const BY_STEPS = { level: 6, queries: 64, images: 4 };

/**
 * So much work that no branch predictor can learn it. The caches can still make a repeat of random queries five times
 * as quick as the first call, so a `cold` call must be slower by more than a `warm` one.
 */
const BY_TIME = { level: 9, queries: 50_000, images: 5, tries: 3, cold: 10, warm: 4, leastMs: 0.05 };

/** Parameters may set the amount of work for the case's own size, so with them the image is no larger than that. */
export function screeningLevel({ bitmap, parameters }: Subject, by: 'steps' | 'time'): number {
  const { level } = by === 'steps' ? BY_STEPS : BY_TIME;
  return Object.keys(parameters).length > 0 ? Math.min(level, enclosingLevel(bitmap.width, bitmap.height)) : level;
}

/** The evidence, if there is any. With `ownImage`, the images are as large and as busy as the case's. */
export function screenBySteps(
  screening: Screening,
  count: () => Promise<TrialCounts>,
  ownImage: boolean,
): Promise<string | undefined> {
  const image = ownImage ? screening.subject.bitmap : noise(screeningLevel(screening.subject, 'steps'));
  return onNewImages(screening, image, BY_STEPS, async () => {
    const counts = await count();
    if (!vanishes(counts)) return undefined;
    return `${counts.vanishedSteps} of the first call's ${counts.firstSteps} steps vanish when it is repeated`;
  });
}

/** For work out of the counter's sight. The worker must be warm. */
export function screenByTime(screening: Screening): Promise<string | undefined> {
  const time = (repeats: number): Promise<number> => screening.worker.call('time', { repeats }, screening.timeout);
  return onNewImages(screening, noise(screeningLevel(screening.subject, 'time')), BY_TIME, async () => {
    const first = await time(1);
    // An interruption can only lengthen a repeat, and a single long one must not clear the contender.
    for (let tried = 0; tried < BY_TIME.tries; tried++) {
      const later = await time(first < 2 ? 8 : 1);
      const exceeds = (call: number, factor: number): boolean => call >= factor * later + BY_TIME.leastMs;
      if (!exceeds(first, BY_TIME.warm)) continue;
      // A program that does its work once in a batch, however often it is asked to, is slow in each single call.
      if (exceeds(first, BY_TIME.cold) || exceeds(await time(1), BY_TIME.warm))
        return `the first call takes ${first.toPrecision(2)} ms and a repeated one ${later.toPrecision(2)} ms`;
    }
    return undefined;
  });
}

/** A contender that fails on these images, which are not its experiment's, is given the benefit of the doubt. */
function onNewImages(
  { task, operation, subject, key, worker, load, timeout }: Screening,
  image: Bitmap,
  { queries, images }: { queries: number; images: number },
  findEvidence: () => Promise<string | undefined>,
): Promise<string | undefined> {
  return unlessItFails(async () => {
    const random = seededRandom(0, key, operation);
    let evidence: string | undefined;
    for (let tried = 0; tried < images; tried++) {
      const bitmap = variantOf(image, random);
      await load(subjectOf(task, { bitmap, parameters: subject.parameters, queries, random: seededRandom(0) }));
      evidence = (await worker.call('prepare', { operation }, timeout)) ? await findEvidence() : undefined;
      if (!evidence) return undefined;
    }
    return `on each of ${images} new images, ${evidence}. ${ADVICE}`;
  });
}

const noises = new Map<number, Bitmap>();

function noise(level: number): Bitmap {
  const random = seededRandom(0, level);
  const blank = (): Bitmap => createBitmap(2 ** level);
  const bitmap = noises.get(level) ?? { ...blank(), pixels: blank().pixels.map(() => (random() < 0.5 ? 1 : 0)) };
  noises.set(level, bitmap);
  return bitmap;
}

/** XOR on the pixels' numbers only swaps siblings, so the tree keeps its size. One pixel changes too, for symmetry. */
function variantOf({ width, height, pixels }: Bitmap, random: () => number): Bitmap {
  // In a whole image it stays below the lowest set bit of the length, so that no pixel is taken from beyond the end.
  const swap = Math.floor(random() * (pixels.length & -pixels.length));
  const changed = Math.floor(random() * pixels.length);
  const variant = new Uint8Array(pixels.length);
  for (let pixel = 0; pixel < pixels.length; pixel++) variant[pixel] = pixels[pixel ^ swap];
  variant[changed] = variant[changed] ? 0 : 1;
  return { width, height, pixels: variant };
}
