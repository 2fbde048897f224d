// From the bytes of a strip or tile to numbers, with the predictors of TIFF 6.0 and Technical Note 3.
import { endianness } from 'node:os';
import { InputError } from '../input-error.ts';
import { unpackBits, viewOfBytes } from './bytes.ts';
import { allocateSamples, bytesOfSamples, type Samples, type Size } from './grey.ts';
import { CODECS } from './tiff-codecs.ts';
import { TAG } from './tiff-directory.ts';
import type { TiffPage } from './tiff-page.ts';

type SampleReader = (row: DataView, index: number) => number;

const [NO_PREDICTOR, HORIZONTAL, FLOATING_POINT] = [1, 2, 3];

function halfToNumber(half: number): number {
  const exponent = (half >> 10) & 31;
  const fraction = half & 1023;
  const sign = half >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

function exactNumber(sample: bigint): number {
  if (!Number.isSafeInteger(Number(sample))) throw new InputError('64-bit samples beyond 2^53 are not supported');
  return Number(sample);
}

/** Depths that are no whole number of bytes have their high bits first in either byte order. */
function packedReader(bits: number): SampleReader {
  return (row: DataView, index: number): number => {
    const end = (index + 1) * bits;
    let window = 0;
    for (let at = (index * bits) >> 3; at * 8 < end; at++) window = window * 256 + row.getUint8(at);
    return Math.floor(window / (1 << (-end & 7))) % 2 ** bits;
  };
}

function unsignedReader(bits: number, little: boolean): SampleReader {
  if (bits === 8) return (row, index) => row.getUint8(index);
  if (bits === 16) return (row, index) => row.getUint16(2 * index, little);
  if (bits === 24 && little)
    return (row, index) => row.getUint16(3 * index, true) + 65536 * row.getUint8(3 * index + 2);
  if (bits === 32) return (row, index) => row.getUint32(4 * index, little);
  if (bits === 64) return (row, index) => exactNumber(row.getBigUint64(8 * index, little));
  return packedReader(bits);
}

export function sampleReader({ bits, type }: Pick<TiffPage, 'bits' | 'type'>, little: boolean): SampleReader {
  const unsigned = unsignedReader(bits, little);
  if (type === 'unsigned') return unsigned;
  if (type === 'float') {
    if (bits === 16) return (row, index) => halfToNumber(unsigned(row, index));
    if (bits === 32) return (row, index) => row.getFloat32(4 * index, little);
    return (row, index) => row.getFloat64(8 * index, little);
  }
  if (bits === 64) return (row, index) => exactNumber(row.getBigInt64(8 * index, little));
  return (row, index) => (unsigned(row, index) << (32 - bits)) >> (32 - bits);
}

/** Adds to each word of `size` bytes the one that lies `stride` words before it, in place. */
function accumulate(row: Uint8Array, size: number, stride: number, little: boolean): Uint8Array {
  const distance = size * stride;
  if (size === 1) {
    for (let at = distance; at < row.length; at++) row[at] += row[at - distance];
    return row;
  }
  for (let word = distance; word < row.length; word += size) {
    for (let byte = 0, carry = 0; byte < size; byte++) {
      const at = word + (little ? byte : size - 1 - byte);
      carry = row[at] + row[at - distance] + (carry >> 8);
      row[at] = carry;
    }
  }
  return row;
}

/** The floating-point predictor stores every sample's highest byte, then every next one, and so on. */
function interleave(row: Uint8Array, size: number): Uint8Array {
  const count = row.length / size;
  return row.map((_, at) => row[(at % size) * count + Math.floor(at / size)]);
}

function predictorOf({ directory, compression, bits, type }: TiffPage): number {
  const [predictor = NO_PREDICTOR] = CODECS[compression]?.takesPredictor ? directory.values(TAG.predictor) : [];
  const fits = predictor === HORIZONTAL ? bits % 8 === 0 : predictor === FLOATING_POINT && type === 'float';
  if (predictor === NO_PREDICTOR || fits) return predictor;
  throw new InputError(`damaged TIFF: predictor ${predictor} does not fit ${bits}-bit ${type} samples`);
}

/** Uses up some rows of one plane, and returns their samples pixel by pixel: in `target`, if there is one yet. */
type BlockUnpacker = (stored: Uint8Array, size: Size, plane: number, target?: Samples) => Samples;

export function blockUnpacker(page: TiffPage, rowBytes: number): BlockUnpacker {
  const { bits, scale, planar } = page;
  const { channels } = page.layout;
  const predictor = predictorOf(page);
  const little = page.directory.littleEndian && predictor !== FLOATING_POINT;
  const read = sampleReader(page, little);
  const size = bits / 8;
  const [stride, step] = planar ? [1, channels] : [channels, 1];
  const sameWidth = allocateSamples(scale, 0).BYTES_PER_ELEMENT === size && (bits < 64 || page.type === 'float');
  const storedAsHeld = !planar && sameWidth && (size === 1 || little === (endianness() === 'LE'));
  const restore = (row: Uint8Array): void => {
    if (predictor === HORIZONTAL) accumulate(row, size, stride, little);
    else row.set(interleave(accumulate(row, 1, stride, little), size));
  };
  return (buffer: Uint8Array, { width, height }: Size, plane: number, target?: Samples): Samples => {
    // One type of array keeps the loops over it fast, and a Buffer is another.
    const stored = bytesOfSamples(buffer);
    const rowAt = (y: number): Uint8Array => stored.subarray(y * rowBytes, (y + 1) * rowBytes);
    const count = width * stride;
    for (let y = 0; predictor !== NO_PREDICTOR && y < height; y++) restore(rowAt(y));
    if (storedAsHeld && bits === 8 && page.type === 'unsigned' && count === rowBytes) return stored;
    const samples = target ?? allocateSamples(scale, width * height * channels);
    const held = bytesOfSamples(samples);
    for (let y = 0, start = plane; y < height; y++, start += width * channels) {
      if (storedAsHeld) held.set(rowAt(y).subarray(0, count * size), start * size);
      else if (!planar && 8 % bits === 0 && samples instanceof Uint8Array) {
        unpackBits(rowAt(y), bits, samples.subarray(start, start + count));
      } else {
        const view = viewOfBytes(rowAt(y));
        for (let index = 0; index < count; index++) samples[start + index * step] = read(view, index);
      }
    }
    return samples;
  };
}
