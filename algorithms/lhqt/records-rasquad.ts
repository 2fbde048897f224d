// RASQUAD as published (Unnikrishnan, Shankar and Venkatesh 1988, section III): each QNODE is a record on the heap,
// each LIST[k] a linked list, and lists are merged node by node. O(pixels + level × B). rasquad.ts is the tuned form.

import type { Bitmap } from '../core/bitmap.ts';
import { dilate } from '../core/codes.ts';
import { bitmapRows, type RowSource } from './rows.ts';
import type { Lhqt } from './tree.ts';

/** A QNODE, with its LHQC. */
export interface Listed<Node> {
  readonly code: number;
  next: Node | undefined;
}

/** LIST[0] to LIST[k] of a band of 2^k rows. */
export type Lists<Node> = (Node | undefined)[];

/** Makes the nodes. The optional steps are where a TLHQT gets its threads. */
export interface NodeMaker<Node> {
  create(code: number, scale: number): Node;
  /** Stage a: a 2×2 square that holds some black, from west to east. A black square is the same node four times. */
  scanned?(nw: Node | undefined, ne: Node | undefined, sw: Node | undefined, se: Node | undefined): void;
  /** The end of a pair of rows. `row` is a band's position in units of its own height. */
  finishedRows?(row: number): void;
  /** Stage b, from west to east. `previous` is the node before `node` in its list. */
  condensed?(node: Node, previous: Node | undefined, nw: Node, ne: Node, sw: Node, se: Node): void;
  /** Stage c, before the merge. `top` and `bottom` list the halves' largest nodes that did not condense. */
  joining?(row: number, top: Node | undefined, bottom: Node | undefined): void;
}

/** One run of the procedure. */
export class RecordsRasquad<Node extends Listed<Node>> {
  /** The paper's S1: the most nodes that were in the lists at one time. */
  peak = 0;
  /** The nodes that are in the lists now. */
  length = 0;
  readonly #source: RowSource;
  readonly #maker: NodeMaker<Node>;
  /** They stand before the heads of the lists that are being changed. */
  readonly #anchors: readonly [Node, Node, Node];

  constructor(source: RowSource, maker: NodeMaker<Node>) {
    this.#source = source;
    this.#maker = maker;
    this.#anchors = [maker.create(0, 0), maker.create(0, 0), maker.create(0, 0)];
  }

  /** Reads all rows, and returns the lists of the whole image. */
  run(): Lists<Node> {
    const source = this.#source;
    if (source.level > 0) return this.#build(source.level, 0);
    const lists = [source.pixels[source.read(0, 1)] === 0 ? undefined : this.#create(0, 0)];
    this.peak = this.length;
    return lists;
  }

  /** LIST as one array. `visit` is told each node's place in it. */
  toLhqt(lists: Lists<Node>, visit?: (node: Node, index: number) => void): Lhqt {
    const { level } = this.#source;
    const codes = new Int32Array(this.length);
    const starts = new Int32Array(level + 2);
    for (let scale = 0, index = 0; scale <= level; scale++) {
      for (let node = lists[scale]; node !== undefined; node = node.next) {
        visit?.(node, index);
        codes[index++] = node.code;
      }
      starts[scale + 1] = index;
    }
    return { level, starts, codes, peakListLength: this.peak };
  }

  #create(code: number, scale: number): Node {
    this.length++;
    return this.#maker.create(code, scale);
  }

