import { InputError } from '../input-error.ts';
import type { Bytes } from './bytes.ts';
import { assertSize } from './grey.ts';
import type { Palette } from './raster.ts';

export interface BmpHeader {
  readonly width: number;
  readonly height: number;
  readonly topDown: boolean;
  readonly bits: number;
  readonly runLength: boolean;
  readonly pixelOffset: number;
  /** Red, green, blue and alpha, above 8 bits a pixel. */
  readonly masks: readonly number[];
  /** Up to 8 bits a pixel. */
  readonly palette?: Palette;
}

const FILE_HEADER = 14;
const CORE_HEADER = 12;
const INFO_HEADER = 40;
const WINDOWS_HEADERS = [INFO_HEADER, 52, 56, 108, 124];
const OS2_HEADERS = [16, 64];
const [UNCOMPRESSED, RLE8, RLE4, BITFIELDS, JPEG, PNG, ALPHA_BITFIELDS] = [0, 1, 2, 3, 4, 5, 6];

const DEPTHS_BY_COMPRESSION: Readonly<Record<number, readonly number[]>> = {
  [UNCOMPRESSED]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [BITFIELDS]: [16, 24, 32],
  [ALPHA_BITFIELDS]: [16, 32],
};

interface Fields {
  readonly length: number;
  readonly width: number;
  readonly signedHeight: number;
  readonly bits: number;
  readonly compression: number;
  readonly colors: number;
}

function readFields(bytes: Bytes): Fields {
  const length = bytes.read(FILE_HEADER, 4).readUInt32LE();
  if (![CORE_HEADER, ...WINDOWS_HEADERS, ...OS2_HEADERS].includes(length)) {
    throw new InputError(`a BMP header of ${length} bytes is not supported`);
  }
  // Fields that a short header lacks are zero.
  const header = Buffer.concat([bytes.read(FILE_HEADER, length)], INFO_HEADER);
  const core = length === CORE_HEADER;
  return {
    length,
    width: core ? header.readUInt16LE(4) : header.readInt32LE(4),
    signedHeight: core ? header.readUInt16LE(6) : header.readInt32LE(8),
    bits: header.readUInt16LE(core ? 10 : 14),
    compression: header.readUInt32LE(16),
    colors: header.readUInt32LE(32),
  };
}

function assertSupported({ length, bits, compression }: Fields): void {
  if (OS2_HEADERS.includes(length) && compression > RLE4) {
    throw new InputError(`OS/2 BMP compression ${compression} is not supported`);
  }
  if (compression === JPEG || compression === PNG) {
    throw new InputError('a BMP that wraps a JPEG or PNG is not supported');
  }
  if (!DEPTHS_BY_COMPRESSION[compression]?.includes(bits)) {
    throw new InputError(`a BMP with ${bits} bits a pixel and compression ${compression} is not supported`);
  }
}

function storedMaskCount({ length, compression }: Fields): number {
  if (compression !== BITFIELDS && compression !== ALPHA_BITFIELDS) return 0;
  return compression === ALPHA_BITFIELDS || length >= 56 ? 4 : 3;
}

function assertMasks(masks: readonly number[], bits: number): void {
  let taken = 0;
  for (const mask of masks) {
    const contiguous = ((mask + (mask & -mask)) & mask) === 0;
    if (!contiguous || (mask & taken) !== 0 || mask >= 2 ** bits) {
      throw new InputError('the BMP colour masks overlap, have gaps or exceed the pixel');
    }
    taken |= mask;
  }
  if (taken === masks[3] >> 0) throw new InputError('the BMP colour masks are empty');
}

function readMasks(bytes: Bytes, fields: Fields): number[] {
  const count = storedMaskCount(fields);
  if (count === 0) {
    return fields.bits === 16
      ? [0x7c00, 0x3e0, 0x1f, 0]
      : [0xff0000, 0xff00, 0xff, fields.bits === 32 ? 0xff000000 : 0];
  }
  const stored = Buffer.concat([bytes.read(FILE_HEADER + INFO_HEADER, 4 * count)], 16);
  const masks = [0, 4, 8, 12].map((offset) => stored.readUInt32LE(offset));
  assertMasks(masks, fields.bits);
  return masks;
}

function readPalette(
  bytes: Bytes,
  { length, bits, colors: declared }: Fields,
  pixelOffset: number,
): Palette | undefined {
  if (bits > 8) return undefined;
  const entry = length === CORE_HEADER ? 3 : 4;
  const room = Math.floor((pixelOffset - FILE_HEADER - length) / entry);
  const count = Math.min(declared || 2 ** bits, 2 ** bits, room);
  if (count === 0) throw new InputError('the BMP has no palette');
  const table = bytes.read(FILE_HEADER + length, count * entry);
  const colors = Array.from({ length: count }, (_, index) => {
    const [blue, green, red] = table.subarray(index * entry);
    return [red, green, blue, 255];
  });
  return { colors, white: 255 };
}

export function readBmpHeader(bytes: Bytes): BmpHeader {
  const fields = readFields(bytes);
  const { length, width, signedHeight, bits, compression } = fields;
  const height = Math.abs(signedHeight);
  assertSize(width, height);
  assertSupported(fields);
  const pixelOffset = bytes.read(10, 4).readUInt32LE();
  const maskCount = storedMaskCount(fields);
  if (pixelOffset < FILE_HEADER + Math.max(length, maskCount > 0 ? INFO_HEADER + 4 * maskCount : 0)) {
    throw new InputError('the BMP pixels start inside its header');
  }
  return {
    width,
    height,
    topDown: signedHeight < 0,
    bits,
    runLength: compression === RLE8 || compression === RLE4,
    pixelOffset,
    masks: readMasks(bytes, fields),
    palette: readPalette(bytes, fields, pixelOffset),
  };
}
