import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlockOracle } from '../../experiments/oracles/blocks.ts';
import { type Bitmap, bitmapFromText, levelOf } from '../core/bitmap.ts';
import { anySquare, bitmapOf, checkerboard } from '../core/bitmaps.testing.ts';
import { codeX, codeY, encode } from '../core/codes.ts';
import { type Block, EAST, NONE, NORTH, SOUTH, WEST } from '../core/vocabulary.ts';
import { buildLhqt, buildLhqtFromPyramid, buildLhqtFromRows } from '../lhqt/build.ts';
import { buildLhqtByRecords } from '../lhqt/records-rasquad.ts';
import type { Lhqt } from '../lhqt/tree.ts';
import { buildTlhqtFromPyramid } from './from-pyramid.ts';
import { countMeetingPoints, labelTlhqt, tlhqtEuler, tlhqtPerimeter } from './properties.ts';
import { buildTlhqtRecords } from './records.ts';
import { buildTlhqt, buildTlhqtFromRows, tlhqtThread } from './tree.ts';

const FIGURE_1 = bitmapFromText('........ ........ ....#### ....#### ######.. #####... #####... #####...'.split(' '));

const codesAt = ({ codes, starts }: Lhqt, scale: number) => [...codes.subarray(starts[scale], starts[scale + 1])];

const blocksOf = (tree: Lhqt): Block[] =>
  Array.from({ length: tree.level + 1 }, (_, scale) =>
    codesAt(tree, scale).map(
      (code): Block => ({ x: codeX(code) << scale, y: codeY(code) << scale, size: 1 << scale, color: 1 }),
    ),
  ).flat();

/** The side of `a` that `b` touches, from their coordinates alone. */
function sideTouched(a: Block, b: Block) {
  const overlap = (axis: 'x' | 'y') => a[axis] < b[axis] + b.size && b[axis] < a[axis] + a.size;
  if (overlap('x') && b.y + b.size === a.y) return NORTH;
  if (overlap('x') && a.y + a.size === b.y) return SOUTH;
  if (overlap('y') && b.x + b.size === a.x) return WEST;
  return overlap('y') && a.x + a.size === b.x ? EAST : undefined;
}

function bruteForceThreads(blocks: Block[]) {
  return blocks.map((block) => {
    const threads = [NONE, NONE, NONE, NONE];
    blocks.forEach((other, index) => {
      const side = other.size >= block.size ? sideTouched(block, other) : undefined;
      if (side !== undefined && (other.size > block.size || side === EAST || side === SOUTH)) threads[side] = index;
    });
    return threads;
  });
}

/** Yields every row in the same buffer. */
function* rowsOf({ width, pixels }: Bitmap) {
  const row = new Uint8Array(width);
  for (let start = 0; start < pixels.length; start += width) {
    row.set(pixels.subarray(start, start + width));
    yield row;
  }
}

const forAnySquare = (check: (bitmap: Bitmap) => void) => fc.assert(fc.property(anySquare(6), check), { numRuns: 150 });

describe('the paper’s example', () => {
  it.each([buildLhqt, buildTlhqt, buildLhqtByRecords, buildTlhqtRecords])('gives Table I', (build) => {
    const tree = build(FIGURE_1);
    const table = [3, 2, 1, 0].map((scale) => codesAt(tree, scale).map((code) => code.toString(4)));
    expect(table).toEqual([[], ['2'], ['12', '13'], ['300', '301', '302', '320', '322']]);
  });

  it('has one component, perimeter 28 and Euler number 1', () => {
    const tree = buildTlhqt(FIGURE_1);
    expect([labelTlhqt(tree).count, tlhqtPerimeter(tree), tlhqtEuler(tree)]).toEqual([1, 28, 1]);
  });
});

