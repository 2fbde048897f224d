// The TLHQT as RASQUAD leaves it (Unnikrishnan, Shankar and Venkatesh 1988, sections II and III): an array of QNODEs
// whose THREADNODEs stay on the heap, as in the paper's Pascal. records.ts goes on to copy them into arrays.

import type { Bitmap } from '../core/bitmap.ts';
import { createSets, type Labeling, numberSets, unite } from '../core/labeling.ts';
import { RecordsRasquad } from '../lhqt/records-rasquad.ts';
import { bitmapRows } from '../lhqt/rows.ts';
import type { Lhqt } from '../lhqt/tree.ts';
import { RecordsThreader, type ThreadedNode } from './records-threader.ts';

export interface LinkedTlhqt extends Lhqt {
  /** In the order of `codes`. */
  readonly nodes: readonly ThreadedNode[];
}

/** O(pixels + level × B). */
export function buildLinkedTlhqt(bitmap: Bitmap): LinkedTlhqt {
  const rasquad = new RecordsRasquad(bitmapRows(bitmap), new RecordsThreader());
  const lists = rasquad.run();
  const nodes = new Array<ThreadedNode>(rasquad.length);
  const { level, starts, codes, peakListLength } = rasquad.toLhqt(lists, (node, index) => {
    node.index = index;
    nodes[index] = node;
  });
  return { level, starts, codes, peakListLength, nodes };
}

/** The 4-connected components, by uniting the two ends of every thread. O(B), apart from union-find. */
export function labelLinkedTlhqt({ nodes }: LinkedTlhqt): Labeling {
  const labels = createSets(nodes.length);
  for (const { index, thread: first } of nodes) {
    for (let thread = first; thread !== undefined; thread = thread.next) unite(labels, index, thread.link.index);
  }
  return { count: numberSets(labels, nodes.length), labels };
}
