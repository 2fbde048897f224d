// Tells when V8 has compiled or discarded code, after which a contender is not at its full speed for a while.

import { statSync } from 'node:fs';
import { getHeapSpaceStatistics } from 'node:v8';

const LOG_FLAG = '--redirect-code-traces-to=';

/** V8 has no call that reports discarded code, but it can log it. */
export const flagsToLogDiscards = (file: string): string[] => [
  '--trace-deopt',
  '--redirect-code-traces',
  `${LOG_FLAG}${file}`,
];

/** V8 prints the end of one of that log's messages on stdout. */
export const STRAY_LOG_LINE = /\) \(opt id \d+\) for deoptimization, reason: .*\]$/;

const log = process.execArgv.find((flag) => flag.startsWith(LOG_FLAG))?.slice(LOG_FLAG.length);

/** Rises whenever optimised code is discarded, as when an image takes a branch that no earlier one took. */
export const discards = (): number => (log ? (statSync(log, { throwIfNoEntry: false })?.size ?? 0) : 0);

const codeBytes = (): number =>
  getHeapSpaceStatistics().find(({ space_name }) => space_name === 'code_space')?.space_used_size ?? 0;

/** Returns a function that says whether code has been compiled or discarded since. */
export function watchCompiler(): () => boolean {
  const [bytes, discarded] = [codeBytes(), discards()];
  return () => codeBytes() > bytes || discards() > discarded;
}
