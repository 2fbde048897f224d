// Label images as PNG, TIFF or NumPy files, a band at a time. sharp would need the whole image in memory.

import type { FileHandle } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createDeflate } from 'node:zlib';
import type { Georeference } from '../../../datasets/images/georeference.ts';
import { type Size, unsignedScale } from '../../../datasets/images/grey.ts';
import { PNG_SIGNATURE, pngChunk } from '../../../datasets/images/png-chunks.ts';
import { writeTiffRows, writeTiffTiles } from '../../../datasets/images/tiff-writer.ts';
import { InputError } from '../../../datasets/input-error.ts';
import type { LabelImage } from './label-image.ts';

type OnProgress = (fraction: number) => void;
type LabelWriter = (
  file: FileHandle,
  image: LabelImage,
  onProgress?: OnProgress,
  georeference?: Georeference,
) => Promise<void>;

const BAND_BYTES = 1 << 20;
const FAST = { level: 1, chunkSize: BAND_BYTES };
const MAX_PNG_LABEL = 0xffffff;

const rowsPerBand = (width: number): number => Math.ceil(BAND_BYTES / (4 * width));

function* bands(
  image: LabelImage,
  rowBytes: number,
  put: (row: Int32Array, to: Buffer) => void,
  onProgress?: OnProgress,
): Generator<Buffer> {
  const rows = image.rows();
  const step = rowsPerBand(image.width);
  for (let top = 0; top < image.height; top += step) {
    const band = Buffer.alloc(Math.min(step, image.height - top) * rowBytes);
    for (let start = 0; start < band.length; start += rowBytes) put(rows.next().value, band.subarray(start));
    onProgress?.(top / image.height);
    yield band;
  }
}

function putLittleEndianRow(row: Int32Array, to: Buffer): void {
  const view = new DataView(to.buffer, to.byteOffset);
  for (let x = 0; x < row.length; x++) view.setInt32(4 * x, row[x], true);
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

/** Each row of `filtered` starts with its filter's number. */
export async function writePngRows(
  file: FileHandle,
  { width, height }: Size,
  { bitDepth, colorType }: Record<'bitDepth' | 'colorType', number>,
  filtered: Iterable<Buffer>,
): Promise<void> {
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([bitDepth, colorType], 8);
  await file.appendFile(Buffer.concat([PNG_SIGNATURE, pngChunk('IHDR', header)]));
  await pipeline(filtered, createDeflate(FAST), async (compressed) => {
    for await (const data of compressed) await file.appendFile(pngChunk('IDAT', data as Buffer));
  });
  await file.appendFile(pngChunk('IEND', Buffer.alloc(0)));
}

/** The label is 65536 R + 256 G + B. */
async function writePng(file: FileHandle, image: LabelImage, onProgress?: OnProgress): Promise<void> {
  if (image.count > MAX_PNG_LABEL) {
    throw new InputError(`a PNG holds ${MAX_PNG_LABEL} labels, not ${image.count}; give --labels a .tif or .npy file`);
  }
  await writePngRows(
    file,
    image,
    { bitDepth: 8, colorType: 2 },
    bands(image, 1 + 3 * image.width, putRgbRow, onProgress),
  );
}

const writeTiff: LabelWriter = (file, image, onProgress, georeference) => {
  const shape = { width: image.width, height: image.height, scale: unsignedScale(32), georeference };
  return image.paintTile
    ? writeTiffTiles(file, shape, image.paintTile, onProgress)
    : writeTiffRows(file, shape, image.rows(), onProgress);
};

/** Format 1.0, with an int32 array of height × width that starts at byte 128. */
async function writeNpy(file: FileHandle, image: LabelImage, onProgress?: OnProgress): Promise<void> {
  const description = `{'descr': '<i4', 'fortran_order': False, 'shape': (${image.height}, ${image.width}), }`;
  const header = Buffer.from(`${`\x93NUMPY\x01\x00..${description}`.padEnd(127)}\n`, 'latin1');
  header.writeUInt16LE(header.length - 10, 8);
  await file.appendFile(header);
  for (const band of bands(image, 4 * image.width, putLittleEndianRow, onProgress)) await file.appendFile(band);
}

export const LABEL_WRITERS: Readonly<Record<string, LabelWriter>> = {
  '.png': writePng,
  '.tif': writeTiff,
  '.tiff': writeTiff,
  '.npy': writeNpy,
};
