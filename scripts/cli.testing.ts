import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../datasets/package-root.ts';
import { scratch, scratchRoot } from '../datasets/scratch.testing.ts';

export const CLI = join(PACKAGE_ROOT, 'dist/scripts/cli.js');

export { scratch };

/** Starts the compiled command line with an empty cache, so that the user's own images play no part. */
export function startQuadbench(args: string[], { cwd = scratch(), env = {} } = {}) {
  const child = spawn(process.execPath, [CLI, ...args], {
    cwd,
    env: { ...process.env, QUADBENCH_CACHE: join(scratchRoot(), 'cache'), ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  const done = new Promise<{ status: number | null; stdout: string; stderr: string; cwd: string }>((resolve) =>
    child.on('close', (status) => resolve({ status, ...output, cwd })),
  );
  return { child, output, done };
}

export const quadbench = (...args: Parameters<typeof startQuadbench>) => startQuadbench(...args).done;
