import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quadbench, scratch } from '../../cli.testing.ts';
import { writePlugin } from '../run/plugins.testing.ts';

const COMPARE = 'compare neighbors-worst-case --levels 4 --algorithms mine --plugin plugin.ts --against HEAD'.split(
  ' ',
);

function repository(committed: string, working: string) {
  const cwd = scratch();
  const git = (...args: string[]) =>
    execFileSync(
      'git',
      ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false', ...args],
      { cwd, encoding: 'utf8', stdio: 'pipe' },
    );
  const write = (changes: string) =>
    writePlugin(`export default { contenders: [finder('mine', { ${changes} })] };`, cwd);
  git('init');
  write(committed);
  git('add', '.');
  git('commit', '-m', 'Add a plug-in');
  write(working);
  return { cwd, git };
}

const WRONG = 'neighbor: () => -1';

test('each side runs its own code: a wrong working tree fails, and the repository is untouched', async () => {
  const { cwd, git } = repository('', WRONG);
  const { status, stdout } = await quadbench([...COMPARE, '--reports', scratch()], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringContaining('mine was wrong in neighbor')]);
  expect(git('status', '--short')).toBe(' M plugin.ts\n');
});

test('a wrong base leaves nothing to compare, which is no pass', async () => {
  const { status, stderr } = await quadbench(COMPARE, repository(WRONG, ''));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/no case could be timed.*in the base/)]);
});

test('every case gets a verdict with an interval, in Markdown and JSON', async () => {
  const out = scratch();
  // No timing is asserted: this threshold is beyond any noise.
  const { status } = await quadbench([...COMPARE, '--threshold', '100000', '--reports', out], repository('', ''));
  expect(status).toBe(0);
  expect(readFileSync(join(out, 'summary.md'), 'utf8')).toMatch(/passed[\s\S]*\| mine \| neighbor \|/);
  const entries = (name: string) => JSON.parse(readFileSync(join(out, name), 'utf8'));
  expect(entries('times.json')).toContainEqual(
    expect.objectContaining({ unit: 'ns', extra: expect.stringMatching(/^unchanged: .*\(.*–.*\)/) }),
  );
  expect(entries('counts.json')).toContainEqual(expect.objectContaining({ unit: 'accesses', value: 4 }));
});

test('an unknown reference is refused', async () => {
  const { status, stderr } = await quadbench([...COMPARE, '--against', 'no-such-branch'], repository('', ''));
  expect([status, stderr]).toEqual([2, expect.stringContaining('"no-such-branch" is no branch, tag or commit')]);
});
