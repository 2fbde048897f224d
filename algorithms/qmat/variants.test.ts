import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { twoPinholes } from '../../datasets/qmat-families.ts';
import { qmatWorstCaseImage } from '../../datasets/qmat-worst-case.ts';
import { type Bitmap, bitmapFromText } from '../core/bitmap.ts';
import { anySquare, bitmapOf } from '../core/bitmaps.testing.ts';
import { buildPointerTree, pointerTreeToBitmap } from '../pointer/tree.ts';
import { anyPinholes, covers, sameTree } from './images.testing.ts';
import { buildMinimalQmat, mergeBlackSons } from './minimal.ts';
import { buildQmat, type Qmat, qmatBlocks } from './qmat.ts';
import { reconstructBottomUp } from './reconstruct.ts';
import { EditableRecords, qmatToRecords } from './records.ts';
import type { SkeletonBlock } from './skeleton.ts';
import { reconstructTopDown, reconstructTopDownLazily } from './top-down.ts';
import { countLinks, countVisits, searchFromEveryNode } from './visits.ts';
import { Workspace } from './workspace.ts';

const anyImage = fc.oneof(anySquare(6), anyPinholes);
const inRecords = (qmat: Qmat) => new EditableRecords(qmatToRecords(qmat));
const recordsOf = (bitmap: Bitmap) => qmatToRecords(buildQmat(buildPointerTree(bitmap)));

test.each([
  ['bottom up in the paper’s records', inRecords, reconstructBottomUp],
  ['top down in the paper’s records', inRecords, reconstructTopDown],
  ['top down, filled on first use', inRecords, reconstructTopDownLazily],
  ['top down in the pointer tree', (qmat: Qmat) => new Workspace(qmat), reconstructTopDown],
])('reconstruction %s returns the identical tree', (_, copy, reconstruct) => {
  const roundTrips = (bitmap: Bitmap) => {
    const tree = buildPointerTree(bitmap);
    const edited = copy(buildQmat(tree));
    reconstruct(edited);
    return sameTree(edited.toTree(), tree) && edited.nodeCount() === tree.children.length - 3;
  };
  fc.assert(fc.property(anyImage, roundTrips), { numRuns: 400 });
  const disc = bitmapOf(256, 256, (x, y) => Math.hypot(x - 100, y - 145) < 120);
  expect([disc, bitmapOf(1, 1, () => 1), bitmapOf(8, 8, () => 1)].map(roundTrips)).toEqual([true, true, true]);
});

describe('the minimal skeleton', () => {
  const anyOptions = fc.record({ largestFirst: fc.boolean(), clipped: fc.boolean() });

  test('is part of the skeleton, has property 3′, and gives the tree back after merging', () => {
    let neededMerging = 0;
    fc.assert(
      fc.property(anyPinholes, anyOptions, (bitmap, options) => {
        const tree = buildPointerTree(bitmap);
        const minimal = buildMinimalQmat(tree, options);
        const blocks = qmatBlocks(minimal);
        expect(qmatBlocks(buildQmat(tree))).toEqual(expect.arrayContaining(blocks));
        const hasOwnPixel = (block: SkeletonBlock) => {
          const [left, top] = [block.x, block.y].map((start) => start + block.size / 2 - block.distance);
          for (let y = top; y < top + 2 * block.distance; y++) {
            for (let x = left; x < left + 2 * block.distance; x++) {
              if (options.clipped && (x | y) >>> tree.level !== 0) continue;
              if (blocks.every((other) => other === block || !covers(other, x, y))) return true;
            }
          }
          return false;
        };
        expect(blocks.filter((block) => !hasOwnPixel(block))).toEqual([]);
        const edited = inRecords(minimal);
        reconstructBottomUp(edited);
        expect(`${pointerTreeToBitmap(edited.toTree()).pixels}`).toBe(`${bitmap.pixels}`);
        if (!sameTree(edited.toTree(), tree)) neededMerging++;
        mergeBlackSons(edited);
        expect(sameTree(edited.toTree(), tree)).toBe(true);
      }),
      { numRuns: 200, seed: 1 },
    );
    expect(neededMerging).toBeGreaterThan(0);
  });

  test('can give a smaller tree, against section 6', () => {
    const bitmap = twoPinholes();
    const tree = buildPointerTree(bitmap);
    const [full, minimal] = [buildQmat(tree), buildMinimalQmat(tree)];
    expect(qmatBlocks(full)).toContainEqual({ x: 4, y: 8, size: 2, distance: 2 });
    const union = bitmapOf(16, 16, (x, y) => qmatBlocks(minimal).some((block) => covers(block, x, y)));
    expect(union).toEqual(bitmap);
    expect([full, minimal].map(({ children }) => children.length - 3)).toEqual([17, 13]);
  });

  test('keeps the one block of an all-black image', () => {
    expect(qmatBlocks(buildMinimalQmat(buildPointerTree(bitmapOf(4, 4, () => 1))))).toHaveLength(1);
  });
});

describe('nodes visited', () => {
  test.each([2, 3, 4, 7, 10])('are those of section 5 in its worst case, n = %i', (n) => {
    const qmat = buildQmat(buildPointerTree(qmatWorstCaseImage(n)));
    const half = 2 ** (n - 1);
    expect(qmatBlocks(qmat)).toEqual([{ x: 0, y: half, size: half, distance: half + half / 2 - 1 }]);
    const { sides, corners } = countVisits(qmatToRecords(qmat));
    expect(sides.mostWithPropagation).toBe(2 ** (n + 1) - 2);
    expect(corners.mostWithPropagation).toBe(2 ** (n + 2) - 2 * (2 * n + 1));
  });

  test('are never more with a vector filled on first use than bottom up', () => {
    const saves = (bitmap: Bitmap) =>
      countLinks(recordsOf(bitmap), reconstructBottomUp) - countLinks(recordsOf(bitmap), reconstructTopDownLazily);
    fc.assert(
      fc.property(anyPinholes, (bitmap) => saves(bitmap) >= 0),
      { numRuns: 50 },
    );
    expect(saves(twoPinholes())).toBeGreaterThan(0);
  });

  test('under the model are those of the closed form for a side', () => {
    const n = 4;
    const lengths: number[] = [];
    searchFromEveryNode(recordsOf(bitmapOf(1 << n, 1 << n, (x, y) => (x ^ y) & 1)), (direction, visits) => {
      if (direction === 0) lengths.push(visits);
    });
    // Of the nodes at level i, 2^(n−i)·2^(n−j) have their common ancestor with the northern neighbour at level j.
    let total = 0;
    for (let i = 0; i < n; i++) for (let j = i + 1; j <= n; j++) total += 2 ** (2 * n - i - j) * 2 * (j - i);
    expect(lengths.reduce((sum, each) => sum + each)).toBe(total);
  });

  test('in a search are the links up to the common ancestor and down again, or up to the root', () => {
    // North and west are brothers (2 each). East and south lie across the centre (4 each), as do three corners.
    const lonePixel = recordsOf(bitmapFromText(['....', '.#..', '....', '....']));
    expect(countVisits(lonePixel).sides.searches).toBe(0);
    const { sides, corners } = countVisits(lonePixel, true);
    expect([sides.searches, sides.visits, sides.longest]).toEqual([4, 12, 4]);
    expect([corners.searches, corners.visits, corners.longest]).toEqual([4, 14, 4]);
    expect(countVisits(recordsOf(bitmapFromText(['#.', '..'])), true).sides.visits).toBe(1 + 2 + 2 + 1);
  });
});
