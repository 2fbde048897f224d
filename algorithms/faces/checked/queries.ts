// The public form of each query. A query takes a few nanoseconds, so each has a check of its own that the engine can
// inline: it looks at the one array that tells the structure from all others, and only a failure calls the full check.

import { WEST } from '../../core/vocabulary.ts';
import * as grouped from '../../grouped/index.ts';
import * as mlq from '../../mlq/index.ts';
import * as packed from '../../packed/index.ts';
import * as pointer from '../../pointer/index.ts';
import * as qtlcld from '../../qtlcld/index.ts';
import * as ropes from '../../ropes/index.ts';
import * as schrack from '../../schrack/index.ts';
import { grayCell, isGrayHandle } from '../../schrack/leaf-list.ts';
import { facingTableLeaves } from '../../schrack/leaf-table.ts';
import { assertLabelingOf, type Tied, TREE } from './labelings.ts';
import { assertStructure } from './structures.ts';
import { assertNumbers, locateWithCare, refuseNode, refuseShortArray, writeWithCare } from './suspects.ts';

// V8 reads an imported name or a declared function from memory at each use, but folds a constant of this module.
const rawGroupedLocate = grouped.groupedLocate;
const rawGroupedColor = grouped.groupedColor;
const rawGroupedBlock = grouped.groupedBlock;
const rawGroupedNeighbor = grouped.groupedNeighbor;
const rawGroupedSideLeaves = grouped.groupedSideLeaves;
const rawPointerLocate = pointer.pointerLocate;
const rawPointerColor = pointer.pointerColor;
const rawPointerBlock = pointer.pointerBlock;
const rawPointerNeighbor = pointer.pointerNeighbor;
const rawPointerSideLeaves = pointer.pointerSideLeaves;
const rawRopeNeighbor = ropes.ropeNeighbor;
const rawRopeSideLeaves = ropes.ropeSideLeaves;
const rawLeafListLocate = schrack.leafListLocate;
const rawLeafListBlock = schrack.leafListBlock;
const rawSchrackSearchNeighbor = schrack.schrackSearchNeighbor;
const rawSchrackSearchSideLeaves = schrack.schrackSearchSideLeaves;
const rawLeafTableLocate = schrack.leafTableLocate;
const rawSchrackNeighbor = schrack.schrackNeighbor;
const rawSchrackSideLeaves = schrack.schrackSideLeaves;
const rawQtlcldNeighbor = qtlcld.qtlcldNeighbor;
const rawQtlcldSideLeaves = qtlcld.qtlcldSideLeaves;
const rawMlqLocate = mlq.mlqLocate;
const rawMlqColor = mlq.mlqColor;
const rawMlqBlock = mlq.mlqBlock;
const rawMlqNeighbor = mlq.mlqNeighbor;
const rawMlqSideLeaves = mlq.mlqSideLeaves;
const rawPackedPixel = packed.packedPixel;
const rawPackedLabelAt = packed.packedLabelAt;
const TAG: typeof Symbol.toStringTag = Symbol.toStringTag;
const OWN_TREE = TREE;
const facingLeaves = facingTableLeaves;
const isGray = isGrayHandle;

// The engine's own tests use up none of its budget for inlining, which the queries need for their helpers.
const isWhole = Number.isInteger;
const isArray = Array.isArray;

const isInt = (value: number): boolean => typeof value === 'number' && (value | 0) === value;

/** Handles 1 to 3 only fill the root's group. */
const isPointerHandle = (node: number): boolean => isWhole(node) && (node > 3 || node === 0);

/** A cell is twice a block's code plus its area, which is a power of 4. */
const isCell = (cell: number, level: number): boolean =>
  (cell & -cell & 0x55555555) !== 0 && cell >>> (2 * level + 1) === 0;

const isListHandle = (node: number, level: number): boolean =>
  isInt(node) && (!isGray(node) || isCell(grayCell(node), level));

/** It is 4 × a cell plus a colour, and only at level 15 has more than 31 bits. */
const isMlqHandle = (node: number, level: number): boolean =>
  (isInt(node) && node > 0 ? isCell(node >> 2, level) : isLongMlqHandle(node, level)) && (node & 3) !== 3;

function isLongMlqHandle(node: number, level: number): boolean {
  return Number.isInteger(node) && node > 0 && node < 2 ** 33 && isCell(Math.floor(node / 4), level);
}

export const groupedLocate: typeof grouped.groupedLocate = (tree, x, y) => {
  if (tree?.links?.length === undefined || !isInt(x) || !isInt(y)) {
    return locateWithCare(rawGroupedLocate, 'grouped', tree, x, y);
  }
  return rawGroupedLocate(tree, x, y);
};

export const groupedColor: typeof grouped.groupedColor = (tree, node) => {
  if (tree?.links?.length === undefined || !isInt(node)) refuseNode('grouped', tree, node, 0);
  return rawGroupedColor(tree, node);
};

export const groupedBlock: typeof grouped.groupedBlock = (tree, node) => {
  if (tree?.links?.length === undefined || !isInt(node)) refuseNode('grouped', tree, node, 0);
  return rawGroupedBlock(tree, node);
};

