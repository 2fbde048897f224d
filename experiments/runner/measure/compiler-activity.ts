// Tells when V8 has compiled or deoptimised code, after which a contender is not at its full speed for a while.

import { fstatSync, openSync, readSync } from 'node:fs';

const LOG_FLAG = '--redirect-code-traces-to=';

/** V8 has no call that reports either, but it can log both. */
export const flagsToLogCompiler = (file: string): string[] => [
  '--trace-opt',
  '--trace-deopt',
  '--redirect-code-traces',
  `${LOG_FLAG}${file}`,
];

/** V8 prints some of that log's messages, or their ends, on stdout. */
export const STRAY_LOG_LINE = /\) \(opt id \d+\) for deoptimization, reason: .*\]$/;

const path = process.execArgv.find((flag) => flag.startsWith(LOG_FLAG))?.slice(LOG_FLAG.length);
const log = path === undefined ? undefined : openSync(path, 'a+');

/** Rises whenever V8 optimises or deoptimises a function. */
export const compilerActivity = (): number => (log === undefined ? 0 : fstatSync(log).size);

/** True if optimised code was discarded since the activity was `since`, as when an image takes a new branch. */
export function hasDeoptimised(since: number): boolean {
  const added = Buffer.alloc(compilerActivity() - since);
  if (log !== undefined && added.length > 0) readSync(log, added, 0, added.length, since);
  return added.includes('deoptimiz');
}
