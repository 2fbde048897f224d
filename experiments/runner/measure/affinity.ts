// Two cores of a shared host can differ in speed by half for seconds on end, and a process tends to stay on its core.
// Contenders that take turns on one core meet the same conditions. This needs Linux and its `taskset`.

import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import type { Socket } from 'node:net';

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

/** For each line of cores and process ids: confines those processes, and answers with an empty line. */
const SCRIPT =
  'while read -r cores pids; do for pid in $pids; do taskset -apc "$cores" "$pid" >&2 & done; wait; echo; done';

let shell: { readonly input: Socket; readonly output: Socket } | undefined;

/** It lasts as long as the runner, which is so large that starting a process from it takes longer than a round. */
function startShell(): NonNullable<typeof shell> {
  const child = spawn('sh', ['-c', SCRIPT], { stdio: ['pipe', 'pipe', 'ignore'] }).on('error', () => undefined);
  child.unref();
  return { input: (child.stdin as Socket).unref().on('error', () => undefined), output: child.stdout as Socket };
}

/** A failure is ignored: the process has ended, or there is no `taskset` and the intervals will be wider. */
async function confine(pids: readonly string[], cores: string): Promise<void> {
  shell ??= startShell();
  const { input, output } = shell;
  if (output.destroyed) return;
  input.write(`${cores} ${pids.join(' ')}\n`);
  await new Promise<void>((resolve) => {
    const done = (): void => {
      output.off('data', done).off('close', done).unref();
      resolve();
    };
    output.ref().on('data', done).on('close', done);
  });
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
