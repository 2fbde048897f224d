import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { bitmapToText } from '../../algorithms/core/bitmap.ts';
import { InputError } from '../input-error.ts';
import { scratch } from '../scratch.testing.ts';
import { bytesOf, withFile } from './bytes.ts';
import type { MaskOptions } from './mask-options.ts';
import { tryMutations } from './mutations.testing.ts';
import { toGrey } from './palette.ts';
import type { Raster } from './raster.ts';
import { decodeImage, readBinaryImage } from './read.ts';

/** A new folder with these files in it. */
export function folderOf(files: Record<string, Uint8Array | string>): string {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fileOf = (content: Uint8Array | string, name = 'image'): string =>
  join(folderOf({ [name]: content }), name);

/** What a raster shows, as light. */
export function shown(raster: Raster): number[] {
  const { values, scale } = raster.palette ? toGrey(raster, raster.palette) : raster;
  return [...values].map((value) => (raster.source.layout.inverted ? scale.black + scale.white - value : value));
}

export async function greyOf(content: Uint8Array | string): Promise<number[]> {
  const path = fileOf(content);
  return shown(await withFile(path, (bytes) => decodeImage(bytes, path, {})));
}

/** The foreground as text, with `/` between rows. */
export async function maskOf(content: Uint8Array | string, options: MaskOptions = {}): Promise<string> {
  return bitmapToText((await readBinaryImage(fileOf(content), options)).bitmap).join('/');
}

/** The defining formula, in exact arithmetic. */
export function pillowGrey([red, green, blue]: readonly number[]): number {
  return Number((19595n * BigInt(red) + 38470n * BigInt(green) + 7471n * BigInt(blue) + 32768n) >> 16n);
}

export function overWhite(value: number, alpha: number, white: number): number {
  return Math.round((value * alpha + white * (white - alpha)) / white);
}

/** The grey of pixels that are grey, grey and alpha, RGB or RGBA, by their number of channels. */
export function expectedGrey(samples: readonly number[], channels: number, white: number): number[] {
  return Array.from({ length: samples.length / channels }, (_, index) => {
    const pixel = samples.slice(index * channels, (index + 1) * channels);
    const shown =
      channels % 2 ? pixel : pixel.slice(0, -1).map((value) => overWhite(value, pixel[channels - 1], white));
    return channels < 3 ? shown[0] : pillowGrey(shown);
  });
}

/** Both ends of the range, then values spread over it. */
export function spreadSamples(count: number, lowest: number, highest: number): number[] {
  const spread = (index: number): number => lowest + Math.floor(((index * 0.618034) % 1) * (highest - lowest + 1));
  return Array.from({ length: count }, (_, index) => [lowest, highest][index] ?? spread(index));
}

/** After any damage, a file is refused in one line or gives a whole image. QUADBENCH_MUTATIONS multiplies the runs. */
export async function checkDamage(files: readonly Buffer[], count = 1000): Promise<void> {
  const runs = count * Number(process.env.QUADBENCH_MUTATIONS ?? 1);
  const { faults, ...outcomes } = await tryMutations(files, runs);
  const { read, refused } = outcomes;
  if (runs > count) console.log(outcomes);
  expect(faults).toEqual([]);
  expect(Math.min(read, refused)).toBeGreaterThan(0);
}

/** A file that lacks any of its first `needed` bytes is refused. */
export async function checkTruncation(file: Buffer, needed: number): Promise<void> {
  for (let length = 0; length < needed; length++) {
    const decode = async () => decodeImage(bytesOf(file.subarray(0, length)), undefined, {});
    await expect(decode(), `${length} bytes`).rejects.toThrow(InputError);
  }
}
