/// <reference lib="dom" />
// Reads the user's file. The browser only decodes it: grey, threshold and hints come from the code that `analyze` runs.

import type { Bitmap } from '../../../../algorithms/index.ts';
import { bitBands, unpackRows, wordsAcross } from '../../../../datasets/images/bit-rows.ts';
import { ruleFor } from '../../../../datasets/images/foreground.ts';
import { MAX_SIDE, unsignedScale } from '../../../../datasets/images/grey.ts';
import { noticesOf } from '../../../../datasets/images/notices.ts';
import { noCounts, pictureOf } from '../../../../datasets/images/picture.ts';
import { type Raster, RasterWriter, type Source } from '../../../../datasets/images/raster.ts';
import { InputError } from '../../../../datasets/input-error.ts';
import { type Header, headerOf } from './file-header.ts';

export type Foreground = 'dark' | 'light' | 'nonzero';

export interface Reading {
  readonly bitmap: Bitmap;
  readonly threshold?: number;
  readonly notices: readonly string[];
}

/** A canvas of the whole picture can be more than a browser allows. */
const BAND_PIXELS = 2 ** 22;

// The one use that this code makes of Node: it asks whether two runs of bytes are equal.
const compare = (a: Uint8Array, b: Uint8Array): number => Number(a.some((byte, at) => byte !== b[at]));
Object.assign(globalThis, { Buffer: { compare } });

/** The palette's index for each opaque colour, unless two indexes look alike. */
function indexesOf({ palette = [] }: Header): Map<number, number> | undefined {
  const indexes = new Map(palette.map(([red, green, blue], index) => [(red << 16) | (green << 8) | blue, index]));
  const isPlain = palette.length > 0 && indexes.size === palette.length && palette.every((color) => color[3] === 255);
  return isPlain ? indexes : undefined;
}

function rasterOf(image: ImageBitmap, header: Header, foreground: Foreground | undefined): Raster {
  const { width, height } = image;
  const indexes = indexesOf(header);
  if (foreground === 'nonzero' && !indexes && (header.palette || header.hidesIndexes)) {
    throw new InputError('“nonzero” needs the indexes of its palette, which a browser does not tell');
  }
  const bits = header.greyBits ?? 8;
  const source: Source = {
    width,
    height,
    scale: unsignedScale(bits),
    layout: indexes ? { color: 'grey', channels: 1 } : { color: 'rgb', alpha: 'straight', channels: 4 },
    palette: indexes && { colors: header.palette ?? [], white: 255 },
  };
  const writer = new RasterWriter(source, { foreground });
  const rows = Math.min(height, Math.ceil(BAND_PIXELS / width));
  const canvas = Object.assign(document.createElement('canvas'), { width, height: rows });
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  for (let top = 0; top < height; top += rows) {
    context.clearRect(0, 0, width, rows);
    context.drawImage(image, 0, -top);
    const rgba = new Uint8Array(context.getImageData(0, 0, width, Math.min(rows, height - top)).data.buffer);
    const indexAt = (_: number, pixel: number): number =>
      indexes?.get((rgba[4 * pixel] << 16) | (rgba[4 * pixel + 1] << 8) | rgba[4 * pixel + 2]) ?? 0;
    if (indexes) writer.write(top, new Uint8Array(rgba.length / 4).map(indexAt));
    else writer.write(top, bits < 8 ? rgba.map((sample) => sample >> (8 - bits)) : rgba);
  }
  return writer.finish();
}

/** Without a `foreground` it is dark, and a file that looks like a mask gets a hint. Throws an InputError. */
export async function readOwnPicture(file: File, foreground?: Foreground): Promise<Reading> {
  const header = headerOf(new Uint8Array(await file.arrayBuffer()));
  const image = await createImageBitmap(file, { colorSpaceConversion: 'none' }).catch(() => {
    throw new InputError('this browser cannot decode it');
  });
  const { width, height } = image;
  if (Math.max(width, height) > MAX_SIDE) throw new InputError(`it is wider or higher than ${MAX_SIDE} pixels`);
  const raster = rasterOf(image, header, foreground);
  image.close();
  const { select, threshold, hint } = await ruleFor(pictureOf(raster), { foreground });
  const pixels = new Uint8Array(width * height);
  let top = 0;
  for await (const words of bitBands(pictureOf(raster), select, noCounts())) {
    const area = { left: 0, top, width, height: words.length / wordsAcross(width) };
    unpackRows(words, wordsAcross(width), area, pixels.subarray(top * width));
    top += area.height;
  }
  const rounded = 'A browser rounds the colours of half-transparent pixels, so analyze may count a little differently.';
  const hints = noticesOf([[file.name, { foreground: foreground ?? 'dark', threshold, hints: hint ? [hint] : [] }]]);
  const notices = [...hints.map((line) => `${line}.`), header.doubt, raster.counts.translucent > 0 && rounded];
  return { bitmap: { width, height, pixels }, threshold, notices: notices.filter((text) => typeof text === 'string') };
}
