// PBM, PGM and PPM (plain and raw), PAM and PFM.
import { InputError } from '../input-error.ts';
import { assertLength, type Bytes, Cursor, END_OF_FILE, unpackBits } from './bytes.ts';
import type { Samples } from './grey.ts';
import { type MaskOptions, missingPage } from './mask-options.ts';
import { type NetpbmHeader, nextNumber, readNetpbmHeader, skipBlanks } from './netpbm-header.ts';
import { type DecodedImage, RasterWriter } from './raster.ts';

const DIGIT_ZERO = 0x30;

function rawRowLength({ width, layout, scale, bilevel }: NetpbmHeader): number {
  if (bilevel) return Math.ceil(width / 8);
  return width * layout.channels * (scale.float ? 4 : scale.white > 255 ? 2 : 1);
}

function assertInRange(sample: number, maximum: number): number {
  if (sample > maximum) throw new InputError(`a sample of ${sample} is above the header's maximum of ${maximum}`);
  return sample;
}

/** A plain PBM's digits need nothing between them. */
function nextBit(cursor: Cursor): number {
  skipBlanks(cursor);
  const bit = cursor.next() - DIGIT_ZERO;
  if (bit !== 0 && bit !== 1) throw new InputError(`expected 0 or 1 at byte ${cursor.offset - 1}`);
  return bit;
}

function plainRow(cursor: Cursor, { width, layout, scale, bilevel }: NetpbmHeader): Samples {
  const row = new Uint16Array(width * layout.channels);
  for (let index = 0; index < row.length; index++) {
    row[index] = bilevel ? nextBit(cursor) : assertInRange(nextNumber(cursor), scale.white);
  }
  return row;
}

function rawRow(stored: Buffer, { width, layout, scale, bilevel, littleEndian }: NetpbmHeader): Samples {
  const length = width * layout.channels;
  if (bilevel) {
    const row = new Uint8Array(width);
    unpackBits(stored, 1, row);
    return row;
  }
  if (scale.white === 255) return stored;
  const view = new DataView(stored.buffer, stored.byteOffset, stored.length);
  const row = scale.float ? new Float32Array(length) : new Uint16Array(length);
  for (let index = 0; index < length; index++) {
    if (scale.float) row[index] = view.getFloat32(4 * index, littleEndian);
    else row[index] = assertInRange(scale.white > 255 ? view.getUint16(2 * index) : stored[index], scale.white);
  }
  return row;
}

/** Leftover samples mean that the header does not describe the pixels. A plain file may end in other text. */
function nextImageOffset(cursor: Cursor, plain = false): number | undefined {
  skipBlanks(cursor);
  if (cursor.peek() === END_OF_FILE) return undefined;
  const { offset } = cursor;
  const following = String.fromCharCode(cursor.next(), cursor.peek());
  if (/^P[1-7Ff]/.test(following)) return offset;
  if (plain && /^\D/.test(following)) return undefined;
  throw new InputError('the file holds more pixels than its header says');
}

/** A header that ends in CR LF has one byte too many, which only the file's length can show. */
function rasterOffset(bytes: Bytes, separator: number, rasterLength: number): number {
  const crlf = bytes.size === separator + 2 + rasterLength && bytes.read(separator, 2).toString('latin1') === '\r\n';
  return separator + (crlf ? 2 : 1);
}

/** Reads the image at `offset` if it has options, and otherwise only finds where the next one starts. */
function readImage(bytes: Bytes, offset: number, options?: MaskOptions): { writer?: RasterWriter; next?: number } {
  const cursor = new Cursor(bytes, offset);
  const header = readNetpbmHeader(cursor);
  const { width, height, layout, scale, plain } = header;
  const rowLength = plain ? width * layout.channels : rawRowLength(header);
  const start = plain ? cursor.offset : rasterOffset(bytes, cursor.offset, rowLength * height);
  const end = start + rowLength * height;
  assertLength(bytes.size, end);
  const writer = options && new RasterWriter(header, options);
  for (let y = 0; y < height && (writer || plain); y++) {
    const row = plain ? plainRow(cursor, header) : rawRow(bytes.read(start + y * rowLength, rowLength), header);
    // PFM alone is stored from the bottom up.
    writer?.write(scale.float ? height - 1 - y : y, row);
  }
  return { writer, next: nextImageOffset(plain ? cursor : new Cursor(bytes, end), plain) };
}

/** Images that follow one another in a file are its pages. */
export function decodeNetpbm(bytes: Bytes, options: MaskOptions): DecodedImage {
  let writer: RasterWriter | undefined;
  let pages = 0;
  try {
    for (let offset: number | undefined = 0; offset !== undefined; ) {
      const image = readImage(bytes, offset, ++pages === (options.page ?? 1) ? options : undefined);
      writer ??= image.writer;
      offset = image.next;
    }
  } catch (error) {
    if (!(writer && error instanceof InputError)) throw error;
  }
  if (!writer) throw missingPage(options, pages);
  return { ...writer.finish(), pages };
}
