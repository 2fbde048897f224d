// Connected components of a packed quadtree, by union-find over its black blocks and the runs in its tiles' rows.
// Nearly O(nodes + 32 × tiles + runs): a block is one element whatever its size. It takes 4 bytes a run and a row.

import { type Labeling, numberSets, unite } from '../core/labeling.ts';
import { type Connectivity, EAST, type Side, WHITE } from '../core/vocabulary.ts';
import { contactsOf, countBits, lowestBit, reachOf, runAt, runStarts } from './bits.ts';
import { borderOf, FALLING_DIAGONAL, RISING_DIAGONAL, type SeamVisitor, walkSeams } from './scalar/seams.ts';
import { firstRowOf, indexOf, kindOf, leafAt, type PackedTree, rowOf, TILE, TILE_SIZE } from './tree.ts';
import { type InWorkspace, openWorkspace, type Placed, type Workspace } from './wasm/workspace.ts';

/** `labels` holds the black blocks' labels, and then those of the runs, row by row of each tile. */
export interface PackedLabeling extends Labeling {
  /** For each of the tree's `rows`, and one more, where its runs start in `labels`. */
  readonly firstRuns: Int32Array;
}

/**
 * Gives every black block and run its component's label, from 1 to `count`. Passing a labeling that is no longer
 * needed, of any tree, lets its memory be overwritten: touching fresh memory can take longer than labeling.
 */
export function labelPacked(tree: PackedTree, connectivity: Connectivity = 4, spent?: PackedLabeling): PackedLabeling {
  const reach = reachOf(connectivity);
  const workspace = openWorkspace();
  if (workspace) {
    const [children, rows, columns] = [tree.children, tree.rows, tree.columns].map((each) => workspace.place(each));
    const { count, labels, firstRuns } = labelInKernel(workspace, { ...tree, children, rows, columns }, reach);
    return {
      count,
      labels: takeOut(workspace, labels, spent?.labels),
      firstRuns: takeOut(workspace, firstRuns, spent?.firstRuns),
    };
  }
  const firstRuns = reuse(spent?.firstRuns, tree.rows.length + 1) ?? new Int32Array(tree.rows.length + 1);
  const elements = numberRuns(tree.rows, tree.blocks, firstRuns);
  const parents = reuse(spent?.labels, elements) ?? new Int32Array(elements);
  for (let element = 0; element < elements; element++) parents[element] = element;
  for (let top = 0; top < tree.rows.length; top += TILE_SIZE) joinTile(tree.rows, top, firstRuns, parents, reach);
  walkSeams(tree, new SeamJoiner(tree, firstRuns, parents, reach));
  return { count: numberSets(parents, elements), labels: parents, firstRuns };
}

export function labelInKernel(
  workspace: Workspace,
  { root, children, rows, columns, blocks }: InWorkspace<PackedTree>,
  reach: number,
): InWorkspace<PackedLabeling> {
  const { kernels } = workspace;
  workspace.useTree(children, columns);
  const firstRuns = workspace.reserve(rows.length + 1);
  const elements = kernels.numberRuns(rows.address, rows.length, blocks, firstRuns);
  const labels = workspace.reserve(elements);
  return {
    count: kernels.labelRuns(root, rows.address, rows.length, firstRuns, reach, labels),
    labels: { address: labels, length: elements },
    firstRuns: { address: firstRuns, length: rows.length + 1 },
  };
}

/** An array in the memory of `spent`, if that has a buffer of its own with room. */
function reuse(spent: Int32Array | undefined, length: number): Int32Array | undefined {
  const fits = spent?.byteOffset === 0 && spent.buffer.byteLength >= 4 * length;
  return fits ? new Int32Array(spent.buffer, 0, length) : undefined;
}

function takeOut(workspace: Workspace, result: Placed, spent: Int32Array | undefined): Int32Array {
  const view = workspace.view(result);
  if (!workspace.isKept) return view;
  const target = reuse(spent, view.length);
  target?.set(view);
  return target ?? view.slice();
}

