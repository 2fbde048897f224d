// Reconstruction with a vector of eight neighbours handed down the traversal (Samet 1985, section 6). O(B + W) on
// average. A block finds each neighbour in one step from its father's vector. The paper does not say when a vector is
// filled, so there are two forms: all at once in each gray node whose sons are larger than pixels, or on first use.

import { NONE } from '../core/vocabulary.ts';
import { BLACK_LEAF, ROOT } from '../pointer/tree.ts';
import type { EditableTree } from './editable.ts';
import { DIRECTIONS, directionFromFather, reflect } from './layers.ts';
import { propagate } from './propagate.ts';
import { directionAt, sonUnlessBlack } from './reconstruct.ts';

/** In a vector: the neighbour was part of a larger leaf when the vector was filled. */
const LARGER = -2;

/** A row of the vectors has the neighbours by direction. The node itself comes before them, and its quadrant after. */
const SELF = NONE;
const QUADRANT = DIRECTIONS;
const ROW = DIRECTIONS + 2;
const ROOT_ROW = 1;

/** Turns the QMAT into its quadtree, in place. */
export function reconstructTopDown(tree: EditableTree): void {
  const family = tree.familyToVisit(ROOT);
  if (family >= 0) new Descent(tree).visitFamily(family, 1 << (tree.level - 1), ROOT_ROW + ROW);
}

/** Propagation frees only nodes smaller than its block, so no entry of a row in use goes stale. */
class Descent {
  readonly #tree: EditableTree;
  /** A row for each depth. */
  readonly #vectors: Int32Array;

  constructor(tree: EditableTree) {
    this.#tree = tree;
    this.#vectors = new Int32Array(ROW * (tree.level + 1)).fill(NONE, ROOT_ROW, ROOT_ROW + DIRECTIONS);
    this.#vectors[ROOT_ROW + SELF] = ROOT;
  }

  visitFamily(family: number, size: number, row: number): void {
    const tree = this.#tree;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const node = tree.son(family, quadrant);
      const below = tree.familyToVisit(node);
      if (below >= 0) {
        if (size > 2) this.#fillRow(row, node, quadrant);
        this.visitFamily(below, size >> 1, row + ROW);
      } else if (below === BLACK_LEAF) {
        const reach = tree.reach(node, size);
        if (reach > 0) this.#propagateSubsumption(row, quadrant, size, reach);
      }
    }
  }

  #fillRow(row: number, node: number, quadrant: number): void {
    const tree = this.#tree;
    const vectors = this.#vectors;
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      const above = vectors[row - ROW + directionFromFather(direction, quadrant)];
      if (above < 0) vectors[row + direction] = above;
      else {
        const family = tree.familyBelow(above);
        vectors[row + direction] = family < 0 ? LARGER : tree.son(family, reflect(direction, quadrant));
      }
    }
    vectors[row + SELF] = node;
    vectors[row + QUADRANT] = quadrant;
  }

  #propagateSubsumption(row: number, quadrant: number, size: number, reach: number): void {
    for (let turn = 0; turn < DIRECTIONS; turn++) {
      const direction = directionAt(turn);
      const neighbor = this.#makeEqualNeighbor(row, quadrant, direction);
      if (neighbor !== NONE) propagate(this.#tree, neighbor, size, reach, direction);
    }
  }

  /** One step from the father's row. What remains of MAKE_EQUAL_*_NEIGHBOR is to split a larger white leaf. */
  #makeEqualNeighbor(row: number, quadrant: number, direction: number): number {
    const vectors = this.#vectors;
    const fatherRow = row - ROW;
    const entry = directionFromFather(direction, quadrant);
    let above = vectors[fatherRow + entry];
    if (above === LARGER) {
      above = this.#makeEqualNeighbor(fatherRow, vectors[fatherRow + QUADRANT], entry);
      vectors[fatherRow + entry] = above;
    }
    return sonUnlessBlack(this.#tree, above, reflect(direction, quadrant));
  }
}

/** The same, with each entry of a vector found when a block first needs it. */
export function reconstructTopDownLazily(tree: EditableTree): void {
  const family = tree.familyToVisit(ROOT);
  if (family >= 0) new LazyDescent(tree).visitFamily(family, 1 << (tree.level - 1), ROOT_ROW + ROW);
}

/** Beside a row's quadrant, which has the lowest two bits, a bit for each direction tells whether it is known. */
const knownBit = (direction: number): number => 4 << direction;

class LazyDescent {
  readonly #tree: EditableTree;
  readonly #vectors: Int32Array;

  constructor(tree: EditableTree) {
    this.#tree = tree;
    this.#vectors = new Int32Array(ROW * (tree.level + 1)).fill(NONE, ROOT_ROW, ROOT_ROW + DIRECTIONS);
    this.#vectors[ROOT_ROW + SELF] = ROOT;
    this.#vectors[ROOT_ROW + QUADRANT] = knownBit(DIRECTIONS) - knownBit(0);
  }

  visitFamily(family: number, size: number, row: number): void {
    const tree = this.#tree;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const node = tree.son(family, quadrant);
      const below = tree.familyToVisit(node);
      if (below >= 0) {
        if (size > 2) {
          this.#vectors[row + SELF] = node;
          this.#vectors[row + QUADRANT] = quadrant;
        }
        this.visitFamily(below, size >> 1, row + ROW);
      } else if (below === BLACK_LEAF) {
        const reach = tree.reach(node, size);
        if (reach > 0) this.#propagateSubsumption(row, quadrant, size, reach);
      }
    }
  }

  #propagateSubsumption(row: number, quadrant: number, size: number, reach: number): void {
    for (let turn = 0; turn < DIRECTIONS; turn++) {
      const direction = directionAt(turn);
      const neighbor = this.#makeEqualNeighbor(row, quadrant, direction);
      if (neighbor !== NONE) propagate(this.#tree, neighbor, size, reach, direction);
    }
  }

  #makeEqualNeighbor(row: number, quadrant: number, direction: number): number {
    const vectors = this.#vectors;
    const fatherRow = row - ROW;
    const entry = directionFromFather(direction, quadrant);
    if (entry !== SELF) {
      const state = vectors[fatherRow + QUADRANT];
      if ((state & knownBit(entry)) === 0) {
        vectors[fatherRow + entry] = this.#makeEqualNeighbor(fatherRow, state & 3, entry);
        vectors[fatherRow + QUADRANT] = state | knownBit(entry);
      }
    }
    return sonUnlessBlack(this.#tree, vectors[fatherRow + entry], reflect(direction, quadrant));
  }
}
