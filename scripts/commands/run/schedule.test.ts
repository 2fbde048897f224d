import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { timesByPass } from '../../../results/analysis/passes.ts';
import { readResults } from '../../../results/store/read.ts';
import { quadbench } from '../../cli.testing.ts';
import { experimentOn, OUT, writePlugin } from './plugins.testing.ts';

async function run(args: string[]) {
  const { status, stdout, stderr, cwd } = await quadbench(['run', ...args, '--preset', 'smoke', ...OUT]);
  expect(status, stderr).toBe(0);
  return { stdout, cwd, ...readResults(join(cwd, 'out')) };
}

const mine = (contenders: string) => [
  'mine',
  '--plugin',
  writePlugin(`${contenders} export default ${experimentOn('all', ['label-built'])};`),
];

test('a paper is run by its name, and the labeling that two of its tables show has one time', async () => {
  const { rows, stdout } = await run(['unnikrishnan', '--algorithms', 'tlhqt-records,samet-tamminen']);
  const timesIn = (experiment: string) =>
    rows
      .filter((row) => row.experiment === experiment && row.operation === 'label-built' && row.metric === 'time')
      .map(({ image, algorithm, value, low }) => [image, algorithm, value, low]);
  expect(timesIn('tlhqt-geometry')).toHaveLength(14);
  expect(timesIn('tlhqt-geometry').sort()).toEqual(timesIn('tlhqt-labeling').sort());
  expect(stdout.match(/^Table [IV]+/gm)).toEqual(['Table III', 'Table IV', 'Table V']);
});

test('a contender whose structures share their memory gets one case at a time, and its times', async () => {
  const { rows } = await run(
    mine(`let last;
      const all = [labeler('single', {
        build: (bitmap) => { last = library.buildTlhqt(bitmap); return {}; },
        label: () => library.labelTlhqt(last),
        paint: (_, labels, image) => library.paintLhqt(last, labels, image),
      })];`),
  );
  expect(
    rows
      .filter(({ metric }) => metric === 'time')
      .map(({ level }) => level)
      .sort(),
  ).toEqual([4, 5]);
});

test('garbage collection is kept out of the samples, and charged on top of them', async () => {
  const { samples } = await run(
    mine(
      `const all = [labeler('littering', { countable: false, label: (tree) => (globalThis.gc(), library.labelTlhqt(tree)) })];`,
    ),
  );
  const [{ garbage, ...uncharged }] = samples;
  const charged = timesByPass(samples[0]);
  expect(Math.max(...(garbage ?? []))).toBeGreaterThan(0);
  expect(timesByPass(uncharged).map((time, pass) => time * (1 + (garbage?.[pass] ?? 0)))).toEqual(
    charged.map((time) => expect.closeTo(time, 3)),
  );
});

test('every level is held at once, unless memory is short', async () => {
  const source = `let held = 0;
    const all = [labeler('large', {
      memory: () => 20 * 2 ** 20,
      countable: false,
      build: (bitmap) => { fs.appendFileSync('held', ++held + '\\n'); return library.buildTlhqt(bitmap); },
      dispose: () => { held--; },
    })];`;
  const mostHeld = async (...options: string[]) => {
    const { cwd } = await run([...mine(source), ...options]);
    return Math.max(...readFileSync(join(cwd, 'held'), 'utf8').trim().split('\n').map(Number));
  };
  expect([await mostHeld(), await mostHeld('--memory', '100')]).toEqual([2, 1]);
});
