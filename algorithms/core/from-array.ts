// From numbers of any type, or a canvas's colours, to a bitmap. O(pixels).

import { arrayKind } from './array-kind.ts';
import { type Bitmap, createBitmap } from './bitmap.ts';

/** A number for each pixel, row by row from the top left; or RGBA bytes, as in a canvas's `ImageData`. */
export interface PixelArray {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number> | ArrayLike<bigint>;
}

/** Which pixels are black: those with one of the `values`, or those on one side of the `threshold`. */
export type ForegroundRule =
  | { readonly values: Iterable<number>; readonly threshold?: never; readonly foreground?: never }
  | {
      readonly threshold: number;
      /** `dark`, the default, takes values up to the threshold, and `light` those above it. */
      readonly foreground?: 'dark' | 'light';
      readonly values?: never;
    };

/** Pillow's grey. The weights add up to 2^16, so even 16-bit channels stay within 32 bits. */
export function greyOf(red: number, green: number, blue: number): number {
  return (19595 * red + 38470 * green + 7471 * blue + 32768) >>> 16;
}

/**
 * Makes a bitmap from any numeric array, or from a canvas's `ImageData`, whose colours are laid over white and made
 * grey, from 0 to 255. Without a rule, every number but 0 is black; colours need a rule. NaN is always white.
 * O(pixels). Throws a RangeError for a wrong size, and a TypeError for data that are not numbers or an unclear rule.
 */
export function bitmapFromArray({ width, height, data }: PixelArray, rule?: ForegroundRule): Bitmap {
  const bitmap = createBitmap(width, height);
  const { pixels } = bitmap;
  const kind = arrayKind(data);
  if (!kind.endsWith('Array')) throw new TypeError(`data must be an array of numbers, not ${kind}`);
  const isRgba = data.length === 4 * pixels.length && (kind === 'Array' || kind.startsWith('Uint8'));
  if (!isRgba && data.length !== pixels.length) {
    throw new RangeError(
      `a ${width}×${height} image needs ${pixels.length} numbers or ${4 * pixels.length} bytes of RGBA, ` +
        `but this ${kind} has ${data.length}`,
    );
  }
  if (isRgba && !rule) throw new TypeError('colours need a rule, such as { threshold: 127 }');
  const isBlack = testOf(rule);
  const at = (index: number): number => {
    const value = data[index];
    if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
    throw new TypeError(`data must be numbers, but element ${index} is ${arrayKind(value)}`);
  };
  const greyAt = (index: number): number =>
    Math.round(255 - ((255 - greyOf(at(index), at(index + 1), at(index + 2))) * at(index + 3)) / 255);
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const value = isRgba ? greyAt(4 * pixel) : at(pixel);
    pixels[pixel] = !Number.isNaN(value) && isBlack(value) ? 1 : 0;
  }
  return bitmap;
}

function testOf(rule: ForegroundRule | undefined): (value: number) => boolean {
  if (rule === undefined) return (value) => value !== 0;
  const { values, threshold, foreground } = rule;
  if (values !== undefined && threshold === undefined && foreground === undefined) {
    const wanted = new Set(values);
    if ([...wanted].every((value) => typeof value === 'number')) return (value) => wanted.has(value);
  } else if (values === undefined && typeof threshold === 'number' && !Number.isNaN(threshold)) {
    if (foreground === 'light') return (value) => value > threshold;
    if (foreground === 'dark' || foreground === undefined) return (value) => value <= threshold;
  }
  throw new TypeError("the rule must be { values: numbers } or { threshold: number, foreground?: 'dark' | 'light' }");
}
