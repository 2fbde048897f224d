import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { BINARY_MODULE, compileKernels } from '../../scripts/dev/build-wasm.ts';
import type { Bitmap } from '../core/bitmap.ts';
import { bitmapOf, checkerboard, spiral } from '../core/bitmaps.testing.ts';
import { onBackend, packedBackend, withScalarKernels } from './backend.ts';
import { anyImage, firstDifference, forAnyImage } from './images.testing.ts';
import {
  buildPacked,
  labelPacked,
  packedComponentStats,
  packedGeometry,
  packedLabelImage,
  paintPacked,
  reservePackedLabels,
} from './index.ts';
import { scalar } from './scalar/kernels.ts';
import { wasm } from './wasm/kernels.ts';
import { KEPT_BYTES, openWorkspace } from './wasm/workspace.ts';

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
    const reserved = reservePackedLabels(bitmap.width, bitmap.height).fill(-1);
    const { count, ...arrays } = packedComponentStats(bitmap, connectivity, reserved);
    answers.push(Int32Array.of(count), ...Object.values(arrays).map((each) => new Int32Array(each.slice().buffer)));
  }
  return answers;
}

function expectEqualPaths(bitmap: Bitmap) {
  const plain = withScalarKernels(() => everyAnswer(bitmap));
  expect(everyAnswer(bitmap).map((answer, at) => firstDifference(answer, plain[at]))).toEqual(plain.map(() => -1));
}

afterEach(() => void vi.unstubAllGlobals().restoreAllMocks());

test('the committed binary is what its source compiles to', async () => {
  expect(readFileSync(BINARY_MODULE, 'utf8')).toBe(await compileKernels());
}, 60_000);

describe('the kernels give the very arrays that TypeScript gives', () => {
  test('and both paths are really taken', () => {
    const chosen = () => onBackend((backend) => backend);
    expect([chosen() === wasm, withScalarKernels(chosen) === scalar]).toEqual([true, true]);
    expect([packedBackend().name, withScalarKernels(packedBackend).name]).toEqual(['webassembly', 'typescript']);
  });

  test('on random images of any shape', () => forAnyImage(expectEqualPaths, 120));

  test('with the most runs and contacts, the longest chain, the widest and the tallest image', () => {
    const stripes = (x: number, y: number) => (x + y) % 3 > 0;
    const images = [checkerboard(640), spiral(256), bitmapOf(32_768, 33, stripes), bitmapOf(1, 32_768, stripes)];
    for (const bitmap of images) expectEqualPaths(bitmap);
  });

  test('on wide images with repeated rows, of which each strip is painted over the last', () => {
    const sizes = fc.tuple(fc.constantFrom(513, 1024, 1070, 2080), fc.integer({ min: 1, max: 70 }));
    const grains = fc.tuple(fc.constantFrom(1, 3, 40), fc.integer({ min: 1, max: 9 }));
    fc.assert(
      fc.property(anyImage, sizes, grains, ({ width, height, pixels }, size, [across, down]) => {
        const at = (x: number, y: number) => (Math.floor(y / down) % height) * width + (Math.floor(x / across) % width);
        expectEqualPaths(bitmapOf(...size, (x, y) => pixels[at(x, y)]));
      }),
      { numRuns: 25 },
    );
  });

  test('whatever the workspace held, and with any byte but 0 as black', () => {
    fc.assert(
      fc.property(anyImage, fc.integer({ min: 1, max: 255 }), (bitmap, byte) => {
        const workspace = openWorkspace();
        workspace.bytes.fill(byte, workspace.reserve(0));
        expectEqualPaths({ ...bitmap, pixels: bitmap.pixels.map((pixel) => (pixel ? byte : 0)) });
      }),
      { numRuns: 30 },
    );
  });
});

