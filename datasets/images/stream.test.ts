import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { bytesOf } from './bytes.ts';
import { fileOf, spreadSamples } from './files.testing.ts';
import { Tally } from './histogram.ts';
import { expandLzw, lzwPieces } from './lzw.ts';
import type { MaskOptions } from './mask-options.ts';
import { otsuThreshold } from './otsu.ts';
import { encodePng } from './png.testing.ts';
import { binarize, decodeImage, readBinaryImage, readPicture, readValueImage, streamMask } from './read.ts';
import { encodeTiff, packBits, type TiffSpec } from './tiff.testing.ts';
import { streamTiff } from './tiff.ts';
import { TAG } from './tiff-directory.ts';

/** A sink that turns the bits into a byte for each pixel. */
function byteSink(width: number, height: number) {
  const pixels = new Uint8Array(width * height);
  const across = Math.ceil(width / 32);
  let at = 0;
  const addBitRows = (words: Int32Array) => {
    for (let row = 0; row < words.length; row += across) {
      for (let x = 0; x < width; x++) pixels[at++] = (words[row + (x >> 5)] >> (x & 31)) & 1;
      if (width % 32 && words[row + across - 1] >>> (width % 32)) throw new Error('black beyond the width');
    }
  };
  return { pixels, addBitRows };
}

/** A TIFF of one strip that holds these bytes. */
function oneStrip(strip: Uint8Array, width: number, height: number, compression: number): Buffer {
  const tags = (start: number) => ({
    256: [width],
    257: [height],
    259: [compression],
    273: [start],
    278: [height],
    279: [strip.length],
  });
  const front = encodeTiff({ width: 1, height: 1, samples: [0], bits: 8, tags: tags(1024) });
  return Buffer.concat([Buffer.concat([front], 1024), strip]);
}

const OPTIONS: MaskOptions[] = [
  {},
  { foreground: 'light' },
  { foreground: 'nonzero' },
  { foreground: 'opaque' },
  { threshold: 1 },
  { values: [[1, 2]] },
  { nodata: 'none' },
  { nodata: 1, band: 1 },
];

const storage = fc.constantFrom({}, { rowsPerStrip: 1 }, { rowsPerStrip: 7 }, { tile: 16 }, { tile: 48 });
const kind = fc.constantFrom<Partial<TiffSpec> & { bits: number; channels?: number }>(
  { bits: 8 },
  { bits: 8, tags: { [TAG.nodata]: '0' } },
  { bits: 8, tags: { [TAG.nodata]: '2' }, photometric: 0 },
  { bits: 8, format: 'signed', differenced: true },
  { bits: 2, photometric: 3, tags: { [TAG.colorMap]: spreadSamples(12, 0, 65535), [TAG.nodata]: '3' } },
  { bits: 16, bigEndian: true },
  { bits: 32, format: 'float', tags: { [TAG.nodata]: '3' } },
  { bits: 8, channels: 2 },
  { bits: 8, channels: 3, planar: true },
);

