// Windows and OS/2 bitmaps.
import { InputError } from '../input-error.ts';
import { type BmpHeader, readBmpHeader } from './bmp-header.ts';
import { assertLength, type Bytes, Cursor, unpackBits } from './bytes.ts';
import { allocateSamples, type Layout, type Samples, unsignedScale } from './grey.ts';
import { assertPage, type MaskOptions } from './mask-options.ts';
import { type Raster, RasterWriter } from './raster.ts';

const [END_OF_LINE, END_OF_BITMAP, DELTA] = [0, 1, 2];

function imageRow({ height, topDown }: BmpHeader, storedRow: number): number {
  return topDown ? storedRow : height - 1 - storedRow;
}

/** Checks that all uncompressed rows are there, and returns their reader. The last may lack its padding. */
function rowReader(bytes: Bytes, { width, height, bits, pixelOffset }: BmpHeader): (storedRow: number) => Buffer {
  const length = Math.ceil((width * bits) / 8);
  const stride = 4 * Math.ceil(length / 4);
  assertLength(bytes.size, pixelOffset + stride * (height - 1) + length);
  return (storedRow: number): Buffer => bytes.read(pixelOffset + storedRow * stride, length);
}

function decodeIndexed(bytes: Bytes, header: BmpHeader, options: MaskOptions): Raster {
  const { width, height, bits, palette } = header;
  const readRow = rowReader(bytes, header);
  const layout: Layout = { color: 'grey', channels: 1 };
  const writer = new RasterWriter({ width, height, scale: unsignedScale(bits), layout, palette }, options);
  const indices = new Uint8Array(width);
  for (let y = 0; y < height; y++) {
    unpackBits(readRow(y), bits, indices);
    writer.write(imageRow(header, y), indices);
  }
  return writer.finish();
}

/** Pixels that the runs jump over are transparent. */
function decodeRuns(bytes: Bytes, header: BmpHeader, options: MaskOptions): Raster {
  const { width, height, bits, palette } = header;
  const layout: Layout = { color: 'grey', alpha: 'straight', channels: 2 };
  const writer = new RasterWriter({ width, height, scale: unsignedScale(8), layout, palette }, options);
  const row = new Uint8Array(2 * width);
  const cursor = new Cursor(bytes, header.pixelOffset);
  // Some writers encode a row's padding too.
  const paddedWidth = (Math.ceil((width * bits) / 32) * 32) / bits;
  let x = 0;
  let y = 0;
  const paint = (count: number, nextByte: () => number): void => {
    if (y >= height || x + count > paddedWidth) throw new InputError('a BMP run goes past the edge of the image');
    for (let step = 0, byte = 0; step < count; step++, x++) {
      if (bits === 8 || step % 2 === 0) byte = nextByte();
      const index = bits === 8 ? byte : step % 2 === 0 ? byte >> 4 : byte & 15;
      if (x >= width) continue;
      row[2 * x] = index;
      row[2 * x + 1] = 255;
    }
  };
  const moveTo = (column: number, storedRow: number): void => {
    for (x = column; y < Math.min(storedRow, height); y++) {
      writer.write(imageRow(header, y), row);
      row.fill(0);
    }
  };
  while (y < height) {
    const count = cursor.next();
    const code = cursor.next();
    if (count > 0) paint(count, () => code);
    else if (code === END_OF_BITMAP) moveTo(0, height);
    else if (code === END_OF_LINE) moveTo(0, y + 1);
    else if (code === DELTA) moveTo(x + cursor.next(), y + cursor.next());
    else {
      paint(code, () => cursor.next());
      cursor.skip(Math.ceil((code * bits) / 8) % 2);
    }
  }
  return writer.finish();
}

function unpackPixels(row: Buffer, size: number, pixels: Int32Array): void {
  const view = new DataView(row.buffer, row.byteOffset, row.length);
  for (let x = 0, at = 0; x < pixels.length; x++, at += size) {
    if (size === 4) pixels[x] = view.getInt32(at, true);
    else pixels[x] = view.getUint16(at, true) | (size === 3 ? view.getUint8(at + 2) << 16 : 0);
  }
}

/** Many writers leave alpha at zero throughout, and mean an opaque image. */
function usesAlpha({ width, height, bits, masks }: BmpHeader, readRow: (storedRow: number) => Buffer): boolean {
  const pixels = new Int32Array(width);
  for (let y = 0; y < height && masks[3] !== 0; y++) {
    unpackPixels(readRow(y), bits >> 3, pixels);
    for (let x = 0; x < width; x++) if (pixels[x] & masks[3]) return true;
  }
  return false;
}

interface Field {
  readonly shift: number;
  readonly maximum: number;
}

function fieldOf(mask: number): Field {
  const shift = 31 - Math.clz32(mask & -mask);
  return { shift, maximum: mask >>> shift };
}

/** Returns a function that copies one field of each pixel into its channel, stretched so that it ends at `white`. */
function fieldCopier(
  { shift, maximum }: Field,
  channel: number,
  white: number,
): (pixels: Int32Array, samples: Samples) => void {
  const stretch = maximum === 0 ? 0 : white / maximum;
  return (pixels: Int32Array, samples: Samples): void => {
    const channels = (samples.length / pixels.length) | 0;
    for (let x = 0, at = channel; x < pixels.length; x++, at += channels) {
      const value = ((pixels[x] >>> shift) & maximum) >>> 0;
      samples[at] = stretch === 1 ? value : Math.round(value * stretch);
    }
  };
}

/** Channels of unequal depth are stretched to the deepest of them, and to at least 8 bits. */
function decodeMasked(bytes: Bytes, header: BmpHeader, options: MaskOptions): Raster {
  const { width, height, bits, masks } = header;
  const readRow = rowReader(bytes, header);
  const alpha = usesAlpha(header, readRow);
  const layout: Layout = alpha ? { color: 'rgb', alpha: 'straight', channels: 4 } : { color: 'rgb', channels: 3 };
  const fields = masks.slice(0, layout.channels).map(fieldOf);
  const white = Math.max(255, ...fields.map(({ maximum }) => maximum));
  const copiers = fields.map((field, channel) => fieldCopier(field, channel, white));
  const scale = { black: 0, white };
  const writer = new RasterWriter({ width, height, scale, layout }, options);
  const pixels = new Int32Array(width);
  const samples = allocateSamples(scale, width * layout.channels);
  for (let y = 0; y < height; y++) {
    unpackPixels(readRow(y), bits >> 3, pixels);
    for (const copy of copiers) copy(pixels, samples);
    writer.write(imageRow(header, y), samples);
  }
  return writer.finish();
}

export function decodeBmp(bytes: Bytes, options: MaskOptions): Raster {
  const header = readBmpHeader(bytes);
  assertPage(options, 1);
  if (header.runLength) return decodeRuns(bytes, header, options);
  return (header.palette ? decodeIndexed : decodeMasked)(bytes, header, options);
}
