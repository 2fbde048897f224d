import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readResults } from '../../../results/store/read.ts';
import { quadbench, scratch } from '../../../scripts/cli.testing.ts';

const HIDE_OPENCV = `
  const Module = require('node:module');
  const resolve = Module._resolveFilename;
  Module._resolveFilename = (name, ...rest) => resolve(name.includes('opencv-js') ? 'not-installed' : name, ...rest);`;

test('without the optional package, opencv is skipped with one notice and the rest is measured', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'hide.cjs'), HIDE_OPENCV);
  const args = 'run crossover --preset smoke --algorithms packed,opencv --no-timing --results out --no-report';
  const { status, stderr } = await quadbench(args.split(' '), { cwd, env: { NODE_OPTIONS: '--require ./hide.cjs' } });
  expect(status).toBe(0);
  expect(stderr.match(/^notice: .*the optional package @techstark\/opencv-js is not installed$/gm)).toHaveLength(1);
  const { rows, claims, outline } = readResults(join(cwd, 'out'));
  expect(new Set(rows.map(({ algorithm }) => algorithm))).toEqual(new Set(['image', 'packed']));
  expect(new Set(claims.map(({ verdict }) => verdict))).toEqual(new Set(['inconclusive']));
  expect(outline.experiments[0].findings).toEqual([]);
});

test('where packed would run in TypeScript, it is skipped with the reason, and packed-scalar is measured', async () => {
  const cwd = scratch();
  // This is how WebAssembly fails under `ulimit -v`.
  writeFileSync(
    join(cwd, 'limit.cjs'),
    `WebAssembly.Instance = function () { throw new RangeError('Out of memory'); };`,
  );
  const args = 'run crossover --preset smoke --algorithms packed,packed-scalar --no-timing --results out --no-report';
  const { status, stderr } = await quadbench(args.split(' '), { cwd, env: { NODE_OPTIONS: '--require ./limit.cjs' } });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/packed was skipped .*run in TypeScript.*Out of memory/)]);
  const { rows } = readResults(join(cwd, 'out'));
  expect(new Set(rows.map(({ algorithm }) => algorithm))).toEqual(new Set(['image', 'packed-scalar']));
});
