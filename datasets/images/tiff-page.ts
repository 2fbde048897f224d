// What a TIFF's samples mean (TIFF 6.0, sections 3–6 and 16–19).
import { InputError } from '../input-error.ts';
import { assertSize, COLOR_CHANNELS, type Layout, MAX_STREAMED_SIDE, type Scale, unsignedScale } from './grey.ts';
import type { Palette, Source } from './raster.ts';
import { type Directory, TAG } from './tiff-directory.ts';

export type SampleType = 'unsigned' | 'signed' | 'float';

export interface TiffPage extends Source {
  readonly directory: Directory;
  readonly bits: number;
  readonly type: SampleType;
  readonly compression: number;
  readonly planar: boolean;
  readonly tiled: boolean;
  /** How many images precede it, in a stack or volume that has one directory for all. */
  readonly slice: number;
  /** The slices of a volume, and otherwise 1. */
  readonly depth: number;
}

/** A strip or a tile. */
export interface Segment {
  readonly page: TiffPage;
  readonly width: number;
  /** As stored: a tile is whole even at the image's edge, and the last strip is short. */
  readonly height: number;
  readonly channels: number;
  /** The bytes of the rows that lie in the image. */
  readonly length: number;
  /** The bytes of a full one, to which a last strip may be padded. */
  readonly capacity: number;
}

const [MIN_IS_WHITE, MIN_IS_BLACK, RGB, PALETTE, MASK, SEPARATED, YCBCR] = [0, 1, 2, 3, 4, 5, 6];
const [ASSOCIATED_ALPHA, UNASSOCIATED_ALPHA] = [1, 2];
const JPEG_COMPRESSIONS = [6, 7];
const FAX_COMPRESSIONS = [2, 3, 4];
const MOST_CHANNELS = 256;
const SAMPLE_TYPES: Readonly<Record<number, SampleType>> = { 1: 'unsigned', 2: 'signed', 3: 'float', 4: 'unsigned' };

const UNSUPPORTED_MODELS: Readonly<Record<number, string>> = {
  [SEPARATED]: 'inks other than CMYK',
  [YCBCR]: 'YCbCr colour outside JPEG compression',
  8: 'Lab colour',
  9: 'Lab colour',
  10: 'Lab colour',
  32803: 'raw camera data',
  32844: 'LogL samples',
  32845: 'LogLuv samples',
  34892: 'raw camera data',
};

export function unsupportedTiff(feature: string): InputError {
  return new InputError(`a TIFF with ${feature} is not supported`);
}

function sameForAllChannels(values: readonly number[], fallback: number): number {
  if (new Set(values).size > 1) throw unsupportedTiff('channels of different depths or types');
  return values[0] ?? fallback;
}

function readSampleType(directory: Directory): { bits: number; type: SampleType } {
  const bits = sameForAllChannels(directory.values(TAG.bitsPerSample), 1);
  const type = SAMPLE_TYPES[sameForAllChannels(directory.values(TAG.sampleFormat), 1)];
  if (!type) throw unsupportedTiff('complex or unknown samples');
  const known = type === 'float' ? [16, 32, 64].includes(bits) : (bits >= 1 && bits <= 32) || bits === 64;
  if (!known) throw unsupportedTiff(`${bits}-bit ${type} samples`);
  return { bits, type };
}

function colorOf(directory: Directory, photometric: number, compression: number): Layout['color'] {
  if ([MIN_IS_WHITE, MIN_IS_BLACK, PALETTE, MASK].includes(photometric)) return 'grey';
  if (photometric === RGB || (photometric === YCBCR && JPEG_COMPRESSIONS.includes(compression))) return 'rgb';
  if (photometric === SEPARATED && (directory.values(TAG.inkSet)[0] ?? 1) === 1) return 'cmyk';
  throw unsupportedTiff(UNSUPPORTED_MODELS[photometric] ?? `photometric interpretation ${photometric}`);
}

