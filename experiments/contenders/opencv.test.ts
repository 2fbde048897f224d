import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { type Bitmap, createBitmap } from '../../algorithms/core/bitmap.ts';
import { anySquare, bitmapOf, checkerboard, spiral } from '../../algorithms/core/bitmaps.testing.ts';
import { readBinaryImage } from '../../datasets/images/read.ts';
import { reduceToLevel } from '../../datasets/levels.ts';
import { expectedRows, SHARED, sharedPath } from '../../datasets/shared-files.testing.ts';
import { labelingTask } from '../tasks/labeling.ts';
import { loadOpenCv, opencv } from './opencv.ts';

test('a missing package is a reason to skip, not an error', async () => {
  expect(await loadOpenCv('no-such-opencv')).toBe('the optional package no-such-opencv is not installed');
});

test('an image beyond its heap is refused before it is tried', () => {
  const needs = (level: number) => opencv.memory?.({ level, pixels: 4 ** level, blackLeaves: 1, whiteLeaves: 1 });
  expect(needs(13)).toBeLessThan(2 ** 31);
  expect(needs(14)).toBe(Infinity);
});

describe('opencv', () => {
  beforeAll(async () => expect(await opencv.setUp?.()).toBeUndefined(), 60_000);

  function expectOraclesAnswers(bitmap: Bitmap) {
    const subject = { bitmap, parameters: {}, input: undefined };
    const structure = opencv.build(bitmap, {});
    for (const operation of labelingTask.operations) {
      const trial = operation.prepare(opencv, subject, () => structure);
      const checked = trial?.check();
      expect(checked?.answer.join(), operation.id).toBe(operation.expected(subject).join());
      expect(trial?.run(), operation.id).toBe(checked?.checksum);
    }
    opencv.dispose?.(structure);
  }

  test('gives the oracle’s answer in every operation on random images', () => {
    fc.assert(fc.property(anySquare(6), expectOraclesAnswers), { numRuns: 100 });
  });

  test('and on blank, full and winding ones', () => {
    const plain = [1, 2, 32].flatMap((side) => [createBitmap(side), bitmapOf(side, side, () => true)]);
    for (const bitmap of [...plain, checkerboard(64), spiral(64)]) expectOraclesAnswers(bitmap);
  });

  test('frees its matrices: more than its heap can hold is built in turn', () => {
    const bitmap = createBitmap(4096);
    for (let built = 0; built < 2 ** 30 + 2 ** 27; built += bitmap.pixels.length) {
      const structure = opencv.build(bitmap, {});
      expect(opencv.bytes?.(structure)).toBe(4096 ** 2);
      opencv.dispose?.(structure);
    }
  });

  test.skipIf(!SHARED)(
    'equals expected.csv on all 53 USC-SIPI images at both levels',
    { timeout: 180_000 },
    async () => {
      const rows = expectedRows('usc-sipi') as Record<string, number>[];
      expect(rows).toHaveLength(106);
      for (const file of new Set(rows.map((row) => row.file))) {
        const { bitmap } = await readBinaryImage(sharedPath('usc-sipi', String(file)));
        for (const row of rows.filter((each) => each.file === file)) {
          const structure = opencv.build(reduceToLevel(bitmap, row.level), {});
          for (const connectivity of [4, 8] as const) {
            const found = { ...opencv.label(structure, connectivity), ...opencv.geometry?.(structure, connectivity) };
            expect(found, `${file} at level ${row.level}`).toEqual({
              count: row[`components_${connectivity}`],
              perimeter: row.perimeter,
              euler: row[`euler_${connectivity}`],
            });
          }
          opencv.dispose?.(structure);
        }
      }
    },
  );
});