  #build(scale: number, row: number): Lists<Node> {
    if (scale === 1) return this.#scanRows(row);
    const top = this.#build(scale - 1, 2 * row);
    const bottom = this.#build(scale - 1, 2 * row + 1);
    const condensed = this.#condense(top, bottom, scale);
    this.#maker.joining?.(row, top[scale - 1], bottom[scale - 1]);
    for (let smaller = 0; smaller < scale; smaller++) top[smaller] = this.#merge(top[smaller], bottom[smaller]);
    top.push(condensed);
    return top;
  }

  #scanRows(row: number): Lists<Node> {
    const { pixels, level } = this.#source;
    const side = 1 << level;
    const rowBits = dilate(row) << 1;
    const [pixelAnchor, squareAnchor] = this.#anchors;
    let lastPixel = pixelAnchor;
    let lastSquare = squareAnchor;
    for (let column = 0, at = this.#source.read(2 * row, 2); 2 * column < side; column++, at += 2) {
      const hasNw = pixels[at] !== 0;
      const hasNe = pixels[at + 1] !== 0;
      const hasSw = pixels[at + side] !== 0;
      const hasSe = pixels[at + side + 1] !== 0;
      if (!(hasNw || hasNe || hasSw || hasSe)) continue;
      const code = dilate(column) | rowBits;
      if (hasNw && hasNe && hasSw && hasSe) {
        lastSquare = append(lastSquare, this.#create(code, 1));
        this.#maker.scanned?.(lastSquare, lastSquare, lastSquare, lastSquare);
        continue;
      }
      const nw = hasNw ? this.#create(4 * code, 0) : undefined;
      const ne = hasNe ? this.#create(4 * code + 1, 0) : undefined;
      const sw = hasSw ? this.#create(4 * code + 2, 0) : undefined;
      const se = hasSe ? this.#create(4 * code + 3, 0) : undefined;
      lastPixel = append(append(append(append(lastPixel, nw), ne), sw), se);
      this.#maker.scanned?.(nw, ne, sw, se);
    }
    lastPixel.next = undefined;
    lastSquare.next = undefined;
    // Only reading lengthens the lists.
    this.peak = Math.max(this.peak, this.length);
    this.#maker.finishedRows?.(row);
    return [pixelAnchor.next, squareAnchor.next];
  }

  /** Takes each four brothers out of the halves' last lists, and returns the list of their parents. */
  #condense(top: Lists<Node>, bottom: Lists<Node>, scale: number): Node | undefined {
    const [topAnchor, bottomAnchor, anchor] = this.#anchors;
    topAnchor.next = top[scale - 1];
    bottomAnchor.next = bottom[scale - 1];
    let last = anchor;
    for (let above = topAnchor, below = bottomAnchor; above.next !== undefined && below.next !== undefined; ) {
      const nw = above.next;
      const sw = below.next;
      const ne = nw.next;
      const se = sw.next;
      if ((nw.code & 1) === 0 && sw.code === nw.code + 2 && ne?.code === nw.code + 1 && se?.code === nw.code + 3) {
        const parent = this.#create(nw.code >> 2, scale);
        this.length -= 4;
        above.next = ne.next;
        below.next = se.next;
        this.#maker.condensed?.(parent, last === anchor ? undefined : last, nw, ne, sw, se);
        last = append(last, parent);
      } else if (nw.code + 2 < sw.code) above = nw;
      else below = sw;
    }
    last.next = undefined;
    top[scale - 1] = topAnchor.next;
    bottom[scale - 1] = bottomAnchor.next;
    return anchor.next;
  }

  #merge(top: Node | undefined, bottom: Node | undefined): Node | undefined {
    const anchor = this.#anchors[0];
    let last = anchor;
    let upper = top;
    let lower = bottom;
    while (upper !== undefined && lower !== undefined) {
      if (upper.code < lower.code) {
        last.next = upper;
        last = upper;
        upper = upper.next;
      } else {
        last.next = lower;
        last = lower;
        lower = lower.next;
      }
    }
    last.next = upper ?? lower;
    return anchor.next;
  }
}

/** Returns the list's new last node. */
function append<Node extends Listed<Node>>(last: Node, node: Node | undefined): Node {
  if (node === undefined) return last;
  last.next = node;
  return node;
}

interface BareNode extends Listed<BareNode> {}

const BARE_NODES: NodeMaker<BareNode> = { create: (code): BareNode => ({ code, next: undefined }) };

/** The tree of `buildLhqt`, by the published procedure. */
export function buildLhqtByRecords(bitmap: Bitmap): Lhqt {
  const rasquad = new RecordsRasquad(bitmapRows(bitmap), BARE_NODES);
  return rasquad.toLhqt(rasquad.run());
}
