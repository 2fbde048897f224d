// Writing the blocks of a structure into a label image. O(pixels written).

import { assertLabelImage } from './bitmap.ts';
import { codeX, codeY } from './codes.ts';

/** Whitens a label image for a tree of the given level, and refuses one that cannot take its `count` labels. */
export function clearLabelImage(image: Int32Array, level: number, count: number): void {
  assertLabelImage(image, 1 << level, 1 << level, count);
  image.fill(0);
}

/** A call to `fill` costs as much as writing about this many labels one by one. */
const SHORTEST_FILL = 32;

/** `corner` is the index of the block's top left pixel in an image that is `side` wide. */
export function paintBlock(image: Int32Array, side: number, corner: number, size: number, label: number): void {
  if (size === 1) {
    image[corner] = label;
    return;
  }
  for (let row = corner, end = corner + size * side; row < end; row += side) {
    if (size >= SHORTEST_FILL) image.fill(label, row, row + size);
    else for (let pixel = row; pixel < row + size; pixel++) image[pixel] = label;
  }
}

/** The index of the pixel with the given location code. */
export function pixelOfCode(code: number, level: number): number {
  return (codeY(code) << level) | codeX(code);
}
