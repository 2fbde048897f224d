// Two cores of a shared host can differ in speed by half for seconds on end, and a process tends to stay on its core.
// Rivals that take turns on one core meet the same conditions. This needs Linux and its `taskset`.

import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** In /proc/self/stat, counting from the field after the command's name. */
const CORE_FIELD = 36;

function readCores(): { current: string; allowed: string } | undefined {
  try {
    const current = readFileSync('/proc/self/stat', 'utf8').split(') ').at(-1)?.split(' ')[CORE_FIELD];
    const allowed = /^Cpus_allowed_list:\s*(\S+)/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[1];
    return current && allowed ? { current, allowed } : undefined;
  } catch {
    return undefined;
  }
}

/** A failure is ignored: the process has ended, or there is no `taskset` and the intervals will be wider. */
async function confine(pids: readonly number[], cores: string): Promise<void> {
  await Promise.all(pids.map((pid) => new Promise((done) => execFile('taskset', ['-pc', cores, String(pid)], done))));
}

/** Keeps the processes on one core, where the system allows it, until `work` is done. */
export async function onOneCore(pids: readonly number[], work: () => Promise<void>): Promise<void> {
  const cores = readCores();
  if (!cores) return work();
  await confine(pids, cores.current);
  try {
    await work();
  } finally {
    await confine(pids, cores.allowed);
  }
}
