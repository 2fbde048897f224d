// The procedures of Davis and Wang as they are printed, on records of a KEY and a RES: loops over the bits of a key,
// and recursion over nodes. The files beside this one have the tuned forms. Keys are the library's.

import { type Bitmap, levelOf } from '../core/bitmap.ts';
import { BLACK, type Color, EAST, GRAY, NONE, NORTH, type Side, SOUTH, WHITE } from '../core/vocabulary.ts';
import { areaOf, type Mlq } from './mlq.ts';

/** "Add to the list". */
export type AddNode = (key: number, scale: number) => void;

/** ARR-TO-MLQ (section 3.2). Theorem 1: O(pixels). */
export function arrayToMlq(bitmap: Bitmap): Mlq {
  const level = levelOf(bitmap);
  const keys: number[] = [];
  const scales: number[] = [];
  const isBlack = (x: number, y: number, key: number, scale: number): boolean => {
    if (scale === 0) {
      if (bitmap.pixels[(y << level) + x] === 0) return false;
    } else {
      const half = 1 << (scale - 1);
      let blacks = 0;
      for (let i = 0; i < 4; i++) {
        if (isBlack(x + (i & 1) * half, y + (i >> 1) * half, key + i * half * half, scale - 1)) blacks++;
      }
      if (blacks < 4) return false;
      keys.length -= 4;
      scales.length -= 4;
    }
    keys.push(key);
    scales.push(scale);
    return true;
  };
  isBlack(0, 0, 0, level);
  return { level, keys: new Int32Array(keys), scales: new Uint8Array(scales) };
}

/** EVEN (definition 5). ODD is EVEN of the key shifted by one. */
function evenBits(key: number, level: number): number {
  let value = 0;
  for (let i = 0; i < level; i++) value |= ((key >> (2 * i)) & 1) << i;
  return value;
}

/** SHUFFLE (definition 4). */
function shuffleBits(odd: number, even: number, level: number): number {
  let key = 0;
  for (let i = 0; i < level; i++) key |= (2 * ((odd >> i) & 1) + ((even >> i) & 1)) << (2 * i);
  return key;
}

/** EQ-NEIGHBOR (section 4.1.1): the key of the equal block on a side, or NONE outside the image. Theorem 2: O(n). */
export function equalNeighbor({ level }: Mlq, key: number, scale: number, side: Side): number {
  let x = evenBits(key, level);
  let y = evenBits(key >> 1, level);
  if (side === NORTH) y -= 1 << scale;
  else if (side === EAST) x += 1 << scale;
  else if (side === SOUTH) y += 1 << scale;
  else x -= 1 << scale;
  return (x | y) >>> level !== 0 ? NONE : shuffleBits(y, x, level);
}

/** The binary search of section 4.1.2, in `count` nodes however they are stored. Theorem 3: O(log N). */
export function searchColor<Store>(
  store: Store,
  count: number,
  keyAt: (store: Store, node: number) => number,
  scaleAt: (store: Store, node: number) => number,
  key: number,
  scale: number,
): Color {
  const end = key + areaOf(scale);
  for (let low = 0, high = count - 1; low <= high; ) {
    const middle = (low + high) >>> 1;
    const storedKey = keyAt(store, middle);
    if (storedKey >= end) high = middle - 1;
    else {
      const storedScale = scaleAt(store, middle);
      // By Lemma 2, of two blocks that overlap one contains the other.
      if (storedKey + areaOf(storedScale) > key) return storedScale >= scale ? BLACK : GRAY;
      low = middle + 1;
    }
  }
  return WHITE;
}

const keyOf = ({ keys }: Mlq, node: number): number => keys[node];
const scaleOf = ({ scales }: Mlq, node: number): number => scales[node];

/** The colour of the node <key, scale>. */
export function colorInRecords(mlq: Mlq, key: number, scale: number): Color {
  return searchColor(mlq, mlq.keys.length, keyOf, scaleOf, key, scale);
}

// Below, a node Q is given by its scale alone: it is the ancestor of that size of the black node at hand.

/** Which quadrant of its ancestor Q holds the key. */
const quadrantIn = (q: number, key: number): number => (key >> (2 * q - 2)) & 3;

/** Adds Q's quadrants from `first` to `last`. */
function addQuadrants(add: AddNode, q: number, key: number, first: number, last: number): void {
  for (let k = first; k <= last; k++) add((key & -areaOf(q)) + k * areaOf(q - 1), q - 1);
}

function greyNode(a: number, b: number, q: number): number {
  return quadrantIn(q, a) === quadrantIn(q, b) ? greyNode(a, b, q - 1) : q;
}

function white1(add: AddNode, key: number, scale: number, q: number): void {
  if (scale === q) return;
  white1(add, key, scale, q - 1);
  addQuadrants(add, q, key, quadrantIn(q, key) + 1, 3);
}

function white3(add: AddNode, key: number, scale: number, q: number): void {
  if (scale === q) return;
  addQuadrants(add, q, key, 0, quadrantIn(q, key) - 1);
  white3(add, key, scale, q - 1);
}

/** WHITENODES (section 4.2): the maximal white nodes between a black node and the next, in order. Theorem 4: O(n). */
export function whiteNodes({ level, keys, scales }: Mlq, node: number, add: AddNode): void {
  const first = keys[node];
  const second = keys[node + 1];
  const q = greyNode(first, second, level);
  white1(add, first, scales[node], q - 1);
  // WHITE2
  addQuadrants(add, q, first, quadrantIn(q, first) + 1, quadrantIn(q, second) - 1);
  white3(add, second, scales[node + 1], q - 1);
}

/** COMPLEMENT (section 4.2). Theorem 5: O(n·N). */
export function complementByRecursion(mlq: Mlq): Mlq {
  const { level } = mlq;
  const last = mlq.keys.length - 1;
  const keys: number[] = [];
  const scales: number[] = [];
  const add: AddNode = (key, scale): void => {
    keys.push(key);
    scales.push(scale);
  };
  if (last < 0) add(0, level);
  else {
    white3(add, mlq.keys[0], mlq.scales[0], level);
    for (let node = 0; node < last; node++) whiteNodes(mlq, node, add);
    white1(add, mlq.keys[last], mlq.scales[last], level);
  }
  return { level, keys: new Int32Array(keys), scales: new Uint8Array(scales) };
}
