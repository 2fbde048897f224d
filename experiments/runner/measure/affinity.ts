// Two cores of a shared host can differ in speed by half for seconds on end, and a process tends to stay on its core.
// Contenders that take turns on one core meet the same conditions. This needs Linux and its `taskset`.

import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

/** In /proc/PID/stat, counting from the field after the command's name. */
const FIELD = { group: 2, core: 36 };

const statOf = (pid: string): string[] =>
  readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ') ?? [];

function readCores(): { current: string; allowed: string } | undefined {
  try {
    const current = statOf('self')[FIELD.core];
    const allowed = /^Cpus_allowed_list:\s*(\S+)/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[1];
    return current && allowed ? { current, allowed } : undefined;
  } catch {
    return undefined;
  }
}

interface Confined {
  readonly pid: number | undefined;
  /** True if the processes of its group go with it. */
  readonly leadsGroup: boolean;
}

const groups = new WeakMap<Confined, string[]>();

function pidsOf(worker: Confined): string[] {
  const leader = String(worker.pid);
  if (!worker.leadsGroup) return [leader];
  const isMember = (pid: string): boolean => {
    try {
      return /^\d+$/.test(pid) && statOf(pid)[FIELD.group] === leader;
    } catch {
      return false;
    }
  };
  const members = groups.get(worker) ?? readdirSync('/proc').filter(isMember);
  groups.set(worker, members);
  return members;
}

/**
 * One shell for all, since each process that the runner itself starts costs it milliseconds. A failure is ignored: the
 * process has ended, or there is no `taskset` and the intervals will be wider.
 */
function confine(pids: readonly string[], cores: string): Promise<unknown> {
  const script = 'for pid; do taskset -apc "$0" "$pid"; done';
  return new Promise((done) => execFile('sh', ['-c', script, cores, ...pids], done));
}

/** Keeps the processes on one core, where the system allows it, until `work` is done. */
export async function onOneCore(workers: readonly Confined[], work: () => Promise<void>): Promise<void> {
  const cores = readCores();
  if (!cores || workers.length === 0) return work();
  const pids = workers.flatMap(pidsOf);
  await confine(pids, cores.current);
  try {
    await work();
  } finally {
    await confine(pids, cores.allowed);
  }
}
