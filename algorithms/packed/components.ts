// Area, bounding box and centroid of each component of a packed quadtree. O(nodes + 32 × tiles + runs).

import { assertLabelingOf, type PackedLabeling } from './labeling.ts';
import { forEachRectangle } from './regions/tree-partition.ts';
import { addRectangle, columnsOf, createTotals } from './totals.ts';
import type { PackedTree } from './tree.ts';

/** A component's label, its number of pixels, its bounding box and its centroid. */
export interface PackedComponent {
  readonly label: number;
  readonly area: number;
  readonly box: { readonly x: number; readonly y: number; readonly width: number; readonly height: number };
  /** The mean of its pixels' coordinates. */
  readonly centroid: { readonly x: number; readonly y: number };
}

/**
 * The components with labels from `first` to `last`: all of them, unless there are too many to hold at once.
 * O(nodes + 32 × tiles + runs). Throws a RangeError for another tree's labeling, or labels that it does not have.
 * From pixels, `packedComponentStats` is much faster.
 */
export function packedComponents(
  tree: PackedTree,
  labeling: PackedLabeling,
  first = 1,
  last: number = labeling.count,
): PackedComponent[] {
  assertLabelingOf(tree, labeling);
  if (!Number.isInteger(first) || !Number.isInteger(last) || first < 1 || last < first - 1 || last > labeling.count) {
    throw new RangeError(`labels ${first} to ${last} are not among the ${labeling.count} components`);
  }
  const totals = createTotals(last - first + 1);
  forEachRectangle(tree, labeling, (label, x, y, width, height) => {
    if (label >= first && label <= last) addRectangle(totals, label - first, x, y, width, height);
  });
  const { left, top, width, height, centroidX, centroidY } = columnsOf(totals);
  return Array.from(left, (_, at) => ({
    label: first + at,
    // The column of areas has 32 bits, which are enough for a bitmap but not for a tree.
    area: totals.sums[3 * at],
    box: { x: left[at], y: top[at], width: width[at], height: height[at] },
    centroid: { x: centroidX[at], y: centroidY[at] },
  }));
}
