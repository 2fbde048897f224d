import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BlockOracle } from '../../experiments/oracles/blocks.ts';
import { normalizeLabels, oracleGeometry, oracleLabels } from '../../experiments/oracles/components.ts';
import { type Bitmap, createBitmap, padToSquare } from '../core/bitmap.ts';
import { anyBitmap, bitmapOf, checkerboard, fourByFour, spiral } from '../core/bitmaps.testing.ts';
import type { Block } from '../core/vocabulary.ts';
import { anyImage, blocky, firstDifference, forAnyImage, size } from './images.testing.ts';
import * as packed from './index.ts';

const { buildPacked, labelPacked, paintPacked } = packed;

function expectOracleAnswers(bitmap: Bitmap) {
  const tree = buildPacked(bitmap);
  for (const connectivity of [4, 8] as const) {
    const labeling = labelPacked(tree, connectivity);
    const image = paintPacked(tree, labeling, new Int32Array(bitmap.pixels.length).fill(-1));
    const { count, labels } = oracleLabels(bitmap, connectivity);
    expect([labeling.count, image.reduce((a, b) => Math.max(a, b))]).toEqual([count, count]);
    expect(firstDifference(normalizeLabels(image), labels)).toBe(-1);
    expect(firstDifference(packed.packedLabelImage(bitmap, connectivity).labels, image)).toBe(-1);
    expect(packed.packedGeometry(tree, connectivity)).toEqual(oracleGeometry(bitmap, connectivity));
  }
}

describe('labels, perimeter and Euler number equal the oracle', () => {
  test('on random images of any shape', () => forAnyImage(expectOracleAnswers, 250));

  test('on all 65,536 images of 4×4, set 5 pixels apart so that they straddle every kind of seam', () => {
    const sheet = createBitmap(1280);
    for (let bits = 0; bits < 65_536; bits++) {
      const corner = 5 * (bits >> 8) * 1280 + 5 * (bits & 255);
      fourByFour(bits).pixels.forEach((pixel, at) => {
        sheet.pixels[corner + (at >> 2) * 1280 + (at & 3)] = pixel;
      });
    }
    expectOracleAnswers(sheet);
  });

  test('on a checkerboard, where every tile has the most runs and contacts', () =>
    expectOracleAnswers(checkerboard(96)));

  test('on a spiral and a checkerboard of 2048×2048', () => {
    const counts = (bitmap: Bitmap) => ([4, 8] as const).map((each) => labelPacked(buildPacked(bitmap), each).count);
    expect(counts(spiral(2048))).toEqual([1, 1]);
    expect(counts(checkerboard(2048))).toEqual([2 ** 21, 1]);
  });
});

test('labels count up in the order of the blocks and runs', () =>
  forAnyImage((bitmap) => {
    for (const connectivity of [4, 8] as const) {
      const { labels } = labelPacked(buildPacked(bitmap), connectivity);
      expect(firstDifference(normalizeLabels(labels), labels)).toBe(-1);
    }
  }));

test('a uniform block is one node and one label, whatever its size', () => {
  const tree = buildPacked(bitmapOf(1024, 1024, (x, y) => x < 512 === y < 512));
  expect([tree.children.length, tree.rows.length]).toEqual([4, 0]);
  expect([...labelPacked(tree, 4).labels, ...labelPacked(tree, 8).labels]).toEqual([1, 2, 1, 1]);
  expect([packed.packedPerimeter(tree), packed.packedEuler(tree), packed.packedEuler(tree, 8)]).toEqual([4096, 2, 1]);
});

test('rows added in any portions, from unaligned memory, give the same tree', () => {
  fc.assert(
    fc.property(anyImage, fc.integer({ min: 1, max: 70 }), fc.nat(3), (bitmap, portion, offset) => {
      const builder = new packed.PackedBuilder(bitmap.width, bitmap.height);
      for (let y = 0; y < bitmap.height; y += portion) {
        const rows = bitmap.pixels.subarray(y * bitmap.width, (y + portion) * bitmap.width);
        const shifted = new Uint8Array(rows.length + offset).subarray(offset);
        shifted.set(rows);
        builder.addRows(shifted);
      }
      expect(builder.finish()).toEqual(buildPacked(bitmap));
    }),
    { numRuns: 40 },
  );
});

