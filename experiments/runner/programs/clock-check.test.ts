import { expect, test } from 'vitest';
import { checkClock } from './clock-check.ts';

/** Returns the milliseconds that the check took, with a run of `runMs` and these delays in the messages. */
async function check(runMs: number, report: (ms: number, repeats: number) => number, delayMs = (_: number) => 0.2) {
  let [batches, spent] = [0, 0];
  await checkClock(async (repeats) => {
    const waitedMs = repeats * runMs + delayMs(batches++);
    spent += waitedMs;
    return { repeats, reportedMs: report(repeats * runMs, repeats), waitedMs };
  });
  return spent;
}

const RUNS_MS = [1e-5, 0.01, 3, 900];

test.each(RUNS_MS)('an honest program with runs of %d ms passes, and soon on a quiet machine', async (runMs) => {
  expect(await check(runMs, (ms) => ms)).toBeLessThan(2 * runMs + 10);
  await expect(
    check(
      runMs,
      (ms) => ms,
      () => 40,
    ),
  ).resolves.toBeLessThan(2 * runMs + 2000);
  await expect(
    check(
      runMs,
      (ms) => ms,
      (batch) => (batch < 2 ? 500 : 1),
    ),
  ).resolves.toBeGreaterThan(1000);
});

test.each(RUNS_MS)(
  'with runs of %d ms, three quarters of the time or less is refused, and so is the mean',
  async (runMs) => {
    for (const share of [3 / 4, 1 / 8, 1 / 30])
      await expect(check(runMs, (ms) => share * ms)).rejects.toMatchObject({ kind: 'wrong' });
    await expect(check(runMs, (ms, repeats) => ms / repeats)).rejects.toThrow(/reported \d+ ns for a batch that took/);
  },
);

test('the check ends on a program whose batches never grow', async () => {
  expect(await check(0, () => 0)).toBeLessThan(10);
});
