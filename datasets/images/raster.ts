// Every decoder hands its rows of stored samples to a RasterWriter, which keeps of each pixel the one number that the
// mask options ask about. So the options mean the same in every format, and no image is held in full colour.
import { InputError } from '../input-error.ts';
import {
  allocateSamples,
  alphaChannelOf,
  assertSize,
  COLOR_CHANNELS,
  type Layout,
  type Samples,
  type Scale,
  unsignedScale,
  writeGrey,
} from './grey.ts';
import { counted, type MaskOptions, picksStoredValues } from './mask-options.ts';

export interface Palette {
  /** The red, green, blue and alpha of each index. A hole is an index without a colour. */
  readonly colors: readonly (readonly number[] | undefined)[];
  readonly white: number;
  /** The indexes are measurements, and the colours only show them, as in a TIFF. */
  readonly overData?: boolean;
}

/** What a page stores. */
export interface Source {
  readonly width: number;
  readonly height: number;
  readonly scale: Scale;
  /** A palette's index counts as one grey channel. */
  readonly layout: Layout;
  readonly palette?: Palette;
  /** The file's own nodata value. */
  readonly nodata?: number;
  readonly hasMask?: boolean;
  readonly pages?: number;
}

/** One value a pixel in the file's own units, in the order stored. */
export interface Raster {
  readonly source: Source;
  readonly scale: Scale;
  readonly values: Samples;
  /** Set while the values are indexes. */
  readonly palette?: Palette;
  /** The alpha channel beside a palette, if any pixel is not opaque. */
  readonly opacity?: Samples;
  /** Not 0 where a pixel is background whatever its value. */
  readonly gaps?: Uint8Array;
  /** The nodata value in force. */
  readonly nodata?: number;
  /** How many pixels are nodata or masked, fully transparent, and partly so. */
  readonly counts: { readonly missing: number; readonly clear: number; readonly translucent: number };
}

export interface DecodedImage extends Raster {
  /** The EXIF orientation that is still to be applied. */
  readonly orientation?: number;
  readonly pages?: number;
  /** The file goes on, but what follows this page cannot be read. */
  readonly damagedTail?: boolean;
}

/** Just below the largest single float, which files name as their nodata to any number of digits. */
const FLOAT_LIMIT = 3.4e38;

/** A sample saved as 0.1 is slightly more in single precision, yet the user calls it 0.1. */
export function asStored(value: number, { float }: Scale): number {
  return float === 32 ? Math.fround(value) : value;
}

function nodataTest(nodata: number, scale: Scale): (sample: number) => boolean {
  if (Number.isNaN(nodata)) return Number.isNaN;
  if (scale.float === 32 && Math.abs(nodata) >= FLOAT_LIMIT)
    return (sample) => sample * Math.sign(nodata) >= FLOAT_LIMIT;
  const stored = asStored(nodata, scale);
  return (sample) => sample === stored;
}

function assertOffers(source: Source, { band, foreground }: MaskOptions, nodata?: number): void {
  const { layout, palette, hasMask, pages = 1 } = source;
  const has = `the file has ${counted(layout.channels, 'band')}${pages > 1 ? ` and ${pages} pages` : ''}`;
  if (band && band > layout.channels) throw new InputError(`there is no --band ${band}: ${has}`);
  const clearColors = palette?.colors.some((color) => color && color[3] < palette.white);
  if (foreground === 'opaque' && !(layout.alpha || clearColors || hasMask || nodata !== undefined)) {
    throw new InputError(`--foreground opaque needs transparency, but ${has} and no alpha`);
  }
}

export class RasterWriter {
  /** The channels that are read. A decoder may leave the others as they are. */
  readonly channels: readonly number[];
  readonly #source: Source;
  readonly #options: MaskOptions;
  readonly #scale: Scale;
  readonly #values: Samples;
  readonly #nodata?: number;
  /** The channels that hold the value or the colour. */
  readonly #colors: readonly number[];
  readonly #alpha?: number;
  readonly #counts = { missing: 0, clear: 0, translucent: 0 };
  #gaps?: Uint8Array;
  #opacity?: Samples;

