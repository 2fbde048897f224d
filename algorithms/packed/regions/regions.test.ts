import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { oracleLabels } from '../../../experiments/oracles/components.ts';
import {
  faultOfPolygon,
  oracleFillHoles,
  oracleRasterize,
  oracleRegions,
  oracleSieve,
} from '../../../experiments/oracles/regions.ts';
import { type Bitmap, bitmapFromText } from '../../core/bitmap.ts';
import { checkerboard, spiral } from '../../core/bitmaps.testing.ts';
import { BLACK, WHITE } from '../../core/vocabulary.ts';
import { anyImage, firstDifference } from '../images.testing.ts';
import { buildPacked, labelPacked, packedArea, paintPacked } from '../index.ts';
import { TreeWriter } from '../writer.ts';
import { packedFillHoles, packedOutlines, packedRegions, packedSieve, packedToBytes } from './index.ts';

const PINCHED = bitmapFromText(['##.', '#.#', '###']);
const EXAMPLES = [PINCHED, checkerboard(64), spiral(67), bitmapFromText(['.']), bitmapFromText(['#'])];

const forImages = (check: (bitmap: Bitmap) => void) => {
  EXAMPLES.forEach(check);
  fc.assert(fc.property(anyImage, check), { numRuns: 30 });
};

describe.each([4, 8] as const)('at connectivity %i', (connectivity) => {
  it('the table is that of the pixels, in the order of the labels', () =>
    forImages((bitmap) => {
      const tree = buildPacked(bitmap);
      const labeling = labelPacked(tree, connectivity);
      const { count, ...columns } = packedRegions(tree, connectivity);
      const rows = Array.from({ length: count }, (_, index) => Object.values(columns).map((column) => column[index]));
      const expected = oracleRegions(paintPacked(tree, labeling), bitmap.width, labeling.count, connectivity);
      expect(rows.join(' ')).toBe(expected.join(' '));
    }));

  it('sieve and fillHoles give the very tree of the cleaned pixels', () =>
    forImages((bitmap) => {
      const tree = buildPacked(bitmap);
      for (const minArea of [2, 1025]) {
        const expected = buildPacked(oracleSieve(bitmap, minArea, connectivity));
        expect(packedSieve(tree, minArea, connectivity)).toEqual(expected);
      }
      expect(packedFillHoles(tree, connectivity)).toEqual(buildPacked(oracleFillHoles(bitmap, connectivity)));
    }));

  it('outlines are valid, a polygon for each 4-connected part, and give the labels back', () =>
    forImages((bitmap) => {
      const { width, height } = bitmap;
      const tree = buildPacked(bitmap);
      const outlines = packedOutlines(tree, connectivity).map(({ polygons }) => polygons);
      const labels = paintPacked(tree, labelPacked(tree, connectivity));
      expect(firstDifference(oracleRasterize(outlines, width, height), labels)).toBe(-1);
      expect(outlines.flat().map(faultOfPolygon).filter(Boolean)).toEqual([]);
      const parts = outlines.flat().map((polygon) => [polygon]);
      const pieces = paintPacked(tree, labelPacked(tree, 4));
      const pairs = new Set(oracleRasterize(parts, width, height).map((part, at) => part * 2 ** 15 + pieces[at]));
      pairs.delete(0);
      expect([parts.length, pairs.size]).toEqual(Array(2).fill(oracleLabels(bitmap, 4).count));
    }));
});

it('a pinched ring has a hole only at connectivity 8, but its polygon always has one', () => {
  const tree = buildPacked(PINCHED);
  expect([packedRegions(tree, 4).holes[0], packedRegions(tree, 8).holes[0]]).toEqual([0, 1]);
  expect([packedArea(packedFillHoles(tree, 4)), packedArea(packedFillHoles(tree, 8))]).toEqual([7, 8]);
  expect(JSON.stringify(packedOutlines(tree))).toBe(
    '[{"label":1,"polygons":[[[[0,0],[2,0],[2,1],[3,1],[3,3],[0,3],[0,0]],[[1,1],[1,2],[2,2],[2,1],[1,1]]]]}]',
  );
});

it('the oracle names what is wrong with a polygon', () => {
  const fault = (text: string) =>
    faultOfPolygon([text.split(' ').map((point) => [Number(point[0]), Number(point[1])] as const)]);
  expect(
    ['00 10 11 01', '00 01 11 10 00', '00 10 20 21 01 00', '00 10 11 21 22 12 11 01 00', '00 10 11 00'].map(fault),
  ).toEqual([
    'ring 0 is open',
    'ring 0 has the area -1',
    '1,0 is no corner',
    'ring 0 meets itself',
    expect.stringMatching(/no corner|leaves the grid/),
  ]);
});

it('areas beyond 32 bits are exact', () => {
  const side = 2 ** 17;
  const writer = new TreeWriter(0);
  const black = () => writer.uniform(BLACK);
  const root = writer.parent(black(), black(), black(), writer.parent(WHITE, black(), black(), black()));
  const tree = writer.finish(side, side, root);
  const area = (15 / 16) * side ** 2;
  const table = Object.values(packedRegions(tree)).map((column) => column[0] ?? column);
  const centre = (side ** 2 * (side / 2) - (side / 4) ** 2 * (5 / 8) * side) / area - 0.5;
  expect(table).toEqual([1, area, 0, 0, side, side, expect.closeTo(centre, 8), expect.closeTo(centre, 8), 5 * side, 1]);
  expect([area, area + 1].map((minArea) => packedArea(packedSieve(tree, minArea)))).toEqual([area, 0]);
  expect(packedArea(packedFillHoles(tree))).toBe(side ** 2);
  expect(packedOutlines(tree)[0].polygons[0].map((ring) => ring[2])).toEqual([
    [side, side],
    [0.75 * side, 0.75 * side],
  ]);
  expect(packedToBytes(tree)).toHaveLength(31);
});

it('wrong arguments are refused', () => {
  const tree = buildPacked(PINCHED);
  for (const minArea of [-1, 1.5, Number.NaN, '3', undefined]) {
    expect(() => packedSieve(tree, minArea as number)).toThrow('a whole number from 0');
  }
  for (const operation of [packedRegions, packedFillHoles, packedOutlines]) {
    expect(() => operation(tree, 6 as 4)).toThrow('4 or 8');
  }
  expect(() => packedSieve(tree, 1, 6 as 4)).toThrow('4 or 8');
});
