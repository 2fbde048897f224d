// What Manolopoulos et al. (1996) say about the trees that the process draws, and about its time.

import { chooseChildren, ODDS } from '../../../algorithms/branching/choice.ts';
import { sourceProbability } from '../../../algorithms/branching/index.ts';
import { TREE_COUNTS } from '../../../datasets/branching.ts';
import { type Estimate, exact, formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Scope } from '../../../results/format/outline.ts';
import { defineClaim } from '../../framework/claim.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import {
  CONSTANT,
  type Data,
  type N,
  PIXELS,
  PLAIN_PIXELS,
  RECOMPUTED,
  SAMPLES,
  type Sampler,
  SHARP,
  STORED,
  STORED_PIXELS,
  seriesOf,
} from './measures.ts';

export const MOST_TREES = Math.max(...TREE_COUNTS);
/** Enough to share the cost of storing, and few enough to time the slowest variant. */
export const FEW_TREES = 8;
const MANY = seriesOf(1, MOST_TREES);

const sameDistribution = defineClaim<N>({
  id: 'branching-distribution',
  source: 'Section 4',
  statement: 'The trees follow the same distribution as drawing pixels and then building',
  paperValue: 'equal',
  quantity: prose`Each variant’s trees are tested by chi-square against the exact distribution of independent pixels: over
    all 65,536 images at level 2, and on mean area and leaves above it. With Bonferroni’s correction, each p-value`,
  measure(data, scope) {
    const tests = ([STORED, RECOMPUTED, CONSTANT] as const).flatMap((algorithm) =>
      data.points({ algorithm, operation: 'distribution', metric: 'pValue' }, scope),
    );
    return tests.map(({ value }) => exact(Math.min(1, value * tests.length)));
  },
  scope: SAMPLES,
  bounds: { min: 0.01 },
  unit: 'smallest corrected p-value',
  finding: (amount) =>
    `The smallest p-value is ${amount} after correction. A right sampler fails in at most 1 % of seeds.`,
  readings: { 'the exact test at level 2 alone': { scope: { ...SAMPLES, level: 2 } } },
});

/** How many times as fast the faster process is as the faster way of drawing pixels, or as the given rival. */
function bestSpeedUp(data: Data, scope: Scope<N>, rival?: Sampler): Estimate {
  const time = (algorithm: Sampler): number =>
    data.estimate({ algorithm, operation: 'draw', metric: 'time' }, scope).value;
  const faster = (first: Sampler, second: Sampler): Sampler => (time(first) <= time(second) ? first : second);
  return data.estimate(speedUp(faster(STORED, RECOMPUTED), rival ?? faster(STORED_PIXELS, PIXELS), 'draw'), scope);
}

export const savesTime = defineClaim<N>({
  id: 'branching-saves-time',
  source: 'Sections 1 and 6',
  statement: 'The process saves time',
  quantity: prose`For ${MOST_TREES} trees of the paper’s example model, the time of the faster way of drawing pixels and
    building, divided by that of the faster variant of the process,`,
  because: 'The paper has a simulator draw many trees. Each side’s pass over the probabilities is counted.',
  measure: bestSpeedUp,
  scope: MANY,
  bounds: { min: 1, strict: true },
  unit: '× as fast',
  finding: (amount) =>
    `For ${MOST_TREES} trees of the paper’s model, the process is ${amount} as fast as drawing pixels and building.`,
  evidence(data) {
    const leaves = data.estimate({ ...imageFact('leaves'), per: imageFact('pixels') }, MANY).value;
    return prose`The paper’s model is mostly noise, with ${formatNumber(leaves)} leaves a pixel, so there is little to
      skip. The process makes ${formatNumber(leaves / 3)} branchings a pixel, each with a random number and each
      weighted to rule out four equal leaves, where drawing pixels takes 0.25 random numbers and no weights. Both
      sides are tuned alike. Against a textbook rival the process is
      ${formatEstimate(bestSpeedUp(data, MANY, PLAIN_PIXELS), '×')} as fast.`;
  },
  readings: {
    'one tree from each model': { scope: seriesOf(1, 1) },
    'a rival that stores no probabilities': { measure: (data) => bestSpeedUp(data, MANY, PIXELS) },
    'a textbook rival, with a random number for each pixel and a recursive conversion': {
      measure: (data) => bestSpeedUp(data, MANY, PLAIN_PIXELS),
    },
    [`a source of sharpness ${SHARP}`]: { scope: seriesOf(SHARP, MOST_TREES) },
  },
});

