import { totalmem } from 'node:os';
import type { Contender, ImageSize } from '../../framework/task.ts';

/** The runner's copy of an image with the oracle's tables and answers. */
const RUNNER_BYTES_PER_PIXEL = 14;
/** A worker's copy of the image, once in the message and once unpacked. */
const WORKER_BYTES_PER_PIXEL = 2;
/** For a contender that gives no estimate. */
const DEFAULT_BYTES_PER_PIXEL = 16;

/** From the total rather than the free memory, so that two runs on one machine skip the same cases. */
export function defaultMemoryLimit(): number {
  return 0.8 * Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20).toLocaleString('en-US')} MB`;

/** Why the image cannot be checked at all, if so. */
export function imageTooLarge(level: number, limit: number): string | undefined {
  const needed = RUNNER_BYTES_PER_PIXEL * 4 ** level;
  if (needed <= limit) return undefined;
  return `checking answers at level ${level} needs about ${megabytes(needed)} of memory, and the limit is ${megabytes(limit)}`;
}

/** Rivals hold their structures at the same time. The smallest are admitted first; the rest get a reason. */
export function contendersTooLarge(
  contenders: readonly Contender[],
  size: ImageSize,
  limit: number,
): Map<Contender, string> {
  const needs = (contender: Contender): number =>
    (contender.memory?.(size) ?? DEFAULT_BYTES_PER_PIXEL * size.pixels) + WORKER_BYTES_PER_PIXEL * size.pixels;
  const reasons = new Map<Contender, string>();
  let left = limit - RUNNER_BYTES_PER_PIXEL * size.pixels;
  for (const contender of contenders.toSorted((a, b) => needs(a) - needs(b))) {
    const needed = needs(contender);
    if (needed <= left) left -= needed;
    else if (needed === Infinity) reasons.set(contender, `level ${size.level} is more than its memory can hold`);
    else {
      reasons.set(
        contender,
        `at level ${size.level} it needs about ${megabytes(needed)} of memory, and its rivals leave ${megabytes(left)} of ${megabytes(limit)}`,
      );
    }
  }
  return reasons;
}