test('a small workspace survives garbage collection', async () => {
  setFlagsFromString('--expose-gc');
  const first = new WeakRef(openWorkspace());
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
  expect(openWorkspace().bytes.length).toBeLessThanOrEqual(KEPT_BYTES);
  expect(labelPacked(tree, 8).count).toBe(1);
  let inOrder = 0;
  while (labels[inOrder] === inOrder + 1) inOrder++;
  expect([count, inOrder]).toEqual([pixels.length / 2, pixels.length / 2]);
});

test('labels above 2^24, which need the slower mask, are painted whole', () => {
  const side = 5824;
  const pixels = new Uint8Array(side * side);
  const rows = bitmapOf(side, 2, (x, y) => (x + y) % 2).pixels;
  for (let start = 0; start < pixels.length; start += rows.length) pixels.set(rows, start);
  const { count, labels } = packedLabelImage({ width: side, height: side, pixels });
  expect([count > 2 ** 24, count]).toEqual([true, pixels.length / 2]);
  expect([...labels.subarray(-32)]).toEqual(Array.from({ length: 32 }, (_, x) => (x % 2 ? 0 : count - 15 + x / 2)));
});

test.each([
  ['the kernels', <Result>(work: () => Result) => work()],
  ['TypeScript', withScalarKernels],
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
  const plain = await import('./index.ts');
  expect(plain.labelPacked(plain.buildPacked(checkerboard(64))).count).toBe(2048);
  expect(plain.packedBackend()).toMatchObject({ name: 'typescript', reason: expect.stringMatching(/be compiled/) });
});

test.each(['Instance', 'grow'])('the library works where WebAssembly gets no memory from %s', async (failing) => {
  const real = Reflect.get(globalThis, 'WebAssembly');
  const refuse = vi.fn(function refuse() {
    throw new RangeError('out of memory');
  });
  if (failing === 'grow') vi.spyOn(real.Memory.prototype, 'grow').mockImplementation(refuse);
  else vi.stubGlobal('WebAssembly', { Module: real.Module, Instance: refuse });
  vi.resetModules();
  const plain = await import('./index.ts');
  expect(plain.packedComponentStats(checkerboard(512), 4, plain.reservePackedLabels(512, 512)).count).toBe(2 ** 17);
  expect(refuse).toHaveBeenCalledTimes(2);
  const refused = { name: 'typescript', reason: expect.stringMatching(/cannot get its memory \(out of memory\)/) };
  expect(plain.packedBackend()).toEqual({ ...(failing === 'grow' ? { name: 'webassembly' } : refused), fallbacks: 2 });
});

describe('a reserved label image', () => {
  test.each([
    [1, 1],
    [1, 999],
    [999, 1],
    [257, 255],
  ])('of %i×%i is painted where it lies, even for a checkerboard', (width, height) => {
    const bitmap = bitmapOf(width, height, (x, y) => (x + y) % 2 === 0);
    const image = reservePackedLabels(width, height);
    const copies = vi.spyOn(image, 'set');
    expect(packedLabelImage(bitmap, 4, image).labels).toBe(image);
    expect([copies.mock.calls.length, firstDifference(image, packedLabelImage(bitmap).labels)]).toEqual([0, -1]);
  });

  test('outlives other work, and serves in part or in another shape', () => {
    const [kept, image] = [reservePackedLabels(64, 64), reservePackedLabels(64, 64).fill(-1)];
    const expected = packedComponentStats(checkerboard(64), 4, kept).labels.slice();
    packedLabelImage(spiral(1024));
    const [part, line] = [bitmapOf(64, 3, () => true), bitmapOf(4096, 1, (x) => x % 3 > 0)];
    packedLabelImage(part, 4, image.subarray(0, 192));
    expect([image[191], image[192]]).toEqual([1, -1]);
    expect(firstDifference(packedLabelImage(line, 4, image).labels, packedLabelImage(line).labels)).toBe(-1);
    expect(firstDifference(kept, expected)).toBe(-1);
  });
});
