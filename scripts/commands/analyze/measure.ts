// The figures of an image, and its components for whichever files are to be written.

import type { Geometry } from '../../../algorithms/core/adjacency.ts';
import { packedArea, packedLeafCounts, packedToBitmap } from '../../../algorithms/packed/index.ts';
import { inReadingOrder, type LabelImage } from './label-image.ts';
import type { Loaded } from './load.ts';
import { type Image, PACKED } from './methods.ts';
import { smallestOutline } from './plot.ts';
import { type Regions, regionsOfRuns, regionsOfTree } from './regions.ts';
import type { Job } from './request.ts';
import type { ValueRuns } from './separate.ts';
import type { SkeletonSummary } from './skeleton.ts';

/** In the order of the JSON lines. */
export interface Figures {
  readonly area: number;
  readonly blackLeaves: number;
  readonly whiteLeaves: number;
  readonly components: number;
  readonly perimeter: number;
  readonly euler: number;
  readonly skeletonBlocks?: number;
}

/** Both are made when first asked for. */
interface Lazy {
  labels(): LabelImage;
  regions(): Regions;
}

export interface Measured extends Lazy {
  readonly figures: Figures;
  readonly image: Image;
  readonly skeleton?: SkeletonSummary;
}

interface Found extends Lazy, Geometry {
  readonly count: number;
}

function once<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}

function findByMethod(image: Image, job: Job): Found {
  const { labeling, paintRow, ...figures } = job.method.run(image, job.connectivity);
  const regions = once(() => regionsOfTree(image.tree, job, labeling));
  const shape = { width: image.tree.width, height: image.tree.height, count: figures.count };
  return { ...figures, regions, labels: once(() => (paintRow ? inReadingOrder(shape, paintRow) : regions().labels)) };
}

function findByValue(runs: ValueRuns, job: Job): Found {
  const regions = regionsOfRuns(runs, job);
  const { count, perimeter, holes } = regions.table();
  const sum = (column: Float64Array): number => column.reduce((total, each) => total + each, 0);
  return {
    count,
    perimeter: sum(perimeter),
    euler: count - sum(holes),
    regions: () => regions,
    labels: () => regions.labels,
  };
}

async function findSkeleton(image: Image, { plot, budget }: Job): Promise<SkeletonSummary> {
  const { skeletonMemory, summarizeSkeleton } = await import('./skeleton.ts');
  budget.require('--skeleton', skeletonMemory(image.size), 'leave it out or raise --memory');
  return summarizeSkeleton(packedToBitmap(image.tree), plot ? smallestOutline(image) : Number.POSITIVE_INFINITY);
}

/** Area and leaf counts belong to the image, and tell what the method will cost before it starts. */
export async function measure({ tree, runs }: Loaded, job: Job): Promise<Measured> {
  const { method, budget } = job;
  const leaves = packedLeafCounts(tree);
  const image = { tree, size: { level: tree.level, pixels: 4 ** tree.level, ...leaves } };
  const orRaise = method === PACKED ? 'raise --memory' : `use --method ${PACKED.id} or raise --memory`;
  if (!runs) budget.hold(`the method ${method.id}`, method.memory(image, Boolean(job.labels || job.plot)), orRaise);
  const skeleton = job.skeleton ? await findSkeleton(image, job) : undefined;
  const { count, perimeter, euler, ...lazy } = runs ? findByValue(runs, job) : findByMethod(image, job);
  const figures = { area: packedArea(tree), ...leaves, components: count, perimeter, euler };
  return { ...lazy, figures: skeleton ? { ...figures, skeletonBlocks: skeleton.count } : figures, image, skeleton };
}
