// Takes stored samples from sharp, with every conversion that it would make on its own switched off.
import { setImmediate } from 'node:timers/promises';
import type { Metadata, Sharp, default as sharp } from 'sharp';
import { InputError } from '../input-error.ts';
import type { Bytes } from './bytes.ts';
import { collectGarbage } from './collect-garbage.ts';
import type { Format } from './format.ts';
import { assertSize, COLOR_CHANNELS, type Layout, type Samples, unsignedScale } from './grey.ts';
import { assertPage, type DecodeOptions, type MaskOptions, picksStoredValues } from './mask-options.ts';
import { type DecodedImage, RasterWriter, type Source } from './raster.ts';

export interface SharpInput {
  readonly format: Format;
  /** A path, or a file's content. */
  readonly source: string | Buffer;
  /** The depth of a grey file. sharp stretches 1, 2 and 4 bits to 8. */
  readonly greyBits?: number;
  /** From 1. */
  readonly page?: number;
}

export interface SharpImage {
  readonly source: Source;
  readonly orientation?: number;
  /** Hands over whole rows of samples, from the top. */
  read(take: (top: number, samples: Samples) => void, bandBytes?: number): Promise<void>;
}

/** Larger images are decoded in bands. Each band starts from the top of the file again, so they are few. */
const BAND_BYTES = 2 ** 28;

const SHARP_BOILERPLATE = /^(Input \w+ has corrupt header: *)?(\w*(vips|load)\w*: |Warning treated as error.*)?/i;

const COLORS_BY_SPACE: Readonly<Record<string, Layout['color']>> = {
  'b-w': 'grey',
  grey16: 'grey',
  srgb: 'rgb',
  rgb16: 'rgb',
  cmyk: 'cmyk',
};

/** The path, unless there is none or libvips would take its end for options, as in "scan[1]". */
export function sharpSource(bytes: Bytes, path: string | undefined): string | Buffer {
  return path === undefined || /]\s*$/.test(path) ? bytes.read(0, bytes.size) : path;
}

/** sharp's buffers are freed by a collection and a turn of the event loop, and labeling would give them neither. */
async function releaseBuffers(): Promise<void> {
  for (let round = 0; round < 2; round++) {
    await setImmediate();
    collectGarbage();
  }
  await setImmediate();
}

/** sharp is slow to load, and its binary is an optional dependency that may be missing. */
export async function loadSharp(): Promise<typeof sharp> {
  try {
    return (await import('sharp')).default;
  } catch {
    throw new InputError(
      'this needs the package sharp, whose binary cannot be loaded: run npm install --include=optional sharp',
    );
  }
}

async function opener({ format, source, page = 1 }: SharpInput): Promise<() => Sharp> {
  const sharp = await loadSharp();
  // Nothing may stay in memory or run on other cores once timing starts.
  sharp.cache(false);
  sharp.concurrency(1);
  // Only `unlimited` admits a TIFF that is one long strip.
  const options = {
    failOn: 'warning',
    ignoreIcc: true,
    limitInputPixels: false,
    unlimited: format === 'TIFF',
    page: page - 1,
  } as const;
  return (): Sharp => sharp(source, options);
}

async function orRefuse<Result>(format: Format, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    const [firstLine] = (error as Error).message.split('\n');
    const cause = firstLine.replace(SHARP_BOILERPLATE, '').replace(/\p{Cc}/gu, '?');
    throw new InputError(`damaged or unsupported ${format}: ${cause || 'its data cannot be decoded'}`);
  }
}

interface Output {
  /** The colour space to ask for. */
  readonly space: string;
  /** How the pixels will come. */
  readonly layout: Layout;
  readonly convert?: (pipeline: Sharp) => Sharp;
  /** Grey and alpha come as RGBA. */
  readonly padded?: boolean;
}

/**
 * The grey of 8-bit RGB inside libvips, so that the largest image fits in one band. Every sum is a multiple of 2^−16
 * below 2^8, which single precision holds exactly, and the cast to bytes rounds down.
 */
function toLuma(pipeline: Sharp): Sharp {
  const weights: [number, number, number] = [19595 / 65536, 38470 / 65536, 7471 / 65536];
  return pipeline.recomb([weights, weights, weights]).linear(1, 0.5).extractChannel(0);
}

