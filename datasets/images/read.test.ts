import { deflateSync } from 'node:zlib';
import sharp, { type Sharp } from 'sharp';
import { describe, expect, it } from 'vitest';
import { bitmapToText } from '../../algorithms/core/bitmap.ts';
import { checkDamage, expectedGrey, fileOf, folderOf, greyOf, pillowGrey, spreadSamples } from './files.testing.ts';
import { decodeWithSharp, openWithSharp } from './libvips.ts';
import { encodePng } from './png.testing.ts';
import { readBinaryImage } from './read.ts';
import { encodeTiff, packBits } from './tiff.testing.ts';

const FORMATS = ['png', 'tiff', 'jpeg', 'gif', 'webp'] as const;
const EXACT = { lossless: true, quality: 100, compression: 'lzw' };

const fromSamples = (samples: number[], width: number, channels: 1 | 3 | 4): Sharp =>
  sharp(Buffer.from(samples), { raw: { width, height: samples.length / width / channels, channels } });

const drawing = (rows: string[]): Sharp =>
  fromSamples(
    [...rows.join('')].map((pixel) => (pixel === '#' ? 0 : 255)),
    rows[0].length,
    1,
  );

async function read(content: Buffer | string, options?): Promise<[number, ...string[]]> {
  const { bitmap, threshold } = await readBinaryImage(fileOf(content), options);
  return [threshold, ...bitmapToText(bitmap)];
}

const floats = (...samples: number[]): Buffer =>
  encodeTiff({ width: samples.length, height: 1, samples, bits: 32, format: 'float' });

describe('thresholding', () => {
  it('makes grey up to the threshold black, or grey above it', async () => {
    const file = 'P2 4 1 65535 1000 1001 1007 1008';
    expect(await read(file)).toEqual([1001, '##..']);
    expect(await read(file, { foreground: 'light' })).toEqual([1001, '..##']);
    expect(await read(file, { threshold: 1007 })).toEqual([1007, '###.']);
    expect(await read(floats(0.1, 0.11), { threshold: 0.1 })).toEqual([0.1, '#.']);
    await expect(read(file, { threshold: Number.NaN })).rejects.toThrow('finite');
  });

  it('makes an image of one value black below mid-range', async () => {
    expect(await read('P2 1 1 255 127')).toEqual([127, '#']);
    expect(await read('P2 1 1 255 128')).toEqual([127, '.']);
    expect(await read('P2 1 1 2 1')).toEqual([0, '.']);
    expect(await read('P1 1 1 1')).toEqual([0, '#']);
    expect(await read(encodeTiff({ width: 1, height: 1, samples: [0], bits: 16, format: 'signed' }))).toEqual([
      -1,
      '.',
    ]);
    expect(await read(floats(0.25))).toEqual([0.5, '#']);
    expect((await read(floats(0.5)))[1]).toBe('.');
  });

  it('keeps NaN in the background', async () => {
    expect(await read(floats(Number.NaN, -2, 5))).toEqual([-2, '.#.']);
    expect(await read(floats(Number.NaN, -2, 5), { foreground: 'light' })).toEqual([-2, '..#']);
    await expect(read(floats(Number.NaN))).rejects.toThrow('every pixel is NaN');
  });
});

