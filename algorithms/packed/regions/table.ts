// Area, box, centroid, perimeter and holes of each component. The first three are sums over rectangles. An edge's length
// is the difference of its two corners, and a ring turns four times in all: one way round a component, and the other
// way round a hole (Gray 1971). O(nodes + 32 × tiles + runs).

import type { Connectivity } from '../../core/vocabulary.ts';
import { labelPacked } from '../label.ts';
import type { PackedTree } from '../tree.ts';
import type { Partition } from './partition.ts';
import { partitionOf } from './tree-partition.ts';

/** A column for each statistic of `count` components. The one with label `n` is at index `n - 1`. */
export interface PackedRegions {
  readonly count: number;
  /** The number of its pixels, which may pass 32 bits. */
  readonly area: Float64Array;
  /** The westmost column of its bounding box. */
  readonly left: Int32Array;
  /** The topmost row of its bounding box. */
  readonly top: Int32Array;
  readonly width: Int32Array;
  readonly height: Int32Array;
  /** The mean of its pixels' columns. */
  readonly centroidX: Float64Array;
  /** The mean of its pixels' rows. */
  readonly centroidY: Float64Array;
  /** The pixel edges between it and anything else, those of its holes included. */
  readonly perimeter: Float64Array;
  /** The regions that it encloses, taken with the other connectivity. */
  readonly holes: Float64Array;
}

export const TABLE_BYTES_PER_COMPONENT = 5 * 8 + 4 * 4;

/**
 * Each component's area, bounding box, centroid, perimeter and holes, in the order of the labels that `labelPacked`
 * gives. Nearly O(nodes + 32 × tiles + runs). Throws for a connectivity other than 4 or 8.
 */
export function packedRegions(tree: PackedTree, connectivity: Connectivity = 4): PackedRegions {
  return tableOf(partitionOf(tree, labelPacked(tree, connectivity)), connectivity);
}

export function tableOf(partition: Partition, connectivity: Connectivity): PackedRegions {
  return { count: partition.count, ...extentsOf(partition), ...boundariesOf(partition, connectivity) };
}

function extentsOf(partition: Partition): Omit<PackedRegions, 'count' | 'perimeter' | 'holes'> {
  const { count } = partition;
  const [area, sumX, sumY] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  const [left, top] = [new Int32Array(count).fill(partition.width), new Int32Array(count).fill(partition.height)];
  const [right, bottom] = [new Int32Array(count), new Int32Array(count)];
  partition.forEachRectangle((label, x, y, width, height) => {
    const index = label - 1;
    const pixels = width * height;
    area[index] += pixels;
    sumX[index] += pixels * (x + (width - 1) / 2);
    sumY[index] += pixels * (y + (height - 1) / 2);
    if (x < left[index]) left[index] = x;
    if (y < top[index]) top[index] = y;
    if (x + width > right[index]) right[index] = x + width;
    if (y + height > bottom[index]) bottom[index] = y + height;
  });
  for (let index = 0; index < count; index++) {
    sumX[index] /= area[index];
    sumY[index] /= area[index];
    right[index] -= left[index];
    bottom[index] -= top[index];
  }
  return { area, left, top, width: right, height: bottom, centroidX: sumX, centroidY: sumY };
}

function boundariesOf(partition: Partition, connectivity: Connectivity): Pick<PackedRegions, 'perimeter' | 'holes'> {
  const perimeter = new Float64Array(partition.count);
  const holes = new Float64Array(partition.count).fill(1);
  partition.forEachCorner(connectivity === 8, (label, x, y, quadrant, concave) => {
    // An edge that leaves to the east or south starts here, and any other ends here.
    perimeter[label - 1] += (1 - 2 * (quadrant & 1)) * x + (1 - (quadrant & 2)) * y;
    holes[label - 1] += concave / 2 - 1 / 4;
  });
  return { perimeter, holes };
}
