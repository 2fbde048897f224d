// The outlines of a packed quadtree's components, as polygons. Nearly O(nodes + 32 × tiles + runs + points).

import type { Connectivity } from '../../core/vocabulary.ts';
import { labelPacked } from '../label.ts';
import type { PackedLabeling } from '../labeling.ts';
import type { PackedTree } from '../tree.ts';
import { Rings } from './rings.ts';
import { partitionOf } from './tree-partition.ts';

/** The outline of the component that `labelPacked` gives this label. */
export interface PackedOutline {
  readonly label: number;
  /**
   * As the coordinates of a GeoJSON MultiPolygon: a polygon for each 4-connected part, which is its shell and then its
   * holes. A ring ends with its first point. The point [x, y] is the top left corner of that pixel.
   */
  readonly polygons: [x: number, y: number][][][];
}

/**
 * Each component's outline along its pixels' edges, without collinear points. The polygons are valid under OGC Simple
 * Features, also where a component touches itself at a corner. Shells have a positive signed area, and holes a negative
 * one. Nearly O(nodes + 32 × tiles + runs + points). Throws for a connectivity other than 4 or 8.
 */
export function packedOutlines(tree: PackedTree, connectivity: Connectivity = 4): PackedOutline[] {
  const labeling = labelPacked(tree, connectivity);
  const pieces = connectivity === 4 ? labeling : labelPacked(tree, 4);
  const partition = partitionOf(tree, pieces);
  const rings = new Rings(partition, partition.countCorners(), ownersOf(pieces, labeling));
  return Array.from({ length: labeling.count }, (_, index) => {
    const polygons: PackedOutline['polygons'] = [];
    rings.forEachRing(index + 1, (points, length, isShell) => {
      const ring: [number, number][] = [];
      for (let at = 0; at <= length; at += 2) ring.push([points[at % length], points[(at % length) + 1]]);
      if (isShell) polygons.push([ring]);
      else polygons[polygons.length - 1].push(ring);
    });
    return { label: index + 1, polygons };
  });
}

type RunLabels = Pick<PackedLabeling, 'count' | 'labels'>;

/** The component of each piece, from two labelings of the same runs. Undefined if they are one. */
export function ownersOf(pieces: RunLabels, components: RunLabels): Int32Array | undefined {
  if (pieces === components) return undefined;
  const owners = new Int32Array(pieces.count + 1);
  for (let run = 0; run < pieces.labels.length; run++) owners[pieces.labels[run]] = components.labels[run];
  return owners;
}
