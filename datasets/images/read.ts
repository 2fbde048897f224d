import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import { decodeBmp } from './bmp.ts';
import { type Bytes, withFile } from './bytes.ts';
import { foregroundOf } from './foreground.ts';
import { detectFormat, requireFormat } from './format.ts';
import { decodeGif } from './gif.ts';
import { fileHints } from './hints.ts';
import { decodeJpeg } from './jpeg.ts';
import { decodeWithSharp, sharpSource } from './libvips.ts';
import { assertConsistent, formatValues, type MaskOptions } from './mask-options.ts';
import { decodeNetpbm } from './netpbm.ts';
import type { Reading } from './notices.ts';
import { applyOrientation, shownSize } from './orientation.ts';
import { decodePng } from './png.ts';
import type { DecodedImage } from './raster.ts';
import { decodeTiff } from './tiff.ts';

export interface BinaryImage extends Reading {
  /** Each pixel is 0 or 1. */
  readonly bitmap: Bitmap;
  /** How many pixels were left out as nodata or masked. */
  readonly nodataPixels: number;
}

/** One page of a file, at one value a pixel. */
export function decodeImage(
  bytes: Bytes,
  path: string | undefined,
  options: MaskOptions,
): DecodedImage | Promise<DecodedImage> {
  const format = requireFormat(bytes);
  if (format === 'Netpbm') return decodeNetpbm(bytes, options);
  if (format === 'BMP') return decodeBmp(bytes, options);
  if (format === 'GIF') return decodeGif(bytes, options);
  if (format === 'PNG') return decodePng(bytes, path, options);
  if (format === 'TIFF') return decodeTiff(bytes, options);
  if (format === 'JPEG') return decodeJpeg(bytes, path, options);
  return decodeWithSharp({ format, source: sharpSource(bytes, path) }, options);
}

/** Reads, binarises and orients an image. What cannot be read right is an InputError that names file and cause. */
export function readBinaryImage(path: string, options: MaskOptions = {}): Promise<BinaryImage> {
  return withFile(path, async (bytes) => {
    assertConsistent(options);
    const image = await decodeImage(bytes, path, options);
    const { bitmap, threshold, hint } = foregroundOf(image, options);
    return {
      bitmap: {
        ...shownSize(bitmap, image.orientation ?? 1),
        pixels: applyOrientation(bitmap.pixels, bitmap, image.orientation ?? 1),
      },
      foreground: options.values ? `values ${formatValues(options.values)}` : (options.foreground ?? 'dark'),
      threshold,
      nodataPixels: image.counts.missing,
      hints: [...(hint ? [hint] : []), ...fileHints(image, options, detectFormat(bytes) === 'TIFF')],
    };
  });
}
