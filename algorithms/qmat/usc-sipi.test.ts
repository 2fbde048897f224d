import { expect, test } from 'vitest';
import { readBinaryImage } from '../../datasets/images/read.ts';
import { reduceToLevel } from '../../datasets/levels.ts';
import { expectedRows, SHARED, sharedPath } from '../../datasets/shared-files.testing.ts';
import { buildPointerTree, buildQmat, qmatBlocks, qmatToQuadtree } from '../index.ts';

const isSame = (a: Int32Array, b: Int32Array) => a.length === b.length && a.every((value, at) => value === b[at]);

test.skipIf(!SHARED)('all 53 USC-SIPI images come back at both levels, with the expected skeletons', async () => {
  const rows = expectedRows('usc-sipi') as { file: string; level: number; skeleton_blocks: number | '' }[];
  expect(rows).toHaveLength(106);
  expect(rows.filter((row) => row.skeleton_blocks !== '')).toHaveLength(53);
  for (const file of new Set(rows.map((row) => row.file))) {
    const { bitmap } = await readBinaryImage(sharedPath('usc-sipi', file));
    for (const { level, skeleton_blocks } of rows.filter((row) => row.file === file)) {
      const tree = buildPointerTree(reduceToLevel(bitmap, level));
      const qmat = buildQmat(tree);
      const { children, parents } = qmatToQuadtree(qmat);
      const name = `${file} at level ${level}`;
      expect(isSame(children, tree.children) && isSame(parents, tree.parents), name).toBe(true);
      if (skeleton_blocks !== '') expect(qmatBlocks(qmat).length, name).toBe(skeleton_blocks);
    }
  }
});
