// Label images as PNG, TIFF or NumPy files, a band at a time. sharp would need the whole image in memory.

import type { FileHandle } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createDeflate, deflateSync } from 'node:zlib';
import { PNG_SIGNATURE, pngChunk } from '../../../datasets/images/png-chunks.ts';
import { InputError } from '../../../datasets/input-error.ts';
import type { LabelImage } from './label-image.ts';

type LabelWriter = (file: FileHandle, image: LabelImage) => Promise<void>;

const BAND_BYTES = 1 << 20;
const FAST = { level: 1, chunkSize: BAND_BYTES };
const MAX_PNG_LABEL = 0xffffff;

const rowsPerBand = (width: number): number => Math.ceil(BAND_BYTES / (4 * width));

function* bands(image: LabelImage, rowBytes: number, put: (row: Int32Array, to: Buffer) => void): Generator<Buffer> {
  const rows = image.rows();
  const step = rowsPerBand(image.width);
  for (let top = 0; top < image.height; top += step) {
    const band = Buffer.alloc(Math.min(step, image.height - top) * rowBytes);
    for (let start = 0; start < band.length; start += rowBytes) put(rows.next().value, band.subarray(start));
    yield band;
  }
}

function littleEndianBands(image: LabelImage): Generator<Buffer> {
  return bands(image, 4 * image.width, (row, to) => {
    const view = new DataView(to.buffer, to.byteOffset);
    for (let x = 0; x < row.length; x++) view.setInt32(4 * x, row[x], true);
  });
}

/** PNG's filter 1 stores each byte less that of the pixel to its left, which turns runs into zeros. */
function putRgbRow(row: Int32Array, to: Buffer): void {
  to[0] = 1;
  for (let x = 0, at = 1, left = 0; x < row.length; left = row[x++]) {
    to[at++] = (row[x] >> 16) - (left >> 16);
    to[at++] = (row[x] >> 8) - (left >> 8);
    to[at++] = row[x] - left;
  }
}

/** The label is 65536 R + 256 G + B. */
async function writePng(file: FileHandle, image: LabelImage): Promise<void> {
  if (image.count > MAX_PNG_LABEL) {
    throw new InputError(`a PNG holds ${MAX_PNG_LABEL} labels, not ${image.count}; give --labels a .tif or .npy file`);
  }
  const [bitDepth, truecolour] = [8, 2];
  const header = Buffer.alloc(13);
  header.writeUInt32BE(image.width, 0);
  header.writeUInt32BE(image.height, 4);
  header.set([bitDepth, truecolour], 8);
  await file.appendFile(Buffer.concat([PNG_SIGNATURE, pngChunk('IHDR', header)]));
  await pipeline(bands(image, 1 + 3 * image.width, putRgbRow), createDeflate(FAST), async (compressed) => {
    for await (const data of compressed) await file.appendFile(pngChunk('IDAT', data as Buffer));
  });
  await file.appendFile(pngChunk('IEND', Buffer.alloc(0)));
}

/** A TIFF directory for the given file offset, followed by the lists that do not fit in their entries. */
function tiffDirectory(offset: number, fields: readonly [tag: number, bytes: 2 | 4, values: number[]][]): Buffer {
  const entries = Buffer.alloc(2 + 12 * fields.length + 4);
  const lists: Buffer[] = [];
  let end = offset + entries.length;
  entries.writeUInt16LE(fields.length);
  fields.forEach(([tag, bytes, values], index) => {
    const at = 2 + 12 * index;
    const list = Buffer.alloc(bytes * values.length);
    for (const [place, value] of values.entries()) list.writeUIntLE(value, place * bytes, bytes);
    entries.writeUInt16LE(tag, at);
    entries.writeUInt16LE(bytes === 2 ? 3 : 4, at + 2);
    entries.writeUInt32LE(values.length, at + 4);
    if (list.length <= 4) entries.set(list, at + 8);
    else {
      entries.writeUInt32LE(end, at + 8);
      lists.push(list);
      end += list.length;
    }
  });
  return Buffer.concat([entries, ...lists]);
}

/** One channel of unsigned 32-bit integers, in deflated strips. */
async function writeTiff(file: FileHandle, image: LabelImage): Promise<void> {
  const header = Buffer.from('II*\0....');
  const offsets: number[] = [];
  const lengths: number[] = [];
  let end = header.length;
  await file.appendFile(header);
  for (const band of littleEndianBands(image)) {
    const strip = deflateSync(band, FAST);
    // The directory must start on an even byte.
    const padded = Buffer.concat([strip, Buffer.alloc(strip.length % 2)]);
    await file.appendFile(padded);
    offsets.push(end);
    lengths.push(strip.length);
    end += padded.length;
  }
  const directory = tiffDirectory(end, [
    [256, 4, [image.width]],
    [257, 4, [image.height]],
    [258, 2, [32]], // bits per sample
    [259, 2, [8]], // deflate
    [262, 2, [1]], // zero is black
    [273, 4, offsets],
    [277, 2, [1]], // samples per pixel
    [278, 4, [rowsPerBand(image.width)]],
    [279, 4, lengths],
    [339, 2, [1]], // unsigned integers
  ]);
  await file.appendFile(directory);
  header.writeUInt32LE(end, 4);
  await file.write(header, 0, header.length, 0);
}

/** Format 1.0, with an int32 array of height × width that starts at byte 128. */
async function writeNpy(file: FileHandle, image: LabelImage): Promise<void> {
  const description = `{'descr': '<i4', 'fortran_order': False, 'shape': (${image.height}, ${image.width}), }`;
  const header = Buffer.from(`${`\x93NUMPY\x01\x00..${description}`.padEnd(127)}\n`, 'latin1');
  header.writeUInt16LE(header.length - 10, 8);
  await file.appendFile(header);
  for (const band of littleEndianBands(image)) await file.appendFile(band);
}

export const LABEL_WRITERS: Readonly<Record<string, LabelWriter>> = {
  '.png': writePng,
  '.tif': writeTiff,
  '.tiff': writeTiff,
  '.npy': writeNpy,
};
