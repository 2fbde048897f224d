import { describe, expect, it } from 'vitest';
import {
  checkDamage,
  checkTruncation,
  expectedGrey,
  greyOf,
  maskOf,
  pillowGrey,
  spreadSamples,
} from './files.testing.ts';
import { packBits } from './tiff.testing.ts';

interface BmpSpec {
  readonly width: number;
  readonly height: number;
  readonly bits: number;
  readonly data: Uint8Array;
  readonly header?: number;
  readonly compression?: number;
  readonly masks?: readonly number[];
  readonly palette?: readonly number[][];
}

const little = (values: readonly number[], bits: number): Buffer =>
  Buffer.concat(values.map((value) => packBits([value], bits).reverse()));

function encodeBmp({
  width,
  height,
  bits,
  data,
  header = 40,
  compression = 0,
  masks = [],
  palette = [],
}: BmpSpec): Buffer {
  const core = header === 12;
  const rest = core ? [] : [compression, 0, 0, 0, palette.length, 0, ...masks];
  const fields = [
    little([header], 32),
    little([width, height], core ? 16 : 32),
    little([1, bits], 16),
    little(rest, 32),
  ];
  const info = Buffer.concat(fields, header === 40 ? 40 + 4 * masks.length : header);
  const colors = Buffer.concat(palette.map((color) => Buffer.concat([Buffer.from(color).reverse()], core ? 3 : 4)));
  return Buffer.concat([Buffer.from('BM'), little([0, 0, 14 + info.length + colors.length], 32), info, colors, data]);
}

function storedRows(rows: number[][], bits: number): Buffer {
  const packed = rows.map((row) => (bits <= 8 ? packBits(row, bits) : little(row, bits)));
  return Buffer.concat(packed.map((row) => Buffer.concat([row], 4 * Math.ceil(row.length / 4))));
}

const oneRow = (pixels: number[], bits: number, rest: Partial<BmpSpec> = {}): Buffer =>
  encodeBmp({ width: pixels.length, height: 1, bits, data: storedRows([pixels], bits), ...rest });

const RAMP = Array.from({ length: 16 }, (_, index) => [index, index, index]);
const runs = (bits: number, data: number[]): Buffer =>
  encodeBmp({ width: 5, height: 3, bits, compression: bits === 8 ? 1 : 2, palette: RAMP, data: Buffer.from(data) });
const RLE8 = runs(8, [2, 7, 0, 3, 1, 2, 3, 0, 0, 0, 1, 9, 0, 2, 2, 1, 1, 4, 0, 1]);
const RLE4 = runs(4, [5, 0x12, 0, 0, 0, 5, 0x34, 0x56, 0x70, 0, 0, 0, 6, 0x88, 0, 1]);
const ARGB = [0xff0000, 0xff00, 0xff, 0xff000000];

describe('BMP', () => {
  it('picks palette indexes, in rows and in runs, and leaves what the runs skip transparent', async () => {
    const palette = [
      [9, 9, 9],
      [0, 0, 0],
      [9, 9, 9],
    ];
    const spec = { width: 4, height: 1, bits: 8, palette };
    expect(await maskOf(encodeBmp({ ...spec, data: Buffer.of(0, 1, 2, 0) }), { values: [[2, 2]] })).toBe('..#.');
    const runs = encodeBmp({ ...spec, compression: 1, data: Buffer.of(1, 0, 0, 2, 1, 0, 1, 2, 0, 1) });
    expect(await maskOf(runs, { values: [[0, 0]] })).toBe('#...');
    expect(await maskOf(runs, { foreground: 'nonzero' })).toBe('..#.');
    expect(await maskOf(runs, { foreground: 'opaque' })).toBe('#.#.');
  });

  it.each([12, 16, 40, 52, 56, 64, 108, 124])(
    'reads palettes and true colour under a %i-byte header',
    async (header) => {
      for (const bits of [1, 2, 4, 8]) {
        const palette = Array.from({ length: 2 ** bits }, (_, index) => [index, 255 - index, (index * 90) % 256]);
        const indices = spreadSamples(22, 0, 2 ** bits - 1);
        const data = storedRows([indices.slice(11), indices.slice(0, 11)], bits);
        const file = encodeBmp({ width: 11, height: 2, bits, header, palette, data });
        expect(await greyOf(file)).toEqual(indices.map((index) => pillowGrey(palette[index])));
      }
      expect(await greyOf(oneRow([0xff0000, 0x00ff00, 0x0000ff], 24, { header }))).toEqual([76, 150, 29]);
    },
  );

  it('reads from the top down when the height is negative', async () => {
    const data = storedRows([[1], [2]], 8);
    expect(await greyOf(encodeBmp({ width: 1, height: -2, bits: 8, palette: RAMP, data }))).toEqual([1, 2]);
  });

  it('reads bit fields, and keeps more than 8 bits a channel', async () => {
    expect(await greyOf(oneRow([0x7c00, 0x3e0, 0x1f, 0x7fff], 16))).toEqual([76, 150, 29, 255]);
    const fields565 = { compression: 3, masks: [0xf800, 0x7e0, 0x1f] };
    expect(await greyOf(oneRow([0xf800, 0x7e0, 0x1f], 16, fields565))).toEqual([76, 150, 29]);
    const fields10 = { compression: 3, masks: [0xffc00000, 0x3ff000, 0xffc] };
    expect(await greyOf(oneRow([1001 * 0x401004, 1002 * 0x401004], 32, fields10))).toEqual([1001, 1002]);
  });

  it('lays alpha over white, unless it is zero throughout', async () => {
    const expected = expectedGrey([16, 32, 48, 128, 0, 0, 0, 0], 4, 255);
    for (const rest of [{}, { compression: 6, masks: ARGB }, { compression: 3, header: 124, masks: ARGB }]) {
      expect(await greyOf(oneRow([0x80102030, 0], 32, rest))).toEqual(expected);
      expect(await greyOf(oneRow([0x101010, 0], 32, rest))).toEqual([16, 0]);
    }
  });

  it('expands runs, and leaves white what they jump over', async () => {
    expect(await greyOf(RLE8)).toEqual([255, 255, 255, 4, 255, 9, 255, 255, 255, 255, 7, 7, 1, 2, 3]);
    expect(await greyOf(RLE4)).toEqual([8, 8, 8, 8, 8, 3, 4, 5, 6, 7, 1, 2, 1, 2, 1]);
  });

  it.each([
    ['colour 16 of a palette of 16', oneRow([16], 8, { palette: RAMP })],
    ['no palette', oneRow([0], 8)],
    ['past the edge', runs(8, [9, 1, 0, 1])],
    ['masks overlap', oneRow([0], 16, { compression: 3, masks: [0xff00, 0xff0, 0xf] })],
    ['masks are empty', oneRow([0], 16, { compression: 3, masks: [0, 0, 0] })],
    ['JPEG or PNG', oneRow([0], 24, { compression: 5 })],
    ['64 bits', oneRow([0], 64)],
    ['too large', oneRow([0], 24, { height: -16385 })],
  ])('refuses with "%s"', (cause, file) => expect(greyOf(file)).rejects.toThrow(cause));

  it('survives damage', async () => {
    const files = [
      RLE8,
      RLE4,
      oneRow([1, 2, 3, 4], 8, { palette: RAMP.slice(0, 5), header: 12 }),
      oneRow([1, 2, 3, 4], 24),
      oneRow([0x80102030, 0], 32, { compression: 3, header: 56, masks: ARGB }),
    ];
    for (const file of files) await checkTruncation(file, file.length);
    await checkDamage(files);
  });
});
