// Leaves are compared with the oracle in experiments/contenders/neighbors.test.ts, beside every other finder's.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BlockOracle } from '../../experiments/oracles/blocks.ts';
import { bytesHeld } from '../../experiments/runner/measure/bytes.ts';
import { createBitmap } from '../core/bitmap.ts';
import { anySquare, checkerboard, spiral } from '../core/bitmaps.testing.ts';
import { type Direction, NONE, type Side } from '../core/vocabulary.ts';
import { groupedTreeOf } from './build.ts';
import { buildGroupedTree, groupedBlock, groupedLocate, groupedNeighbor, groupedSideLeaves } from './index.ts';

test('every handle, gray ones too, has the oracle’s neighbours and the leaves along its sides', () => {
  fc.assert(
    fc.property(anySquare(5), (bitmap) => {
      const tree = buildGroupedTree(bitmap);
      const oracle = new BlockOracle(bitmap);
      const blockOf = (node: number) => (node === NONE ? undefined : groupedBlock(tree, node));
      const [actual, expected]: unknown[][] = [[], []];
      for (let node = 0; node < tree.nodes; node++) {
        const block = groupedBlock(tree, node);
        for (let direction = 0 as Direction; direction < 8; direction++) {
          actual.push(blockOf(groupedNeighbor(tree, node, direction)));
          expected.push(oracle.neighbor(block, direction));
        }
        const leaves: number[] = [];
        groupedSideLeaves(tree, node, ((node % 5) % 4) as Side, leaves);
        actual.push(leaves.map(blockOf));
        expected.push(oracle.sideLeaves(block, ((node % 5) % 4) as Side));
      }
      expect(JSON.stringify(actual)).toBe(JSON.stringify(expected));
    }),
    { numRuns: 40 },
  );
});

test('every pixel is located in its leaf, whatever the depth of the grid', () => {
  fc.assert(
    fc.property(anySquare(6), (bitmap) => {
      const tree = buildGroupedTree(bitmap);
      const oracle = new BlockOracle(bitmap);
      const at = (find: (x: number, y: number) => unknown) =>
        JSON.stringify(Array.from(bitmap.pixels, (_, index) => find(index % bitmap.width, index >> tree.level)));
      expect(at((x, y) => groupedBlock(tree, groupedLocate(tree, x, y)))).toBe(at((x, y) => oracle.nodeAt(x, y)));
    }),
    { numRuns: 40 },
  );
});

test('a leaf takes under 10 bytes, however large the image', () => {
  const sparse = createBitmap(1024);
  for (let pixel = 0; pixel < sparse.pixels.length; pixel += 9_973) sparse.pixels[pixel] = 1;
  for (const bitmap of [checkerboard(64), spiral(128), sparse]) {
    expect(bytesHeld(buildGroupedTree(bitmap)) / new BlockOracle(bitmap).leaves().length).toBeLessThan(10);
  }
});

test('another shape, or more nodes than a link can name, is refused', () => {
  expect(() => buildGroupedTree(createBitmap(6))).toThrow(/power-of-two square/);
  expect(() => groupedTreeOf({ level: 15, layers: [], grayCount: 2 ** 27 + 1 })).toThrow(/holds 536870912 nodes/);
});
