// The task "draw random quadtrees from a model". No one tree is right, so the trees are checked against exact moments.

import { type Bitmap, levelOf } from '../../algorithms/core/bitmap.ts';
import type { PointerTree } from '../../algorithms/pointer/tree.ts';
import { modelOf } from '../../datasets/branching.ts';
import { type Random, seededRandom } from '../../datasets/random.ts';
import { type Contender, fold, type Metrics, type Operation, type Subject, type Task } from '../framework/task.ts';
import {
  type ChiSquare,
  chiSquare,
  deviations,
  type Expectations,
  expectationsOf,
  goodnessOfFit,
  heightOf,
  imageNumber,
  imageProbabilities,
  inspectTree,
} from '../oracles/random-trees.ts';
import { watchAllocations } from './branching-memory.ts';

/** `build` prepares to draw from the model that the parameters describe. It takes only the size from the bitmap. */
export interface SamplingContender<Sampler = unknown, Id extends string = string> extends Contender<Sampler, Id> {
  readonly task: 'branching';
  draw(sampler: Sampler, random: Random): PointerTree;
  /** Draws the same tree without keeping it, and calls `note` for each gray node. Working memory is measured here. */
  stream?(sampler: Sampler, random: Random, note: () => void): void;
  /** What `stream` holds on the call stack for each gray node between the root and the one at hand. */
  readonly frameBytes?: number;
}

const METRICS = ['chiSquare', 'freedom', 'pValue', 'tree', 'working', 'withStack'] as const;
export type BranchingMetric = (typeof METRICS)[number] | 'sharpness' | 'trees';

const randomFor = ({ id }: SamplingContender, { bitmap, parameters }: Subject): Random =>
  seededRandom(parameters.seed ?? 0, id, bitmap.width, parameters.sharpness ?? 1);

/** Builds, and draws the case's trees from the start of its stream. Returns their checksum. */
function drawSeries(contender: SamplingContender, subject: Subject, use?: (tree: PointerTree) => void): number {
  const { bitmap, parameters } = subject;
  const random = randomFor(contender, subject);
  const sampler = contender.build(bitmap, parameters);
  let checksum = 0;
  for (let left = treesIn(parameters); left > 0; left--) {
    const tree = contender.draw(sampler, random);
    checksum = fold(checksum, tree.children.length + tree.children[tree.children.length - 1]);
    use?.(tree);
  }
  contender.dispose?.(sampler);
  return checksum;
}

const treesIn = (parameters: Subject['parameters']): number => parameters.trees ?? 1;

const knownExpectations = new WeakMap<Bitmap, Expectations>();

function expectationsFor({ bitmap, parameters }: Subject): Expectations {
  const level = levelOf(bitmap);
  const expectations = knownExpectations.get(bitmap) ?? expectationsOf(level, modelOf(level, parameters));
  knownExpectations.set(bitmap, expectations);
  return expectations;
}

interface Series {
  readonly checksum: number;
  readonly legal: boolean;
  /** Summed over the trees. */
  readonly area: number;
  readonly leaves: number;
}

function inspectSeries(contender: SamplingContender, subject: Subject, use?: (tree: PointerTree) => void): Series {
  const sums = { legal: true, area: 0, leaves: 0 };
  const checksum = drawSeries(contender, subject, (tree) => {
    const { legal, area, leaves } = inspectTree(tree);
    sums.legal &&= legal && 1 << tree.level === subject.bitmap.width;
    sums.area += area;
    sums.leaves += leaves;
    if (sums.legal) use?.(tree);
  });
  return { ...sums, checksum };
}

const SIGMAS = 7;
const CHECKS = [
  'are all trees legal quadtrees of the case’s level?',
  `is their area within ${SIGMAS} standard deviations of its exact expectation?`,
  `is their number of leaves within ${SIGMAS} standard deviations of its exact expectation?`,
];

/** Where black is rare the sums are far from normal, so what two stray pixels can add is allowed on top. */
function answerOf(series: Series, subject: Subject): { answer: Uint8Array; checksum: number } {
  const trees = treesIn(subject.parameters);
  const plausible = (fact: keyof Expectations, perPixel: number): boolean => {
    const { mean, variance } = expectationsFor(subject)[fact];
    return Math.abs(series[fact] - trees * mean) <= SIGMAS * Math.sqrt(trees * variance) + 2 * perPixel;
  };
  const passed = [series.legal, plausible('area', 1), plausible('leaves', 3 * levelOf(subject.bitmap))];
  return { answer: Uint8Array.from(passed, Number), checksum: series.checksum };
}

