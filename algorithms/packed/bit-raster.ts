// The control for "is it the tree, or just the bits?": one bit for every pixel, worked on by the packed quadtree's own
// WebAssembly kernels. It still skips a uniform tile, but must read it to know, and never merges two. Its seams are
// found by two loops. Everything is O(pixels / 32) or more. The library does not export it.

import type { Geometry } from '../core/adjacency.ts';
import type { Bitmap } from '../core/bitmap.ts';
import type { Connectivity } from '../core/vocabulary.ts';
import { lowBits, reachOf } from './bits.ts';
import { ofBytes } from './build.ts';
import type { PackedLabeling } from './labeling.ts';
import { paintRow } from './scalar/paint.ts';
import type { PackedComponentStats } from './totals.ts';
import { firstRowOf, kindOf, TILE, TILE_SIZE, tilesAcross } from './tree.ts';
import { labelRuns, takeOut } from './wasm/label.ts';
import { componentStats, labelImage } from './wasm/label-image.ts';
import { type BandSource, bandsOf, fillGrid, type Leaves } from './wasm/leaves.ts';
import { openWorkspace, type Placed, type Workspace } from './wasm/workspace.ts';

export interface BitRaster {
  readonly width: number;
  readonly height: number;
  /** 32 rows for each 32×32 pixels, in reading order. A set bit is white, and those east of the image mean nothing. */
  readonly whites: Int32Array;
}

/** As a tree's, with the grid of leaves that the labels belong to. */
export interface RasterLabeling extends PackedLabeling {
  readonly grid: Int32Array;
}

const bandLength = (width: number): number => tilesAcross(width) * TILE_SIZE;

export function buildBitRaster(bitmap: Bitmap): BitRaster {
  const { width, height } = bitmap;
  const workspace = openWorkspace();
  const pack = bandsOf(workspace, ofBytes(bitmap));
  const band = { address: workspace.reserve(bandLength(width)), length: bandLength(width) };
  const whites = new Int32Array(band.length * tilesAcross(height));
  for (let row = 0; row < tilesAcross(height); row++) {
    pack(row * TILE_SIZE, band.address);
    whites.set(workspace.view(band), row * band.length);
  }
  return { width, height, whites };
}

function leavesOf(workspace: Workspace, size: Bitmap | BitRaster, source: BandSource): Leaves & { grid: Placed } {
  const { kernels } = workspace;
  const { grid, mixed } = fillGrid(workspace, size, source);
  const columns = workspace.reserve(mixed.length / 16);
  kernels.useTree(0, columns, workspace.reserve(mixed.length / 16));
  return { grid, rows: mixed, blocks: kernels.indexCells(mixed.address, columns), joinSeams: kernels.joinGrid };
}

function leavesOfRaster(workspace: Workspace, raster: BitRaster): ReturnType<typeof leavesOf> {
  const length = bandLength(raster.width);
  return leavesOf(workspace, raster, (top, tiles) => {
    const start = (top / TILE_SIZE) * length;
    workspace.words.set(raster.whites.subarray(start, start + length), tiles >>> 2);
  });
}

const leavesOfPixels = (workspace: Workspace, bitmap: Bitmap): Leaves =>
  leavesOf(workspace, bitmap, bandsOf(workspace, bitmap));

export function labelBitRaster(raster: BitRaster, connectivity: Connectivity, spent?: RasterLabeling): RasterLabeling {
  const workspace = openWorkspace();
  const leaves = leavesOfRaster(workspace, raster);
  const labeling = labelRuns(workspace, leaves, reachOf(connectivity), spent);
  return { ...labeling, grid: takeOut(workspace, leaves.grid, spent?.grid) };
}

/** Only for checking a labeling: it is never timed. */
export function paintBitRaster(
  { width, height, whites }: BitRaster,
  labeling: RasterLabeling,
  image: Int32Array,
): void {
  const across = tilesAcross(width);
  const rows = new Int32Array(labeling.firstRuns.length);
  labeling.grid.forEach((leaf, cell) => {
    if (kindOf(leaf) !== TILE) return;
    const inside = lowBits(width - (cell % across) * TILE_SIZE);
    for (let row = 0; row < TILE_SIZE; row++) rows[firstRowOf(leaf) + row] = ~whites[cell * TILE_SIZE + row] & inside;
  });
  image.fill(0);
  for (let y = 0; y < height; y++) {
    const start = Math.floor(y / TILE_SIZE) * across;
    paintRow(rows, labeling, labeling.grid.subarray(start, start + across), y % TILE_SIZE, image, y * width);
  }
}

export function bitRasterGeometry(raster: BitRaster, connectivity: Connectivity): Geometry {
  const workspace = openWorkspace();
  const { rows } = leavesOfRaster(workspace, raster);
  const totals = workspace.reserve(4);
  const sums = new Float64Array(workspace.bytes.buffer, totals, 2).fill(0);
  workspace.kernels.measureTiles(rows.address, 0, rows.length / TILE_SIZE, reachOf(connectivity), totals);
  workspace.kernels.measureGrid(reachOf(connectivity), totals);
  return { perimeter: 2 * sums[0], euler: sums[1] };
}

/** Returns the number of components. */
export function bitRasterLabelImage(bitmap: Bitmap, connectivity: Connectivity, image: Int32Array): number {
  return labelImage(leavesOfPixels, ofBytes(bitmap), reachOf(connectivity), image);
}

export function bitRasterComponentStats(
  bitmap: Bitmap,
  connectivity: Connectivity,
  image: Int32Array,
): PackedComponentStats {
  return componentStats(leavesOfPixels, ofBytes(bitmap), reachOf(connectivity), image);
}
