import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../../datasets/package-root.ts';
import { readResults } from '../../../results/store/read.ts';
import { quadbench, scratch } from '../../cli.testing.ts';
import { WORST_CASE, writePlugin } from './plugins.testing.ts';

const OUT = ['--results', 'out', '--reports', 'page'];

test('the example, copied outside the checkout, is checked, timed, counted and drawn', async () => {
  const cwd = scratch();
  copyFileSync(join(PACKAGE_ROOT, 'examples/neighbor-plugin.ts'), join(cwd, 'mine.ts'));
  const { status } = await quadbench([...WORST_CASE, '--plugin', 'mine.ts', '--algorithms', 'samet,top-down', ...OUT], {
    cwd,
  });
  expect(status).toBe(0);
  const { rows, outline } = readResults(join(cwd, 'out'));
  const metrics = rows.filter(({ algorithm }) => algorithm === 'top-down').map(({ metric }) => metric);
  expect(new Set(metrics)).toEqual(new Set(['time', 'accesses', 'steps', 'allocated', 'bytes']));
  expect(readFileSync(join(cwd, 'page/figures', `${outline.experiments[0].figures[0].id}.svg`), 'utf8')).toContain(
    'top-down',
  );
});

test('a plug-in adds a dataset and a whole experiment, with exact counts', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'row.txt'), '##..');
  const plugin = writePlugin(
    `const row = fs.readFileSync(new URL('row.txt', import.meta.url), 'utf8');
    const stripes = { id: 'stripes', title: 'Stripes', images: () => [
      { name: '=1+1', level: 2, load: () => library.bitmapFromText([row, row, row, row]) },
    ] };
    const area = {
      id: 'area',
      expected: ({ bitmap }) => Int32Array.of(bitmap.pixels.filter(Boolean).length),
      prepare: (contender, _, built) => ({
        run: () => contender.area(built()),
        check: () => ({ answer: Int32Array.of(contender.area(built())), checksum: contender.area(built()) }),
      }),
    };
    const sum = { id: '<sum>', task: 'area', build: ({ pixels }) => pixels, area(pixels) {
      const copy = pixels.slice(0, 16);
      let total = 0;
      for (let pixel = 0; pixel < 16; pixel++) total += copy[pixel];
      return total;
    } };
    const judge = (data) => {
      const accesses = { algorithm: '<sum>', operation: 'area', metric: 'accesses' };
      const measured = data.estimate(accesses, { dataset: 'stripes' });
      return { measured, verdict: harness.within(measured, { max: 16 }), finding: 'It copies first.' };
    };
    export default harness.definePlugin({ datasets: [stripes], experiments: [{
      id: 'area', title: 'Area', question: 'How much?', paper: { id: 'mine', title: 'Mine' },
      task: { id: 'area', requires: ['area'], operations: [area] },
      contenders: [sum],
      workloads: [{ dataset: stripes, levels: { smoke: [2], quick: [2], paper: [2] }, operations: ['area'] }],
      claims: [{ statement: 'One access a pixel', paperValue: '16', rule: 'At most 16.', unit: 'accesses', judge }],
    }] });`,
    cwd,
  );
  const selection = ['area', 'neighbors-natural', '--levels', '2', '--algorithms', '<sum>,samet'];
  const { status } = await quadbench(
    ['run', ...selection, '--preset', 'smoke', '--plugin', plugin, ...OUT, '--no-report'],
    { cwd },
  );
  expect(status).toBe(0);
  const { rows, claims } = readResults(join(cwd, 'out'));
  expect(claims.at(-1)).toMatchObject({ experiment: 'area', measured: 48, verdict: 'not reproduced' });
  expect(rows).toContainEqual(
    expect.objectContaining({ dataset: 'stripes', image: '=1+1', algorithm: 'samet', metric: 'time' }),
  );
  expect((await quadbench(['report', 'out', '--reports', 'page'], { cwd })).status).toBe(0);
  const pages = readdirSync(join(cwd, 'page')).filter((name) => name.endsWith('.html'));
  const html = pages.map((name) => readFileSync(join(cwd, 'page', name), 'utf8')).join('');
  expect(html).toContain('&lt;sum&gt;');
  expect(html).not.toContain('<sum>');
});

test("the manual's dataset and experiment work together", async () => {
  const cwd = scratch();
  const manual = readFileSync(join(PACKAGE_ROOT, 'docs/plugins.md'), 'utf8');
  const plugins = [...manual.matchAll(/```ts\n(.*?)```/gs)].flatMap(([, code], index) => {
    writeFileSync(join(cwd, `${index}.ts`), code);
    return ['--plugin', `${index}.ts`];
  });
  expect(
    (await quadbench(['run', 'space', '--preset', 'smoke', '--max-images', '1', ...plugins, ...OUT], { cwd })).status,
  ).toBe(0);
  const { claims, outline } = readResults(join(cwd, 'out'));
  expect(claims).toMatchObject([
    { claim: expect.stringContaining('a bit a pixel'), measured: expect.any(Number), robust: true },
  ]);
  expect(outline.experiments[0].figures.map(({ scope }) => scope.dataset)).toEqual(['bundled', 'triangles']);
});

