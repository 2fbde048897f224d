import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { BINARY_MODULE, compileKernels } from '../../scripts/dev/build-wasm.ts';
import type { Bitmap } from '../core/bitmap.ts';
import { bitmapOf, checkerboard, spiral } from '../core/bitmaps.testing.ts';
import { anyImage, firstDifference, forAnyImage } from './images.testing.ts';
import { buildPacked, labelPacked, packedGeometry, packedLabelImage, paintPacked } from './index.ts';
import { KEPT_BYTES, openWorkspace, withoutKernels } from './wasm/workspace.ts';

function everyAnswer(bitmap: Bitmap) {
  const tree = buildPacked(bitmap);
  const answers = [Int32Array.of(tree.root, tree.blocks), tree.children, tree.rows, tree.columns];
  for (const connectivity of [4, 8] as const) {
    const labeling = labelPacked(tree, connectivity);
    const { perimeter, euler } = packedGeometry(tree, connectivity);
    answers.push(Int32Array.of(labeling.count, perimeter, euler), labeling.labels, labeling.firstRuns);
    answers.push(paintPacked(tree, labeling, new Int32Array(bitmap.pixels.length).fill(-1)));
    const atOnce = packedLabelImage(bitmap, connectivity, new Int32Array(bitmap.pixels.length).fill(-1));
    answers.push(Int32Array.of(atOnce.count), atOnce.labels);
  }
  return answers;
}

function expectEqualPaths(bitmap: Bitmap) {
  const plain = withoutKernels(() => everyAnswer(bitmap));
  expect(everyAnswer(bitmap).map((answer, at) => firstDifference(answer, plain[at]))).toEqual(plain.map(() => -1));
}

afterEach(() => void vi.unstubAllGlobals());

test('the committed binary is what its source compiles to', async () => {
  expect(readFileSync(BINARY_MODULE, 'utf8')).toBe(await compileKernels());
}, 60_000);

describe('the kernels give the very arrays that TypeScript gives', () => {
  test('and both paths are really taken', () => {
    expect([openWorkspace() !== undefined, withoutKernels(openWorkspace)]).toEqual([true, undefined]);
  });

  test('on random images of any shape', () => forAnyImage(expectEqualPaths, 200));

  test('with the most runs and contacts, the longest chain, the widest and the tallest image', () => {
    const stripes = (x: number, y: number) => (x + y) % 3 > 0;
    const images = [checkerboard(640), spiral(256), bitmapOf(32_768, 33, stripes), bitmapOf(1, 32_768, stripes)];
    for (const bitmap of images) expectEqualPaths(bitmap);
  });

  test('whatever the workspace held, and with any byte but 0 as black', () => {
    fc.assert(
      fc.property(anyImage, fc.integer({ min: 1, max: 255 }), (bitmap, byte) => {
        const workspace = openWorkspace();
        workspace?.bytes.fill(byte, workspace.reserve(0));
        expectEqualPaths({ ...bitmap, pixels: bitmap.pixels.map((pixel) => (pixel ? byte : 0)) });
      }),
      { numRuns: 30 },
    );
  });
});

test('a small workspace survives garbage collection', async () => {
  setFlagsFromString('--expose-gc');
  const first = new WeakRef(openWorkspace() as object);
  await setTimeout();
  runInNewContext('gc')();
  expect(openWorkspace() === first.deref()).toBe(true);
});

test.each([
  ['small', 64],
  ['large', 6144],
])('a %s labeling outlives later calls, and leaves no large workspace behind', (_, side) => {
  const pixels = new Uint8Array(side * side);
  const rows = bitmapOf(side, 2, (x, y) => (x + y) % 2).pixels;
  for (let start = 0; start < pixels.length; start += rows.length) pixels.set(rows, start);
  const tree = buildPacked({ width: side, height: side, pixels });
  const { labels, count } = labelPacked(tree);
  expect(labels.byteLength > KEPT_BYTES).toBe(side > 64);
  expect(openWorkspace()?.bytes.length).toBeLessThanOrEqual(KEPT_BYTES);
  expect(labelPacked(tree, 8).count).toBe(1);
  let inOrder = 0;
  while (labels[inOrder] === inOrder + 1) inOrder++;
  expect([count, inOrder]).toEqual([pixels.length / 2, pixels.length / 2]);
});

test.each([
  ['the kernels', <Result>(work: () => Result) => work()],
  ['TypeScript', withoutKernels],
])('in %s a spent labeling of any tree changes no answer, and lends its memory if that is enough', (_, run) => {
  fc.assert(
    fc.property(anyImage, anyImage, (first, second) => {
      const spent = labelPacked(buildPacked(first));
      const tree = buildPacked(second);
      const labeling = run(() => labelPacked(tree, 8, spent));
      const fresh = labelPacked(tree, 8);
      expect(labeling.count).toBe(fresh.count);
      for (const array of ['labels', 'firstRuns'] as const) {
        expect(firstDifference(labeling[array], fresh[array])).toBe(-1);
        expect(labeling[array].buffer === spent[array].buffer).toBe(fresh[array].length <= spent[array].length);
      }
    }),
    { numRuns: 30 },
  );
});

test('the library works where there is no WebAssembly', async () => {
  vi.stubGlobal('WebAssembly', undefined);
  vi.resetModules();
  const [plain, workspace] = await Promise.all([import('./index.ts'), import('./wasm/workspace.ts')]);
  expect(plain.labelPacked(plain.buildPacked(checkerboard(64))).count).toBe(2048);
  expect(workspace.openWorkspace()).toBeUndefined();
});