const recomputingCosts = defineClaim<N>({
  id: 'branching-recomputing-costs',
  source: 'Section 6',
  statement: 'Recomputing the probabilities costs time',
  quantity: prose`For ${FEW_TREES} trees of the paper’s model, the time in constant space divided by that with stored
    probabilities, the pass that stores them included,`,
  measure: speedUp(STORED, CONSTANT, 'draw'),
  scope: seriesOf(1, FEW_TREES),
  bounds: { min: 1, strict: true },
  unit: '× the time with stored probabilities',
  readings: { 'one tree from each model': { scope: seriesOf(1, 1) } },
  beyond: { 'recomputing a tile of 16×16 pixels at a time': { measure: speedUp(STORED, RECOMPUTED, 'draw') } },
});

/** The distinct choices that a branching makes as its uniform number sweeps over [0, 1), for sons with these odds. */
function countChoices(odds: readonly number[]): number {
  const sons = Float64Array.from({ length: 4 * ODDS }, (_, at) => odds[at % ODDS]);
  return new Set(Array.from({ length: 1000 }, (_, step) => chooseChildren(sons, 0, step / 1000))).size;
}

const choiceCounts: StudyClaim<N> = {
  id: 'branching-choices',
  kind: 'identity',
  source: 'Section 4',
  statement: 'A branching has 79 choices, or 14 among pixels',
  paperValue: '79 and 14',
  paperRange: { min: 79, max: 79 },
  rule: 'A sweep of the random number reaches 3⁴ − 2 choices, or 2⁴ − 2 where no son can be gray. This is arithmetic.',
  unit: 'choices',
  judge() {
    const [blocks, pixels] = [countChoices([1 / 3, 1 / 3, 1 / 3]), countChoices([0.5, 0.5, 0])];
    return {
      measured: exact(blocks),
      verdict: blocks === 79 && pixels === 14 ? 'reproduced' : 'not reproduced',
      finding: `Our branching has ${blocks} choices, and ${pixels} among pixels.`,
    };
  },
};

const workedExample: StudyClaim<N> = {
  id: 'branching-worked-example',
  kind: 'identity',
  source: 'Section 5, Fig. 2',
  statement: 'The example’s pixel is black with the chance 0.47 by Euclidean distance, and 0.5 by Manhattan',
  paperValue: '0.47 and 0.5',
  paperRange: { min: 0.465, max: 0.475 },
  rule: 'For the source 2,2 and the pixel 1,0 of a 4×4 image, both chances round to the paper’s. This is arithmetic.',
  unit: 'chance of black',
  judge() {
    const [euclidean, manhattan] = (['euclidean', 'manhattan'] as const).map((metric) =>
      sourceProbability(2, [{ x: 2, y: 2 }], { metric })(1, 0),
    );
    return {
      measured: exact(euclidean),
      verdict: euclidean.toFixed(2) === '0.47' && manhattan.toFixed(2) === '0.50' ? 'reproduced' : 'not reproduced',
      finding: `Ours are ${formatNumber(euclidean)} and ${formatNumber(manhattan)}.`,
    };
  },
};

export const DRAWING_CLAIMS: readonly StudyClaim<N>[] = [
  sameDistribution,
  recomputingCosts,
  choiceCounts,
  workedExample,
];

export function today(data: Data): string {
  const [noisy, sharp] = [1, SHARP].map((each) => formatNumber(bestSpeedUp(data, seriesOf(each, MOST_TREES)).value));
  return prose`For ${MOST_TREES} trees, the process is ${noisy}× as fast as our best way of drawing pixels first on the
    paper’s noisy model, and ${sharp}× on a mostly white one.`;
}