/** The label of a pixel, or 0 if it is white. O(level). */
export function packedLabelAt(tree: PackedTree, labeling: PackedLabeling, x: number, y: number): number {
  assertLabelingOf(tree, labeling);
  const leaf = leafAt(tree, x, y);
  if (((rowOf(tree.rows, leaf, y & 31) >>> (x & 31)) & 1) === WHITE) return 0;
  return labeling.labels[elementAt(tree.rows, labeling.firstRuns, leaf, x & 31, y & 31)];
}

export function assertLabelingOf(tree: PackedTree, { firstRuns }: PackedLabeling): void {
  if (firstRuns.length !== tree.rows.length + 1 || firstRuns[0] !== tree.blocks) {
    throw new RangeError('the labeling belongs to another tree');
  }
}

/** The block itself, or the last run of the tile's row that starts at or before column `x`. */
function elementAt(rows: Int32Array, firstRuns: Int32Array, leaf: number, x: number, y: number): number {
  if (kindOf(leaf) !== TILE) return indexOf(leaf);
  const row = firstRowOf(leaf) + y;
  return firstRuns[row] + runAt(rows[row], x);
}

/** Fills `firstRuns` and returns the number of elements. */
function numberRuns(rows: Int32Array, first: number, firstRuns: Int32Array): number {
  let next = first;
  for (let row = 0; row < rows.length; row++) {
    firstRuns[row] = next;
    next = (next + countBits(runStarts(rows[row]))) | 0;
  }
  firstRuns[rows.length] = next;
  return next;
}

function joinTile(rows: Int32Array, top: number, firstRuns: Int32Array, parents: Int32Array, reach: number): void {
  let above = rows[top];
  for (let row = top + 1; row < top + TILE_SIZE; row++) {
    const word = rows[row];
    const contacts = contactsOf(above, word, reach);
    const starts = runStarts(word);
    const startsAbove = runStarts(above);
    above = word;
    if (contacts === 0) continue;
    const before = firstRuns[row] - 1;
    const beforeAbove = firstRuns[row - 1] - 1;
    // Adding a run's start carries up to its first contact, which needs no search: the run is still alone.
    const firsts = ((word & ~contacts) + starts) & contacts;
    for (let rest = firsts; rest !== 0; rest &= rest - 1) {
      const upTo = rest ^ (rest - 1);
      parents[before + countBits(starts & upTo)] = parents[beforeAbove + countBits(startsAbove & upTo)];
    }
    for (let rest = contacts ^ firsts; rest !== 0; rest &= rest - 1) {
      const upTo = rest ^ (rest - 1);
      unite(parents, before + countBits(starts & upTo), beforeAbove + countBits(startsAbove & upTo));
    }
  }
}

class SeamJoiner implements SeamVisitor {
  readonly #tree: PackedTree;
  readonly #firstRuns: Int32Array;
  readonly #parents: Int32Array;
  readonly #reach: number;

  constructor(tree: PackedTree, firstRuns: Int32Array, parents: Int32Array, reach: number) {
    this.#tree = tree;
    this.#firstRuns = firstRuns;
    this.#parents = parents;
    this.#reach = reach;
  }

  side(first: number, second: number, side: Side): void {
    const near = borderOf(this.#tree, first, side);
    const far = borderOf(this.#tree, second, (side ^ 2) as Side);
    for (let rest = contactsOf(near, far, this.#reach); rest !== 0; rest &= rest - 1) {
      const at = lowestBit(rest);
      // Where runs touch by a corner, one of them ended a pixel earlier.
      const nearAt = at - (~(near >>> at) & 1);
      const farAt = at - (~(far >>> at) & 1);
      if (side === EAST) unite(this.#parents, this.#element(first, 31, nearAt), this.#element(second, 0, farAt));
      else unite(this.#parents, this.#element(first, nearAt, 31), this.#element(second, farAt, 0));
    }
  }

  corner(blacks: number, northWest: number, northEast: number, southWest: number, southEast: number): void {
    if (this.#reach === 0) return;
    if (blacks === FALLING_DIAGONAL) {
      unite(this.#parents, this.#element(northWest, 31, 31), this.#element(southEast, 0, 0));
    } else if (blacks === RISING_DIAGONAL) {
      unite(this.#parents, this.#element(northEast, 0, 31), this.#element(southWest, 31, 0));
    }
  }

  #element(leaf: number, x: number, y: number): number {
    return elementAt(this.#tree.rows, this.#firstRuns, leaf, x, y);
  }
}
