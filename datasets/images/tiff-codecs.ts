// The lossless compressions of TIFF 6.0 (sections 9 and 13) and Deflate, and the table of all compressions.
import { InputError } from '../input-error.ts';
import { expandLzw, LZW_TABLE_SIZE } from './lzw.ts';
import { expandLerc } from './tiff-lerc.ts';
import { expandWithLibtiff, LIBTIFF_COMPRESSIONS } from './tiff-libtiff.ts';
import type { Segment } from './tiff-page.ts';
import { expandZstandard, inflate } from './unpack.ts';

export interface Codec {
  /** No stream expands by more, which exposes a false size before memory is spent on it. */
  readonly maximumRatio: number;
  /** The most bytes that it may have expanded at a time. The libraries hold several copies of them. */
  readonly mostBytes: number;
  readonly takesPredictor: boolean;
  /** Returns the segment's bytes, or fewer if the stream ends early. */
  expand(packed: Uint8Array, segment: Segment): Uint8Array | Promise<Uint8Array>;
}

function unpackRuns(packed: Uint8Array, { length }: Segment): Uint8Array {
  const output = new Uint8Array(length);
  let filled = 0;
  for (let at = 0; at + 1 < packed.length && filled < length; ) {
    const control = packed[at++];
    if (control < 128) {
      const literal = packed.subarray(at, at + Math.min(control + 1, length - filled));
      output.set(literal, filled);
      filled += literal.length;
      at += literal.length;
    } else if (control > 128) {
      output.fill(packed[at++], filled, filled + 257 - control);
      filled += 257 - control;
    }
  }
  return output.subarray(0, filled);
}

/** The opening clear code shows the order of the bits. */
function expandEitherLzw(packed: Uint8Array, { length }: Segment): Uint8Array {
  const tiff6 = packed[0] === 0x80 && packed[1] < 0x80;
  const older = packed[0] === 0 && packed[1] % 2 === 1;
  if (!tiff6 && !older) throw new InputError('damaged TIFF: its LZW data lacks the opening code');
  return expandLzw(packed, length, { rootBits: 8, tiff6 });
}

const UNBOUNDED = Number.POSITIVE_INFINITY;

const DEFLATE: Codec = {
  maximumRatio: 1032,
  mostBytes: 2 ** 31,
  takesPredictor: true,
  expand: (packed, { length, capacity }) => inflate(packed, capacity, length),
};

const ZSTANDARD: Codec = {
  maximumRatio: 2 ** 15,
  mostBytes: 2 ** 29,
  takesPredictor: true,
  expand: (packed, { capacity }) => expandZstandard(packed, capacity),
};

const LIBTIFF: Codec = {
  maximumRatio: UNBOUNDED,
  mostBytes: 2 ** 28,
  takesPredictor: false,
  expand: expandWithLibtiff,
};

export const UNCOMPRESSED = 1;

export const CODECS: Readonly<Record<number, Codec>> = {
  ...Object.fromEntries(LIBTIFF_COMPRESSIONS.map((compression) => [compression, LIBTIFF])),
  5: { maximumRatio: LZW_TABLE_SIZE, mostBytes: 2 ** 31, takesPredictor: true, expand: expandEitherLzw },
  8: DEFLATE,
  32773: { maximumRatio: 64, mostBytes: 2 ** 31, takesPredictor: false, expand: unpackRuns },
  32946: DEFLATE,
  34887: { maximumRatio: UNBOUNDED, mostBytes: 2 ** 28, takesPredictor: false, expand: expandLerc },
  50000: ZSTANDARD,
};
