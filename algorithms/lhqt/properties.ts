// Labeling, perimeter and Euler number on the LHQT, from the pixels upwards (Unnikrishnan, Venkatesh and Shankar 1987).

import { eulerShare, followedSides, type Geometry, perimeterShare } from '../core/adjacency.ts';
import { createSets, type Labeling, numberSets, unite } from '../core/labeling.ts';
import { NONE, type Side } from '../core/vocabulary.ts';
import { sidesToSearch } from '../linear/sides.ts';
import { type LhqtSearch, NarrowedLhqtSearch } from './search.ts';
import type { Lhqt } from './tree.ts';

/**
 * The 4-connected components: a label for each node, in the order of `codes`.
 * O(B · level · log B) at worst, for B black leaves.
 */
export function labelLhqt(tree: Lhqt): Labeling {
  return labelBySearch(tree, NarrowedLhqtSearch);
}

/** The pixel edges between black and white or the outside. O(B · level · log B) at worst, for B black leaves. */
export function lhqtPerimeter(tree: Lhqt): number {
  return measure(tree, false).perimeter;
}

/** The perimeter and the 4-connected Euler number, in one pass. O(B · level · log B) at worst. */
export function lhqtGeometry(tree: Lhqt): Geometry {
  return measure(tree, true);
}

/** `labelLhqt` with a search of the given kind. */
export function labelBySearch(tree: Lhqt, Search: typeof LhqtSearch): Labeling {
  const { level, starts, codes } = tree;
  const labels = createSets(codes.length);
  for (let scale = 0; scale < level; scale++) {
    const search = new Search(tree, scale);
    for (let node = starts[scale], end = starts[scale + 1]; node < end; node++) {
      for (let sides = sidesToSearch(codes[node]); sides !== 0; sides &= sides - 1) {
        const neighbor = search.following(node, (31 - Math.clz32(sides & -sides)) as Side);
        if (neighbor !== NONE) unite(labels, node, neighbor);
      }
    }
  }
  return { count: numberSets(labels, codes.length), labels };
}

function measure(tree: Lhqt, withEuler: boolean): Geometry {
  const { level, starts } = tree;
  let perimeter = 0;
  let euler = 0;
  for (let scale = 0; scale <= level; scale++) {
    const search = new NarrowedLhqtSearch(tree, scale);
    for (let node = starts[scale], end = starts[scale + 1]; node < end; node++) {
      const sides = followedSides(search, node);
      perimeter += perimeterShare(sides, scale);
      if (withEuler) euler += eulerShare(search, node, sides);
    }
  }
  return { perimeter, euler };
}
