// One writer a folder. Locks are numbered: taking over from a dead run means creating the next number, which only one
// process can do, so two runs that both find a stale lock cannot both go on.

import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { ResultsError } from '../format/results.ts';
import { onFile } from './files.ts';

const LOCK_NAME = /^run\.lock\.(\d+)$/;
/** A lock is empty for a moment after it is made, and for good if the disk was full or the run was killed just then. */
const EMPTY_LOCK_GRACE_MS = 2_000;

export const isLockFile = (name: string): boolean => LOCK_NAME.test(name);

/** Returns the function that releases the lock. */
export function lockFolder(folder: string): () => void {
  const pathOf = (number: number): string => join(folder, `run.lock.${number}`);
  const numbers = readdirSync(folder).flatMap((name) => (isLockFile(name) ? Number(LOCK_NAME.exec(name)?.[1]) : []));
  const last = Math.max(0, ...numbers);
  if (last > 0) refuseIfHeld(folder, pathOf(last));
  const own = pathOf(last + 1);
  onFile('write', own, () => {
    try {
      writeFileSync(own, `${process.pid} ${hostname()}`, { flag: 'wx' });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST')
        throw new ResultsError(`another run is writing ${folder}`);
      rmSync(own, { force: true });
      throw error;
    }
  });
  const release = (): void => {
    process.off('exit', release);
    for (const number of [...numbers, last + 1]) rmSync(pathOf(number), { force: true });
  };
  process.on('exit', release);
  return release;
}

function refuseIfHeld(folder: string, path: string): void {
  const [, pid, host] = /^(\d+) (.*)$/.exec(onFile('read', path, () => readFileSync(path, 'utf8'))) ?? [];
  if (pid === undefined) {
    if (Date.now() - statSync(path).mtimeMs < EMPTY_LOCK_GRACE_MS)
      throw new ResultsError(`another run is writing ${folder}`);
  } else if (host !== hostname()) {
    throw new ResultsError(`another run, on ${host}, is writing ${folder}; if it has ended, delete ${path}`);
  } else if (isRunning(Number(pid))) {
    throw new ResultsError(`another run (process ${pid}) is writing ${folder}; if it has ended, delete ${path}`);
  }
}

function isRunning(pid: number): boolean {
  // In a restarted container the new run may have the dead one's number.
  if (pid === process.pid) return false;
  try {
    process.kill(pid, 0);
    // A killed process still answers until its parent collects it.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
