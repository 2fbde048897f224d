// The ways to read an image file: as a stream of mask rows, as a whole bitmap, or as a bitmap with its stored values.
import { setImmediate } from 'node:timers/promises';
import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import { bitBands, NONZERO, packRows, unpackRows, wordsAcross } from './bit-rows.ts';
import { decodeBmp } from './bmp.ts';
import { type Bytes, withFile } from './bytes.ts';
import { ruleFor } from './foreground.ts';
import { type Format, requireFormat } from './format.ts';
import type { Georeference } from './georeference.ts';
import { decodeGif } from './gif.ts';
import type { Size } from './grey.ts';
import { fileHints } from './hints.ts';
import { decodeJpeg } from './jpeg.ts';
import { decodeWithSharp, sharpSource } from './libvips.ts';
import { assertConsistent, type DecodeOptions, formatValues, type MaskOptions } from './mask-options.ts';
import { decodeNetpbm } from './netpbm.ts';
import type { Reading } from './notices.ts';
import { decodeNpy } from './npy.ts';
import { applyOrientation, shownSize, turns } from './orientation.ts';
import { noCounts, type Picture, pictureOf } from './picture.ts';
import { decodePng } from './png.ts';
import type { DecodedImage, FileFacts } from './raster.ts';
import type { StoredValues } from './stored-values.ts';
import { decodeTiff, streamTiff } from './tiff.ts';

export interface MaskReading extends Reading, Size {
  /** How many pixels were left out as nodata or masked. */
  readonly nodataPixels: number;
  readonly georeference?: Georeference;
}

export interface BinaryImage extends MaskReading {
  /** Each pixel is 0 or 1. */
  readonly bitmap: Bitmap;
}

export interface MaskSink {
  /**
   * Takes the next whole rows. Each has ⌈width / 32⌉ words, with the westmost pixel in the lowest bit and 0 beyond the
   * image. The array is reused, and must not be changed.
   */
  addBitRows(words: Int32Array): void;
}

/** The share of the remaining progress that goes to a pass before the last. How many there are is not known ahead. */
const EARLY_PASS_SHARE = 0.4;

/** One page of a file, at one value a pixel. */
export function decodeImage(
  bytes: Bytes,
  path: string | undefined,
  options: DecodeOptions,
): DecodedImage | Promise<DecodedImage> {
  const format = requireFormat(bytes);
  if (format === 'Netpbm') return decodeNetpbm(bytes, options);
  if (format === 'NumPy') return decodeNpy(bytes, options);
  if (format === 'BMP') return decodeBmp(bytes, options);
  if (format === 'GIF') return decodeGif(bytes, options);
  if (format === 'PNG') return decodePng(bytes, path, options);
  if (format === 'TIFF') return decodeTiff(bytes, options);
  if (format === 'JPEG') return decodeJpeg(bytes, path, options);
  return decodeWithSharp({ format, source: sharpSource(bytes, path) }, options);
}

/** Returns a function that makes a picture's passes report their progress, and let signals and timers through. */
function progressOf(picture: Picture, onProgress?: (fraction: number) => void): (share: number) => Picture {
  let reached = 0;
  return (share: number): Picture => ({
    head: picture.head,
    async *scan(digest, place) {
      const start = reached;
      for await (const bottom of picture.scan(digest, place)) {
        yield bottom;
        reached = 1 - (1 - start) * (1 - (share * bottom) / picture.head.source.height);
        onProgress?.(reached);
        await setImmediate();
      }
    },
  });
}

/** Hands a picture's mask to a sink, as it is stored. */
export async function readPicture(
  { picture, facts, format }: { readonly picture: Picture; readonly facts: FileFacts; readonly format: Format },
  options: MaskOptions,
  sink: MaskSink,
  onProgress?: (fraction: number) => void,
): Promise<MaskReading> {
  const { source } = picture.head;
  const passes = progressOf(picture, onProgress);
  const { select, threshold, hint } = await ruleFor(passes(EARLY_PASS_SHARE), options);
  const counts = noCounts();
  for await (const words of bitBands(passes(1), select, counts)) sink.addBitRows(words);
  return {
    ...shownSize(source, facts.orientation ?? 1),
    foreground: options.values ? `values ${formatValues(options.values)}` : (options.foreground ?? 'dark'),
    threshold,
    nodataPixels: counts.missing,
    hints: [...(hint ? [hint] : []), ...fileHints({ ...facts, source, counts }, options, format === 'TIFF')],
    georeference: facts.georeference,
  };
}

/** Uses up the image: 8-bit values are overwritten, to spare a copy. */
export async function binarize(image: DecodedImage, format: Format, options: MaskOptions): Promise<BinaryImage> {
  const { source, values, orientation = 1 } = image;
  const pixels = values instanceof Uint8Array ? values : new Uint8Array(values.length);
  const across = wordsAcross(source.width);
  let top = 0;
  const addBitRows = (words: Int32Array): void => {
    const area = { left: 0, top, width: source.width, height: words.length / across };
    unpackRows(words, across, area, pixels.subarray(top * source.width));
    top += area.height;
  };
  const reading = await readPicture({ picture: pictureOf(image), facts: image, format }, options, { addBitRows });
  const { width, height } = reading;
  return { ...reading, bitmap: { width, height, pixels: applyOrientation(pixels, source, orientation) } };
}

/** Reads, binarises and orients an image. What cannot be read right is an InputError that names file and cause. */
export function readBinaryImage(path: string, options: MaskOptions = {}): Promise<BinaryImage> {
  return withFile(path, async (bytes) => {
    assertConsistent(options);
    return binarize(await decodeImage(bytes, path, options), requireFormat(bytes), options);
  });
}

/** As `readBinaryImage`, with the value that each pixel stores. The default foreground is `nonzero`. */
export function readValueImage(path: string, given: MaskOptions = {}): Promise<BinaryImage & StoredValues> {
  const chosen = given.foreground || given.values || given.threshold !== undefined;
  const options: MaskOptions = chosen ? given : { ...given, foreground: 'nonzero' };
  return withFile(path, async (bytes) => {
    assertConsistent(options);
    const image = await decodeImage(bytes, path, { ...options, keepStored: true });
    const { values, scale } = image.stored as StoredValues;
    const binary = await binarize(image, requireFormat(bytes), options);
    return { ...binary, scale, values: applyOrientation(values, image.source, image.orientation ?? 1) };
  });
}

/**
 * As `readBinaryImage`, but the mask goes row by row to the sink that `open` makes for its size. A large TIFF is never
 * in memory whole, and may have MAX_STREAMED_SIDE pixels a side.
 */
export function streamMask<Sink extends MaskSink>(
  path: string,
  options: MaskOptions,
  open: (width: number, height: number) => Sink,
  onProgress?: (fraction: number) => void,
): Promise<MaskReading & { readonly sink: Sink }> {
  return withFile(path, async (bytes) => {
    assertConsistent(options);
    const format = requireFormat(bytes);
    let input = format === 'TIFF' ? streamTiff(bytes, options) : undefined;
    if (!input) {
      const image = await decodeImage(bytes, path, options);
      if (turns(image.orientation ?? 1)) {
        const { bitmap, ...reading } = await binarize(image, format, options);
        const sink = open(bitmap.width, bitmap.height);
        sink.addBitRows(packRows(bitmap.pixels, bitmap.width, NONZERO));
        onProgress?.(1);
        return { ...reading, sink };
      }
      input = { picture: pictureOf(image), facts: image };
    }
    const sink = open(input.picture.head.source.width, input.picture.head.source.height);
    return { ...(await readPicture({ ...input, format }, options, sink, onProgress)), sink };
  });
}