function readLayout(directory: Directory, color: Layout['color']): Layout {
  const [channels = 1] = directory.values(TAG.samplesPerPixel);
  const colors = COLOR_CHANNELS[color];
  if (channels < colors || channels > MOST_CHANNELS) throw unsupportedTiff(`${color} colour in ${channels} channels`);
  const declared = directory.values(TAG.extraSamples).slice(0, channels - colors);
  // Writers that leave their one extra channel undeclared mean alpha.
  const extras = declared.length === 0 && channels === colors + 1 ? [UNASSOCIATED_ALPHA] : declared;
  const index = extras.findIndex((extra) => extra === ASSOCIATED_ALPHA || extra === UNASSOCIATED_ALPHA);
  if (index < 0) return { color, channels };
  const alpha = extras[index] === ASSOCIATED_ALPHA ? 'premultiplied' : 'straight';
  return { color, channels, alpha, alphaChannel: colors + index };
}

/** Colour maps have 16 bits, but most hold 8-bit colours: repeated, shifted or, against the standard, as they are. */
function readPalette(directory: Directory, bits: number): Palette {
  const entries = directory.values(TAG.colorMap);
  if (entries.length !== 3 * 2 ** bits || entries.some((entry) => entry > 0xffff)) {
    throw new InputError('damaged TIFF: its palette does not fit its depth');
  }
  const plain = entries.every((entry) => entry < 256);
  const deep = !plain && entries.some((entry) => entry % 257 !== 0 && entry % 256 !== 0);
  const white = deep ? 65535 : 255;
  const channel = (at: number): number => (plain || deep ? entries[at] : entries[at] >> 8);
  const count = 2 ** bits;
  const colors = Array.from({ length: count }, (_, at) => [
    channel(at),
    channel(count + at),
    channel(2 * count + at),
    white,
  ]);
  return { colors, white, overData: true };
}

export function scaleOf(bits: number, type: SampleType): Scale {
  if (type === 'float') return { black: 0, white: 1, float: bits === 64 ? 64 : 32 };
  return type === 'signed' ? { black: -(2 ** (bits - 1)), white: 2 ** (bits - 1) - 1 } : unsignedScale(bits);
}

/** GDAL's tag is text, as C prints a number. */
function readNodata(directory: Directory): number | undefined {
  const text = directory.data(TAG.nodata)?.toString('latin1').split('\0')[0].trim();
  if (!text) return undefined;
  if (/nan|#ind/i.test(text)) return Number.NaN;
  if (/inf/i.test(text)) return text.startsWith('-') ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  const nodata = Number(text.replace(',', '.'));
  return Number.isNaN(nodata) ? undefined : nodata;
}

export function describePage(directory: Directory, slice = 0): TiffPage {
  const first = (tag: number): number | undefined => directory.values(tag)[0];
  const width = first(TAG.width) ?? 0;
  const height = first(TAG.height) ?? 0;
  assertSize(width, height, { limit: MAX_STREAMED_SIDE, advice: 'cut it into parts' });
  if ((first(TAG.tileDepth) ?? 1) > 1) throw unsupportedTiff('a volume whose tiles span several slices');
  const { bits, type } = readSampleType(directory);
  const compression = first(TAG.compression) ?? 1;
  const photometric = first(TAG.photometric) ?? (FAX_COMPRESSIONS.includes(compression) ? MIN_IS_WHITE : undefined);
  if (photometric === undefined) throw new InputError('damaged TIFF: it does not say whether 0 is black or white');
  if (photometric === PALETTE && type !== 'unsigned') throw unsupportedTiff(`${type} palette indices`);
  if (photometric === SEPARATED && type === 'signed') throw unsupportedTiff('signed CMYK samples');
  const layout = readLayout(directory, colorOf(directory, photometric, compression));
  return {
    directory,
    width,
    height,
    bits,
    type,
    compression,
    scale: scaleOf(bits, type),
    layout: { ...layout, inverted: photometric === MIN_IS_WHITE },
    nodata: readNodata(directory),
    slice,
    depth: first(TAG.depth) || 1,
    palette: photometric === PALETTE ? readPalette(directory, bits) : undefined,
    planar: layout.channels > 1 && first(TAG.planarConfiguration) === 2,
    tiled: first(TAG.tileWidth) !== undefined,
  };
}
