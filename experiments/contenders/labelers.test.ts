import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Bitmap, bitmapToText, createBitmap } from '../../algorithms/core/bitmap.ts';
import { anySquare, bitmapOf, checkerboard, fourByFour, spiral } from '../../algorithms/core/bitmaps.testing.ts';
import { readBinaryImage } from '../../datasets/images/read.ts';
import { reduceToLevel } from '../../datasets/levels.ts';
import { expectedRows, SHARED, sharedPath } from '../../datasets/shared-files.testing.ts';
import { oracleGeometry, oracleLabels } from '../oracles/components.ts';
import type { LabelingContender } from '../tasks/labeling.ts';
import { paperLabelers } from './labelers.ts';
import * as variants from './labelers-variants.ts';

const allLabelers: LabelingContender[] = [...paperLabelers, ...Object.values(variants)];

function propertiesOf(method: LabelingContender, bitmap: Bitmap) {
  const structure = method.build(bitmap, {});
  const both = method.geometry?.(structure, 4);
  const perimeter = method.perimeter?.(structure);
  const labels = method.label(structure, 4);
  const euler = both?.euler ?? method.euler?.(structure, 4);
  return { structure, labels, numbers: [labels.count, perimeter, both?.perimeter ?? perimeter, euler].join() };
}

/** With equal counts, a map from the oracle's labels onto all of 1 to `count` is a renaming. */
function isRenaming(image: Int32Array, expected: Int32Array, count: number) {
  const names = new Int32Array(count + 1);
  for (let pixel = 0; pixel < image.length; pixel++) {
    const label = expected[pixel];
    if (label !== 0 && names[label] === 0) names[label] = image[pixel];
    if (image[pixel] !== names[label]) return false;
  }
  return names.sort().every((name, index) => name === index);
}

/** The methods that disagree with the oracle. */
function wrongOn(bitmap: Bitmap, methods: readonly LabelingContender[] = allLabelers) {
  const { count, labels: expected } = oracleLabels(bitmap);
  const { perimeter, euler } = oracleGeometry(bitmap);
  const image = new Int32Array(expected.length);
  const isWrong = (method: LabelingContender) => {
    const { structure, labels, numbers } = propertiesOf(method, bitmap);
    method.paint(structure, labels, image.fill(-1));
    const right = method.perimeter ? [count, perimeter, perimeter, euler] : [count, '', '', ''];
    return numbers !== right.join() || !isRenaming(image, expected, count);
  };
  return methods.filter(isWrong).map((method) => method.id);
}

describe('the labelers', () => {
  it('agree with the oracle on all 65,536 images of 4×4, and their other forms on every 17th', () => {
    for (let bits = 0; bits < 65_536; bits++) {
      const wrong = wrongOn(fourByFour(bits), bits % 17 === 0 ? allLabelers : paperLabelers);
      if (wrong.length > 0) expect(wrong, bitmapToText(fourByFour(bits)).join(' ')).toEqual([]);
    }
  }, 120_000);

  it('agree with the oracle on random images', () => {
    fc.assert(
      fc.property(anySquare(7), (bitmap) => void expect(wrongOn(bitmap)).toEqual([])),
      { numRuns: 400 },
    );
  }, 60_000);

  it.each([1, 2, 64])('agree with the oracle on a white and a black image of side %i', (side) => {
    expect(wrongOn(createBitmap(side))).toEqual([]);
    expect(wrongOn(bitmapOf(side, side, () => true))).toEqual([]);
  });

  it.each([
    ['spiral', spiral],
    ['checkerboard', checkerboard],
  ])(
    'agree with the oracle on a large %s',
    (_, draw) => expect([wrongOn(draw(2048), paperLabelers), wrongOn(draw(256))]).toEqual([[], []]),
    120_000,
  );

  it.each(allLabelers)('$id refuses a bitmap or a label image of the wrong shape', (method) => {
    expect(() => method.build(createBitmap(6, 4), {})).toThrow(/power-of-two square, not 6×4/);
    const { structure, labels } = propertiesOf(method, checkerboard(4));
    expect(() => method.paint(structure, labels, new Int32Array(15))).toThrow(/needs 16 elements, not 15/);
  });

  it.each(allLabelers)('$id refuses pixels that are not bytes, and a label image that is too narrow', (method) => {
    const wide: unknown = Uint16Array.of(256, 0, 0, 0);
    expect(() => method.build({ width: 2, height: 2, pixels: wide as Uint8Array }, {})).toThrow(/must be bytes/);
    const { structure, labels } = propertiesOf(method, checkerboard(32));
    const paint = (image: unknown) => method.paint(structure, labels, image as Int32Array);
    expect(() => paint(new Uint8Array(1024))).toThrow(/holds labels up to 255, not 512/);
    expect(() => paint(new DataView(new ArrayBuffer(1024)))).toThrow(/must be an Int32Array, not DataView/);
    expect(paint(new Uint16Array(1024))).toEqual(Uint16Array.from(paint(new Int32Array(1024)) ?? []));
  });

  it.each(allLabelers)('$id paints a new image if it is given none', (method) => {
    const { structure, labels } = propertiesOf(method, checkerboard(4));
    const image = new Int32Array(16);
    method.paint(structure, labels, image);
    expect(Reflect.apply(method.paint, method, [structure, labels])).toEqual(image);
  });
});

describe.skipIf(!SHARED)('the five labelers on USC-SIPI', () => {
  it('equal expected.csv on all 53 images at both levels', async () => {
    const rows = expectedRows('usc-sipi') as Record<string, number>[];
    expect(rows).toHaveLength(106);
    for (const file of new Set(rows.map((row) => row.file))) {
      const { bitmap } = await readBinaryImage(sharedPath('usc-sipi', String(file)));
      for (const { level, components_4, perimeter, euler_4 } of rows.filter((row) => row.file === file)) {
        const reduced = reduceToLevel(bitmap, level);
        for (const method of paperLabelers) {
          const expected = [components_4, perimeter, perimeter, euler_4].join();
          expect(propertiesOf(method, reduced).numbers, `${method.id} on ${file} at level ${level}`).toBe(expected);
        }
      }
    }
  }, 180_000);
});
