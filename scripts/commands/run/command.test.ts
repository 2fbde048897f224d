import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readResults } from '../../../results/store/read.ts';
import { quadbench, scratch } from '../../cli.testing.ts';
import { WORST_CASE, writePlugin } from './plugins.testing.ts';

const SMALL_RUN = [...WORST_CASE, '--levels', '3-6', '--algorithms', 'samet,schrack,qtlcld'];
const exactRows = (folder: string) => readResults(folder).rows.filter(({ metric }) => metric !== 'time');

describe('a small run', () => {
  let run: Awaited<ReturnType<typeof quadbench>>;
  let results: string;
  let reports: string;
  beforeAll(async () => {
    run = await quadbench(SMALL_RUN);
    [results, reports] = ['results', 'reports'].map((kind) =>
      join(run.cwd, kind, 'runs', readdirSync(join(run.cwd, kind, 'runs'))[0]),
    );
  });

  test('writes below the current folder, and ends with a table, the verdicts and the report', () => {
    expect(run.status).toBe(0);
    expect(run.stdout).toMatch(/qtlcld +[\d,.]+[\s\S]*reproduced[\s\S]*Report: +reports.runs.*index\.html\n$/);
    expect(run.stderr).toMatch(/4\/4 cases, about .* left/);
    expect(readdirSync(results).sort()).toEqual([
      'claims.csv',
      'neighbors-worst-case.csv',
      'outline.json',
      'run.json',
      'samples.jsonl.gz',
      'sensitivity.csv',
    ]);
    expect(readFileSync(join(results, 'neighbors-worst-case.csv'), 'utf8')).toMatch(
      /^experiment,dataset,image,level,algorithm,operation,metric,unit,value,ci_low,ci_high,samples\n/,
    );
  });

  test('gives each time an interval and a sample from each process', () => {
    const { rows, samples } = readResults(results);
    const times = rows.filter(({ metric }) => metric === 'time');
    expect(times.filter(({ operation }) => operation === 'neighbor')).toHaveLength(12);
    for (const { low, value, high } of times) expect(low > 0 && low <= value && value <= high).toBe(true);
    expect(samples.map(({ times }) => times.length)).toEqual(times.map(() => 2));
  });

  test("counts Samet's climb, which is one step longer at each level", () => {
    const climbs = exactRows(results).filter(
      (row) => row.algorithm === 'samet' && row.operation === 'neighbor' && row.metric === 'accesses',
    );
    const steps = climbs.slice(1).map(({ value }, index) => value - climbs[index].value);
    expect(steps).toEqual([1, 1, 1]);
  });

  test('is redrawn byte for byte', async () => {
    const again = scratch();
    expect((await quadbench(['report', results, '--reports', again])).status).toBe(0);
    const files = readdirSync(reports, { recursive: true, encoding: 'utf8' }).filter((file) => file.includes('.'));
    expect(files.filter((file) => file.endsWith('.svg')).length).toBeGreaterThan(1);
    for (const file of files)
      expect(readFileSync(join(again, file)).equals(readFileSync(join(reports, file))), file).toBe(true);
  });

  test('is never overwritten', async () => {
    const before = readResults(results);
    const { status, stderr } = await quadbench([...SMALL_RUN, '--results', results]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('never overwritten')]);
    expect(readResults(results)).toEqual(before);
  });

  test("does not draw over a user's own page", async () => {
    const folder = scratch();
    writeFileSync(join(folder, 'index.html'), 'mine');
    expect((await quadbench(['report', results, '--reports', folder])).status).toBe(2);
    expect(readFileSync(join(folder, 'index.html'), 'utf8')).toBe('mine');
  });

  test('passes the count gate against itself, and fails it with a rise, naming both values', async () => {
    const [head, out] = [join(scratch(), 'head'), scratch()];
    await quadbench(['merge', results, '--results', head]);
    expect((await quadbench(['compare', results, head])).status).toBe(0);
    const csv = join(head, 'neighbors-worst-case.csv');
    writeFileSync(
      csv,
      readFileSync(csv, 'utf8').replace(
        '3,samet,neighbor,accesses,accesses,3,',
        '3,samet,neighbor,accesses,accesses,3.25,',
      ),
    );
    const { status, stdout } = await quadbench(['compare', results, head, '--reports', out]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/rose .*level 3 +samet +neighbor +accesses +3 +3\.25/);
    expect(readFileSync(join(out, 'summary.md'), 'utf8')).toMatch(/failed[\s\S]*\| rose \|/);
    const entries = (name: string) => JSON.parse(readFileSync(join(out, name), 'utf8'));
    expect(entries('counts.json')).toContainEqual({
      name: expect.stringContaining('samet / neighbor'),
      unit: 'accesses',
      value: 3.25,
    });
    expect(new Set(entries('times.json').map(({ unit }) => unit))).toEqual(new Set(['ns']));
  });

  test('is not drawn once a case has lost its rows, and is refused by the count gate', async () => {
    const head = scratch();
    cpSync(results, head, { recursive: true });
    const csv = join(head, 'neighbors-worst-case.csv');
    writeFileSync(csv, readFileSync(csv, 'utf8').replaceAll(/^.*,centre,6,.*\n/gm, ''));
    expect(await quadbench(['report', head])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/neighbors-worst-case\.csv has lost rows: .*level 6; /),
    });
    expect(await quadbench(['compare', results, head])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/neighbors-worst-case\.csv/),
    });
  });

  test('has the same cases, counts and count verdicts as its merged shards', async () => {
    const cwd = scratch();
    const shard = (name: string, ...more: string[]) =>
      quadbench([...SMALL_RUN, '--no-report', '--results', name, ...more], { cwd });
    for (const index of [1, 2, 3]) await shard(`s${index}`, '--shard', `${index}/3`);
    await shard('reseeded', '--shard', '3/3', '--seed', '2');
    const merge = (...names: string[]) => quadbench(['merge', ...names, '--results', 'all'], { cwd });
    expect(await merge('s1', 's3')).toMatchObject({ status: 2, stderr: 'error: missing shard 2/3\n' });
    expect(await merge('s1', 's2', 's2', 's3')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('2/3 is given twice'),
    });
    expect(await merge('s1', 's2', 'reseeded')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('seed differs'),
    });
    expect(existsSync(join(cwd, 'all'))).toBe(false);
    expect((await merge('s3', 's1', 's2')).status).toBe(0);
    expect(exactRows(join(cwd, 'all'))).toEqual(exactRows(results));
    const exactClaims = (folder: string) =>
      readResults(folder).claims.filter(({ measured, low }) => measured !== null && measured === low);
    expect(exactClaims(results)).not.toEqual([]);
    expect(exactClaims(join(cwd, 'all'))).toEqual(exactClaims(results));
    expect(exactClaims(join(cwd, 's1'))).toEqual([]);
  });
});

