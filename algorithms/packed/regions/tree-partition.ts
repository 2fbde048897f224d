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
    forEachCorner(joinsDiagonals, visit) {
      const finder = new CornerFinder(tree, labeling, joinsDiagonals, visit);
      forEachQuartet(tree, (northWest, north, west, leaf, x, y) => finder.search(northWest, north, west, leaf, x, y));
    },
    countCorners: () => countCorners(tree),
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

/** A leaf and its neighbours, of its size or larger. They are all blocks, unless the leaf's side is that of a tile. */
type QuartetVisitor = (northWest: number, north: number, west: number, leaf: number, x: number, y: number) => void;

function forEachQuartet(tree: PackedTree, visit: QuartetVisitor): void {
  const { root, children } = tree;
  const descend = (
    northWest: number,
    north: number,
    west: number,
    node: number,
    x: number,
    y: number,
    size: number,
  ): void => {
    if ((northWest | north | west | node) === WHITE) return;
    if (kindOf(node) !== GRAY && kindOf(west) !== GRAY && kindOf(north) !== GRAY && kindOf(northWest) !== GRAY) {
      visit(northWest, north, west, node, x, y);
      return;
    }
    const half = size >> 1;
    const aboveFirst = quadrantOf(children, north, SW);
    const besideFirst = quadrantOf(children, west, NE);
    const first = quadrantOf(children, node, NW);
    const second = quadrantOf(children, node, NE);
    const third = quadrantOf(children, node, SW);
    descend(quadrantOf(children, northWest, SE), aboveFirst, besideFirst, first, x, y, half);
    descend(aboveFirst, quadrantOf(children, north, SE), first, second, x + half, y, half);
    descend(besideFirst, first, quadrantOf(children, west, SE), third, x, y + half, half);
    descend(first, second, third, quadrantOf(children, node, SE), x + half, y + half, half);
  };
  // The corners on the root's east and south sides belong to white blocks beyond it.
  const side = rootSize(tree);
  descend(WHITE, WHITE, WHITE, root, 0, 0, side);
  descend(WHITE, WHITE, root, WHITE, side, 0, side);
  descend(WHITE, root, WHITE, WHITE, 0, side, side);
  descend(root, WHITE, WHITE, WHITE, side, side, side);
}

const LAST = TILE_SIZE - 1;

/** Between two blocks, only the top row can have a corner. */
const rowsToSearch = (west: number, leaf: number): number =>
  kindOf(leaf) === TILE || kindOf(west) === TILE ? TILE_SIZE : 1;

/** Each pixel's west neighbour, for a row of a leaf. */
const westOf = (rows: Int32Array, west: number, row: number, word: number): number =>
  (word << 1) | (rowOf(rows, west, row) >>> LAST);

// These look at 32 points at once, with a word for each of the four pixels around them.
const oneCornerAt = (nw: number, ne: number, sw: number, se: number): number => nw ^ ne ^ sw ^ se;
const twoCornersAt = (nw: number, ne: number, sw: number, se: number): number => (nw ^ ne) & (sw ^ se) & (nw ^ sw);

function countCorners(tree: PackedTree): number {
  const { rows } = tree;
  let count = 0;
  forEachQuartet(tree, (northWest, north, west, leaf) => {
    let ne = rowOf(rows, north, LAST);
    let nw = westOf(rows, northWest, LAST, ne);
    for (let row = 0, height = rowsToSearch(west, leaf); row < height; row++) {
      const se = rowOf(rows, leaf, row);
      const sw = westOf(rows, west, row, se);
      count += countBits(oneCornerAt(nw, ne, sw, se)) + 2 * countBits(twoCornersAt(nw, ne, sw, se));
      nw = sw;
      ne = se;
    }
  });
  return count;
}

class CornerFinder {
  readonly #rows: Int32Array;
  readonly #labels: Int32Array;
  readonly #firstRuns: Int32Array;
  readonly #joinsDiagonals: boolean;
  readonly #visit: CornerVisitor;
  /** The leaves being searched, by quadrant. */
  readonly #quartet = new Int32Array(4);

  constructor(tree: PackedTree, labeling: PackedLabeling, joinsDiagonals: boolean, visit: CornerVisitor) {
    this.#rows = tree.rows;
    this.#labels = labeling.labels;
    this.#firstRuns = labeling.firstRuns;
    this.#joinsDiagonals = joinsDiagonals;
    this.#visit = visit;
  }

  search(northWest: number, north: number, west: number, leaf: number, x: number, y: number): void {
    const rows = this.#rows;
    const visit = this.#visit;
    const quartet = this.#quartet;
    quartet[NW] = northWest;
    quartet[NE] = north;
    quartet[SW] = west;
    quartet[SE] = leaf;
    let ne = rowOf(rows, north, LAST);
    let nw = westOf(rows, northWest, LAST, ne);
    for (let row = 0, height = rowsToSearch(west, leaf); row < height; row++) {
      const se = rowOf(rows, leaf, row);
      const sw = westOf(rows, west, row, se);
      const single = oneCornerAt(nw, ne, sw, se);
      // With an odd number of black pixels, these have three.
      const concaves = (nw & ne) | (sw & se);
      for (let rest = single | twoCornersAt(nw, ne, sw, se); rest !== 0; rest &= rest - 1) {
        const at = lowestBit(rest);
        const blacks =
          ((nw >>> at) & 1) | (((ne >>> at) & 1) << NE) | (((sw >>> at) & 1) << SW) | (((se >>> at) & 1) << SE);
        const last = 31 - Math.clz32(blacks);
        const label = this.#labelBeside(at, row, last);
        if ((single >>> at) & 1) {
          const concave = (concaves >>> at) & 1;
          visit(label, x + at, y + row, lowestBit(blacks ^ -concave), concave);
        } else {
          const other = this.#labelBeside(at, row, last ^ 3);
          const concave = this.#joinsDiagonals && other === label ? 1 : 0;
          visit(other, x + at, y + row, last ^ 3 ^ concave, concave);
          visit(label, x + at, y + row, last ^ concave, concave);
        }
      }
      nw = sw;
      ne = se;
    }
  }

  /** The label of the black pixel in `quadrant` of a point. Noise would defeat a branch on the quadrant. */
  #labelBeside(pointX: number, pointY: number, quadrant: number): number {
    const x = pointX - 1 + (quadrant & 1);
    const y = pointY - 1 + (quadrant >> 1);
    const leaf = this.#quartet[SE + (x >> 31) + 2 * (y >> 31)];
    if (kindOf(leaf) !== TILE) return this.#labels[indexOf(leaf)];
    const row = firstRowOf(leaf) + (y & LAST);
    return this.#labels[this.#firstRuns[row] + runAt(this.#rows[row], x & LAST)];
  }
}
