// `npm run bench:check` and `npm run bench:baseline`: the counts of a small untimed run against the committed ones.

import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';
import { scratchFolder } from '../../experiments/runner/measure/cleanup.ts';
import { print, printError, printNotice } from '../terminal/print.ts';

const BASELINE = join(PACKAGE_ROOT, 'results', 'baseline');
const scratch = scratchFolder();
const current = join(scratch, 'results');

function quadbench(args: readonly string[], stdout: 'inherit' | 'ignore'): number {
  const cli = fileURLToPath(new URL('../cli.js', import.meta.url));
  // An empty cache keeps the run on the bundled images, whatever the user has fetched.
  const env = { ...process.env, QUADBENCH_CACHE: join(scratch, 'cache') };
  return spawnSync(process.execPath, [cli, ...args], { env, stdio: ['ignore', stdout, 'inherit'] }).status ?? 1;
}

function check(options: readonly string[]): number {
  const status = quadbench(['compare', BASELINE, current, ...options], 'inherit');
  if (status === 1)
    printNotice('if the change is intended, accept it with `npm run bench:baseline` and commit results/baseline');
  return status;
}

function accept(runStatus: number): number {
  if (runStatus !== 0) {
    printError('a run with a failed case cannot become the baseline');
    return runStatus;
  }
  rmSync(BASELINE, { recursive: true, force: true });
  cpSync(current, BASELINE, { recursive: true });
  print('results/baseline now holds the current counts');
  return 0;
}

const [mode, ...options] = process.argv.slice(2);
const status = quadbench(['run', '--preset', 'smoke', '--no-timing', '--no-report', '--results', current], 'ignore');
process.exitCode = status > 1 ? status : mode === 'accept' ? accept(status) : check(options);
