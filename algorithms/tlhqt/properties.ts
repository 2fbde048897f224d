// Labeling, perimeter and Euler number by threads alone (Unnikrishnan, Shankar and Venkatesh 1988, section IV).
// No code is read and nothing is searched for. Each is O(B), apart from labeling's union-find.

import { countSides, perimeterShare } from '../core/adjacency.ts';
import { type Labeling, numberSets, unite } from '../core/labeling.ts';
import { markCorner } from './meeting-points.ts';
import { type Tlhqt, threadIndex } from './tree.ts';

/**
 * The 4-connected components: a label for each node, in the order of `codes`. `paintLhqt` paints them.
 * O(B) for B black leaves, apart from union-find.
 */
export function labelTlhqt(tree: Tlhqt): Labeling {
  const size = tree.threadLists.length;
  const labels = new Int32Array(size);
  const sets = new Int32Array(size + 1);
  return mergeLabels(labels, sets, spreadLabels(tree, labels, sets));
}

/** Phase 2 of section IV-A: gives one number to the labels, from 1 to `used`, that met while they spread. */
export function mergeLabels(labels: Int32Array, sets: Int32Array, used: number): Labeling {
  // Set 0 stands for "no label yet", and takes the first number.
  const count = numberSets(sets, used + 1) - 1;
  for (let node = 0; node < labels.length; node++) labels[node] = sets[labels[node]] - 1;
  return { count, labels };
}

/** Phase 1: EXPLORE_ADJ from each node without a label, with a stack for its recursion. Returns the labels used. */
function spreadLabels({ threadLists, threads }: Tlhqt, labels: Int32Array, sets: Int32Array): number {
  const pending: number[] = [];
  let label = 0;
  for (let origin = 0; origin < labels.length; origin++) {
    if (labels[origin] !== 0) continue;
    labels[origin] = ++label;
    sets[label] = label;
    pending[0] = origin;
    for (let depth = 1; depth > 0; ) {
      const list = threadLists[pending[--depth]];
      for (let thread = list >>> 4, end = thread + countSides(list); thread < end; thread++) {
        const neighbor = threads[thread];
        const met = labels[neighbor];
        if (met === 0) {
          labels[neighbor] = label;
          pending[depth++] = neighbor;
        } else if (met !== label) unite(sets, label, met);
      }
    }
  }
  return label;
}

/** The pixel edges between black and white or the outside. O(B). */
export function tlhqtPerimeter({ level, starts, threadLists }: Tlhqt): number {
  // A thread starts at the smaller node, so the shared segment is that node's whole side.
  let perimeter = 0;
  for (let scale = 0; scale <= level; scale++) {
    for (let node = starts[scale], end = starts[scale + 1]; node < end; node++) {
      perimeter += perimeterShare(threadLists[node], scale);
    }
  }
  return perimeter;
}

/** The 4-connected components minus their holes, as B − E + V, where E is the number of threads. O(B). */
export function tlhqtEuler(tree: Tlhqt): number {
  return tree.threadLists.length - tree.threads.length + countMeetingPoints(tree);
}

/** V: the points where three or four black leaves meet, and no white one. */
export function countMeetingPoints({ threadLists, threads }: Tlhqt): number {
  const marks = new Uint8Array(threadLists.length);
  let count = 0;
  for (let node = 0; node < threadLists.length; node++) {
    const list = threadLists[node];
    // Bit s is set where side s and the next one clockwise both have a thread.
    for (let corners = list & (((list & 15) >> 1) | (list << 3)) & 15; corners !== 0; corners &= corners - 1) {
      const side = 31 - Math.clz32(corners & -corners);
      const nextSide = (side + 1) & 3;
      const first = threads[threadIndex(list, side)];
      const second = threads[threadIndex(list, nextSide)];
      if (((threadLists[first] >> nextSide) | (threadLists[second] >> side)) & 1) count++;
      else count += markCorner(marks, side, first, second);
    }
  }
  return count;
}
