import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { qmatWorstCaseImage } from '../../datasets/qmat-worst-case.ts';
import { BlockOracle } from '../../experiments/oracles/blocks.ts';
import { oracleSkeleton, subsumes } from '../../experiments/oracles/skeleton.ts';
import { type Bitmap, bitmapFromText } from '../core/bitmap.ts';
import { anySquare, bitmapOf, checkerboard, fourByFour, spiral } from '../core/bitmaps.testing.ts';
import { BLACK, WHITE } from '../core/vocabulary.ts';
import { buildPointerTree, type PointerTree, pointerLocate, ROOT } from '../pointer/tree.ts';
import { anyPinholes, covers, sameTree } from './images.testing.ts';
import {
  buildQmat,
  qmatBlocks,
  qmatToQuadtree,
  quadtreeDistances,
  quadtreeSkeleton,
  quadtreeSkeletonSize,
} from './index.ts';

/** Section 3, word for word: every black block against every white one, then every pair of squares. */
function byDefinition(bitmap: Bitmap) {
  const leaves = new BlockOracle(bitmap).leaves();
  const whites = leaves.filter((leaf) => leaf.color === WHITE);
  const gap = (centre: number, start: number, size: number) => Math.max(start - centre, centre - start - size);
  const blocks = leaves
    .filter((leaf) => leaf.color === BLACK)
    .map(({ x, y, size }) => {
      const toEach = whites.map((w) => Math.max(gap(x + size / 2, w.x, w.size), gap(y + size / 2, w.y, w.size)));
      return { x, y, size, distance: Math.min(...toEach) };
    });
  return { blocks, skeleton: blocks.filter((inner) => !blocks.some((b) => b !== inner && subsumes(b, inner))) };
}

const anyImage = fc.oneof(anySquare(5), anyPinholes);

function nodesBelow(tree: PointerTree, node: number): number {
  const first = tree.children[node];
  return first < 0 ? 1 : [0, 1, 2, 3].reduce((sum, quadrant) => sum + nodesBelow(tree, first + quadrant), 1);
}

describe('the transform', () => {
  test('gives the distances and the skeleton of the definitions, as does the pixel oracle', () => {
    fc.assert(
      fc.property(anyImage, (bitmap) => {
        const { blocks, skeleton } = byDefinition(bitmap);
        const tree = buildPointerTree(bitmap);
        const distances = quadtreeDistances(tree);
        const qmat = buildQmat(tree);
        expect(blocks.map((b) => distances[pointerLocate(tree, b.x, b.y)])).toEqual(blocks.map((b) => b.distance));
        expect(distances.filter((distance) => distance !== 0)).toHaveLength(blocks.length);
        expect(quadtreeSkeleton(tree)).toEqual(skeleton);
        expect(qmatBlocks(qmat)).toEqual(skeleton);
        expect(quadtreeSkeletonSize(tree)).toBe(skeleton.length);
        expect(oracleSkeleton(bitmap)).toEqual({
          blocks,
          skeleton,
          quadtreeNodes: nodesBelow(tree, ROOT),
          qmatNodes: nodesBelow(qmat, ROOT),
        });
        expect(qmat.children.length - 3).toBe(nodesBelow(qmat, ROOT));
      }),
      { numRuns: 400 },
    );
  });

  test('has properties 1 and 3, and keeps DIST below 3·2^(s−1) up to the border', () => {
    fc.assert(
      fc.property(anyImage, (bitmap) => {
        const { width, pixels } = bitmap;
        const skeleton = quadtreeSkeleton(buildPointerTree(bitmap));
        const union = bitmapOf(width, width, (x, y) => skeleton.some((block) => covers(block, x, y)));
        expect(`${union.pixels}`).toBe(`${pixels.map((pixel) => (pixel ? 1 : 0))}`);
        const blocks = oracleSkeleton(bitmap).blocks.filter((block) => block.size < width);
        expect(blocks.filter((block) => !skeleton.some((outer) => subsumes(outer, block)))).toEqual([]);
        expect(blocks.filter((block) => block.distance >= 1.5 * block.size)).toEqual([]);
      }),
    );
  });

  test.each([0, 1, 5])('handles images of one colour at level %i', (level) => {
    const size = 1 << level;
    const [white, black] = [0, 1].map((color) => buildPointerTree(bitmapOf(size, size, () => color)));
    expect(quadtreeSkeleton(white)).toEqual([]);
    expect(qmatBlocks(buildQmat(black))).toEqual([{ x: 0, y: 0, size, distance: Infinity }]);
    for (const tree of [white, black]) expect(qmatToQuadtree(buildQmat(tree))).toEqual(tree);
  });

  test('counts the outside as black, and a pixel’s distance is a half', () => {
    expect(quadtreeSkeleton(buildPointerTree(bitmapFromText(['###.', '###.', '###.', '...#'])))).toEqual([
      { x: 0, y: 0, size: 2, distance: 2 },
      { x: 3, y: 3, size: 1, distance: 0.5 },
    ]);
  });
});