describe('a streamed TIFF', () => {
  it('gives the mask, threshold, counts and notices of one that is decoded whole', async () => {
    const size = { width: fc.integer({ min: 1, max: 100 }), height: fc.integer({ min: 1, max: 50 }) };
    const cases = fc.record({
      ...size,
      kind,
      storage,
      maskStorage: fc.option(storage, { freq: 2 }),
      cell: fc.constantFrom(1, 5, 32),
      cells: fc.array(fc.constantFrom(0, 0, 1, 2, 3), { minLength: 1, maxLength: 7 }),
      gain: fc.constantFrom(1, 40),
      options: fc.constantFrom(...OPTIONS),
    });
    const hints = new Set();
    for (const each of fc.sample(cases, { numRuns: 100, seed: 1, unbiased: true })) {
      const { width, height, kind, cell, cells, options, maskStorage } = each;
      const at = (pixel: number, shift: number) =>
        cells[(Math.floor((pixel % width) / cell) + 3 * Math.floor(pixel / width / cell) + shift) % cells.length];
      const { channels = 1 } = kind;
      const samples = Array.from(
        { length: width * height * channels },
        (_, index) => at(Math.floor(index / channels), index % channels) * (kind.bits > 2 ? each.gain : 1),
      );
      const valid = Array.from({ length: width * height }, (_, pixel) => Number(at(pixel, 1) !== 1));
      const mask = { width, height, samples: valid, bits: 1, photometric: 4, tags: { 254: [4] }, deflate: true };
      const image = { width, height, samples, ...kind, ...each.storage, deflate: true };
      const bytes = bytesOf(maskStorage ? encodeTiff(image, { ...mask, ...maskStorage }) : encodeTiff(image));
      const whole = async () => {
        const { bitmap, ...reading } = await binarize(await decodeImage(bytes, undefined, options), 'TIFF', options);
        for (const hint of reading.hints) hints.add(hint.kind);
        return { ...reading, pixels: bitmap.pixels.join('') };
      };
      const streamed = async () => {
        const sink = byteSink(width, height);
        const reading = await readPicture({ ...streamTiff(bytes, options, 0), format: 'TIFF' }, options, sink);
        return { ...reading, pixels: sink.pixels.join('') };
      };
      expect(await streamed().catch(String), JSON.stringify(each)).toEqual(await whole().catch(String));
    }
    expect([...hints]).toEqual(expect.arrayContaining(['nodata', 'labels', 'flat']));
  });

  const [WIDTH, HEIGHT] = [20001, 230];
  // Long runs and noise, so that LZW fills its table both slowly and fast.
  const wide = new Uint8Array(WIDTH * HEIGHT).map((_, at) =>
    at % 1500007 < 700000 ? 200 : (Math.imul(at, at) >>> 9) % 2 ? 10 + (at % 7) : 240,
  );
  const dark = wide.map((value) => Number(value < 100));

  it.each(['none', 'lzw', 'deflate', 'packbits', 'zstd'] as const)('may be one huge strip: %s', async (compression) => {
    const raw = { width: WIDTH, height: HEIGHT, channels: 1 } as const;
    // libvips takes the height of a strip from that of a tile.
    const options = { compression, tileHeight: 256, predictor: compression === 'lzw' ? 'horizontal' : 'none' };
    const file =
      compression === 'zstd'
        ? oneStrip(storedZstandard(wide), WIDTH, HEIGHT, 50000)
        : await sharp(wide, { raw }).toColourspace('b-w').tiff(options).toBuffer();
    const steps: number[] = [];
    const { sink, threshold } = await streamMask(fileOf(file), {}, byteSink, (fraction) => steps.push(fraction));
    expect(threshold).toBe(16);
    expect(Buffer.compare(sink.pixels, dark)).toBe(0);
    expect(steps.length).toBeGreaterThanOrEqual(10);
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
    expect(steps.at(-1)).toBe(1);
  });

  /** A Zstandard frame of raw blocks. */
  function storedZstandard(data: Uint8Array): Buffer {
    const parts: Uint8Array[] = [Buffer.from('28b52ffd0058', 'hex')];
    for (let at = 0; at < data.length; at += 2 ** 16) {
      const block = data.subarray(at, at + 2 ** 16);
      parts.push(packBits([8 * block.length + Number(at + 2 ** 16 >= data.length)], 24).reverse(), block);
    }
    return Buffer.concat(parts);
  }

  it('is refused if its huge strip is cut short or damaged', async () => {
    const packed = deflateSync(wide, { level: 1 });
    const read = (strip, compression) =>
      streamMask(fileOf(oneStrip(strip, WIDTH, HEIGHT, compression)), { threshold: 9 }, () => ({ addBitRows() {} }));
    await read(packed, 8);
    await expect(read(packed.subarray(0, -999), 8)).rejects.toThrow('damaged TIFF');
    await expect(read(Buffer.from(packed).fill(0, packed.length - 4), 8)).rejects.toThrow('incorrect data check');
    await expect(read(storedZstandard(wide).fill(255, 6, 9), 50000)).rejects.toThrow('Zstandard data is wrong');
    await expect(read(storedZstandard(wide.subarray(9)), 50000)).rejects.toThrow('too few pixels');
  });

  it('may have 131072 pixels a side, whose counts pass 2^32', async () => {
    const absent = (side) => ({ 256: [side], 257: [side], 278: [side], 273: [0], 279: [0], [TAG.nodata]: '0' });
    const read = (side) =>
      streamMask(fileOf(encodeTiff({ width: 1, height: 1, samples: [1], bits: 8, tags: absent(side) })), {}, () => ({
        addBitRows() {},
      }));
    expect(await read(131072)).toMatchObject({ width: 131072, height: 131072, nodataPixels: 2 ** 34 });
    await expect(read(131073)).rejects.toThrow('the limit is 131072×131072');
  });

  it('is what the refusal of another large file recommends', async () => {
    await expect(streamMask(fileOf('P4 20000 1 '), {}, byteSink)).rejects.toThrow(/too large.*TIFF.*gdal_translate/);
    const tags = { [TAG.width]: [20000] };
    const tiff = (more = {}) =>
      fileOf(encodeTiff({ width: 1, height: 1, samples: [1], bits: 8, tags: { ...tags, ...more } }));
    await expect(readBinaryImage(tiff())).rejects.toThrow('with the method packed');
    await expect(streamMask(tiff({ [TAG.orientation]: [3] }), {}, byteSink)).rejects.toThrow('upright');
  });

  it('gets no notice of nodata that is background anyway', async () => {
    const hints = async (nodata: string) => {
      const file = encodeTiff({ width: 2, height: 1, samples: [0, 1], bits: 8, tags: { [TAG.nodata]: nodata } });
      return (await streamMask(fileOf(file), { foreground: 'nonzero' }, byteSink)).hints;
    };
    expect([await hints('0'), await hints('1')]).toEqual([[], [{ kind: 'nodata', detail: '1 of 2' }]]);
  });

  it('is turned like any other image', async () => {
    const file = encodeTiff({ width: 3, height: 2, samples: [0, 0, 9, 9, 9, 9], bits: 8, tags: { 274: [6] } });
    const { sink, width } = await streamMask(fileOf(file), {}, byteSink);
    expect([width, sink.pixels.join('')]).toEqual([2, '010100']);
  });
});

