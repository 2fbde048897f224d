// Neighbours in the LHQT, bottom-up (Unnikrishnan, Venkatesh and Shankar 1987): search for the neighbour's code in the
// array of its size, and then for its ancestors' in theirs. O(level · log B) at worst.

import { leastGrowth, type NeighborSearch } from '../core/adjacency.ts';
import { adjacentCode, lastAtMost } from '../core/code-search.ts';
import { type Direction, NONE } from '../core/vocabulary.ts';
import type { Lhqt } from './tree.ts';

/** As published: each search covers the whole array of a size. It answers for the nodes of one scale. */
export class LhqtSearch implements NeighborSearch {
  protected readonly tree: Lhqt;
  readonly #scale: number;

  constructor(tree: Lhqt, scale: number) {
    this.tree = tree;
    this.#scale = scale;
  }

  following(node: number, direction: Direction): number {
    const code = this.tree.codes[node];
    const adjacent = adjacentCode(code, this.tree.level - this.#scale, direction);
    if (adjacent === NONE) return NONE;
    // An ancestor that the two share is gray, so the climb ends below it.
    for (let growth = leastGrowth(direction); (code ^ adjacent) >> (2 * growth) !== 0; growth++) {
      const found = this.find(this.#scale + growth, adjacent >> (2 * growth), code >> (2 * growth));
      if (found !== NONE) return found;
    }
    return NONE;
  }

  /** The node of the given scale whose code is `target`, or NONE. `_own` is the asking node's ancestor there. */
  protected find(scale: number, target: number, _own: number): number {
    const { codes, starts } = this.tree;
    return findBetween(codes, starts[scale], starts[scale + 1] - 1, target);
  }
}

/** Tuned: a search covers only what the distance between two codes allows. The nodes must ask in ascending order. */
export class NarrowedLhqtSearch extends LhqtSearch {
  /** For each scale, the first node whose code is not below that of the current node's ancestor. */
  readonly #cursors: Int32Array;

  constructor(tree: Lhqt, scale: number) {
    super(tree, scale);
    this.#cursors = tree.starts.slice(0, tree.level);
  }

  /** Codes are distinct, so `target` is no further from the cursor than it is from `own`. */
  protected override find(scale: number, target: number, own: number): number {
    const { codes, starts } = this.tree;
    const end = starts[scale + 1];
    let cursor = this.#cursors[scale];
    while (cursor < end && codes[cursor] < own) cursor++;
    this.#cursors[scale] = cursor;
    const reach = cursor + target - own;
    const first = target < own ? Math.max(reach, starts[scale]) : cursor;
    const last = target < own ? cursor - 1 : Math.min(reach, end - 1);
    return findBetween(codes, first, last, target);
  }
}

function findBetween(codes: Int32Array, first: number, last: number, target: number): number {
  if (first > last) return NONE;
  const found = lastAtMost(codes, first, last, target);
  return codes[found] === target ? found : NONE;
}
