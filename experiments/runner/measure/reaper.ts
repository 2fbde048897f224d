// Ends the workers when the runner ends, even by `kill -9`: a worker in an endless loop cannot notice that itself.
// Each line of input adds or drops a worker's process id (negative for its group) or a scratch folder. The input closes
// with the runner.

import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';

const leftovers = new Set<number | string>();
for await (const line of createInterface({ input: process.stdin })) {
  const [action, leftover] = JSON.parse(line) as ['add' | 'delete', number | string];
  leftovers[action](leftover);
}
// Processes first, so that no compiler is still writing into a folder.
const isFolder = (leftover: number | string): number => Number(typeof leftover === 'string');
for (const leftover of [...leftovers].sort((a, b) => isFolder(a) - isFolder(b))) {
  try {
    if (typeof leftover === 'number') process.kill(leftover, 'SIGKILL');
    else rmSync(leftover, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // It ended by itself first.
  }
}
