// A cancelled CI job signals npm, which passes the signal to its shell and not to us.

import { readFileSync } from 'node:fs';

const POLL_MS = 500;
const SCRIPT_VARIABLE = 'npm_lifecycle_event';

/**
 * Under a package manager, ends as on SIGTERM once any process between it and this one has gone. A run that was
 * started in another way may be meant to outlive its shell.
 */
export function stopWithParent(): void {
  if (process.env[SCRIPT_VARIABLE] === undefined) return;
  const atStart = ancestors().join();
  const timer = setInterval(() => {
    if (ancestors().join() === atStart) return;
    clearInterval(timer);
    process.kill(process.pid, 'SIGTERM');
  }, POLL_MS).unref();
}

/** From the parent up to the package manager, the first that is no script's process. Without /proc, the parent. */
function ancestors(): number[] {
  const chain = [process.ppid];
  try {
    for (let pid = process.ppid; readFileSync(`/proc/${pid}/environ`, 'utf8').includes(`${SCRIPT_VARIABLE}=`); ) {
      pid = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
      chain.push(pid);
    }
  } catch {
    // The chain ends where it cannot be read.
  }
  return chain;
}
