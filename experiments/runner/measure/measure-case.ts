// Check, then time, then count: one image with all its contenders.

import type { Bitmap } from '../../../algorithms/core/bitmap.ts';
import { seededRandom, shuffled } from '../../../datasets/random.ts';
import { caseKey } from '../../../results/format/rows.ts';
import { isProgram } from '../../framework/program.ts';
import type { Operation, Subject, Task } from '../../framework/task.ts';
import { isTimed, type PlannedCase, takesPart } from '../plan/plan.ts';
import { type Preset, roundsFor } from '../plan/presets.ts';
import { onOneCore } from './affinity.ts';
import { countCase } from './count-case.ts';
import { digestOf } from './digest.ts';
import { ContenderFailure, unlessItFails } from './failure.ts';
import { inParallel } from './in-parallel.ts';
import { type ContenderInBuild, type Loader, loaderOf } from './loader.ts';
import { attempt, type CaseOutcome, type ContenderOutcome, type OperationOutcome } from './outcome.ts';
import { screenByTime, screeningLevel } from './remembering.ts';
import { showWrongAnswer } from './small-example.ts';
import { expectedOf, subjectOf } from './task-calls.ts';
import type { WorkerPool } from './worker-pool.ts';

export interface CaseSettings extends Preset {
  readonly seed: number;
  /** The number of the first process, which seeds its queries and its order. */
  readonly firstProcess: number;
  /** True to count, and to look for remembered answers. */
  readonly counted: boolean;
  /** Contenders whose wrong answer has been shown already. */
  readonly explained: Set<string>;
}

/** A round of an operation takes as long as all its contenders together. Where that is over this, there are fewer. */
const ROUND_BUDGET_MS = 20;

/**
 * A sample of a run this long is one call or a few, on caches that the contender before it has filled. So an untimed
 * sample goes first, for its quicker rivals too. In longer runs the caches hardly show.
 */
const PRIMED_MS = { min: 0.1, max: 10 };

/** Cases that get fewer rounds are among many images, over which the cores even out, or in a smoke run. */
const ONE_CORE_ROUNDS = 6;

/** With fewer steps than this in an operation, its work may be done where the counter cannot see it. */
const FEW_STEPS = 32;

/** One of a contender's processes, with the case's image in it. */
interface Loaded extends Loader {
  readonly outcome: ContenderOutcome;
}

export async function measureCase(
  planned: PlannedCase,
  bitmap: Bitmap,
  contenders: readonly ContenderInBuild[],
  pool: WorkerPool,
  settings: CaseSettings,
): Promise<CaseOutcome> {
  return new CaseMeasurement(planned, bitmap, contenders, pool, settings).run();
}

class CaseMeasurement {
  readonly #planned: PlannedCase;
  readonly #task: Task;
  readonly #bitmap: Bitmap;
  readonly #pool: WorkerPool;
  readonly #settings: CaseSettings;
  readonly #timeout: number;
  readonly #outcomes: ContenderOutcome[];
  readonly #answers = new Map<string, string>();

  constructor(
    planned: PlannedCase,
    bitmap: Bitmap,
    contenders: readonly ContenderInBuild[],
    pool: WorkerPool,
    settings: CaseSettings,
  ) {
    this.#planned = planned;
    this.#task = planned.experiment.task;
    this.#bitmap = bitmap;
    this.#pool = pool;
    this.#settings = settings;
    this.#timeout = settings.timeoutSeconds * Math.max(1, bitmap.pixels.length / 4 ** 11);
    this.#outcomes = contenders.map((each) => ({ ...each, operations: new Map() }));
  }

