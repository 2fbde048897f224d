// The threaded linear hierarchical quadtree (Unnikrishnan, Shankar and Venkatesh 1988, sections II and III).
// Building is O(pixels). A black leaf takes 8 bytes and a thread 4. This is the tuned form; records.ts is the
// published one.

import { countSides } from '../core/adjacency.ts';
import type { Bitmap } from '../core/bitmap.ts';
import { NONE, NORTH, type Side, WEST } from '../core/vocabulary.ts';
import { NODE_WORDS, RUN_END } from '../lhqt/node-lists.ts';
import { Rasquad } from '../lhqt/rasquad.ts';
import { bitmapRows, type RowSource, streamedRows } from '../lhqt/rows.ts';
import type { Lhqt } from '../lhqt/tree.ts';
import { Threader } from './threader.ts';

/**
 * Threads go to larger black neighbours on all four sides, and to equal ones east and south. Each adjacent pair thus
 * has exactly one, and it leads to a later node.
 */
export interface Tlhqt extends Lhqt {
  /** For each node, 16 × the index of its first thread, plus a bit for each side that has one. */
  readonly threadLists: Uint32Array;
  /** The nodes that the threads lead to, each node's clockwise from the north. */
  readonly threads: Int32Array;
  /** The paper's S2: the most entries that were in the CAND lists at one time. */
  readonly peakCandidates: number;
}

const MAX_THREADS = 2 ** 28 - 1;

/**
 * Builds the threaded linear hierarchical quadtree of a power-of-two square, with fewer than 2^28 threads.
 * O(pixels). Throws a RangeError for any other shape, and a TypeError for pixels that are not bytes.
 */
export function buildTlhqt(bitmap: Bitmap): Tlhqt {
  return build(bitmapRows(bitmap));
}

/**
 * Builds the TLHQT of 2^level rows of 2^level bytes, top row first, without holding the image. Each row is read once,
 * and may share its buffer with the others. O(pixels). Throws a RangeError for a wrong number or length of rows, and a
 * TypeError for a row that is not bytes.
 */
export function buildTlhqtFromRows(level: number, rows: Iterable<Uint8Array>): Tlhqt {
  return build(streamedRows(level, rows));
}

function build(source: RowSource): Tlhqt {
  const threader = new Threader(source.level);
  const rasquad = new Rasquad(source, threader);
  const { level, starts, codes, peakListLength } = rasquad.run();
  const threadLists = new Uint32Array(codes.length);
  const threads = new Int32Array(placeThreads(rasquad, threader.links, threadLists));
  copyThreads(rasquad, threader.links, threadLists, threads);
  return { level, starts, codes, peakListLength, threadLists, threads, peakCandidates: threader.candidates.peak };
}

/** Fills `threadLists` and returns the number of threads. */
function placeThreads({ nodes, free }: Rasquad, links: Int32Array, threadLists: Uint32Array): number {
  for (let handle = 1; handle < free; handle++) {
    let sides = 0;
    for (let side: number = NORTH; side <= WEST; side++) sides |= (-links[4 * handle + side] >>> 31) << side;
    threadLists[nodes[NODE_WORDS * handle + RUN_END]] = sides;
  }
  let count = 0;
  for (let node = 0; node < threadLists.length; node++) {
    const sides = threadLists[node];
    threadLists[node] = (count << 4) | sides;
    count += countSides(sides);
  }
  assertThreadCount(count);
  return count;
}

/** Refuses more threads than `threadLists` can point to. */
export function assertThreadCount(count: number): void {
  if (count > MAX_THREADS) throw new RangeError(`a TLHQT holds at most ${MAX_THREADS} threads, not ${count}`);
}

/** Renames RASQUAD's handles to indices of the finished array. */
function copyThreads({ nodes, free }: Rasquad, links: Int32Array, lists: Uint32Array, threads: Int32Array): void {
  for (let handle = 1; handle < free; handle++) {
    const list = lists[nodes[NODE_WORDS * handle + RUN_END]];
    for (let sides = list & 15, thread = list >>> 4; sides !== 0; sides &= sides - 1) {
      const side = 31 - Math.clz32(sides & -sides);
      threads[thread++] = nodes[NODE_WORDS * links[4 * handle + side] + RUN_END];
    }
  }
}

/** Where in `threads` a list keeps the thread on the given side, which it must have. */
export function threadIndex(list: number, side: number): number {
  return (list >>> 4) + countSides(list & ((1 << side) - 1));
}

/** The node that the thread on the given side leads to, or NONE. O(1). */
export function tlhqtThread({ threadLists, threads }: Tlhqt, node: number, side: Side): number {
  const list = threadLists[node];
  return list & (1 << side) ? threads[threadIndex(list, side)] : NONE;
}
