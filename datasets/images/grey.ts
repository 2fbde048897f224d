// What a file's samples are, and how they become grey.
import { greyOf } from '../../algorithms/core/from-array.ts';
import { InputError } from '../input-error.ts';

/** Of an image that is held whole. */
export const MAX_SIDE = 16384;

/** Of a TIFF that is streamed. */
export const MAX_STREAMED_SIDE = 131072;

export type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The nominal range of a file's samples. Floating-point samples may lie outside it. */
export interface Scale {
  readonly black: number;
  readonly white: number;
  readonly float?: 32 | 64;
}

/** How a pixel's samples are arranged: the colour first, then any others. */
export interface Layout {
  readonly color: 'grey' | 'rgb' | 'cmyk';
  readonly alpha?: 'straight' | 'premultiplied';
  /** Straight after the colour, unless given. */
  readonly alphaChannel?: number;
  readonly channels: number;
  /** Grey whose lowest value shows as white: a min-is-white TIFF, or a PBM. */
  readonly inverted?: boolean;
}

export const COLOR_CHANNELS = { grey: 1, rgb: 3, cmyk: 4 } as const;

export function alphaChannelOf({ color, alphaChannel }: Layout): number {
  return alphaChannel ?? COLOR_CHANNELS[color];
}

export function unsignedScale(bits: number): Scale {
  return { black: 0, white: 2 ** bits - 1 };
}

const CONVERT =
  `analyze reads a TIFF of up to ${MAX_STREAMED_SIDE} pixels a side, ` +
  'such as gdal_translate -co TILED=YES -co COMPRESS=DEFLATE makes';

export function assertSize(width: number, height: number, { limit = MAX_SIDE, advice = CONVERT } = {}): void {
  if (width < 1 || height < 1) throw new InputError(`the header gives a size of ${width}×${height} pixels`);
  if (width > limit || height > limit) {
    throw new InputError(`too large: ${width}×${height} pixels, and the limit is ${limit}×${limit}; ${advice}`);
  }
}

/** The narrowest array that holds the scale's values. */
export function allocateSamples({ black, white, float }: Scale, length: number): Samples {
  if (float) return float === 32 ? new Float32Array(length) : new Float64Array(length);
  if (white < 2 ** 8) return black < 0 ? new Int8Array(length) : new Uint8Array(length);
  if (white < 2 ** 16) return black < 0 ? new Int16Array(length) : new Uint16Array(length);
  if (white < 2 ** 32) return black < 0 ? new Int32Array(length) : new Uint32Array(length);
  return new Float64Array(length);
}

export function bytesOfSamples({ buffer, byteOffset, byteLength }: Samples): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Whether all samples have the same bits, at the speed of comparing memory. */
export function isUniform(samples: Samples): boolean {
  const [bytes, size] = [bytesOfSamples(samples), samples.BYTES_PER_ELEMENT];
  return Buffer.compare(bytes.subarray(size), bytes.subarray(0, -size)) === 0;
}

/** Pillow's formula, with a division for its shift, which would overflow above 16 bits a sample. */
function luma(red: number, green: number, blue: number): number {
  return Math.floor((19595 * red + 38470 * green + 7471 * blue + 32768) / 65536);
}

function floatLuma(red: number, green: number, blue: number): number {
  return (19595 / 65536) * red + (38470 / 65536) * green + (7471 / 65536) * blue;
}

/** Reads one colour channel of the pixel at `at`, laid over white: as light, unless the layout is inverted. */
function channelReader(samples: Samples, layout: Layout, scale: Scale): (at: number, channel: number) => number {
  const { color, alpha, inverted } = layout;
  const alphaChannel = alphaChannelOf(layout);
  const { black, white, float } = scale;
  const round = float ? Number : Math.round;
  return (at: number, channel: number): number => {
    const opacity = alpha ? Math.min(white, samples[at + alphaChannel]) : white;
    if (opacity <= 0) return inverted ? black : white;
    const full = alpha === 'premultiplied' ? opacity : white;
    const stored = samples[at + channel];
    const light = color === 'cmyk' ? round(((full - stored) * (full - samples[at + 3])) / full) : stored;
    if (opacity === white) return light;
    if (inverted) return round(black + ((stored - black) * opacity) / full);
    const shown = round((light * opacity) / full + (white - opacity));
    return float ? shown : Math.min(white, shown);
  };
}

/** The commonest large input, 8-bit RGB with or without straight alpha, in integer arithmetic. */
function writeByteColors(values: Samples, samples: Samples, channels: number): void {
  for (let at = 0, pixel = 0; at < samples.length; at += channels, pixel++) {
    let red = samples[at];
    let green = samples[at + 1];
    let blue = samples[at + 2];
    const opacity = channels === 4 ? samples[at + 3] : 255;
    if (opacity < 255) {
      const background = 255 * (255 - opacity) + 127;
      red = ((red * opacity + background) / 255) | 0;
      green = ((green * opacity + background) / 255) | 0;
      blue = ((blue * opacity + background) / 255) | 0;
    }
    values[pixel] = greyOf(red, green, blue);
  }
}

/** Turns pixels of several samples into grey, one for each element of `values`. */
export function writeGrey(values: Samples, samples: Samples, layout: Layout, scale: Scale): void {
  const { color, alpha, channels } = layout;
  if (color === 'rgb' && channels === (alpha ? 4 : 3) && alpha !== 'premultiplied' && scale.white === 255) {
    writeByteColors(values, samples, channels);
    return;
  }
  const mix = scale.float ? floatLuma : luma;
  const read = channelReader(samples, layout, scale);
  for (let at = 0, pixel = 0; at < samples.length; at += channels, pixel++) {
    values[pixel] = color === 'grey' ? read(at, 0) : mix(read(at, 0), read(at, 1), read(at, 2));
  }
}