export const groupedNeighbor: typeof grouped.groupedNeighbor = (tree, node, direction) => {
  if (tree?.links?.length === undefined || !isWhole(node) || !isWhole(direction)) {
    refuseNode('grouped', tree, node, direction);
  }
  return rawGroupedNeighbor(tree, node, direction);
};

export const groupedSideLeaves: typeof grouped.groupedSideLeaves = (tree, node, side, leaves) => {
  if (tree?.links?.length === undefined || !isWhole(node) || !isWhole(side)) refuseNode('grouped', tree, node, side);
  if (!isArray(leaves) && (leaves as Int32Array)?.[TAG] !== 'Int32Array') {
    return writeWithCare(rawGroupedSideLeaves, tree, node, side, leaves);
  }
  const count = rawGroupedSideLeaves(tree, node, side, leaves);
  return count > (leaves as Int32Array).length ? refuseShortArray(count) : count;
};

export const pointerLocate: typeof pointer.pointerLocate = (tree, x, y) => {
  if (tree?.parents?.length === undefined || !isInt(x) || !isInt(y)) {
    return locateWithCare(rawPointerLocate, 'pointer', tree, x, y);
  }
  return rawPointerLocate(tree, x, y);
};

export const pointerColor: typeof pointer.pointerColor = (tree, node) => {
  if (tree?.parents?.length === undefined || !isInt(node)) refuseNode('pointer', tree, node, 0);
  return rawPointerColor(tree, node);
};

export const pointerBlock: typeof pointer.pointerBlock = (tree, node) => {
  if (tree?.parents?.length === undefined || !isPointerHandle(node)) refuseNode('pointer', tree, node, 0);
  return rawPointerBlock(tree, node);
};

export const pointerNeighbor: typeof pointer.pointerNeighbor = (tree, node, direction) => {
  if (tree?.parents?.length === undefined || !isPointerHandle(node) || !isWhole(direction)) {
    refuseNode('pointer', tree, node, direction);
  }
  return rawPointerNeighbor(tree, node, direction);
};

export const pointerSideLeaves: typeof pointer.pointerSideLeaves = (tree, node, side, leaves) => {
  if (tree?.parents?.length === undefined || !isPointerHandle(node) || !isWhole(side))
    refuseNode('pointer', tree, node, side);
  if (!isArray(leaves) && (leaves as Int32Array)?.[TAG] !== 'Int32Array') {
    return writeWithCare(rawPointerSideLeaves, tree, node, side, leaves);
  }
  const count = rawPointerSideLeaves(tree, node, side, leaves);
  return count > (leaves as Int32Array).length ? refuseShortArray(count) : count;
};

export const ropeNeighbor: typeof ropes.ropeNeighbor = (tree, node, direction) => {
  if (tree?.ropes?.length === undefined || !isPointerHandle(node) || !isWhole(direction)) {
    refuseNode('ropes', tree, node, direction);
  }
  return rawRopeNeighbor(tree, node, direction);
};

export const ropeSideLeaves: typeof ropes.ropeSideLeaves = (tree, node, side, leaves) => {
  if (tree?.ropes?.length === undefined || !isPointerHandle(node) || !isWhole(side))
    refuseNode('ropes', tree, node, side);
  if (!isArray(leaves) && (leaves as Int32Array)?.[TAG] !== 'Int32Array') {
    return writeWithCare(rawRopeSideLeaves, tree, node, side, leaves);
  }
  const count = rawRopeSideLeaves(tree, node, side, leaves);
  return count > (leaves as Int32Array).length ? refuseShortArray(count) : count;
};

export const leafListLocate: typeof schrack.leafListLocate = (tree, x, y) => {
  if (tree?.cells?.length === undefined || !isInt(x) || !isInt(y)) {
    return locateWithCare(rawLeafListLocate, 'leafList', tree, x, y);
  }
  return rawLeafListLocate(tree, x, y);
};

export const leafListBlock: typeof schrack.leafListBlock = (tree, node) => {
  if (tree?.cells?.length === undefined || !isListHandle(node, tree.level)) refuseNode('leafList', tree, node, 0);
  return rawLeafListBlock(tree, node);
};

export const schrackSearchNeighbor: typeof schrack.schrackSearchNeighbor = (tree, node, direction) => {
  if (tree?.cells?.length === undefined || !isWhole(node) || !isWhole(direction)) {
    refuseNode('leafList', tree, node, direction);
  }
  return rawSchrackSearchNeighbor(tree, node, direction);
};

export const schrackSearchSideLeaves: typeof schrack.schrackSearchSideLeaves = (tree, node, side, leaves) => {
  if (tree?.cells?.length === undefined || !isWhole(node) || !isWhole(side)) refuseNode('leafList', tree, node, side);
  if (!isArray(leaves) && (leaves as Int32Array)?.[TAG] !== 'Int32Array') {
    return writeWithCare(rawSchrackSearchSideLeaves, tree, node, side, leaves);
  }
  const count = rawSchrackSearchSideLeaves(tree, node, side, leaves);
  return count > (leaves as Int32Array).length ? refuseShortArray(count) : count;
};

