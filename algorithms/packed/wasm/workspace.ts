// The WebAssembly kernels of assembly/ and the memory in which they work. Every tree lives in ordinary arrays, which
// are copied in and out, so nothing has to be freed. Where there is no workspace, callers do the work in TypeScript.

import { KERNEL_BINARY } from './kernel-binary.ts';

/** Arrays are passed as addresses. Each function is described in its source. */
interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  firstFreeByte(): number;
  packBand(pixels: number, width: number, height: number, firstTile: number, leaves: number, tiles: number): number;
  useGrid(grid: number, across: number, down: number, mixedRows: number): void;
  writeTree(span: number, children: number, rows: number, columns: number, counts: number): number;
  useTree(children: number, columns: number, outerRows: number): void;
  numberRuns(rows: number, rowCount: number, blocks: number, firstRuns: number): number;
  labelRuns(root: number, rows: number, rowCount: number, firstRuns: number, reach: number, labels: number): number;
  measureTiles(rows: number, firstTile: number, tileCount: number, reach: number, totals: number): void;
  measureSeams(root: number, size: number, reach: number, totals: number): void;
  paintBand(cells: number, width: number, height: number, image: number): void;
}

// TypeScript declares this only along with the DOM.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Kernels };
};

/** An array of words in a workspace. Unlike a view, it survives the memory's growth. */
export interface Placed {
  readonly address: number;
  readonly length: number;
}

/** `Shape`, with its arrays in a workspace. */
export type InWorkspace<Shape> = { readonly [Key in keyof Shape]: Shape[Key] extends Int32Array ? Placed : Shape[Key] };

const PAGE_BYTES = 1 << 16;

/** A workspace that grows beyond this is not kept for the next call. */
export const KEPT_BYTES = 1 << 26;

/** The kernels read and write whole vectors and whole tile rows, so each array is followed by this much room. */
const SLACK_BYTES = 128;

export class Workspace {
  readonly kernels: Kernels;
  /** Views of the whole memory. `reserve` may replace them. */
  bytes: Uint8Array;
  words: Int32Array;
  readonly #start: number;
  #end: number;

  constructor(module: object) {
    this.kernels = new WebAssembly.Instance(module).exports;
    this.bytes = new Uint8Array(this.kernels.memory.buffer);
    this.words = new Int32Array(this.kernels.memory.buffer);
    this.#start = this.kernels.firstFreeByte();
    this.#end = this.#start;
  }

  /** Forgets every reservation. */
  clear(): void {
    this.#end = this.#start;
  }

  /** The address of room for `length` words, which hold anything. */
  reserve(length: number): number {
    const address = this.#end;
    this.#end += 64 * Math.ceil(length / 16) + SLACK_BYTES;
    if (this.#end > this.bytes.length) {
      const { memory } = this.kernels;
      if (this.#end > KEPT_BYTES && kept === this) kept = undefined;
      memory.grow(Math.ceil((this.#end - this.bytes.length) / PAGE_BYTES));
      this.bytes = new Uint8Array(memory.buffer);
      this.words = new Int32Array(memory.buffer);
    }
    return address;
  }

  /** Copies an array in. */
  place(array: Int32Array): Placed {
    const address = this.reserve(array.length);
    this.words.set(array, address >>> 2);
    return { address, length: array.length };
  }

  /** Tells the kernels where to find the tree whose seams they are to walk. */
  useTree(children: Placed, columns: Placed): void {
    this.kernels.useTree(children.address, columns.address, this.reserve(columns.length));
  }

  /** Valid until the next reservation. */
  view({ address, length }: Placed): Int32Array {
    return this.words.subarray(address >>> 2, (address >>> 2) + length);
  }

  /** False once it is too large to be used again. Results may then stay in it, which saves a copy. */
  get isKept(): boolean {
    return this.bytes.length <= KEPT_BYTES;
  }
}

let compiled: object | undefined;
let enabled = true;

/**
 * Fresh memory is slow to touch, so the last workspace is used again. It is not held weakly, because V8 discards the
 * optimized code of every caller when a workspace is collected.
 */
let kept: Workspace | undefined;

/** An empty workspace, valid until the next call, or undefined where WebAssembly with SIMD cannot run. */
export function openWorkspace(): Workspace | undefined {
  if (!enabled) return undefined;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BINARY), (byte) => byte.charCodeAt(0)));
    kept ??= new Workspace(compiled);
    kept.clear();
    return kept;
  } catch {
    // No WebAssembly, no SIMD, a content security policy or a limit on address space.
    enabled = false;
    return undefined;
  }
}

/** Does `work` in TypeScript alone, so that the two paths can be compared. */
export function withoutKernels<Result>(work: () => Result): Result {
  const before = enabled;
  enabled = false;
  try {
    return work();
  } finally {
    enabled = before;
  }
}
