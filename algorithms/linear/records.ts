// The linear quadtree as Unnikrishnan et al. (1988, section II) describe it: one word for each black leaf, and for each
// neighbour a binary search of the whole array. With one search that lands on the leaf which holds the neighbour, each
// property is O(B log B). With a search for each ancestor's code, labeling is O(B · level · log B) at worst.

import {
  eulerShare,
  followedSides,
  type Geometry,
  leastGrowth,
  type NeighborSearch,
  perimeterShare,
} from '../core/adjacency.ts';
import type { Bitmap } from '../core/bitmap.ts';
import { cellArea, cellCode, cellHolds, cellOf } from '../core/cells.ts';
import { adjacentCode, lastAtMost } from '../core/code-search.ts';
import { createSets, type Labeling, numberSets, unite } from '../core/labeling.ts';
import { type Direction, NONE, type Side } from '../core/vocabulary.ts';
import { sidesToSearch } from './sides.ts';
import { buildLinearQuadtree, paintLinear } from './tree.ts';

/** A cell is a leaf's code with a mark in place of Gargantini's X digits. They ascend, and a node is an index. */
export interface LinearRecords {
  readonly level: number;
  readonly cells: Int32Array;
}

const scaleOf = (cell: number): number => (31 - Math.clz32(cellArea(cell))) >> 1;

/** The leaves of `buildLinearQuadtree`, in one word each. */
export function buildLinearRecords(bitmap: Bitmap): LinearRecords {
  const { level, codes, scales } = buildLinearQuadtree(bitmap);
  for (let node = 0; node < codes.length; node++) codes[node] = cellOf(codes[node], 1 << (2 * scales[node]));
  return { level, cells: codes };
}

class WholeArraySearch implements NeighborSearch {
  readonly #tree: LinearRecords;

  constructor(tree: LinearRecords) {
    this.#tree = tree;
  }

  following(node: number, direction: Direction): number {
    const { level, cells } = this.#tree;
    const cell = cells[node];
    const scale = scaleOf(cell);
    const own = cell >> (2 * scale + 1);
    const adjacent = adjacentCode(own, level - scale, direction);
    const growth = leastGrowth(direction);
    // A sibling cannot be larger than the node.
    if (adjacent === NONE || (adjacent ^ own) >> (2 * growth) === 0) return NONE;
    const target = adjacent << (2 * scale);
    // A leaf's cell lies in the middle of its pixels' cells, so the one that holds a pixel is on either side of it.
    let found = lastAtMost(cells, 0, cells.length - 1, cellOf(target, 1));
    if (!cellHolds(cells[found], target) && found + 1 < cells.length) found++;
    const holder = cells[found];
    return cellHolds(holder, target) && scaleOf(holder) >= scale + growth ? found : NONE;
  }
}

/** Searches for the presence of the neighbour's code, and then of each ancestor's, as the LHQT does in its arrays. */
class AncestorSearch implements NeighborSearch {
  readonly #tree: LinearRecords;

  constructor(tree: LinearRecords) {
    this.#tree = tree;
  }

  following(node: number, direction: Direction): number {
    const { level, cells } = this.#tree;
    const cell = cells[node];
    const scale = scaleOf(cell);
    const own = cell >> (2 * scale + 1);
    const adjacent = adjacentCode(own, level - scale, direction);
    if (adjacent === NONE) return NONE;
    // An ancestor that the two share is gray, so the climb ends below it.
    for (let growth = leastGrowth(direction); (own ^ adjacent) >> (2 * growth) !== 0; growth++) {
      const shift = 2 * (scale + growth);
      const target = cellOf((adjacent >> (2 * growth)) << shift, 1 << shift);
      const found = lastAtMost(cells, 0, cells.length - 1, target);
      if (cells[found] === target) return found;
    }
    return NONE;
  }
}

/** As `labelLinear`. */
export const labelLinearRecords: (tree: LinearRecords) => Labeling = labelingBy(WholeArraySearch);

/** As `labelLinear`, with a search for each ancestor. */
export const labelLinearByAncestors: (tree: LinearRecords) => Labeling = labelingBy(AncestorSearch);

function labelingBy(Search: new (tree: LinearRecords) => NeighborSearch): (tree: LinearRecords) => Labeling {
  return (tree) => {
    const search = new Search(tree);
    const { cells } = tree;
    const labels = createSets(cells.length);
    for (let node = 0; node < cells.length; node++) {
      const cell = cells[node];
      for (let sides = sidesToSearch(cell >> (2 * scaleOf(cell) + 1)); sides !== 0; sides &= sides - 1) {
        const neighbor = search.following(node, (31 - Math.clz32(sides & -sides)) as Side);
        if (neighbor !== NONE) unite(labels, node, neighbor);
      }
    }
    return { count: numberSets(labels, cells.length), labels };
  };
}

/** As `linearGeometry`. Without `withEuler`, the Euler number is left at 0. */
export function linearRecordsGeometry(tree: LinearRecords, withEuler: boolean): Geometry {
  const search = new WholeArraySearch(tree);
  let perimeter = 0;
  let euler = 0;
  for (let node = 0; node < tree.cells.length; node++) {
    const sides = followedSides(search, node);
    perimeter += perimeterShare(sides, scaleOf(tree.cells[node]));
    if (withEuler) euler += eulerShare(search, node, sides);
  }
  return { perimeter, euler };
}

/** As `paintLinear`. */
export function paintLinearRecords({ level, cells }: LinearRecords, labels: Labeling, image?: Int32Array): Int32Array {
  return paintLinear({ level, codes: cells.map(cellCode), scales: Uint8Array.from(cells, scaleOf) }, labels, image);
}