describe('QMAT_TO_QUADTREE', () => {
  const roundTrips = (bitmap: Bitmap) => {
    const tree = buildPointerTree(bitmap);
    return sameTree(qmatToQuadtree(buildQmat(tree)), tree);
  };

  test('returns the identical tree for all 65,536 images of 4×4', () => {
    expect(Array.from({ length: 65_536 }, (_, bits) => bits).filter((bits) => !roundTrips(fourByFour(bits)))).toEqual(
      [],
    );
  });

  test('returns the identical tree for random images, a disc, a spiral and a checkerboard', () => {
    fc.assert(fc.property(fc.oneof(anySquare(7), anyPinholes), roundTrips), { numRuns: 600 });
    const disc = bitmapOf(512, 512, (x, y) => Math.hypot(x - 200, y - 290) < 240);
    expect([disc, spiral(128), checkerboard(128)].map(roundTrips)).toEqual([true, true, true]);
  });

  test('leaves the QMAT as it is', () => {
    const qmat = buildQmat(buildPointerTree(qmatWorstCaseImage(4)));
    const before = structuredClone(qmat);
    qmatToQuadtree(qmat);
    expect(qmat).toEqual(before);
  });

  test.each([0, 2.5, 6, Number.NaN, Infinity])('refuses the distance %d for a block of side 4', (distance) => {
    const qmat = buildQmat(buildPointerTree(qmatWorstCaseImage(3)));
    qmat.distances[pointerLocate(qmat, 0, 7)] = distance;
    expect(() => qmatToQuadtree(qmat)).toThrow(/side 4 must be 2 plus a whole number below 4/);
  });
});

describe('the wrong kind of array', () => {
  const qmat = buildQmat(buildPointerTree(checkerboard(16)));
  const functions = [buildQmat, qmatBlocks, qmatToQuadtree, quadtreeDistances, quadtreeSkeleton, quadtreeSkeletonSize];

  test.each(functions.map((call) => [call.name, call] as const))('is refused by %s', (_, call) => {
    for (const kind of [Uint8Array, Int8Array, Uint16Array, Uint32Array]) {
      expect(() => call({ ...qmat, children: kind.from(qmat.children) as never })).toThrow(`not ${kind.name}`);
    }
    expect(() => call(checkerboard(4) as never)).toThrow(/must be Int32Arrays, not missing/);
    expect(call({ ...qmat, children: Int16Array.from(qmat.children) as never })).toEqual(call(qmat));
  });

  test.each([qmatBlocks, qmatToQuadtree])('is refused as distances: %#', (call) => {
    expect(() => call({ ...qmat, distances: Int32Array.from(qmat.distances) as never })).toThrow(/not Int32Array/);
    expect(() => call(buildPointerTree(checkerboard(4)) as never)).toThrow(/use buildQmat/);
  });
});