describe('faulty contenders', () => {
  let run: Awaited<ReturnType<typeof quadbench>>;
  beforeAll(async () => {
    const plugin = writePlugin(`let calls = 0;
    const right = library.pointerNeighbor;
    export default { contenders: [
      finder('wrong', { neighbor: (tree, leaf, side) => (side === 1 ? leaf : right(tree, leaf, side)) }),
      finder('later', { neighbor: (tree, leaf, side) => (++calls > 3000 ? calls : right(tree, leaf, side)) }),
      finder('throws', { neighbor() { console.log('my own print'); throw new Error('no such node'); } }),
      finder('hangs', { neighbor() { for (;;); } }),
      finder('exits', { neighbor: () => process.exit(3) }),
    ] };`);
    const algorithms = ['--algorithms', 'samet,wrong,later,throws,hangs,exits'];
    run = await quadbench([
      ...WORST_CASE,
      '--levels',
      '6-7',
      ...algorithms,
      '--plugin',
      plugin,
      '--timeout',
      '3',
      ...OUT,
    ]);
  });

  test.each([
    /wrong was wrong in neighbor \(neighbors-worst-case, worst-case\/centre, level 6\)/,
    /later was wrong in neighbor .*checksum/,
    /throws threw in neighbor .*level 6.*no such node/,
    /hangs hung in neighbor .*level 6.*3 s/,
    /exits crashed in neighbor .*level 6.*exit code 3/,
  ])('are reported with the case: %s', (message) => {
    expect(run.stderr).toMatch(message);
  });

  test('get no timing, leave the other results whole, and make the exit 1', () => {
    const timed = readResults(join(run.cwd, 'out')).rows.filter(({ metric }) => metric === 'time');
    expect(new Set(timed.map(({ algorithm, level }) => `${algorithm} ${level}`))).toEqual(
      new Set(['samet 6', 'samet 7']),
    );
    expect(run.status).toBe(1);
  });

  test("have their prints on stderr, without V8's", () => {
    expect(run.stderr).toContain('my own print\n');
    expect(run.stderr).not.toContain('deoptimization');
  });

  test('have a wrong answer shown on a small image', () => {
    expect(run.stderr).toMatch(
      /2×2 image[\s\S]*query: +the neighbour to the east of .*\n +expected: (none|\w+ \d×\d).*\n +actual: +\w+ \d×\d/,
    );
  });
});

test.skipIf(process.platform === 'win32')('time in which the run is suspended does not count as a hang', async () => {
  const plugin = writePlugin(`export default { contenders: [finder('paused', { async setUp() {
    if (fs.existsSync('once')) return;
    fs.writeFileSync('once', '');
    process.kill(process.ppid, 'SIGSTOP');
    await new Promise((resolve) => setTimeout(resolve, 4500));
    process.kill(process.ppid, 'SIGCONT');
    await new Promise((resolve) => setTimeout(resolve, 100));
  } })] };`);
  const selection = ['--levels', '3', '--algorithms', 'paused', '--no-timing', '--no-report'];
  expect(await quadbench([...WORST_CASE, ...selection, '--plugin', plugin, '--timeout', '4'])).toMatchObject({
    status: 0,
  });
});

test.each([
  ['export default {', /does not compile: plugin\.ts, line \d+/],
  ['throw new Error("boom");', /failed while loading: Error: boom/],
  ['export const other = 1;', /adds nothing/],
  ['export default { contenders: [finder("samet")] };', /more than one algorithm .* named "samet"/],
  ['export default { contenders: [finder("mine", { locate: undefined })] };', /mine lacks locate/],
  ['export default { contenders: [{ ...finder("mine"), task: "sorting" }] };', /unknown task "sorting".*neighbors/],
  [
    `const images = () => [{ name: "a", level: 3, load: () => library.createBitmap(5) }];
    export default { datasets: [{ id: "odd", title: "", images }] };`,
    /image a of odd is 5×5/,
  ],
])('the plug-in `%s` is refused in one line', async (body, message) => {
  const { status, stderr } = await quadbench([
    'run',
    'neighbors-natural',
    '--levels',
    '3',
    '--plugin',
    writePlugin(body),
  ]);
  expect([status, stderr.split('\n')]).toEqual([2, [expect.stringMatching(message), '']]);
});
