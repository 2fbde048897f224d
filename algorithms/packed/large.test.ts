import { describe, expect, test } from 'vitest';
import { BLACK, WHITE } from '../core/vocabulary.ts';
import { withScalarKernels } from './backend.ts';
import * as packed from './index.ts';
import { MAX_PACKED_SIDE as SIDE } from './tree.ts';
import { TreeWriter } from './writer.ts';

/** All black, but for a white quadrant in the north-west, and a hole of one pixel at the start of the last tile. */
function largestTree() {
  const writer = new TreeWriter(1);
  const write = (size: number): number => {
    if (size === 32) return writer.tile(new Int32Array(32).fill(-1).fill(-2, 0, 1), 0);
    const black = () => writer.uniform(BLACK);
    return writer.parent(size === SIDE ? WHITE : black(), black(), black(), write(size / 2));
  };
  return writer.finish(SIDE, SIDE, write(SIDE));
}

describe.each([
  ['the kernels', <Result>(work: () => Result) => work()],
  ['TypeScript', withScalarKernels],
])('in %s', (_, run) => {
  test('areas and centroids beyond 32 bits are exact', () =>
    run(() => {
      const tree = largestTree();
      const labeling = packed.labelPacked(tree);
      const area = 0.75 * SIDE ** 2 - 1;
      const sumBelow = (side: number) => (side * side * (side - 1)) / 2;
      const mean = (sumBelow(SIDE) - sumBelow(SIDE / 2) - (SIDE - 32)) / area;
      expect(packed.packedComponents(tree, labeling)).toEqual([
        { label: 1, area, box: { x: 0, y: 0, width: SIDE, height: SIDE }, centroid: { x: mean, y: mean } },
      ]);
      expect([packed.packedArea(tree), packed.packedArea(packed.packedComplement(tree))]).toEqual([area, 2 ** 32 + 1]);
      expect(packed.packedGeometry(tree)).toEqual({ perimeter: 4 * SIDE + 4, euler: 0 });
      const band = packed.paintPacked(tree, labeling, new Int32Array(4 * SIDE), SIDE - 33);
      expect([band.indexOf(0), band.lastIndexOf(0)]).toEqual([2 * SIDE - 32, 2 * SIDE - 32]);
      expect(() => packed.paintPacked(tree, labeling)).toThrow('pass an array for a band of rows');
    }));

  test.each([
    [SIDE, 3],
    [3, SIDE],
  ])('the Builder takes %i×%i', (width, height) =>
    run(() => {
      const builder = new packed.PackedBuilder(width, height);
      const along = (at: number) => (width > height ? at % width : Math.floor(at / width));
      builder.addRows(Uint8Array.from({ length: 3 * SIDE }, (_, at) => Number(along(at) % 64 > 0)));
      const tree = builder.finish();
      const labeling = packed.labelPacked(tree);
      expect(packed.packedGeometry(tree)).toEqual({ perimeter: 2048 * 2 * (63 + 3), euler: 2048 });
      expect([labeling.count, packed.packedLabelAt(tree, labeling, width - 1, height - 1)]).toEqual([2048, 2048]);
    }),
  );
});

test('the Builder refuses a longer side', () => {
  expect(() => new packed.PackedBuilder(SIDE + 1, 1)).toThrow('from 1 to 131072, not 131073×1');
});
