// Some phones write zeros for the three fields of a scan header that only progressive JPEG uses. libjpeg ignores them,
// but warns, and its warnings are how damage shows. So the fields are put right, and every other warning still counts.
import { InputError } from '../input-error.ts';
import type { Bytes } from './bytes.ts';
import { decodeWithSharp, sharpSource } from './libvips.ts';
import type { MaskOptions } from './mask-options.ts';
import type { DecodedImage } from './raster.ts';

const [FIRST_RESTART, END_OF_IMAGE, START_OF_SCAN, MARKER] = [0xd0, 0xd9, 0xda, 0xff];

/** All 64 coefficients, at full precision. */
const SEQUENTIAL_SCAN = [0, 63, 0];

function withSequentialScans(file: Buffer): Buffer {
  for (let at = 0; at >= 0 && at + 4 <= file.length && file[at + 1] !== END_OF_IMAGE; at = file.indexOf(MARKER, at)) {
    const code = file[at + 1];
    const hasLength = code > 1 && code !== MARKER && (code < FIRST_RESTART || code > END_OF_IMAGE);
    at += hasLength ? 2 + file.readUInt16BE(at + 2) : 1;
    if (code === START_OF_SCAN && at <= file.length) file.set(SEQUENTIAL_SCAN, at - SEQUENTIAL_SCAN.length);
  }
  return file;
}

export async function decodeJpeg(bytes: Bytes, path: string | undefined, options: MaskOptions): Promise<DecodedImage> {
  try {
    return await decodeWithSharp({ format: 'JPEG', source: sharpSource(bytes, path) }, options);
  } catch (error) {
    if (!(error instanceof InputError && error.message.includes('Invalid SOS parameters for sequential'))) throw error;
    return decodeWithSharp({ format: 'JPEG', source: withSequentialScans(bytes.read(0, bytes.size)) }, options);
  }
}
