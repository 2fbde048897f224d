import { assertLevel, type Bitmap, createBitmap, cropSquare, levelOf } from '../algorithms/core/bitmap.ts';

/** The largest power-of-two square in the middle of the image. An odd margin leaves its extra pixel right or below. */
export function centredSquare(bitmap: Bitmap): Bitmap {
  const { width, height } = bitmap;
  const side = 1 << (31 - Math.clz32(Math.min(width, height)));
  if (width === side && height === side) return bitmap;
  return cropSquare(bitmap, (width - side) >> 1, (height - side) >> 1, side);
}

/**
 * A new bitmap of 2^level × 2^level pixels, black where at least half of the block is.
 * Pass the full-size image: halving step by step would round towards black each time.
 */
export function reduceToLevel(square: Bitmap, level: number): Bitmap {
  assertLevel(level);
  const { width, pixels } = square;
  const shift = levelOf(square) - level;
  if (shift < 0) throw new RangeError(`a ${width}×${width} image has no level ${level}: images are never enlarged`);
  const side = 1 << level;
  const half = 4 ** shift / 2;
  const reduced = createBitmap(side);
  const blackCounts = new Uint32Array(side);
  for (let row = 0; row < side; row++) {
    blackCounts.fill(0);
    for (let y = row << shift; y < (row + 1) << shift; y++) {
      for (let x = 0, at = y * width; x < side; x++) {
        let blacks = 0;
        for (const end = at + (1 << shift); at < end; at++) blacks += (pixels[at] + 255) >> 8;
        blackCounts[x] += blacks;
      }
    }
    for (let x = 0; x < side; x++) reduced.pixels[row * side + x] = blackCounts[x] >= half ? 1 : 0;
  }
  return reduced;
}
