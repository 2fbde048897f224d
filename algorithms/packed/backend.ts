// The one place that chooses between the kernels in wasm/ and their twins in scalar/. Both give the very same arrays.

import type { Geometry } from '../core/adjacency.ts';
import type { Bitmap } from '../core/bitmap.ts';
import type { PackedLabeling } from './labeling.ts';
import { scalar } from './scalar/kernels.ts';
import type { PackedComponentStats } from './totals.ts';
import type { PackedTree } from './tree.ts';
import { wasm } from './wasm/kernels.ts';
import { NoWorkspace, openWorkspace, wasmObstacle } from './wasm/workspace.ts';

/** The arguments are already checked, and pixels are bytes. `reach` is 1 where corners connect, and else 0. */
interface Backend {
  build(bitmap: Bitmap): PackedTree;
  label(tree: PackedTree, reach: number, spent: PackedLabeling | undefined): PackedLabeling;
  geometry(tree: PackedTree, reach: number): Geometry;
  /** Fills `image` with whole rows, from row `top`. */
  paint(tree: PackedTree, labeling: PackedLabeling, image: Int32Array, top: number): void;
  /** The label image that the next two fill fastest. */
  reserveLabels(width: number, height: number): Int32Array;
  /** Returns the number of components. */
  labelImage(bitmap: Bitmap, reach: number, image: Int32Array): number;
  componentStats(bitmap: Bitmap, reach: number, image: Int32Array): PackedComponentStats;
}

/** With fewer rows to paint, copying their runs to WebAssembly costs more than it saves. */
const FEWEST_WASM_ROWS = 4;

let scalarOnly = false;
let fallbacks = 0;

/** Does `work` in WebAssembly, or in TypeScript where that cannot be compiled or cannot get the memory. */
export function onBackend<Result>(work: (backend: Backend) => Result, rowsToPaint: number = Infinity): Result {
  if (scalarOnly || rowsToPaint < FEWEST_WASM_ROWS || wasmObstacle()) return work(scalar);
  try {
    return work(wasm);
  } catch (error) {
    if (!(error instanceof NoWorkspace)) throw error;
    fallbacks++;
    return work(scalar);
  }
}

/** Which code runs the packed quadtree's inner loops. Both kinds give the same results. */
export interface PackedBackend {
  readonly name: 'webassembly' | 'typescript';
  /** Why WebAssembly does not run. Absent where it does. */
  readonly reason?: string;
  /** The calls so far that began in WebAssembly, could not get its memory, and were done in TypeScript instead. */
  readonly fallbacks: number;
}

/** Says whether WebAssembly or the slower TypeScript runs here, and why. It tries WebAssembly if nothing has yet. */
export function packedBackend(): PackedBackend {
  if (scalarOnly) return { name: 'typescript', reason: 'TypeScript was asked for', fallbacks };
  try {
    if (!wasmObstacle()) openWorkspace();
  } catch (error) {
    if (!(error instanceof NoWorkspace)) throw error;
  }
  const reason = wasmObstacle();
  return reason ? { name: 'typescript', reason, fallbacks } : { name: 'webassembly', fallbacks };
}

/** Does `work` in TypeScript alone, so that the two kinds of kernel can be compared. */
export function withScalarKernels<Result>(work: () => Result): Result {
  const before = scalarOnly;
  scalarOnly = true;
  try {
    return work();
  } finally {
    scalarOnly = before;
  }
}
