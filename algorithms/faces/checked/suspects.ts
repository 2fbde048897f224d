// What a query does with arguments that its quick check has not let pass. Some turn out to be right after all.

import type { Handles } from '../../core/queries.ts';
import { shown } from '../../core/shown.ts';
import { NONE, type Side } from '../../core/vocabulary.ts';
import { assertStructure, described, isObject, type Structure } from './structures.ts';

export function refuseNode(structure: Structure, tree: unknown, node: unknown, direction: unknown): never {
  assertStructure(tree, structure);
  if (typeof direction !== 'number' || (direction | 0) !== direction) {
    throw new RangeError(`the direction must be a constant such as NORTH, not ${shown(direction)}`);
  }
  throw new RangeError(`${shown(node)} is not the handle of a node of this tree`);
}

export function assertNumbers(structure: Structure, tree: unknown, ...values: readonly unknown[]): void {
  assertStructure(tree, structure);
  for (const value of values) {
    if (typeof value !== 'number' || Number.isNaN(value))
      throw new RangeError(`expected a number, not ${shown(value)}`);
  }
}

/** A point with a fraction lies in the pixel that its whole parts name, but −0.5 and 2^32 must not pass for 0. */
export function locateWithCare<Tree extends { readonly level: number }>(
  locate: (tree: Tree, x: number, y: number) => number,
  structure: Structure,
  tree: Tree,
  x: number,
  y: number,
): number {
  assertNumbers(structure, tree, x, y);
  return Math.min(x, y) < 0 || Math.max(x, y) >= 2 ** tree.level ? NONE : locate(tree, x, y);
}

/** A typed array drops what is written past its end. */
export function refuseShortArray(count: number): never {
  throw new RangeError(`the array is too short for the ${count} leaves on this side`);
}

/** For a receiver that is neither a plain array nor an Int32Array, and so may round or wrap a handle. */
export function writeWithCare<Tree>(
  sideLeaves: (tree: Tree, node: number, side: Side, leaves: Handles) => number,
  tree: Tree,
  node: number,
  side: Side,
  leaves: Handles,
): number {
  if (!isObject(leaves) || described(leaves) !== shown(leaves)) {
    throw new TypeError(`expected an array to write the leaves to, not ${described(leaves)}`);
  }
  const found: number[] = [];
  sideLeaves(tree, node, side, found);
  for (let at = 0; at < found.length; at++) leaves[at] = found[at];
  const changed = found.findIndex((handle, at) => leaves[at] !== handle);
  if (found.length > (leaves as Int32Array).length) refuseShortArray(found.length);
  if (changed >= 0) throw new TypeError(`${shown(leaves)} cannot hold the handle ${found[changed]}: use an Int32Array`);
  return found.length;
}
