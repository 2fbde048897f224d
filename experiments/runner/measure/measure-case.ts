// Check, then time, then count: one image with all its rivals.

import type { Bitmap } from '../../../algorithms/core/bitmap.ts';
import { seededRandom, shuffled } from '../../../datasets/random.ts';
import type { Problem } from '../../../results/format/run-record.ts';
import type { Contender, Metrics, Operation, Subject } from '../../framework/task.ts';
import type { Counts } from '../counting/counter.ts';
import type { PlannedCase } from '../plan/plan.ts';
import { type Preset, roundsFor } from '../plan/presets.ts';
import { onOneCore } from './affinity.ts';
import { digestOf } from './digest.ts';
import { inLanes } from './in-parallel.ts';
import { showWrongAnswer } from './small-example.ts';
import type { WorkerPool } from './worker-pool.ts';
import { type Build, ContenderFailure, type WorkerProcess } from './worker-process.ts';

/** A contender in one build. `compare --against` enters each contender twice. */
export interface Entrant {
  readonly name: string;
  readonly contender: Contender;
  readonly build: Build;
}

export interface CaseSettings extends Preset {
  readonly seed: number;
  /** The number of the first process, which seeds its queries and its order. */
  readonly firstProcess: number;
  readonly counted: boolean;
  /** Entrants whose wrong answer has been shown already. */
  readonly explained: Set<string>;
}

export interface OperationOutcome {
  checksum: number;
  readonly metrics: Metrics;
  readonly times: number[][];
  counts?: Partial<Counts>;
}

export interface EntrantOutcome {
  readonly entrant: Entrant;
  readonly operations: Map<string, OperationOutcome>;
  problem?: Pick<Problem, 'kind' | 'message' | 'operation' | 'example'>;
}

export interface CaseOutcome {
  readonly entrants: readonly EntrantOutcome[];
  /** The digest of the oracle's answer in the first process, by operation. */
  readonly answers: ReadonlyMap<string, string>;
}

/** A round of an operation takes as long as all its rivals together. Where that is over this, there are fewer. */
const ROUND_BUDGET_MS = 20;

/** Cases that get fewer rounds are among many images, over which the cores even out, or in a smoke run. */
const ONE_CORE_ROUNDS = 6;

interface Seat {
  readonly outcome: EntrantOutcome;
  readonly worker: WorkerProcess;
}

export async function measureCase(
  planned: PlannedCase,
  bitmap: Bitmap,
  entrants: readonly Entrant[],
  pool: WorkerPool,
  settings: CaseSettings,
): Promise<CaseOutcome> {
  return new CaseMeasurement(planned, bitmap, entrants, pool, settings).run();
}

class CaseMeasurement {
  readonly #planned: PlannedCase;
  readonly #bitmap: Bitmap;
  readonly #pool: WorkerPool;
  readonly #settings: CaseSettings;
  readonly #timeout: number;
  readonly #outcomes: EntrantOutcome[];
  readonly #answers = new Map<string, string>();

  constructor(
    planned: PlannedCase,
    bitmap: Bitmap,
    entrants: readonly Entrant[],
    pool: WorkerPool,
    settings: CaseSettings,
  ) {
    this.#planned = planned;
    this.#bitmap = bitmap;
    this.#pool = pool;
    this.#settings = settings;
    this.#timeout = settings.timeoutSeconds * Math.max(1, bitmap.pixels.length / 4 ** 11);
    this.#outcomes = entrants.map((entrant) => ({ entrant, operations: new Map() }));
  }

