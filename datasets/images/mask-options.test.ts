import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { bitmapToText } from '../../algorithms/core/bitmap.ts';
import { fileOf, maskOf } from './files.testing.ts';
import { encodePng } from './png.testing.ts';
import { readBinaryImage } from './read.ts';
import { encodeTiff, packBits } from './tiff.testing.ts';
import { TAG } from './tiff-directory.ts';

const row = (samples, more = {}) => ({ width: samples.length, height: 1, samples, bits: 8, ...more });
const nodata = (text) => ({ tags: { [TAG.nodata]: text } });
const palette = (greys) => ({
  photometric: 3,
  tags: { [TAG.colorMap]: [greys, greys, greys].flat().map((g) => 257 * g) },
});

/** One row of four pixels, in each format that holds such channels. */
function saved(samples: number[], bits: number): Buffer[] {
  const channels = samples.length / 4;
  const spec = { width: 4, height: 1, samples, bits };
  const pam = `P7\nWIDTH 4\nHEIGHT 1\nDEPTH ${channels}\nMAXVAL ${2 ** bits - 1}\nENDHDR\n`;
  return [
    encodeTiff(spec),
    encodeTiff({ ...spec, bigEndian: true, planar: true, tile: 16, deflate: true }),
    Buffer.concat([Buffer.from(pam), packBits(samples, Math.max(8, bits))]),
    encodePng({ ...spec, colorType: [0, 4, 2, 6][channels - 1] }),
  ];
}

async function expectAll(files, options, expected) {
  for (const [index, file] of files.entries()) expect(await maskOf(file, options), `file ${index}`).toBe(expected);
}

describe('stored values', () => {
  it.each([2, 4, 8, 16])('picks labels and classes of %i bits', async (bits) => {
    const white = 2 ** bits - 1;
    const files = saved([0, 1, 2, white], bits);
    await expectAll(files, { foreground: 'nonzero' }, '.###');
    await expectAll(files, { values: [[1, white - 1]] }, '.##.');
    await expectAll(files, { foreground: 'nonzero', nodata: white }, '.##.');
  });

  it('picks negative, wide and fractional values, and never NaN', async () => {
    const wide = encodeTiff(row([0, -1, 2 ** 32, 256], { bits: 64, format: 'signed' }));
    expect(await maskOf(wide, { foreground: 'nonzero' })).toBe('.###');
    expect(await maskOf(encodeTiff(row([0, -1, -128], { format: 'signed' })), { values: [[-128, -2]] })).toBe('..#');
    const floats = encodeTiff(row([0, 0.1, Number.NaN, -4], { bits: 32, format: 'float' }));
    expect(await maskOf(floats, { foreground: 'nonzero' })).toBe('.#.#');
    expect(await maskOf(floats, { values: [[0.1, 0.1]] })).toBe('.#..');
  });

  it.each([8, 16])('reads %i-bit colour and alpha', async (bits) => {
    const white = 2 ** bits - 1;
    const colors = saved([0, 0, 0, 0, 0, 1, 7, 0, 0, 7, 7, 7], bits);
    await expectAll(colors, { foreground: 'nonzero' }, '.###');
    await expectAll(colors, { band: 3, values: [[1, 1]] }, '.#..');
    await expectAll(colors, { nodata: 0, threshold: 9 }, '.###');
    await expectAll(saved([0, 0, 0, 3, 3, 3, 7, 7, 7, 3, 3, 3], bits), { values: [[3, 3]] }, '.#.#');
    for (const file of colors) {
      await expect(maskOf(file, { values: [[7, 7]] })).rejects.toThrow('3 bands in colour: add --band');
      await expect(maskOf(file, { band: 4 })).rejects.toThrow('no --band 4: the file has 3 bands');
    }
    for (const count of [1, 3]) {
      const files = saved(
        [0, 1, white, 0].flatMap((alpha) => [...Array(count).fill(white), alpha]),
        bits,
      );
      await expectAll(files, { foreground: 'opaque' }, '.##.');
      await expectAll(files, { foreground: 'nonzero' }, '.##.');
      await expectAll(files, { band: count + 1, foreground: 'light' }, '..#.');
    }
  });

  it("picks a palette's indexes, whatever their colours", async () => {
    const before = { PLTE: Buffer.of(9, 9, 9, 0, 0, 0, 9, 9, 9, 255, 255, 255), tRNS: Buffer.of(255, 255, 0) };
    const pngs = [2, 4, 8].map((bits) => encodePng({ ...row([0, 1, 2, 3], { bits }), colorType: 3, before }));
    await expectAll(
      [...pngs, encodeTiff(row([0, 1, 2, 3], { bits: 2, ...palette([9, 0, 9, 255]) }))],
      { values: [[2, 3]] },
      '..##',
    );
    await expectAll(pngs, { foreground: 'nonzero' }, '.#.#');
    await expectAll(pngs, { foreground: 'opaque' }, '##.#');
    await expectAll(pngs, { threshold: 5 }, '.#..');
    await expectAll(pngs, { threshold: 1, band: 1 }, '##..');
  });

  it('finds the transparent pixels of a GIF and a WebP', async () => {
    const image = () =>
      sharp(Buffer.of(255, 255, 255, 0, 255, 255, 255, 255), { raw: { width: 2, height: 1, channels: 4 } });
    await expectAll([await image().gif().toBuffer(), await image().webp().toBuffer()], { foreground: 'opaque' }, '.#');
  });

  it.each([
    ['min-is-white', { photometric: 0 }, '..##'],
    ['16-bit min-is-white', { photometric: 0, bits: 16 }, '..##'],
    ['float min-is-white', { photometric: 0, bits: 32, format: 'float' }, '..##'],
    ['a rising palette', { bits: 2, ...palette([0, 10, 200, 210]) }, '##..'],
    ['a falling palette', { bits: 2, ...palette([210, 200, 10, 0]) }, '..##'],
  ])('takes and gives the threshold of %s in stored values', async (_, kind, dark) => {
    const file = encodeTiff(row([0, 1, 2, 3], kind));
    const { bitmap, threshold } = await readBinaryImage(fileOf(file));
    expect([threshold, ...bitmapToText(bitmap)]).toEqual([1, dark]);
    expect(await maskOf(file, { threshold: 1 })).toBe(dark);
    expect(await maskOf(file, { threshold: 2, foreground: 'light' })).toBe(dark === '..##' ? '###.' : '...#');
  });

  it('takes the darkest of equally good thresholds where white is 0', async () => {
    expect(await maskOf(encodeTiff(row([0, 1, 2], { photometric: 0 })))).toBe('..#');
  });
});

