// A builder that counts the mixed tiles and their runs as they come, and stops as soon as they could not be labeled.

import { countBits, runStarts } from '../../../algorithms/packed/bits.ts';
import { PackedBuilder, type PackedTree } from '../../../algorithms/packed/index.ts';
import { TILE_SIZE, tilesAcross } from '../../../algorithms/packed/tree.ts';
import type { MaskSink } from '../../../datasets/images/read.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { type Budget, labelingBytes } from './memory.ts';

/** A labeling numbers its runs in 31 bits. This leaves room for those that fill a tile's row, which are not counted. */
const MOST_RUNS = 1.5e9;

export class WatchedBuilder implements MaskSink {
  readonly #builder: PackedBuilder;
  readonly #budget: Budget;
  readonly #height: number;
  /** False if even a checkerboard of this size would fit. */
  readonly #watches: boolean;
  /** For each cell of the current 32 rows, its colour as a word, and whether it has turned out mixed. */
  readonly #colors: Int32Array;
  readonly #mixed: Uint8Array;
  readonly #detail = { tiles: 0, runs: 0 };
  #y = 0;

  constructor(width: number, height: number, budget: Budget) {
    const cells = tilesAcross(width) * tilesAcross(height);
    budget.hold('reading', 4 * cells);
    const worst = { tiles: cells, runs: (cells * TILE_SIZE ** 2) / 2 };
    this.#watches = worst.runs > MOST_RUNS || !budget.allows(labelingBytes(worst));
    this.#colors = new Int32Array(tilesAcross(width));
    this.#mixed = new Uint8Array(tilesAcross(width));
    this.#builder = new PackedBuilder(width, height);
    this.#budget = budget;
    this.#height = height;
  }

  addBitRows(words: Int32Array): void {
    for (let start = 0; this.#watches && start < words.length; start += this.#colors.length) {
      this.#countRow(words, start);
      if (++this.#y % TILE_SIZE === 0) this.#closeBand();
    }
    this.#builder.addBitRows(words);
  }

  finish(): PackedTree {
    return this.#builder.finish();
  }

  #countRow(words: Int32Array, start: number): void {
    const colors = this.#colors;
    const mixed = this.#mixed;
    if (this.#y % TILE_SIZE === 0) for (let at = 0; at < colors.length; at++) colors[at] = words[start + at] >> 31;
    let runs = 0;
    for (let at = 0; at < colors.length; at++) {
      const word = words[start + at];
      if (word === colors[at]) continue;
      mixed[at] = 1;
      runs += countBits(runStarts(word));
    }
    this.#detail.runs += runs;
  }

  #closeBand(): void {
    const detail = this.#detail;
    for (const isMixed of this.#mixed) detail.tiles += isMixed;
    this.#mixed.fill(0);
    if (detail.runs > MOST_RUNS) throw new InputError(`it has over ${MOST_RUNS} runs of black; cut it into parts`);
    const share = `for the first ${this.#y} of its ${this.#height} rows`;
    this.#budget.require('this much detail', labelingBytes(detail), 'cut it into parts or raise --memory', share);
  }
}
