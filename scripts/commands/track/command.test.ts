import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quadbench, scratch } from '../../cli.testing.ts';
import { repository, spinning } from '../compare/repository.testing.ts';

const CASES = 'neighbors-worst-case --preset smoke --levels 3 --algorithms mine --plugin plugin.ts --no-timing';

const filesOf = (folder: string) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);

function project() {
  const made = repository({ 'spin.ts': spinning(1) });
  made.spinningPlugin('./spin.ts');
  const commit = (subject: string, files: Record<string, string> = {}, date = '2020-01-01T00:00:00Z') => {
    made.write(files);
    made.git('add', '--all');
    process.env.GIT_COMMITTER_DATE = date;
    made.git('commit', '--allow-empty', '-m', subject);
    delete process.env.GIT_COMMITTER_DATE;
    return made.git('rev-parse', 'HEAD').trim();
  };
  const cli = (line: string, cwd = made.cwd) => quadbench(line.split(' '), { cwd });
  const trend = async (history: string, cwd?: string) => {
    const out = scratch();
    const { status, stdout } = await cli(`trend ${history} --reports ${out}`, cwd);
    expect(status).toBe(0);
    const changes = readFileSync(join(out, 'changes.csv'), 'utf8').trim().split('\n').slice(1);
    return { stdout, changes, page: readFileSync(join(out, 'index.html'), 'utf8') };
  };
  return { ...made, commit, cli, trend, start: commit('Start') };
}

test('past commits are measured from the range’s base on, a broken one is passed over, and the change is placed in git’s order', async () => {
  const { cwd, git, write, commit, cli, trend, start } = project();
  // The dates run backwards.
  const broken = commit('Break', { 'spin.ts': 'export function spin( {' }, '2023-01-01T00:00:00Z');
  const slow = commit('Slow <b>down</b>', { 'spin.ts': spinning(11) }, '2022-01-01T00:00:00Z');
  commit('Break again', { 'spin.ts': 'throw new Error("no");' }, '2021-01-01T00:00:00Z');
  write({ 'spin.ts': spinning(500), 'notes.txt': 'mine' });
  const before = git('status', '--porcelain', '--branch');
  const history = join(scratch(), 'history');
  const track = `track ${CASES} --commits ${start}..HEAD --history ${history}`;

  const first = await cli(track);
  expect(first.status).toBe(0);
  expect(first.stderr).toContain(`notice: ${broken.slice(0, 12)}: passed over:`);
  expect([git('status', '--porcelain', '--branch'), readFileSync(join(cwd, 'spin.ts'), 'utf8')]).toEqual([
    before,
    spinning(500),
  ]);
  const filed = filesOf(history);
  expect(filed).toHaveLength(4);

  for (const where of [cwd, scratch()]) {
    const { changes, page } = await trend(history, where);
    const [[hash, , algorithm, , metric, was, is], ...others] = changes
      .filter((line) => line.includes(',neighbor,'))
      .map((line) => line.split(','));
    expect([hash, algorithm, metric, Number(is) - Number(was), others]).toEqual([slow, 'mine', 'steps', 10, []]);
    expect(page).toContain('Slow &lt;b&gt;down');
    expect(page).toContain(`${broken.slice(0, 8)}: passed over`);
  }

  const [lost] = filed.find(([name]) => name.startsWith(slow.slice(0, 12))) ?? [];
  rmSync(join(history, lost));
  const resumed = await cli(track);
  expect([resumed.stderr, resumed.stdout]).toEqual([
    expect.stringContaining('3 of 4 commits are filed'),
    `Filed: ${join(history, lost)}\n`,
  ]);
});

test('a commit that meets a fault of the machine is not filed, and is measured the next time', async () => {
  const { commit, cli, start } = project();
  const full = join(scratch(), 'full');
  const build = `node -e "if (fs.existsSync('${full}')) throw new Error('ENOSPC: no space left on device')"`;
  const unlucky = commit('Build', { 'package.json': JSON.stringify({ scripts: { build } }) });
  commit('Build no more', { 'package.json': '{}' });
  const history = scratch();
  const track = `track ${CASES} --commits ${start}..HEAD --history ${history}`;
  writeFileSync(full, '');
  const { status, stderr } = await cli(track);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`${unlucky.slice(0, 12)}: not filed`)]);
  expect(filesOf(history)).toHaveLength(2);
  rmSync(full);
  expect(await cli(track)).toMatchObject({ status: 0, stderr: expect.not.stringContaining('passed over') });
  expect(filesOf(history)).toHaveLength(3);
});

test('a run is filed under the user’s commit, once, and one with uncommitted changes says so', async () => {
  const { write, cli, trend, start } = project();
  const [clean, dirty, history] = [scratch(), scratch(), scratch()];
  await cli(`run ${CASES} --no-report --results ${clean}`);
  write({ 'spin.ts': spinning(9) });
  await cli(`run ${CASES} --no-report --results ${dirty}`);

  const both = await Promise.all([clean, clean].map((results) => cli(`track ${results} --history ${history}`)));
  expect(both.map(({ status }) => status)).toEqual([0, 0]);
  const filed = filesOf(history);
  expect(filed.map(([name]) => name.slice(0, 12))).toEqual([start.slice(0, 12)]);
  expect((await cli(`track ${clean} --history ${history}`)).stdout).toMatch(/^Already filed/);
  expect(filesOf(history)).toEqual(filed);

  expect((await cli(`track ${dirty} --history ${history}`)).stderr).toContain('uncommitted changes');
  const { changes, page } = await trend(history);
  expect([changes, page]).toEqual([[], expect.stringContaining(`${start.slice(0, 8)}-dirty`)]);
});

test.each([
  ['track --history h', 'takes results folders, or --commits'],
  ['track nowhere --history h', 'nowhere does not exist'],
  ['track nowhere --history h --seed 2', '--seed goes with --commits'],
  ['track --commits HEAD --history h --plugin plugin.ts', 'takes a range such as'],
  ['track --commits HEAD..HEAD --history h --plugin plugin.ts', 'holds no commit'],
  ['trend .', 'holds no history'],
])('%s is refused', async (line, cause) => {
  const { cwd, cli } = project();
  const { status, stderr } = await cli(line);
  expect([status, stderr, existsSync(join(cwd, 'h'))]).toEqual([2, expect.stringContaining(cause), false]);
});
