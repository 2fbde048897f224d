import { type Connectivity, WHITE } from '../core/vocabulary.ts';
import { onBackend } from './backend.ts';
import { countBits, reachOf, runAt, runStarts } from './bits.ts';
import { assertLabelingOf, type PackedLabeling } from './labeling.ts';
import { firstRowOf, indexOf, kindOf, leafAt, type PackedTree, rowOf, TILE } from './tree.ts';

/**
 * Gives every black block and run its component's label, from 1 to `count`, without making a label image. Nearly
 * O(nodes + 32 × tiles + runs). Passing a labeling that is no longer needed, of any tree, lets its memory be
 * overwritten: touching fresh memory can take longer than labeling. Throws for a connectivity other than 4 or 8,
 * and for a tree with 2^31 runs or more.
 */
export function labelPacked(tree: PackedTree, connectivity: Connectivity = 4, spent?: PackedLabeling): PackedLabeling {
  const reach = reachOf(connectivity);
  // A row has at most 16 runs, so only a tree of half a gigabyte has to be counted.
  if (tree.blocks + 16 * tree.rows.length > MOST_RUNS) assertFewEnoughRuns(tree);
  return onBackend((backend) => backend.label(tree, reach, spent));
}

/** Runs are numbered in 32 bits. */
const MOST_RUNS = 2 ** 31 - 1;

function assertFewEnoughRuns({ rows, blocks }: PackedTree): void {
  let runs = blocks;
  for (let row = 0; row < rows.length; row++) runs += countBits(runStarts(rows[row]));
  if (runs > MOST_RUNS) throw new RangeError(`this image has ${runs} runs, and a labeling holds at most ${MOST_RUNS}`);
}

/** The label of a pixel, or 0 if it is white. O(level). Throws for another tree's labeling, or a point outside. */
export function packedLabelAt(tree: PackedTree, labeling: PackedLabeling, x: number, y: number): number {
  assertLabelingOf(tree, labeling);
  const leaf = leafAt(tree, x, y);
  const word = rowOf(tree.rows, leaf, y & 31);
  if (((word >>> (x & 31)) & 1) === WHITE) return 0;
  if (kindOf(leaf) !== TILE) return labeling.labels[indexOf(leaf)];
  return labeling.labels[labeling.firstRuns[firstRowOf(leaf) + (y & 31)] + runAt(word, x & 31)];
}
