// What reconstruction asks of a tree (Samet 1985, sections 2 and 4), so that one text of the procedures serves both
// the paper's record (records.ts) and the library's pointer tree (workspace.ts).

import type { PointerTree } from '../pointer/tree.ts';

/**
 * A QMAT on its way to a quadtree. Nodes are integer handles, and the root is ROOT. A `family` is a handle for the four
 * sons of one node.
 */
export interface EditableTree {
  readonly level: number;
  father(node: number): number;
  son(family: number, quadrant: number): number;
  /** SON(FATHER(node), quadrant). */
  brother(node: number, quadrant: number): number;
  sonType(node: number): number;
  /** A gray node's family, or else WHITE_LEAF or BLACK_LEAF. */
  familyBelow(node: number): number;
  /** The same for the traversal, which may be spared the nodes that reconstruction has added. */
  familyToVisit(node: number): number;
  /** The layers by which the square of a black node exceeds it. Negative if reconstruction has made the node. */
  reach(node: number, size: number): number;
  /** ADD_FOUR_WHITE_SONS. Returns their family. */
  addFourWhiteSons(node: number): number;
  /** Makes the node a black leaf, and returns all below it to the available nodes. */
  blacken(node: number): void;
  /** Gray ones included. */
  nodeCount(): number;
  /** A copy without gaps, numbered as `buildPointerTree` numbers it. */
  toTree(): PointerTree;
}

export function doubled(values: Int32Array): Int32Array {
  const larger = new Int32Array(2 * values.length);
  larger.set(values);
  return larger;
}
