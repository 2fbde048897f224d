import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Bitmap, createBitmap } from '../../algorithms/core/bitmap.ts';
import {
  AIZAWA_EXAMPLE,
  anySquare,
  bitmapOf,
  checkerboard,
  fourByFour,
  spiral,
} from '../../algorithms/core/bitmaps.testing.ts';
import type { Pyramid } from '../../algorithms/core/pyramid.ts';
import {
  BLACK,
  type Block,
  type Color,
  type Direction,
  GRAY,
  NONE,
  type Side,
  WHITE,
} from '../../algorithms/core/vocabulary.ts';
import { groupedTreeOf } from '../../algorithms/grouped/build.ts';
import { mlqFromPairs, shuffle } from '../../algorithms/mlq/notation.ts';
import { allocatePointerTree, BLACK_LEAF, type PointerTree, ROOT, WHITE_LEAF } from '../../algorithms/pointer/tree.ts';
import { qtlcldOf } from '../../algorithms/qtlcld/build.ts';
import { hashedQtlcldOf } from '../../algorithms/qtlcld/hashed.ts';
import { ropedTreeOf } from '../../algorithms/ropes/ropes.ts';
import { recordTreeOf } from '../../algorithms/samet-records/records.ts';
import { leafListOf } from '../../algorithms/schrack/leaf-list.ts';
import { leafTableOf } from '../../algorithms/schrack/leaf-table.ts';
import { worstCaseBitmap } from '../../datasets/worst-case.ts';
import { BlockOracle } from '../oracles/blocks.ts';
import { emptyLoop, type NeighborContender } from '../tasks/neighbors.ts';
import { NEIGHBOR_FINDERS } from './neighbors.ts';

const FINDERS: NeighborContender[] = NEIGHBOR_FINDERS.filter((finder) => finder !== emptyLoop);

const nameOf = (block?: Block) => (block ? `${block.x},${block.y} size ${block.size} colour ${block.color}` : 'none');

type Oracle = Pick<BlockOracle, 'leaves' | 'neighbor' | 'sideLeaves'>;

/** Every answer about every leaf that differs from the oracle's. */
function mistakes(finder: NeighborContender, structure: unknown, oracle: Oracle) {
  const found: string[] = [];
  const handles = new Float64Array(64);
  const name = (node: number) => nameOf(node === NONE ? undefined : finder.block(structure, node));
  for (const leaf of oracle.leaves()) {
    const compare = (question: string, actual: string, expected: string) => {
      if (actual !== expected) found.push(`${question} of ${nameOf(leaf)} is ${expected}, not ${actual}`);
    };
    const node = finder.locate(structure, leaf.x + leaf.size - 1, leaf.y + (leaf.size >> 1));
    compare('the leaf', name(node), nameOf(leaf));
    for (let direction = 0 as Direction; direction < (finder.corners ? 8 : 4); direction++) {
      compare(
        `neighbour ${direction}`,
        name(finder.neighbor(structure, node, direction)),
        nameOf(oracle.neighbor(leaf, direction)),
      );
      if (direction >= 4 || !finder.sideLeaves) continue;
      const count = finder.sideLeaves(structure, node, direction as Side, handles);
      compare(
        `side ${direction}`,
        [...handles.subarray(0, count)].map(name).join('; '),
        oracle
          .sideLeaves(leaf, direction as Side)
          .map(nameOf)
          .join('; '),
      );
    }
  }
  return found;
}

describe.each(FINDERS)('$id', (finder) => {
  const check = (bitmap: Bitmap) => {
    expect(mistakes(finder, finder.build(bitmap, {}), new BlockOracle(bitmap))).toEqual([]);
  };

  test('agrees with the pixels on every leaf and direction of special images', () => {
    const uniform = [1, 8].flatMap((side) => [createBitmap(side), bitmapOf(side, side, () => true)]);
    [...uniform, AIZAWA_EXAMPLE, checkerboard(8), spiral(16), worstCaseBitmap(2), worstCaseBitmap(8)].forEach(check);
  });

  test('agrees with the pixels on random images', () => {
    fc.assert(fc.property(anySquare(5), check));
    fc.assert(fc.property(fc.noBias(fc.nat(65_535)).map(fourByFour), check), { numRuns: 300 });
  });

  test('locates no leaf outside the image', () => {
    const structure = finder.build(AIZAWA_EXAMPLE, {});
    for (const [x, y] of [
      [-1, 0],
      [0, -1],
      [8, 0],
      [0, 8],
      [65_536, 0],
    ])
      expect(finder.locate(structure, x, y)).toBe(NONE);
  });

  test('refuses a handle or a direction that it does not have', () => {
    const structure = finder.build(AIZAWA_EXAMPLE, {});
    const leaf = finder.locate(structure, 0, 0);
    const handles = new Float64Array(8);
    for (const node of [NONE, 1 << 20, Number.NaN]) {
      expect(() => finder.neighbor(structure, node, 0)).toThrow(`${node} is not the handle of a leaf`);
    }
    expect(() => finder.neighbor(structure, leaf, (finder.corners ? 8 : 4) as Direction)).toThrow(/direction must be/);
    const { sideLeaves } = finder;
    if (!sideLeaves) return;
    expect(() => sideLeaves(structure, NONE, 0, handles)).toThrow(RangeError);
    expect(() => sideLeaves(structure, leaf, 4 as Side, handles)).toThrow(/a side, from 0 to 3, not 4/);
  });

  if (finder.id !== 'mlq')
    test('describes no node for a handle that it does not have', () => {
      const structure = finder.build(AIZAWA_EXAMPLE, {});
      for (const node of [NONE, 1 << 20]) expect(() => finder.block(structure, node)).toThrow(/is not the handle/);
    });

  test('estimates at least the memory that it holds', () => {
    for (const bitmap of [checkerboard(64), worstCaseBitmap(6)]) {
      const arrays = Object.values(finder.build(bitmap, {}) as object).filter(ArrayBuffer.isView);
      const size = { level: 6, pixels: 4096, ...new BlockOracle(bitmap).leafCounts() };
      expect(finder.memory?.(size)).toBeGreaterThanOrEqual(arrays.reduce((sum, array) => sum + array.byteLength, 0));
    }
  });
});

