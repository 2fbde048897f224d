// Writes one band of samples as a Deflate TIFF, without ever holding it whole. A block of one value is compressed only
// once, and the others on Node's worker threads while the next are painted.
import type { FileHandle } from 'node:fs/promises';
import { endianness } from 'node:os';
import { promisify } from 'node:util';
import { constants, deflate } from 'node:zlib';
import type { Georeference } from './georeference.ts';
import { allocateSamples, bytesOfSamples, isUniform, type Samples, type Scale } from './grey.ts';
import { TAG } from './tiff-directory.ts';
import { encodeDirectory, encodeHeader, type Field, HEADER_BYTES } from './tiff-fields.ts';

export interface TiffShape {
  readonly width: number;
  readonly height: number;
  /** Chooses the samples' type, as `allocateSamples` does. */
  readonly scale: Scale;
  readonly georeference?: Georeference;
  /** By default, only a file of 4 GB and more is a BigTIFF. */
  readonly bigTiff?: boolean;
}

/**
 * Returns the value of a tile that has only one. Otherwise it paints `tile`, which is zeroed and has rows of TIFF_TILE
 * samples even at the image's edge.
 */
export type TilePainter = (left: number, top: number, tile: Samples) => number | undefined;

export const TIFF_TILE = 256;

/** Not every program reads tiles, so images of up to this many pixels are written in strips. */
const MOST_PIXELS_IN_STRIPS = 2 ** 26;
const STRIP_BYTES = 2 ** 18;
const WRITE_BYTES = 2 ** 20;
/** How many blocks may wait for their compression. */
const MOST_WAITING = 8;
const MOST_PLAIN_BLOCKS = 4096;
const [DEFLATE, MIN_IS_BLACK] = [8, 1];
const [UNSIGNED, SIGNED, FLOAT] = [1, 2, 3];

const deflateAsync = promisify(deflate);

/** The samples of a strip or tile, or their one value. */
type Block = Samples | number;

interface Blocks {
  readonly tiled: boolean;
  readonly width: number;
  readonly height: number;
  /** In reading order. Each may be overwritten by the next. */
  readonly all: Iterable<Block>;
}

/** Compresses blocks, and appends them to a file in their order. */
class BlockFile {
  readonly offsets: number[] = [];
  readonly lengths: number[] = [];
  end: number = HEADER_BYTES;
  readonly #file: FileHandle;
  readonly #whole: Samples;
  readonly #plain = new Map<number, Promise<Buffer>>();
  readonly #waiting: Promise<Buffer>[] = [];
  /** Copies of samples that the compressor has finished with. */
  readonly #spare: Buffer[] = [];
  #unwritten: Buffer[] = [Buffer.alloc(HEADER_BYTES)];
  #written = 0;

  /** `whole` has the type and length of a full block. */
  constructor(file: FileHandle, whole: Samples) {
    this.#file = file;
    this.#whole = whole;
  }

