import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../cli.testing.ts';
import { experimentOn, writePlugin } from '../run/plugins.testing.ts';
import { repository, spinning } from './repository.testing.ts';

// No timing is asserted: this threshold is beyond any noise.
const TIMES = 'neighbors-worst-case --levels 3 --threshold 100000';
const COUNTS = 'neighbors-worst-case --levels 3 --counts';
/** For the tests that need six pairs of processes, each of which warms up every operation. */
const ONE_OPERATION = 'mine --preset smoke --levels 4';
const WRONG = 'neighbor: () => -1';

function changed(committed: string, working: string, options = {}) {
  const project = repository();
  project.plugin(committed);
  project.commit();
  project.plugin(working, options);
  return project;
}

function changedLabelers(committed: string, working: string) {
  const project = repository();
  const write = (labelers: string) =>
    writePlugin(`export default ${experimentOn(`[${labelers}]`, ['build'])};`, project.cwd);
  write(committed);
  project.commit();
  write(working);
  return project;
}

describe.each([
  ['times', TIMES],
  ['counts', COUNTS],
])('the gate on %s', (_, gate) => {
  test('fails a wrong working tree, and leaves the repository untouched', async () => {
    const project = changed('', WRONG);
    const { status, stdout } = await project.compare(gate);
    expect([status, stdout]).toEqual([1, expect.stringContaining('mine was wrong in neighbor')]);
    expect(project.git('status', '--short', '--ignored')).toBe(' M plugin.ts\n');
  });

  test('does not pass where a wrong base leaves nothing to compare', async () => {
    const { status, stderr } = await changed(WRONG, '').compare(gate);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/could be (timed|counted) in both.*in the base/)]);
  });

  test('fails a contender that has another id', async () => {
    const { status, stdout } = await changed('', '', { id: 'renamed' }).compare(gate);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/mine in neighbors-worst-case[\s\S]*1 vanished/)]);
  });

  test('fails a contender that now declines to run', async () => {
    const { status, stdout } = await changed('', "setUp: async () => 'not today'").compare(gate);
    expect([status, stdout]).toEqual([1, expect.stringContaining('vanished')]);
  });
});

test("the time gate gives each of the plug-in's series a verdict, and says when both sides are the same", async () => {
  const { status, out } = await changed('', '').compare(TIMES);
  expect(status).toBe(0);
  const read = (name: string) => readFileSync(join(out, name), 'utf8');
  expect(read('summary.md')).toMatch(/passed[\s\S]*No change was tested[\s\S]*\| mine \| neighbor \|/);
  const times: { name: string }[] = JSON.parse(read('times.json'));
  expect(times).toContainEqual(
    expect.objectContaining({ unit: 'ns', extra: expect.stringMatching(/^unchanged: .*\(.*–.*\)/) }),
  );
  expect(times.filter(({ name }) => !name.includes(' mine '))).toEqual([]);
  expect(JSON.parse(read('counts.json'))).toContainEqual(expect.objectContaining({ unit: 'steps' }));
});

test('the time gate stops at the first look at which it has failed', async () => {
  const project = changedLabelers("labeler('mine'), labeler('gone')", "labeler('mine')");
  // No series can become clear within so small a threshold.
  const { status, stdout, stderr } = await project.compare(`${ONE_OPERATION} --threshold 0.0001`);
  expect([status, stdout]).toEqual([1, expect.stringContaining('had failed after 6 pairs')]);
  expect(stderr).not.toContain('pair 7');
});

test('the time gate fails a contender that has come to remember its answer', async () => {
  const remembering = 'build: (bitmap) => (bitmap.tree ??= library.buildTlhqt(bitmap))';
  const project = changedLabelers("labeler('mine')", `labeler('mine', { ${remembering} })`);
  const { status, stdout } = await project.compare(`${ONE_OPERATION} --threshold 100000`);
  expect([status, stdout]).toEqual([1, expect.stringContaining('mine remembered its answer in build')]);
});

test('the count gate passes less work, in every experiment of the plug-in, and leaves no times.json', async () => {
  const project = repository({ 'spin.js': spinning(5) });
  project.spinningPlugin('./spin.js');
  project.commit();
  project.write({ 'spin.js': spinning(4) });
  const out = scratch();
  writeFileSync(join(out, 'times.json'), '[]');
  const { status, stdout } = await project.compare('--levels 3 --max-images 1 --counts', { out });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/no regression in \d+ exact values; \d+ fell\n/)]);
  expect(stdout).toMatch(/neighbors-worst-case[\s\S]*neighbors-natural/);
  expect(stdout).not.toContain('No change was tested');
  expect(readdirSync(out).sort()).toEqual(['counts.json', 'summary.md']);
});

test("a path relative to the current folder leads to each side's own file", async () => {
  const project = repository({ turns: '1' });
  project.plugin(`build(bitmap) {
    for (let turns = Number(fs.readFileSync('turns', 'utf8')); turns > 0; turns--);
    return library.buildPointerTree(bitmap);
  }`);
  project.commit();
  project.write({ turns: '2' });
  const { status, stdout } = await project.compare(COUNTS);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/rose .* mine +build +steps/)]);
});

test('a renamed file is followed once git knows of it, and refused until then', async () => {
  const project = repository({ 'spin.js': spinning(1) });
  project.spinningPlugin('./spin.js');
  project.commit();
  project.write({ 'spin.js': spinning(2) });
  renameSync(join(project.cwd, 'plugin.ts'), join(project.cwd, 'moved.ts'));
  const refused = await project.compare(COUNTS, { plugin: 'moved.ts' });
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/HEAD has no plug-in moved.ts.*git add/)]);
  project.git('add', '--all');
  const { status, stdout } = await project.compare(COUNTS, { plugin: 'moved.ts' });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/rose .* mine +neighbor +steps/)]);
});

test.each([
  ['only built-in contenders', '', `${TIMES} --algorithms samet`, /both sides would run the same code; it has mine/],
  ['an experiment without the plug-in', '', 'branching --counts', /both sides would run the same code/],
  ['work that cannot be counted', 'countable: false', COUNTS, /leave out --counts to time mine/],
])('a selection of %s is refused', async (_, changes, options, message) => {
  const { status, stderr } = await changed(changes, changes).compare(options);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
