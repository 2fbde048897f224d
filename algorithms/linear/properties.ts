// Labeling, perimeter and Euler number on the linear quadtree: "LQ" in Table V of Unnikrishnan et al. (1988).
// Each neighbour is a binary search for its code, so each property is O(B log B) at worst.
// This is the tuned form, whose searches are narrowed; records.ts is the published one.

import {
  eulerShare,
  followedSides,
  type Geometry,
  leastGrowth,
  type NeighborSearch,
  perimeterShare,
} from '../core/adjacency.ts';
import { adjacentCode, lastAtMost } from '../core/code-search.ts';
import { createSets, type Labeling, numberSets, unite } from '../core/labeling.ts';
import { type Direction, NONE, type Side } from '../core/vocabulary.ts';
import { sidesToSearch } from './sides.ts';
import type { LinearQuadtree } from './tree.ts';

class LinearSearch implements NeighborSearch {
  readonly #tree: LinearQuadtree;

  constructor(tree: LinearQuadtree) {
    this.#tree = tree;
  }

  following(node: number, direction: Direction): number {
    const { level, codes, scales } = this.#tree;
    const code = codes[node];
    const scale = scales[node];
    const adjacent = adjacentCode(code >> (2 * scale), level - scale, direction);
    const leastScale = scale + leastGrowth(direction);
    const target = adjacent << (2 * scale);
    // A sibling cannot be larger than the node.
    if (adjacent === NONE || (target ^ code) >> (2 * leastScale) === 0) return NONE;
    // Codes are distinct, so a leaf is no further away in the array than its code is.
    const reach = node + target - code;
    const found =
      target < code
        ? lastAtMost(codes, Math.max(reach, 0), node, target)
        : lastAtMost(codes, node, Math.min(reach, codes.length - 1), target);
    const foundScale = scales[found];
    return foundScale >= leastScale && (codes[found] ^ target) >> (2 * foundScale) === 0 ? found : NONE;
  }
}

/** The 4-connected components: a label for each black leaf, in code order. O(B log B) at worst, for B black leaves. */
export function labelLinear(tree: LinearQuadtree): Labeling {
  const search = new LinearSearch(tree);
  const { codes, scales } = tree;
  const size = codes.length;
  const labels = createSets(size);
  for (let node = 0; node < size; node++) {
    for (let sides = sidesToSearch(codes[node] >> (2 * scales[node])); sides !== 0; sides &= sides - 1) {
      const neighbor = search.following(node, (31 - Math.clz32(sides & -sides)) as Side);
      if (neighbor !== NONE) unite(labels, node, neighbor);
    }
  }
  return { count: numberSets(labels, size), labels };
}

/** The pixel edges between black and white or the outside. O(B log B) at worst, for B black leaves. */
export function linearPerimeter(tree: LinearQuadtree): number {
  return measure(tree, false).perimeter;
}

/** The perimeter and the 4-connected Euler number, in one pass. O(B log B) at worst, for B black leaves. */
export function linearGeometry(tree: LinearQuadtree): Geometry {
  return measure(tree, true);
}

function measure(tree: LinearQuadtree, withEuler: boolean): Geometry {
  const search = new LinearSearch(tree);
  const { scales } = tree;
  let perimeter = 0;
  let euler = 0;
  for (let node = 0; node < scales.length; node++) {
    const sides = followedSides(search, node);
    perimeter += perimeterShare(sides, scales[node]);
    if (withEuler) euler += eulerShare(search, node, sides);
  }
  return { perimeter, euler };
}