function outputOf({ space, depth, channels }: Metadata, greyOnly: boolean): Output {
  if (greyOnly && space === 'srgb' && depth === 'uchar' && channels === 3) {
    return { space, layout: { color: 'grey', channels: 1 }, convert: toLuma };
  }
  // sharp drops the alpha of 8-bit grey, but keeps it beside three equal channels.
  if (space === 'b-w' && channels === 2) {
    return { space: 'srgb', layout: { color: 'grey', alpha: 'straight', channels }, padded: true };
  }
  const color = COLORS_BY_SPACE[space];
  if (!color || (depth !== 'uchar' && depth !== 'ushort')) {
    throw new InputError(`${depth} samples in the colour space ${space} are not supported`);
  }
  return { space, layout: { color, channels, alpha: channels > COLOR_CHANNELS[color] ? 'straight' : undefined } };
}

function greyAndAlpha(rgba: Samples): Samples {
  for (let at = 0; at < rgba.length; at += 4) {
    rgba[at / 2] = rgba[at];
    rgba[at / 2 + 1] = rgba[at + 3];
  }
  return rgba.subarray(0, rgba.length / 2);
}

function shrinkToDepth(samples: Samples, bits: number): void {
  for (let index = 0; index < samples.length; index++) samples[index] >>= 8 - bits;
}

/** Reads the header. With `greyOnly`, plain RGB comes as grey. */
export async function openWithSharp(input: SharpInput, greyOnly = false): Promise<SharpImage> {
  const { format, greyBits = 8 } = input;
  const open = await opener(input);
  const metadata = await orRefuse(format, open().metadata());
  const { width, height, depth, orientation, pages } = metadata;
  // A TIFF's sizes have been judged, and its strips may be wider.
  if (format !== 'TIFF') assertSize(width, height);
  const sampleBytes = depth === 'ushort' ? 2 : 1;
  const { space, layout, convert, padded } = outputOf(metadata, greyOnly);
  const rowBytes = width * (padded ? 4 : layout.channels) * sampleBytes;
  const readBand = async (top: number, rows: number): Promise<Samples> => {
    const band = { left: 0, top, width, height: Math.min(rows, height - top) };
    const pipeline = open().pipelineColourspace(metadata.space).extract(band).toColourspace(space).raw({ depth });
    const data = await orRefuse(format, (convert?.(pipeline) ?? pipeline).toBuffer());
    if (data.length !== band.height * rowBytes) throw new InputError(`this kind of ${format} is not supported`);
    if (sampleBytes === 2) return new Uint16Array(data.buffer, data.byteOffset, data.length / 2);
    if (greyBits < 8) shrinkToDepth(data, greyBits);
    return padded ? greyAndAlpha(data) : data;
  };
  return {
    source: { width, height, scale: unsignedScale(greyBits < 8 ? greyBits : 8 * sampleBytes), layout, pages },
    orientation,
    async read(take: (top: number, samples: Samples) => void, bandBytes: number = BAND_BYTES): Promise<void> {
      const rows = Math.ceil(bandBytes / rowBytes);
      // In a function of its own, so that nothing holds the band when it is released.
      const handOver = async (top: number): Promise<void> => take(top, await readBand(top, rows));
      for (let top = 0; top < height; top += rows) {
        await handOver(top);
        if (height * rowBytes > BAND_BYTES / 2) await releaseBuffers();
      }
    },
  };
}

/** Whether the options ask nothing of a colour but its grey. */
export function needsOnlyGrey(options: DecodeOptions): boolean {
  const { band, nodata, foreground, keepStored } = options;
  return !(keepStored || band || typeof nodata === 'number' || foreground === 'opaque' || picksStoredValues(options));
}

/** `known` is what the caller knows better than sharp. */
export async function decodeWithSharp(
  input: SharpInput,
  options: MaskOptions,
  known: Partial<Source> = {},
): Promise<DecodedImage> {
  const first = await openWithSharp(input, needsOnlyGrey(options));
  const { pages = 1 } = first.source;
  const { page = 1 } = options;
  assertPage(options, pages);
  const image = page === 1 ? first : await openWithSharp({ ...input, page }, needsOnlyGrey(options));
  const writer = new RasterWriter({ ...image.source, ...known }, options);
  await image.read((top, samples) => writer.write(top, samples));
  return { ...writer.finish(), orientation: image.orientation, pages };
}