describe('LZW in pieces', () => {
  it('goes on with a full table that is never cleared', () => {
    const codes = [
      256,
      ...Array.from({ length: 6000 }, (_, at) => (at % 3 ? 258 + ((at * 7) % Math.min(at, 3838)) : at % 256)),
    ];
    const bits = codes.map((code, at) => code.toString(2).padStart(Math.min(12, 32 - Math.clz32(257 + at)), '0'));
    const packed = Uint8Array.from(bits.join('').match(/.{8}/g), (byte) => Number.parseInt(byte, 2));
    const dialect = { rootBits: 8, tiff6: true };
    const chunks = Array.from({ length: Math.ceil(packed.length / 37) }, (_, at) =>
      packed.subarray(37 * at, 37 * at + 37),
    );
    const whole = expandLzw(packed, 10 ** 6, dialect);
    expect(whole.length).toBeGreaterThan(10000);
    const pieces = Array.from(lzwPieces(chunks, 50, dialect), (piece) => piece.slice());
    expect(Buffer.compare(Buffer.concat(pieces), whole)).toBe(0);
  });
});

describe("Otsu's threshold of many pixels", () => {
  it('settles a near tie exactly', () => {
    const threshold = (...counts: number[]) =>
      otsuThreshold({
        values: Float64Array.of(0, 2 ** 24 - 1, 2 ** 25 - 2),
        counts: Float64Array.from(counts),
        pixels: counts[0] + counts[1] + counts[2],
      });
    const many = 2 ** 32 + 1;
    expect([threshold(many, 3, many), threshold(many, 3, many + 1)]).toEqual([0, 2 ** 24 - 1]);
  });

  it('sorts the samples of pieces that have many values', () => {
    const samples = Float32Array.from({ length: 70000 }, (_, at) => (69999 - at) / 4);
    const tally = new Tally(samples, 2 * samples.length);
    tally.add(samples);
    tally.add(samples);
    const { values, pixels } = tally.finish();
    expect(pixels).toBe(140000);
    expect(values.every((value, at) => value === (at >> 1) / 4)).toBe(true);
  });
});

describe('stored values', () => {
  const read = async (file, options = {}) => {
    const { values, bitmap } = await readValueImage(fileOf(file), options);
    return [[...values], bitmap.pixels.join('')];
  };
  const png = (samples, colorType, before = {}) =>
    encodePng({ width: 3, height: 1, samples, bits: 8, colorType, before });

  it('come with the mask of all but 0, unless another is asked for', async () => {
    expect(await read('P2 3 1 255 0 7 200')).toEqual([[0, 7, 200], '011']);
    expect(await read('P2 3 1 255 0 7 200', { threshold: 7 })).toEqual([[0, 7, 200], '110']);
  });

  it('are indexes, greys or whole colours', async () => {
    expect(await read(png([0, 2, 1], 3, { PLTE: Buffer.alloc(9, 5) }), { foreground: 'dark' })).toEqual([
      [0, 2, 1],
      '111',
    ]);
    expect(await read(png([0, 0, 0, 4, 4, 4, 9, 9, 9], 2))).toEqual([[0, 4, 9], '011']);
    const colors = png([1, 1, 1, 0, 1, 2, 0, 0, 0], 2);
    expect(await read(colors)).toEqual([[0x010101, 0x000102, 0], '110']);
    expect(await read(colors, { threshold: 0 })).toEqual([[0x010101, 0x000102, 0], '001']);
    const floats = encodeTiff({ width: 1, height: 1, samples: [1, 2, 3], bits: 32, format: 'float' });
    await expect(read(floats)).rejects.toThrow('add --band');
    expect(await read(floats, { band: 2 })).toEqual([[2], '1']);
  });

  it('are turned with the mask', async () => {
    const file = encodeTiff({ width: 2, height: 2, samples: [0, 1, 2, 3], bits: 16, tags: { 274: [6] } });
    expect(await read(file)).toEqual([[2, 0, 3, 1], '1011']);
  });
});
