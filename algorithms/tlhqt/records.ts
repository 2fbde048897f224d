// The TLHQT as published (Unnikrishnan, Shankar and Venkatesh 1988, sections II and IV): each node points to a linked
// list of THREADNODEs, which every algorithm walks. A black leaf takes 8 bytes and a thread 9.

import type { Bitmap } from '../core/bitmap.ts';
import { type Labeling, unite } from '../core/labeling.ts';
import * as vocabulary from '../core/vocabulary.ts';
import { RecordsRasquad } from '../lhqt/records-rasquad.ts';
import { bitmapRows } from '../lhqt/rows.ts';
import type { Lhqt } from '../lhqt/tree.ts';
import { markCorner } from './meeting-points.ts';
import { mergeLabels } from './properties.ts';
import { type CandidateCosts, RecordsThreader } from './records-threader.ts';

// V8 folds a file's own constants into the code, but reads an imported one from memory at each use.
const { EAST, NONE, NORTH, SOUTH, WEST } = vocabulary;

/** A thread is an index into `links`, `sides` and `nexts`: its LINK, DIR and NEXT. NONE ends a list. */
export interface TlhqtRecords extends Lhqt {
  /** Each node's first thread. */
  readonly firsts: Int32Array;
  readonly links: Int32Array;
  readonly sides: Uint8Array;
  readonly nexts: Int32Array;
  readonly candidates: CandidateCosts;
}

/** The nodes and threads of `buildTlhqt`, by the published procedure. O(pixels + level × B). */
export function buildTlhqtRecords(bitmap: Bitmap): TlhqtRecords {
  const threader = new RecordsThreader();
  const rasquad = new RecordsRasquad(bitmapRows(bitmap), threader);
  const lists = rasquad.run();
  let count = 0;
  const { level, starts, codes, peakListLength } = rasquad.toLhqt(lists, (node, index) => {
    node.index = index;
    for (let thread = node.thread; thread !== undefined; thread = thread.next) count++;
  });
  const firsts = new Int32Array(codes.length);
  const links = new Int32Array(count);
  const sides = new Uint8Array(count);
  const nexts = new Int32Array(count);
  for (let scale = 0, free = 0; scale <= level; scale++) {
    for (let node = lists[scale]; node !== undefined; node = node.next) {
      firsts[node.index] = node.thread === undefined ? NONE : free;
      for (let thread = node.thread; thread !== undefined; thread = thread.next, free++) {
        links[free] = thread.link.index;
        sides[free] = thread.side;
        nexts[free] = thread.next === undefined ? NONE : free + 1;
      }
    }
  }
  return { level, starts, codes, peakListLength, firsts, links, sides, nexts, candidates: threader.costs };
}

/** Section IV-A, with a stack in place of the recursion. O(B), apart from union-find. */
export function labelTlhqtRecords({ firsts, links, nexts }: TlhqtRecords): Labeling {
  const labels = new Int32Array(firsts.length);
  const sets = new Int32Array(firsts.length + 1);
  const pending: number[] = [];
  let label = 0;
  for (let origin = 0; origin < labels.length; origin++) {
    if (labels[origin] !== 0) continue;
    labels[origin] = ++label;
    sets[label] = label;
    pending[0] = origin;
    for (let depth = 1; depth > 0; ) {
      for (let thread = firsts[pending[--depth]]; thread !== NONE; thread = nexts[thread]) {
        const neighbor = links[thread];
        const met = labels[neighbor];
        if (met === 0) {
          labels[neighbor] = label;
          pending[depth++] = neighbor;
        } else if (met !== label) unite(sets, label, met);
      }
    }
  }
  return mergeLabels(labels, sets, label);
}

/** Section IV-B. O(B). */
export function tlhqtRecordsPerimeter({ level, starts, firsts, nexts }: TlhqtRecords): number {
  let perimeter = 0;
  for (let scale = 0; scale <= level; scale++) {
    for (let node = starts[scale], end = starts[scale + 1]; node < end; node++) {
      for (let thread = firsts[node]; thread !== NONE; thread = nexts[thread]) perimeter -= 2 << scale;
      perimeter += 4 << scale;
    }
  }
  return perimeter;
}

function hasThread({ firsts, sides, nexts }: TlhqtRecords, node: number, side: number): boolean {
  for (let thread = firsts[node]; thread !== NONE; thread = nexts[thread]) if (sides[thread] === side) return true;
  return false;
}

/** 1 if the corner between the threads on `side` and the next, to `first` and `second`, counts as a meeting point. */
function meetingAt(tree: TlhqtRecords, marks: Uint8Array, side: number, first: number, second: number): number {
  if (hasThread(tree, first, (side + 1) & 3) || hasThread(tree, second, side)) return 1;
  return markCorner(marks, side, first, second);
}

/** Section IV-C. O(B). */
export function tlhqtRecordsEuler(tree: TlhqtRecords): number {
  const { firsts, links, sides, nexts } = tree;
  const marks = new Uint8Array(firsts.length);
  let euler = firsts.length - links.length;
  for (let node = 0; node < firsts.length; node++) {
    let north = NONE;
    let east = NONE;
    let south = NONE;
    let west = NONE;
    for (let thread = firsts[node]; thread !== NONE; thread = nexts[thread]) {
      const side = sides[thread];
      if (side === EAST) east = links[thread];
      else if (side === SOUTH) south = links[thread];
      else if (side === NORTH) north = links[thread];
      else west = links[thread];
    }
    if (east !== NONE) {
      if (north !== NONE) euler += meetingAt(tree, marks, NORTH, north, east);
      if (south !== NONE) euler += meetingAt(tree, marks, EAST, east, south);
    }
    if (west !== NONE) {
      if (south !== NONE) euler += meetingAt(tree, marks, SOUTH, south, west);
      if (north !== NONE) euler += meetingAt(tree, marks, WEST, west, north);
    }
  }
  return euler;
}
