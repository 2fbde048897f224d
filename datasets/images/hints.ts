// Recognises the files that a threshold misreads. These are rules of thumb: they choose a notice, never a pixel.
import { COLOR_CHANNELS } from './grey.ts';
import type { Histogram } from './histogram.ts';
import type { MaskOptions } from './mask-options.ts';
import { paletteGreys } from './palette.ts';
import type { Picture } from './picture.ts';
import type { Counts, FileFacts, Palette, Raster } from './raster.ts';
import { hasBorderOfZeros, hasFlatRegions } from './texture.ts';

export type HintKind =
  | 'transparent'
  | 'flat'
  | 'binary'
  | 'labels'
  | 'classes'
  | 'palette'
  | 'untagged'
  | 'nodata'
  | 'bands'
  | 'alpha'
  | 'pages'
  | 'georeference'
  | 'tail';

export interface Hint {
  readonly kind: HintKind;
  /** What is particular to this file. */
  readonly detail?: string;
}

/** What a pass over a picture has found. */
export interface Survey {
  readonly picture: Picture;
  readonly histogram: Histogram;
  readonly counts: Counts;
}

interface Spread {
  readonly distinct: number;
  /** The two lowest values and the two highest, each from the outside in. */
  readonly lowest: readonly number[];
  readonly highest: readonly number[];
  readonly commonest: number;
  readonly whole: boolean;
}

function spreadOf({ values, counts }: Histogram): Spread {
  const lowest: number[] = [];
  let [distinct, previous, top, commonest, most, whole] = [0, Number.NaN, Number.NaN, Number.NaN, 0, true];
  for (let index = 0, run = 0; index < values.length; index++) {
    const value = values[index];
    if (value !== top) {
      previous = top;
      top = value;
      run = 0;
      if (distinct++ < 2) lowest.push(value);
      whole &&= Number.isInteger(value);
    }
    run += counts?.[index] ?? 1;
    if (run > most) {
      most = run;
      commonest = value;
    }
  }
  return { distinct, lowest, highest: [top, previous], commonest, whole };
}

/** Only the values between the extremes are judged, so two values never have flat regions. */
async function isFlat({ picture }: Survey, { distinct, lowest, highest }: Spread): Promise<boolean> {
  return distinct > 2 && hasFlatRegions(picture, lowest[0], highest[0]);
}

/** Few enough values, and so low, that a picture of them would be black. */
const FEW_CLASSES = 32;

/** Classes from 0 up, and far from them one value for "ignore". */
function hasIgnoreValue({ distinct, lowest, highest }: Spread): boolean {
  const [top, lastClass] = highest;
  const compact = (value: number): boolean => value <= FEW_CLASSES || value <= 2 * distinct;
  if (distinct < 3) return false;
  if (lowest[0] < 0) return lowest[0] >= -255 && lowest[1] >= 0 && compact(top);
  return lowest[0] <= 1 && (top === 255 || top === 65535) && lastClass < 0.8 * top && compact(lastClass);
}

async function maskHint(survey: Survey, spread: Spread, inverted: boolean): Promise<Hint | undefined> {
  const { distinct, lowest, highest, commonest } = spread;
  const { white, float } = survey.picture.head.scale;
  const detail = `${distinct} values from ${lowest[0]} to ${highest[0]}`;
  const tooDark = highest[0] <= FEW_CLASSES && (float !== undefined || white >= 127);
  if (distinct === 2 && lowest[0] === 0) {
    const isMask = !inverted && (tooDark || (commonest === 0 && (await hasBorderOfZeros(survey.picture))));
    return isMask ? { kind: 'binary', detail: `0 and ${highest[0]}` } : undefined;
  }
  if (hasIgnoreValue(spread) && (distinct <= FEW_CLASSES || (await isFlat(survey, spread)))) {
    return { kind: 'classes', detail };
  }
  if (lowest[0] < 0) return undefined;
  const startsLow = lowest[0] === 0 || survey.counts.missing > 0;
  const likeIds = commonest === 0 || highest[0] <= 2 * distinct || (distinct > 2 && !float && highest[0] < white / 2);
  const unlikeShades = commonest === 0 || highest[0] !== white;
  if (!(tooDark || (likeIds && unlikeShades && (await isFlat(survey, spread))))) return undefined;
  return { kind: startsLow || lowest[0] === 1 ? 'labels' : 'classes', detail };
}

