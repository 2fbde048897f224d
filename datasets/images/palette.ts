// What becomes of a raster of indexes: its colours' grey, or the indexes themselves.
import { InputError } from '../input-error.ts';
import { allocateSamples, type Layout, writeGrey } from './grey.ts';
import type { MaskOptions } from './mask-options.ts';
import type { Palette, Raster } from './raster.ts';

const RGBA: Layout = { color: 'rgb', alpha: 'straight', channels: 4 };
const NO_COLOR = -1;

export function missingColor(index: number, colors: number): InputError {
  return new InputError(`a pixel uses colour ${index} of a palette of ${colors}`);
}

function greyOver(color: readonly number[], white: number): number {
  const grey = new Int32Array(1);
  writeGrey(grey, Int32Array.from(color), RGBA, { black: 0, white });
  return grey[0];
}

/** Each piece of an image asks for its palette's greys again. */
const knownGreys = new WeakMap<Palette, Int32Array>();

/** The grey of each index, laid over white. */
export function paletteGreys(palette: Palette): Int32Array {
  const { colors, white } = palette;
  const greys =
    knownGreys.get(palette) ?? Int32Array.from(colors, (color) => (color ? greyOver(color, white) : NO_COLOR));
  knownGreys.set(palette, greys);
  return greys;
}

/** The same pixels, with greys for their indexes. */
export function toGrey(raster: Raster, palette: Palette): Raster {
  const { values: indexes, opacity, source } = raster;
  const { colors, white } = palette;
  const scale = { black: 0, white };
  const greys = paletteGreys(palette);
  const values = allocateSamples(scale, indexes.length);
  let { clear } = raster.counts;
  for (let pixel = 0; pixel < indexes.length; pixel++) {
    const index = indexes[pixel];
    if (opacity?.[pixel] === 0) values[pixel] = white;
    else if (!(greys[index] >= 0)) throw missingColor(index, colors.filter(Boolean).length);
    else if (opacity && opacity[pixel] < source.scale.white) {
      const alpha = Math.round((opacity[pixel] * white) / source.scale.white);
      values[pixel] = greyOver([...(colors[index] ?? []).slice(0, 3), alpha], white);
    } else {
      values[pixel] = greys[index];
      if (values[pixel] === white && colors[index]?.[3] === 0) clear++;
    }
  }
  return { ...raster, scale, values, palette: undefined, opacity: undefined, counts: { ...raster.counts, clear } };
}

/** Keeps the indexes. Transparent pixels become gaps, unless `--values` may have named their index. */
export function toIndexes(raster: Raster, { colors }: Palette, options: MaskOptions): Raster {
  const { values, opacity } = raster;
  if (options.values || !(opacity || colors.some((color) => color?.[3] === 0))) return raster;
  const clear = Uint8Array.from(colors, (color) => Number(color?.[3] === 0));
  const gaps = raster.gaps ?? new Uint8Array(values.length);
  for (let pixel = 0; pixel < values.length; pixel++)
    if (clear[values[pixel]] || opacity?.[pixel] === 0) gaps[pixel] = 1;
  return { ...raster, gaps };
}

/** The greys of a palette that only rises or only falls, without the black that pads it. */
export function rampOf(palette: Palette): { readonly greys: Int32Array; readonly falls: boolean } | undefined {
  const all = paletteGreys(palette);
  const greys = all.subarray(0, all.findLastIndex((grey) => grey > 0) + 1);
  const runs = (list: Int32Array, sign: number): boolean =>
    list.every((grey, index) => index === 0 || sign * (grey - list[index - 1]) >= 0);
  if (all[0] > 0 && runs(all, -1)) return { greys, falls: true };
  return runs(greys, 1) ? { greys, falls: false } : undefined;
}
