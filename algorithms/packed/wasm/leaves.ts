// Brings a tree into a workspace, from its arrays or from pixels. O(nodes + 32 × tiles), and O(pixels) from pixels.

import { type Bitmap, enclosingLevel } from '../../core/bitmap.ts';
import { type PackedTree, rootSize, TILE_SIZE, tilesAcross } from '../tree.ts';
import type { Placed, Workspace } from './workspace.ts';

/** The blocks and tiles in a workspace, whether a tree or a grid holds them. */
export interface Leaves {
  readonly rows: Placed;
  readonly blocks: number;
  /** Joins the sets of what touches across their seams. */
  joinSeams(): void;
}

type Size = Pick<Bitmap, 'width' | 'height'>;

/** Writes the tiles of the 32 rows from `top` to an address, as the kernel `packBand` does. */
export type BandSource = (top: number, tiles: number) => void;

export function bandsOf(workspace: Workspace, { width, height, pixels }: Bitmap): BandSource {
  const band = workspace.reserve((width * TILE_SIZE) / 4);
  return (top, tiles) => {
    const bandHeight = Math.min(TILE_SIZE, height - top);
    workspace.bytes.set(pixels.subarray(top * width, (top + bandHeight) * width), band);
    workspace.kernels.packBand(band, width, bandHeight, tiles);
  };
}

/** Gives the kernels their grid of leaves. Returns it, and the rows of the mixed tiles in reading order. */
export function fillGrid(
  workspace: Workspace,
  { width, height }: Size,
  source: BandSource,
): { grid: Placed; mixed: Placed } {
  const [across, down] = [tilesAcross(width), tilesAcross(height)];
  const grid = workspace.reserve(across * down);
  // Only the pages that mixed tiles reach are ever touched.
  const mixed = workspace.reserve(across * down * TILE_SIZE);
  workspace.kernels.useGrid(grid, across, down);
  let tiles = 0;
  for (let row = 0; row < down; row++) {
    const band = mixed + 4 * tiles * TILE_SIZE;
    source(row * TILE_SIZE, band);
    tiles += workspace.kernels.siftBand(band, width, row, tiles);
  }
  return { grid: { address: grid, length: across * down }, mixed: { address: mixed, length: tiles * TILE_SIZE } };
}

type PlacedTree = Omit<PackedTree, 'children' | 'rows' | 'columns'> & Record<'children' | 'rows' | 'columns', Placed>;

export function writeTree(workspace: Workspace, bitmap: Bitmap): PlacedTree {
  const { width, height } = bitmap;
  const { mixed } = fillGrid(workspace, bitmap, bandsOf(workspace, bitmap));
  const tiles = mixed.length / TILE_SIZE;
  const children = workspace.reserve(4 * mostGrays(tilesAcross(width), tilesAcross(height)));
  const rows = workspace.reserve(mixed.length);
  const columns = workspace.reserve(2 * tiles);
  const counts = workspace.reserve(2);
  const root = workspace.kernels.writeTree(
    rootSize(bitmap) / TILE_SIZE,
    mixed.address,
    children,
    rows,
    columns,
    counts,
  );
  const [grays, blocks] = workspace.view({ address: counts, length: 2 });
  return {
    width,
    height,
    level: enclosingLevel(width, height),
    root,
    children: { address: children, length: 4 * grays },
    rows: { address: rows, length: mixed.length },
    columns: { address: columns, length: 2 * tiles },
    blocks,
  };
}

/** The gray nodes of a tree that is divided down to every cell of the grid. */
function mostGrays(across: number, down: number): number {
  if (across * down === 1) return 0;
  const [halfAcross, halfDown] = [(across + 1) >> 1, (down + 1) >> 1];
  return halfAcross * halfDown + mostGrays(halfAcross, halfDown);
}

/** Tells the kernels where to find the tree whose seams they are to walk. */
export function useTree(workspace: Workspace, children: Placed, columns: Placed): void {
  workspace.kernels.useTree(children.address, columns.address, workspace.reserve(columns.length));
}

export function leavesOfTree(workspace: Workspace, tree: PackedTree): Leaves {
  const { root, children, rows, columns, blocks } = tree;
  useTree(workspace, workspace.place(children), workspace.place(columns));
  return { rows: workspace.place(rows), blocks, joinSeams: () => workspace.kernels.joinSeams(root, 1 << tree.level) };
}

/** Builds the tree, and leaves the grid filled with its leaves. */
export function leavesOfPixels(workspace: Workspace, bitmap: Bitmap): Leaves {
  const { root, level, children, rows, columns, blocks } = writeTree(workspace, bitmap);
  useTree(workspace, children, columns);
  if (blocks > 0) workspace.kernels.spreadBlocks(root, 0, 0, rootSize(bitmap) / TILE_SIZE);
  return { rows, blocks, joinSeams: () => workspace.kernels.joinSeams(root, 1 << level) };
}
