// From pixels to a label image in one call.

import { assertDimensions, assertLabelImage, type Bitmap } from '../core/bitmap.ts';
import type { Labeling } from '../core/labeling.ts';
import type { Connectivity } from '../core/vocabulary.ts';
import { onBackend } from './backend.ts';
import { reachOf } from './bits.ts';
import { ofBytes } from './build.ts';
import { assertTypedArray } from './labeling.ts';
import type { PackedComponentStats } from './totals.ts';

/**
 * A label image that `packedLabelImage` and `packedComponentStats` fill faster than any other, to be used for many
 * bitmaps of one size. It is a view of WebAssembly memory: its `buffer` is larger and cannot be transferred, and
 * nothing has to be freed. Throws a RangeError unless each side is a whole number from 1 to 32768.
 */
export function reservePackedLabels(width: number, height: number): Int32Array {
  assertDimensions(width, height);
  return onBackend((backend) => backend.reserveLabels(width, height));
}

function checked<Result extends Labeling>(
  bitmap: Bitmap,
  image: Int32Array | undefined,
  label: (bytes: Bitmap, labels: Int32Array) => Result,
): Result {
  const bytes = ofBytes(bitmap);
  const { width, height, pixels } = bytes;
  const labels = image ?? new Int32Array(pixels.length);
  assertTypedArray(labels);
  if (labels.length !== pixels.length) {
    throw new RangeError(`a ${width}×${height} image needs ${pixels.length} labels, not ${labels.length}`);
  }
  assertLabelImage(labels, width, height, 0);
  const result = label(bytes, labels);
  assertLabelImage(labels, width, height, result.count);
  return result;
}

/**
 * Builds, labels and paints in one call. `labels` is `image`, or a new array, with each pixel's label from 1 to
 * `count`, or 0 for white. O(pixels). Throws for pixels that are not bytes, a connectivity other than 4 or 8, or an
 * `image` of another size or of a type that cannot hold the labels.
 */
export function packedLabelImage(bitmap: Bitmap, connectivity: Connectivity = 4, image?: Int32Array): Labeling {
  const reach = reachOf(connectivity);
  return checked(bitmap, image, (bytes, labels) => ({
    count: onBackend((backend) => backend.labelImage(bytes, reach, labels)),
    labels,
  }));
}

/**
 * What `packedLabelImage` gives and throws, and columns with each component's area, bounding box and centroid. The
 * component with label `n` is at index `n - 1`. O(pixels).
 */
export function packedComponentStats(
  bitmap: Bitmap,
  connectivity: Connectivity = 4,
  image?: Int32Array,
): PackedComponentStats {
  const reach = reachOf(connectivity);
  return checked(bitmap, image, (bytes, labels) =>
    onBackend((backend) => backend.componentStats(bytes, reach, labels)),
  );
}
