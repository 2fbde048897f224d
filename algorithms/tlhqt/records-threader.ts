// The three stages of threading as published (Unnikrishnan, Shankar and Venkatesh 1988, section III): threads and
// CAND entries are records on the heap, and a thread is relinked each time that its target condenses.
// O(1) for each node that RASQUAD makes, each relinking and each step along a CAND list.

import { codeX } from '../core/codes.ts';
import type { Side } from '../core/vocabulary.ts';
import * as vocabulary from '../core/vocabulary.ts';
import type { Listed, NodeMaker } from '../lhqt/records-rasquad.ts';

// V8 folds a file's own constants into the code, but reads an imported one from memory at each use.
const { EAST, NORTH, SOUTH, WEST } = vocabulary;

/** The paper's THREADNODE. */
export interface Thread {
  link: ThreadedNode;
  readonly side: Side;
  readonly next: Thread | undefined;
  /** The next thread to the same side of the same node. The paper does not say how relinking finds them. */
  nextInbound: Thread | undefined;
}

/** The paper's QNODE. */
export interface ThreadedNode extends Listed<ThreadedNode> {
  readonly x: number;
  readonly size: number;
  thread: Thread | undefined;
  fromWest: Thread | undefined;
  fromEast: Thread | undefined;
  /** Its place in the finished array. */
  index: number;
}

interface Candidate {
  readonly node: ThreadedNode;
  next: Candidate | undefined;
}

/** A CAND list: the nodes along one edge of a band that are lower than the band, from west to east. */
class Edge {
  next: Candidate | undefined = undefined;
  length = 0;
  #last: Candidate | Edge = this;

  /** Only while the rows are scanned. */
  append(node: ThreadedNode | undefined): void {
    if (node === undefined) return;
    const entry: Candidate = { node, next: undefined };
    this.#last.next = entry;
    this.#last = entry;
    this.length++;
  }

  /** Puts each node of a list in its place. */
  insert(list: ThreadedNode | undefined): void {
    let before: Candidate | Edge = this;
    for (let node = list; node !== undefined; node = node.next) {
      while (before.next !== undefined && before.next.node.x < node.x) before = before.next;
      before.next = { node, next: before.next };
      this.length++;
    }
  }
}

interface Band {
  readonly north: Edge;
  readonly south: Edge;
  /** The entries on the edge that faces its other half. */
  facing: number;
}

const emptyBand = (): Band => ({ north: new Edge(), south: new Edge(), facing: 0 });

/** What the CAND lists cost in one run, in entries. */
export interface CandidateCosts {
  /** The paper's S2: the most that waited at one time. */
  peak: number;
  /** The same, counting only the edge of each band that faces its other half, as the paper's appendix does. */
  facingPeak: number;
  /** All that met at a seam, where the vertical threads are made: the appendix's T. */
  atSeams: number;
}

/** Makes the nodes of one run of RASQUAD, with their threads. */
export class RecordsThreader implements NodeMaker<ThreadedNode> {
  readonly costs: CandidateCosts = { peak: 0, facingPeak: 0, atSeams: 0 };
  /** The bands that wait for their other halves. */
  readonly #bands: Band[] = [];
  #waiting = 0;
  #facing = 0;
  #scanning = emptyBand();
  /** The eastern column of the square before. */
  #upper: ThreadedNode | undefined;
  #lower: ThreadedNode | undefined;

  create(code: number, scale: number): ThreadedNode {
    return {
      code,
      next: undefined,
      x: codeX(code) << scale,
      size: 1 << scale,
      thread: undefined,
      fromWest: undefined,
      fromEast: undefined,
      index: 0,
    };
  }

