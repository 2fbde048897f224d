import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readResults } from '../../../results/store/read.ts';
import { quadbench, scratch } from '../../cli.testing.ts';
import { experimentOn, OUT, writePlugin } from './plugins.testing.ts';

const LOOP = '(n) => { for (let i = 0; i < n; i++); return new Int16Array(n); }';
const PACKAGES = {
  'esm/package.json': '{ "type": "module", "main": "index.js" }',
  'esm/index.js': "export { work } from './inner.js';",
  'esm/inner.js': `export const work = ${LOOP};`,
  'cjs/index.js': "module.exports = require('inner');",
  'inner/index.js': `module.exports = ${LOOP};`,
  'required/index.js': `module.exports = ${LOOP};`,
};

/** Work that is added to an operation, with its accesses, steps and allocated bytes. */
const ADDED: Record<string, [work: string, ...counts: number[]]> = {
  table: ['sink = TABLE[sink & 1]', 0, 0, 0],
  loop: ['for (let i = 0; i < 100; i++) sink += i', 0, 100, 0],
  typed: ['new Int32Array(100).fill(1).subarray(50).slice()', 200, 150, 600],
  copy: ['new Uint8Array(new Float64Array(new ArrayBuffer(80)))', 0, 10, 90],
  from: ['Int16Array.from(new Array(10)).toSorted()', 0, 50, 40],
  array: ['new Array(100).fill(1).includes(0)', 0, 200, 0],
  spread: ['[...new Set("abc")].map(Number)', 0, 6, 0],
  sort: ['Uint8Array.of(3, 1, 2).sort((a, b) => sink++ * 0 + a - b)', 6, 12, 3],
  esm: ['work(100)', 0, 101, 200],
  cjs: ['cjs(100)', 0, 101, 200],
  required: ['required(100)', 0, 101, 200],
  lazy: ['lazy ??= work(1000)', 0, 0, 0],
};

const cwd = scratch();
const counts = async (folder: string, ...options: string[]) => {
  const args = ['run', 'mine', '--preset', 'smoke', '--no-timing', '--plugin', 'plugin.ts', ...options];
  expect(await quadbench([...args, ...OUT.with(1, folder)], { cwd })).toMatchObject({ status: 0 });
  const { rows } = readResults(join(cwd, folder));
  return (algorithm: string, level: number) =>
    ['accesses', 'steps', 'allocated'].map(
      (metric) =>
        rows.find((row) => row.algorithm === algorithm && row.level === level && row.metric === metric)?.value,
    ) as number[];
};
let all: Awaited<ReturnType<typeof counts>>;

beforeAll(async () => {
  for (const [path, source] of Object.entries(PACKAGES)) {
    mkdirSync(dirname(join(cwd, 'node_modules', path)), { recursive: true });
    writeFileSync(join(cwd, 'node_modules', path), source);
  }
  const added = Object.entries(ADDED).map(([id, [work]]) => `adding('${id}', () => { ${work}; })`);
  writePlugin(
    `import { work } from 'esm';
    import cjs from 'cjs';
    const required = require('required');
    const TABLE = [0, 1];
    let sink = 0, lazy, kept = new Uint8Array(0);
    const adding = (id, extra) => labeler(id, { label: (tree) => (extra(tree), library.labelTlhqt(tree)) });
    const contenders = [adding('plain', () => {}), ${added},
      adding('kept', ({ level }) => (kept = kept.length < 4 ** level ? new Uint8Array(4 ** level) : kept).fill(0)),
      labeler('wasm', { build: library.buildPacked, label: library.labelPacked, paint: library.paintPacked })];
    export default ${experimentOn('contenders', ['label-built'])};`,
    cwd,
  );
  all = await counts('all', '--levels', '4,7');
});

test.each(Object.entries(ADDED))('added work shows exactly: %s', (id, [, ...expected]) => {
  expect(all(id, 4).map((count, metric) => count - all('plain', 4)[metric])).toEqual(expected);
});

test('steps follow the work into WebAssembly', () => {
  // Noise of 128×128 pixels has about 4,096 runs of black. Outside the kernels, a copied element is a step and 2 accesses.
  expect(all('wasm', 7)[1]).toBeGreaterThan(2000 + (all('wasm', 7)[0] ?? 0) / 2);
});

test('counts do not depend on what ran before', async () => {
  const alone = await counts('alone', '--levels', '4', '--algorithms', 'kept,wasm');
  expect([alone('kept', 4), alone('wasm', 4)]).toEqual([all('kept', 4), all('wasm', 4)]);
});
