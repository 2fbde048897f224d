// A known slowdown for calibrating the time gate. It changes no answer and no count.

import { setFlagsFromString } from 'node:v8';
import type { Operation, Task, Trial } from '../../experiments/framework/task.ts';
import { labelingTask } from '../../experiments/tasks/labeling.ts';
import { neighborTask } from '../../experiments/tasks/neighbors.ts';

setFlagsFromString('--allow-natives-syntax');
const neverOptimize = new Function('target', '%NeverOptimizeFunction(target)');

/** A spin overshoots by up to a reading of the clock, 1 % of a short run. The next spin is that much shorter. */
const MOST_CREDIT_MS = 0.001;

/** After the real work, each run spins for `share` of the time that the work took. */
export function slowed(trial: Trial, share: number): Trial {
  let owed = 0;
  const run = (): number => {
    const start = performance.now();
    const checksum = trial.run();
    const end = performance.now();
    owed += share * (end - start);
    let now = end;
    while (now - end < owed) now = performance.now();
    owed = Math.max(owed - (now - end), -MOST_CREDIT_MS);
    return checksum;
  };
  // Spinning makes this function hot. Compiled, it would hold a copy of the work that can be faster by the whole share.
  neverOptimize(run);
  return { ...trial, run };
}

/** Slows every neighbour and labeling operation in this process. */
export function slowDown(share: number): void {
  for (const operation of ([neighborTask, labelingTask] as Task[]).flatMap(({ operations }) => operations)) {
    const { prepare } = operation;
    operation.prepare = (...args): ReturnType<Operation['prepare']> => {
      const trial = prepare(...args);
      return trial && slowed(trial, share);
    };
  }
}
