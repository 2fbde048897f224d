// The lossless compressions of TIFF 6.0 (sections 9 and 13) and Deflate, and the table of all compressions.
import { InputError } from '../input-error.ts';
import { expandLzw, LZW_TABLE_SIZE, type LzwDialect, lzwPieces } from './lzw.ts';
import { expandLerc } from './tiff-lerc.ts';
import { expandWithLibtiff, LIBTIFF_COMPRESSIONS } from './tiff-libtiff.ts';
import { type Segment, type TiffPage, unsupportedTiff } from './tiff-page.ts';
import { expandZstandard, inflate, inflatePieces, zstandardPieces } from './unpack.ts';

export interface Codec {
  /** No stream expands by more, which exposes a false size before memory is spent on it. */
  readonly maximumRatio: number;
  readonly takesPredictor: boolean;
  /** Returns the segment's bytes, or fewer if the stream ends early. */
  expand(packed: Uint8Array, segment: Segment): Uint8Array | Promise<Uint8Array>;
  /** Expands a segment that is too large to hold. Each piece may be overwritten by the next. */
  stream?(chunks: Generator<Uint8Array>, pieceBytes: number): Generator<Uint8Array> | AsyncGenerator<Uint8Array>;
}

const LONGEST_RUN = 128;

/** Stops where the output is full, or before a run that the input holds only in part. */
function unpackRuns(packed: Uint8Array, output: Uint8Array, goal: number): { used: number; filled: number } {
  let [used, filled] = [0, 0];
  while (used + 1 < packed.length && filled < goal) {
    const control = packed[used];
    const count = Math.min(control < 128 ? control + 1 : 257 - control, output.length - filled);
    if (control < 128) {
      if (used + count >= packed.length) break;
      output.set(packed.subarray(used + 1, used + 1 + count), filled);
    } else if (control > 128) output.fill(packed[used + 1], filled, filled + count);
    used += control < 128 ? 1 + count : control > 128 ? 2 : 1;
    filled += control === 128 ? 0 : count;
  }
  return { used, filled };
}

function expandRuns(packed: Uint8Array, { length }: Segment): Uint8Array {
  const output = new Uint8Array(length);
  return output.subarray(0, unpackRuns(packed, output, length).filled);
}

function* streamRuns(chunks: Iterable<Uint8Array>, pieceBytes: number): Generator<Uint8Array> {
  const output = new Uint8Array(pieceBytes + LONGEST_RUN);
  let rest: Uint8Array = new Uint8Array(0);
  for (const chunk of chunks) {
    rest = Buffer.concat([rest, chunk]);
    for (let full = true; full; ) {
      const { used, filled } = unpackRuns(rest, output, pieceBytes);
      rest = rest.subarray(used);
      full = filled >= pieceBytes;
      yield output.subarray(0, filled);
    }
  }
}

/** The opening clear code shows the order of the bits. */
function lzwDialect(packed: Uint8Array): LzwDialect {
  const tiff6 = packed[0] === 0x80 && packed[1] < 0x80;
  const older = packed[0] === 0 && packed[1] % 2 === 1;
  if (!tiff6 && !older) throw new InputError('damaged TIFF: its LZW data lacks the opening code');
  return { rootBits: 8, tiff6 };
}

function* streamLzw(chunks: Generator<Uint8Array>, pieceBytes: number): Generator<Uint8Array> {
  const first: Uint8Array = chunks.next().value;
  function* all(): Generator<Uint8Array> {
    yield first;
    yield* chunks;
  }
  yield* lzwPieces(all(), pieceBytes, lzwDialect(first));
}

const LZW: Codec = {
  maximumRatio: LZW_TABLE_SIZE,
  takesPredictor: true,
  expand: (packed, { length }) => expandLzw(packed, length, lzwDialect(packed)),
  stream: streamLzw,
};

const UNBOUNDED = Number.POSITIVE_INFINITY;

const DEFLATE: Codec = {
  maximumRatio: 1032,
  takesPredictor: true,
  expand: (packed, { length, capacity }) => inflate(packed, capacity, length),
  stream: inflatePieces,
};

const ZSTANDARD: Codec = {
  maximumRatio: 2 ** 15,
  takesPredictor: true,
  expand: (packed, { capacity }) => expandZstandard(packed, capacity),
  stream: zstandardPieces,
};

const LIBTIFF: Codec = {
  maximumRatio: UNBOUNDED,
  takesPredictor: false,
  expand: expandWithLibtiff,
};

export const UNCOMPRESSED = 1;

export const CODECS: Readonly<Record<number, Codec>> = {
  ...Object.fromEntries(LIBTIFF_COMPRESSIONS.map((compression) => [compression, LIBTIFF])),
  5: LZW,
  8: DEFLATE,
  32773: { maximumRatio: 64, takesPredictor: false, expand: expandRuns, stream: streamRuns },
  32946: DEFLATE,
  34887: { maximumRatio: UNBOUNDED, takesPredictor: false, expand: expandLerc },
  50000: ZSTANDARD,
};

const COMPRESSION_NAMES: Readonly<Record<number, string>> = {
  34661: 'JBIG',
  34712: 'JPEG 2000',
  34925: 'LZMA',
  50002: 'JPEG XL',
};

export function assertKnownCompression({ compression }: TiffPage): void {
  if (compression !== UNCOMPRESSED && !CODECS[compression]) {
    throw unsupportedTiff(`${COMPRESSION_NAMES[compression] ?? `type ${compression}`} compression`);
  }
}
