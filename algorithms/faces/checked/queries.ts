// The public form of each query. A query takes a few nanoseconds, so each has a check of its own that the engine can
// inline: it looks at the one array that tells the structure from all others, and only a failure calls the full check.

import type { Handles } from '../../core/queries.ts';
import { shown } from '../../core/shown.ts';
import { NONE, type Side } from '../../core/vocabulary.ts';
import * as grouped from '../../grouped/index.ts';
import * as mlq from '../../mlq/index.ts';
import * as packed from '../../packed/index.ts';
import * as pointer from '../../pointer/index.ts';
import * as qtlcld from '../../qtlcld/index.ts';
import * as ropes from '../../ropes/index.ts';
import * as schrack from '../../schrack/index.ts';
import { grayCell, isGrayHandle } from '../../schrack/leaf-list.ts';
import { assertLabelingOf, type Tied, TREE } from './labelings.ts';
import { assertStructure, described, isObject } from './structures.ts';

// The helpers stay unexported, as V8 reads an exported name from memory at each use.

function isInt(value: number): boolean {
  return typeof value === 'number' && (value | 0) === value;
}

/** Handles 1 to 3 only fill the root's group. */
function isPointerHandle(node: number): boolean {
  return isInt(node) && (node > 3 || node === 0);
}

/** A cell is twice a block's code plus its area, which is a power of 4. */
function isCell(cell: number, level: number): boolean {
  return (cell & -cell & 0x55555555) !== 0 && (cell >>> 1) >>> (2 * level) === 0;
}

/** It is 4 × a cell plus a colour, and at level 15 has more than 32 bits. */
function isMlqHandle(node: number, level: number): boolean {
  return Number.isInteger(node) && node > 0 && node < 2 ** 33 && (node & 3) !== 3 && isCell((node * 0.25) | 0, level);
}

function refuseHandle(node: unknown): never {
  throw new RangeError(`${shown(node)} is not the handle of a node of this tree`);
}

function refuseQuery(node: number, direction: number): never {
  if (isInt(direction)) refuseHandle(node);
  throw new RangeError(`the direction must be a constant such as NORTH, not ${shown(direction)}`);
}

function assertNumbers(...values: readonly unknown[]): void {
  for (const value of values) {
    if (typeof value !== 'number' || Number.isNaN(value))
      throw new RangeError(`expected a number, not ${shown(value)}`);
  }
}

/** A point with a fraction lies in the pixel that its whole parts name, but −0.5 and 2^32 must not pass for 0. */
function liesOutside(x: number, y: number, level: number): boolean {
  assertNumbers(x, y);
  return Math.min(x, y) < 0 || Math.max(x, y) >= 2 ** level;
}

function takesAnyHandle(leaves: Handles): boolean {
  return Array.isArray(leaves) || leaves instanceof Int32Array;
}

/** A typed array drops what is written past its end. */
function allWritten(count: number, leaves: Handles): number {
  if (count > (leaves as Int32Array).length) refuseShortArray(count);
  return count;
}

function refuseShortArray(count: number): never {
  throw new RangeError(`the array is too short for the ${count} leaves on this side`);
}

/** For any other receiver, which may round or wrap a handle. */
function writeWithCare<Tree>(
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
  allWritten(found.length, leaves);
  if (changed >= 0) throw new TypeError(`${shown(leaves)} cannot hold the handle ${found[changed]}: use an Int32Array`);
  return found.length;
}

export const groupedLocate: typeof grouped.groupedLocate = (tree, x, y) => {
  if (tree?.links?.length === undefined) assertStructure(tree, 'grouped');
  if (!(isInt(x) && isInt(y)) && liesOutside(x, y, tree.level)) return NONE;
  return grouped.groupedLocate(tree, x, y);
};

export const groupedColor: typeof grouped.groupedColor = (tree, node) => {
  if (tree?.links?.length === undefined) assertStructure(tree, 'grouped');
  if (!isInt(node)) refuseHandle(node);
  return grouped.groupedColor(tree, node);
};

export const groupedBlock: typeof grouped.groupedBlock = (tree, node) => {
  if (tree?.links?.length === undefined) assertStructure(tree, 'grouped');
  if (!isInt(node)) refuseHandle(node);
  return grouped.groupedBlock(tree, node);
};

export const groupedNeighbor: typeof grouped.groupedNeighbor = (tree, node, direction) => {
  if (tree?.links?.length === undefined) assertStructure(tree, 'grouped');
  if (!isInt(node) || !isInt(direction)) refuseQuery(node, direction);
  return grouped.groupedNeighbor(tree, node, direction);
};

