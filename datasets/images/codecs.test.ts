// The files in fixtures/ were written by GDAL 3.6, an independent encoder. Each shows SHAPE, dark, in 24×16 pixels.
import { readdirSync, readFileSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { checkDamage, greyOf, maskOf, spreadSamples } from './files.testing.ts';
import { encodeTiff } from './tiff.testing.ts';
import { TAG } from './tiff-directory.ts';

const FOLDER = new URL('./fixtures/', import.meta.url);
const NAMES = readdirSync(FOLDER);
const fixture = (name: string) => readFileSync(new URL(name, FOLDER));
const SHAPE = Array.from({ length: 16 }, (_, y) => '#'.repeat(y < 8 ? 8 : 16).padEnd(24, '.')).join('/');

describe("GDAL's compressions", () => {
  it.each(NAMES)('%s shows the shape', async (name) => expect(await maskOf(fixture(name))).toBe(SHAPE));

  it('keep their stored values', async () => {
    expect(new Set(await greyOf(fixture('zstd.tif')))).toEqual(new Set([-300, 700]));
    expect(new Set(await greyOf(fixture('lerc-nan.tif')))).toEqual(new Set([20.5, 220.5, Number.NaN]));
    expect(await maskOf(fixture('lerc.tif'), { band: 3, values: [[22, 22]] })).toBe(SHAPE);
    expect(await maskOf(fixture('lerc-alpha.tif'), { foreground: 'opaque' })).toBe(SHAPE);
  });

  it('refuse a LERC blob that claims more than its strip', async () => {
    for (const field of [14, 18, 22]) {
      const file = fixture('lerc.tif');
      file.writeInt32LE(2 ** 30, file.indexOf('Lerc2 ') + field);
      await expect(greyOf(file)).rejects.toThrow('LERC data claims');
    }
  });

  it('survive damage, and still work after it', async () => {
    await checkDamage(NAMES.map(fixture), 300);
    for (const name of NAMES) expect(await maskOf(fixture(name))).toBe(SHAPE);
  });
});

describe('a sparse TIFF', () => {
  const sparse = (tags = {}) => {
    const second = { [TAG.stripOffsets]: [8, 0], [TAG.stripLengths]: [4, 0], ...tags };
    return encodeTiff({ width: 2, height: 2, samples: [5, 6, 7, 8], bits: 16, rowsPerStrip: 1, tags: second });
  };

  it('has 0 or its nodata value where it leaves a strip out', async () => {
    expect(await greyOf(sparse())).toEqual([5, 6, 0, 0]);
    expect(await greyOf(sparse({ [TAG.nodata]: '3' }))).toEqual([5, 6, 3, 3]);
    expect(await maskOf(sparse({ [TAG.nodata]: '3' }))).toBe('#./..');
    await expect(greyOf(sparse({ [TAG.stripLengths]: [4, 4] }))).rejects.toThrow('missing');
  });
});

describe('a small TIFF that claims much', () => {
  const [ZSTANDARD, LERC] = [50000, 34887];
  const size = (side) => ({ [TAG.width]: [side], [TAG.height]: [side], [TAG.rowsPerStrip]: [side] });
  const absent = { [TAG.stripOffsets]: [0], [TAG.stripLengths]: [0] };
  const tile = { [TAG.tileWidth]: [16384], [TAG.tileHeight]: [16384], [TAG.tileOffsets]: [8], [TAG.tileLengths]: [1] };

  it.each([
    ['too large: 60000×60000', { ...size(60000), ...absent }],
    ['claims 51200 MB', { ...size(16384), ...absent, [TAG.samplesPerPixel]: [200] }],
    ['claims 2048 MB', { ...size(16384), [TAG.bitsPerSample]: [64], [TAG.compression]: [LERC] }],
    ['512 MB in one strip', { ...size(16384), [TAG.bitsPerSample]: [16], [TAG.compression]: [LERC] }],
    ['too few pixels', { ...size(16384), [TAG.compression]: [ZSTANDARD] }],
    ['tiles of 16384×16384', { ...tile, [TAG.compression]: [LERC] }],
  ])('is refused with "%s"', (cause, tags) =>
    expect(greyOf(encodeTiff({ width: 1, height: 1, samples: [1], bits: 8, tags }))).rejects.toThrow(cause),
  );
});

describe('a JPEG with zeros in its scan header', () => {
  it('is read as if they were right, but not if it is cut short or corrupt', async () => {
    const raw = { width: 32, height: 32, channels: 3 } as const;
    const good = await sharp(Buffer.from(spreadSamples(3 * 1024, 0, 255)), { raw })
      .jpeg()
      .toBuffer();
    const scan = good.indexOf('ffda000c', 0, 'hex');
    const odd = Buffer.from(good).fill(0, scan + 11, scan + 14);
    expect(await greyOf(odd)).toEqual(await greyOf(good));
    await expect(greyOf(odd.subarray(0, scan + 100))).rejects.toThrow('damaged');
    await expect(greyOf(Buffer.concat([odd.subarray(0, scan + 100), odd.subarray(-2)]))).rejects.toThrow('damaged');
  });
});
