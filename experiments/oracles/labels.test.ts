import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Bitmap, padToSquare } from '../../algorithms/core/bitmap.ts';
import { BlockOracle } from './blocks.ts';
import { normalizeLabels, oracleLabels } from './labels.ts';
import { countLeaves } from './leaves.ts';

const bitmaps = fc
  .tuple(fc.integer({ min: 1, max: 13 }), fc.integer({ min: 1, max: 13 }))
  .chain(([width, height]) =>
    fc
      .array(fc.constantFrom(0, 0, 1, 255), { minLength: width * height, maxLength: width * height })
      .map((pixels): Bitmap => ({ width, height, pixels: Uint8Array.from(pixels) })),
  );

/** Each black pixel takes the least number around it, until none changes. */
function byRelaxation({ width, pixels }: Bitmap, connectivity: number) {
  const least = Array.from(pixels, (pixel, at) => (pixel ? at + 1 : 0));
  const touch = (a: number, b: number) => {
    const [dx, dy] = [Math.abs((a % width) - (b % width)), Math.abs(Math.floor(a / width) - Math.floor(b / width))];
    return (connectivity === 4 ? dx + dy : Math.max(dx, dy)) === 1;
  };
  for (let changed = true; changed; ) {
    changed = false;
    for (const a of least.keys()) {
      for (const b of [-width - 1, -width, 1 - width, -1, 1, width - 1, width, width + 1].map((step) => a + step)) {
        if (least[b] > 0 && least[b] < least[a] && touch(a, b)) [least[a], changed] = [least[b], true];
      }
    }
  }
  const order = [...new Set([0, ...least])];
  return { count: order.length - 1, labels: Int32Array.from(least, (label) => order.indexOf(label)) };
}

test.each([4, 8] as const)('the %i-connected flood fill equals a slow relaxation, on any shape', (connectivity) => {
  fc.assert(
    fc.property(bitmaps, (bitmap) => {
      expect(oracleLabels(bitmap, connectivity)).toEqual(byRelaxation(bitmap, connectivity));
    }),
    { seed: 1 },
  );
});

test('labels of any size are renamed in reading order, in place too, and a negative one stays wrong', () => {
  const labels = Int32Array.of(2e9, 2e9, 0, 3, -1, 2e9, 1, 3);
  const renamed = Int32Array.of(1, 1, 0, 2, -1, 1, 3, 2);
  expect(normalizeLabels(labels)).toEqual(renamed);
  expect(normalizeLabels(labels, labels)).toEqual(renamed);
});

test('the leaves are those of the padded square', () => {
  fc.assert(
    fc.property(bitmaps, (bitmap) => {
      const leaves = new BlockOracle(padToSquare(bitmap)).leafCounts();
      expect(countLeaves(bitmap)).toEqual({ ...leaves, area: bitmap.pixels.filter(Boolean).length });
    }),
    { seed: 1 },
  );
});