export const leafTableLocate: typeof schrack.leafTableLocate = (tree, x, y) => {
  if (tree?.slots?.length === undefined || !isInt(x) || !isInt(y)) {
    return locateWithCare(rawLeafTableLocate, 'leafTable', tree, x, y);
  }
  return rawLeafTableLocate(tree, x, y);
};

export const schrackNeighbor: typeof schrack.schrackNeighbor = (tree, node, direction) => {
  if (tree?.slots?.length === undefined || !isWhole(node) || !isWhole(direction)) {
    refuseNode('leafTable', tree, node, direction);
  }
  return rawSchrackNeighbor(tree, node, direction);
};

export const schrackSideLeaves: typeof schrack.schrackSideLeaves = (tree, node, side, leaves) => {
  if (tree?.slots?.length === undefined || !isWhole(node) || !isWhole(side)) refuseNode('leafTable', tree, node, side);
  if (!isArray(leaves) && (leaves as Int32Array)?.[TAG] !== 'Int32Array') {
    return writeWithCare(rawSchrackSideLeaves, tree, node, side, leaves);
  }
  // Written out, here and for qtlcld, because one more call would push the helpers out of the budget for inlining.
  if (side > WEST) return rawSchrackSideLeaves(tree, node, side, leaves);
  const count = facingLeaves(tree, rawSchrackNeighbor(tree, node, side), side, leaves);
  return count > (leaves as Int32Array).length ? refuseShortArray(count) : count;
};

export const qtlcldNeighbor: typeof qtlcld.qtlcldNeighbor = (tree, node, direction) => {
  if (tree?.differences?.length === undefined || !isWhole(node) || !isWhole(direction)) {
    refuseNode('qtlcld', tree, node, direction);
  }
  return rawQtlcldNeighbor(tree, node, direction);
};

export const qtlcldSideLeaves: typeof qtlcld.qtlcldSideLeaves = (tree, node, side, leaves) => {
  if (tree?.differences?.length === undefined || !isWhole(node) || !isWhole(side))
    refuseNode('qtlcld', tree, node, side);
  if (!isArray(leaves) && (leaves as Int32Array)?.[TAG] !== 'Int32Array') {
    return writeWithCare(rawQtlcldSideLeaves, tree, node, side, leaves);
  }
  const count = facingLeaves(tree, rawQtlcldNeighbor(tree, node, side), side, leaves);
  return count > (leaves as Int32Array).length ? refuseShortArray(count) : count;
};

export const mlqLocate: typeof mlq.mlqLocate = (tree, x, y) => {
  if (tree?.scales?.length === undefined || tree.keys === undefined || !isInt(x) || !isInt(y)) {
    return locateWithCare(rawMlqLocate, 'mlq', tree, x, y);
  }
  return rawMlqLocate(tree, x, y);
};

export const mlqColor: typeof mlq.mlqColor = (tree, x, y, size = 1) => {
  if (tree?.scales?.length === undefined || tree.keys === undefined || !isInt(x) || !isInt(y) || !isInt(size)) {
    assertNumbers('mlq', tree, x, y, size);
  }
  return rawMlqColor(tree, x, y, size);
};

export const mlqBlock: typeof mlq.mlqBlock = (tree, node) => {
  if (tree?.scales?.length === undefined || tree.keys === undefined || !isMlqHandle(node, tree.level))
    refuseNode('mlq', tree, node, 0);
  return rawMlqBlock(tree, node);
};

export const mlqNeighbor: typeof mlq.mlqNeighbor = (tree, node, direction) => {
  if (
    tree?.scales?.length === undefined ||
    tree.keys === undefined ||
    !isMlqHandle(node, tree.level) ||
    !isWhole(direction)
  ) {
    refuseNode('mlq', tree, node, direction);
  }
  return rawMlqNeighbor(tree, node, direction);
};

export const mlqSideLeaves: typeof mlq.mlqSideLeaves = (tree, node, side, leaves) => {
  if (tree?.scales?.length === undefined || tree.keys === undefined || !isMlqHandle(node, tree.level) || !isWhole(side))
    refuseNode('mlq', tree, node, side);
  if (!isArray(leaves) && (leaves as Int32Array)?.[TAG] !== 'Int32Array') {
    return writeWithCare(rawMlqSideLeaves, tree, node, side, leaves);
  }
  const count = rawMlqSideLeaves(tree, node, side, leaves);
  return count > (leaves as Int32Array).length ? refuseShortArray(count) : count;
};

export const packedPixel: typeof packed.packedPixel = (tree, x, y) => {
  if (tree?.rows?.length === undefined) assertStructure(tree, 'packed');
  return rawPackedPixel(tree, x, y);
};

export const packedLabelAt: typeof packed.packedLabelAt = (tree, labeling, x, y) => {
  if (tree?.rows?.length === undefined) assertStructure(tree, 'packed');
  if ((labeling as Tied)?.[OWN_TREE as typeof TREE] !== tree) assertLabelingOf(tree, labeling, 'packed');
  return rawPackedLabelAt(tree, labeling, x, y);
};
