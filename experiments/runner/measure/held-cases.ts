// The runner's end of one contender's process in one pass, and which cases that process holds.

import { isProgram } from '../../framework/program.ts';
import type { Operation } from '../../framework/task.ts';
import { type Loader, loaderOf } from './loader.ts';
import type { ContenderOutcome, OpenCase } from './outcome.ts';
import type { Sample } from './protocol.ts';
import type { WorkerPool } from './worker-pool.ts';
import type { WorkerProcess } from './worker-process.ts';

/** One contender's operation on one case. */
export interface Series {
  readonly on: OpenCase;
  readonly outcome: ContenderOutcome;
  readonly operation: Operation;
}

export interface Sampling {
  readonly sampleMs: number;
  readonly warmUpMs: number;
  /** True to use only the messages that every release knows, so that two releases are timed alike. */
  readonly asReleased?: boolean;
}

export class HeldCases {
  /** True for a contender that cannot hold two cases at once. It gets its case again whenever that changes. */
  singly: boolean;
  readonly #pool: WorkerPool;
  readonly #sampling: Sampling;
  readonly #slots = new Map<OpenCase, number>();
  readonly #prepared = new Set<Series>();
  readonly #warm = new Set<Series>();
  #worker: WorkerProcess | undefined;

  constructor({ contender }: ContenderOutcome, pool: WorkerPool, sampling: Sampling) {
    this.singly = isProgram(contender);
    this.#pool = pool;
    this.#sampling = sampling;
  }

  get worker(): WorkerProcess | undefined {
    return this.#worker?.alive ? this.#worker : undefined;
  }

  get holdsSeveral(): boolean {
    return !this.singly && this.#takesTurns;
  }

  get #takesTurns(): boolean {
    return !this.#sampling.asReleased && this.#worker?.takesTurns === true;
  }

  /** Starts the process if need be. Whoever uses the loader must `release` afterwards. */
  async loader({ on, outcome }: Pick<Series, 'on' | 'outcome'>): Promise<Loader> {
    const worker = await this.#pool.of(outcome, on.task);
    if (worker !== this.#worker) this.#forget();
    this.#worker = worker;
    return loaderOf(outcome, worker, on.timeout);
  }

  /** Makes the series the worker's current one. False if the contender lacks the operation. */
  async prepare(series: Series, untimed = false): Promise<boolean> {
    const { on, outcome, operation } = series;
    const { worker, load } = await this.loader(series);
    if (!this.holdsSeveral) {
      this.#prepared.clear();
      this.#warm.clear();
      if (!this.#slots.has(on)) this.#slots.clear();
    }
    if (!this.#slots.has(on)) {
      outcome.version = await load(on.subject, this.holdsSeveral ? this.#slots.size : undefined);
      this.#slots.set(on, this.#slots.size);
    }
    const slot = this.holdsSeveral ? this.#slots.get(on) : undefined;
    const able = await worker.call('prepare', { operation: operation.id, slot, untimed }, on.timeout);
    if (able) this.#prepared.add(series);
    return able;
  }

  /** Returns the milliseconds of a run. */
  async warmUp(series: Series): Promise<number> {
    if (!this.worker || !this.#prepared.has(series)) await this.prepare(series);
    const { warmUpMs: firstMs, sampleMs: laterMs } = this.#sampling;
    const request = { ...this.#address(series), firstMs, laterMs };
    const runMs = await (this.#worker as WorkerProcess).call('warmUp', request, 3 * series.on.timeout);
    this.#warm.add(series);
    return runMs;
  }

  isWarm(series: Series): boolean {
    return this.worker !== undefined && this.#warm.has(series);
  }

  /** A sample of each of these warm series. */
  async takeTurn(turn: readonly (readonly [series: Series, primed: boolean])[]): Promise<Sample[]> {
    const worker = this.#worker as WorkerProcess;
    const minimumMs = this.#sampling.sampleMs;
    const timeout = Math.max(...turn.map(([{ on }]) => on.timeout));
    const series = turn.map(([each, primed]) => ({ ...this.#address(each), primed }));
    if (this.#takesTurns) return worker.call('turn', { series, minimumMs }, timeout);
    const samples: Sample[] = [];
    for (const { checksum, primed } of series) {
      if (primed) await worker.call('sample', { checksum, minimumMs: 0 }, timeout);
      samples.push({
        nanoseconds: await worker.call('sample', { checksum, minimumMs }, timeout),
        busyMs: 0,
        pauseMs: 0,
      });
    }
    return samples;
  }

  /** Lets go of the prepared operations, and keeps the built structures. */
  async dropOperations(timeout: number): Promise<void> {
    this.#prepared.clear();
    this.#warm.clear();
    if (this.holdsSeveral) await this.worker?.call('dropOperations', null, timeout);
  }

  async release(timeout: number): Promise<void> {
    this.#forget();
    await this.worker?.call('release', null, timeout);
  }

  #forget(): void {
    for (const held of [this.#slots, this.#prepared, this.#warm]) held.clear();
  }

  #address({ on, outcome, operation }: Series): { slot?: number; operation: string; checksum: number } {
    const slot = this.holdsSeveral ? this.#slots.get(on) : undefined;
    return { slot, operation: operation.id, checksum: outcome.operations.get(operation.id)?.checksum ?? 0 };
  }
}
