import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../../datasets/package-root.ts';
import { quadbench, scratch } from '../../cli.testing.ts';

const STORED = join(PACKAGE_ROOT, 'results/fixtures/v1');
const FILE = 'neighbors-worst-case.csv';

/** A copy of the stored run with only the first lines of one file. */
function cutTo(lines: number | undefined) {
  const folder = scratch();
  cpSync(STORED, folder, { recursive: true });
  const kept = readFileSync(join(STORED, FILE), 'utf8').trimEnd().split('\n').slice(0, lines);
  if (lines === undefined) rmSync(join(folder, FILE));
  else writeFileSync(join(folder, FILE), `${kept.join('\n')}\n`);
  return folder;
}

test.each([
  ['BASE cut to its header', () => [cutTo(1), STORED], /neighbors-worst-case.csv has lost rows/],
  ['BASE cut within its last case', () => [cutTo(-3), STORED], /has lost rows: it lacks the (time|acc|bytes)/],
  ['HEAD cut to its header', () => [STORED, cutTo(1)], /neighbors-worst-case.csv has lost rows/],
  ['both cut alike', () => [cutTo(1), cutTo(1)], /has lost rows/],
  ['a missing file', () => [cutTo(undefined), STORED], /neighbors-worst-case.csv/],
])('%s is refused', async (_, folders, message) => {
  const { status, stderr } = await quadbench(['compare', ...folders()]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('a run that meets itself is named as such', async () => {
  const { stdout } = await quadbench(['compare', STORED, STORED]);
  expect(stdout).toContain('BASE and HEAD come from one and the same run');
});
