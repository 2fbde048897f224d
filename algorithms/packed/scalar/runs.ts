// The labeling that callers keep has a label for each run, so that any row can be painted alone.
// O(32 × tiles + runs) beyond labeling the pieces.

import { countBits, runStarts } from '../bits.ts';
import { type PackedLabeling, reuse } from '../labeling.ts';
import type { PackedTree } from '../tree.ts';
import { labelPieces } from './label.ts';
import { findPieces, pieceAt } from './strips.ts';

export function labelRuns(tree: PackedTree, reach: number, spent: PackedLabeling | undefined): PackedLabeling {
  const { rows, blocks } = tree;
  const firstRuns = reuse(spent?.firstRuns, rows.length + 1) ?? new Int32Array(rows.length + 1);
  firstRuns[0] = blocks;
  for (let row = 0; row < rows.length; row++) firstRuns[row + 1] = firstRuns[row] + countBits(runStarts(rows[row]));
  const labels = reuse(spent?.labels, firstRuns[rows.length]) ?? new Int32Array(firstRuns[rows.length]);
  const { count, pieces, ends, firstPieces } = labelPieces(tree, reach, findPieces(tree, reach), labels);
  labels.set(pieces.subarray(0, blocks));
  for (let row = 0, run = blocks; row < rows.length; row++) {
    for (let rest = runStarts(rows[row]); rest !== 0; rest &= rest - 1) {
      labels[run++] = pieces[pieceAt(ends[row >> 1], firstPieces[row >> 1], rest)];
    }
  }
  return { count, labels, firstRuns };
}
