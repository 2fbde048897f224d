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

/** Runs for the given time, and at least `minimumRuns` times. Returns the milliseconds of the quickest run. */
export function warmUp(trial: Trial, checksum: number, milliseconds: number, minimumRuns: number): number {
  const start = performance.now();
  let quickest = Infinity;
  for (let runs = 0, now = start; runs < minimumRuns || now - start < milliseconds; runs++) {
    const before = now;
    runBatch(trial, 1, checksum);
    now = performance.now();
    quickest = Math.min(quickest, now - before);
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
    quickest = Math.min(quickest, warmUp(trial, checksum, milliseconds / 2, 1));
  }
  // The first sample of a process pays for tinybench's own cold code.
  if (quickest < milliseconds) takeSample(trial, checksum, quickest, 0);
  return quickest;
}

/** Mean nanoseconds per operation, with any collection that the runs cause. */
export function takeSample(trial: Trial, checksum: number, runMs: number, minimumMs: number): number {
  const repeats = Math.ceil(BATCH_MS / Math.max(runMs, 1e-5));
  const bench = new Bench({ time: minimumMs, iterations: 1, warmup: false, throws: true });
  bench.add('sample', () => runBatch(trial, repeats, checksum), { async: false });
  // Earlier runs' garbage would make this sample take fresh pages from the system, which can double its time.
  globalThis.gc?.({ type: 'minor' });
  const { result } = bench.runSync()[0];
  if (result.state !== 'completed') throw new Error(`the sample ended in the state ${result.state}`);
  return (result.latency.mean * 1e6) / (repeats * (trial.size ?? 1));
}
