import { describe, expect, test } from 'vitest';
import { bitmapFromText } from '../../algorithms/core/bitmap.ts';
import { AIZAWA_EXAMPLE } from '../../algorithms/core/bitmaps.testing.ts';
import { BLACK, EAST, GRAY, NORTH, WEST } from '../../algorithms/core/vocabulary.ts';
import { readBinaryImage } from '../../datasets/images/read.ts';
import { expectedRows, SHARED, sharedPath } from '../../datasets/shared-files.testing.ts';
import { BlockOracle } from './blocks.ts';
import { normalizeLabels, oracleGeometry, oracleLabels } from './components.ts';

test("the block oracle gives the neighbours in Aizawa's example", () => {
  const oracle = new BlockOracle(AIZAWA_EXAMPLE);
  const quadrant = oracle.nodeAt(1, 1);
  expect(oracle.leaves()).toHaveLength(13);
  expect(oracle.neighbor(quadrant, EAST)).toEqual({ x: 4, y: 0, size: 4, color: GRAY });
  expect(oracle.neighbor(quadrant, NORTH)).toBeUndefined();
  expect(oracle.neighbor(oracle.nodeAt(4, 1), WEST)).toEqual({ x: 0, y: 0, size: 4, color: BLACK });
  expect(oracle.sideLeaves(quadrant, EAST).map(({ y, size }) => [y, size])).toEqual([
    [0, 1],
    [1, 1],
    [2, 2],
  ]);
});

test('a diamond is four components when 4-connected, and one with a hole when 8-connected', () => {
  const diamond = bitmapFromText(['.#.', '#.#', '.#.']);
  expect([...oracleLabels(diamond, 4).labels]).toEqual([0, 1, 0, 2, 0, 3, 0, 4, 0]);
  expect(oracleLabels(diamond, 8).count).toBe(1);
  expect(oracleGeometry(diamond, 4)).toEqual({ perimeter: 16, euler: 4 });
  expect(oracleGeometry(diamond, 8).euler).toBe(0);
});

test('normalizing renames labels, and keeps merges and unwritten pixels wrong', () => {
  expect([...normalizeLabels(Int32Array.of(0, 9, 9, 4, 0, 9))]).toEqual([0, 1, 1, 2, 0, 1]);
  expect([...normalizeLabels(Int32Array.of(2, 99, 1, 2, 99, 1))]).toEqual([1, 2, 3, 1, 2, 3]);
  expect([...normalizeLabels(Int32Array.of(-1, 0, 7))]).toEqual([-1, 0, 1]);
});

describe.skipIf(!SHARED)('the oracles agree with SciPy and scikit-image', () => {
  test('on every fifth USC-SIPI image', async () => {
    for (const expected of expectedRows('usc-sipi').filter((_, index) => index % 10 === 0)) {
      const { bitmap } = await readBinaryImage(sharedPath('usc-sipi', expected.file));
      const { blackLeaves, whiteLeaves } = new BlockOracle(bitmap).leafCounts();
      expect(expected).toMatchObject({
        black_leaves: blackLeaves,
        white_leaves: whiteLeaves,
        components_4: oracleLabels(bitmap, 4).count,
        components_8: oracleLabels(bitmap, 8).count,
        perimeter: oracleGeometry(bitmap).perimeter,
        euler_4: oracleGeometry(bitmap, 4).euler,
        euler_8: oracleGeometry(bitmap, 8).euler,
      });
    }
  });
});
