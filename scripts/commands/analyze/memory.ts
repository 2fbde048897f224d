// What each stage may need, known before it starts, so that work beyond --memory is refused and nothing swaps.

import { setImmediate } from 'node:timers/promises';
import { countBits, runStarts } from '../../../algorithms/packed/bits.ts';
import { type PackedTree, TILE_SIZE } from '../../../algorithms/packed/tree.ts';
import { collectGarbage } from '../../../datasets/images/collect-garbage.ts';
import { InputError } from '../../../datasets/input-error.ts';

/** What a tree's memory follows. A run is a stretch of black within a row of a tile, or a black block. */
export interface Detail {
  readonly tiles: number;
  readonly runs: number;
}

/** A tile's rows, its columns and its share of the nodes. */
const TILE_BYTES = 144;

export function detailOf({ rows, blocks }: PackedTree): Detail {
  let runs = blocks;
  for (let row = 0; row < rows.length; row++) runs += countBits(runStarts(rows[row]));
  return { tiles: rows.length / TILE_SIZE, runs };
}

/** The tree, the kernels' copy and two tables of its size; a label and a set for each run. Building needs less. */
export function labelingBytes({ tiles, runs }: Detail): number {
  return 4 * TILE_BYTES * tiles + 8 * runs;
}

/** Beyond labeling, a new tree, and an area and a mark for what may be a component in each run. */
export function sieveBytes(detail: Detail): number {
  return labelingBytes(detail) + 2 * TILE_BYTES * detail.tiles + 9 * detail.runs;
}

/** The background has at most one more run in each row. Three more trees are made, two of them in growing arrays. */
export function fillBytes({ tiles, runs }: Detail): number {
  return labelingBytes({ tiles, runs: runs + TILE_SIZE * tiles }) + 5 * TILE_BYTES * tiles + runs;
}

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

/** The memory of the work on one image. */
export class Budget {
  readonly #limit: number;
  #held = 0;

  /** In bytes. */
  constructor(limit: number) {
    this.#limit = limit;
  }

  allows(bytes: number): boolean {
    return this.#held + bytes <= this.#limit;
  }

  /** Throws an InputError unless `bytes` fit beside what is held. */
  require(what: string, bytes: number, advice = 'raise --memory', need = 'for this image'): void {
    if (this.allows(bytes)) return;
    throw new InputError(
      `${what} may need ${megabytes(this.#held + bytes)} ${need}, and the limit is ${megabytes(this.#limit)}; ${advice}`,
    );
  }

  /** Like `require`, for memory that stays in use. */
  hold(what: string, bytes: number, advice?: string): void {
    this.require(what, bytes, advice);
    this.#held += bytes;
  }

  /** V8 would otherwise keep one stage's huge arrays until the next one's are already allocated. */
  async sweep(): Promise<void> {
    await setImmediate();
    if (process.memoryUsage().external - this.#held > Math.min(200e6, Math.max(this.#limit / 8, 20e6)))
      collectGarbage();
  }
}
