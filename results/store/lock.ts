// One writer a folder. Locks are numbered: taking over from a dead run means creating the next number, which only one
// process can do, so two runs that both find a stale lock cannot both go on.
//
// A run on this host is dead when its process is. One on another host, as after a job is requeued, is dead when the
// pulse in its lock stands still. That is watched, not read off the file's time, so the hosts' clocks need not agree.

import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { ResultsError } from '../format/results.ts';
import { onFile } from './files.ts';

const LOCK_NAME = /^run\.lock\.(\d+)$/;
/** A lock is empty for a moment after it is made, and for good if the disk was full or the run was killed just then. */
const EMPTY_LOCK_GRACE_MS = 2_000;
const PULSE_MS = 1_000;
const SILENCE_MS = 10 * PULSE_MS;

/** In a thread of its own, because the runner's may be busy with an oracle for longer than the silence. */
const PULSE = `
const { writeFileSync } = require('node:fs');
const { path, holder, interval } = require('node:worker_threads').workerData;
let beats = 0;
setInterval(() => {
  try {
    writeFileSync(path, holder + '\\n' + ++beats, { flag: 'r+' });
  } catch {}
}, interval);`;

export const isLockFile = (name: string): boolean => LOCK_NAME.test(name);

export interface Lock {
  /** For a long hold: shows runs on other hosts that this one is alive. */
  startPulse(): void;
  /** Throws if another run has taken over, as it may while this one is suspended. */
  assertHeld(): void;
  release(): void;
}

export function lockFolder(folder: string, notify?: (message: string) => void): Lock {
  const pathOf = (number: number): string => join(folder, `run.lock.${number}`);
  const numbers = readdirSync(folder).flatMap((name) => (isLockFile(name) ? Number(LOCK_NAME.exec(name)?.[1]) : []));
  const last = Math.max(0, ...numbers);
  if (last > 0) refuseIfHeld(folder, pathOf(last), notify);
  const path = pathOf(last + 1);
  const holder = `${process.pid} ${hostname()}`;
  onFile('write', path, () => {
    try {
      writeFileSync(path, holder, { flag: 'wx' });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST')
        throw new ResultsError(`another run is writing ${folder}`);
      rmSync(path, { force: true });
      throw error;
    }
  });
  let pulse: Worker | undefined;
  const isHeld = (): boolean => readLock(path)?.split('\n')[0] === holder && !existsSync(pathOf(last + 2));
  const release = (): void => {
    process.off('exit', release);
    void pulse?.terminate();
    if (isHeld()) for (const number of [...numbers, last + 1]) rmSync(pathOf(number), { force: true });
  };
  process.on('exit', release);
  return {
    startPulse(): void {
      pulse = new Worker(PULSE, { eval: true, execArgv: [], workerData: { path, holder, interval: PULSE_MS } });
      pulse.unref();
    },
    assertHeld(): void {
      if (!isHeld()) throw new ResultsError(`another run has taken over ${folder}`);
    },
    release,
  };
}

function readLock(path: string): string | undefined {
  return existsSync(path) ? onFile('read', path, () => readFileSync(path, 'utf8')) : undefined;
}

function refuseIfHeld(folder: string, path: string, notify?: (message: string) => void): void {
  const content = readLock(path);
  if (content === undefined) throw new ResultsError(`another run was writing ${folder} just now; try again`);
  const [, pid, host] = /^(\d+) (.*)/.exec(content) ?? [];
  if (pid === undefined) {
    if (Date.now() - statSync(path).mtimeMs < EMPTY_LOCK_GRACE_MS)
      throw new ResultsError(`another run is writing ${folder}`);
  } else if (host !== hostname()) {
    notify?.(`a run on ${host} has locked ${folder}; watching for up to ${SILENCE_MS / 1000} s whether it is alive`);
    if (changes(path, content)) throw new ResultsError(`another run, on ${host}, is writing ${folder}`);
  } else if (isRunning(Number(pid))) {
    throw new ResultsError(`another run (process ${pid}) is writing ${folder}; if it has ended, delete ${path}`);
  }
}

function changes(path: string, content: string): boolean {
  const pause = PULSE_MS / 4;
  for (let waited = 0; waited < SILENCE_MS; waited += pause) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    if (readLock(path) !== content) return true;
  }
  return false;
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
