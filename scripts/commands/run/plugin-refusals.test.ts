import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readResults } from '../../../results/store/read.ts';
import { quadbench } from '../../cli.testing.ts';
import { experimentOn, OUT, writePlugin } from './plugins.testing.ts';

const HELPERS = `
  const { buildTlhqt: build, labelTlhqt: label } = library;
  const memo = (work, keyOf = (first) => first, known = new Map()) => (first) =>
    known.get(keyOf(first)) ?? known.set(keyOf(first), work(first)).get(keyOf(first));
  const hash = ({ pixels }) => pixels.reduce((sum, pixel) => Math.imul(sum ^ pixel, 16777619), pixels.length);
  const labelInto = (bitmap, image) => {
    const tree = build(bitmap);
    library.paintLhqt(tree, label(tree), image);
    return image;
  };
  const scratchOf = memo((tree) => new Int32Array(4 ** tree.level).fill(-1));
  const remembered = memo(label);
  let table;`;

const REFUSED: Record<string, [changes: string, message: RegExp]> = {
  identity: ['{ label: memo(label) }', /remembered its answer in label-built .*steps vanish .*Scratch memory may/],
  content: ['{ build: memo(build, hash) }', /remembered its answer in build /],
  pixels: [
    `{ fromPixels(bitmap) {
      const answer = memo(() => labelInto(bitmap, new Int32Array(bitmap.pixels.length)));
      return () => answer().slice();
    } }`,
    /remembered its answer in label-from-pixels /,
  ],
  unseen: ['{ countable: false, label: memo(label) }', /remembered its answer in label-built .*first call takes/],
  'async-build': ['{ build: async (bitmap) => build(bitmap) }', /build is an async function, but must be synchronous/],
  'promised-label': ['{ label: (tree) => Promise.resolve(label(tree)) }', /label returned a promise, but must be/],
  'async-hook': ['{ fromPixels: () => async () => 0 }', /what fromPixels returns returned a promise/],
  nan: ['{ bytes: () => Number.NaN }', /bytes gave NaN, where a number of bytes is needed/],
  negative: ['{ bytes: () => -1 }', /bytes gave -1/],
  unit: ['{ metrics: () => ({ depth: { value: 1 } }) }', /the unit of the metric depth gave undefined/],
  memory: ['{ memory: () => "4 MB" }', /memory gave '4 MB'/],
  'set-up': ['{ setUp: async () => ({ ready: true }) }', /setUp gave \{ ready: true \}/],
};

const ACCEPTED = {
  scratch: '{ label: (tree) => (scratchOf(tree), label(tree)) }',
  table: '{ label: (tree) => ((table ??= Array.from({ length: 1e5 }, (_, index) => index)), label(tree)) }',
  uncounted: '{ countable: false }',
};

async function runPlugin(body: string, ...options: string[]) {
  const selection = ['--preset', 'smoke', '--plugin', writePlugin(body), ...options];
  return quadbench(['run', ...selection, ...OUT]);
}

let run: Awaited<ReturnType<typeof quadbench>>;
beforeAll(async () => {
  const changes = [...Object.entries(REFUSED).map(([id, [each]]) => [id, each]), ...Object.entries(ACCEPTED)];
  const contenders = `[${changes.map(([id, each]) => `labeler('${id}', ${each})`)}]`;
  const experiment = experimentOn(contenders, ['build', 'label-built', 'label-from-pixels']);
  run = await runPlugin(`${HELPERS} export default ${experiment};`, 'mine', '--levels', '4');
});

test.each(Object.entries(REFUSED))('%s is refused, and the cause named', (id, [, message]) => {
  expect(run.stderr.split('\n').find((line) => line.startsWith(`error: ${id} `))).toMatch(message);
});

test('the results open, with times for those that only keep scratch memory or a table', () => {
  const { rows } = readResults(join(run.cwd, 'out'));
  expect(new Set(rows.map(({ algorithm }) => algorithm))).toEqual(new Set(['image', ...Object.keys(ACCEPTED)]));
  expect(run.status).toBe(1);
});

test('remembered neighbours are found, though the queries repeat within the first run', async () => {
  const { stderr } = await runPlugin(
    `export default { contenders: [finder('cached', { neighbor: (tree, leaf, side) =>
      ((tree.known ??= [])[8 * leaf + side] ??= library.pointerNeighbor(tree, leaf, side)) })] };`,
    ...['neighbors-worst-case', '--levels', '6', '--algorithms', 'cached', '--no-timing'],
  );
  expect(stderr).toMatch(/cached remembered its answer in neighbor /);
});

test('a cache for large images alone is found on those', async () => {
  const contender = "[labeler('large', { label: (tree) => (tree.level > 6 ? remembered : label)(tree) })]";
  const body = `${HELPERS} export default ${experimentOn(contender, ['label-built'])};`;
  const { stderr } = await runPlugin(body, 'mine', '--levels', '7', '--no-timing');
  expect(stderr).toMatch(/large remembered its answer in label-built .*level 7/);
});

test("a fault in a task's oracle is named, and is no contender's", async () => {
  const { status, stderr } = await runPlugin(
    `const plugin = ${experimentOn("[labeler('right')]", ['build'])};
    const { task } = plugin.experiments[0];
    plugin.experiments[0].task = { ...task, operations: [{ ...task.operations[0], expected: () => [1] }] };
    export default plugin;`,
    'mine',
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/the oracle of build failed: expected gave \[ 1 \]/)]);
});
