// A NumPy file that holds a plain two-dimensional array of numbers. Its header is matched as text, and never evaluated.
import { InputError } from '../input-error.ts';
import { assertLength, type Bytes, viewOfBytes } from './bytes.ts';
import { allocateSamples, assertSize } from './grey.ts';
import { assertPage, type MaskOptions } from './mask-options.ts';
import { type DecodedImage, RasterWriter } from './raster.ts';
import { type SampleType, scaleOf } from './tiff-page.ts';
import { sampleReader } from './tiff-samples.ts';

const TYPES: Readonly<Record<string, SampleType>> = { b: 'unsigned', u: 'unsigned', i: 'signed', f: 'float' };
const VERSION_OFFSET = 6;
const LONGEST_HEADER = 2 ** 16;
/** The EXIF orientation that swaps rows and columns. */
const TRANSPOSED = 5;

function readHeader(bytes: Bytes): { text: string; end: number } {
  const [version] = bytes.read(VERSION_OFFSET, 2);
  if (version < 1 || version > 3) throw new InputError(`version ${version} of the .npy format is not supported`);
  const size = version === 1 ? 2 : 4;
  const start = VERSION_OFFSET + 2 + size;
  const length = bytes.read(start - size, size).readUIntLE(0, size);
  return { text: bytes.read(start, Math.min(length, LONGEST_HEADER)).toString('latin1'), end: start + length };
}

function entryOf(header: string, key: string, value: RegExp): string {
  const found = new RegExp(`['"]${key}['"] *: *(${value.source})`).exec(header)?.[1];
  if (found === undefined) throw new InputError(`damaged .npy file: its header lacks ${key}`);
  return found;
}

function readType(header: string): { bits: number; type: SampleType; little: boolean } {
  const description = entryOf(header, 'descr', /\[|['"][!-~]{1,20}?['"]/);
  if (/^.[|<>]?O/.test(description)) {
    throw new InputError('a .npy file of Python objects is a pickle, which is never loaded: save an array of numbers');
  }
  const [, order, code] = /^.([|<>])(b1|[ui][1248]|f[248]).$/.exec(description) ?? [];
  if (!code) throw new InputError(`a .npy array of ${description === '[' ? 'records' : description} is not supported`);
  return { bits: 8 * Number(code[1]), type: TYPES[code[0]], little: order !== '>' };
}

export function decodeNpy(bytes: Bytes, options: MaskOptions): DecodedImage {
  const { text, end } = readHeader(bytes);
  const { bits, type, little } = readType(text);
  const shape = (entryOf(text, 'shape', /\([\d, L]*\)/).match(/\d+/g) ?? []).map(Number);
  if (shape.length !== 2) {
    throw new InputError(`a .npy array must have two dimensions, not the shape (${shape.join(', ')}): save one plane`);
  }
  assertSize(shape[1], shape[0]);
  assertPage(options, 1);
  const byColumns = entryOf(text, 'fortran_order', /True|False/) === 'True';
  const [height, width] = byColumns ? shape.toReversed() : shape;
  const rowBytes = (width * bits) / 8;
  assertLength(bytes.size, end + height * rowBytes);
  const scale = scaleOf(bits, type);
  const writer = new RasterWriter({ width, height, scale, layout: { color: 'grey', channels: 1 } }, options);
  const read = sampleReader({ bits, type }, little);
  const row = allocateSamples(scale, width);
  for (let y = 0; y < height; y++) {
    const stored = viewOfBytes(bytes.read(end + y * rowBytes, rowBytes));
    for (let x = 0; x < width; x++) row[x] = read(stored, x);
    writer.write(y, row);
  }
  return { ...writer.finish(), orientation: byColumns ? TRANSPOSED : undefined };
}
