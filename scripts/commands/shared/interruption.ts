import { constants } from 'node:os';

/** Ends at once on Ctrl-C or a scheduler's signal. Exit handlers free the lock, and the reaper ends the workers. */
export function exitOnInterrupt(lastWords: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      lastWords();
      process.exit(128 + constants.signals[signal]);
    });
  }
}
