// Where a TIFF's strips and tiles lie, and their expanded bytes. A large one is expanded a piece at a time.
import { InputError } from '../input-error.ts';
import type { Bytes } from './bytes.ts';
import { MAX_STREAMED_SIDE } from './grey.ts';
import { LZW_TABLE_SIZE } from './lzw.ts';
import { PIECE_PIXELS } from './picture.ts';
import { CODECS, UNCOMPRESSED } from './tiff-codecs.ts';
import { TAG } from './tiff-directory.ts';
import { type Segment, type TiffPage, unsupportedTiff } from './tiff-page.ts';

/** A segment is a strip or a tile. They are stored plane by plane, and in each plane row by row. */
export interface Segments {
  readonly width: number;
  readonly height: number;
  readonly across: number;
  readonly down: number;
  readonly planes: number;
  readonly rowBytes: number;
  /** How many of a segment's rows are taken at a time. */
  readonly step: number;
  readonly offsets: readonly number[];
  readonly lengths: readonly number[];
}

export interface SegmentReader {
  /** Equal for segments of equal content. Only small, well compressed ones have it. */
  readonly fingerprint?: string;
  /** The next bytes, which the caller may keep. */
  take(length: number): Promise<Uint8Array>;
  close?(): Promise<unknown>;
}

/** Beyond this, a file must be large enough to hold its samples in LZW. Sparse files and LERC can claim any size. */
const MOST_UNBACKED_BYTES = 2 ** 30;
const MOST_PADDING_BYTES = 2 ** 26;
const MOST_ROW_BYTES = 2 ** 26;
const MOST_BAND_PIXELS = 2 ** 29;
/** What a library may have expanded at a time. It holds several copies. */
const MOST_EXPANDED_BYTES = 2 ** 28;
const MOST_STREAMS = 128;
/** Segments of more bytes or pixels are taken in steps. */
const LARGEST_WHOLE = 2 ** 22;
const CHUNK_BYTES = 2 ** 20;
/** A segment that shrinks less than this is unlikely to come again. */
const REPEATING_RATIO = 16;
const LOW_BIT_FIRST = 2;

const REVERSED_BITS = Uint8Array.from({ length: 256 }, (_, byte) =>
  [0, 1, 2, 3, 4, 5, 6, 7].reduce((reversed, bit) => (reversed << 1) | ((byte >> bit) & 1), 0),
);

export function readSegments(page: TiffPage): Segments {
  const { directory, tiled, layout, bits, slice, depth } = page;
  const [width = page.width] = directory.values(TAG.tileWidth);
  const [rows = page.height] = directory.values(tiled ? TAG.tileHeight : TAG.rowsPerStrip);
  const height = tiled ? rows : Math.min(rows, page.height);
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_STREAMED_SIDE) {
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
  const count = across * down * planes * depth;
  // A sparse file has neither an offset nor a length for what it leaves out.
  if (Math.min(starts.length, lengths.length) < count || starts.some((start, at) => start === 0 && lengths[at] > 0)) {
    throw new InputError('damaged TIFF: some of its strips or tiles are missing');
  }
  const rowCost = Math.max(rowBytes, width);
  const step = height * rowCost > LARGEST_WHOLE ? Math.ceil(PIECE_PIXELS / rowCost) : height;
  const shape = { width, height, across, down, planes, rowBytes, step };
  if (depth === 1) {
    return {
      ...shape,
      offsets: starts.map((start) => start && start + slice * page.height * rowBytes * planes),
      lengths,
    };
  }
  // A volume lists the segments of all its slices.
  const inSlice = (_: number, index: number): boolean => Math.floor(index / (across * down)) % depth === slice;
  return { ...shape, offsets: starts.filter(inSlice), lengths: lengths.filter(inSlice) };
}

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

/** For an image that is to be held whole. */
export function assertBacked(bytes: Bytes, { across, down, height, rowBytes }: Segments, planes: number): void {
  const claimed = planes * across * down * height * rowBytes;
  if (claimed > Math.max(MOST_UNBACKED_BYTES, bytes.size * LZW_TABLE_SIZE)) {
    throw new InputError(`too large: a file of ${bytes.size} bytes claims ${megabytes(claimed)} of samples`);
  }
}

