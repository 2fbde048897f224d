import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../../datasets/package-root.ts';
import { seededRandom } from '../../../datasets/random.ts';
import { Measurements } from '../../../results/analysis/measurements.ts';
import type { Results } from '../../../results/format/results.ts';
import { readResults } from '../../../results/store/read.ts';
import { quadbench, scratch } from '../../cli.testing.ts';
import { OUT, writePlugin } from './plugins.testing.ts';

const SIZES = { wide: [75, 21], tall: [9, 13] };
const folder = scratch();
const areas: Record<string, number> = {};
const runs: Record<string, number> = {};
for (const [name, [width, height]] of Object.entries(SIZES)) {
  const random = seededRandom(1, name);
  const pixels = Array.from({ length: width * height }, () => (random() < 0.5 ? 1 : 0));
  areas[name] = pixels.filter(Boolean).length;
  runs[name] = pixels.filter((pixel, at) => pixel && (at % width === 0 || !pixels[at - 1])).length;
  writeFileSync(join(folder, name), `P1 ${width} ${height} ${pixels.join('')}`);
}

async function run(...args: string[]) {
  const done = await quadbench(['run', '--preset', 'smoke', ...OUT, ...args]);
  return { ...done, results: () => readResults(join(done.cwd, 'out')) };
}

describe('whole images, in an experiment that names built-in rivals', () => {
  const plugin = writePlugin(`
    const { build, label, paint } = library.packed;
    const sized = (id, anyShape, changes) => labeler(id, { anyShape, build, label, paint, ...changes,
      metrics: ({ width, height }) => ({ seen: { value: 1000 * width + height, unit: 'size' } }) });
    const square = (bitmap) => build({ ...bitmap, width: bitmap.height, height: bitmap.width });
    const spilling = (tree, labels, image) => { paint(tree, labels, image); image[image.length - 1] = 1; };
    export default { experiments: [{
      id: 'own', title: 'Own', question: 'Which?', paper: { id: 'own', title: 'Own' }, task: harness.labelingTask,
      contenders: [sized('shaped', true), sized('padded', false), sized('swapping', true, { build: square }),
        sized('spilling', false, { paint: spilling }), 'tlhqt'],
      workloads: [{ dataset: 'natural', levels: { smoke: [3, 5], quick: [], paper: [] }, timed: false,
        operations: ['build', 'label-from-pixels', 'geometry-built'] }],
    }] };`);
  let results: Results;
  let stderr: string;
  beforeAll(async () => {
    const done = await run('own', '--plugin', plugin, '--images', folder, '--whole');
    [results, stderr] = [done.results(), done.stderr];
  });
  const values = (algorithm: string, metric: string) =>
    results.rows.flatMap((row) => (row.algorithm === algorithm && row.metric === metric ? row.value : []));

  test('each is measured once, with its size on record and the level of its padded square', () => {
    expect(results.outline.experiments[0].cases).toEqual([
      ['images', 'tall', 4],
      ['images', 'wide', 7],
    ]);
    const facts = ['width', 'height', 'pixels', 'area'].map((metric) => values('image', metric));
    expect(facts).toEqual([
      [9, 75],
      [13, 21],
      [117, 1575],
      [areas.tall, areas.wide],
    ]);
    expect(results.run).toMatchObject({ options: { whole: true }, images: [{ width: 9 }, { height: 21 }] });
    const data = new Measurements(results.rows, []);
    expect(data.images({ dataset: 'images', level: 'highest' })).toEqual(['tall', 'wide']);
  });

  test('a labeler gets the image’s own shape if it declares so, and else the padded square', () => {
    expect([values('shaped', 'seen'), values('padded', 'seen')]).toEqual([
      [9013, 75021],
      [16016, 128128],
    ]);
    expect(values('tlhqt', 'steps')).toHaveLength(6);
    expect(results.run.imageNotes?.at(-1)).toMatch(/^Padded .*: padded, spilling, tlhqt$/);
  });

  test('a fault in the shape or in the padding is wrong, and is shown on a small image', () => {
    expect(new Set(results.run.problems.map(({ algorithm, kind }) => `${algorithm} ${kind}`))).toEqual(
      new Set(['swapping wrong', 'spilling wrong']),
    );
    expect(stderr).toMatch(/swapping was wrong.*\n +It is wrong on this \d×\d image/);
  });

  test('only the plug-in’s own contenders are marked as its', () => {
    const marked = results.outline.experiments[0].algorithms.filter(({ plugin }) => plugin);
    expect(marked.map(({ id }) => id)).toEqual(['shaped', 'padded', 'swapping', 'spilling']);
  });
});

test('a task that needs squares gets whole images padded', async () => {
  const { status, results } = await run(
    'neighbors-natural',
    '--algorithms',
    'samet',
    '--no-timing',
    '--images',
    folder,
    '--whole',
  );
  const widths = results().rows.filter(({ metric }) => metric === 'width');
  expect([status, widths.map(({ level, value }) => [level, value])]).toEqual([
    0,
    [
      [4, 9],
      [7, 75],
    ],
  ]);
});

test('without --whole, what was cropped is said and recorded', async () => {
  const { stderr, results } = await run('peers', '--algorithms', 'packed', '--no-timing', '--images', folder);
  expect(stderr).toMatch(/Cropped .*wide \(16 % of its 75×21 pixels\); --whole/);
  expect(results().run.imageNotes).toContainEqual(expect.stringMatching(/^Left out.*tall \(9×13\); --whole/));
});

test.each([
  [['peers', '--whole'], /--whole .* add --images/],
  [['peers', '--baseline', 'nobody'], /baseline "nobody" is not in this run; choose one of packed, /],
  [['peers', '--baseline', 'opencv', '--algorithms', 'packed'], /add it to --algorithms/],
])('%j is refused', async (args, message) => {
  expect(await run(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('an unknown rival’s id is refused with the known ones', async () => {
  const plugin = writePlugin(`export default { experiments: [{ id: 'own', title: '', question: '', workloads: [],
    paper: { id: 'own', title: '' }, task: harness.labelingTask, contenders: ['qtlcld'] }] };`);
  const message = /own names the unknown contender "qtlcld"; those of the task labeling are .*opencv-native/;
  expect(await run('own', '--plugin', plugin)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test.skipIf(spawnSync('c++', ['--version']).error)(
  'the example labeler is right on whole images, and reports of itself',
  async () => {
    const plugin = join(PACKAGE_ROOT, 'examples', 'labeler-plugin.ts');
    const choice = ['--algorithms', 'mine', '--baseline', 'mine', '--plugin', plugin];
    const { status, stderr, results } = await run('peers', 'tlhqt-geometry', ...choice, '--images', folder, '--whole');
    const { rows, run: record } = results();
    expect([status, record.options.baseline]).toEqual([0, 'mine']);
    const own = rows.filter(
      ({ algorithm, image, operation }) => `${algorithm} ${image} ${operation}` === 'mine wide label-from-pixels-8',
    );
    expect(own.map(({ metric, unit }) => `${metric} ${unit}`)).toEqual([
      'time ns',
      'self:scan ns',
      'self:paint ns',
      'self:runs count',
    ]);
    expect(own[3].value).toBe(runs.wide);
    expect(stderr).toMatch(/notice: mine has none of the operations of tlhqt-geometry \(.*perimeter/);
  },
);
