// The WebAssembly kernels of ../assembly/ and the memory in which they work. Every tree lives in ordinary arrays, which
// are copied in and out, so nothing has to be freed.

import { KERNEL_BINARY } from './kernel-binary.ts';

/** Arrays are passed as addresses. Each function is described in its source. */
interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  firstFreeByte(): number;
  useGrid(grid: number, across: number, down: number): void;
  packBand(pixels: number, width: number, height: number, tiles: number): void;
  siftBand(tiles: number, width: number, row: number, firstTile: number): number;
  writeTree(span: number, mixed: number, children: number, rows: number, columns: number, counts: number): number;
  useTree(children: number, columns: number, outerRows: number): void;
  spreadBlocks(root: number, column: number, row: number, span: number): void;
  findPieces(rows: number, tiles: number, blocks: number, reach: number, strips: number): number;
  placePieces(pieces: number): void;
  startSets(sets: number): void;
  joinBatch(): number;
  joinSeams(root: number, size: number): void;
  numberPieces(count: number): number;
  numberRuns(firstRuns: number): number;
  labelRuns(firstRuns: number, labels: number): void;
  paintStrips(width: number, top: number, bottom: number, image: number, inPlace: boolean): void;
  paintBand(cells: number, width: number, height: number, image: number): void;
  totalBand(row: number, sums: number, boxes: number): void;
  measureTiles(rows: number, firstTile: number, tileCount: number, reach: number, totals: number): void;
  measureSeams(root: number, size: number, reach: number, totals: number): void;
  indexCells(rows: number, columns: number): number;
  joinGrid(): void;
  measureGrid(reach: number, totals: number): void;
}

// TypeScript declares this only along with the DOM.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Exports };
};

/** An array of words in a workspace. Unlike a view, it survives the memory's growth. */
export interface Placed {
  readonly address: number;
  readonly length: number;
}

/** The engine has no memory to give, or the work needs more than a workspace can hold. */
export class NoWorkspace extends RangeError {}

const PAGE_BYTES = 1 << 16;
const SYSTEM_PAGE_BYTES = 1 << 12;

/** A workspace that grows beyond this is not kept for the next call. */
export const KEPT_BYTES = 1 << 26;

/** The kernels read and write whole vectors and whole tile rows, so each array is followed by this much room. */
const SLACK_BYTES = 128;

/** Undefined until first needed. */
let compiled: object | undefined;

/** Why the kernels cannot run, once that has shown. */
let obstacle: string | undefined;

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Compiles the kernels if need be. That fails without WebAssembly or SIMD, or under a content security policy. */
export function wasmObstacle(): string | undefined {
  if (compiled || obstacle) return obstacle;
  try {
    compiled = new WebAssembly.Module(decode(atob(KERNEL_BINARY)));
  } catch (error) {
    obstacle = `WebAssembly SIMD cannot be compiled (${messageOf(error)})`;
  }
  return obstacle;
}

function decode(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function allocating<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw new NoWorkspace(`WebAssembly cannot get its memory (${messageOf(cause)})`, { cause });
  }
}

export class Workspace {
  readonly kernels: Exports;
  /** Views of the whole memory. `reserve` may replace them. */
  bytes: Uint8Array;
  words: Int32Array;
  #start: number;
  #end: number;
  #fixed = false;

  /** Only once `wasmObstacle` has found none. */
  constructor() {
    this.kernels = allocating(() => new WebAssembly.Instance(compiled as object).exports);
    this.bytes = new Uint8Array(this.kernels.memory.buffer);
    this.words = new Int32Array(this.kernels.memory.buffer);
    this.#start = this.kernels.firstFreeByte();
    this.#end = this.#start;
  }

  /** Forgets every reservation. */
  clear(): this {
    this.#end = this.#start;
    return this;
  }

  /** The address of room for `length` words, which hold anything. */
  reserve(length: number): number {
    // A large array from malloc starts 16 bytes into a page. AMD's Zen 3 copies to it 15 times more slowly from the
    // start of a page than from anywhere else.
    if (this.#end % SYSTEM_PAGE_BYTES === 0) this.#end += 64;
    const address = this.#end;
    this.#end += 64 * Math.ceil(length / 16) + SLACK_BYTES;
    if (this.#end > this.bytes.length) {
      const { memory } = this.kernels;
      if (this.#fixed) throw new NoWorkspace('the workspace is full');
      if (this.#end > KEPT_BYTES && kept === this) kept = undefined;
      allocating(() => memory.grow(Math.ceil((this.#end - this.bytes.length) / PAGE_BYTES)));
      this.bytes = new Uint8Array(memory.buffer);
      this.words = new Int32Array(memory.buffer);
    }
    return address;
  }

  /** Makes the reservations so far last, with room for `length` more words. It never grows again, so views last too. */
  fix(length: number): void {
    this.#start = this.reserve(length);
    this.#fixed = true;
  }

  /** Copies an array in. */
  place(array: Int32Array): Placed {
    const address = this.reserve(array.length);
    this.words.set(array, address >>> 2);
    return { address, length: array.length };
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

/**
 * Fresh memory is slow to touch, so the last workspace is used again. It is not held weakly, because V8 discards the
 * optimized code of every caller when a workspace is collected.
 */
let kept: Workspace | undefined;

/** An empty workspace, valid until the next call. */
export function openWorkspace(): Workspace {
  if (kept) return kept.clear();
  try {
    kept = new Workspace();
    return kept;
  } catch (error) {
    // Under a limit on address space every attempt fails, and each costs a garbage collection.
    obstacle = `${messageOf(error)}, as happens under a limit on address space such as ulimit -v`;
    throw error;
  }
}
