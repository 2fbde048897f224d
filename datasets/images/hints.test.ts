import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { PACKAGE_ROOT } from '../package-root.ts';
import { fileOf } from './files.testing.ts';
import { noticesOf } from './notices.ts';
import { encodePng } from './png.testing.ts';
import { readBinaryImage } from './read.ts';
import { encodeTiff } from './tiff.testing.ts';
import { TAG } from './tiff-directory.ts';

const SIDE = 64;
const spec = (pixel) => ({
  width: SIDE,
  height: SIDE,
  bits: 8,
  samples: Array.from({ length: SIDE * SIDE }, (_, at) => pixel(at % SIDE, at >> 6)).flat(),
});
const tiff = (pixel, more = {}) => encodeTiff({ ...spec(pixel), rowsPerStrip: 1, ...more });
const cell = (x, y, size) => Math.floor(x / size) + Math.ceil(SIDE / size) * Math.floor(y / size);

/** Squares on a background, with the values in turn. */
const objects = (background, values) => (x, y) =>
  x % 8 > 2 && y % 8 > 2 && x % 8 < 7 && y % 8 < 7 ? values[cell(x, y, 8) % values.length] : background;

const indexed = (colors, pixel = objects(0, [1, 2, 3])) =>
  encodePng({ ...spec(pixel), colorType: 3, before: { PLTE: Buffer.from(colors, 'hex') } });

const noticeOf = async (path, options = {}) => noticesOf([['file', await readBinaryImage(path, options)]]);

describe('the notice', () => {
  it.each([
    ['0 and 1', '--foreground nonzero', () => tiff(objects(0, [1]))],
    ['0 and 1 as floats', '--foreground nonzero', () => tiff(objects(1, [0]), { bits: 32, format: 'float' })],
    ['255 on 0', '--foreground nonzero', () => tiff(objects(0, [255]))],
    ['one bit', '--foreground nonzero', () => tiff(objects(0, [1]), { bits: 1 })],
    ['one value', '--foreground nonzero', () => tiff(() => 0)],
    [
      '64 labels',
      '--foreground nonzero',
      () =>
        tiff(
          objects(
            0,
            Array.from({ length: 64 }, (_, at) => at + 1),
          ),
        ),
    ],
    ['scattered ids', '--foreground nonzero', () => tiff(objects(0, [26001, 26002, 33000, 9]), { bits: 32 })],
    [
      'labels of a pixel',
      '--foreground nonzero',
      () => tiff((x, y) => (x % 2 || y % 2 ? 0 : cell(x, y, 2)), { bits: 16 }),
    ],
    ['labels that touch', '--foreground nonzero', () => tiff((x, y) => 1 + cell(x, y, 6))],
    ['classes and 255', '--values', () => tiff(objects(0, [1, 2, 255]))],
    ['classes and -1', '--values', () => tiff(objects(0, [1, 2, -1]), { format: 'signed' })],
    ['a palette on black', '--values', () => indexed('000000800000008000808000')],
    ['one class in a palette', '--values', () => indexed('000000800000', objects(0, [1]))],
    [
      'white on transparent',
      '--foreground opaque',
      () =>
        tiff(
          objects(
            [0, 0],
            [
              [255, 255],
              [255, 90],
            ],
          ),
        ),
    ],
    ['a nodata tag', '--nodata none', () => tiff((x, y) => 3 * x + y, { tags: { [TAG.nodata]: '0' } })],
    ['an untagged -9999', '--nodata N', () => tiff((x, y) => (x ? y / 3 : -9999), { bits: 32, format: 'float' })],
    ['bands', '--band', () => tiff((x, y) => [3 * x + y, x, y], { photometric: 1 })],
    ['infrared tagged as alpha', '--band', () => tiff((x, y) => [x, y, x, 9 + 3 * x + y])],
  ])('for %s is one line that names %s', async (_, option, make) => {
    const line = expect.stringMatching(`^file .*; the foreground is the dark side of .*${option}.*$`);
    expect(await noticeOf(fileOf(make()))).toEqual([line]);
  });

  it.each([{ foreground: 'dark' }, { threshold: 0 }, { values: [[1, 1]] }])('is not given with %j', async (options) => {
    expect(await noticeOf(fileOf(tiff(objects(0, [1]))), options)).toEqual([]);
  });

  it('is not given for drawings', async () => {
    const svg = (background, ink) =>
      sharp(
        Buffer.from(`<svg width="200" height="200"><rect width="200" height="200" fill="${background}"/>
        <g stroke="${ink}" stroke-width="2.5"><circle cx="90" cy="90" r="50" fill="none"/>
        <path d="M5 20 190 170M5 150.3H190"/></g></svg>`),
      );
    const files = [
      tiff(objects(255, [0])),
      tiff(objects(255, [0, 128, 200])),
      tiff(objects(0, [1]), { bits: 1, photometric: 0 }),
      tiff((x) => 4 * x),
      tiff((x) => x >> 2, { bits: 4 }),
      indexed('ffffff000000ff00000000ff'),
    ];
    for (const [background, ink] of [
      ['white', 'black'],
      ['black', 'white'],
      ['none', 'navy'],
      ['ivory', 'red'],
    ]) {
      for (const format of ['png', 'gif', 'jpeg']) {
        if (background !== 'none' || format !== 'jpeg')
          files.push(await svg(background, ink).toFormat(format).toBuffer());
      }
    }
    for (const [index, file] of files.entries()) expect(await noticeOf(fileOf(file)), `${index}`).toEqual([]);
  });

  it('is not given for photographs', async () => {
    const folder = join(PACKAGE_ROOT, 'datasets/bundled');
    for (const name of readdirSync(folder).filter((each) => each.endsWith('.webp'))) {
      const gif = await sharp(join(folder, name))
        .extract({ left: 300, top: 300, width: 128, height: 128 })
        .gif({ effort: 1, dither: 0 })
        .toBuffer();
      for (const path of [join(folder, name), fileOf(gif)]) expect(await noticeOf(path), name).toEqual([]);
    }
  });
});
