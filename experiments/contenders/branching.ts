import { drawStreamed, streamChoices } from '../../algorithms/branching/constant-space.ts';
import {
  type BranchingProcess,
  createBranchingProcess,
  type PixelProbability,
} from '../../algorithms/branching/index.ts';
import { drawBitmap, drawPlainly, drawStoredBitmap, storeProbabilities } from '../../algorithms/branching/pixels.ts';
import { type Bitmap, levelOf } from '../../algorithms/core/bitmap.ts';
import { buildPointerTree } from '../../algorithms/pointer/tree.ts';
import { modelOf } from '../../datasets/branching.ts';
import { COLORS } from '../framework/palette.ts';
import type { Contender, ImageSize, Parameters } from '../framework/task.ts';
import type { SamplingContender } from '../tasks/branching.ts';

type Model = readonly [level: number, probability: PixelProbability];

function modelFor(bitmap: Bitmap, parameters: Parameters): Model {
  const level = levelOf(bitmap);
  return [level, modelOf(level, parameters)];
}

/** Room for the given table and two full trees. */
const roomFor =
  (bytesPerPixel: number): Contender['memory'] =>
  ({ pixels }: ImageSize): number =>
    (bytesPerPixel + 24) * pixels;

const storedProcess: SamplingContender<BranchingProcess, 'branching-stored'> = {
  id: 'branching-stored',
  task: 'branching',
  title: 'Branching process, with every block’s probabilities stored',
  color: COLORS.blue,
  memory: roomFor(16),
  build: (bitmap, parameters) => createBranchingProcess(...modelFor(bitmap, parameters)),
  draw: (process, random) => process.draw(random),
};

const recomputedProcess: SamplingContender<BranchingProcess, 'branching-recomputed'> = {
  ...storedProcess,
  id: 'branching-recomputed',
  title: 'Branching process, with the probabilities recomputed a tile of 16×16 pixels at a time',
  color: COLORS.sky,
  memory: roomFor(0),
  build: (bitmap, parameters) =>
    createBranchingProcess(...modelFor(bitmap, parameters), { probabilities: 'recomputed' }),
};

const storedPixels: SamplingContender<Float64Array, 'pixels-stored'> = {
  id: 'pixels-stored',
  task: 'branching',
  title: 'Draw the pixels from stored probabilities, then build',
  color: COLORS.vermilion,
  memory: roomFor(10),
  build: (bitmap, parameters) => storeProbabilities(...modelFor(bitmap, parameters)),
  draw: (chances, random) => buildPointerTree(drawStoredBitmap(chances, random)),
};

const recomputedPixels: SamplingContender<Model, 'pixels-recomputed'> = {
  id: 'pixels-recomputed',
  task: 'branching',
  title: 'Draw the pixels from recomputed probabilities, then build',
  color: COLORS.orange,
  memory: roomFor(2),
  build: modelFor,
  draw: (model, random) => buildPointerTree(drawBitmap(...model, random)),
};

const constantProcess: SamplingContender<Model, 'branching-constant'> = {
  ...recomputedPixels,
  id: 'branching-constant',
  title: 'Branching process in constant space, with every probability recomputed for each branching',
  color: COLORS.green,
  draw: (model, random) => drawStreamed(...model, random),
  stream: (model, random, note) => streamChoices(...model, random, note),
  // A call of `branch` holds left, top, scale, choice, quadrant and its return address, in a word of 8 bytes each.
  frameBytes: 6 * 8,
};

const plainPixels: SamplingContender<Float64Array, 'pixels-plain'> = {
  ...storedPixels,
  id: 'pixels-plain',
  title: 'Draw each pixel with a random number of its own, then convert recursively',
  color: COLORS.pink,
  draw: drawPlainly,
};

export const SAMPLERS = [
  storedProcess,
  recomputedProcess,
  constantProcess,
  storedPixels,
  recomputedPixels,
  plainPixels,
] as const;
