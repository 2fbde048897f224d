// A directory of a TIFF, a BigTIFF or an EXIF block.
import { InputError } from '../input-error.ts';
import type { Bytes } from './bytes.ts';

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  description: 270,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripLengths: 279,
  planarConfiguration: 284,
  predictor: 317,
  colorMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileLengths: 325,
  inkSet: 332,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  depth: 32997,
  tileDepth: 32998,
  metaMorphPlanes: 33629,
  nodata: 42113,
  lercParameters: 50674,
} as const;

export interface Directory {
  readonly littleEndian: boolean;
  readonly tagCount: number;
  /** Where the next directory starts, or 0. */
  readonly next: number;
  /** A tag's whole numbers; none if it is absent. */
  values(tag: number): number[];
  /** A tag's numbers, which should be doubles; none if it is absent. */
  doubles(tag: number): number[];
  /** How many values a tag has, of whatever type. */
  count(tag: number): number;
  /** The opening bytes of a tag of text or of raw data. */
  data(tag: number): Buffer | undefined;
  /** A copy of the file whose only directory holds no other tags than these. */
  fileWithOnly(tags: readonly number[]): Buffer;
}

/** The bytes of each whole-number field type. */
const TYPE_SIZES: Readonly<Record<number, number>> = { 1: 1, 3: 2, 4: 4, 6: 1, 8: 2, 9: 4, 16: 8, 17: 8 };
const BYTE_TYPES = [1, 2, 7];
const LONGEST_DATA = 2 ** 16;
const MOST_ENTRIES = 4096;
const MOST_VALUES = 2 ** 22;
const BIG_TIFF = 43;
const DOUBLE = 12;

const wrongTag = (tag: number): InputError => new InputError(`damaged TIFF: tag ${tag} has a wrong type or length`);

function encodeInteger(value: number, size: number, littleEndian: boolean): Uint8Array {
  const lowFirst = Uint8Array.from({ length: size }, (_, byte) => Math.floor(value / 256 ** byte) % 256);
  return littleEndian ? lowFirst : lowFirst.reverse();
}

/** The directory at `offset`, or else the first. */
export function readDirectory(bytes: Bytes, offset?: number): Directory {
  const littleEndian = bytes.read(0, 2).toString('latin1') === 'II';
  const decode = (stored: Buffer, at: number, size: number): number => {
    if (size === 8) return Number(littleEndian ? stored.readBigUInt64LE(at) : stored.readBigUInt64BE(at));
    return littleEndian ? stored.readUIntLE(at, size) : stored.readUIntBE(at, size);
  };
  const integerAt = (at: number, size: number): number => decode(bytes.read(at, size), 0, size);
  const [word, countSize] = integerAt(2, 2) === BIG_TIFF ? [8, 8] : [4, 2];
  const start = offset ?? integerAt(word, word);
  const count = integerAt(start, countSize);
  if (count > MOST_ENTRIES) throw new InputError(`damaged TIFF: its directory claims ${count} entries`);
  const entryOffset = (index: number): number => start + countSize + index * (4 + 2 * word);
  const entries = new Map<number, number>();
  const table = bytes.read(start, entryOffset(count) - start);
  for (let index = count - 1; index >= 0; index--) {
    entries.set(decode(table, entryOffset(index) - start, 2), entryOffset(index));
  }
  const contentOffset = (entry: number, length: number): number =>
    length > word ? integerAt(entry + 4 + word, word) : entry + 4 + word;
  return {
    littleEndian,
    tagCount: count,
    next: entryOffset(count) + word <= bytes.size ? integerAt(entryOffset(count), word) : 0,
    values(tag: number): number[] {
      const entry = entries.get(tag);
      if (entry === undefined) return [];
      const size = TYPE_SIZES[integerAt(entry + 2, 2)];
      const length = integerAt(entry + 4, word);
      if (!size || length > MOST_VALUES) throw wrongTag(tag);
      const stored = bytes.read(contentOffset(entry, size * length), size * length);
      return Array.from({ length }, (_, index) => decode(stored, index * size, size));
    },
    doubles(tag: number): number[] {
      const entry = entries.get(tag);
      if (entry === undefined) return [];
      const length = integerAt(entry + 4, word);
      if (integerAt(entry + 2, 2) !== DOUBLE || length > MOST_VALUES) throw wrongTag(tag);
      const stored = bytes.read(contentOffset(entry, 8 * length), 8 * length);
      return Array.from({ length }, (_, at) => stored[littleEndian ? 'readDoubleLE' : 'readDoubleBE'](8 * at));
    },
    count(tag: number): number {
      const entry = entries.get(tag);
      return entry === undefined ? 0 : integerAt(entry + 4, word);
    },
    data(tag: number): Buffer | undefined {
      const entry = entries.get(tag);
      if (entry === undefined || !BYTE_TYPES.includes(integerAt(entry + 2, 2))) return undefined;
      const length = integerAt(entry + 4, word);
      return bytes.read(contentOffset(entry, length), Math.min(length, LONGEST_DATA));
    },
    fileWithOnly(tags: readonly number[]): Buffer {
      const kept = [...entries].filter(([tag]) => tags.includes(tag)).sort(([a], [b]) => a - b);
      const directory = [
        encodeInteger(kept.length, countSize, littleEndian),
        ...kept.map(([, at]) => bytes.read(at, 4 + 2 * word)),
      ];
      const file = Buffer.concat([bytes.read(0, bytes.size), ...directory, Buffer.alloc(word)]);
      file.set(encodeInteger(bytes.size, word, littleEndian), word);
      return file;
    },
  };
}
