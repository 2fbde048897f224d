import { assertShape, type Bitmap, pixelBytes } from '../core/bitmap.ts';
import { onBackend } from './backend.ts';
import type { PackedTree } from './tree.ts';

/** The bitmap with its pixels as bytes. Throws for a wrong number of pixels, or values that are not bytes. */
export function ofBytes(bitmap: Bitmap): Bitmap {
  assertShape(bitmap);
  return { width: bitmap.width, height: bitmap.height, pixels: pixelBytes(bitmap.pixels) };
}

/**
 * Builds the packed quadtree of a bitmap of any width and height. O(pixels).
 * Throws for a wrong number of pixels, or values that are not bytes.
 */
export function buildPacked(bitmap: Bitmap): PackedTree {
  const bytes = ofBytes(bitmap);
  return onBackend((backend) => backend.build(bytes));
}