/** A series drawn for the check, and the metrics that the same draws give. */
type Survey = (contender: SamplingContender, subject: Subject) => { series: Series; metrics: Metrics };

function samplingOperation<Id extends string>(id: Id, survey?: Survey): Operation<SamplingContender, undefined, Id> {
  return {
    id,
    untimed: survey !== undefined,
    expected: () => Uint8Array.from(CHECKS, () => 1),
    explain: (_subject, _expected, _actual, index) => [`query:    ${CHECKS[index]}`, 'expected: yes', 'actual:   no'],
    prepare(contender, subject) {
      const surveyed = survey?.(contender, subject);
      return {
        size: treesIn(subject.parameters),
        run: () => drawSeries(contender, subject),
        check: () => answerOf(surveyed?.series ?? inspectSeries(contender, subject), subject),
        metrics: () => surveyed?.metrics ?? {},
      };
    },
  };
}

/** Up to level 2, every image is an outcome with its exact probability. */
function testOutcomes(contender: SamplingContender, subject: Subject): [Series, ChiSquare] {
  const level = levelOf(subject.bitmap);
  const probabilities = imageProbabilities(level, modelOf(level, subject.parameters));
  const counts = new Int32Array(probabilities.length);
  const series = inspectSeries(contender, subject, (tree) => counts[imageNumber(tree)]++);
  return [series, goodnessOfFit(counts, probabilities)];
}

/** Above it, the worse of mean area and mean leaves is tested, and its p-value doubled for the choice. */
function testMeans(contender: SamplingContender, subject: Subject): [Series, ChiSquare] {
  const series = inspectSeries(contender, subject);
  const squares = (['area', 'leaves'] as const).map(
    (fact) => deviations(series[fact], treesIn(subject.parameters), expectationsFor(subject)[fact]) ** 2,
  );
  const test = chiSquare(Math.max(...squares), 1);
  return [series, { ...test, pValue: Math.min(1, 2 * test.pValue) }];
}

const distribution: Survey = (contender, subject) => {
  const test = levelOf(subject.bitmap) <= 2 ? testOutcomes : testMeans;
  const [series, { statistic, freedom, pValue }] = test(contender, subject);
  const metrics = {
    chiSquare: { value: statistic, unit: 'statistic' },
    freedom: { value: freedom, unit: 'degrees' },
    pValue: { value: pValue, unit: 'probability' },
  };
  // Illegal trees fail the check, and a test of them may have no value at all.
  return { series, metrics: series.legal ? metrics : {} };
};

/** The bytes allocated to stream the series, which must have the gray nodes of the one that was drawn and checked. */
function streamingBytes(contender: SamplingContender, subject: Subject, { leaves }: Series): number {
  const random = randomFor(contender, subject);
  const trees = treesIn(subject.parameters);
  let grays = 0;
  const { bytes } = watchAllocations(() => {
    const sampler = contender.build(subject.bitmap, subject.parameters);
    for (let left = trees; left > 0; left--) contender.stream?.(sampler, random, () => grays++);
    contender.dispose?.(sampler);
  });
  if (3 * grays + trees !== leaves) throw new Error('stream and draw give different trees');
  return bytes;
}

const memory: Survey = (contender, subject) => {
  let treeBytes = 0;
  let depth = 0;
  const { result: series, bytes } = watchAllocations(() =>
    inspectSeries(contender, subject, (tree) => {
      treeBytes += tree.children.byteLength + tree.parents.byteLength;
      if (contender.frameBytes) depth = Math.max(depth, heightOf(tree));
    }),
  );
  const working = contender.stream ? streamingBytes(contender, subject, series) : bytes - treeBytes;
  const metrics = {
    allocated: { value: bytes, unit: 'bytes' },
    tree: { value: treeBytes, unit: 'bytes' },
    working: { value: working, unit: 'bytes' },
    ...(contender.frameBytes && { withStack: { value: working + depth * contender.frameBytes, unit: 'bytes' } }),
  };
  return { series, metrics };
};

export const branchingTask: Task<SamplingContender, undefined, 'draw' | 'distribution' | 'memory'> = {
  id: 'branching',
  requires: ['draw'],
  metrics: METRICS,
  operations: [
    // The time per tree includes its share of `build`, the pass over the probabilities.
    samplingOperation('draw'),
    samplingOperation('distribution', distribution),
    samplingOperation('memory', memory),
  ],
};
