import sharp, { type TiffOptions } from 'sharp';
import { describe, expect, it } from 'vitest';
import { bytesOf } from './bytes.ts';
import { checkDamage, checkTruncation, expectedGrey, greyOf, pillowGrey, spreadSamples } from './files.testing.ts';
import { encodeTiff, packBits, type TiffSpec } from './tiff.testing.ts';
import { readDirectory, TAG } from './tiff-directory.ts';

const SIZE = { width: 19, height: 18 };
const PIXELS = SIZE.width * SIZE.height;
const STORAGES: Partial<TiffSpec>[] = [
  {},
  { bigEndian: true, rowsPerStrip: 5, deflate: true },
  { planar: true, rowsPerStrip: 7, bigTiff: true },
  { tile: 16, deflate: true },
  { tile: 16, planar: true, bigEndian: true, bigTiff: true },
];

async function expectGrey(
  spec: Pick<TiffSpec, 'samples' | 'bits'> & Partial<TiffSpec>,
  expected: number[],
): Promise<void> {
  const file = encodeTiff({ width: expected.length, height: 1, ...spec });
  const kind = JSON.stringify({ ...spec, samples: undefined });
  expect(await greyOf(file), kind).toEqual(expected);
}

const extra = (...kinds: number[]): Partial<TiffSpec> => ({ tags: { [TAG.extraSamples]: kinds } });

