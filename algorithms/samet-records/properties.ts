// Labeling and perimeter (Samet 1981) and Euler number (Dyer 1981) on the published record of a father, four sons and
// a colour. Each is one traversal, with neighbours found through the common ancestor. O(nodes) on average.

import {
  eulerShare,
  followedSides,
  type Geometry,
  leastGrowth,
  type NeighborSearch,
  perimeterShare,
} from '../core/adjacency.ts';
import { type Labeling, unite } from '../core/labeling.ts';
import { clearLabelImage, paintBlock } from '../core/paint-block.ts';
import type { Direction } from '../core/vocabulary.ts';
import * as vocabulary from '../core/vocabulary.ts';
import { numberBlackSets } from '../pointer/labeling.ts';
import { type RecordTree, recordBlock, recordNeighbor } from './records.ts';

// V8 folds a file's own constants into the code, but reads an imported one from memory at each use.
const { BLACK, EAST, GRAY, NE, NONE, NORTH, NORTH_EAST, NW, SOUTH, SW, WEST } = vocabulary;

// The record's layout, as in samet-records.
const FATHER = 0;
const SON = 1;
const NODETYPE = 5;
const FIELDS = 6;
const ROOT = 0;

/** As `labelPointerTree`. */
export function labelRecordTree(tree: RecordTree): Labeling {
  const { nodes, records } = tree;
  const labels = new Int32Array(nodes);
  if (records[NODETYPE] === BLACK) return { count: 1, labels: labels.fill(1) };
  // Records lie in preorder, so this is the traversal. A leaf that is not yet in a set is in set 0.
  for (let node = 1; node < nodes; node++) {
    if (records[FIELDS * node + NODETYPE] !== BLACK) continue;
    labels[node] ||= node;
    labelAdjacent(records, labels, node, recordNeighbor(tree, node, EAST), SW);
    labelAdjacent(records, labels, node, recordNeighbor(tree, node, SOUTH), NE);
  }
  return numberBlackSets(labels);
}

/** Joins a leaf to the black leaves on the near side of its neighbour: those in the quadrants NW and `other`. */
function labelAdjacent(records: Int32Array, sets: Int32Array, leaf: number, neighbor: number, other: number): void {
  if (neighbor === NONE) return;
  const color = records[FIELDS * neighbor + NODETYPE];
  if (color === GRAY) {
    labelAdjacent(records, sets, leaf, records[FIELDS * neighbor + SON + NW], other);
    labelAdjacent(records, sets, leaf, records[FIELDS * neighbor + SON + other], other);
  } else if (color === BLACK) {
    if (sets[neighbor] === 0) sets[neighbor] = sets[leaf];
    else unite(sets, leaf, neighbor);
  }
}

class Traversal implements NeighborSearch {
  perimeter = 0;
  euler = 0;
  readonly #tree: RecordTree;
  readonly #withEuler: boolean;
  /** That of the leaf which is being visited. */
  #quadrant: number = NW;

  constructor(tree: RecordTree, withEuler: boolean) {
    this.#tree = tree;
    this.#withEuler = withEuler;
  }

  visit(node: number, quadrant: number, scale: number): void {
    const { records } = this.#tree;
    const color = records[FIELDS * node + NODETYPE];
    if (color === GRAY) {
      for (let son = 0; son < 4; son++) this.visit(records[FIELDS * node + SON + son], son, scale - 1);
    } else if (color === BLACK) {
      this.#quadrant = quadrant;
      const sides = followedSides(this, node);
      this.perimeter += perimeterShare(sides, scale);
      if (this.#withEuler) this.euler += eulerShare(this, node, sides);
    }
  }

  following(node: number, direction: Direction): number {
    if (leastGrowth(direction) === 0) return this.#blackNeighbor(node, direction);
    // A larger neighbour is a neighbour of the father, so the node must lie on that side of its father.
    if (node === ROOT || this.#quadrant & (direction === WEST ? 1 : 2)) return NONE;
    const fromFather = direction === NORTH_EAST && this.#quadrant === NW ? NORTH : direction;
    return this.#blackNeighbor(this.#tree.records[FIELDS * node + FATHER], fromFather);
  }

  #blackNeighbor(node: number, direction: Direction): number {
    const neighbor = recordNeighbor(this.#tree, node, direction);
    return neighbor !== NONE && this.#tree.records[FIELDS * neighbor + NODETYPE] === BLACK ? neighbor : NONE;
  }
}

/** As `pointerGeometry`. Without `withEuler`, the Euler number is left at 0. */
export function recordGeometry(tree: RecordTree, withEuler: boolean): Geometry {
  const traversal = new Traversal(tree, withEuler);
  traversal.visit(ROOT, NW, tree.level);
  return { perimeter: traversal.perimeter, euler: traversal.euler };
}

/** As `paintPointerTree`, but in O(pixels + level × B): it only serves the check. */
export function paintRecordTree(
  tree: RecordTree,
  { labels, count }: Labeling,
  image: Int32Array = new Int32Array(4 ** tree.level),
): Int32Array {
  clearLabelImage(image, tree.level, count);
  for (let node = 0; node < tree.nodes; node++) {
    if (labels[node] === 0) continue;
    const { x, y, size } = recordBlock(tree, node);
    paintBlock(image, 1 << tree.level, (y << tree.level) + x, size, labels[node]);
  }
  return image;
}
