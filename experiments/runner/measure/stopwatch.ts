import { GCProfiler } from 'node:v8';
import { Bench } from 'tinybench';
import type { Trial } from '../../framework/task.ts';
import { SAMPLE, WARM_UP } from '../timing-constants.ts';
import { compilerActivity, hasDeoptimised } from './compiler-activity.ts';
import { checksumMismatch } from './failure.ts';
import { collectBuffers, collectLeftovers, oldBytes, pausesOf, shareOfLastingGarbage } from './garbage.ts';
import type { Sample } from './protocol.ts';

/** A trial, the checksum that each of its runs must give, and its quickest run so far. */
export interface Timed {
  readonly trial: Trial;
  checksum: number;
  runMs: number;
}

function runBatch(trial: Trial, repeats: number, checksum: number): void {
  for (let repeat = 0; repeat < repeats; repeat++) {
    const actual = trial.run();
    if (actual !== checksum) throw checksumMismatch(actual, checksum);
  }
}

/**
 * The processor time that this process has had since `before`, if the system has meanwhile given its core to another.
 * Code that waited of its own accord is charged for the wait, and gets Infinity.
 */
function timeOnCore(before: NodeJS.ResourceUsage): number {
  const now = process.resourceUsage();
  const isPreempted =
    now.involuntaryContextSwitches > before.involuntaryContextSwitches &&
    now.voluntaryContextSwitches === before.voluntaryContextSwitches;
  const microseconds = now.userCPUTime + now.systemCPUTime - before.userCPUTime - before.systemCPUTime;
  return isPreempted && microseconds > 0 ? microseconds / 1000 : Infinity;
}

/** Times one operation in one process, on any number of images. */
export class Stopwatch {
  /** tinybench's last two readings of the clock, which enclose the sample. */
  readonly #readings = new Float64Array(2);
  readonly #bench = new Bench({ warmupTime: 0, warmupIterations: 1, throws: true, now: () => this.#readClock() });
  readonly #collections = new GCProfiler();
  #batch: { readonly timed: Timed; readonly repeats: number } | undefined;
  #pauseMs = 0;
  /** How long collections were watched for, which is a little longer than the sample. */
  #watchedMs = 0;
  #onCoreMs = Infinity;
  #compiled = false;
  #spellMs = 0;
  /** The share of garbage collection in a long stretch of runs, where that was worth measuring. */
  #garbageShare: number | undefined;
  /** The compiler's activity when the operation last ran at full speed. Undefined before its first warm-up. */
  #settledAt: number | undefined;

