import { arrayKind } from '../core/array-kind.ts';
import type { Labeling } from '../core/labeling.ts';
import type { PackedTree } from './tree.ts';

/**
 * The components of a packed quadtree. `labels` holds the black blocks' labels, and then those of the runs, row by row
 * of each tile. A run is a stretch of black pixels within such a row. Labels count up in the same order.
 */
export interface PackedLabeling extends Labeling {
  /** For each of the tree's `rows`, and one more, where its runs start in `labels`. */
  readonly firstRuns: Int32Array;
}

/** Throws a RangeError if the numbers of blocks and tiles show that the labeling is another tree's. */
export function assertLabelingOf(tree: PackedTree, { firstRuns }: PackedLabeling): void {
  if (firstRuns.length !== tree.rows.length + 1 || firstRuns[0] !== tree.blocks) {
    throw new RangeError('the labeling belongs to another tree');
  }
}

/** Labels are copied into an image in bulk, which a plain array does not allow. */
export function assertTypedArray(image: Int32Array): void {
  if (!ArrayBuffer.isView(image)) throw new TypeError(`a label image must be an Int32Array, not ${arrayKind(image)}`);
}

/** An array in the memory of `spent`, if that has a buffer of its own with room. */
export function reuse(spent: Int32Array | undefined, length: number): Int32Array | undefined {
  const fits = spent?.byteOffset === 0 && spent.buffer.byteLength >= 4 * length;
  return fits ? new Int32Array(spent.buffer, 0, length) : undefined;
}