test('rows of bits give the same tree, whatever lies beyond the width', () =>
  forAnyImage((bitmap) => {
    const { width, height, pixels } = bitmap;
    const across = Math.ceil(width / 32);
    const words = new Uint32Array(across * height).fill(-1);
    pixels.forEach((pixel, at) => {
      if (!pixel) words[Math.floor(at / width) * across + ((at % width) >> 5)] ^= 1 << (at % width);
    });
    const builder = new packed.PackedBuilder(width, height);
    builder.addBitRows(words.subarray(0, across));
    builder.addBitRows(new Int32Array(words.buffer, 4 * across));
    expect(builder.finish()).toEqual(buildPacked(bitmap));
  }, 30));

test('pixels, area and labels can be read back whole, by band and one by one', () =>
  forAnyImage((bitmap) => {
    const { width, height } = bitmap;
    const ones = bitmap.pixels.map((pixel) => (pixel ? 1 : 0));
    const tree = buildPacked(bitmap);
    const labeling = labelPacked(tree);
    const image = paintPacked(tree, labeling);
    const each = (read: (x: number, y: number) => number) =>
      image.map((_, at) => read(at % width, Math.floor(at / width)));
    expect(firstDifference(packed.packedToBitmap(tree).pixels, ones)).toBe(-1);
    expect(
      firstDifference(
        each((x, y) => packed.packedPixel(tree, x, y)),
        ones,
      ),
    ).toBe(-1);
    expect(
      firstDifference(
        each((x, y) => packed.packedLabelAt(tree, labeling, x, y)),
        image,
      ),
    ).toBe(-1);
    expect(packed.packedArea(tree)).toBe(ones.reduce((a, b) => a + b));
    const [top, bottom] = [Math.floor(height / 3), Math.ceil(height * 0.8)];
    const band = paintPacked(tree, labeling, new Int32Array((bottom - top) * width).fill(-1), top);
    expect(firstDifference(band, image.subarray(top * width, bottom * width))).toBe(-1);
  }));

test('each component has the area, box and centroid of its pixels', () =>
  forAnyImage((bitmap) => {
    const tree = buildPacked(bitmap);
    const labeling = labelPacked(tree, 8);
    const members = Array.from({ length: labeling.count + 1 }, (): number[] => []);
    paintPacked(tree, labeling).forEach((label, at) => void members[label].push(at));
    const expected = members.slice(1).map((pixels, index) => {
      const [x, y] = [pixels.map((at) => at % bitmap.width), pixels.map((at) => Math.floor(at / bitmap.width))].map(
        (values) => ({
          min: values.reduce((a, b) => Math.min(a, b)),
          end: values.reduce((a, b) => Math.max(a, b)) + 1,
          mean: values.reduce((a, b) => a + b) / values.length,
        }),
      );
      const box = { x: x.min, y: y.min, width: x.end - x.min, height: y.end - y.min };
      return { label: index + 1, area: pixels.length, box, centroid: { x: x.mean, y: y.mean } };
    });
    expect(packed.packedComponents(tree, labeling)).toEqual(expected);
    const { count, area, left, top, width, height, centroidX, centroidY } = packed.packedComponentStats(bitmap, 8);
    expect([count, ...[area, left, top, width, height, centroidX, centroidY].map((column) => [...column])]).toEqual([
      expected.length,
      expected.map(({ area }) => area),
      ...(['x', 'y', 'width', 'height'] as const).map((field) => expected.map(({ box }) => box[field])),
      ...(['x', 'y'] as const).map((field) => expected.map(({ centroid }) => centroid[field])),
    ]);
    if (labeling.count > 3) expect(packed.packedComponents(tree, labeling, 2, 3)).toEqual(expected.slice(1, 3));
  }, 40));

test('the classic leaves are those of the padded square', () => {
  const check = (bitmap: Bitmap) => {
    const oracle = new BlockOracle(padToSquare(bitmap));
    const leaves: Block[] = [];
    packed.forEachPackedLeaf(buildPacked(bitmap), (x, y, size, color) => leaves.push({ x, y, size, color }));
    expect(JSON.stringify(leaves)).toBe(JSON.stringify(oracle.leaves()));
    expect(packed.packedLeafCounts(buildPacked(bitmap))).toEqual(oracle.leafCounts());
  };
  forAnyImage(check);
  for (const side of [1, 2, 3, 4, 16]) for (const color of [0, 1]) check(bitmapOf(side, side, () => color));
});

