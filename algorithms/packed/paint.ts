// From a packed quadtree back to pixels: its bitmap or its label image. O(pixels), in the order of the output.

import { assertLabelImage, type Bitmap, createBitmap, MAX_LEVEL } from '../core/bitmap.ts';
import { onBackend } from './backend.ts';
import { assertLabelingOf, assertTypedArray, type PackedLabeling } from './labeling.ts';
import { findBandLeaves, type PackedTree, rowOf, TILE_SIZE, tilesAcross } from './tree.ts';

/** The image, with black as 1. O(pixels). Throws a RangeError for a side over 32768, the limit of a bitmap. */
export function packedToBitmap(tree: PackedTree): Bitmap {
  const { width, height, rows } = tree;
  const bitmap = createBitmap(width, height);
  const leaves = new Int32Array(tilesAcross(width));
  for (let y = 0; y < height; y++) {
    if (y % TILE_SIZE === 0) findBandLeaves(tree, y, leaves);
    for (let column = 0; column < leaves.length; column++) {
      let pixel = y * width + column * TILE_SIZE;
      for (let word = rowOf(rows, leaves[column], y % TILE_SIZE); word !== 0; word >>>= 1)
        bitmap.pixels[pixel++] = word & 1;
    }
  }
  return bitmap;
}

function wholeLabelImage({ width, height }: PackedTree): Int32Array {
  if (width * height > 4 ** MAX_LEVEL) {
    throw new RangeError(`${width}×${height} labels are too many for one array: pass an array for a band of rows`);
  }
  return new Int32Array(width * height);
}

/**
 * Writes each pixel's label, or 0 for white, and returns `image`. It fills as many whole rows as `image` holds,
 * starting at row `top`, so that a large label image can be made a band at a time. O(pixels painted).
 * Throws for another tree's labeling, rows outside the image, or an array that cannot hold the labels.
 */
export function paintPacked(
  tree: PackedTree,
  labeling: PackedLabeling,
  image: Int32Array = wholeLabelImage(tree),
  top = 0,
): Int32Array {
  const { width, height } = tree;
  assertTypedArray(image);
  const bottom = top + image.length / width;
  assertLabelingOf(tree, labeling);
  if (image.length % width !== 0) throw new RangeError(`${image.length} labels are not whole rows of ${width}`);
  if (!Number.isInteger(top) || top < 0 || bottom > height) {
    throw new RangeError(`rows ${top} to ${bottom - 1} are not among the image's rows 0 to ${height - 1}`);
  }
  assertLabelImage(image, width, bottom - top, labeling.count);
  onBackend((backend) => backend.paint(tree, labeling, image, top), bottom - top);
  return image;
}
