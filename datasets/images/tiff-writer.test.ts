import { readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { fileOf, folderOf } from './files.testing.ts';
import { crsName, toWorld } from './georeference.ts';
import { allocateSamples, unsignedScale } from './grey.ts';
import { readBinaryImage, readValueImage } from './read.ts';
import { encodeDirectory, encodeHeader, type Field } from './tiff-fields.ts';
import { TIFF_TILE, writeTiffRows, writeTiffTiles } from './tiff-writer.ts';

const newPath = () => join(folderOf({}), 'out.tif');

async function written(write, path = newPath()): Promise<string> {
  const file = await open(path, 'wx');
  await write(file).finally(() => file.close());
  return path;
}

describe('a written TIFF', () => {
  it.each([
    [unsignedScale(8), 255],
    [unsignedScale(32), 2 ** 32 - 1],
    [{ black: -32768, white: 32767 }, -9],
    [{ black: 0, white: 1, float: 32 }, 0.5],
  ] as const)('keeps samples of the scale %j', async (scale, value) => {
    const [width, height] = [601, 900];
    const samples = allocateSamples(scale, width * height).map((_, at) => (at < 300000 || at % 7 === 0 ? value : 0));
    const rows = Array.from({ length: height }, (_, y) => samples.subarray(y * width, (y + 1) * width));
    for (const bigTiff of [undefined, true]) {
      const path = await written((file) => writeTiffRows(file, { width, height, scale, bigTiff }, rows));
      expect(readFileSync(path)[2]).toBe(bigTiff ? 43 : 42);
      const { values } = await readValueImage(path);
      expect(values.constructor).toBe(samples.constructor);
      expect(Buffer.from(values.buffer).equals(Buffer.from(samples.buffer))).toBe(true);
    }
  });

  it.each([
    ['strips', 700, 300],
    ['tiles', 8300, 8200],
  ])('in %s is what libtiff reads', async (_, width, height) => {
    const paint = (left, top, tile) => {
      if (left !== top) return ((left + top) / TIFF_TILE) % 3;
      tile[(top / TIFF_TILE) * (TIFF_TILE + 1)] = 9;
      return undefined;
    };
    const path = await written((file) => writeTiffTiles(file, { width, height, scale: unsignedScale(8) }, paint));
    const corner = { left: width - 600, top: height - 300, width: 600, height: 300 };
    const theirs = await sharp(path).extract(corner).toColourspace('b-w').raw().toBuffer();
    const expected = new Uint8Array(600 * 300).map((_, at) => {
      const [x, y] = [corner.left + (at % 600), corner.top + Math.floor(at / 600)];
      return x >> 8 !== y >> 8 ? ((x >> 8) + (y >> 8)) % 3 : x === y && x % 256 === x >> 8 ? 9 : 0;
    });
    expect(Buffer.compare(theirs, expected)).toBe(0);
  });

  it('is no TIFF until it is finished', async () => {
    const [path, shape] = [newPath(), { width: 2 ** 18, height: 2000, scale: unsignedScale(8) }];
    const rows = Array(2).fill(new Uint8Array(shape.width));
    await expect(written((file) => writeTiffRows(file, shape, rows), path)).rejects.toThrow('not 2');
    await expect(readBinaryImage(path)).rejects.toThrow(/empty|not a PNG/);
  });
});

describe('a georeference', () => {
  const shorts = (tag, ...values): Field => ({ tag, type: 'short', values });
  const doubles = (tag, ...values): Field => ({ tag, type: 'double', values });
  const keys = (...pairs) => shorts(34735, 1, 1, 0, pairs.length, ...pairs.flatMap(([id, value]) => [id, 0, 1, value]));
  const GRID = [doubles(33550, 10, 20, 0), doubles(33922, 1, 2, 0, 500, 900, 0)];
  const tagged = (...fields: Field[]) => {
    const plain = Object.entries({ 256: 3, 257: 2, 258: 8, 262: 1, 273: 16, 279: 6 }).map(([tag, value]) =>
      shorts(Number(tag), value),
    );
    const pixels = Buffer.of(1, 0, 0, 0, 0, 0);
    const file = Buffer.concat([encodeHeader(22, false), pixels, encodeDirectory([...plain, ...fields], 22, false)]);
    return readBinaryImage(fileOf(file), { foreground: 'nonzero' });
  };
  const rewritten = async ({ width, height, georeference }) => {
    const shape = { width, height, scale: unsignedScale(8), georeference };
    const path = await written((file) => writeTiffRows(file, shape, Array(height).fill(new Uint8Array(width))));
    return (await readBinaryImage(path)).georeference;
  };

  it.each([
    [[...GRID, keys([1024, 1], [2048, 4326], [3072, 32633])], [490, 10, 0, 940, 0, -20], 32633],
    [[...GRID, keys([1024, 2], [1025, 2], [2048, 4326])], [485, 10, 0, 950, 0, -20], 4326],
    [
      [doubles(34264, 1, 2, 0, 3, 4, 5, 0, 6, 0, 0, 0, 0, 0, 0, 0, 1), keys([1025, 2])],
      [1.5, 1, 2, 1.5, 4, 5],
      undefined,
    ],
    [[GRID[1], keys([1024, 1], [2048, 4326], [3072, 32767])], undefined, undefined],
  ])('places the corners of pixels, and is written again (%#)', async (fields, transform, epsg) => {
    const image = await tagged(...fields);
    expect([image.georeference.transform, image.georeference.epsg]).toEqual([transform, epsg]);
    expect(await rewritten(image)).toEqual(image.georeference);
  });

  it.each([1, 2, 3, 4, 5, 6, 7, 8])('keeps a pixel in its place under the orientation %i', async (orientation) => {
    const image = await tagged(...GRID, keys([1025, 2]), shorts(274, orientation));
    const at = image.bitmap.pixels.indexOf(1);
    const [column, row] = [at % image.width, Math.floor(at / image.width)];
    expect(toWorld((await rewritten(image)).transform, column + 0.5, row + 0.5)).toEqual([490, 940]);
    const { georeference } = await tagged(doubles(33922, 0.5, 0.5, 0, 7, 8, 0), shorts(274, orientation));
    expect(georeference.fields.find(({ tag }) => tag === 33922).values).toEqual([column + 0.5, row + 0.5, 0, 7, 8, 0]);
  });

  it('is absent from a plain TIFF, and gets a notice if it is damaged', async () => {
    expect(await tagged()).toMatchObject({ georeference: undefined, hints: [] });
    expect(await tagged(shorts(33550, 1, 1))).toMatchObject({
      georeference: undefined,
      hints: [{ kind: 'georeference' }],
    });
  });

  it('has the names of GDAL', () => {
    expect([4326, 32633].map(crsName)).toEqual(['urn:ogc:def:crs:OGC:1.3:CRS84', 'urn:ogc:def:crs:EPSG::32633']);
  });
});
