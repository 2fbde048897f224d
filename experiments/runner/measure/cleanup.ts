import { spawn } from 'node:child_process';
import { accessSync, constants, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cacheFolder } from '../../../datasets/cache-folder.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { causeOf } from '../../../results/store/files.ts';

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

/** A temporary folder that lasts as long as this process. Programs are built in it, so a noexec one is avoided. */
export function scratchFolder(): string {
  try {
    const folder = folderIn(tmpdir());
    return runsPrograms(folder) ? folder : (folderInCache() ?? folder);
  } catch (error) {
    const cause = causeOf(error as NodeJS.ErrnoException);
    const variable = process.platform === 'win32' ? 'TEMP' : 'TMPDIR';
    throw new InputError(`cannot use the temporary folder ${tmpdir()}: ${cause}; name another in ${variable}`);
  }
}

function folderIn(parent: string): string {
  const folder = realpathSync(mkdtempSync(join(parent, 'quadbench-')));
  tellReaper('add', folder);
  process.once('exit', () => {
    try {
      rmSync(folder, { recursive: true, force: true });
    } catch {
      // A build is still writing there. The reaper ends it, and tries again.
    }
  });
  return folder;
}

function folderInCache(): string | undefined {
  try {
    const parent = cacheFolder('scratch');
    mkdirSync(parent, { recursive: true });
    return folderIn(parent);
  } catch {
    return undefined;
  }
}

/** Throws if nothing can be written there. */
function runsPrograms(folder: string): boolean {
  const probe = join(folder, 'probe');
  writeFileSync(probe, '\n', { mode: 0o700 });
  try {
    accessSync(probe, constants.X_OK);
    return true;
  } catch {
    return false;
  } finally {
    rmSync(probe);
  }
}
