// From a file to its cleaned tree. Only --separate ever holds the pixels.

import { buildPacked, PackedBuilder, type PackedTree } from '../../../algorithms/packed/index.ts';
import { packedFillHoles, packedSieve } from '../../../algorithms/packed/regions/index.ts';
import { TILE, TILE_SIZE, tilesAcross } from '../../../algorithms/packed/tree.ts';
import { kindOfRows } from '../../../algorithms/packed/writer.ts';
import { type MaskReading, type MaskSink, readValueImage, streamMask } from '../../../datasets/images/read.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { type Budget, countRuns, detailOf, fillBytes, labelingBytes, sieveBytes } from './memory.ts';
import { PACKED } from './methods.ts';
import type { Job } from './request.ts';
import { ValueRuns } from './separate.ts';

/** The other methods and the skeleton start from a byte for each pixel of the padded square. */
const LONGEST_SIDE_IN_PIXELS = 16384;

/** A labeling numbers its runs in 31 bits. This leaves room for the background's, which has up to one more a row. */
const MOST_RUNS = 1.5e9;

export interface Loaded {
  readonly reading: MaskReading;
  readonly tree: PackedTree;
  /** With --separate. */
  readonly runs?: ValueRuns;
}

/** A builder that counts the mixed tiles and their runs as they come, and stops when they could not be labeled. */
class WatchedBuilder implements MaskSink {
  readonly #builder: PackedBuilder;
  readonly #budget: Budget;
  readonly #height: number;
  /** The current 32 rows, tile by tile. Empty if even a checkerboard of this size would fit. */
  readonly #band: Int32Array;
  readonly #detail = { tiles: 0, runs: 0 };
  #y = 0;

  constructor(width: number, height: number, budget: Budget) {
    const cells = tilesAcross(width) * tilesAcross(height);
    budget.hold('reading', 4 * cells);
    const worst = { tiles: cells, runs: (cells * TILE_SIZE ** 2) / 2 };
    const isSafe = worst.runs <= MOST_RUNS && budget.allows(labelingBytes(worst));
    this.#band = new Int32Array(isSafe ? 0 : tilesAcross(width) * TILE_SIZE);
    this.#builder = new PackedBuilder(width, height);
    this.#budget = budget;
    this.#height = height;
  }

  addBitRows(words: Int32Array): void {
    const band = this.#band;
    for (let at = 0; at < words.length && band.length > 0; ) {
      for (let to = this.#y++ % TILE_SIZE; to < band.length; to += TILE_SIZE) band[to] = words[at++];
      if (this.#y % TILE_SIZE === 0) this.#countBand();
    }
    this.#builder.addBitRows(words);
  }

  finish(): PackedTree {
    return this.#builder.finish();
  }

  #countBand(): void {
    const band = this.#band;
    for (let top = 0; top < band.length; top += TILE_SIZE) {
      if (kindOfRows(band, top) !== TILE) continue;
      this.#detail.tiles++;
      this.#detail.runs += countRuns(band.subarray(top, top + TILE_SIZE));
    }
    if (this.#detail.runs > MOST_RUNS)
      throw new InputError(`it has over ${MOST_RUNS} runs of black; cut it into parts`);
    const share = `for the first ${this.#y} of its ${this.#height} rows`;
    this.#budget.require('this much detail', labelingBytes(this.#detail), 'cut it into parts or raise --memory', share);
  }
}

function assertSmallEnough(width: number, height: number, { method, skeleton }: Job): void {
  if (Math.max(width, height) <= LONGEST_SIDE_IN_PIXELS) return;
  const limit = `takes up to ${LONGEST_SIDE_IN_PIXELS} pixels a side, not ${width}×${height}`;
  if (method !== PACKED) throw new InputError(`the method ${method.id} ${limit}; use --method ${PACKED.id}`);
  if (skeleton) throw new InputError(`--skeleton ${limit}; leave it out`);
}

async function readTree(job: Job): Promise<Loaded> {
  const { file, mask, budget, progress } = job;
  const open = (width: number, height: number): WatchedBuilder => {
    assertSmallEnough(width, height, job);
    progress.setSize(width, height);
    return new WatchedBuilder(width, height, budget);
  };
  const { sink, ...reading } = await streamMask(file, mask, open, progress.advance);
  return { reading, tree: sink.finish() };
}

async function loadMask(job: Job): Promise<Loaded> {
  const { minArea = 0, connectivity, budget, progress } = job;
  let { reading, tree } = await readTree(job);
  if (minArea > 1) {
    budget.require('--min-area', sieveBytes(detailOf(tree)));
    progress.begin('removing small components');
    await budget.sweep();
    tree = packedSieve(tree, minArea, connectivity);
  }
  if (job.fillHoles) {
    budget.require('--fill-holes', fillBytes(detailOf(tree)));
    progress.begin('filling holes');
    await budget.sweep();
    tree = packedFillHoles(tree, connectivity);
  }
  return { reading, tree };
}

async function loadValues({ file, mask, minArea = 0, connectivity, budget, progress }: Job): Promise<Loaded> {
  const { bitmap, values, scale, ...reading } = await readValueImage(file, mask);
  progress.setSize(bitmap.width, bitmap.height);
  progress.begin('separating values');
  const image = { bitmap, values, scale };
  const runs = new ValueRuns(image, budget);
  if (minArea > 1) runs.sieve(minArea, connectivity);
  return { reading, tree: buildPacked(bitmap), runs };
}

export function load(job: Job): Promise<Loaded> {
  return job.separate ? loadValues(job) : loadMask(job);
}
