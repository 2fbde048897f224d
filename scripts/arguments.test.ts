import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { expandWildcards } from './arguments.ts';
import { CLI, quadbench, scratch } from './cli.testing.ts';

const cwd = scratch();
for (const name of [
  'moon-2.webp',
  'moon-1.webp',
  'moon-1xwebp',
  '(a).png',
  'what?',
  'whats',
  's/1/a',
  's/2/b',
  's/.x',
]) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), '');
}

test.each([
  ['moon-*.webp', ['moon-1.webp', 'moon-2.webp']],
  ['s/*', ['s/1', 's/2']],
  ['?/*/b', ['s/2/b']],
  ['(?).png', ['(a).png']],
  ['what?', ['what?']],
  ['sun-*', ['sun-*']],
])('%s stands for %j', (pattern, expected) => {
  expect(expandWildcards([join(cwd, pattern)]).map((path) => relative(cwd, path))).toEqual(expected);
});

test('a command gets the expanded names', async () => {
  expect((await quadbench(['compare', 's/*'], { cwd })).stderr).toMatch(/^error: .*s.1/);
});

test('options that npm kept for itself are named', () => {
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ scripts: { bench: `node ${CLI} run --help` } }));
  const { stderr } = spawnSync('npm', 'run bench --levels=3 --no-report --seed=2 -- --seed 2'.split(' '), { cwd });
  expect(/notice: npm kept (.*) for itself/.exec(String(stderr))?.[1].split(', ').sort()).toEqual([
    '--levels',
    '--no-report',
  ]);
});