  constructor(source: Source, options: MaskOptions) {
    const { width, height, scale, layout } = source;
    const { band, nodata = source.nodata } = options;
    this.#source = source;
    this.#options = options;
    this.#nodata = nodata === 'none' ? undefined : nodata;
    assertSize(width, height);
    assertOffers(source, options, this.#nodata);
    this.#colors = band ? [band - 1] : [0, 1, 2, 3].slice(0, COLOR_CHANNELS[layout.color]);
    this.#alpha = layout.alpha && !band ? alphaChannelOf(layout) : undefined;
    this.channels = this.#alpha === undefined ? this.#colors : [...this.#colors, this.#alpha];
    // Single floats are widened where arithmetic on them could merge two values.
    const widened = scale.float && this.channels.length > 1 && !picksStoredValues(options);
    this.#scale = widened ? { ...scale, float: 64 } : scale;
    if (options.foreground === 'opaque' && !source.palette) this.#scale = unsignedScale(1);
    this.#values = allocateSamples(this.#scale, width * height);
  }

  /** Takes whole rows of samples, from row `top` down. */
  write(top: number, samples: Samples): void {
    const { width, scale, layout, palette } = this.#source;
    const start = top * width;
    const values = this.#values.subarray(start, start + samples.length / layout.channels);
    if (this.#nodata !== undefined) this.#markNodata(start, samples, nodataTest(this.#nodata, scale));
    if (this.#alpha !== undefined) this.#noteAlpha(start, samples, this.#alpha);
    if (this.#options.foreground === 'opaque' && !palette) values.fill(1);
    else if (layout.channels === 1) values.set(samples);
    else if (this.channels.length === 1 || palette || picksStoredValues(this.#options)) this.#pick(values, samples);
    else writeGrey(values, samples, layout, scale);
  }

  /** Takes a row of an internal mask, where 0 marks a gap. */
  mask(y: number, row: Samples): void {
    const { width } = this.#source;
    const channels = row.length / width;
    const channel = Math.min(this.#colors[0], channels - 1);
    for (let x = 0; x < width; x++) if (row[x * channels + channel] === 0) this.#markMissing(y * width + x);
  }

  finish(): Raster {
    return {
      source: this.#source,
      scale: this.#scale,
      values: this.#values,
      palette: this.#options.band ? undefined : this.#source.palette,
      opacity: this.#opacity,
      gaps: this.#gaps,
      nodata: this.#nodata,
      counts: this.#counts,
    };
  }

  #openGaps(): Uint8Array {
    this.#gaps ??= new Uint8Array(this.#values.length);
    return this.#gaps;
  }

  #markMissing(pixel: number): void {
    const gaps = this.#openGaps();
    this.#counts.missing += 1 - gaps[pixel];
    gaps[pixel] = 1;
  }

  /** A colour is nodata only if all its channels are, so that pure red survives a nodata of 0. */
  #markNodata(start: number, samples: Samples, isNodata: (sample: number) => boolean): void {
    const { channels } = this.#source.layout;
    const [first, end] = [this.#colors[0], this.#colors[0] + this.#colors.length];
    for (let at = 0, pixel = start; at < samples.length; at += channels, pixel++) {
      let channel = first;
      while (channel < end && isNodata(samples[at + channel])) channel++;
      if (channel === end) this.#markMissing(pixel);
    }
  }

  /** Grey lies over white. For the other rules, what is fully transparent is background. */
  #noteAlpha(start: number, samples: Samples, alpha: number): void {
    const { scale, layout, palette } = this.#source;
    const clearIsGap = this.#options.foreground === 'opaque' || picksStoredValues(this.#options);
    for (let at = alpha, pixel = start; at < samples.length; at += layout.channels, pixel++) {
      const opacity = samples[at];
      if (opacity >= scale.white) continue;
      if (opacity > 0) this.#counts.translucent++;
      else this.#counts.clear++;
      if (clearIsGap) {
        if (!(opacity > 0)) this.#openGaps()[pixel] = 1;
      } else if (palette) {
        this.#opacity ??= allocateSamples(scale, this.#values.length).fill(scale.white);
        this.#opacity[pixel] = opacity;
      }
    }
  }

  /** A pixel of unequal channels is not zero, but has no one value. */
  #pick(values: Samples, samples: Samples): void {
    const { channels } = this.#source.layout;
    const [first, end] = [this.#colors[0], this.#colors[0] + this.#colors.length];
    for (let at = 0, pixel = 0; at < samples.length; at += channels, pixel++) {
      values[pixel] = samples[at + first];
      for (let channel = first + 1; channel < end; channel++) {
        if (Object.is(samples[at + channel], samples[at + first])) continue;
        const visible = this.#alpha === undefined || samples[at + this.#alpha] > 0;
        if (this.#options.values && visible) {
          throw new InputError(
            `--values needs one value a pixel, but the file has ${channels} bands in colour: add --band`,
          );
        }
        values[pixel] = 1;
      }
    }
  }
}
