// Paints the labeling of a tree, a band at a time. O(pixels).

import { BLACK } from '../../core/vocabulary.ts';
import type { PackedLabeling } from '../labeling.ts';
import { findBandLeaves, firstRowOf, indexOf, kindOf, type PackedTree, TILE, TILE_SIZE, tilesAcross } from '../tree.ts';
import { openWorkspace, type Workspace } from './workspace.ts';

export function paintRuns(tree: PackedTree, labeling: PackedLabeling, image: Int32Array, top: number): void {
  const leaves = new Int32Array(tilesAcross(tree.width));
  for (let y = top, bottom = top + image.length / tree.width; y < bottom; ) {
    const end = Math.min(bottom, (y | (TILE_SIZE - 1)) + 1);
    findBandLeaves(tree, y, leaves);
    image.set(paintBand(openWorkspace(), tree, labeling, leaves, y % TILE_SIZE, end - y), (y - top) * tree.width);
    y = end;
  }
}

/** The labels of `height` rows of a band, from its row `y`. */
function paintBand(
  workspace: Workspace,
  { width, rows }: PackedTree,
  { labels, firstRuns }: PackedLabeling,
  leaves: Int32Array,
  y: number,
  height: number,
): Int32Array {
  const image = workspace.reserve(width * height);
  const cells = workspace.reserve(2 * leaves.length);
  let next = workspace.reserve(leaves.length * height * (1 + TILE_SIZE / 2)) >> 2;
  const { words } = workspace;
  for (let column = 0, cell = cells >> 2; column < leaves.length; column++, cell += 2) {
    const leaf = leaves[column];
    if (kindOf(leaf) !== TILE) {
      words[cell] = 0;
      words[cell + 1] = kindOf(leaf) === BLACK ? labels[indexOf(leaf)] : 0;
      continue;
    }
    const first = firstRowOf(leaf) + y;
    const runs = labels.subarray(firstRuns[first], firstRuns[first + height]);
    words[cell] = 4 * next;
    for (let row = 0; row < height; row++) words[next++] = rows[first + row];
    words[cell + 1] = 4 * next;
    words.set(runs, next);
    next += runs.length;
  }
  workspace.kernels.paintBand(cells, width, height, image);
  return workspace.view({ address: image, length: width * height });
}
