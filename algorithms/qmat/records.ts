// The QMAT in the paper's own record (Samet 1985, section 2): a father, four sons, NODETYPE and DIST, in 28 bytes.
// Nothing follows from where a record lies. A node's handle is the index of its first field, and so is its family.

import { BLACK, GRAY, NONE, WHITE } from '../core/vocabulary.ts';
import { allocatePointerTree, type PointerTree, ROOT } from '../pointer/tree.ts';
import { doubled, type EditableTree } from './editable.ts';
import type { Qmat } from './qmat.ts';

const FATHER = 0;
const SONS = 1;
const NODETYPE = 5;
/** Twice DIST, which is a whole number. 0 in a black root, which has nothing to subsume. */
const DIST = 6;
const FIELDS = 7;

export interface QmatRecords {
  readonly level: number;
  readonly fields: Int32Array;
}

/** O(nodes). */
export function qmatToRecords({ level, children, parents, distances }: Qmat): QmatRecords {
  const fields = new Int32Array(FIELDS * (children.length - 3)).fill(NONE);
  // The pointer tree leaves three handles after the root unused.
  const recordOf = (node: number): number => (node > ROOT ? FIELDS * (node - 3) : node);
  for (let node = ROOT; node < children.length; node += node === ROOT ? 4 : 1) {
    const record = recordOf(node);
    const link = children[node];
    fields[record + FATHER] = recordOf(parents[node]);
    fields[record + NODETYPE] = link < 0 ? ~link : GRAY;
    fields[record + DIST] = node === ROOT ? 0 : 2 * distances[node];
    if (link < 0) continue;
    for (let quadrant = 0; quadrant < 4; quadrant++) fields[record + SONS + quadrant] = recordOf(link + quadrant);
  }
  return { level, fields };
}

/** A copy of the records, to be overwritten in place. As in the paper, the traversal enters the nodes added to it. */
export class EditableRecords implements EditableTree {
  readonly level: number;
  #fields: Int32Array;
  #end: number;
  #count: number;
  /** A free record, whose father is the next. */
  #available: number = NONE;

  /** `room` is the number of records to start with. More are made as they are needed. */
  constructor({ level, fields }: QmatRecords, room = 0) {
    this.level = level;
    this.#fields = new Int32Array(Math.max(fields.length, FIELDS * room));
    this.#fields.set(fields);
    this.#end = fields.length;
    this.#count = fields.length / FIELDS;
  }

  father(node: number): number {
    return this.#fields[node + FATHER];
  }

  son(family: number, quadrant: number): number {
    return this.#fields[family + SONS + quadrant];
  }

  brother(node: number, quadrant: number): number {
    return this.son(this.father(node), quadrant);
  }

  sonType(node: number): number {
    const fields = this.#fields;
    const sons = fields[node + FATHER] + SONS;
    if (fields[sons] === node) return 0;
    if (fields[sons + 1] === node) return 1;
    return fields[sons + 2] === node ? 2 : 3;
  }

  familyBelow(node: number): number {
    const type = this.#fields[node + NODETYPE];
    return type === GRAY ? node : ~type;
  }

  familyToVisit(node: number): number {
    return this.familyBelow(node);
  }

  reach(node: number, size: number): number {
    const twiceDistance = this.#fields[node + DIST];
    this.#fields[node + DIST] = 0;
    return (twiceDistance - size) >> 1;
  }

  addFourWhiteSons(node: number): number {
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const son = this.#createNode();
      const fields = this.#fields;
      fields[node + SONS + quadrant] = son;
      fields[son + FATHER] = node;
      fields[son + NODETYPE] = WHITE;
      fields[son + DIST] = 0;
      for (let field = son + SONS; field < son + SONS + 4; field++) fields[field] = NONE;
    }
    this.#fields[node + NODETYPE] = GRAY;
    this.#count += 4;
    return node;
  }

  blacken(node: number): void {
    if (this.#fields[node + NODETYPE] === GRAY) this.#returnSonsToAvail(node);
    this.#fields[node + NODETYPE] = BLACK;
  }

  nodeCount(): number {
    return this.#count;
  }

  /** The most records that were in use at one time. */
  roomUsed(): number {
    return this.#end / FIELDS;
  }

  toTree(): PointerTree {
    const tree = allocatePointerTree(this.level, (this.#count - 1) / 4);
    let free = 4;
    const copy = (node: number, target: number): void => {
      const family = this.familyBelow(node);
      const first = free;
      tree.children[target] = family < 0 ? family : first;
      if (family < 0) return;
      free += 4;
      tree.parents.fill(target, first, free);
      for (let quadrant = 0; quadrant < 4; quadrant++) copy(this.son(family, quadrant), first + quadrant);
    };
    copy(ROOT, ROOT);
    return tree;
  }

  #createNode(): number {
    const reused = this.#available;
    if (reused !== NONE) {
      this.#available = this.#fields[reused + FATHER];
      return reused;
    }
    if (this.#end === this.#fields.length) this.#fields = doubled(this.#fields);
    this.#end += FIELDS;
    return this.#end - FIELDS;
  }

  #returnSonsToAvail(node: number): void {
    const fields = this.#fields;
    for (let field = node + SONS; field < node + SONS + 4; field++) {
      const son = fields[field];
      if (fields[son + NODETYPE] === GRAY) this.#returnSonsToAvail(son);
      fields[son + FATHER] = this.#available;
      fields[field] = NONE;
      this.#available = son;
    }
    this.#count -= 4;
  }
}