/** Judges the claimed sizes before any memory is spent on them. */
export function assertAffordable(page: TiffPage, segments: Segments, planes: number): void {
  const { across, width, height, rowBytes, step, offsets } = segments;
  const held = planes * across * height * Math.max(rowBytes, width);
  const padded = held > MOST_PADDING_BYTES && width * height > 4 * page.width * page.height;
  if (padded || step * page.width > MOST_BAND_PIXELS) {
    throw new InputError(`too large: tiles of ${width}×${height} pixels for an image of ${page.width}×${page.height}`);
  }
  if (rowBytes * segments.planes > MOST_ROW_BYTES)
    throw unsupportedTiff(`${megabytes(rowBytes * segments.planes)} in a row`);
  const codec = CODECS[page.compression];
  if (!codec || step === height || (codec.stream && planes * across <= MOST_STREAMS)) return;
  if (held > MOST_EXPANDED_BYTES && offsets.some((offset) => offset > 0)) {
    const { message } = unsupportedTiff(
      `${megabytes(held)} in one strip or row of tiles, above ${megabytes(MOST_EXPANDED_BYTES)} in this compression,`,
    );
    throw new InputError(`${message}: convert it to small tiles, as gdal_translate -co TILED=YES does`);
  }
}

function assertEnough(available: number, needed: number): void {
  if (!(available >= needed)) throw new InputError('damaged TIFF: a strip or tile holds too few pixels');
}

function wholeReader(expand: () => Uint8Array | Promise<Uint8Array>, { length }: Segment): SegmentReader['take'] {
  let expanded: Uint8Array | undefined;
  let used = 0;
  return async (count: number): Promise<Uint8Array> => {
    expanded ??= await expand();
    assertEnough(expanded.length, length);
    used += count;
    return expanded.subarray(used - count, used);
  };
}

function streamReader(stream: AsyncGenerator<Uint8Array> | Generator<Uint8Array>, segment: Segment): SegmentReader {
  let piece: Uint8Array = new Uint8Array(0);
  let [produced, taken] = [0, 0];
  const advance = async (): Promise<boolean> => {
    const { done, value } = await stream.next();
    piece = done ? piece.subarray(0, 0) : value;
    produced += piece.length;
    return !done;
  };
  return {
    async take(count: number): Promise<Uint8Array> {
      const bytes = new Uint8Array(count);
      for (let filled = 0; filled < count; ) {
        if (piece.length === 0 && !(await advance())) assertEnough(filled, count);
        const part = piece.subarray(0, count - filled);
        bytes.set(part, filled);
        filled += part.length;
        piece = piece.subarray(part.length);
      }
      taken += count;
      // A checksum comes only at the stream's end.
      while (taken === segment.length && produced <= segment.capacity && (await advance()));
      return bytes;
    },
    close: async () => stream.return(undefined),
  };
}

/** Returns a function that opens a segment of which so many rows lie in the image, unless the file leaves it out. */
export function segmentOpener(
  bytes: Bytes,
  page: TiffPage,
  { offsets, lengths, rowBytes, width, height, planes, step }: Segments,
): (index: number, rows: number) => SegmentReader | undefined {
  const reversed = page.directory.values(TAG.fillOrder)[0] === LOW_BIT_FIRST;
  const read = (offset: number, length: number): Buffer => {
    const stored = bytes.read(offset, length);
    return reversed ? Buffer.from(stored.map((byte) => REVERSED_BITS[byte])) : stored;
  };
  function* chunksOf(index: number): Generator<Uint8Array> {
    const end = offsets[index] + lengths[index];
    for (let at = offsets[index]; at < end; at += CHUNK_BYTES) yield read(at, Math.min(CHUNK_BYTES, end - at));
  }
  const [channels, capacity] = [page.layout.channels / planes, height * rowBytes];
  return (index: number, rows: number): SegmentReader | undefined => {
    if (offsets[index] === 0) return undefined;
    const length = rows * rowBytes;
    const codec = CODECS[page.compression];
    assertEnough(lengths[index] * (codec?.maximumRatio ?? 1), length);
    if (!codec) {
      let end = offsets[index];
      const take = async (count: number): Promise<Uint8Array> => {
        end += count;
        return read(end - count, count);
      };
      return { take };
    }
    const segment = { page, width, height: page.tiled ? height : rows, channels, length, capacity };
    if (step < height && codec.stream) return streamReader(codec.stream(chunksOf(index), CHUNK_BYTES), segment);
    const packed = read(offsets[index], lengths[index]);
    const mayRepeat = step === height && packed.length * REPEATING_RATIO <= capacity;
    return {
      fingerprint: mayRepeat ? `${packed.length}:${packed.toString('latin1')}` : undefined,
      take: wholeReader(() => codec.expand(packed, segment), segment),
    };
  };
}