describe('PNG', () => {
  it.each([1, 2, 4, 8, 16])('reads every colour type of %i bits in its own units', async (bits) => {
    const white = 2 ** bits - 1;
    for (const [index, colorType] of (bits < 8 ? [0] : [0, 4, 2, 6]).entries()) {
      const samples = spreadSamples(15 * (index + 1), 0, white);
      const spec = { width: 5, height: 3, samples, bits, colorType, before: { gAMA: packBits([100000], 32) } };
      expect(await greyOf(encodePng(spec))).toEqual(expectedGrey(samples, index + 1, white));
    }
    const keyed = { width: 2, height: 1, samples: [0, 1], bits, colorType: 0, before: { tRNS: Buffer.alloc(2) } };
    expect(await greyOf(encodePng(keyed))).toEqual([white, 1]);
  });

  it.each([1, 2, 4, 8])('reads a %i-bit palette with transparency', async (bits) => {
    const before = { PLTE: Buffer.of(10, 20, 30, 200, 100, 0), tRNS: Buffer.of(128) };
    const file = encodePng({ width: 2, height: 1, samples: [0, 1], bits, colorType: 3, before });
    expect(await greyOf(file)).toEqual(expectedGrey([10, 20, 30, 128, 200, 100, 0, 255], 4, 255));
  });

  it('is not put off by a broken colour profile', async () => {
    const before = { iCCP: Buffer.concat([Buffer.from('sRGB\0\0'), deflateSync(Buffer.alloc(200, 1))]) };
    expect(await greyOf(encodePng({ width: 1, height: 1, samples: [9], bits: 8, colorType: 0, before }))).toEqual([9]);
  });

  it('finds an orientation after the pixels', async () => {
    const eXIf = encodeTiff({ width: 1, height: 1, samples: [0], bits: 8, tags: { 274: [6] } });
    const spec = { width: 2, height: 1, samples: [0, 1], bits: 1, colorType: 0 };
    expect(await read(encodePng({ ...spec, after: { eXIf } }))).toEqual([0, '#', '.']);
  });

  it('refuses any damaged byte among the pixels', async () => {
    const file = encodePng({ width: 4, height: 2, samples: spreadSamples(8, 0, 255), bits: 8, colorType: 0 });
    for (let at = 0; at < file.indexOf('IEND') - 8; at++) {
      const damaged = file.map((byte, index) => (index === at ? byte ^ 4 : byte));
      await expect(greyOf(damaged), `byte ${at}`).rejects.toMatchObject({ name: 'InputError' });
    }
  });
});

describe('compressed formats', () => {
  it('gives Pillow’s grey for every 8-bit colour', async () => {
    const colors = Buffer.alloc(3 << 24);
    const expected = Buffer.alloc(1 << 24);
    for (let color = 0; color < expected.length; color++) {
      const red = color >> 16;
      const green = (color >> 8) & 255;
      const blue = color & 255;
      colors[3 * color] = red;
      colors[3 * color + 1] = green;
      colors[3 * color + 2] = blue;
      expected[color] = (19595 * red + 38470 * green + 7471 * blue + 32768) >> 16;
    }
    const raw = { width: 4096, height: 4096, channels: 3 } as const;
    const source = await sharp(colors, { raw }).png({ compressionLevel: 0 }).toBuffer();
    const { values } = await decodeWithSharp({ format: 'PNG', source }, {});
    expect(expected.equals(values as Uint8Array)).toBe(true);
  });

  it.each(['png', 'tiff', 'jpeg', 'webp'] as const)('shows %s in all eight orientations', async (format) => {
    const shown = ['##./...', '.##/...', '.../.##', '.../##.', '#./#./..', '.#/.#/..', '../.#/.#', '../#./#.'];
    for (const [index, rows] of shown.entries()) {
      const file = drawing(['##.', '...'])
        .withMetadata({ orientation: index + 1 })
        .toFormat(format, EXACT);
      expect((await read(await file.toBuffer())).slice(1).join('/')).toBe(rows);
    }
  });

  it.each(['png', 'tiff', 'webp'] as const)('ignores the ICC profile of a %s', async (format) => {
    const file = await fromSamples([255, 0, 0], 1, 3).withIccProfile('p3').toFormat(format, EXACT).toBuffer();
    const stored = [...(await sharp(file, { ignoreIcc: true }).raw().toBuffer())];
    expect(pillowGrey(stored)).not.toBe(pillowGrey([255, 0, 0]));
    expect(await greyOf(file)).toEqual([pillowGrey(stored)]);
  });

  it.each(['png', 'tiff', 'gif', 'webp'] as const)('lays a transparent %s over white', async (format) => {
    const file = await fromSamples([0, 0, 0, 0, 0, 0, 0, 255], 2, 4).toFormat(format, EXACT).toBuffer();
    expect(await greyOf(file)).toEqual([255, 0]);
  });

  it('reads grey, progressive and CMYK JPEG, and fax, JPEG and WebP inside TIFF', async () => {
    const rows = Array.from({ length: 16 }, (_, y) => '#'.repeat(y).padEnd(16, '.'));
    for (const file of [
      drawing(rows).toColourspace('b-w').jpeg(),
      drawing(rows).jpeg({ progressive: true }),
      drawing(rows).toColourspace('cmyk').jpeg(),
      drawing(rows).toColourspace('b-w').tiff({ compression: 'ccittfax4', bitdepth: 1, miniswhite: true }),
      drawing(rows).tiff({ compression: 'jpeg' }),
      drawing(rows).tiff({ compression: 'jpeg', tile: true, tileWidth: 16, tileHeight: 16 }),
      drawing(rows).tiff({ compression: 'webp' }),
    ]) {
      expect((await read(await file.toBuffer())).slice(1)).toEqual(rows);
    }
  });

  it.each(FORMATS)('refuses a %s that is cut short, unless all its pixels are there', async (format) => {
    const file = await fromSamples(spreadSamples(3 * 144, 0, 255), 12, 3)
      .toFormat(format, EXACT)
      .toBuffer();
    const whole = await greyOf(file);
    for (let length = file.length - 1; length > 0; length -= 7) {
      const outcome = await greyOf(file.subarray(0, length)).catch((error) => error.name);
      expect(['InputError', whole], `${length} bytes`).toContainEqual(outcome);
    }
  });

  it.each(['png', 'tiff', 'jpeg', 'gif'] as const)('takes a %s of 16384 pixels a side, and no more', async (format) => {
    const line = (width: number): Promise<Buffer> =>
      drawing(['#'.repeat(width)])
        .toFormat(format, EXACT)
        .toBuffer();
    expect(await greyOf(await line(16384))).toHaveLength(16384);
    await expect(greyOf(await line(16385))).rejects.toThrow('too large: 16385×1');
  });

  it.each(['png', 'tiff', 'jpeg', 'webp'] as const)('gives the same %s in bands as in one piece', async (format) => {
    const file = await fromSamples(spreadSamples(3 * 400, 0, 255), 10, 3)
      .toFormat(format, EXACT)
      .toBuffer();
    const banded = [];
    const image = await openWithSharp({ format: 'PNG', source: file }, true);
    await image.read((top, rows) => banded.splice(10 * top, 0, ...rows), 10 * 17);
    expect(banded).toEqual(await greyOf(file));
  });
});

