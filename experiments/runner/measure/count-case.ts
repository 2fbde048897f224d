// The counting pass of a case. Counts do not depend on the compiler's state, so contenders share its processes.

import type { TrialCounts } from '../counting/counter.ts';
import type { Contest } from './contest.ts';
import { ContenderFailure } from './failure.ts';
import { CORES, inParallel } from './in-parallel.ts';
import { loaderOf } from './loader.ts';
import { attempt, type ContenderOutcome, type OpenCase } from './outcome.ts';
import { screenBySteps, screeningLevel, vanishes } from './remembering.ts';
import type { WorkerPool } from './worker-pool.ts';

/** Counted code is several times slower. */
const SLOWDOWN = 10;
/** Less work than this is done before a second process has started. */
const WORTH_SHARING = { jobs: 24, pixels: 2 ** 17 };

export async function countCases(cases: readonly OpenCase[], pool: WorkerPool, contest: Contest): Promise<void> {
  const jobs = cases.flatMap((on) =>
    on.outcomes.flatMap((outcome) => (outcome.contender.countable === false ? [] : { on, outcome })),
  );
  const pixels = jobs.reduce((sum, { on }) => sum + on.subject.bitmap.pixels.length, 0);
  await inParallel(
    jobs,
    async ({ on, outcome }, slot) => {
      if (contest.isOut(outcome)) return;
      await attempt(outcome, undefined, () => countContender(outcome, on, pool, slot));
      contest.noteFailure(outcome);
    },
    jobs.length < WORTH_SHARING.jobs && pixels < WORTH_SHARING.pixels ? 1 : CORES,
  );
}

/** A worker of the first release gives the accesses alone. Without steps, the other fields have no effect. */
function inCurrentForm(reply: TrialCounts | number): TrialCounts {
  if (typeof reply !== 'number') return reply;
  return { accesses: reply, steps: 0, allocated: 0, stepsInRun: 0, firstSteps: 0, vanishedSteps: 0, keepsState: false };
}

async function countContender(outcome: ContenderOutcome, on: OpenCase, pool: WorkerPool, slot: number): Promise<void> {
  const { task, subject, key } = on;
  const { build, name, experiment } = outcome;
  const operations = [...outcome.asked.keys()].filter(({ id, untimed }) => !untimed && outcome.operations.has(id));
  if (operations.length === 0) return;
  const worker = await pool.get(`counter ${slot} ${build.folder} ${build.plugins}`, experiment, build, 'counting');
  const loader = loaderOf(outcome, worker, SLOWDOWN * on.timeout);
  let keepsState = false;
  const count = async (): Promise<TrialCounts> => {
    const counts = inCurrentForm(await worker.call('count', null, loader.timeout));
    keepsState ||= counts.keepsState;
    return counts;
  };

  const suspect = new Set<string>();
  await loader.load(subject);
  for (const { id: operation } of operations) {
    await attempt(outcome, operation, async () => {
      const result = outcome.operations.get(operation);
      if (!result || !(await worker.call('prepare', { operation }, loader.timeout))) return;
      const counts = await count();
      result.counts = counts;
      if (counts.unseen && pool.isFirstTime('unseen', name, operation))
        process.stderr.write(`notice: ${name} has no counts for ${operation}, because ${counts.unseen}\n`);
      if (vanishes(counts)) suspect.add(operation);
    });
  }
  for (const { id: operation } of operations) {
    await attempt(outcome, operation, async () => {
      const screening = { ...loader, task, operation, subject, key };
      const due = pool.isFirstTime('steps', name, operation, screeningLevel(subject, 'steps'));
      const evidence =
        (due && (await screenBySteps(screening, count, false))) ||
        (suspect.has(operation) && (await screenBySteps({ ...screening, key: `${screening.key} own` }, count, true)));
      if (evidence) throw new ContenderFailure('remembered', evidence);
    });
  }
  // What a plug-in keeps, such as scratch memory of this image's size, must not show in the next case's counts.
  if (keepsState || outcome.problem || !worker.alive) await worker.stop();
  else await worker.call('release', null, loader.timeout);
}