  scanned(nw?: ThreadedNode, ne?: ThreadedNode, sw?: ThreadedNode, se?: ThreadedNode): void {
    threadAlong(this.#upper, nw);
    if (this.#upper !== this.#lower || nw !== sw) threadAlong(this.#lower, sw);
    this.#upper = ne;
    this.#lower = se;
    if (nw !== undefined && nw === se) return;
    threadAlong(nw, ne);
    threadAlong(sw, se);
    if (nw !== undefined && sw !== undefined) addThread(nw, SOUTH, sw);
    if (ne !== undefined && se !== undefined) addThread(ne, SOUTH, se);
    const { north, south } = this.#scanning;
    north.append(nw);
    north.append(ne);
    south.append(sw);
    south.append(se);
  }

  finishedRows(row: number): void {
    this.#hold(this.#scanning, row);
    this.#scanning = emptyBand();
    this.#upper = undefined;
    this.#lower = undefined;
  }

  condensed(
    node: ThreadedNode,
    previous: ThreadedNode | undefined,
    nw: ThreadedNode,
    ne: ThreadedNode,
    sw: ThreadedNode,
    se: ThreadedNode,
  ): void {
    if (previous !== undefined && previous.x + previous.size === node.x) {
      // All threads between the two came from nodes that have condensed.
      previous.fromEast = undefined;
      threadAlong(previous, node);
    } else node.fromWest = relink(sw.fromWest, node, relink(nw.fromWest, node, undefined));
    node.fromEast = relink(se.fromEast, node, relink(ne.fromEast, node, undefined));
    // An eastern neighbour of the sons' size is now the smaller node, so the thread turns round.
    threadAlong(node, ne.thread?.link);
    threadAlong(node, se.thread?.link);
  }

  joining(row: number, topNodes: ThreadedNode | undefined, bottomNodes: ThreadedNode | undefined): void {
    const bottom = this.#release(bottomNodes);
    const top = this.#release(topNodes);
    this.costs.atSeams += top.south.length + bottom.north.length;
    threadSeam(top.south, bottom.north);
    this.#hold({ north: top.north, south: bottom.south, facing: 0 }, row);
  }

  #hold(band: Band, row: number): void {
    band.facing = (row & 1 ? band.north : band.south).length;
    this.#bands.push(band);
    this.#waiting += band.north.length + band.south.length;
    this.#facing += band.facing;
    this.costs.peak = Math.max(this.costs.peak, this.#waiting);
    this.costs.facingPeak = Math.max(this.costs.facingPeak, this.#facing);
  }

  /** The last band that waits, with its full-height nodes that did not condense put on both edges. */
  #release(nodes: ThreadedNode | undefined): Band {
    const band = this.#bands.pop() as Band;
    this.#waiting -= band.north.length + band.south.length;
    this.#facing -= band.facing;
    band.north.insert(nodes);
    band.south.insert(nodes);
    return band;
  }
}

function addThread(from: ThreadedNode, side: Side, link: ThreadedNode, nextInbound?: Thread): Thread {
  from.thread = { link, side, next: from.thread, nextInbound };
  return from.thread;
}

/** If the two touch, the smaller gets the thread, or else the western. */
function threadAlong(west: ThreadedNode | undefined, east: ThreadedNode | undefined): void {
  if (west === undefined || east === undefined || west.x + west.size !== east.x) return;
  if (west.size <= east.size) east.fromWest = addThread(west, EAST, east, east.fromWest);
  else west.fromEast = addThread(east, WEST, west, west.fromEast);
}

/** Points a son's inbound threads at its parent, and returns them in front of `relinked`. */
function relink(inbound: Thread | undefined, parent: ThreadedNode, relinked: Thread | undefined): Thread | undefined {
  for (let thread = inbound; thread !== undefined; thread = thread.nextInbound) {
    thread.link = parent;
    if (thread.nextInbound !== undefined) continue;
    thread.nextInbound = relinked;
    return inbound;
  }
  return relinked;
}

/** Walks CAND_TOP and CAND_BOT together. Of two nodes that overlap, the smaller gets the thread, or else the upper. */
function threadSeam(top: Edge, bottom: Edge): void {
  for (let above = top.next, below = bottom.next; above !== undefined && below !== undefined; ) {
    const upper = above.node;
    const lower = below.node;
    if (upper.x < lower.x + lower.size && lower.x < upper.x + upper.size) {
      if (upper.size <= lower.size) addThread(upper, SOUTH, lower);
      else addThread(lower, NORTH, upper);
    }
    if (upper.x + upper.size <= lower.x + lower.size) above = above.next;
    else below = below.next;
  }
}
