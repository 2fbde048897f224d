import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { PACKAGE_ROOT } from '../../../datasets/package-root.ts';
import { CLI, quadbench, scratch } from '../../cli.testing.ts';

const RESULTS = join(PACKAGE_ROOT, 'results/fixtures/v2');

it('draws one figure alone, against the chosen baseline and at the chosen width', async () => {
  const options = ['--only', 'peers-labeling', '--baseline', 'packed', '--width', '3in', '--reports', 'out'];
  const { status, stdout, cwd } = await quadbench(['report', RESULTS, ...options]);
  expect([status, stdout]).toEqual([0, expect.stringContaining(join('out', 'figures', 'peers-labeling.pdf'))]);
  expect(readFileSync(join(cwd, 'out/figures/peers-labeling.svg'), 'utf8')).toMatch(/width="288".*time ÷ packed’s/s);
  expect(existsSync(join(cwd, 'out/index.html'))).toBe(false);
});

it.each([
  ['--width 85mm', '--width needs --only'],
  ['--only peers-labeling --width 85', 'a length in mm, cm, in or pt'],
  ['--baseline pakced', 'did not measure "pakced"; it has .*packed'],
])('refuses %s in one line', async (options, message) => {
  const { status, stderr } = await quadbench(['report', RESULTS, ...options.split(' ')]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`^error: .*${message}.*\n$`))]);
});

it.skipIf(process.platform !== 'linux')('draws where a limit on addresses forbids WebAssembly', () => {
  const folder = scratch();
  const command = [process.execPath, CLI, 'report', RESULTS, '--reports', folder];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -v 8000000; exec "$@"', 'sh', ...command], {
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^(notice: .*\n)?$/)]);
  expect(readFileSync(join(folder, 'figures/peers-labeling.pdf'), 'latin1')).toMatch(/^%PDF/);
});

it('draws a figure alone as it does in the whole report, where another thread lays it out', async () => {
  const [whole, alone] = await Promise.all(
    [[], ['--only', 'peers-costs']].map((options) => quadbench(['report', RESULTS, '--reports', 'out', ...options])),
  );
  const names = alone.stdout.trim().split('\n');
  expect(names).toHaveLength(6);
  for (const name of names)
    expect(readFileSync(join(alone.cwd, name)).equals(readFileSync(join(whole.cwd, name))), name).toBe(true);
});
