// A program times itself, so its clock is held against ours.

import { ContenderFailure } from '../measure/failure.ts';

/** A batch of runs, by the program's clock and by ours. Ours also covers the messages, so it can only be longer. */
export interface Batch {
  readonly repeats: number;
  readonly reportedMs: number;
  readonly waitedMs: number;
}

/** The least share of our time that one batch must report. */
const LEAST_SHARE = 0.8;
/** Waking two processes on a busy machine takes far less than a fifth of these batches, at least once. */
const LONG_BATCH = { leastMs: 150, mostMs: 600, tries: 3 };
/** A program whose batches stay short however many runs are asked is left to the search for remembered answers. */
const MOST_REPEATS = 2 ** 30;
/** Every batch must also pass these loose bounds, in one of `tries` attempts. */
export const ANY_BATCH = { unaccountedMs: 100, factor: 50, tries: 3 } as const;

export const isPossible = ({ reportedMs, waitedMs }: Batch): boolean =>
  reportedMs <= 1.1 * waitedMs + 1 && waitedMs <= ANY_BATCH.unaccountedMs + ANY_BATCH.factor * reportedMs;

/** A single run would not show a program that reports the mean of its batch in place of the sum. */
export const bearsOut = ({ repeats, reportedMs, waitedMs }: Batch): boolean =>
  repeats > 1 && reportedMs >= LEAST_SHARE * waitedMs;

export function wrongClock({ reportedMs, waitedMs }: Batch): ContenderFailure {
  const [said, seen] = [reportedMs, waitedMs].map((each) => Math.round(1e6 * each));
  return new ContenderFailure(
    'wrong',
    `its program reported ${said} ns for a batch that took ${seen} ns; it must report the whole batch's elapsed time`,
  );
}

/** Lengthens the batch until one bears the program's clock out. Throws if several long ones do not. */
export async function checkClock(run: (repeats: number) => Promise<Batch>): Promise<void> {
  for (let repeats = 2, failures = 0; repeats <= MOST_REPEATS; ) {
    const batch = await run(repeats);
    if (bearsOut(batch)) return;
    if (batch.waitedMs >= LONG_BATCH.leastMs && ++failures === LONG_BATCH.tries) throw wrongClock(batch);
    if (batch.waitedMs < LONG_BATCH.mostMs) repeats *= 2;
  }
}
