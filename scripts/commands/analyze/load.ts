// From a file to its cleaned tree. Only --separate ever holds the pixels.

import { buildPacked, type PackedTree } from '../../../algorithms/packed/index.ts';
import { packedFillHoles, packedSieve } from '../../../algorithms/packed/regions/index.ts';
import { type MaskReading, readValueImage, streamMask } from '../../../datasets/images/read.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { detailOf, fillBytes, sieveBytes } from './memory.ts';
import { PACKED } from './methods.ts';
import type { Job } from './request.ts';
import { ValueRuns } from './separate.ts';
import { WatchedBuilder } from './watched-builder.ts';

/** The other methods and the skeleton start from a byte for each pixel of the padded square. */
const LONGEST_SIDE_IN_PIXELS = 16384;

export interface Loaded {
  readonly reading: MaskReading;
  readonly tree: PackedTree;
  /** With --separate. */
  readonly runs?: ValueRuns;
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