export const groupedSideLeaves: typeof grouped.groupedSideLeaves = (tree, node, side, leaves) => {
  if (tree?.links?.length === undefined) assertStructure(tree, 'grouped');
  if (!isInt(node) || !isInt(side)) refuseQuery(node, side);
  if (!takesAnyHandle(leaves)) return writeWithCare(grouped.groupedSideLeaves, tree, node, side, leaves);
  return allWritten(grouped.groupedSideLeaves(tree, node, side, leaves), leaves);
};

export const pointerLocate: typeof pointer.pointerLocate = (tree, x, y) => {
  if (tree?.parents?.length === undefined) assertStructure(tree, 'pointer');
  if (!(isInt(x) && isInt(y)) && liesOutside(x, y, tree.level)) return NONE;
  return pointer.pointerLocate(tree, x, y);
};

export const pointerColor: typeof pointer.pointerColor = (tree, node) => {
  if (tree?.parents?.length === undefined) assertStructure(tree, 'pointer');
  if (!isInt(node)) refuseHandle(node);
  return pointer.pointerColor(tree, node);
};

export const pointerBlock: typeof pointer.pointerBlock = (tree, node) => {
  if (tree?.parents?.length === undefined) assertStructure(tree, 'pointer');
  if (!isPointerHandle(node)) refuseHandle(node);
  return pointer.pointerBlock(tree, node);
};

export const pointerNeighbor: typeof pointer.pointerNeighbor = (tree, node, direction) => {
  if (tree?.parents?.length === undefined) assertStructure(tree, 'pointer');
  if (!isPointerHandle(node) || !isInt(direction)) refuseQuery(node, direction);
  return pointer.pointerNeighbor(tree, node, direction);
};

export const pointerSideLeaves: typeof pointer.pointerSideLeaves = (tree, node, side, leaves) => {
  if (tree?.parents?.length === undefined) assertStructure(tree, 'pointer');
  if (!isPointerHandle(node) || !isInt(side)) refuseQuery(node, side);
  if (!takesAnyHandle(leaves)) return writeWithCare(pointer.pointerSideLeaves, tree, node, side, leaves);
  return allWritten(pointer.pointerSideLeaves(tree, node, side, leaves), leaves);
};

export const ropeNeighbor: typeof ropes.ropeNeighbor = (tree, node, direction) => {
  if (tree?.ropes?.length === undefined) assertStructure(tree, 'ropes');
  if (!isPointerHandle(node) || !isInt(direction)) refuseQuery(node, direction);
  return ropes.ropeNeighbor(tree, node, direction);
};

export const ropeSideLeaves: typeof ropes.ropeSideLeaves = (tree, node, side, leaves) => {
  if (tree?.ropes?.length === undefined) assertStructure(tree, 'ropes');
  if (!isPointerHandle(node) || !isInt(side)) refuseQuery(node, side);
  if (!takesAnyHandle(leaves)) return writeWithCare(ropes.ropeSideLeaves, tree, node, side, leaves);
  return allWritten(ropes.ropeSideLeaves(tree, node, side, leaves), leaves);
};

export const leafListLocate: typeof schrack.leafListLocate = (tree, x, y) => {
  if (tree?.cells?.length === undefined) assertStructure(tree, 'leafList');
  if (!(isInt(x) && isInt(y)) && liesOutside(x, y, tree.level)) return NONE;
  return schrack.leafListLocate(tree, x, y);
};

export const leafListBlock: typeof schrack.leafListBlock = (tree, node) => {
  if (tree?.cells?.length === undefined) assertStructure(tree, 'leafList');
  if (!isInt(node) || (isGrayHandle(node) && !isCell(grayCell(node), tree.level))) refuseHandle(node);
  return schrack.leafListBlock(tree, node);
};

export const schrackSearchNeighbor: typeof schrack.schrackSearchNeighbor = (tree, node, direction) => {
  if (tree?.cells?.length === undefined) assertStructure(tree, 'leafList');
  if (!isInt(node) || !isInt(direction)) refuseQuery(node, direction);
  return schrack.schrackSearchNeighbor(tree, node, direction);
};

export const schrackSearchSideLeaves: typeof schrack.schrackSearchSideLeaves = (tree, node, side, leaves) => {
  if (tree?.cells?.length === undefined) assertStructure(tree, 'leafList');
  if (!isInt(node) || !isInt(side)) refuseQuery(node, side);
  if (!takesAnyHandle(leaves)) return writeWithCare(schrack.schrackSearchSideLeaves, tree, node, side, leaves);
  return allWritten(schrack.schrackSearchSideLeaves(tree, node, side, leaves), leaves);
};