describe('TIFF', () => {
  it.each([1, 2, 4, 8, 12, 16, 24, 32])('reads %i-bit grey and colour, however they are stored', async (bits) => {
    const white = 2 ** bits - 1;
    for (const storage of STORAGES) {
      for (const channels of [1, 2, 3, 4]) {
        const samples = spreadSamples(PIXELS * channels, 0, white);
        const spec = { ...SIZE, ...storage, ...(channels % 2 ? {} : extra(2)), samples, bits };
        await expectGrey(spec, expectedGrey(samples, channels, white));
      }
    }
  });

  it.each([8, 12, 16, 32, 64])('keeps the sign of %i-bit samples', async (bits) => {
    const half = 2 ** (Math.min(bits, 50) - 1);
    const samples = spreadSamples(PIXELS, -half, half - 1);
    for (const storage of STORAGES) await expectGrey({ ...SIZE, ...storage, samples, bits, format: 'signed' }, samples);
  });

  it.each([16, 32, 64])('keeps %i-bit floats as they are', async (bits) => {
    const fine = 1 + 2 ** -({ 16: 10, 32: 23, 64: 52 }[bits] ?? 0);
    const samples = [-0.5, 1, fine, 2048, 0, Number.NaN];
    for (const storage of STORAGES) await expectGrey({ ...storage, samples, bits, format: 'float' }, samples);
    await expectGrey({ samples: [1, 0, 0, 3, 3, 3], bits, format: 'float' }, [19595 / 65536, 3]);
    await expectGrey({ samples: [0.5, 0.25, 7, 0], bits, format: 'float', ...extra(2) }, [0.875, 1]);
  });

  it.each([8, 16, 32])('undoes the differences of %i-bit samples', async (bits) => {
    const samples = spreadSamples(3 * PIXELS, 0, 2 ** bits - 1);
    for (const storage of STORAGES) {
      const spec = { ...SIZE, ...storage, samples, bits, deflate: true, differenced: true };
      await expectGrey(spec, expectedGrey(samples, 3, 2 ** bits - 1));
    }
  });

  it('mirrors min-is-white samples', async () => {
    for (const bits of [1, 2, 4, 8, 12, 16, 32]) {
      await expectGrey({ samples: [0, 1], bits, photometric: 0 }, [2 ** bits - 1, 2 ** bits - 2]);
    }
    await expectGrey({ samples: [-128, 127], bits: 8, format: 'signed', photometric: 0 }, [127, -128]);
    await expectGrey({ samples: [0.25, 2 ** -40], bits: 32, format: 'float', photometric: 0 }, [0.75, 1 - 2 ** -40]);
    await expectGrey({ samples: [100, 128], bits: 8, photometric: 0, ...extra(1) }, [155]);
  });

  it('tells premultiplied alpha, straight alpha and other channels apart', async () => {
    await expectGrey({ samples: [3, 7, 0, 0], bits: 8, ...extra(1) }, [251, 255]);
    await expectGrey({ samples: [10, 20, 30, 65435], bits: 16, ...extra(1) }, [pillowGrey([110, 120, 130])]);
    await expectGrey({ samples: [9, 9, 9, 0], bits: 8, ...extra(0) }, [9]);
    await expectGrey({ samples: [9, 9, 9, 0], bits: 8 }, [255]);
    await expectGrey({ samples: [9, 0, 255, 9, 255, 0], bits: 8, photometric: 1, ...extra(0, 2) }, [9, 255]);
  });

  it.each([8, 16])('turns %i-bit CMYK into light without a profile', async (bits) => {
    const white = 2 ** bits - 1;
    const samples = [0, 0, 0, 0, 0, 0, 0, 55, white, 0, 0, 55];
    const cyan = pillowGrey([0, white - 55, white - 55]);
    await expectGrey({ samples, bits, photometric: 5 }, [white, white - 55, cyan]);
    await expectGrey({ samples: [0, 0, 0, white, 55], bits, photometric: 5, ...extra(2) }, [white - 55]);
  });

  it.each([1, 2, 4, 8])('reads a %i-bit palette at the depth of its colours', async (bits) => {
    const count = 2 ** bits;
    const samples = spreadSamples(9, 0, count - 1);
    for (const [white, factor] of [
      [255, 257],
      [255, 256],
      [255, 1],
      [65535, 1],
    ]) {
      const entries = spreadSamples(3 * count, 0, white);
      const tags = { [TAG.colorMap]: entries.map((entry) => entry * factor) };
      const expected = samples.map((index) => pillowGrey([0, 1, 2].map((color) => entries[color * count + index])));
      await expectGrey({ samples, bits, photometric: 3, tags }, expected);
    }
  });

  it('expands what libtiff compresses', async () => {
    const samples = spreadSamples(3 * 96 * 96, 0, 255).fill(7, 5000, 9000);
    const write = (options: TiffOptions, space = 'srgb'): Promise<Buffer> =>
      sharp(Buffer.from(samples), { raw: { width: 96, height: 96, channels: 3 } })
        .toColourspace(space)
        .tiff(options)
        .toBuffer();
    for (const compression of ['lzw', 'deflate', 'packbits']) {
      for (const predictor of ['none', 'horizontal']) {
        expect(await greyOf(await write({ compression, predictor }))).toEqual(expectedGrey(samples, 3, 255));
      }
    }
    const predicted = await write({ compression: 'lzw', predictor: 'float' }, 'scrgb');
    const floats = await sharp(predicted).toColourspace('scrgb').raw({ depth: 'float' }).toBuffer();
    const plain = { width: 96, height: 96, samples: [...new Float32Array(Uint8Array.from(floats).buffer)] };
    expect(await greyOf(predicted)).toEqual(await greyOf(encodeTiff({ ...plain, bits: 32, format: 'float' })));
  });

  it('expands the older LZW, whose low bits come first', async () => {
    const stream = [256, 7, 258, 9, 257].reduce((sum, code, index) => sum + code * 512 ** index, 0);
    const samples = [...packBits([stream], 48).reverse()];
    const tags = { [TAG.width]: [4], [TAG.compression]: [5] };
    await expectGrey({ width: 6, samples, bits: 8, tags }, [7, 7, 7, 9]);
  });

  it('hands fax data to libtiff without the tags that upset it, and refuses a damaged line', async () => {
    const samples = spreadSamples(PIXELS, 0, 1);
    const fax = await sharp(Buffer.from(samples.map((bit) => 255 * bit)), { raw: { ...SIZE, channels: 1 } })
      .toColourspace('b-w')
      .tiff({ compression: 'ccittfax4', bitdepth: 1 })
      .toBuffer();
    const directory = readDirectory(bytesOf(fax));
    const [[start], [length]] = [TAG.stripOffsets, TAG.stripLengths].map(directory.values);
    const wrap = (data: number[]): Buffer => {
      const tags = { 256: [SIZE.width], 257: [SIZE.height], 258: [1], 259: [4], 270: [1], 278: [99], 284: [2] };
      return encodeTiff({
        width: data.length,
        height: 1,
        samples: data,
        bits: 8,
        bigEndian: true,
        bigTiff: true,
        tags,
      });
    };
    const strip = [...fax.subarray(start, start + length)];
    expect(await greyOf(wrap(strip))).toEqual(samples);
    await expect(greyOf(wrap(strip.fill(0, 30, 40)))).rejects.toThrow('damaged');
  });

  it('agrees with libtiff on the common kinds', async () => {
    for (const storage of [{ tile: 16 }, { planar: true }, { bigEndian: true, deflate: true, differenced: true }]) {
      const file = encodeTiff({ ...SIZE, ...storage, samples: spreadSamples(3 * PIXELS, 0, 65535), bits: 16 });
      const theirs = await sharp(file).toColourspace('rgb16').raw({ depth: 'ushort' }).toBuffer();
      expect(await greyOf(file)).toEqual(expectedGrey([...new Uint16Array(Uint8Array.from(theirs).buffer)], 3, 65535));
    }
  });

  it('reads bytes whose low bit comes first, and is not put off by odd or empty tags', async () => {
    await expectGrey({ samples: [1, 0, 0, 0, 0, 0, 1, 0], bits: 1, tags: { 266: [2] } }, [0, 1, 0, 0, 0, 0, 0, 1]);
    await expectGrey({ samples: [1, 2], bits: 8, tags: { 33550: [1, 2], 279: [], 282: [0], 296: [1] } }, [1, 2]);
  });

  it.each([
    ['Lab colour', { [TAG.photometric]: [8] }],
    ['YCbCr', { [TAG.photometric]: [6] }],
    ['LZMA', { [TAG.compression]: [34925] }],
    ['complex', { [TAG.sampleFormat]: [6, 6, 6] }],
    ['different depths', { [TAG.bitsPerSample]: [8, 8, 4] }],
    ['preview', { [TAG.subfileType]: [1] }],
    ['too large', { [TAG.width]: [16385] }],
    ['too few pixels', { [TAG.bitsPerSample]: [32, 32, 32] }],
    ['cut short', { [TAG.stripOffsets]: [9999] }],
    ['damaged', { [TAG.compression]: [5] }],
  ])('refuses with "%s"', (cause, tags) =>
    expect(greyOf(encodeTiff({ width: 1, height: 1, samples: [1, 2, 3], bits: 8, tags }))).rejects.toThrow(cause),
  );

  it('survives damage', async () => {
    const small = { width: 3, height: 2, samples: [0, 1, 2, 3, 2, 1] };
    const files = [
      encodeTiff({ ...small, bits: 12, rowsPerStrip: 1 }),
      encodeTiff({ ...small, bits: 16, format: 'float', tile: 16, deflate: true, bigTiff: true }),
      encodeTiff({ ...small, width: 1, bits: 64, planar: true, deflate: true, differenced: true, bigEndian: true }),
      encodeTiff({ ...small, bits: 2, photometric: 3, tags: { [TAG.colorMap]: spreadSamples(12, 0, 65535) } }),
    ];
    for (const file of files) await checkTruncation(file, file.length - 20);
    const source = sharp(Buffer.from(spreadSamples(192, 0, 2)), { raw: { width: 8, height: 8, channels: 3 } });
    for (const compression of ['lzw', 'packbits']) files.push(await source.tiff({ compression }).toBuffer());
    await checkDamage(files);
  });
});