  constructor() {
    let activity = 0;
    let watchedFrom = 0;
    let usage = process.resourceUsage();
    const run = (): void =>
      this.#batch && runBatch(this.#batch.timed.trial, this.#batch.repeats, this.#batch.timed.checksum);
    this.#bench.add('sample', run, {
      async: false,
      beforeEach: (): void => {
        activity = compilerActivity();
        watchedFrom = performance.now();
        this.#collections.start();
        usage = process.resourceUsage();
      },
      afterEach: (): void => {
        this.#onCoreMs = timeOnCore(usage);
        this.#pauseMs = pausesOf(this.#collections).reduce((sum, each) => sum + each, 0);
        this.#watchedMs = performance.now() - watchedFrom;
        this.#compiled = compilerActivity() > activity;
      },
    });
  }

  /**
   * The first warm-up goes on past `firstMs` until the compiler rests. A later one is brief, unless the new image has
   * sent V8 back to compiling. Returns the milliseconds of a run.
   */
  warmUp(timed: Timed, firstMs: number, laterMs: number): number {
    this.#spellMs = WARM_UP.spellShare * firstMs;
    const activity = compilerActivity();
    const settledAt = this.#settledAt;
    if (settledAt === undefined) {
      // The second collection promotes what loading has left, so that the young heap is then the operation's alone.
      collectLeftovers();
      collectLeftovers();
      this.#run(timed, firstMs - this.#spellMs, 1);
      const promoted = this.#settle(timed);
      this.#garbageShare = shareOfLastingGarbage(() => this.#run(timed, this.#spellMs, 1), promoted);
    } else {
      this.#run(timed, laterMs, 1);
      if (compilerActivity() > activity || hasDeoptimised(settledAt)) this.#settle(timed);
    }
    this.#settledAt = compilerActivity();
    return timed.runMs;
  }

  /** A sample in which V8 compiled or deoptimised code is taken again, and so is an outlier. Its pauses count anyway. */
  sample(timed: Timed, minimumMs: number, primed: boolean): Sample {
    let [busyMs, pauseMs, best] = [0, 0, Infinity];
    for (let retakes = 0; retakes <= SAMPLE.mostRetakes; retakes++) {
      const repeats = Math.max(1, Math.ceil(minimumMs / Math.max(timed.runMs, 1e-5)));
      const start = performance.now();
      if (primed) runBatch(timed.trial, 1, timed.checksum);
      const primingMs = performance.now() - start;
      if (primed) timed.runMs = Math.min(timed.runMs, primingMs);
      // Another image or operation may have made V8 discard code that this one shares with it.
      if (hasDeoptimised(this.#settledAt ?? 0)) this.#settle(timed);
      this.#settledAt = compilerActivity();
      const wallMs = this.#time(timed, repeats);
      const onCore = Math.min(this.#onCoreMs / wallMs, 1);
      // A pause may have fallen just before or after the sample, and is then no part of its time.
      const pausedMs = Math.max(this.#pauseMs - (this.#watchedMs - wallMs), 0);
      const ownMs = Math.max(onCore * (wallMs - pausedMs), 1e-6);
      // The buffers to collect are the priming run's too.
      const collectingMs = (collectBuffers() * wallMs) / (wallMs + primingMs);
      best = Math.min(best, ownMs / repeats);
      if (this.#compiled && retakes < SAMPLE.mostRetakes) {
        this.#settle(timed);
        continue;
      }
      busyMs += ownMs;
      pauseMs += this.#garbageShare ? this.#garbageShare * ownMs : onCore * pausedMs + collectingMs;
      if (best < SAMPLE.outlierFactor * timed.runMs) break;
    }
    timed.runMs = Math.min(timed.runMs, best);
    return { nanoseconds: (1e6 * best) / (timed.trial.size ?? 1), busyMs, pauseMs };
  }

  /**
   * Runs until a whole spell passes without the compiler. Slow code that is hot does not last that long. Returns the
   * bytes by which the old heap changed in that spell.
   */
  #settle(timed: Timed): number {
    let oldBefore = 0;
    for (let spell = 0; spell < WARM_UP.mostSpells; spell++) {
      const activity = compilerActivity();
      oldBefore = oldBytes();
      // Without on-stack replacement, a function that has become hot is compiled only at its next call.
      this.#run(timed, this.#spellMs, spell === 0 ? 2 : 1);
      if (compilerActivity() === activity) break;
    }
    this.#settledAt = compilerActivity();
    collectLeftovers();
    return Math.abs(oldBytes() - oldBefore);
  }

  /** Runs for the given time, not counting the compiler's pauses, and at least `minimumRuns` times. */
  #run(timed: Timed, milliseconds: number, minimumRuns: number): void {
    const { factor, ms } = WARM_UP.paused;
    for (let runs = 0, spent = 0, now = performance.now(); runs < minimumRuns || spent < milliseconds; runs++) {
      const before = now;
      runBatch(timed.trial, 1, timed.checksum);
      now = performance.now();
      timed.runMs = Math.min(timed.runMs, now - before);
      spent += Math.min(now - before, Math.max(factor * timed.runMs, ms));
    }
  }

  #readClock(): number {
    this.#readings[0] = this.#readings[1];
    this.#readings[1] = performance.now();
    return this.#readings[1];
  }

  /**
   * `warmupSync` is tinybench's timed loop without the statistics. `runSync` would solve for Student's t twice after
   * every sample, which takes as long as a short sample and keeps the JIT compiler busy.
   */
  #time(timed: Timed, repeats: number): number {
    const [task] = this.#bench.tasks;
    this.#batch = { timed, repeats };
    try {
      task.reset();
      task.warmupSync();
      return this.#readings[1] - this.#readings[0];
    } finally {
      this.#batch = undefined;
    }
  }
}
