// The library's pointer tree, made editable, with the paper's list of available nodes (Samet 1985, section 4).
// Siblings sit together, so a family is the first of them, and SONTYPE and a brother cost no read.

import { NONE } from '../core/vocabulary.ts';
import { allocatePointerTree, BLACK_LEAF, type PointerTree, ROOT, WHITE_LEAF } from '../pointer/tree.ts';
import { doubled, type EditableTree } from './editable.ts';
import type { Qmat } from './qmat.ts';

/** A copy of a QMAT in which its nodes keep their handles. The traversal reads the original, which never grows. */
export class Workspace implements EditableTree {
  readonly level: number;
  readonly #qmatChildren: Int32Array;
  readonly #distances: Float32Array;
  #children: Int32Array;
  #parents: Int32Array;
  #end: number;
  #grayCount: number;
  /** The first of four free siblings, whose link leads to the next four. */
  #available: number = NONE;

  constructor({ level, children, parents, distances }: Qmat) {
    this.level = level;
    this.#qmatChildren = children;
    this.#distances = distances;
    this.#children = doubled(children);
    this.#parents = doubled(parents);
    this.#end = children.length;
    this.#grayCount = children.length / 4 - 1;
  }

  father(node: number): number {
    return this.#parents[node];
  }

  son(family: number, quadrant: number): number {
    return family + quadrant;
  }

  brother(node: number, quadrant: number): number {
    return (node & ~3) + quadrant;
  }

  sonType(node: number): number {
    return node & 3;
  }

  familyBelow(node: number): number {
    return this.#children[node];
  }

  familyToVisit(node: number): number {
    return this.#qmatChildren[node];
  }

  reach(node: number, size: number): number {
    const distance = this.#distances[node];
    const reach = distance - size / 2;
    if (reach === 0 || (Number.isInteger(reach) && reach > 0 && reach < size)) return reach;
    throw new RangeError(
      `the distance of a block of side ${size} must be ${size / 2} plus a whole number below ${size}, not ${distance}`,
    );
  }

  addFourWhiteSons(node: number): number {
    const first = this.#takeFour();
    const children = this.#children;
    const parents = this.#parents;
    children[node] = first;
    for (let son = first; son < first + 4; son++) {
      children[son] = WHITE_LEAF;
      parents[son] = node;
    }
    this.#grayCount++;
    return first;
  }

  blacken(node: number): void {
    const link = this.#children[node];
    if (link >= 0) this.#returnSonsToAvail(link);
    this.#children[node] = BLACK_LEAF;
  }

  nodeCount(): number {
    return 4 * this.#grayCount + 1;
  }

  toTree(): PointerTree {
    const tree = allocatePointerTree(this.level, this.#grayCount);
    const link = this.#children[ROOT];
    if (link < 0) tree.children[ROOT] = link;
    else this.#copySons(tree, link, ROOT, 4);
    return tree;
  }

  #returnSonsToAvail(first: number): void {
    const children = this.#children;
    for (let son = first; son < first + 4; son++) if (children[son] >= 0) this.#returnSonsToAvail(children[son]);
    children[first] = this.#available;
    this.#available = first;
    this.#grayCount--;
  }

  #takeFour(): number {
    const reused = this.#available;
    if (reused !== NONE) {
      this.#available = this.#children[reused];
      return reused;
    }
    if (this.#end === this.#children.length) {
      this.#children = doubled(this.#children);
      this.#parents = doubled(this.#parents);
    }
    this.#end += 4;
    return this.#end - 4;
  }

  /** Returns the next free handle of `tree`. */
  #copySons(tree: PointerTree, source: number, father: number, first: number): number {
    const { children, parents } = tree;
    children[father] = first;
    let free = first + 4;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const link = this.#children[source + quadrant];
      parents[first + quadrant] = father;
      if (link < 0) children[first + quadrant] = link;
      else free = this.#copySons(tree, link, first + quadrant, free);
    }
    return free;
  }
}
