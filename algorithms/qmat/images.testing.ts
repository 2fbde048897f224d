import fc from 'fast-check';
import { createBitmap } from '../core/bitmap.ts';
import type { PointerTree } from '../pointer/tree.ts';
import type { SkeletonBlock } from './skeleton.ts';

export const covers = ({ x, y, size, distance }: SkeletonBlock, column: number, row: number) =>
  Math.max(Math.abs(column + 0.5 - x - size / 2), Math.abs(row + 0.5 - y - size / 2)) < distance;

/** Black with a few white pixels: wide margins, and squares that overlap and leave the image. */
export const anyPinholes = fc.integer({ min: 2, max: 6 }).chain((level) =>
  fc.array(fc.noBias(fc.nat(4 ** level - 1)), { minLength: 1, maxLength: 8 }).map((holes) => {
    const bitmap = createBitmap(1 << level);
    bitmap.pixels.fill(1);
    for (const hole of holes) bitmap.pixels[hole] = 0;
    return bitmap;
  }),
);

export const sameTree = (a: PointerTree, b: PointerTree) =>
  a.level === b.level && `${a.children}` === `${b.children}` && `${a.parents}` === `${b.parents}`;