describe('files', () => {
  it('survives damage to the containers that are parsed before sharp sees them', async () => {
    const eXIf = encodeTiff({ width: 1, height: 1, samples: [0], bits: 8, tags: { 274: [6] } });
    const before = { acTL: packBits([2, 0], 32) };
    const png = encodePng({ width: 2, height: 1, samples: [0, 1], bits: 1, colorType: 0, before, after: { eXIf } });
    const fax = drawing(['#..#', '.##.']).toColourspace('b-w').tiff({ compression: 'ccittfax4', bitdepth: 1 });
    const jpegInTiff = drawing(['#..#', '.##.']).toColourspace('b-w').tiff({ compression: 'jpeg' });
    await checkDamage([png, await fax.toBuffer(), await jpegInTiff.toBuffer()], 400);
  });

  it.each(['wrong.jpg', 'scan[1]', 'a.png[page=1]', 'é, (1).svg'])('goes by the content of %s', async (name) => {
    const { bitmap } = await readBinaryImage(fileOf(await drawing(['#.']).png().toBuffer(), name));
    expect(bitmapToText(bitmap)).toEqual(['#.']);
  });

  it.each([
    ['', 'the file is empty'],
    ['<!DOCTYPE html>', 'HTML page'],
    ['<svg xmlns="http://www.w3.org/2000/svg"/>', 'SVG drawing'],
    ['BMW makes cars, and this is a text', 'not a PNG'],
    ['P1 is a priority', 'not a PNG'],
  ])('names the file and the cause for %j', async (content, cause) => {
    const message = expect.stringMatching(`^.*bad.png: .*${cause}.*$`);
    await expect(readBinaryImage(fileOf(content, 'bad.png'))).rejects.toMatchObject({ name: 'InputError', message });
  });

  it('refuses a folder and a missing file', async () => {
    await expect(readBinaryImage(folderOf({}))).rejects.toThrow('a folder');
    await expect(readBinaryImage('missing.png')).rejects.toThrow('missing.png: no such file');
  });
});