  async add(block: Block): Promise<void> {
    if (typeof block === 'number') this.#waiting.push(this.#compressPlain(block));
    else if (block.length === this.#whole.length && isUniform(block)) this.#waiting.push(this.#compressPlain(block[0]));
    else this.#waiting.push(this.#compress(block));
    while (this.#spare.length === 0 && this.#waiting.length > MOST_WAITING) await this.#takeOldest();
    if (this.#waiting.length > MOST_WAITING ** 2) await this.#takeOldest();
  }

  /** Ends on an even byte, where a directory may start. */
  async finish(): Promise<void> {
    while (this.#waiting.length > 0) await this.#takeOldest();
    this.#unwritten.push(Buffer.alloc(this.end % 2));
    this.end += this.end % 2;
    await this.#write();
  }

  #compressPlain(value: number): Promise<Buffer> {
    if (this.#plain.size > MOST_PLAIN_BLOCKS) this.#plain.clear();
    const packed = this.#plain.get(value) ?? this.#compress(this.#whole.fill(value), constants.Z_BEST_COMPRESSION);
    this.#plain.set(value, packed);
    return packed;
  }

  async #compress(samples: Samples, level: number = constants.Z_BEST_SPEED): Promise<Buffer> {
    const room = this.#spare.pop() ?? Buffer.alloc(this.#whole.byteLength);
    const copy = room.subarray(0, samples.byteLength);
    copy.set(bytesOfSamples(samples));
    const size = samples.BYTES_PER_ELEMENT;
    if (endianness() === 'BE' && size > 1) copy[size === 2 ? 'swap16' : size === 4 ? 'swap32' : 'swap64']();
    // Looking only for runs is quicker and packs masks better, but finds none among wider samples.
    const packed = await deflateAsync(copy, {
      level,
      strategy: size === 1 ? constants.Z_RLE : constants.Z_DEFAULT_STRATEGY,
    });
    this.#spare.push(room);
    return packed;
  }

  async #takeOldest(): Promise<void> {
    const packed = await (this.#waiting.shift() as Promise<Buffer>);
    this.offsets.push(this.end);
    this.lengths.push(packed.length);
    this.#unwritten.push(packed);
    this.end += packed.length;
    if (this.end - this.#written >= WRITE_BYTES || this.#unwritten.length >= 1024) await this.#write();
  }

  async #write(): Promise<void> {
    await this.#file.appendFile(Buffer.concat(this.#unwritten));
    this.#unwritten = [];
    this.#written = this.end;
  }
}

function fieldsOf(shape: TiffShape, blocks: Blocks, { offsets, lengths }: BlockFile, big: boolean): Field[] {
  const { width, height, scale, georeference } = shape;
  const short = (tag: number, value: number): Field => ({ tag, type: 'short', values: [value] });
  const long = (tag: number, value: number): Field => ({ tag, type: 'long', values: [value] });
  return [
    long(TAG.width, width),
    long(TAG.height, height),
    short(TAG.bitsPerSample, 8 * allocateSamples(scale, 0).BYTES_PER_ELEMENT),
    short(TAG.compression, DEFLATE),
    short(TAG.photometric, MIN_IS_BLACK),
    short(TAG.samplesPerPixel, 1),
    short(TAG.sampleFormat, scale.float || scale.white >= 2 ** 32 ? FLOAT : scale.black < 0 ? SIGNED : UNSIGNED),
    ...(blocks.tiled ? [long(TAG.tileWidth, blocks.width)] : []),
    long(blocks.tiled ? TAG.tileHeight : TAG.rowsPerStrip, blocks.height),
    { tag: blocks.tiled ? TAG.tileOffsets : TAG.stripOffsets, type: big ? 'long8' : 'long', values: offsets },
    { tag: blocks.tiled ? TAG.tileLengths : TAG.stripLengths, type: 'long', values: lengths },
    ...(georeference?.fields ?? []),
  ];
}

/** The header is written last, so that no program takes an unfinished file for a TIFF. */
async function writeBlocks(
  file: FileHandle,
  shape: TiffShape,
  blocks: Blocks,
  onProgress?: (fraction: number) => void,
): Promise<void> {
  const body = new BlockFile(file, allocateSamples(shape.scale, blocks.width * blocks.height));
  const across = Math.ceil(shape.width / blocks.width);
  const count = across * Math.ceil(shape.height / blocks.height);
  let done = 0;
  for (const block of blocks.all) {
    await body.add(block);
    if (++done % across === 0) onProgress?.(done / count);
  }
  if (done !== count) throw new RangeError(`the image has ${count} strips or tiles, not ${done}`);
  await body.finish();
  const directory = (big: boolean): Buffer => encodeDirectory(fieldsOf(shape, blocks, body, big), body.end, big);
  const big = shape.bigTiff ?? body.end + directory(true).length >= 2 ** 32;
  await file.appendFile(directory(big));
  await file.write(encodeHeader(body.end, big), 0, HEADER_BYTES, 0);
}

function* stripsOf(rows: Iterable<Samples>, strip: Samples, { width, height }: TiffShape): Generator<Samples> {
  let y = 0;
  for (const row of rows) {
    const start = (y++ * width) % strip.length;
    strip.set(row, start);
    if (start + width === strip.length || y === height) yield strip.subarray(0, start + width);
  }
}

/** Writes an image that is given row by row from the top, into a new, empty file. O(pixels). */
export function writeTiffRows(
  file: FileHandle,
  shape: TiffShape,
  rows: Iterable<Samples>,
  onProgress?: (fraction: number) => void,
): Promise<void> {
  const { width, scale } = shape;
  const height = Math.min(shape.height, Math.ceil(STRIP_BYTES / allocateSamples(scale, width).byteLength));
  const all = stripsOf(rows, allocateSamples(scale, width * height), shape);
  return writeBlocks(file, shape, { tiled: false, width, height, all }, onProgress);
}

function* tilesOf({ width, height, scale }: TiffShape, paint: TilePainter): Generator<Block> {
  const tile = allocateSamples(scale, TIFF_TILE ** 2);
  for (let top = 0; top < height; top += TIFF_TILE) {
    for (let left = 0; left < width; left += TIFF_TILE) {
      const value = paint(left, top, tile);
      yield value ?? tile;
      if (value === undefined) tile.fill(0);
    }
  }
}

function* rowsOfTiles(tiles: Iterable<Block>, { width, height, scale }: TiffShape): Generator<Samples> {
  const band = allocateSamples(scale, width * Math.min(TIFF_TILE, height));
  let [left, top] = [0, 0];
  for (const tile of tiles) {
    const [columns, rows] = [Math.min(TIFF_TILE, width - left), Math.min(TIFF_TILE, height - top)];
    for (let y = 0, start = left; y < rows; y++, start += width) {
      if (typeof tile === 'number') band.fill(tile, start, start + columns);
      else band.set(tile.subarray(y * TIFF_TILE, y * TIFF_TILE + columns), start);
    }
    left += columns;
    if (left < width) continue;
    for (let y = 0; y < rows; y++) yield band.subarray(y * width, (y + 1) * width);
    [left, top] = [0, top + rows];
  }
}

/**
 * Writes an image that is painted tile by tile in reading order, into a new, empty file. In a large image, a tile of
 * one value takes O(1).
 */
export function writeTiffTiles(
  file: FileHandle,
  shape: TiffShape,
  paint: TilePainter,
  onProgress?: (fraction: number) => void,
): Promise<void> {
  const all = tilesOf(shape, paint);
  return shape.width * shape.height <= MOST_PIXELS_IN_STRIPS
    ? writeTiffRows(file, shape, rowsOfTiles(all, shape), onProgress)
    : writeBlocks(file, shape, { tiled: true, width: TIFF_TILE, height: TIFF_TILE, all }, onProgress);
}