/** A lowest value that lies further from the rest than they spread, such as −9999, in more than 8 bits. */
function hasUntaggedNodata({ scale, nodata }: Raster, { distinct, lowest, highest, commonest }: Spread): boolean {
  const marker = lowest[0] <= -999 || (lowest[0] === 0 && commonest !== 0 && !scale.float && scale.white > 255);
  return nodata === undefined && distinct > 2 && marker && lowest[1] - lowest[0] > highest[0] - lowest[1];
}

/** What the values that Otsu's threshold is about to split look like. */
export async function valueHint(survey: Survey, inverted: boolean): Promise<Hint | undefined> {
  const { picture, histogram, counts } = survey;
  if (histogram.pixels === 0) return undefined;
  const spread = spreadOf(histogram);
  const { scale } = picture.head;
  const darkest = inverted ? scale.white - spread.highest[0] : spread.lowest[0];
  if (counts.clear + counts.translucent > 0 && darkest >= 0.9 * scale.white) return { kind: 'transparent' };
  if (spread.distinct === 1) return { kind: 'flat', detail: `${spread.commonest}` };
  if (hasUntaggedNodata(picture.head, spread)) return { kind: 'untagged', detail: `${spread.lowest[0]}` };
  return spread.whole ? maskHint(survey, spread, inverted) : undefined;
}

/** Whether a palette's indexes look like classes. A drawing has flat colours too, but on white. */
export async function paletteHint(survey: Survey, palette: Palette): Promise<Hint | undefined> {
  const greys = paletteGreys(palette);
  if (greys.every((grey, index) => grey === index)) return undefined;
  const spread = spreadOf(survey.histogram);
  const { distinct, lowest, highest, commonest } = spread;
  const onWhite = greys[commonest] >= 0.9 * palette.white;
  const onBlack = lowest[0] === 0 && greys[0] === 0 && (distinct > 2 || greys[highest[0]] < 0.9 * palette.white);
  const regions = distinct > 2 && (distinct <= 2 * FEW_CLASSES || onBlack) && (await isFlat(survey, spread));
  const isMask =
    (distinct <= FEW_CLASSES && hasIgnoreValue(spread)) ||
    (distinct === 2 ? onBlack && !onWhite : regions && (palette.overData || !onWhite));
  return isMask ? { kind: 'palette', detail: `${distinct} indexes from ${lowest[0]} to ${highest[0]}` } : undefined;
}

/** What the file holds beyond the values that were read, where no option shows that the user knows. */
export function fileHints(
  image: FileFacts & Pick<Raster, 'source' | 'counts'>,
  options: MaskOptions,
  isTiff: boolean,
): Hint[] {
  const { source, counts, pages = 1 } = image;
  const pixels = source.width * source.height;
  const { color, alpha, channels } = source.layout;
  const hints: Hint[] = [];
  const whiteAnyway = options.foreground === 'nonzero' && source.nodata === 0 && !source.hasMask;
  if (counts.missing > 0 && options.nodata === undefined && !whiteAnyway) {
    hints.push({ kind: 'nodata', detail: `${counts.missing} of ${pixels}` });
  }
  if (options.band === undefined && options.foreground !== 'opaque') {
    if (channels > COLOR_CHANNELS[color] + (alpha ? 1 : 0)) hints.push({ kind: 'bands', detail: `${channels}` });
    // GDAL tags the fourth of four 8-bit bands as alpha, whatever it holds.
    else if (isTiff && counts.translucent > pixels / 2) hints.push({ kind: 'alpha' });
  }
  if (pages > 1 && options.page === undefined) hints.push({ kind: 'pages', detail: `${pages}` });
  if (image.damagedGeoreference) hints.push({ kind: 'georeference' });
  if (image.damagedTail) hints.push({ kind: 'tail' });
  return hints;
}