describe('nodata', () => {
  it.each([
    ['0', 0, { bits: 16 }],
    ['255', 255, {}],
    ['-32768', -32768, { bits: 16, format: 'signed', bigEndian: true }],
    ['-9999.9', -9999.9, { bits: 32, format: 'float', tile: 16 }],
    ['-3.40282e+38', -3.4028234663852886e38, { bits: 32, format: 'float' }],
    ['-inf', Number.NEGATIVE_INFINITY, { bits: 64, format: 'float', bigTiff: true }],
    ['nan', Number.NaN, { bits: 32, format: 'float' }],
  ])('%s is background, and takes no part in Otsu', async (text, value, kind) => {
    const file = encodeTiff(row([value, 100, 110, value], { ...kind, ...nodata(text) }));
    expect(await maskOf(file)).toBe('.#..');
    expect(await maskOf(file, { foreground: 'light' })).toBe('..#.');
    expect(await maskOf(file, { foreground: 'opaque' })).toBe('.##.');
    expect(await maskOf(encodeTiff(row([value], { ...kind, ...nodata(text) })))).toBe('.');
  });

  it('is replaced or set aside by the option', async () => {
    const file = encodeTiff(row([0, 100, 110], nodata('0')));
    expect(await maskOf(file, { nodata: 'none' })).toBe('#..');
    expect(await maskOf(file, { nodata: 100, threshold: 200 })).toBe('#.#');
  });

  it.each([1, 8])("follows each page's %i-bit mask, past overviews", async (bits) => {
    const mask = (samples, kind = 4) => row(samples, { bits, photometric: 4, tags: { [TAG.subfileType]: [kind] } });
    const [image, overview] = [row([0, 100, 110, 100]), row([0, 0], { tags: { [TAG.subfileType]: [1] } })];
    const file = encodeTiff(image, overview, mask([0, 0], 5), mask([0, 1, 1, 1]), image, mask([0, 1, 1, 0]), image);
    expect(await maskOf(file)).toBe('.#.#');
    expect(await maskOf(file, { page: 2 })).toBe('.#..');
    expect(await maskOf(file, { page: 3 })).toBe('#...');
    expect(await maskOf(file, { nodata: 'none' })).toBe('#...');
    await expect(maskOf(file, { page: 4 })).rejects.toThrow('the file has 3 pages');
    await expect(maskOf(encodeTiff(image, mask([1])))).rejects.toThrow('its mask has 1×1 pixels');
  });
});