describe('RASQUAD', () => {
  it('lists the maximal black blocks by size and code', () => {
    forAnySquare((bitmap) => {
      const blacks = new BlockOracle(bitmap).leaves().filter((leaf) => leaf.color);
      blacks.sort((a, b) => a.size - b.size || encode(a.x, a.y) - encode(b.x, b.y));
      expect(blocksOf(buildLhqt(bitmap))).toEqual(blacks);
    });
  });

  it('makes the threads of a brute-force adjacency list, and no others', () => {
    forAnySquare((bitmap) => {
      const tree = buildTlhqt(bitmap);
      const expected = bruteForceThreads(blocksOf(tree));
      const sides = [NORTH, EAST, SOUTH, WEST] as const;
      expect(expected.map((_, node) => sides.map((side) => tlhqtThread(tree, node, side)))).toEqual(expected);
      expect(tree.threads.length).toBe(expected.flat().filter((node) => node !== NONE).length);
    });
  });

  it('makes the same lists, threads and peaks in its published form', () => {
    forAnySquare((bitmap) => {
      const { firsts, links, sides, nexts, candidates, ...lists } = buildTlhqtRecords(bitmap);
      const threads = Array.from(firsts, (first) => {
        const bySide = [NONE, NONE, NONE, NONE];
        for (let thread = first; thread !== NONE; thread = nexts[thread]) bySide[sides[thread]] = links[thread];
        return bySide;
      });
      const tuned = buildTlhqt(bitmap);
      expect([lists, buildLhqtByRecords(bitmap)]).toEqual([buildLhqt(bitmap), buildLhqt(bitmap)]);
      expect(threads).toEqual(bruteForceThreads(blocksOf(lists)));
      expect([links.length, candidates.peak]).toEqual([tuned.threads.length, tuned.peakCandidates]);
    });
  });

  it('gives the trees that the pyramid gives', () => {
    forAnySquare((bitmap) => {
      expect(buildLhqtFromPyramid(bitmap)).toEqual({ ...buildLhqt(bitmap), peakListLength: 0 });
      expect(buildTlhqtFromPyramid(bitmap)).toEqual({ ...buildTlhqt(bitmap), peakListLength: 0, peakCandidates: 0 });
    });
  });

  it('builds the same from rows that can be read only once', () => {
    forAnySquare((bitmap) => {
      expect(buildTlhqtFromRows(levelOf(bitmap), rowsOf(bitmap))).toEqual(buildTlhqt(bitmap));
      expect(buildLhqtFromRows(levelOf(bitmap), rowsOf(bitmap))).toEqual(buildLhqt(bitmap));
    });
  });

  it('refuses rows that do not fit the level', () => {
    const rows = (count: number, width: number) => Array.from({ length: count }, () => new Uint8Array(width));
    expect(() => buildTlhqtFromRows(2, rows(3, 4))).toThrow('4 rows of 4 pixels, but the rows end after 3');
    expect(() => buildTlhqtFromRows(2, rows(5, 4))).toThrow('there are more rows');
    expect(() => buildTlhqtFromRows(2, rows(4, 5))).toThrow('row 0 has 5');
    expect(() => buildTlhqtFromRows(16, [])).toThrow(RangeError);
  });

  it.each([buildLhqtFromRows, buildTlhqtFromRows])('refuses rows that are not bytes, and closes them', (build) => {
    let open = 0;
    function* twice(row: unknown) {
      open++;
      try {
        yield* [row, row] as Uint8Array[];
      } finally {
        open--;
      }
    }
    for (const row of [Uint16Array.of(256, 0), Float32Array.of(0.5, 0), '##', undefined]) {
      expect(() => build(1, twice(row))).toThrow(/pixels must be (bytes|a Uint8Array)/);
    }
    expect(open).toBe(0);
    expect(build(1, twice(Uint16Array.of(255, 0)))).toEqual(build(1, twice(Uint8Array.of(1, 0))));
  });

  it('measures the longest that its lists get', () => {
    // After the last rows of a black 8×8: two blocks of side 4, and two rows of four blocks of side 2.
    expect(buildTlhqt(bitmapOf(8, 8, () => true))).toMatchObject({ peakListLength: 10, peakCandidates: 0 });
    // Three bands wait then, each with four pixels on either edge.
    expect(buildTlhqt(checkerboard(8))).toMatchObject({ peakListLength: 32, peakCandidates: 24 });
    // One edge of each faces its other half. Each of the three seams has eight entries.
    expect(buildTlhqtRecords(checkerboard(8)).candidates).toEqual({ peak: 24, facingPeak: 12, atSeams: 24 });
  });
});

it('finds each point where three or four black blocks meet, and no white one', () => {
  forAnySquare((bitmap) => {
    const oracle = new BlockOracle(bitmap);
    let points = 0;
    for (let y = 1; y < bitmap.width; y++) {
      for (let x = 1; x < bitmap.width; x++) {
        const around = [0, 1, 2, 3].map((quadrant) => oracle.nodeAt(x - (quadrant & 1), y - (quadrant >> 1)));
        if (around.every((leaf) => leaf.color) && new Set(around.map((leaf) => encode(leaf.x, leaf.y))).size > 2)
          points++;
      }
    }
    expect(countMeetingPoints(buildTlhqt(bitmap))).toBe(points);
  });
});