  async run(): Promise<CaseOutcome> {
    const processes = this.#planned.operations.some(({ timed }) => timed) ? this.#settings.processes : 1;
    const first = this.#subject(0);
    for (let process = 0; process < processes; process++) {
      const subject = process === 0 ? first : this.#subject(process);
      const seats = await this.#seat(process, subject);
      for (const { operation, timed } of this.#planned.operations) {
        if (process > 0 && !timed) continue;
        const checked = await this.#check(seats, operation, subject, process);
        if (timed) await this.#time(checked, operation.id, process);
      }
      await inLanes(seats, ({ outcome, worker }) => this.#release(outcome, worker));
    }
    if (this.#settings.counted) await this.#count(first);
    return { entrants: this.#outcomes, answers: this.#answers };
  }

  #random(purpose: string, process: number): () => number {
    const { dataset, image, level } = this.#planned.id;
    return seededRandom(this.#settings.seed, purpose, dataset, image, level, this.#settings.firstProcess + process);
  }

  #subject(process: number): Subject {
    const parameters = this.#planned.image.parameters ?? {};
    const queries = Math.ceil(this.#settings.queries / this.#settings.processes);
    const request = { bitmap: this.#bitmap, parameters, queries, random: this.#random('input', process) };
    return { bitmap: this.#bitmap, parameters, input: this.#planned.experiment.task.input?.(request) };
  }

  /** Does a step for an entrant that has not failed yet, and records the failure if it does now. */
  async #attempt(outcome: EntrantOutcome, operation: string | undefined, step: () => Promise<void>): Promise<void> {
    if (outcome.problem) return;
    try {
      await step();
    } catch (error) {
      if (!(error instanceof ContenderFailure)) throw error;
      outcome.problem ??= { kind: error.kind, message: error.message, operation };
    }
  }

  async #seat(process: number, subject: Subject): Promise<Seat[]> {
    const seats = new Map<EntrantOutcome, Seat>();
    await inLanes(shuffled(this.#outcomes, this.#random('start', process)), (outcome) =>
      this.#attempt(outcome, undefined, async () => {
        const { name, contender, build } = outcome.entrant;
        const worker = await this.#pool.get(`${name} ${process}`, build);
        const { unavailable } = await worker.call('load', { algorithm: contender.id, subject }, this.#timeout);
        if (unavailable) throw new ContenderFailure('skipped', unavailable);
        seats.set(outcome, { outcome, worker });
      }),
    );
    return this.#outcomes.flatMap((outcome) => seats.get(outcome) ?? []);
  }

  /** Returns the seats that have the operation and answer it rightly. */
  async #check(seats: readonly Seat[], operation: Operation, subject: Subject, process: number): Promise<Seat[]> {
    const { task } = this.#planned.experiment;
    // Without queries of its own a process repeats the first one's work, and the checksum holds it to that answer.
    const fresh = process === 0 || task.input !== undefined;
    const digests = new Map<Seat, string | undefined>();
    await inLanes(seats, (seat) =>
      this.#attempt(seat.outcome, operation.id, async () => {
        if (!(await seat.worker.call('prepare', { operation: operation.id }, this.#timeout))) return;
        digests.set(seat, fresh ? await this.#recordCheck(seat, operation.id) : undefined);
      }),
    );
    if (fresh && digests.size > 0) {
      const expected = digestOf(operation.expected(subject));
      if (process === 0) this.#answers.set(operation.id, expected);
      for (const [seat, digest] of digests) {
        const isFloor = task.floors?.includes(seat.outcome.entrant.contender);
        if (digest !== expected && !isFloor) await this.#reject(seat, operation, subject);
      }
    }
    return seats.filter((seat) => digests.has(seat) && !seat.outcome.problem);
  }

  async #recordCheck({ outcome, worker }: Seat, operation: string): Promise<string> {
    const { digest, checksum, metrics } = await worker.call('check', null, this.#timeout);
    outcome.operations.set(operation, { metrics, times: [], ...outcome.operations.get(operation), checksum });
    return digest;
  }

  async #reject({ outcome, worker }: Seat, operation: Operation, subject: Subject): Promise<void> {
    const { name, contender } = outcome.entrant;
    const { explained } = this.#settings;
    const inquiry = {
      worker,
      algorithm: contender.id,
      task: this.#planned.experiment.task,
      operation,
      timeout: this.#timeout,
    };
    const example = explained.has(name) ? undefined : await showWrongAnswer(inquiry, subject);
    explained.add(name);
    outcome.problem = {
      kind: 'wrong',
      message: "its answer differs from the oracle's",
      operation: operation.id,
      example,
    };
  }

  async #time(seats: readonly Seat[], operation: string, process: number): Promise<void> {
    const { sampleMs, warmUpMs } = this.#settings;
    const rounds = roundsFor(this.#settings, this.#planned.imagesAtLevel);
    const random = this.#random(`order of ${operation}`, process);
    const resultOf = ({ outcome }: Seat): OperationOutcome => outcome.operations.get(operation) as OperationOutcome;
    let roundMs = 0;
    await inLanes(shuffled(seats, random), (seat) =>
      this.#attempt(seat.outcome, operation, async () => {
        const request = { checksum: resultOf(seat).checksum, firstMs: warmUpMs, laterMs: sampleMs };
        const runMs = await seat.worker.call('warmUp', request, 3 * this.#timeout);
        roundMs += runMs;
        resultOf(seat).times.push([]);
      }),
    );
    const affordable = Math.max(1, Math.floor((ROUND_BUDGET_MS * rounds) / roundMs));
    const takeTurns = async (): Promise<void> => {
      for (let round = 0; round < Math.min(rounds, affordable); round++) {
        // One at a time: every other process is waiting for a message.
        for (const seat of shuffled(seats, random)) {
          await this.#attempt(seat.outcome, operation, async () => {
            const { checksum, times } = resultOf(seat);
            times[process].push(await seat.worker.call('sample', { checksum, minimumMs: sampleMs }, this.#timeout));
          });
        }
      }
    };
    const pids = seats.flatMap(({ worker }) => worker.pid ?? []);
    await (rounds >= ONE_CORE_ROUNDS ? onOneCore(pids, takeTurns) : takeTurns());
  }

  async #release(outcome: EntrantOutcome, worker: WorkerProcess): Promise<void> {
    if (outcome.problem) return worker.stop();
    await this.#attempt(outcome, undefined, async () => void (await worker.call('release', null, this.#timeout)));
  }

  /** Counts do not depend on the compiler's state, so rivals share the counting processes. */
  async #count(subject: Subject): Promise<void> {
    const countable = this.#outcomes.filter(({ entrant }) => entrant.contender.countable !== false);
    const operations = this.#planned.operations.filter(({ operation }) => !operation.untimed);
    if (operations.length === 0) return;
    // Counted code is several times slower.
    const timeout = 10 * this.#timeout;
    await inLanes(countable, (outcome, lane) =>
      this.#attempt(outcome, undefined, async () => {
        const { build } = outcome.entrant;
        const worker = await this.#pool.get(`counter ${lane} ${build.folder} ${build.plugins}`, build, true);
        await worker.call('load', { algorithm: outcome.entrant.contender.id, subject }, timeout);
        for (const { operation } of operations) {
          const result = outcome.operations.get(operation.id);
          if (result && (await worker.call('prepare', { operation: operation.id }, timeout))) {
            const counts = await worker.call('count', null, timeout);
            result.counts = typeof counts === 'number' ? { accesses: counts } : counts;
          }
        }
        await worker.call('release', null, timeout);
      }),
    );
  }
}
