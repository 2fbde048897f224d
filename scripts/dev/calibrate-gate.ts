// `npm run bench:calibrate [TRIALS]`: how often the timing gate raises a false alarm, and how often it catches a 15 %
// slowdown, on this machine. It works on a clone of HEAD and changes nothing here.

import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';
import { scratchFolder } from '../../experiments/runner/measure/cleanup.ts';
import type { BenchmarkEntry } from '../../results/analysis/action-benchmark.ts';
import { wholeNumber } from '../commands/shared/options.ts';
import { print } from '../terminal/print.ts';

const SELECTION = ['tlhqt-geometry', '--levels', '7', '--max-images', '1'];
const SLOWED = 'samet-tamminen';

/** After its real work, the algorithm spins for 15 % of the time that the work took. No count changes. */
const SLOWDOWN = `
import { paperLabelers } from './contenders/labelers.ts';
const slowed = paperLabelers.find(({ id }) => id === '${SLOWED}') as unknown as Record<string, Function>;
for (const method of ['label', 'perimeter', 'geometry']) {
  const original = slowed[method];
  slowed[method] = (structure: unknown, connectivity: unknown): unknown => {
    const start = performance.now();
    const result = original(structure, connectivity);
    const end = start + 1.15 * (performance.now() - start);
    while (performance.now() < end);
    return result;
  };
}
`;

const trials = wholeNumber('the number of trials', 1)(process.argv[2] ?? '20');
const scratch = scratchFolder();
const clone = join(scratch, 'clone');
execFileSync('git', ['clone', '--quiet', PACKAGE_ROOT, clone]);
symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(clone, 'node_modules'), 'junction');

/** The cases that one comparison calls slower. */
function slowerCases(seed: number): BenchmarkEntry[] {
  const cli = fileURLToPath(new URL('../cli.js', import.meta.url));
  const args = [cli, 'compare', ...SELECTION, '--against', 'HEAD', '--seed', String(seed), '--reports', scratch];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: clone, encoding: 'utf8' });
  if ((status !== 0 && status !== 1) || stdout.includes('failed case')) throw new Error(stderr + stdout);
  process.stderr.write(`seed ${seed}: ${/^Times against.*$/m.exec(stdout)?.[0]}\n`);
  const entries: BenchmarkEntry[] = JSON.parse(readFileSync(join(scratch, 'times.json'), 'utf8'));
  return entries.filter(({ extra }) => extra?.startsWith('slower'));
}

const seeds = Array.from({ length: trials }, (_, trial) => trial + 1);
const alarms = seeds.filter((seed) => slowerCases(seed).length > 0).length;
print(`false alarms: ${alarms} in ${trials} comparisons of a commit with itself`);

writeFileSync(join(clone, 'experiments', `${SELECTION[0]}.ts`), SLOWDOWN, { flag: 'a' });
const caught = seeds.filter((seed) => slowerCases(seed).some(({ name }) => name.includes(` ${SLOWED} `))).length;
print(`a 15 % slowdown of ${SLOWED}: caught in ${caught} of ${trials} comparisons`);
