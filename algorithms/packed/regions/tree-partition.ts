// The rectangles and corners of a labeled packed quadtree. O(nodes + 32 × tiles + runs), whatever the blocks' sizes.
// A corner belongs to the leaf that holds the pixel to its south-east. So the descent carries three neighbours along,
// and stops where all four are leaves. Each gray node takes part in at most four calls that descend.
//
//   northWest | north
//   ----------+------
//        west | node

import { BLACK, GRAY, NE, NW, SE, SW, WHITE } from '../../core/vocabulary.ts';
import { countBits, lowestBit, runAt } from '../bits.ts';
import type { PackedLabeling } from '../labeling.ts';
import {
  firstRowOf,
  forEachNode,
  indexOf,
  kindOf,
  type PackedTree,
  quadrantOf,
  rootSize,
  rowOf,
  TILE,
  TILE_SIZE,
} from '../tree.ts';
import type { CornerVisitor, Partition, RectangleVisitor } from './partition.ts';

export function partitionOf(tree: PackedTree, labeling: PackedLabeling): Partition {
  return {
    width: tree.width,
    height: tree.height,
    count: labeling.count,
    forEachRectangle: (visit) => forEachRectangle(tree, labeling, visit),
    forEachCorner: (joinsDiagonals, visit) => new CornerWalk(tree, labeling, joinsDiagonals, visit).walk(),
  };
}

/** Visits each black block and each run. */
export function forEachRectangle(tree: PackedTree, labeling: PackedLabeling, visit: RectangleVisitor): void {
  const { rows } = tree;
  const { labels, firstRuns } = labeling;
  forEachNode(tree, (leaf, x, y, size) => {
    if (kindOf(leaf) === BLACK) visit(labels[indexOf(leaf)], x, y, size, size);
    if (kindOf(leaf) !== TILE) return;
    const top = firstRowOf(leaf);
    for (let row = 0, run = firstRuns[top]; row < TILE_SIZE; row++) {
      for (let word = rows[top + row]; word !== 0; run++) {
        const laterRuns = word & (word + (word & -word));
        visit(labels[run], x + lowestBit(word), y + row, countBits(word ^ laterRuns), 1);
        word = laterRuns;
      }
    }
  });
}

const LAST = TILE_SIZE - 1;

class CornerWalk {
  readonly #tree: PackedTree;
  readonly #labeling: PackedLabeling;
  readonly #joinsDiagonals: boolean;
  readonly #visit: CornerVisitor;

  constructor(tree: PackedTree, labeling: PackedLabeling, joinsDiagonals: boolean, visit: CornerVisitor) {
    this.#tree = tree;
    this.#labeling = labeling;
    this.#joinsDiagonals = joinsDiagonals;
    this.#visit = visit;
  }

  /** The corners on the root's east and south sides belong to white blocks beyond it. */
  walk(): void {
    const { root } = this.#tree;
    const size = rootSize(this.#tree);
    this.#descend(WHITE, WHITE, WHITE, root, 0, 0, size);
    this.#descend(WHITE, WHITE, root, WHITE, size, 0, size);
    this.#descend(WHITE, root, WHITE, WHITE, 0, size, size);
    this.#descend(root, WHITE, WHITE, WHITE, size, size, size);
  }

  #descend(northWest: number, north: number, west: number, node: number, x: number, y: number, size: number): void {
    if ((northWest | north | west | node) === WHITE) return;
    if (kindOf(node) !== GRAY && kindOf(west) !== GRAY && kindOf(north) !== GRAY && kindOf(northWest) !== GRAY) {
      this.#leaves(northWest, north, west, node, x, y);
      return;
    }
    const { children } = this.#tree;
    const half = size >> 1;
    const aboveWest = quadrantOf(children, north, SW);
    const besideNorth = quadrantOf(children, west, NE);
    const first = quadrantOf(children, node, NW);
    const second = quadrantOf(children, node, NE);
    const third = quadrantOf(children, node, SW);
    this.#descend(quadrantOf(children, northWest, SE), aboveWest, besideNorth, first, x, y, half);
    this.#descend(aboveWest, quadrantOf(children, north, SE), first, second, x + half, y, half);
    this.#descend(besideNorth, first, quadrantOf(children, west, SE), third, x, y + half, half);
    this.#descend(first, second, third, quadrantOf(children, node, SE), x + half, y + half, half);
  }

  /** Looks at 32 points at once, with a word for each of the four pixels around them. */
  #leaves(northWest: number, north: number, west: number, node: number, x: number, y: number): void {
    const { rows } = this.#tree;
    const visit = this.#visit;
    const height = kindOf(node) === TILE || kindOf(west) === TILE ? TILE_SIZE : 1;
    let ne = rowOf(rows, north, LAST);
    let nw = (ne << 1) | (rowOf(rows, northWest, LAST) >>> LAST);
    for (let row = 0, upperWest = northWest, upper = north; row < height; row++) {
      const se = rowOf(rows, node, row);
      const sw = (se << 1) | (rowOf(rows, west, row) >>> LAST);
      const odd = nw ^ ne ^ sw ^ se;
      const diagonal = (nw ^ ne) & (sw ^ se) & (nw ^ sw);
      for (let rest = odd | diagonal; rest !== 0; rest &= rest - 1) {
        const at = lowestBit(rest);
        const blacks =
          ((nw >>> at) & 1) | (((ne >>> at) & 1) << NE) | (((sw >>> at) & 1) << SW) | (((se >>> at) & 1) << SE);
        const last = 31 - Math.clz32(blacks);
        const label =
          last >= SW
            ? this.#labelBeside(west, node, row, at, last)
            : this.#labelBeside(upperWest, upper, (row - 1) & LAST, at, last);
        if ((odd >>> at) & 1) {
          const concave = blacks === 1 << last ? 0 : 1;
          visit(label, x + at, y + row, lowestBit(blacks ^ -concave), concave);
        } else {
          const other = this.#labelBeside(upperWest, upper, (row - 1) & LAST, at, last ^ 3);
          const concave = this.#joinsDiagonals && other === label ? 1 : 0;
          visit(other, x + at, y + row, last ^ 3 ^ concave, concave);
          visit(label, x + at, y + row, last ^ concave, concave);
        }
      }
      nw = sw;
      ne = se;
      upperWest = west;
      upper = node;
    }
  }

  /** The label of the black pixel in `row` that lies west or east of the point `at`, as `quadrant` does. */
  #labelBeside(west: number, east: number, row: number, at: number, quadrant: number): number {
    const column = at - 1 + (quadrant & 1);
    const leaf = column < 0 ? west : east;
    const { labels, firstRuns } = this.#labeling;
    if (kindOf(leaf) !== TILE) return labels[indexOf(leaf)];
    const word = firstRowOf(leaf) + row;
    return labels[firstRuns[word] + runAt(this.#tree.rows[word], column & LAST)];
  }
}
