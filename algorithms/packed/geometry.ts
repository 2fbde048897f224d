import type { Geometry } from '../core/adjacency.ts';
import { BLACK, type Connectivity } from '../core/vocabulary.ts';
import { onBackend } from './backend.ts';
import { countBits, reachOf } from './bits.ts';
import { forEachNode, kindOf, type PackedTree } from './tree.ts';

/** The number of black pixels. O(nodes + 32 × tiles). */
export function packedArea(tree: PackedTree): number {
  let area = 0;
  forEachNode(tree, (leaf, _x, _y, size) => {
    if (kindOf(leaf) === BLACK) area += size * size;
  });
  for (let row = 0; row < tree.rows.length; row++) area += countBits(tree.rows[row]);
  return area;
}

/** Perimeter and Euler number, in one pass. O(nodes + 32 × tiles). Throws for a connectivity other than 4 or 8. */
export function packedGeometry(tree: PackedTree, connectivity: Connectivity = 4): Geometry {
  const reach = reachOf(connectivity);
  return onBackend((backend) => backend.geometry(tree, reach));
}

/** The number of pixel edges between black and white or the outside. O(nodes + 32 × tiles). */
export function packedPerimeter(tree: PackedTree): number {
  return packedGeometry(tree).perimeter;
}

/** Components less holes. O(nodes + 32 × tiles). Throws for a connectivity other than 4 or 8. */
export function packedEuler(tree: PackedTree, connectivity: Connectivity = 4): number {
  return packedGeometry(tree, connectivity).euler;
}
