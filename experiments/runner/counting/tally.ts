// The counters that instrumented code adds to: one array, reached through a global.

export const TALLY_NAME = '__quadbenchTally';
export const HELPERS_NAME = '__quadbenchHelpers';

export const ACCESSES = 0;
export const ALLOCATED = 1;
/** The elements that the engine's own functions, such as `fill`, went through. */
export const BUILT_IN_STEPS = 2;
export const WASM_STEPS = 3;

/** Each loop and function has a slot from here on, so that two runs can be compared place by place. Some share one. */
export const FIRST_SITE = 4;
export const SITES = 4096;

export const tally: Float64Array = new Float64Array(FIRST_SITE + SITES);

/** Keeps the counter's own work out of the counts. */
export function uncounted<Result>(work: () => Result): Result {
  const before = new Float64Array(tally);
  try {
    return work();
  } finally {
    for (let slot = 0; slot < tally.length; slot++) tally[slot] = before[slot];
  }
}

let unseen: string | undefined;

/** Says why the tally misses some of the work that is being done. */
export function noteUnseen(reason: string): void {
  unseen = reason;
}

/** The reason that was noted since the last call, if any. */
export function takeUnseen(): string | undefined {
  const reason = unseen;
  unseen = undefined;
  return reason;
}
