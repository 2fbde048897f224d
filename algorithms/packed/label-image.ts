// From pixels to a label image in one call. The tree and its labeling never leave the workspace, so beyond the image
// nothing is allocated or copied out. O(pixels).

import { assertBitmap, type Bitmap } from '../core/bitmap.ts';
import type { Labeling } from '../core/labeling.ts';
import { BLACK, type Connectivity } from '../core/vocabulary.ts';
import { reachOf } from './bits.ts';
import { buildInKernel, buildPacked } from './build.ts';
import { labelInKernel, labelPacked, type PackedLabeling } from './label.ts';
import { paintPacked } from './paint.ts';
import { findBandLeaves, firstRowOf, indexOf, kindOf, type PackedTree, TILE, TILE_SIZE, tilesAcross } from './tree.ts';
import { type InWorkspace, openWorkspace, type Workspace } from './wasm/workspace.ts';

/** The labels painted at a time: few enough to be still in the nearest cache when they are copied out. */
const PORTION_LABELS = 1 << 12;

/** The number of components, and as `labels` the image: each pixel's label from 1 to `count`, or 0 for white. */
export function packedLabelImage(bitmap: Bitmap, connectivity: Connectivity = 4, image?: Int32Array): Labeling {
  assertBitmap(bitmap);
  const reach = reachOf(connectivity);
  const { width, height, pixels } = bitmap;
  const labels = image ?? new Int32Array(pixels.length);
  if (labels.length !== pixels.length) {
    throw new RangeError(`a ${width}×${height} image needs ${pixels.length} labels, not ${labels.length}`);
  }
  const workspace = openWorkspace();
  if (!workspace) {
    const tree = buildPacked(bitmap);
    const labeling = labelPacked(tree, connectivity);
    return { count: labeling.count, labels: paintPacked(tree, labeling, labels) };
  }
  const tree = buildInKernel(workspace, bitmap);
  const labeling = labelInKernel(workspace, tree, reach);
  paintFromWorkspace(workspace, tree, labeling, labels);
  return { count: labeling.count, labels };
}

function paintFromWorkspace(
  workspace: Workspace,
  tree: InWorkspace<PackedTree>,
  labeling: InWorkspace<PackedLabeling>,
  image: Int32Array,
): void {
  const { width, height, root } = tree;
  const leaves = new Int32Array(tilesAcross(width));
  const portionRows = Math.ceil(PORTION_LABELS / width);
  const portion = workspace.reserve(portionRows * width);
  const cellsAt = workspace.reserve(2 * leaves.length);
  const cells = workspace.view({ address: cellsAt, length: 2 * leaves.length });
  const [children, labels, firstRuns] = [tree.children, labeling.labels, labeling.firstRuns].map((each) =>
    workspace.view(each),
  );
  for (let top = 0; top < height; top += TILE_SIZE) {
    findBandLeaves({ width, height, root, children }, top, leaves);
    for (let column = 0; column < leaves.length; column++) {
      const leaf = leaves[column];
      const isTile = kindOf(leaf) === TILE;
      cells[2 * column] = isTile ? tree.rows.address + 4 * firstRowOf(leaf) : 0;
      if (isTile) cells[2 * column + 1] = labeling.labels.address + 4 * firstRuns[firstRowOf(leaf)];
      else cells[2 * column + 1] = kindOf(leaf) === BLACK ? labels[indexOf(leaf)] : 0;
    }
    for (let y = top, end = Math.min(top + TILE_SIZE, height); y < end; y += portionRows) {
      const rowCount = Math.min(portionRows, end - y);
      workspace.kernels.paintBand(cellsAt, width, rowCount, portion);
      image.set(workspace.view({ address: portion, length: rowCount * width }), y * width);
    }
  }
}