// A bitmap of 2^30 pixels takes seconds to read, so these trees start from a list of black pixels instead.
describe('level 15', () => {
  const LEVEL = 15;
  const SIDE = 1 << LEVEL;
  const BLACKS = [
    [0, 0],
    [SIDE - 1, 0],
    [0, SIDE - 1],
    [SIDE - 1, SIDE - 1],
    [SIDE / 2 - 1, SIDE / 2],
    [SIDE / 2, SIDE / 2 - 1],
    [21_845, 27_001],
  ];

  function colorOf(left: number, top: number, size: number): Color {
    if (!BLACKS.some(([x, y]) => (x & -size) === left && (y & -size) === top)) return WHITE;
    return size === 1 ? BLACK : GRAY;
  }

  function nodesOf(x: number, y: number, size: number): Block[] {
    const node = { x, y, size, color: colorOf(x, y, size) };
    const half = size / 2;
    const children = node.color === GRAY ? [0, 1, 2, 3] : [];
    return [
      node,
      ...children.flatMap((quadrant) => nodesOf(x + (quadrant & 1) * half, y + (quadrant >> 1) * half, half)),
    ];
  }

  const nodes = nodesOf(0, 0, SIDE);
  const leaves = nodes.filter((node) => node.color !== GRAY);
  const grayCount = nodes.length - leaves.length;
  const overlap = (a: Block, b: Block) =>
    a.x < b.x + b.size && b.x < a.x + a.size && a.y < b.y + b.size && b.y < a.y + a.size;
  const shifted = (leaf: Block, direction: Direction, distance: number) => ({
    ...leaf,
    x: leaf.x + [0, 1, 0, -1, -1, 1, -1, 1][direction] * distance,
    y: leaf.y + [-1, 0, 1, 0, -1, -1, 1, 1][direction] * distance,
  });
  const oracle: Oracle = {
    leaves: () => leaves,
    neighbor(leaf, direction) {
      const equal = shifted(leaf, direction, leaf.size);
      return nodes.findLast((node) => node.size >= leaf.size && overlap(node, equal));
    },
    sideLeaves(leaf, side) {
      const nudged = shifted(leaf, side, 1);
      return leaves.filter((other) => other !== leaf && overlap(other, nudged));
    },
  };

  function pyramid(): Pyramid {
    const layers = Array.from({ length: LEVEL + 1 }, (_, depth) => new Uint8Array(4 ** depth));
    for (const { x, y, size, color } of nodes)
      layers[LEVEL - Math.log2(size)][(y / size) * (SIDE / size) + x / size] = color;
    return { level: LEVEL, layers, grayCount };
  }

  function pointerTree(): PointerTree {
    const tree = allocatePointerTree(LEVEL, grayCount);
    const pending = [ROOT];
    let free = 4;
    for (const { color } of nodes) {
      const node = pending.pop() as number;
      tree.children[node] = [WHITE_LEAF, BLACK_LEAF, free][color];
      if (color !== GRAY) continue;
      tree.parents.fill(node, free, free + 4);
      pending.push(free + 3, free + 2, free + 1, free);
      free += 4;
    }
    return tree;
  }

  const builders: Record<string, () => unknown> = {
    'samet-records': () => recordTreeOf(pyramid()),
    grouped: () => groupedTreeOf(pyramid()),
    samet: pointerTree,
    ropes: () => ropedTreeOf(pointerTree()),
    schrack: () => leafTableOf(leafListOf(pyramid())),
    'schrack-search': () => leafListOf(pyramid()),
    qtlcld: () => qtlcldOf(pyramid()),
    'qtlcld-hash': () => hashedQtlcldOf(pyramid()),
    mlq: () =>
      mlqFromPairs(
        LEVEL,
        BLACKS.map(([x, y]) => [shuffle(x, SIDE - 1 - y), 0]),
      ),
  };

  test.each(FINDERS)('$id agrees with a search through all nodes', (finder) => {
    expect(mistakes(finder, builders[finder.id](), oracle)).toEqual([]);
  });
});
