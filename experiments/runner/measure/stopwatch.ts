import { getHeapSpaceStatistics } from 'node:v8';
import { Bench } from 'tinybench';
import type { Trial } from '../../framework/task.ts';
import { checksumMismatch } from './failure.ts';

/** tinybench's own call costs about 50 ns, so a batch is made long enough for that to vanish. */
const BATCH_MS = 0.1;

function runBatch(trial: Trial, repeats: number, checksum: number): void {
  for (let repeat = 0; repeat < repeats; repeat++) {
    const actual = trial.run();
    if (actual !== checksum) throw checksumMismatch(actual, checksum);
  }
}

/** A run that takes this many times as long as the quickest has mostly waited for the compiler. */
const PAUSED = 3;

/**
 * Runs for the given time, not counting the compiler's pauses, and at least `minimumRuns` times. Returns the
 * milliseconds of the quickest run.
 */
export function warmUp(trial: Trial, checksum: number, milliseconds: number, minimumRuns: number): number {
  let quickest = Infinity;
  for (let runs = 0, spent = 0, now = performance.now(); runs < minimumRuns || spent < milliseconds; runs++) {
    const before = now;
    runBatch(trial, 1, checksum);
    now = performance.now();
    quickest = Math.min(quickest, now - before);
    spent += Math.min(now - before, Math.max(PAUSED * quickest, BATCH_MS));
  }
  return quickest;
}

/** A spell of warming up that gains less than this is the last. */
const SETTLED = 0.9;
const MOST_SPELLS = 12;

/** For a process's first meeting with an operation: goes on past the given time while the compiler still gains. */
export function warmUpFully(trial: Trial, checksum: number, milliseconds: number): number {
  let quickest = warmUp(trial, checksum, milliseconds / 2, 2);
  for (let spell = 1, before = Infinity; spell < MOST_SPELLS && quickest < SETTLED * before; spell++) {
    before = quickest;
    quickest = Math.min(quickest, warmUp(trial, checksum, milliseconds / 2, quickest < milliseconds ? 3 : 1));
  }
  // The first sample of a process pays for tinybench's own cold code.
  if (quickest < milliseconds) takeSample(trial, checksum, quickest, 0);
  return quickest;
}

const codeBytes = (): number =>
  getHeapSpaceStatistics().find(({ space_name }) => space_name === 'code_space')?.space_used_size ?? 0;

const MOST_RETAKES = 2;

/**
 * Mean nanoseconds per operation, with any collection that the runs cause. A new image can send V8 back to compiling.
 * A sample in which it did is taken again, whatever its time.
 */
export function takeSample(trial: Trial, checksum: number, runMs: number, minimumMs: number): number {
  for (let retakes = 0; ; retakes++) {
    const before = codeBytes();
    const nanoseconds = timeRuns(trial, checksum, runMs, minimumMs);
    if (codeBytes() <= before || retakes === MOST_RETAKES) return nanoseconds;
  }
}

function timeRuns(trial: Trial, checksum: number, runMs: number, minimumMs: number): number {
  const repeats = Math.ceil(BATCH_MS / Math.max(runMs, 1e-5));
  const bench = new Bench({ time: minimumMs, iterations: 1, warmup: false, throws: true });
  bench.add('sample', () => runBatch(trial, repeats, checksum), { async: false });
  // Earlier runs' garbage would make this sample take fresh pages from the system, which can double its time.
  globalThis.gc?.({ type: 'minor' });
  const { result } = bench.runSync()[0];
  if (result.state !== 'completed') throw new Error(`the sample ended in the state ${result.state}`);
  return (result.latency.mean * 1e6) / (repeats * (trial.size ?? 1));
}
