// The backend in WebAssembly SIMD. Each function throws NoWorkspace if it cannot get its memory.

import type { Geometry } from '../../core/adjacency.ts';
import type { Bitmap } from '../../core/bitmap.ts';
import type { PackedLabeling } from '../labeling.ts';
import type { PackedComponentStats } from '../totals.ts';
import { type PackedTree, rootSize, TILE_SCALE, TILE_SIZE } from '../tree.ts';
import { labelRuns } from './label.ts';
import { componentStats, labelImage, reserveLabels } from './label-image.ts';
import { leavesOfPixels, leavesOfTree, useTree, writeTree } from './leaves.ts';
import { paintRuns } from './paint.ts';
import { openWorkspace } from './workspace.ts';

/** The rows that go to the kernel at a time: whole tiles, and few enough to stay in the cache. */
const BATCH_ROWS = 256 * TILE_SIZE;

function build(bitmap: Bitmap): PackedTree {
  const workspace = openWorkspace();
  const tree = writeTree(workspace, bitmap);
  const [children, rows, columns] = [tree.children, tree.rows, tree.columns].map((each) =>
    workspace.view(each).slice(),
  );
  return { ...tree, children, rows, columns };
}

function geometry(tree: PackedTree, reach: number): Geometry {
  const workspace = openWorkspace();
  useTree(workspace, workspace.place(tree.children), workspace.place(tree.columns));
  const rows = workspace.reserve(BATCH_ROWS);
  const totals = workspace.reserve(4);
  const sums = new Float64Array(workspace.bytes.buffer, totals, 2).fill(0);
  for (let top = 0; top < tree.rows.length; top += BATCH_ROWS) {
    const batch = tree.rows.subarray(top, top + BATCH_ROWS);
    workspace.words.set(batch, rows >> 2);
    workspace.kernels.measureTiles(rows, top >> TILE_SCALE, batch.length >> TILE_SCALE, reach, totals);
  }
  workspace.kernels.measureSeams(tree.root, rootSize(tree), reach, totals);
  return { perimeter: 2 * sums[0], euler: sums[1] };
}

export const wasm = {
  build,
  label(tree: PackedTree, reach: number, spent: PackedLabeling | undefined): PackedLabeling {
    const workspace = openWorkspace();
    return labelRuns(workspace, leavesOfTree(workspace, tree), reach, spent);
  },
  geometry,
  paint: paintRuns,
  reserveLabels,
  labelImage: (bitmap: Bitmap, reach: number, image: Int32Array): number =>
    labelImage(leavesOfPixels, bitmap, reach, image),
  componentStats: (bitmap: Bitmap, reach: number, image: Int32Array): PackedComponentStats =>
    componentStats(leavesOfPixels, bitmap, reach, image),
};
