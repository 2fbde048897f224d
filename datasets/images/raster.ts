// Every decoder hands its rows of stored samples to a RasterWriter, which keeps of each pixel the one number that the
// mask options ask about. So the options mean the same in every format, and no image is held in full colour.
import { InputError } from '../input-error.ts';
import { isPlainStretch, STRETCH, viewOfBytes } from './bytes.ts';
import type { Georeference } from './georeference.ts';
import {
  allocateSamples,
  alphaChannelOf,
  COLOR_CHANNELS,
  type Layout,
  type Samples,
  type Scale,
  unsignedScale,
  writeGrey,
} from './grey.ts';
import { counted, type DecodeOptions, type MaskOptions, picksStoredValues } from './mask-options.ts';
import { type StoredValues, StoredValueWriter } from './stored-values.ts';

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

/** How many pixels are nodata or masked, fully transparent, and partly so. */
export interface Counts {
  missing: number;
  clear: number;
  translucent: number;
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
  readonly counts: Readonly<Counts>;
  /** Only with the option `keepStored`. */
  readonly stored?: StoredValues;
}

/** What a file says beside its pixels. */
export interface FileFacts {
  /** The EXIF orientation that is still to be applied. */
  readonly orientation?: number;
  readonly pages?: number;
  /** The file goes on, but what follows this page cannot be read. */
  readonly damagedTail?: boolean;
  readonly georeference?: Georeference;
  readonly damagedGeoreference?: boolean;
}

export interface DecodedImage extends Raster, FileFacts {}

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

/** Sets `marks` to 1 where a sample has the value, and returns how many have. */
function markEqualBytes(samples: Uint8Array, value: number, marks: Uint8Array): number {
  const view = viewOfBytes(samples);
  let count = 0;
  for (let at = 0; at < samples.length; ) {
    const start = at;
    const first = samples[at];
    while (at + STRETCH <= samples.length && samples[at] === first && isPlainStretch(view, at)) at += STRETCH;
    if (at === start) {
      for (const end = Math.min(at + STRETCH, samples.length); at < end; at++) {
        marks[at] = Number(samples[at] === value);
        count += marks[at];
      }
    } else if (first === value) {
      marks.fill(1, start, at);
      count += at - start;
    }
  }
  return count;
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
  readonly #stored?: StoredValueWriter;
  readonly #nodata?: number;
  /** The channels that hold the value or the colour. */
  readonly #colors: readonly number[];
  readonly #alpha?: number;
  readonly #counts = { missing: 0, clear: 0, translucent: 0 };
  #values?: Samples;
  #gaps?: Uint8Array;
  #opacity?: Samples;

  constructor(source: Source, options: DecodeOptions) {
    const { scale, layout } = source;
    const { band, nodata = source.nodata } = options;
    this.#source = source;
    this.#options = options;
    this.#nodata = nodata === 'none' ? undefined : nodata;
    assertOffers(source, options, this.#nodata);
    this.#colors = band ? [band - 1] : [0, 1, 2, 3].slice(0, COLOR_CHANNELS[layout.color]);
    this.#alpha = layout.alpha && !band ? alphaChannelOf(layout) : undefined;
    this.channels = this.#alpha === undefined ? this.#colors : [...this.#colors, this.#alpha];
    // Single floats are widened where arithmetic on them could merge two values.
    const widened = scale.float && this.channels.length > 1 && !picksStoredValues(options);
    this.#scale = widened ? { ...scale, float: 64 } : scale;
    if (options.foreground === 'opaque' && !source.palette) this.#scale = unsignedScale(1);
    if (options.keepStored) this.#stored = new StoredValueWriter(source, this.#colors, this.#alpha);
  }

  /** Takes whole rows of samples, from row `top` down. */
  write(top: number, samples: Samples): void {
    const { width, scale, layout, palette } = this.#source;
    const start = top * width;
    const values = this.#openValues().subarray(start, start + samples.length / layout.channels);
    this.#stored?.write(start, samples);
    if (this.#nodata !== undefined) {
      if (layout.channels === 1 && samples instanceof Uint8Array) this.#markNodataBytes(start, samples, this.#nodata);
      else this.#markNodata(start, samples, nodataTest(this.#nodata, scale));
    }
    if (this.#alpha !== undefined) this.#noteAlpha(start, samples, this.#alpha);
    if (this.#options.foreground === 'opaque' && !palette) values.fill(1);
    else if (layout.channels === 1) {
      if (samples !== this.#values) values.set(samples);
    } else if (this.channels.length === 1 || palette || picksStoredValues(this.#options)) this.#pick(values, samples);
    else writeGrey(values, samples, layout, scale);
  }

  /** Takes all rows at once, and spares the copy of samples that are the values already. */
  writeAll(samples: Samples): void {
    if (this.#source.layout.channels === 1 && this.#options.foreground !== 'opaque') this.#values = samples;
    this.write(0, samples);
  }

  /** Takes whole rows of an internal mask, where 0 marks a gap. */
  mask(top: number, rows: Samples, channels: number): void {
    const channel = Math.min(this.#colors[0], channels - 1);
    for (let at = channel, pixel = top * this.#source.width; at < rows.length; at += channels, pixel++) {
      if (rows[at] === 0) this.#markMissing(pixel);
    }
  }

  finish(): Raster {
    return {
      source: this.#source,
      scale: this.#scale,
      values: this.#openValues(),
      stored: this.#stored?.finish(),
      palette: this.#options.band ? undefined : this.#source.palette,
      opacity: this.#opacity,
      gaps: this.#gaps,
      nodata: this.#nodata,
      counts: this.#counts,
    };
  }

  #openValues(): Samples {
    this.#values ??= allocateSamples(this.#scale, this.#source.width * this.#source.height);
    return this.#values;
  }

  #openGaps(): Uint8Array {
    this.#gaps ??= new Uint8Array(this.#openValues().length);
    return this.#gaps;
  }

  #markMissing(pixel: number): void {
    const gaps = this.#openGaps();
    this.#counts.missing += 1 - gaps[pixel];
    gaps[pixel] = 1;
  }

  /** The commonest large input. No pixel of these rows is a gap yet. */
  #markNodataBytes(start: number, samples: Uint8Array, nodata: number): void {
    if (
      !Number.isInteger(nodata) ||
      nodata < 0 ||
      nodata > 255 ||
      !Buffer.from(samples.buffer, samples.byteOffset, samples.length).includes(nodata)
    )
      return;
    this.#counts.missing += markEqualBytes(samples, nodata, this.#openGaps().subarray(start));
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
        this.#opacity ??= allocateSamples(scale, this.#openValues().length).fill(scale.white);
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
