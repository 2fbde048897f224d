import { spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

let reaperInput: Socket | undefined;

/** Tells the reaper what to remove if this process ends without doing so: a worker's process id, or a folder. */
export function tellReaper(action: 'add' | 'delete', leftover: number | string): void {
  if (!reaperInput) {
    const script = fileURLToPath(new URL('./reaper.js', import.meta.url));
    // Detached, so that the signal which ends the runner's process group spares it.
    const reaper = spawn(process.execPath, [script], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
    reaper.unref();
    reaperInput = (reaper.stdin as Socket).unref().on('error', () => undefined);
  }
  reaperInput.write(`${JSON.stringify([action, leftover])}\n`);
}

/** A temporary folder that lasts as long as this process. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'quadbench-')));
  tellReaper('add', folder);
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
