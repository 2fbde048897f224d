// Puts a TIFF's strips, tiles and planes together into rows, holding one band of them at a time.
import { InputError } from '../input-error.ts';
import type { Bytes } from './bytes.ts';
import { allocateSamples, MAX_SIDE, type Samples } from './grey.ts';
import { LZW_TABLE_SIZE } from './lzw.ts';
import { CODECS, UNCOMPRESSED } from './tiff-codecs.ts';
import { TAG } from './tiff-directory.ts';
import { type TiffPage, unsupportedTiff } from './tiff-page.ts';
import { rowUnpacker } from './tiff-samples.ts';

/** A segment is a strip or a tile. They are stored plane by plane, and in each plane row by row. */
interface Segments {
  readonly width: number;
  readonly height: number;
  readonly across: number;
  readonly down: number;
  readonly planes: number;
  readonly rowBytes: number;
  readonly offsets: readonly number[];
  readonly lengths: readonly number[];
}

/** Beyond this, a file must be large enough to hold its samples in LZW. Sparse files and LERC can claim any size. */
const MOST_UNBACKED_BYTES = 2 ** 30;
const MOST_PADDING_BYTES = 2 ** 26;
const LOW_BIT_FIRST = 2;

const REVERSED_BITS = Uint8Array.from({ length: 256 }, (_, byte) =>
  [0, 1, 2, 3, 4, 5, 6, 7].reduce((reversed, bit) => (reversed << 1) | ((byte >> bit) & 1), 0),
);

function readSegments(page: TiffPage): Segments {
  const { directory, tiled, layout, bits } = page;
  const [width = page.width] = directory.values(TAG.tileWidth);
  const [rows = page.height] = directory.values(tiled ? TAG.tileHeight : TAG.rowsPerStrip);
  const height = tiled ? rows : Math.min(rows, page.height);
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
    throw new InputError(`damaged TIFF: it claims strips or tiles of ${width}×${height} pixels`);
  }
  const planes = page.planar ? layout.channels : 1;
  const rowBytes = Math.ceil((width * (layout.channels / planes) * bits) / 8);
  const across = Math.ceil(page.width / width);
  const down = Math.ceil(page.height / height);
  const starts = directory.values(tiled ? TAG.tileOffsets : TAG.stripOffsets);
  const declared = directory.values(tiled ? TAG.tileLengths : TAG.stripLengths);
  // Old writers leave out the lengths of uncompressed strips.
  const implied = declared.length === 0 && page.compression === UNCOMPRESSED;
  const lengths = implied ? starts.map(() => height * rowBytes) : declared;
  const count = across * down * planes;
  // A sparse file has neither an offset nor a length for what it leaves out.
  if (Math.min(starts.length, lengths.length) < count || starts.some((start, at) => start === 0 && lengths[at] > 0)) {
    throw new InputError('damaged TIFF: some of its strips or tiles are missing');
  }
  const offsets = starts.map((start) => start + page.slice * page.height * rowBytes * planes);
  return { width, height, across, down, planes, rowBytes, offsets, lengths };
}

function assertEnough(available: number, needed: number): void {
  if (!(available >= needed)) throw new InputError('damaged TIFF: a strip or tile holds too few pixels');
}

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

/** Judges the claimed sizes before any memory is spent on them. */
function assertAffordable(bytes: Bytes, page: TiffPage, segments: Segments, planes: number): void {
  const { across, down, width, height, rowBytes, offsets } = segments;
  const held = planes * across * height * rowBytes;
  if (held * down > Math.max(MOST_UNBACKED_BYTES, bytes.size * LZW_TABLE_SIZE)) {
    throw new InputError(`too large: a file of ${bytes.size} bytes claims ${megabytes(held * down)} of samples`);
  }
  if (held > MOST_PADDING_BYTES && width * height > 4 * page.width * page.height) {
    throw new InputError(`too large: tiles of ${width}×${height} pixels for an image of ${page.width}×${page.height}`);
  }
  const limit = CODECS[page.compression]?.mostBytes;
  if (held > limit && offsets.some((offset) => offset > 0)) {
    throw unsupportedTiff(
      `${megabytes(held)} in one strip or row of tiles, above ${megabytes(limit)} in this compression,`,
    );
  }
}

type RowReader = (row: number) => Uint8Array;

/** Returns a function that opens a segment of so many rows, for reading them by number, unless it is left out. */
function segmentOpener(
  bytes: Bytes,
  page: TiffPage,
  { offsets, lengths, rowBytes, width, height, planes }: Segments,
): (index: number, rows: number) => Promise<RowReader | undefined> {
  const reversed = page.directory.values(TAG.fillOrder)[0] === LOW_BIT_FIRST;
  const read = (offset: number, length: number): Uint8Array => {
    const stored = bytes.read(offset, length);
    return reversed ? stored.map((byte) => REVERSED_BITS[byte]) : stored;
  };
  const shape = { page, width, channels: page.layout.channels / planes, capacity: height * rowBytes };
  return async (index: number, rows: number) => {
    if (offsets[index] === 0) return undefined;
    const length = rows * rowBytes;
    if (page.compression === UNCOMPRESSED) {
      assertEnough(lengths[index], length);
      return (row: number) => read(offsets[index] + row * rowBytes, rowBytes);
    }
    const codec = CODECS[page.compression];
    assertEnough(lengths[index] * codec.maximumRatio, length);
    const segment = { ...shape, height: page.tiled ? height : rows, length };
    const expanded = await codec.expand(read(offsets[index], lengths[index]), segment);
    assertEnough(expanded.length, length);
    return (row: number) => expanded.subarray(row * rowBytes, (row + 1) * rowBytes);
  };
}

/** What a sparse file leaves out is nodata, as far as its samples can hold that, or else 0. */
function fillValue({ nodata = 0, scale }: TiffPage): number {
  return scale.float ? nodata : Math.max(scale.black, Math.min(scale.white, Math.round(nodata) || 0));
}

/**
 * Hands over every row from the top, with its samples pixel by pixel, in one reused array. Of a planar file it reads
 * only the planes of the `wanted` channels.
 */
export async function readTiffRows(
  bytes: Bytes,
  page: TiffPage,
  take: (y: number, samples: Samples) => void,
  wanted?: readonly number[],
): Promise<void> {
  const { channels } = page.layout;
  const segments = readSegments(page);
  const { width, height, across, down } = segments;
  const planes = [...Array(segments.planes).keys()].filter(
    (plane) => !page.planar || (wanted?.includes(plane) ?? true),
  );
  assertAffordable(bytes, page, segments, planes.length);
  const open = segmentOpener(bytes, page, segments);
  const samples = allocateSamples(page.scale, page.width * channels);
  const unpack = rowUnpacker(page, samples);
  for (let band = 0; band < down; band++) {
    const rows = Math.min(height, page.height - band * height);
    const parts: { readRow: RowReader; start: number; count: number }[] = [];
    for (const plane of planes) {
      for (let column = 0; column < across; column++) {
        const readRow = await open((plane * down + band) * across + column, rows);
        const count = Math.min(width, page.width - column * width) * (channels / segments.planes);
        if (readRow) parts.push({ readRow, start: column * width * channels + plane, count });
      }
    }
    if (parts.length < planes.length * across) samples.fill(fillValue(page));
    for (let row = 0; row < rows; row++) {
      for (const { readRow, start, count } of parts) unpack(readRow(row), start, count);
      take(band * height + row, samples);
    }
  }
}
