// A batch of cases from start to end: the passes, the checks of what is not timed, the counts and the screening.

import { seededRandom, shuffled } from '../../../datasets/random.ts';
import { groupBy } from '../../../results/analysis/groups.ts';
import type { CaseRecord } from '../../../results/store/checkpoints.ts';
import { isProgram } from '../../framework/program.ts';
import type { Contender } from '../../framework/task.ts';
import { pixelsOf } from '../plan/case-images.ts';
import { experimentOf, type JointCase, pack, passesOf } from '../plan/schedule.ts';
import { type Preset, SCHEDULE } from '../timing-constants.ts';
import { recordsOf, skippedRecords } from './case-record.ts';
import { type Contest, seriesOf } from './contest.ts';
import { countCases } from './count-case.ts';
import { ContenderFailure } from './failure.ts';
import { bytesNeeded, imageTooLarge } from './memory.ts';
import { type OpenJointCase, openCase } from './open-case.ts';
import { FEW_STEPS, screenByTime, screeningLevel } from './remembering.ts';
import type { WorkerPool } from './worker-pool.ts';
import type { Build } from './worker-process.ts';

export interface BatchSettings extends Preset {
  readonly seed: number;
  readonly build: Build;
  readonly memoryLimit: number;
  readonly pool: WorkerPool;
  readonly contest: Contest;
  /** Called after each block of each pass, and without a pass after the counting. */
  advanced(joints: readonly JointCase[], pass?: number): void;
}

export async function measureBatch(batch: readonly JointCase[], settings: BatchSettings): Promise<CaseRecord[]> {
  const { pool, contest, memoryLimit } = settings;
  const { started } = await startProcesses(batch, settings);
  const skipped: CaseRecord[] = [];
  const cases: OpenJointCase[] = [];
  for (const joint of batch) {
    const tooLarge = imageTooLarge(joint.cases[0].id.level, memoryLimit, pixelsOf(joint.cases[0]));
    if (tooLarge) skipped.push(...skippedRecords(joint, tooLarge));
    else cases.push(await openCase(joint, settings));
  }

  await started;
  const blocks = blocksOf(cases, settings);
  for (let pass = 0; pass < Math.max(0, ...cases.map(({ joint }) => passesOf(joint))); pass++) {
    const taking = cases.flatMap((on) => seriesOf(on, (passes) => passes > pass));
    if (pass > 0) await pool.renew(taking.map(({ outcome }) => outcome.name));
    const random = seededRandom(settings.seed, 'order', cases[0].key, pass);
    for (const block of shuffled(blocks, random)) {
      const series = block.flatMap((on) => seriesOf(on, (passes) => passes > pass));
      if (series.length > 0) await contest.time(series, random);
      settings.advanced(
        block.map(({ joint }) => joint),
        pass,
      );
    }
  }
  await contest.check(cases.flatMap((on) => seriesOf(on, (passes) => passes === 0)));
  await countCases(cases, pool, contest);
  for (const on of cases) await screenUncounted(on, settings);
  shareFindings(cases, contest);
  settings.advanced(batch);
  return [...skipped, ...recordsOf(cases)];
}

/** The cases of a batch are measured in a shuffled order, so what one showed of a contender must reach the others. */
function shareFindings(cases: readonly OpenJointCase[], contest: Contest): void {
  const outcomes = cases.flatMap((on) => on.outcomes);
  for (const own of groupBy(outcomes, ({ name }) => name)) {
    // Its times on the other cases were taken before it was found out.
    if (own.some(({ problem }) => problem?.kind === 'remembered')) for (const outcome of own) contest.isOut(outcome);
    // The terminal prints a contender's first problem, which should be the one with the example.
    const shown = own.find(({ problem }) => problem?.example)?.problem;
    const first = own.find(
      ({ problem }) => problem?.kind === 'wrong' && problem.operation === shown?.operation,
    )?.problem;
    if (shown && first) [shown.example, first.example] = [undefined, shown.example];
  }
}

/** Fresh processes for the first pass, which start on the other cores while the runner makes the images. */
async function startProcesses(
  batch: readonly JointCase[],
  { pool, build, contest }: BatchSettings,
): Promise<{ started: Promise<unknown> }> {
  const timed = new Map<Contender, string>();
  for (const joint of batch.toReversed()) {
    for (const [contender, efforts] of joint.asked) {
      const isTimed = [...efforts.values()].some(({ passes }) => passes > 0);
      if (isTimed && !contest.withdrawn.has(contender.id)) timed.set(contender, experimentOf(joint, contender));
    }
  }
  await pool.renew([...timed.keys()].map(({ id }) => id));
  const { task } = batch[0].cases[0].experiment;
  const starts = [...timed].map(([contender, experiment]) =>
    pool.of({ name: contender.id, contender, experiment, build }, task),
  );
  // One that fails will fail again, where that is recorded.
  return { started: Promise.allSettled(starts) };
}

/** A block holds images of one dataset, smallest first, within the bounds on pixels and on memory. */
function blocksOf(cases: readonly OpenJointCase[], { memoryLimit, passes }: BatchSettings): OpenJointCase[][] {
  const fullness = ({ facts, outcomes }: OpenJointCase): number => {
    const held = outcomes.filter(({ problem }) => !problem);
    const bytes = held.reduce((sum, { contender }) => sum + bytesNeeded(contender, facts), 0);
    return Math.max(facts.pixels / SCHEDULE.blockPixels, bytes / (SCHEDULE.memoryShare * memoryLimit));
  };
  return groupBy(cases, ({ joint }) => joint.cases[0].id.dataset).flatMap((own) => {
    const images = groupBy(own, ({ joint }) => joint.cases[0].id.image);
    // A program holds one image at a time, and changing it is dear. Only a paper's own table is worth that.
    const timed = own.flatMap((on) => seriesOf(on, (each) => each > 0));
    const apart =
      timed.some(({ outcome }) => !outcome.problem && isProgram(outcome.contender)) &&
      own.every(({ joint }) => passesOf(joint) <= passes.tableMean);
    const blocks = apart ? images.flatMap((levels) => pack([levels], fullness, 1)) : pack(images, fullness, 1);
    return blocks.map((block) => block.toSorted((a, b) => a.facts.level - b.facts.level));
  });
}

/** Looks for remembered answers where the counter sees too little. One at a time, like any timing. */
async function screenUncounted(on: OpenJointCase, { pool, contest }: BatchSettings): Promise<void> {
  const { task, subject, key, timeout } = on;
  for (const series of seriesOf(on, (passes) => passes > 0)) {
    const { outcome, operation } = series;
    const result = outcome.operations.get(operation.id);
    if (!result || task.floors?.includes(outcome.contender) || (result.counts?.stepsInRun ?? 0) >= FEW_STEPS) continue;
    if (outcome.problem || !pool.isFirstTime('time', outcome.name, operation.id, screeningLevel(subject, 'time')))
      continue;
    await contest.attempt([series], async (held) => {
      const evidence = await screenByTime({
        ...(await held.loader(series)),
        task,
        operation: operation.id,
        subject,
        key,
      });
      if (evidence) throw new ContenderFailure('remembered', evidence);
      await held.release(timeout);
    });
  }
}
