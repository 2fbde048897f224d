// COMPLEMENT (Davis and Wang, section 4.2): the maximal white nodes in key order, with no sort. O(level × N).
// The paper's recursions are loops over the digits of a key here: digit s is the quadrant of the ancestor of scale s.

import { areaOf, type Mlq, NodeList } from './mlq.ts';

/** The background of the region, as an MLQ of the same level. O(level × N) for N black nodes. */
export function mlqComplement(mlq: Mlq): Mlq {
  const list = new NodeList();
  if (mlq.keys.length === 0) list.add(0, mlq.level);
  else addBackground(list, mlq, 0, mlq.keys.length, mlq.level);
  return list.toMlq(mlq.level);
}

/** Adds the white nodes of the block of the given scale that holds the black nodes from `first` to before `end`. */
export function addBackground(list: NodeList, { keys, scales }: Mlq, first: number, end: number, block: number): void {
  let key = keys[first];
  let scale = scales[first];
  white3(list, key, scale, block);
  for (let node = first + 1; node < end; node++) {
    // WHITENODES
    const nextKey = keys[node];
    const nextScale = scales[node];
    const quadrants = greyNode(key, nextKey) - 1;
    white1(list, key, scale, quadrants);
    white2(list, key, nextKey, quadrants);
    white3(list, nextKey, nextScale, quadrants);
    key = nextKey;
    scale = nextScale;
  }
  white1(list, key, scale, block);
}

/** GREYNODE: the scale of the node that has the two in different quadrants, from their highest unequal digit. */
function greyNode(key: number, other: number): number {
  return ((31 - Math.clz32(key ^ other)) >> 1) + 1;
}

/** WHITE1: the white nodes after a black one within its ancestor of scale `block`, smallest first. */
function white1(list: NodeList, key: number, scale: number, block: number): void {
  for (let digit = scale; digit < block; digit++) {
    const area = areaOf(digit);
    for (let brother = (key & -area) + area; (brother & (3 * area)) !== 0; brother += area) list.add(brother, digit);
  }
}

/** WHITE2: the brothers between the two nodes' ancestors of the given scale. */
function white2(list: NodeList, key: number, nextKey: number, scale: number): void {
  const area = areaOf(scale);
  for (let brother = (key & -area) + area; brother < (nextKey & -area); brother += area) list.add(brother, scale);
}

/** WHITE3: the white nodes before a black one within its ancestor of scale `block`, largest first. */
function white3(list: NodeList, key: number, scale: number, block: number): void {
  for (let digit = block - 1; digit >= scale; digit--) {
    const area = areaOf(digit);
    for (let brother = key & (-4 * area); brother < (key & -area); brother += area) list.add(brother, digit);
  }
}
