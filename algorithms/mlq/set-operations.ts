// Union, intersection and difference by one merge of two MLQs. Two nodes are nested or apart (Davis and Wang, Lemma 2).
// Linear in the nodes read and written.

import { addBackground } from './complement.ts';
import { areaOf, type Mlq, NodeList } from './mlq.ts';

function assertSameLevel(first: Mlq, second: Mlq): void {
  if (first.level !== second.level) {
    throw new RangeError(`both quadtrees must have the same level, not ${first.level} and ${second.level}`);
  }
}

/** The key after a node's last pixel. */
function endOf({ keys, scales }: Mlq, node: number): number {
  return keys[node] + areaOf(scales[node]);
}

/** Whether a node comes before another in preorder, where a node precedes those inside it. */
function precedes(first: Mlq, node: number, second: Mlq, other: number): boolean {
  return (first.keys[node] - second.keys[other] || second.scales[other] - first.scales[node]) < 0;
}

/** The pixels that are black in either. Linear in their nodes. Throws a RangeError unless both have the same level. */
export function mlqUnion(first: Mlq, second: Mlq): Mlq {
  assertSameLevel(first, second);
  const list = new NodeList();
  let covered = 0;
  for (let a = 0, b = 0; a < first.keys.length || b < second.keys.length; ) {
    const takeFirst = b === second.keys.length || (a < first.keys.length && precedes(first, a, second, b));
    const { keys, scales } = takeFirst ? first : second;
    const node = takeFirst ? a++ : b++;
    const key = keys[node];
    if (key < covered) continue;
    const scale = scales[node];
    list.addMerging(key, scale);
    covered = key + areaOf(scale);
  }
  return list.toMlq(first.level);
}

/** The pixels that are black in both. Linear in their nodes. Throws a RangeError unless both have the same level. */
export function mlqIntersection(first: Mlq, second: Mlq): Mlq {
  assertSameLevel(first, second);
  const list = new NodeList();
  for (let a = 0, b = 0; a < first.keys.length && b < second.keys.length; ) {
    const key = Math.max(first.keys[a], second.keys[b]);
    const firstEnd = endOf(first, a);
    const secondEnd = endOf(second, b);
    if (key < Math.min(firstEnd, secondEnd)) list.add(key, Math.min(first.scales[a], second.scales[b]));
    if (firstEnd <= secondEnd) a++;
    if (secondEnd <= firstEnd) b++;
  }
  return list.toMlq(first.level);
}

/**
 * The pixels that are black in the first and white in the second. Linear in the nodes read and written.
 * Throws a RangeError unless both have the same level.
 */
export function mlqDifference(first: Mlq, second: Mlq): Mlq {
  assertSameLevel(first, second);
  const list = new NodeList();
  for (let a = 0, b = 0; a < first.keys.length; a++) {
    const key = first.keys[a];
    const scale = first.scales[a];
    while (b < second.keys.length && endOf(second, b) <= key) b++;
    let end = b;
    while (end < second.keys.length && second.keys[end] < key + areaOf(scale)) end++;
    if (end === b) list.add(key, scale);
    else if (second.scales[b] < scale) addBackground(list, second, b, end, scale);
  }
  return list.toMlq(first.level);
}
