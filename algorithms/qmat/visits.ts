// The paper's own measure of cost, the nodes visited for each neighbour (Samet 1985, sections 5 and 6).
// It watches the real procedures run: each link that a search follows, to a father or a son, is one visit.

import { NONE, NORTH_WEST } from '../core/vocabulary.ts';
import { ROOT } from '../pointer/tree.ts';
import type { EditableTree } from './editable.ts';
import { DIRECTIONS } from './layers.ts';
import { propagate } from './propagate.ts';
import { directionAt, forEachBlock, makeEqualNeighbor } from './reconstruct.ts';
import { EditableRecords, type QmatRecords } from './records.ts';

export interface Tally {
  searches: number;
  /** In all searches together, and in the longest. */
  visits: number;
  longest: number;
  /** The most nodes reached or made for one neighbour, by search and propagation, as section 5 counts them. */
  mostWithPropagation: number;
}

export interface Visits {
  readonly sides: Tally;
  readonly corners: Tally;
}

class WatchedTree extends EditableRecords {
  visits = 0;
  /** Left out where only the searches matter. */
  touched?: Set<number>;

  override father(node: number): number {
    return this.#visit(super.father(node));
  }

  override son(family: number, quadrant: number): number {
    return this.#visit(super.son(family, quadrant));
  }

  override addFourWhiteSons(node: number): number {
    const family = super.addFourWhiteSons(node);
    for (let quadrant = 0; quadrant < 4; quadrant++) this.touched?.add(super.son(family, quadrant));
    return family;
  }

  #visit(node: number): number {
    this.visits++;
    this.touched?.add(node);
    return node;
  }
}

/**
 * Reconstructs, and counts. With `everyBlock` the blocks that subsume nothing seek their neighbours too, as in the
 * analysis of section 5. Only the searches are counted then.
 */
export function countVisits(qmat: QmatRecords, everyBlock = false): Visits {
  const tree = new WatchedTree(qmat);
  if (!everyBlock) tree.touched = new Set();
  const [sides, corners] = [0, 1].map((): Tally => ({ searches: 0, visits: 0, longest: 0, mostWithPropagation: 0 }));
  forEachBlock(tree, everyBlock ? 0 : 1, (_, node, size, reach) => {
    for (let turn = 0; turn < DIRECTIONS; turn++) {
      const direction = directionAt(turn);
      const tally = direction < NORTH_WEST ? sides : corners;
      tree.visits = 0;
      tree.touched?.clear();
      const neighbor = makeEqualNeighbor(tree, node, direction);
      tally.searches++;
      tally.visits += tree.visits;
      tally.longest = Math.max(tally.longest, tree.visits);
      if (neighbor !== NONE && reach > 0) propagate(tree, neighbor, size, reach, direction);
      tally.mostWithPropagation = Math.max(tally.mostWithPropagation, tree.touched?.size ?? 0);
    }
  });
  return { sides, corners };
}

/** All the links that one reconstruction follows: in its traversal, its searches and its propagation. */
export function countLinks(qmat: QmatRecords, reconstruct: (tree: EditableTree) => void): number {
  const tree = new WatchedTree(qmat);
  reconstruct(tree);
  return tree.visits;
}

/**
 * Seeks the eight neighbours of every node, gray ones included. In a complete tree that is the model of section 5, in
 * which every position and level is equally likely. Each search that finds a neighbour is handed to `note`.
 */
export function searchFromEveryNode(qmat: QmatRecords, note: (direction: number, visits: number) => void): void {
  const tree = new WatchedTree(qmat);
  const visit = (node: number): void => {
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      tree.visits = 0;
      if (makeEqualNeighbor(tree, node, direction) !== NONE) note(direction, tree.visits);
    }
    const family = tree.familyBelow(node);
    for (let quadrant = 0; family >= 0 && quadrant < 4; quadrant++) visit(tree.son(family, quadrant));
  };
  visit(ROOT);
}
