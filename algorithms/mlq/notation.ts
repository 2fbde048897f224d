// The two notations of Davis and Wang: their pairs <K, s> (section 3) and Gargantini's codes (section 2).
// Reading sorts, so it is O(N log N).

import { assertLevel } from '../core/bitmap.ts';
import { codeX, codeY, contract, dilate, encode } from '../core/codes.ts';
import { areaOf, type Mlq, NodeList } from './mlq.ts';

/** The paper's <K, s>. K is SHUFFLE(column, row) of the lower left pixel, with rows counted from the bottom. */
export type MlqPair = readonly [key: number, scale: number];

/** SHUFFLE: interleaves two 15-bit numbers, the first on the odd bits. */
export function shuffle(i: number, j: number): number {
  return (dilate(i) << 1) | dilate(j);
}

export function even(key: number): number {
  return contract(key);
}

export function odd(key: number): number {
  return contract(key >> 1);
}

/** Turns a block's top row, counted from the top, into its bottom row, counted from the bottom, and back. */
function flipRow(level: number, row: number, scale: number): number {
  return (1 << level) - (1 << scale) - row;
}

/** The nodes as the paper writes them, in the order of its keys. O(N log N). */
export function mlqToPairs({ level, keys, scales }: Mlq): MlqPair[] {
  const pairOf = (key: number, node: number): MlqPair => [
    shuffle(codeX(key), flipRow(level, codeY(key), scales[node])),
    scales[node],
  ];
  return Array.from(keys, pairOf).sort(([first], [second]) => first - second);
}

/**
 * Reads the paper's pairs, in any order, and merges any four brothers. O(N log N).
 * Throws a RangeError for a pair that is no node at this level, and for nodes that overlap.
 */
export function mlqFromPairs(level: number, pairs: readonly MlqPair[]): Mlq {
  assertLevel(level);
  const nodes = pairs.map(([key, scale]): NamedNode => {
    const name = `<${key},${scale}>`;
    if (!isNode(level, key, scale)) throw new RangeError(`${name} is not a node of a quadtree of level ${level}`);
    return { key: encode(odd(key), flipRow(level, even(key), scale)), scale, name };
  });
  return assemble(level, nodes);
}

/** Gargantini's codes: a digit for each level, NW 0, NE 1, SW 2 and SE 3, with X below the node's own. O(level × N). */
export function mlqToGargantini({ level, keys, scales }: Mlq): string[] {
  // The leading 1 keeps the zeros at the front.
  const digitsOf = (key: number): string => (areaOf(level) + key).toString(4).slice(1);
  return Array.from(keys, (key, node) =>
    digitsOf(key)
      .slice(0, level - scales[node])
      .padEnd(level, 'X'),
  );
}

/**
 * Reads Gargantini's codes, in any order, and merges any four brothers. O(N × (level + log N)).
 * Throws a RangeError for a string that is no code at this level, and for nodes that overlap.
 */
export function mlqFromGargantini(level: number, codes: readonly string[]): Mlq {
  assertLevel(level);
  const nodes = codes.map((code): NamedNode => {
    if (code.length !== level || !/^[0-3]*X*$/.test(code)) {
      throw new RangeError(`a code of level ${level} is ${level} digits from 0 to 3, or X at the end, not "${code}"`);
    }
    const key = Number.parseInt(`0${code.replaceAll('X', '0')}`, 4);
    return { key, scale: level - code.replaceAll('X', '').length, name: code };
  });
  return assemble(level, nodes);
}

export function isNode(level: number, key: number, scale: number): boolean {
  if (!Number.isInteger(key) || !Number.isInteger(scale) || scale < 0 || scale > level) return false;
  return key >= 0 && key < areaOf(level) && key % areaOf(scale) === 0;
}

interface NamedNode {
  readonly key: number;
  readonly scale: number;
  /** As the caller wrote it. */
  readonly name: string;
}

function assemble(level: number, nodes: NamedNode[]): Mlq {
  const list = new NodeList();
  let previous: NamedNode | undefined;
  for (const node of nodes.sort((first, second) => first.key - second.key)) {
    if (previous && node.key < previous.key + areaOf(previous.scale)) {
      throw new RangeError(`the nodes ${previous.name} and ${node.name} overlap`);
    }
    list.addMerging(node.key, node.scale);
    previous = node;
  }
  return list.toMlq(level);
}
