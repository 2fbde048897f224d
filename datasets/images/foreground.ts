// From one value a pixel to black and white: first the rule is settled, with a pass over the picture if Otsu's
// threshold is needed, and then it is applied to each piece.
import { InputError } from '../input-error.ts';
import { NONZERO, packRows } from './bit-rows.ts';
import { bytesOfSamples } from './grey.ts';
import { type Hint, paletteHint, type Survey, valueHint } from './hints.ts';
import { Tally } from './histogram.ts';
import { type MaskOptions, picksStoredValues, type ValueRange } from './mask-options.ts';
import { otsuThreshold } from './otsu.ts';
import { rampOf, toGrey, toIndexes } from './palette.ts';
import { addCounts, noCounts, type Picture, viewOf } from './picture.ts';
import { asStored, type Palette, type Raster } from './raster.ts';

export interface Rule {
  /** The foreground of a piece, as rows of bits. */
  select(piece: Raster): Int32Array;
  /** Only for a dark or light foreground. */
  readonly threshold?: number;
  /** What the values look like, if the user has not said how to read them. */
  readonly hint?: Hint;
}

/** What a rule looks at in a piece: its own values, or its palette's greys. */
type View = (piece: Raster) => Raster;

const AS_STORED: View = (piece) => piece;

/** Black where a value lies in a range, or with `outside` where it lies in none. NaN and gaps are white either way. */
function selector(head: Raster, view: View, ranges: readonly ValueRange[], outside: boolean): Rule['select'] {
  const bounds = Float64Array.from(ranges.flat());
  const isBlack = (value: number): number => {
    let inside = 0;
    for (let at = 0; at < bounds.length; at += 2)
      inside |= Number(value >= bounds[at]) & Number(value <= bounds[at + 1]);
    return outside && !Number.isNaN(value) ? 1 - inside : inside;
  };
  const like = view(head).values;
  const bits = 8 * like.BYTES_PER_ELEMENT;
  const spare = like instanceof Int8Array || like instanceof Int16Array ? 32 - bits : 0;
  // By a sample's bits, in which the negative values come last.
  const table = new Uint8Array(bits <= 16 ? 2 ** bits : 0).map((_, entry) => isBlack((entry << spare) >> spare));
  // Where the gaps are just the pixels of one value, the table makes them white.
  const {
    nodata = -1,
    palette,
    source: { layout, hasMask },
  } = head;
  const gapsInTable =
    like instanceof Uint8Array && layout.channels === 1 && !(palette || hasMask) && head.scale === head.source.scale;
  if (gapsInTable && Number.isInteger(nodata)) table[nodata] = 0;
  return (piece: Raster): Int32Array => {
    const { source, values, gaps } = view(piece);
    const flags = bits === 8 ? bytesOfSamples(values) : new Uint8Array(values.length);
    if (bits === 16) for (let at = 0; at < flags.length; at++) flags[at] = table[values[at] & 0xffff];
    if (bits > 16) for (let at = 0; at < flags.length; at++) flags[at] = isBlack(values[at]);
    const words = packRows(flags, source.width, bits === 8 ? table : NONZERO);
    const left = gaps && !gapsInTable ? packRows(gaps, source.width, NONZERO) : undefined;
    for (let at = 0; left && at < words.length; at++) words[at] &= ~left[at];
    return words;
  };
}

/** Takes the histogram of each view, all in one pass. */
async function survey(picture: Picture, views: readonly View[]): Promise<Survey[]> {
  const { width, height } = picture.head.source;
  const tallies = views.map((view) => new Tally(view(picture.head).values, width * height));
  const counts = views.map(noCounts);
  const bands = picture.scan(
    (piece) => views.map((view) => view(piece)),
    (pieces) => {
      for (const [index, piece] of pieces.entries()) {
        tallies[index].add(piece.values, piece.gaps);
        addCounts(counts[index], piece.counts);
      }
    },
  );
  for await (const _ of bands);
  return views.map((view, index) => {
    const histogram = tallies[index].finish();
    if (histogram.pixels + counts[index].missing === 0 && !tallies[index].infinite) {
      throw new InputError('every pixel is NaN');
    }
    return { picture: viewOf(picture, view), histogram, counts: counts[index] };
  });
}

/** Otsu's, or the threshold that makes an image of one value dark if that shows darker than mid-range. */
function thresholdOf({ picture, histogram }: Survey, inverted: boolean): number {
  const { black, white, float } = picture.head.scale;
  const middle = (black + white) / 2;
  const ofFloats = !inverted && histogram.values[0] === middle ? middle * (1 - Number.EPSILON / 2) : middle;
  return otsuThreshold(histogram, inverted) ?? (float ? ofFloats : Math.ceil(middle) - 1);
}

function split(head: Raster, view: View, threshold: number, options: MaskOptions, inverted: boolean): Rule['select'] {
  const above = (options.foreground === 'light') !== inverted;
  return selector(head, view, [[Number.NEGATIVE_INFINITY, threshold]], above);
}

async function byThreshold(picture: Picture, options: MaskOptions): Promise<Rule> {
  const { head } = picture;
  const { inverted = false } = head.source.layout;
  if (options.threshold !== undefined) {
    const stored = asStored(options.threshold, head.scale);
    return { select: split(head, AS_STORED, stored, options, inverted), threshold: options.threshold };
  }
  const [values] = await survey(picture, [AS_STORED]);
  const threshold = thresholdOf(values, inverted);
  const hint = options.foreground ? undefined : await valueHint(values, inverted);
  return { select: split(head, AS_STORED, threshold, options, inverted), threshold, hint };
}

function byValue(head: Raster, options: MaskOptions): Rule {
  const { palette, scale } = head;
  const view: View = palette ? (piece) => toIndexes(piece, palette, options) : AS_STORED;
  const ranges = options.values?.map(([low, high]): ValueRange => [asStored(low, scale), asStored(high, scale)]);
  if (ranges) return { select: selector(head, view, ranges, false) };
  return { select: selector(head, view, options.foreground === 'nonzero' ? [[0, 0]] : [], true) };
}

/** Otsu's threshold is taken on the colours. Where the user's would be an index, it is given as one if it can be. */
async function byPaletteThreshold(picture: Picture, palette: Palette, options: MaskOptions): Promise<Rule> {
  const { head } = picture;
  const ramp = palette.overData ? rampOf(palette) : undefined;
  const asGrey: View = (piece) => toGrey(piece, palette);
  if (options.threshold !== undefined) {
    const view: View = palette.overData ? (piece) => toIndexes(piece, palette, options) : asGrey;
    return {
      select: split(head, view, options.threshold, options, ramp?.falls ?? false),
      threshold: options.threshold,
    };
  }
  const [greys, indexes] = await survey(picture, options.foreground ? [asGrey] : [asGrey, AS_STORED]);
  const threshold = thresholdOf(greys, false);
  const hint = indexes && (await valueHint(greys, false));
  return {
    select: split(head, asGrey, threshold, options, false),
    threshold: ramp ? ramp.greys.findLastIndex((grey) => grey > threshold === ramp.falls) : threshold,
    hint: !indexes || hint?.kind === 'transparent' ? hint : ((await paletteHint(indexes, palette)) ?? hint),
  };
}

export async function ruleFor(picture: Picture, options: MaskOptions): Promise<Rule> {
  const { head } = picture;
  if (picksStoredValues(options) || options.foreground === 'opaque') return byValue(head, options);
  return head.palette ? byPaletteThreshold(picture, head.palette, options) : byThreshold(picture, options);
}
