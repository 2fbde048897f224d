import { Bench } from 'tinybench';
import type { Trial } from '../../framework/task.ts';
import { discards, watchCompiler } from './compiler-activity.ts';
import { checksumMismatch } from './failure.ts';

/** tinybench's own call costs about 50 ns, so a batch is made long enough for that to vanish. */
const BATCH_MS = 0.1;

/** A run that takes this many times as long as the quickest has mostly waited for the compiler. */
const PAUSED = 3;

/** A spell of warming up that gains less than this is the last. */
const SETTLED = 0.9;
const MOST_SPELLS = 12;
const MOST_RETAKES = 2;

function runBatch(trial: Trial, repeats: number, checksum: number): void {
  for (let repeat = 0; repeat < repeats; repeat++) {
    const actual = trial.run();
    if (actual !== checksum) throw checksumMismatch(actual, checksum);
  }
}

/** Times one operation in one process, on one image after another. Each run must give the `checksum`. */
export class Stopwatch {
  /** The quickest run on this image. */
  #runMs = Infinity;
  #spellMs = 0;
  /** What `discards` gave when the operation last ran at full speed. Undefined before its first warm-up. */
  #discards: number | undefined;

  /**
   * The first warm-up goes on past `firstMs` while the time still falls. A later one is brief, unless the new image
   * has sent V8 back to compiling. Returns the milliseconds of a run.
   */
  warmUp(trial: Trial, checksum: number, firstMs: number, laterMs: number): number {
    this.#runMs = Infinity;
    this.#spellMs = firstMs / 4;
    if (this.#discards === undefined) {
      this.#run(trial, checksum, firstMs / 2, 2);
      for (let spell = 1, before = Infinity; spell < MOST_SPELLS && this.#runMs < SETTLED * before; spell++) {
        before = this.#runMs;
        this.#run(trial, checksum, firstMs / 2, before < firstMs ? 3 : 1);
      }
      this.#discards = discards();
      // The first sample of a process pays for tinybench's own cold code.
      if (this.#runMs < firstMs) this.#time(trial, checksum, 0);
    } else {
      const stirred = watchCompiler();
      this.#run(trial, checksum, laterMs, 1);
      if (stirred() || discards() > this.#discards) this.#settle(trial, checksum);
    }
    return this.#runMs;
  }

  /**
   * Mean nanoseconds per operation, with any collection that the runs cause. A sample in which V8 compiled or
   * discarded code is taken again, whatever its time.
   */
  sample(trial: Trial, checksum: number, minimumMs: number): number {
    for (let retakes = 0; ; retakes++) {
      const { nanoseconds, disturbed } = this.#time(trial, checksum, minimumMs);
      if (!disturbed || retakes === MOST_RETAKES) return nanoseconds;
      this.#settle(trial, checksum);
    }
  }

  /** Runs until a whole spell passes without the compiler. Slow code that is hot does not last that long. */
  #settle(trial: Trial, checksum: number): void {
    for (let spell = 0; spell < MOST_SPELLS; spell++) {
      const stirred = watchCompiler();
      // Without on-stack replacement, a function that has become hot is compiled only at its next call.
      this.#run(trial, checksum, this.#spellMs, spell === 0 ? 2 : 1);
      if (!stirred()) break;
    }
    this.#discards = discards();
  }

  /** Runs for the given time, not counting the compiler's pauses, and at least `minimumRuns` times. */
  #run(trial: Trial, checksum: number, milliseconds: number, minimumRuns: number): void {
    for (let runs = 0, spent = 0, now = performance.now(); runs < minimumRuns || spent < milliseconds; runs++) {
      const before = now;
      runBatch(trial, 1, checksum);
      now = performance.now();
      this.#runMs = Math.min(this.#runMs, now - before);
      spent += Math.min(now - before, Math.max(PAUSED * this.#runMs, BATCH_MS));
    }
  }

  #time(trial: Trial, checksum: number, minimumMs: number): { nanoseconds: number; disturbed: boolean } {
    const repeats = Math.ceil(BATCH_MS / Math.max(this.#runMs, 1e-5));
    const bench = new Bench({ time: minimumMs, iterations: 1, warmup: false, throws: true });
    let stirred: () => boolean;
    let disturbed = false;
    bench.add('sample', () => runBatch(trial, repeats, checksum), {
      async: false,
      beforeAll(): void {
        stirred = watchCompiler();
      },
      afterAll(): void {
        disturbed = stirred();
      },
    });
    // Earlier runs' garbage would make this sample take fresh pages from the system, which can double its time.
    globalThis.gc?.({ type: 'minor' });
    const { result } = bench.runSync()[0];
    if (result.state !== 'completed') throw new Error(`the sample ended in the state ${result.state}`);
    return { nanoseconds: (result.latency.mean * 1e6) / (repeats * (trial.size ?? 1)), disturbed };
  }
}