export const leafTableLocate: typeof schrack.leafTableLocate = (tree, x, y) => {
  if (tree?.slots?.length === undefined) assertStructure(tree, 'leafTable');
  if (!(isInt(x) && isInt(y)) && liesOutside(x, y, tree.level)) return NONE;
  return schrack.leafTableLocate(tree, x, y);
};

export const schrackNeighbor: typeof schrack.schrackNeighbor = (tree, node, direction) => {
  if (tree?.slots?.length === undefined) assertStructure(tree, 'leafTable');
  if (!isInt(node) || !isInt(direction)) refuseQuery(node, direction);
  return schrack.schrackNeighbor(tree, node, direction);
};

export const schrackSideLeaves: typeof schrack.schrackSideLeaves = (tree, node, side, leaves) => {
  if (tree?.slots?.length === undefined) assertStructure(tree, 'leafTable');
  if (!isInt(node) || !isInt(side)) refuseQuery(node, side);
  if (!takesAnyHandle(leaves)) return writeWithCare(schrack.schrackSideLeaves, tree, node, side, leaves);
  return allWritten(schrack.schrackSideLeaves(tree, node, side, leaves), leaves);
};

export const qtlcldNeighbor: typeof qtlcld.qtlcldNeighbor = (tree, node, direction) => {
  if (tree?.differences?.length === undefined) assertStructure(tree, 'qtlcld');
  if (!isInt(node) || !isInt(direction)) refuseQuery(node, direction);
  return qtlcld.qtlcldNeighbor(tree, node, direction);
};

export const qtlcldSideLeaves: typeof qtlcld.qtlcldSideLeaves = (tree, node, side, leaves) => {
  if (tree?.differences?.length === undefined) assertStructure(tree, 'qtlcld');
  if (!isInt(node) || !isInt(side)) refuseQuery(node, side);
  if (!takesAnyHandle(leaves)) return writeWithCare(qtlcld.qtlcldSideLeaves, tree, node, side, leaves);
  return allWritten(qtlcld.qtlcldSideLeaves(tree, node, side, leaves), leaves);
};

export const mlqLocate: typeof mlq.mlqLocate = (tree, x, y) => {
  if (tree?.keys?.length === undefined || tree.scales === undefined) assertStructure(tree, 'mlq');
  if (!(isInt(x) && isInt(y)) && liesOutside(x, y, tree.level)) return NONE;
  return mlq.mlqLocate(tree, x, y);
};

export const mlqColor: typeof mlq.mlqColor = (tree, x, y, size = 1) => {
  if (tree?.keys?.length === undefined || tree.scales === undefined) assertStructure(tree, 'mlq');
  if (!(isInt(x) && isInt(y) && isInt(size))) assertNumbers(x, y, size);
  return mlq.mlqColor(tree, x, y, size);
};

export const mlqBlock: typeof mlq.mlqBlock = (tree, node) => {
  if (tree?.keys?.length === undefined || tree.scales === undefined) assertStructure(tree, 'mlq');
  if (!isMlqHandle(node, tree.level)) refuseHandle(node);
  return mlq.mlqBlock(tree, node);
};

export const mlqNeighbor: typeof mlq.mlqNeighbor = (tree, node, direction) => {
  if (tree?.keys?.length === undefined || tree.scales === undefined) assertStructure(tree, 'mlq');
  if (!isMlqHandle(node, tree.level) || !isInt(direction)) refuseQuery(node, direction);
  return mlq.mlqNeighbor(tree, node, direction);
};

export const mlqSideLeaves: typeof mlq.mlqSideLeaves = (tree, node, side, leaves) => {
  if (tree?.keys?.length === undefined || tree.scales === undefined) assertStructure(tree, 'mlq');
  if (!isMlqHandle(node, tree.level) || !isInt(side)) refuseQuery(node, side);
  if (!takesAnyHandle(leaves)) return writeWithCare(mlq.mlqSideLeaves, tree, node, side, leaves);
  return allWritten(mlq.mlqSideLeaves(tree, node, side, leaves), leaves);
};

export const packedPixel: typeof packed.packedPixel = (tree, x, y) => {
  if (tree?.rows?.length === undefined) assertStructure(tree, 'packed');
  return packed.packedPixel(tree, x, y);
};

export const packedLabelAt: typeof packed.packedLabelAt = (tree, labeling, x, y) => {
  if (tree?.rows?.length === undefined) assertStructure(tree, 'packed');
  if ((labeling as Tied)?.[TREE] !== tree) assertLabelingOf(tree, labeling, 'packed');
  return packed.packedLabelAt(tree, labeling, x, y);
};
