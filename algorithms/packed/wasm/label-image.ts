// From pixels to a label image and statistics. The leaves and their labels never leave the workspace. O(pixels).

import { type Bitmap, MAX_LEVEL } from '../../core/bitmap.ts';
import { columnsOf, type PackedComponentStats } from '../totals.ts';
import { tilesAcross } from '../tree.ts';
import { labelPieces } from './label.ts';
import type { Leaves } from './leaves.ts';
import { NoWorkspace, openWorkspace, type Placed, Workspace } from './workspace.ts';

/** Brings a bitmap's leaves into a workspace, and fills the grid with them. */
type Pack = (workspace: Workspace, bitmap: Bitmap) => Leaves;

/** The labels painted at a time: few enough to be still in a near cache when they are copied out. */
const PORTION_LABELS = 1 << 13;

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

/** Does `work` around a reserved image, which it then gets the address of, or else in the common workspace. */
function near<Result>(image: Int32Array, work: (workspace: Workspace, address?: number) => Result): Result {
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

function paint(workspace: Workspace, { width, height }: Bitmap, image: Int32Array, address: number | undefined): void {
  if (address !== undefined) {
    workspace.kernels.paintStrips(width, 0, height, address);
    return;
  }
  const rows = 2 * Math.ceil(PORTION_LABELS / 2 / width);
  const portion = workspace.reserve(rows * width);
  const whole = workspace.view({ address: portion, length: rows * width });
  for (let top = 0; top < height; top += rows) {
    workspace.kernels.paintStrips(width, top, Math.min(top + rows, height), portion);
    image.set(top + rows <= height ? whole : whole.subarray(0, (height - top) * width), top * width);
  }
}

export function labelImage(pack: Pack, bitmap: Bitmap, reach: number, image: Int32Array): number {
  return near(image, (workspace, address) => {
    const count = labelPieces(workspace, pack(workspace, bitmap), reach);
    paint(workspace, bitmap, image, address);
    return count;
  });
}

export function componentStats(pack: Pack, bitmap: Bitmap, reach: number, image: Int32Array): PackedComponentStats {
  return near(image, (workspace, address) => {
    const count = labelPieces(workspace, pack(workspace, bitmap), reach);
    const [sumsAt, boxesAt] = [workspace.reserve(6 * count), workspace.reserve(4 * count)];
    const sums = new Float64Array(workspace.bytes.buffer, sumsAt, 3 * count).fill(0);
    const boxes = new Uint32Array(workspace.bytes.buffer, boxesAt, 4 * count).fill(0);
    for (let row = 0; row < tilesAcross(bitmap.height); row++) workspace.kernels.totalBand(row, sumsAt, boxesAt);
    const columns = columnsOf({ sums, boxes });
    paint(workspace, bitmap, image, address);
    return { count, labels: image, ...columns };
  });
}
