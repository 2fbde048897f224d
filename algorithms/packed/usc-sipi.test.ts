import { expect, test } from 'vitest';
import { readBinaryImage } from '../../datasets/images/read.ts';
import { reduceToLevel } from '../../datasets/levels.ts';
import { expectedRows, SHARED, sharedPath } from '../../datasets/shared-files.testing.ts';
import type { Bitmap } from '../core/bitmap.ts';
import { withScalarKernels } from './backend.ts';
import { firstDifference } from './images.testing.ts';
import {
  buildPacked,
  labelPacked,
  packedArea,
  packedGeometry,
  packedLabelImage,
  packedLeafCounts,
  paintPacked,
} from './index.ts';

function measure(bitmap: Bitmap) {
  const tree = buildPacked(bitmap);
  const { blackLeaves, whiteLeaves } = packedLeafCounts(tree);
  const [four, eight] = [labelPacked(tree, 4), labelPacked(tree, 8)];
  const figures = {
    area: packedArea(tree),
    black_leaves: blackLeaves,
    white_leaves: whiteLeaves,
    components_4: four.count,
    components_8: eight.count,
    perimeter: packedGeometry(tree).perimeter,
    euler_4: packedGeometry(tree, 4).euler,
    euler_8: packedGeometry(tree, 8).euler,
  };
  return { figures, images: [paintPacked(tree, four), packedLabelImage(bitmap, 8).labels] };
}

test.skipIf(!SHARED)(
  'both paths give the expected figures of all USC-SIPI images at both levels',
  async () => {
    const rows = expectedRows('usc-sipi');
    const files = new Set(rows.map(({ file }) => file));
    expect([files.size, rows.length]).toEqual([53, 106]);
    for (const file of files) {
      const { bitmap } = await readBinaryImage(sharedPath('usc-sipi', file));
      for (const row of rows.filter((other) => other.file === file)) {
        const reduced = reduceToLevel(bitmap, row.level);
        const [fast, plain] = [measure(reduced), withScalarKernels(() => measure(reduced))];
        expect(row).toMatchObject(fast.figures);
        expect(row).toMatchObject(plain.figures);
        expect(fast.images.map((image, at) => firstDifference(image, plain.images[at]))).toEqual([-1, -1]);
      }
    }
  },
  120_000,
);
