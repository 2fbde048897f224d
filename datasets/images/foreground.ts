// From one value a pixel to black and white.
import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import { InputError } from '../input-error.ts';
import { type Hint, paletteHint, valueHint } from './hints.ts';
import { histogramOf } from './histogram.ts';
import { type MaskOptions, picksStoredValues, type ValueRange } from './mask-options.ts';
import { otsuThreshold } from './otsu.ts';
import { rampOf, toGrey, toIndexes } from './palette.ts';
import { asStored, type Palette, type Raster } from './raster.ts';

export interface Foreground {
  readonly bitmap: Bitmap;
  /** Only for a dark or light foreground. */
  readonly threshold?: number;
  /** What the values look like, if the user has not said how to read them. */
  readonly hint?: Hint;
}

const INFINITY = Number.POSITIVE_INFINITY;

/**
 * Black where a value lies in a range, or with `outside` where it lies in none. NaN and gaps are white either way.
 * Overwrites 8-bit values, to spare a copy of the image.
 */
function select({ source, values, gaps }: Raster, ranges: readonly ValueRange[], outside: boolean): Bitmap {
  const bounds = Float64Array.from(ranges.flat());
  const isBlack = (value: number): number => {
    let inside = 0;
    for (let at = 0; at < bounds.length; at += 2)
      inside |= Number(value >= bounds[at]) & Number(value <= bounds[at + 1]);
    return outside && !Number.isNaN(value) ? 1 - inside : inside;
  };
  const pixels = values instanceof Uint8Array ? values : new Uint8Array(values.length);
  if (values.BYTES_PER_ELEMENT <= 2) {
    const size = 256 ** values.BYTES_PER_ELEMENT;
    const lowest = values instanceof Int8Array || values instanceof Int16Array ? -size / 2 : 0;
    const table = Uint8Array.from({ length: size }, (_, entry) => isBlack(entry + lowest));
    for (let index = 0; index < values.length; index++) pixels[index] = table[values[index] - lowest];
  } else for (let index = 0; index < values.length; index++) pixels[index] = isBlack(values[index]);
  for (let index = 0; gaps && index < gaps.length; index++) if (gaps[index]) pixels[index] = 0;
  return { width: source.width, height: source.height, pixels };
}

/** The threshold that makes an image of one value dark if that shows darker than mid-range. */
function midRangeThreshold({ scale, values, counts }: Raster, inverted: boolean): number {
  const middle = (scale.black + scale.white) / 2;
  if (!scale.float) return Math.ceil(middle) - 1;
  if (counts.missing === 0 && values.every(Number.isNaN)) throw new InputError('every pixel is NaN');
  return !inverted && values.includes(middle) ? middle * (1 - Number.EPSILON / 2) : middle;
}

function byThreshold(raster: Raster, options: MaskOptions, inverted: boolean): Foreground {
  const above = (options.foreground === 'light') !== inverted;
  const split = (threshold: number): Bitmap => select(raster, [[-INFINITY, threshold]], above);
  if (options.threshold !== undefined) {
    return { bitmap: split(asStored(options.threshold, raster.scale)), threshold: options.threshold };
  }
  const histogram = histogramOf(raster.values, raster.gaps);
  const threshold = otsuThreshold(histogram, inverted) ?? midRangeThreshold(raster, inverted);
  const hint = options.foreground ? undefined : valueHint(raster, histogram, inverted);
  return { bitmap: split(threshold), threshold, hint };
}

function byValue(raster: Raster, { foreground, values }: MaskOptions): Foreground {
  const stored = (value: number): number => asStored(value, raster.scale);
  const ranges = values?.map(([lowest, highest]): ValueRange => [stored(lowest), stored(highest)]);
  if (ranges) return { bitmap: select(raster, ranges, false) };
  return { bitmap: select(raster, foreground === 'nonzero' ? [[0, 0]] : [], true) };
}

/** Otsu's threshold is taken on the colours. Where the user's would be an index, it is given as one if it can be. */
function byPaletteThreshold(raster: Raster, palette: Palette, options: MaskOptions): Foreground {
  const ramp = palette.overData ? rampOf(palette) : undefined;
  if (palette.overData && options.threshold !== undefined) {
    return byThreshold(toIndexes(raster, palette, options), options, ramp?.falls ?? false);
  }
  const ofIndexes = options.foreground || options.threshold !== undefined ? undefined : paletteHint(raster, palette);
  const { bitmap, threshold = 0, hint } = byThreshold(toGrey(raster, palette), options, false);
  return {
    bitmap,
    threshold: ramp ? ramp.greys.findLastIndex((grey) => grey > threshold === ramp.falls) : threshold,
    hint: hint?.kind === 'transparent' ? hint : (ofIndexes ?? hint),
  };
}

/** Uses up the raster. */
export function foregroundOf(raster: Raster, options: MaskOptions): Foreground {
  const { palette, source } = raster;
  if (picksStoredValues(options) || options.foreground === 'opaque') {
    return byValue(palette ? toIndexes(raster, palette, options) : raster, options);
  }
  if (palette) return byPaletteThreshold(raster, palette, options);
  return byThreshold(raster, options, source.layout.inverted ?? false);
}
