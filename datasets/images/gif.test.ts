import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { bytesOf } from './bytes.ts';
import { checkDamage, checkTruncation, expectedGrey, greyOf, spreadSamples } from './files.testing.ts';
import { decodeGif } from './gif.ts';

const decode = (file: Buffer) => decodeGif(bytesOf(file), {});
const words = (values: number[]): string => Buffer.from(Uint16Array.from(values).buffer).toString('hex');

/** Greys of 50 and 200, and LZW data for a single pixel: of colour 0 by default. */
function tinyGif(canvas: number[], frame: number[], data = '4401'): Buffer {
  return Buffer.from(`474946383961${words(canvas)}800000323232c8c8c82c${words(frame)}000202${data}003b`, 'hex');
}

function noisyGif(side: number, colours: number, progressive: boolean): Promise<Buffer> {
  const pixels = Buffer.from(spreadSamples(4 * side * side, 0, 255)).fill(255, 0, side * side);
  return sharp(pixels, { raw: { width: side, height: side, channels: 4 } })
    .gif({ colours, progressive, effort: 1 })
    .toBuffer();
}

describe('GIF', () => {
  it.each([2, 4, 16, 256])('agrees with sharp on %i colours, interlaced or not', async (colours) => {
    for (const progressive of [false, true]) {
      const file = await noisyGif(131, colours, progressive);
      const theirs = await sharp(file).ensureAlpha().raw().toBuffer();
      expect(await greyOf(file)).toEqual(expectedGrey([...theirs], 4, 255));
    }
  });

  it('lays a small first frame on a white canvas', async () => {
    expect(await greyOf(tinyGif([3, 2], [1, 1, 1, 1]))).toEqual([255, 255, 255, 255, 50, 255]);
    expect(decode(tinyGif([640, 480], [0, 0, 1, 1])).source).toMatchObject({ width: 640, height: 480 });
    expect(await greyOf(tinyGif([0, 0], [0, 0, 1, 1], '4c01'))).toEqual([200]);
  });

  it.each([
    ['too few pixels', tinyGif([3, 2], [0, 0, 3, 2])],
    ['colour 3 of a palette of 2', tinyGif([1, 1], [0, 0, 1, 1], '5c01')],
    ['too large', tinyGif([1, 16385], [0, 0, 1, 1])],
  ])('refuses with "%s"', (cause, file) => expect(greyOf(file)).rejects.toThrow(cause));

  it('survives damage', async () => {
    const files = [await noisyGif(9, 4, true), await noisyGif(12, 16, false)];
    for (const file of files) await checkTruncation(file, file.length - 1);
    await checkDamage(files);
  });
});
