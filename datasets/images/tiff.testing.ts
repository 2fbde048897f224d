// A TIFF writer for the kinds that sharp cannot write.
import { deflateSync } from 'node:zlib';

export interface TiffSpec {
  readonly width: number;
  readonly height: number;
  /** Pixel by pixel. */
  readonly samples: readonly number[];
  readonly bits: number;
  readonly format?: 'unsigned' | 'signed' | 'float';
  readonly photometric?: number;
  readonly bigEndian?: boolean;
  readonly bigTiff?: boolean;
  readonly planar?: boolean;
  readonly tile?: number;
  readonly rowsPerStrip?: number;
  readonly deflate?: boolean;
  readonly differenced?: boolean;
  /** Added to the directory, or put in place of what it would hold. */
  readonly tags?: Readonly<Record<number, readonly number[] | string>>;
}

/** Packs samples with the high bits first, and pads the last byte. */
export function packBits(samples: readonly number[], bits: number): Buffer {
  const length = Math.ceil((samples.length * bits) / 8);
  const whole = samples.reduce((sum, sample) => (sum << BigInt(bits)) | BigInt.asUintN(bits, BigInt(sample)), 0n);
  const padded = whole << BigInt(8 * length - samples.length * bits);
  return Buffer.from(padded.toString(16).padStart(2 * length, '0'), 'hex');
}

function integers(values: readonly number[], size: number, { bigEndian }: TiffSpec): Buffer {
  const words = values.map((value) => packBits([value], 8 * size));
  return Buffer.concat(bigEndian ? words : words.map((word) => word.reverse()));
}

/** For zero, NaN and normal numbers that a half holds exactly. */
function halfBits(value: number): number {
  if (value === 0 || Number.isNaN(value)) return value === 0 ? 0 : 0x7e00;
  const exponent = Math.floor(Math.log2(Math.abs(value)));
  return (value < 0 ? 0x8000 : 0) + (exponent + 14) * 1024 + (Math.abs(value) / 2 ** exponent) * 1024;
}

function encodeRow(row: readonly number[], stride: number, spec: TiffSpec): Buffer {
  const { bits, format, bigEndian, differenced } = spec;
  if (format === 'float' && bits > 16) {
    const stored = Buffer.from((bits === 32 ? Float32Array : Float64Array).from(row).buffer);
    return bigEndian ? stored[bits === 32 ? 'swap32' : 'swap64']() : stored;
  }
  const words = format === 'float' ? row.map(halfBits) : row;
  const stored = differenced ? words.map((word, index) => word - (words[index - stride] ?? 0)) : words;
  return bits % 8 === 0 ? integers(stored, bits / 8, spec) : packBits(stored, bits);
}

const steps = (end: number, step = 1): number[] => Array.from({ length: Math.ceil(end / step) }, (_, i) => i * step);

function encodeSegments(spec: TiffSpec, channels: number): Buffer[] {
  const { width, height, samples, tile, rowsPerStrip = height } = spec;
  const planes = spec.planar ? steps(channels).map((channel) => [channel]) : [steps(channels)];
  const encode = (plane: number[], left: number, top: number): Buffer => {
    const rows = steps(tile ?? Math.min(rowsPerStrip, height - top)).map((y) =>
      steps(tile ?? width).flatMap((x) =>
        plane.map((c) => samples[((top + y) * width + left + x) * channels + c] ?? 0),
      ),
    );
    const stored = Buffer.concat(rows.map((row) => encodeRow(row, plane.length, spec)));
    return spec.deflate ? deflateSync(stored) : stored;
  };
  return planes.flatMap((plane) =>
    steps(height, tile ?? rowsPerStrip).flatMap((top) =>
      steps(width, tile ?? width).map((left) => encode(plane, left, top)),
    ),
  );
}

function describe(spec: TiffSpec, channels: number, lengths: number[], start: number): NonNullable<TiffSpec['tags']> {
  const { tile } = spec;
  const offsets = lengths.map((_, index) => lengths.slice(0, index).reduce((sum, length) => sum + length, start));
  return {
    256: [spec.width],
    257: [spec.height],
    258: Array(channels).fill(spec.bits),
    259: [spec.deflate ? 8 : 1],
    262: [spec.photometric ?? (channels < 3 ? 1 : 2)],
    277: [channels],
    284: [spec.planar ? 2 : 1],
    339: Array(channels).fill({ unsigned: 1, signed: 2, float: 3 }[spec.format ?? 'unsigned']),
    ...(spec.differenced && { 317: [2] }),
    ...(tile && { 322: [tile], 323: [tile], 324: offsets, 325: lengths }),
    ...(!tile && { 273: offsets, 278: [spec.rowsPerStrip ?? spec.height], 279: lengths }),
    ...spec.tags,
  };
}

/** A directory for each spec, in the byte order and form of the first. */
export function encodeTiff(...specs: TiffSpec[]): Buffer {
  const { bigEndian, bigTiff } = specs[0];
  const word = bigTiff ? 8 : 4;
  const ints = (values: readonly number[], size: number): Buffer => integers(values, size, specs[0]);
  let file = Buffer.concat([
    Buffer.from(bigEndian ? 'MM' : 'II'),
    ints(bigTiff ? [43, 8, 0] : [42], 2),
    ints([0], word),
  ]);
  const append = (...parts: Buffer[]): number => {
    const { length } = file;
    file = Buffer.concat([file, ...parts]);
    return length;
  };
  for (const spec of specs.map((each) => ({ ...each, bigEndian }))) {
    const link = file.length - word;
    const channels = spec.samples.length / (spec.width * spec.height);
    const segments = encodeSegments(spec, channels);
    const lengths = segments.map(({ length }) => length);
    const entries = Object.entries(describe(spec, channels, lengths, append(...segments))).map(([tag, values]) => {
      const text = typeof values === 'string';
      const [type, size] = text ? [2, 1] : values.some((value) => value > 0xffff) ? [4, 4] : [3, 2];
      const stored = text ? Buffer.from(`${values}\0`) : ints(values, size);
      const field = stored.length > word ? ints([append(stored)], word) : Buffer.concat([stored], word);
      return Buffer.concat([ints([Number(tag), type], 2), ints([stored.length / size], word), field]);
    });
    const start = append(ints([entries.length], bigTiff ? 8 : 2), ...entries, ints([0], word));
    file.set(ints([start], word), link);
  }
  return file;
}