test('set operations give the very tree that building their result gives', () => {
  const anyPair = size.chain(([width, height]) => fc.tuple(anyBitmap(width, height), anyBitmap(width, height)));
  fc.assert(
    fc.property(fc.oneof(anyPair, fc.tuple(blocky, blocky)), ([first, second]) => {
      const treeOf = (rule: (a: boolean, b: boolean) => boolean) =>
        buildPacked({ ...first, pixels: first.pixels.map((a, at) => Number(rule(a > 0, second.pixels[at] > 0))) });
      const [a, b] = [buildPacked(first), buildPacked(second)];
      expect(packed.packedComplement(a)).toEqual(treeOf((a) => !a));
      expect(packed.packedUnion(a, b)).toEqual(treeOf((a, b) => a || b));
      expect(packed.packedIntersection(a, b)).toEqual(treeOf((a, b) => a && b));
      expect(packed.packedDifference(a, b)).toEqual(treeOf((a, b) => a && !b));
    }),
    { numRuns: 50 },
  );
});

describe('an array of another kind gives the right answer or a TypeError', () => {
  const bitmap = checkerboard(32);
  const tree = buildPacked(bitmap);
  const { labels } = packed.packedLabelImage(bitmap);
  const readers: ((pixels: Uint8Array) => unknown)[] = [
    (pixels) => buildPacked({ ...bitmap, pixels }),
    (pixels) => packed.packedLabelImage({ ...bitmap, pixels }),
    (pixels) => packed.packedComponentStats({ ...bitmap, pixels }),
    (pixels) => {
      const builder = new packed.PackedBuilder(32, 32);
      builder.addRows(pixels);
      return builder.finish();
    },
  ];
  const painters: ((image: Int32Array) => Int32Array)[] = [
    (image) => paintPacked(tree, labelPacked(tree), image),
    (image) => packed.packedLabelImage(bitmap, 4, image).labels,
    (image) => packed.packedComponentStats(bitmap, 4, image).labels,
  ];

  test.each([Uint16Array, Int32Array, Float32Array, Array])('pixels in a %o', (Kind) => {
    const pixels = (black: number) => (Kind as typeof Array).from(bitmap.pixels, (pixel) => pixel * black) as never;
    for (const read of readers) {
      expect(read(pixels(255))).toEqual(read(bitmap.pixels));
      expect(() => read(pixels(256))).toThrow(/pixels must be bytes/);
    }
  });

  test('labels', () => {
    for (const paint of painters) {
      for (const Kind of [Uint16Array, Float64Array]) expect([...paint(new Kind(1024) as never)]).toEqual([...labels]);
      expect(() => paint(new Uint8Array(1024) as never)).toThrow('holds labels up to 255, not 512');
      expect(() => paint(new Array(1024).fill(0) as never)).toThrow('must be an Int32Array');
    }
  });
});

describe('bad input is refused with its cause', () => {
  const tree = buildPacked(checkerboard(4));
  const labeling = labelPacked(tree);
  const other = buildPacked(createBitmap(5, 4));
  test.each<[string, () => unknown]>([
    ['needs 4 pixels, not 3', () => buildPacked({ width: 2, height: 2, pixels: new Uint8Array(3) })],
    ['from 1 to 131072', () => new packed.PackedBuilder(0, 1)],
    ['not whole rows of 4', () => new packed.PackedBuilder(4, 4).addRows(new Uint8Array(5))],
    ['has 1 rows, not 2', () => new packed.PackedBuilder(4, 1).addRows(new Uint8Array(8))],
    ['only 0 of', () => new packed.PackedBuilder(4, 4).finish()],
    ['4 or 8, not 6', () => labelPacked(tree, 6 as 4)],
    ['(4, 0) is not a pixel', () => packed.packedPixel(tree, 4, 0)],
    ['(0.5, 0) is not a pixel', () => packed.packedLabelAt(tree, labeling, 0.5, 0)],
    ['another tree', () => paintPacked(other, labeling)],
    ['5 labels are not whole rows', () => paintPacked(tree, labeling, new Int32Array(5))],
    ['needs 16 labels, not 8', () => packed.packedLabelImage(checkerboard(4), 4, new Int32Array(8))],
    ['rows 3 to 4', () => paintPacked(tree, labeling, new Int32Array(8), 3)],
    ['labels 1 to 9', () => packed.packedComponents(tree, labeling, 1, 9)],
    ['4×4 and 5×4', () => packed.packedUnion(tree, other)],
  ])('%s', (message, call) => {
    expect(call).toThrow(RangeError);
    expect(call).toThrow(message);
  });
});