test.each([
  [['run', 'neighbours'], /unknown experiment "neighbours".*neighbors-worst-case.*crossover/],
  [['run', 'neighbors-natural', '--algorithms', 'samet,x'], /unknown algorithm "x".*samet.*qtlcld/],
  [['run', '--fast'], /unknown option '--fast'.*--preset/],
  [['run', '--preset', 'huge'], /huge.*smoke, quick, paper/],
  [['run', '--levels', '9-3'], /--levels takes levels from 1 to 15/],
  [['run', '--levels', '3-16'], /--levels takes levels from 1 to 15/],
  [['run', '--seed', '1.5'], /--seed takes a whole number/],
  [['run', '--shard', '3/2'], /--shard takes I\/N/],
  [['run', '--images', 'empty'], /empty: the folder holds no PNG.* image/],
  [['run', '--resume'], /no unfinished run/],
  [['walk'], /unknown command 'walk'.*run, report/],
  [['compare', 'empty'], /two results folders/],
  [['report', 'empty'], /empty is not a results folder/],
])('%j stops before measuring, with one line and exit 2', async (args, message) => {
  const cwd = scratch();
  mkdirSync(join(cwd, 'empty'));
  const { status, stdout, stderr } = await quadbench(args, { cwd });
  expect({ status, stdout, lines: stderr.split('\n') }).toEqual({
    status: 2,
    stdout: '',
    lines: [expect.stringMatching(message), ''],
  });
  expect(readdirSync(cwd)).toEqual(['empty']);
});

test('a contender that would not fit, or cannot run here, is skipped with the reason', async () => {
  const plugin = writePlugin(`export default { contenders: [
    finder('greedy', { memory: ({ level }) => (level > 3 ? 2 ** 31 : 0) }),
    finder('absent', { setUp: async () => 'its package is not installed' }),
  ] };`);
  const args = [
    '--levels',
    '3-4',
    '--algorithms',
    'greedy,absent',
    '--plugin',
    plugin,
    '--memory',
    '1000',
    '--no-report',
  ];
  const { status, stderr, cwd } = await quadbench([...WORST_CASE, ...args, '--results', 'out']);
  expect(status).toBe(0);
  expect(stderr).toMatch(/greedy was skipped.*level 4.*needs about 2,049 MB/);
  expect(stderr).toMatch(/absent was skipped.*its package is not installed/);
  const timed = readResults(join(cwd, 'out')).rows.filter(({ metric }) => metric === 'time');
  expect(new Set(timed.map(({ algorithm, level }) => `${algorithm} ${level}`))).toEqual(new Set(['greedy 3']));
});

test('list names every paper, table, experiment and algorithm of the contract', async () => {
  const { stdout } = await quadbench(['list']);
  const ids = `samet schrack schrack-search qtlcld mlq ropes tlhqt lhqt samet-tamminen linear pointer packed opencv copy
    neighbors-worst-case neighbors-natural tlhqt-build tlhqt-geometry tlhqt-labeling qmat branching peers crossover`;
  expect(stdout.split('\n').map((line) => line.split(' ')[0])).toEqual(expect.arrayContaining(ids.split(/\s+/)));
  expect(stdout).toMatch(/^aizawa +Neighbour.*^neighbors-natural +aizawa +II .*^tlhqt-labeling +unnikrishnan +V /ms);
});
