import { totalmem } from 'node:os';
import type { Contender, ImageSize } from '../../framework/task.ts';
import { cgroupMemoryLimit } from '../cgroup.ts';
import { checkedBytes } from './checked-values.ts';
import { ContenderFailure } from './failure.ts';

/** The runner's copy of an image with the oracle's tables and answers. */
const RUNNER_BYTES_PER_PIXEL = 14;
/** A worker's copy of the image, once in the message and once unpacked. */
const WORKER_BYTES_PER_PIXEL = 2;
/** For a contender that gives no estimate. */
const DEFAULT_BYTES_PER_PIXEL = 16;

/** From the total rather than the free memory, so that two runs on one machine skip the same cases. */
export function defaultMemoryLimit(): number {
  return 0.8 * Math.min(totalmem(), process.constrainedMemory() || Infinity, cgroupMemoryLimit());
}

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20).toLocaleString('en-US')} MB`;

/** Why the image cannot be checked at all, if so. */
export function imageTooLarge(level: number, limit: number, pixels: number = 4 ** level): string | undefined {
  const needed = RUNNER_BYTES_PER_PIXEL * pixels;
  if (needed <= limit) return undefined;
  const need = `checking answers at level ${level} needs about ${megabytes(needed)} of memory`;
  return `${need}, and the limit is ${megabytes(limit)}`;
}

/** What is wrong with the contender's own estimate, if anything. */
export function faultOfMemory(contender: Contender, size: ImageSize): string | undefined {
  try {
    const bytes = contender.memory?.(size) ?? 0;
    if (bytes !== Infinity) checkedBytes('memory', bytes);
    return undefined;
  } catch (error) {
    return error instanceof ContenderFailure ? error.message : `memory failed: ${String(error)}`;
  }
}

export function bytesNeeded(contender: Contender, image: ImageSize): number {
  const size = contender.anyShape ? image : { ...image, pixels: 4 ** image.level };
  return (contender.memory?.(size) ?? DEFAULT_BYTES_PER_PIXEL * size.pixels) + WORKER_BYTES_PER_PIXEL * size.pixels;
}

/** The most pixels that the runner may hold at once. */
export const pixelsWithin = (bytes: number): number => bytes / RUNNER_BYTES_PER_PIXEL;

/** Contenders hold their structures at the same time. The smallest are admitted first; the rest get a reason. */
export function contendersTooLarge(
  contenders: readonly Contender[],
  size: ImageSize,
  limit: number,
): Map<Contender, string> {
  const needs = (contender: Contender): number => bytesNeeded(contender, size);
  const reasons = new Map<Contender, string>();
  let left = limit - RUNNER_BYTES_PER_PIXEL * size.pixels;
  for (const contender of contenders.toSorted((a, b) => needs(a) - needs(b))) {
    const needed = needs(contender);
    if (needed <= left) left -= needed;
    else if (needed === Infinity) reasons.set(contender, `level ${size.level} is more than its memory can hold`);
    else {
      const need = `at level ${size.level} it needs about ${megabytes(needed)} of memory`;
      reasons.set(contender, `${need}, and the others leave ${megabytes(left)} of ${megabytes(limit)}`);
    }
  }
  return reasons;
}
