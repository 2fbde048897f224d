// From a packed quadtree back to pixels: its bitmap or its label image. O(pixels), in the order of the output.

import { type Bitmap, createBitmap } from '../core/bitmap.ts';
import { BLACK } from '../core/vocabulary.ts';
import { lowestBit } from './bits.ts';
import { assertLabelingOf, type PackedLabeling } from './label.ts';
import {
  findBandLeaves,
  firstRowOf,
  indexOf,
  kindOf,
  type PackedTree,
  rowOf,
  TILE,
  TILE_SIZE,
  tilesAcross,
} from './tree.ts';
import { openWorkspace, type Workspace } from './wasm/workspace.ts';

/** With fewer rows of a band, copying their runs to the kernel costs more than it saves. */
const FEWEST_KERNEL_ROWS = 4;

/** The image, with black as 1. */
export function packedToBitmap(tree: PackedTree): Bitmap {
  const { width, height, rows } = tree;
  const bitmap = createBitmap(width, height);
  const leaves = new Int32Array(tilesAcross(width));
  for (let y = 0; y < height; y++) {
    if (y % TILE_SIZE === 0) findBandLeaves(tree, y, leaves);
    for (let column = 0; column < leaves.length; column++) {
      let pixel = y * width + column * TILE_SIZE;
      for (let word = rowOf(rows, leaves[column], y % TILE_SIZE); word !== 0; word >>>= 1)
        bitmap.pixels[pixel++] = word & 1;
    }
  }
  return bitmap;
}

/**
 * Writes each pixel's label, or 0 for white, and returns `image`. It fills as many whole rows as `image` holds,
 * starting at row `top`, so that a large label image can be made a band at a time.
 */
export function paintPacked(
  tree: PackedTree,
  labeling: PackedLabeling,
  image: Int32Array = new Int32Array(tree.width * tree.height),
  top = 0,
): Int32Array {
  const { width, height } = tree;
  const bottom = top + image.length / width;
  assertLabelingOf(tree, labeling);
  if (image.length % width !== 0) throw new RangeError(`${image.length} labels are not whole rows of ${width}`);
  if (!Number.isInteger(top) || top < 0 || bottom > height) {
    throw new RangeError(`rows ${top} to ${bottom - 1} are not among the image's rows 0 to ${height - 1}`);
  }
  const leaves = new Int32Array(tilesAcross(width));
  for (let y = top; y < bottom; ) {
    const end = Math.min(bottom, (y | (TILE_SIZE - 1)) + 1);
    const workspace = end - y >= FEWEST_KERNEL_ROWS ? openWorkspace() : undefined;
    findBandLeaves(tree, y, leaves);
    if (workspace) {
      image.set(paintInKernel(workspace, tree, labeling, leaves, y % TILE_SIZE, end - y), (y - top) * width);
      y = end;
    }
    for (; y < end; y++) {
      const start = (y - top) * width;
      image.fill(0, start, start + width);
      paintRow(tree.rows, labeling, leaves, y % TILE_SIZE, image, start);
    }
  }
  return image;
}

/** The labels of `height` rows of a band, from its row `y`. */
function paintInKernel(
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

function paintRow(
  rows: Int32Array,
  { labels, firstRuns }: PackedLabeling,
  leaves: Int32Array,
  y: number,
  image: Int32Array,
  start: number,
): void {
  for (let column = 0, left = start; column < leaves.length; column++, left += TILE_SIZE) {
    const leaf = leaves[column];
    if (kindOf(leaf) === BLACK) {
      const label = labels[indexOf(leaf)];
      for (let x = 0; x < TILE_SIZE; x++) image[left + x] = label;
    } else if (kindOf(leaf) === TILE) {
      const row = firstRowOf(leaf) + y;
      for (let word = rows[row], run = firstRuns[row]; word !== 0; run++) {
        const past = (word + (word & -word)) | 0;
        const end = left + (past === 0 ? TILE_SIZE : lowestBit(past));
        const label = labels[run];
        for (let pixel = left + lowestBit(word); pixel < end; pixel++) image[pixel] = label;
        word &= past;
      }
    }
  }
}
