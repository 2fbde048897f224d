// Drives a contender that is JavaScript, in the worker's own process.

import { padToSquare } from '../../../algorithms/core/bitmap.ts';
import type { Contender, Metrics, Operation, Subject, Task, Trial } from '../../framework/task.ts';
import { bytesHeld } from './bytes.ts';
import {
  checkedBytes,
  checkedMetrics,
  checkedResult,
  checkedTrial,
  NOT_SYNCHRONOUS,
  refuse,
} from './checked-values.ts';
import type { Driver, Prepared } from './driver.ts';
import { ContenderFailure } from './failure.ts';
import { collectLeftovers } from './garbage.ts';
import { Stopwatch, type Timed } from './stopwatch.ts';

/** Garbage from an image of this size is collected at once, since dozens of idle processes would each keep theirs. */
const LARGE_IMAGE_PIXELS = 1 << 22;

export class ScriptDriver implements Driver {
  /** The current operation, for the counter. */
  trial: Trial | undefined;
  readonly #contender: Contender;
  readonly #stopwatches: Map<Operation, Stopwatch>;
  #subject: Subject | undefined;
  #built: { readonly structure: unknown } | undefined;

  constructor(contender: Contender, stopwatches: Map<Operation, Stopwatch> = new Map()) {
    this.#contender = contender;
    this.#stopwatches = stopwatches;
  }

  /** A driver for one more subject of the same contender. */
  another(): ScriptDriver {
    return new ScriptDriver(this.#contender, this.#stopwatches);
  }

  static async start(contender: Contender, { requires }: Task): Promise<ScriptDriver> {
    const isAsync = (name: string): boolean => Reflect.get(contender, name)?.[Symbol.toStringTag] === 'AsyncFunction';
    const culprit = ['build', ...requires].find(isAsync);
    if (culprit) {
      throw new ContenderFailure(
        'threw',
        `${culprit} is an async function, but must be synchronous: ${NOT_SYNCHRONOUS}`,
      );
    }
    const reason = await contender.setUp?.();
    if (!reason) return new ScriptDriver(contender);
    if (typeof reason !== 'string') refuse('setUp', reason, 'nothing, or the reason to skip it');
    throw new ContenderFailure('skipped', reason);
  }

  load(subject: Subject): void {
    const { width, height } = subject.bitmap;
    const bitmap = this.#contender.anyShape ? subject.bitmap : padToSquare(subject.bitmap);
    this.#subject = bitmap === subject.bitmap ? subject : { ...subject, bitmap, unpadded: { width, height } };
  }

  prepare(operation: Operation): Prepared | undefined {
    this.trial = undefined;
    const made = operation.prepare(this.#contender, this.#subject as Subject, this.#structure);
    if (!made) return undefined;
    const trial = checkedTrial(made);
    this.trial = trial;
    const stopwatch = this.#stopwatches.get(operation) ?? new Stopwatch();
    this.#stopwatches.set(operation, stopwatch);
    const timed: Timed = { trial, checksum: 0, runMs: Infinity };
    const expecting = (checksum: number): Timed => Object.assign(timed, { checksum });
    return {
      check: () => checkedResult(trial.check()),
      metrics: () => ({ ...(operation.id === 'build' && this.#bytes()), ...checkedMetrics(trial.metrics?.() ?? {}) }),
      warmUp: (checksum, firstMs, laterMs) => stopwatch.warmUp(expecting(checksum), firstMs, laterMs),
      sampleApart: (checksum, minimumMs, primed) => stopwatch.sample(expecting(checksum), minimumMs, primed),
      sample(checksum, minimumMs) {
        collectLeftovers();
        const { nanoseconds, busyMs, pauseMs } = stopwatch.sample(expecting(checksum), minimumMs, false);
        return nanoseconds * (1 + pauseMs / busyMs);
      },
      time(repeats) {
        const start = performance.now();
        for (let repeat = 0; repeat < repeats; repeat++) trial.run();
        return (performance.now() - start) / repeats;
      },
    };
  }

  release(): void {
    const [built, pixels] = [this.#built, this.#subject?.bitmap.pixels.length ?? 0];
    this.#built = this.#subject = this.trial = undefined;
    if (built) this.#contender.dispose?.(built.structure);
    if (pixels >= LARGE_IMAGE_PIXELS) globalThis.gc?.();
  }

  /**
   * After a failure: does the operation again, watching for a function that returns a promise. The failure that a
   * promise leads to, somewhere else, does not name it. Timed code is never watched.
   */
  findPromise(operation: Operation): string | undefined {
    let cause: string | undefined;
    const watched = (name: string, value: unknown, owner?: object): unknown =>
      typeof value !== 'function'
        ? value
        : (...args: unknown[]): unknown => {
            const result = value.apply(owner, args);
            if (!(result instanceof Promise))
              return name === 'build' ? result : watched(`what ${name} returns`, result);
            try {
              return refuse(name, result, '');
            } catch (error) {
              cause ??= (error as Error).message;
              throw error;
            }
          };
    const contender = this.#contender;
    const driver = new ScriptDriver(
      new Proxy({} as Contender, { get: (_, name) => watched(String(name), Reflect.get(contender, name), contender) }),
    );
    try {
      driver.load(this.#subject as Subject);
      driver.prepare(operation)?.check();
      (watched('run', driver.trial?.run, driver.trial) as Trial['run'])();
    } catch {
      // The same failure, with or without a promise behind it.
    }
    return cause;
  }

  readonly #structure = (): unknown => {
    const { bitmap, parameters } = this.#subject as Subject;
    this.#built ??= { structure: this.#contender.build(bitmap, parameters) };
    const { structure } = this.#built;
    return structure instanceof Promise ? refuse('build', structure, 'a structure') : structure;
  };

  #bytes(): Metrics {
    const bytes = this.#contender.bytes?.(this.#structure()) ?? bytesHeld(this.#structure());
    return { bytes: { value: checkedBytes('bytes', bytes), unit: 'bytes' } };
  }
}
