import { arrayKind, isNumericArray } from './array-kind.ts';
import { shown } from './shown.ts';
import { BLACK, WHITE } from './vocabulary.ts';

/**
 * A binary image of 1 to 32768 pixels a side, row by row from the top left. Zero is white; any other byte is black,
 * the foreground. A value that is no byte is refused: `bitmapFromArray` makes a bitmap of any numbers.
 */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

/** The deepest tree whose location codes fit in 30 bits. Level n means 2^n × 2^n pixels. */
export const MAX_LEVEL = 15;

/** An all-white bitmap, square by default. Throws a RangeError unless each side is a whole number from 1 to 32768. */
export function createBitmap(width: number, height: number = width): Bitmap {
  assertDimensions(width, height);
  return { width, height, pixels: new Uint8Array(width * height) };
}

/**
 * Reads rows such as `'##..'`, top row first: `#` is black and `.` is white.
 * Throws a RangeError for any other character, or for rows of unequal length.
 */
export function bitmapFromText(rows: readonly string[]): Bitmap {
  const bitmap = createBitmap(rows[0]?.length ?? 0, rows.length);
  rows.forEach((row, y) => {
    if (row.length !== bitmap.width || /[^#.]/.test(row)) {
      throw new RangeError(`row ${y} must be ${bitmap.width} characters, each # or ., not "${row}"`);
    }
    for (let x = 0; x < row.length; x++) bitmap.pixels[y * bitmap.width + x] = row[x] === '#' ? 1 : 0;
  });
  return bitmap;
}

/** The inverse of `bitmapFromText`. Throws unless the bitmap has one number for each pixel. */
export function bitmapToText(bitmap: Bitmap): string[] {
  assertShape(bitmap);
  const { width, height, pixels } = bitmap;
  return Array.from({ length: height }, (_, y) =>
    Array.from(pixels.slice(y * width, (y + 1) * width), (pixel) => (pixel ? '#' : '.')).join(''),
  );
}

/** Throws a RangeError unless both are whole numbers from 1 to `limit`. */
export function assertDimensions(width: number, height: number, limit: number = 1 << MAX_LEVEL): void {
  for (const side of [width, height]) {
    if (!Number.isInteger(side) || side < 1 || side > limit) {
      throw new RangeError(
        `width and height must be whole numbers from 1 to ${limit}, not ${shown(width)}×${shown(height)}`,
      );
    }
  }
}

function assertPixelArray(pixels: unknown): void {
  if (!isNumericArray(pixels)) {
    throw new TypeError(`pixels must be a Uint8Array, not ${arrayKind(pixels)}: use bitmapFromArray`);
  }
  const odd = Array.isArray(pixels) ? pixels.findIndex((value) => typeof value !== 'number') : -1;
  if (odd >= 0) throw new TypeError(`pixels must be numbers, even for bitmapFromArray, and element ${odd} is not`);
}

/** Refuses a bitmap without one number for each pixel. Enough only for code that just compares pixels with 0. */
export function assertShape({ width, height, pixels }: Bitmap): void {
  assertDimensions(width, height);
  assertPixelArray(pixels);
  if (pixels.length !== width * height) {
    const advice = pixels.length === 4 * width * height ? ': for RGBA, use bitmapFromArray' : '';
    throw new RangeError(`a ${width}×${height} bitmap needs ${width * height} pixels, not ${pixels.length}${advice}`);
  }
}

const holdsBytes = (pixels: unknown): boolean => /^Uint8(Clamped)?Array$/.test(arrayKind(pixels));

function assertByteValues(pixels: ArrayLike<number>): void {
  for (let index = 0; index < pixels.length; index++) {
    const value = pixels[index];
    if ((value & 255) !== value) {
      throw new TypeError(
        `pixels must be bytes, but element ${index} of this ${arrayKind(pixels)} is ${value}: ` +
          'use a Uint8Array, or bitmapFromArray',
      );
    }
  }
}

/**
 * Refuses a wrong shape, and pixels that are not bytes. O(1) for an array of bytes. A wider array passes if each value
 * is a byte, so code that reads the array's memory, or calls its methods, takes it through `pixelBytes`.
 */
export function assertBitmap(bitmap: Bitmap): void {
  assertShape(bitmap);
  if (!holdsBytes(bitmap.pixels)) assertByteValues(bitmap.pixels);
}

/** Pixels or rows as an array of bytes: the array itself, or a copy of another whose values fit. Else a TypeError. */
export function pixelBytes(pixels: Uint8Array): Uint8Array {
  if (holdsBytes(pixels)) return pixels;
  assertPixelArray(pixels);
  // A signed byte is zero just where the unsigned one is.
  if (arrayKind(pixels) !== 'Int8Array') assertByteValues(pixels);
  return new Uint8Array(pixels);
}

const LARGEST_LABEL: Readonly<Record<string, number>> = {
  Int8Array: 127,
  Uint8Array: 255,
  Uint8ClampedArray: 255,
  Float16Array: 2 ** 11,
  Int16Array: 2 ** 15 - 1,
  Uint16Array: 2 ** 16 - 1,
  Float32Array: 2 ** 24,
};

/** Refuses a label image of another size, or of a type that cannot hold the labels up to `count`. O(1). */
export function assertLabelImage(image: Int32Array, width: number, height: number, count: number): void {
  const kind = arrayKind(image);
  if (!isNumericArray(image)) throw new TypeError(`a label image must be an Int32Array, not ${kind}`);
  if (image.length !== width * height) {
    throw new RangeError(`a ${width}×${height} label image needs ${width * height} elements, not ${image.length}`);
  }
  if (count > LARGEST_LABEL[kind]) {
    throw new TypeError(`this ${kind} holds labels up to ${LARGEST_LABEL[kind]}, not ${count}: use an Int32Array`);
  }
}

/** Throws a RangeError unless it is a whole number from 0 to `MAX_LEVEL`. */
export function assertLevel(level: number): void {
  if (!Number.isInteger(level) || level < 0 || level > MAX_LEVEL) {
    throw new RangeError(`the level must be a whole number from 0 to ${MAX_LEVEL}, not ${shown(level)}`);
  }
}

/** The level of the smallest power-of-two square that holds the given size. */
export function enclosingLevel(width: number, height: number): number {
  return 32 - Math.clz32(Math.max(width, height) - 1);
}

/** The level of a power-of-two square; any other shape is refused. */
export function levelOf(bitmap: Bitmap): number {
  assertBitmap(bitmap);
  return squareLevel(bitmap.width, bitmap.height);
}

/** `levelOf` for a size alone. */
export function squareLevel(width: number, height: number): number {
  if (width !== height || (width & (width - 1)) !== 0) {
    throw new RangeError(`this structure needs a power-of-two square, not ${width}×${height}: use padToSquare`);
  }
  return enclosingLevel(width, height);
}

/**
 * Pads right and below to a power-of-two square. A bitmap of that shape is returned as it is. Pad with `BLACK` where
 * white is the free space, so that no path leads round the image. O(pixels). Throws for another colour, a wrong number
 * of pixels, or if those that it must copy are not bytes.
 */
export function padToSquare(bitmap: Bitmap, color?: typeof WHITE | typeof BLACK): Bitmap;
/** In `bitmaps.map(padToSquare)` the index is no colour, and the padding is white. */
export function padToSquare(bitmap: Bitmap, index: number, bitmaps: readonly Bitmap[]): Bitmap;
export function padToSquare(bitmap: Bitmap, second: number = WHITE, bitmaps?: readonly Bitmap[]): Bitmap {
  const color = bitmaps ? WHITE : second;
  assertShape(bitmap);
  if (color !== WHITE && color !== BLACK)
    throw new RangeError(`the colour must be WHITE or BLACK, not ${shown(color)}`);
  const { width, height } = bitmap;
  const side = 1 << enclosingLevel(width, height);
  if (width === side && height === side) return bitmap;
  const pixels = pixelBytes(bitmap.pixels);
  const padded = createBitmap(side);
  if (color === BLACK) padded.pixels.fill(BLACK);
  for (let y = 0; y < height; y++) padded.pixels.set(pixels.subarray(y * width, (y + 1) * width), y * side);
  return padded;
}

/** Copies out a square that lies inside the bitmap. */
export function cropSquare({ width, pixels }: Bitmap, left: number, top: number, side: number): Bitmap {
  const square = createBitmap(side);
  for (let y = 0; y < side; y++) {
    const start = (top + y) * width + left;
    square.pixels.set(pixels.subarray(start, start + side), y * side);
  }
  return square;
}
