// From pixels to a label image and statistics. The leaves and their labels never leave the workspace. O(pixels).

import { type Bitmap, MAX_LEVEL } from '../../core/bitmap.ts';
import { columnsOf, type PackedComponentStats } from '../totals.ts';
import { TILE_SIZE, tilesAcross } from '../tree.ts';
import { labelPieces } from './label.ts';
import type { Leaves } from './leaves.ts';
import { NoWorkspace, openWorkspace, type Placed, Workspace } from './workspace.ts';

/** Brings a bitmap's leaves into a workspace, and fills the grid with them. */
type Pack = (workspace: Workspace, bitmap: Bitmap) => Leaves;

/** What is painted at a time: little enough to be still in the nearest cache when it is copied out. */
const PORTION_BYTES = 1 << 13;

/** The workspace around each reserved label image, by its memory. */
const homes = new WeakMap<ArrayBufferLike, { readonly workspace: Workspace; readonly image: Placed }>();

/** A label image in a workspace of its own, so that the kernels can paint it where it lies. */
export function reserveLabels(width: number, height: number): Int32Array {
  const workspace = new Workspace();
  // Strips are painted whole, so an odd height needs a spare row.
  const image = { address: workspace.reserve(width * height + (1 << MAX_LEVEL)), length: width * height };
  // Enough to label a checkerboard. Pages that are never touched cost nothing.
  workspace.fix(1200 * tilesAcross(width) * tilesAcross(height) + 8 * width + (1 << 14));
  homes.set(workspace.bytes.buffer, { workspace, image });
  return workspace.view(image);
}

/**
 * Does `work` in the workspace that holds `image`, if `reserveLabels` made it, and passes the image's address there.
 * Any other image lies outside WebAssembly's memory, so its work is done in the common workspace, with no address.
 */
function inWorkspaceOf<Result>(image: Int32Array, work: (workspace: Workspace, address?: number) => Result): Result {
  const home = image instanceof Int32Array ? homes.get(image.buffer) : undefined;
  if (home?.image.address === image.byteOffset && home.image.length === image.length) {
    try {
      return work(home.workspace.clear(), image.byteOffset);
    } catch (error) {
      // A very large number of components leaves no room for their totals.
      if (!(error instanceof NoWorkspace)) throw error;
    }
  }
  return work(openWorkspace());
}

/** Paints a few rows at a time, and copies them to an image outside the workspace. */
function paintAndCopy(workspace: Workspace, { width, height }: Bitmap, image: Int32Array): void {
  // A wide image goes a strip at a time, which lets the kernel skip what the strip before has left there.
  let rows = TILE_SIZE;
  while (rows > 2 && 4 * rows * width > PORTION_BYTES) rows >>= 1;
  const address = workspace.reserve(rows * width);
  const portion = workspace.view({ address, length: rows * width });
  for (let top = 0; top < height; top += rows) {
    workspace.kernels.paintStrips(width, top, Math.min(top + rows, height), address, rows === 2);
    image.set(top + rows <= height ? portion : portion.subarray(0, (height - top) * width), top * width);
  }
}

export function labelImage(pack: Pack, bitmap: Bitmap, reach: number, image: Int32Array): number {
  return inWorkspaceOf(image, (workspace, address) => {
    const count = labelPieces(workspace, pack(workspace, bitmap), reach);
    if (address === undefined) paintAndCopy(workspace, bitmap, image);
    else workspace.kernels.paintStrips(bitmap.width, 0, bitmap.height, address, false);
    return count;
  });
}

export function componentStats(pack: Pack, bitmap: Bitmap, reach: number, image: Int32Array): PackedComponentStats {
  return inWorkspaceOf(image, (workspace, address) => {
    const count = labelPieces(workspace, pack(workspace, bitmap), reach);
    const [sumsAt, boxesAt] = [workspace.reserve(6 * count), workspace.reserve(4 * count)];
    const sums = new Float64Array(workspace.bytes.buffer, sumsAt, 3 * count).fill(0);
    const boxes = new Uint32Array(workspace.bytes.buffer, boxesAt, 4 * count).fill(0);
    for (let row = 0; row < tilesAcross(bitmap.height); row++) workspace.kernels.totalBand(row, sumsAt, boxesAt);
    const columns = columnsOf({ sums, boxes });
    if (address === undefined) paintAndCopy(workspace, bitmap, image);
    else workspace.kernels.paintStrips(bitmap.width, 0, bitmap.height, address, false);
    return { count, labels: image, ...columns };
  });
}