  async run(): Promise<CaseOutcome> {
    const processes = this.#planned.operations.some(({ timed }) => timed) ? this.#settings.processes : 1;
    const first = this.#subject(0);
    let all: Loaded[] = [];
    for (let process = 0; process < processes; process++) {
      const subject = process === 0 ? first : this.#subject(process);
      all = await this.#load(process, subject);
      for (const planned of this.#planned.operations) {
        const timed = ({ outcome }: Loaded): boolean => isTimed(planned, outcome.contender.id);
        const asked = all.filter((each) => (process > 0 ? timed(each) : takesPart(planned, each.outcome.contender.id)));
        const checked = (await this.#check(asked, planned.operation, subject, process)).filter(timed);
        if (checked.length > 0) await this.#time(checked, planned.operation.id, process);
      }
      await inParallel(all, (loaded) => this.#release(loaded));
    }
    if (this.#settings.counted) {
      const counting = { planned: this.#planned, subject: first, pool: this.#pool, timeout: this.#timeout };
      await countCase(this.#outcomes, counting);
      for (const loaded of all) await this.#screenUncounted(loaded, first);
    }
    return { contenders: this.#outcomes, answers: this.#answers };
  }

  #random(purpose: string, process: number): () => number {
    const { dataset, image, level } = this.#planned.id;
    return seededRandom(this.#settings.seed, purpose, dataset, image, level, this.#settings.firstProcess + process);
  }

  #subject(process: number): Subject {
    return subjectOf(this.#task, {
      bitmap: this.#bitmap,
      parameters: this.#planned.image.parameters ?? {},
      queries: Math.ceil(this.#settings.queries / this.#settings.processes),
      random: this.#random('input', process),
    });
  }

  #isFloor({ contender }: ContenderOutcome): boolean {
    return this.#task.floors?.includes(contender) ?? false;
  }

  async #load(process: number, subject: Subject): Promise<Loaded[]> {
    const all = new Map<ContenderOutcome, Loaded>();
    await inParallel(shuffled(this.#outcomes, this.#random('start', process)), (outcome) =>
      attempt(outcome, undefined, async () => {
        const { name, contender, build } = outcome;
        const worker = await this.#pool.get(`${name} ${process}`, build, isProgram(contender) ? 'program' : 'script');
        const loader = loaderOf(outcome, worker, this.#timeout);
        // Set first, so that a process that fails to load is stopped like any other that fails.
        all.set(outcome, { ...loader, outcome });
        outcome.version = await loader.load(subject);
      }),
    );
    return this.#outcomes.flatMap((outcome) => all.get(outcome) ?? []);
  }

  /** Returns those that have the operation and answer it rightly. */
  async #check(all: readonly Loaded[], operation: Operation, subject: Subject, process: number): Promise<Loaded[]> {
    // Without queries of its own a process repeats the first one's work, and the checksum holds it to that answer.
    // A program's checksum is its own affair, and may differ between its processes.
    const isFresh = ({ outcome }: Loaded): boolean =>
      process === 0 || this.#task.input !== undefined || isProgram(outcome.contender);
    const digests = new Map<Loaded, string | undefined>();
    await inParallel(all, (loaded) =>
      attempt(loaded.outcome, operation.id, async () => {
        if (!(await loaded.worker.call('prepare', { operation: operation.id }, this.#timeout))) return;
        digests.set(loaded, isFresh(loaded) ? await this.#recordCheck(loaded, operation.id) : undefined);
      }),
    );
    let expected = this.#task.input ? undefined : this.#answers.get(operation.id);
    for (const [loaded, digest] of digests) {
      if (digest === undefined) continue;
      expected ??= digestOf(expectedOf(operation, subject));
      if (process === 0) this.#answers.set(operation.id, expected);
      if (digest !== expected && !this.#isFloor(loaded.outcome)) await this.#reject(loaded, operation, subject);
    }
    return all.filter((loaded) => digests.has(loaded) && !loaded.outcome.problem);
  }

  async #recordCheck({ outcome, worker }: Loaded, operation: string): Promise<string> {
    const { digest, checksum, metrics } = await worker.call('check', null, this.#timeout);
    outcome.operations.set(operation, { metrics, times: [], ...outcome.operations.get(operation), checksum });
    return digest;
  }

  async #reject(loaded: Loaded, operation: Operation, subject: Subject): Promise<void> {
    const { outcome } = loaded;
    const { explained } = this.#settings;
    outcome.problem = { kind: 'wrong', message: "its answer differs from the oracle's", operation: operation.id };
    if (explained.has(outcome.name)) return;
    explained.add(outcome.name);
    outcome.problem.example = await showWrongAnswer({ ...loaded, task: this.#task, operation }, subject);
  }

  async #time(all: readonly Loaded[], operation: string, process: number): Promise<void> {
    const { sampleMs, warmUpMs } = this.#settings;
    const rounds = roundsFor(this.#settings, this.#planned.imagesAtLevel);
    const random = this.#random(`order of ${operation}`, process);
    const resultOf = ({ outcome }: Loaded): OperationOutcome => outcome.operations.get(operation) as OperationOutcome;
    const runsMs = new Map<Loaded, number>();
    await inParallel(shuffled(all, random), (loaded) =>
      attempt(loaded.outcome, operation, async () => {
        const request = { checksum: resultOf(loaded).checksum, firstMs: warmUpMs, laterMs: sampleMs };
        runsMs.set(loaded, await loaded.worker.call('warmUp', request, 3 * this.#timeout));
        resultOf(loaded).times.push([]);
      }),
    );
    const anyIsLong = Math.max(...runsMs.values()) > PRIMED_MS.min;
    const primed = new Set([...runsMs].flatMap(([loaded, ms]) => (anyIsLong && ms < PRIMED_MS.max ? loaded : [])));
    const roundMs = [...runsMs].reduce((sum, [loaded, ms]) => sum + (primed.has(loaded) ? 2 * ms : ms), 0);
    const affordable = Math.max(1, Math.floor((ROUND_BUDGET_MS * rounds) / roundMs));
    const takeTurns = async (): Promise<void> => {
      for (let round = 0; round < Math.min(rounds, affordable); round++) {
        // One at a time: every other process is waiting for a message.
        for (const loaded of shuffled(all, random)) {
          await attempt(loaded.outcome, operation, async () => {
            const { checksum, times } = resultOf(loaded);
            if (primed.has(loaded)) await loaded.worker.call('sample', { checksum, minimumMs: 0 }, this.#timeout);
            times[process].push(await loaded.worker.call('sample', { checksum, minimumMs: sampleMs }, this.#timeout));
          });
        }
      }
    };
    // A program wakes on whichever core its worker is not on, so there the cores would not even out.
    const pinned = rounds >= ONE_CORE_ROUNDS || all.some(({ outcome }) => isProgram(outcome.contender));
    const workers = all.map(({ worker }) => worker);
    await (pinned ? onOneCore(workers, takeTurns) : takeTurns());
  }

  async #release({ outcome, worker }: Loaded): Promise<void> {
    await attempt(outcome, undefined, () => worker.call('release', null, this.#timeout));
    const { problem } = outcome;
    if (!problem) return;
    if (problem.kind === 'wrong' || problem.kind === 'threw') {
      const cause = await unlessItFails(() => worker.call('findPromise', null, this.#timeout));
      if (cause) outcome.problem = { kind: 'threw', message: cause, operation: problem.operation };
    }
    await worker.stop();
  }

  /** One at a time, like any timing. */
  async #screenUncounted(loaded: Loaded, subject: Subject): Promise<void> {
    const { outcome } = loaded;
    if (this.#isFloor(outcome)) return;
    const level = screeningLevel(subject, 'time');
    let screened = false;
    for (const [operation, { times, counts }] of outcome.operations) {
      if (times.length === 0 || (counts?.stepsInRun ?? 0) >= FEW_STEPS) continue;
      if (outcome.problem || !this.#pool.isFirstTime('time', outcome.name, operation, level)) continue;
      screened = true;
      await attempt(outcome, operation, async () => {
        const key = caseKey(this.#planned.id);
        const evidence = await screenByTime({ ...loaded, task: this.#task, operation, subject, key });
        if (evidence) throw new ContenderFailure('remembered', evidence);
      });
    }
    if (screened && loaded.worker.alive) await this.#release(loaded);
  }
}
