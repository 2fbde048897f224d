// Ties a labeling to its tree, since another tree's labeling of the same size would paint wrong labels. A labeling
// refers to its tree, which settles the usual case in O(1). A copy of either loses that, so the labeling also has the
// tree's fingerprint. That costs a pass over the tree, and is computed only when somebody reads it, as a copy does.

import type { Labeling } from '../../core/labeling.ts';
import { countBlackLeaves, type LeafSequence } from '../../core/leaf-sequence.ts';
import { described, type Fields, isArrayLike, isObject } from './structures.ts';

/** The arrays that decide the labels. The last has an element for each label, but in `packed` and `leafSequence`. */
const DECIDING_ARRAYS = {
  packed: ['children', 'rows'],
  pointer: ['children'],
  lhqt: ['starts', 'codes'],
  linear: ['scales', 'codes'],
  leafSequence: ['leaves'],
} as const;

export type Labeled = keyof typeof DECIDING_ARRAYS;

export const TREE: unique symbol = /* @__PURE__ */ Symbol('tree');

export interface Tied extends Labeling {
  readonly [TREE]?: object;
  readonly treeFingerprint?: number;
  readonly firstRuns?: ArrayLike<number>;
}

const fingerprints = /* @__PURE__ */ new WeakMap<object, number>();

function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function fingerprintOf(tree: object, structure: Labeled): number {
  let hash = fingerprints.get(tree);
  if (hash !== undefined) return hash;
  const { level, width = 0, height = 0, root = 0 } = tree as Readonly<Record<string, number>>;
  hash = [structure.length, level, width, height, root].reduce(mixed, 1);
  for (const name of DECIDING_ARRAYS[structure]) {
    const array = (tree as Fields)[name] as ArrayLike<number>;
    hash = mixed(hash, array.length);
    for (let at = 0; at < array.length; at++) hash = mixed(hash, array[at]);
  }
  fingerprints.set(tree, hash);
  return hash;
}

/** `label`, with each result tied to its tree. */
export function tying<Label extends (tree: never, ...rest: never[]) => Labeling>(
  label: Label,
  structure: Labeled,
): Label {
  // One getter for all labelings, or the engine would give each a slow layout of its own.
  function get(this: Required<Tied>): number {
    return fingerprintOf(this[TREE], structure);
  }
  const labelAndTie = (tree: never, ...rest: never[]): Labeling => {
    const labeling = label(tree, ...rest);
    Object.defineProperty(labeling, TREE, { value: tree });
    return Object.defineProperty(labeling, 'treeFingerprint', { get, enumerable: true });
  };
  return Object.defineProperty(labelAndTie, 'name', { value: label.name }) as Label;
}

function hasRightLength(tree: object, { labels, firstRuns }: Tied, structure: Labeled): boolean {
  if (structure === 'packed') return labels.length === firstRuns?.[firstRuns.length - 1];
  if (structure === 'leafSequence') return labels.length === countBlackLeaves(tree as LeafSequence);
  const names = DECIDING_ARRAYS[structure];
  return labels.length === ((tree as Fields)[names[names.length - 1]] as ArrayLike<number>).length;
}

/** A labeling that the caller put together has no fingerprint, and only has to be of the right length. */
export function assertLabelingOf(tree: object, value: unknown, structure: Labeled): void {
  if (!isObject(value) || !isObject(value.labels) || !Number.isInteger(value.count)) {
    throw new TypeError(`expected a labeling { count, labels } from this structure's label, not ${described(value)}`);
  }
  if (!isArrayLike(value.labels)) {
    throw new TypeError('this labeling has lost its typed arrays, as happens in JSON: copy it with structuredClone');
  }
  const labeling = value as unknown as Tied;
  if (labeling[TREE] === tree) return;
  const { treeFingerprint } = labeling;
  const isOthers = treeFingerprint !== undefined && treeFingerprint !== fingerprintOf(tree, structure);
  if (isOthers || !hasRightLength(tree, labeling, structure)) {
    throw new RangeError('the labeling belongs to another tree');
  }
}
