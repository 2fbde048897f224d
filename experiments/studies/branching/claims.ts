// What Manolopoulos et al. (1996) say about the trees that the process draws, and about its time.

import { chooseChildren, ODDS } from '../../../algorithms/branching/choice.ts';
import { sourceProbability } from '../../../algorithms/branching/index.ts';
import { TREE_COUNTS } from '../../../datasets/branching.ts';
import { type Estimate, exact, formatEstimate, formatNumber, NotMeasured } from '../../../results/analysis/estimate.ts';
import type { Point } from '../../../results/analysis/measurements.ts';
import type { Scope } from '../../../results/format/outline.ts';
import type { Judgement, Sentence } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp, within } from '../../framework/rules.ts';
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

const SIGNIFICANCE = 0.01;
export const MOST_TREES = Math.max(...TREE_COUNTS);
/** Enough to share the cost of storing, and few enough to time the slowest variant. */
export const FEW_TREES = 8;
const MANY = seriesOf(1, MOST_TREES);

/** Smallest first. */
function pValues(data: Data, scope: Scope<N>): (Point & { algorithm: Sampler })[] {
  const tests = ([STORED, RECOMPUTED, CONSTANT] as const).flatMap((algorithm) =>
    data
      .points({ algorithm, operation: 'distribution', metric: 'pValue' }, scope)
      .map((point) => ({ ...point, algorithm })),
  );
  if (tests.length === 0) throw new NotMeasured('it needs samples of the branching process');
  return tests.sort((a, b) => a.value - b.value);
}

function judgeDistribution(data: Data, scope: Scope<N>, significance: number = SIGNIFICANCE): Judgement {
  const tests = pValues(data, scope);
  const measured = exact(Math.min(1, tests[0].value * tests.length));
  return {
    measured,
    verdict: within(measured, { min: significance }),
    finding: prose`The smallest p-value of ${tests.length} tests is ${formatNumber(tests[0].value)}, or
      ${formatEstimate(measured)} after correction, against a significance level of ${significance}.`,
  };
}

const sameDistribution: StudyClaim<N> = {
  id: 'branching-distribution',
  kind: 'measurement',
  source: 'Section 4',
  statement: 'The trees follow the same distribution as drawing pixels and then building',
  paperValue: 'equal',
  paperRange: { min: SIGNIFICANCE, max: 1 },
  rule: prose`Each variant’s trees are tested by chi-square against the exact distribution of independent pixels: over
    all 65,536 images at level 2, and on mean area and leaves above it. No test rejects at the significance level
    ${SIGNIFICANCE}, with Bonferroni’s correction for the number of tests.`,
  unit: 'smallest corrected p-value',
  judge: (data) => judgeDistribution(data, SAMPLES),
  evidence(data) {
    const [{ algorithm, image, level }] = pValues(data, SAMPLES);
    return prose`The worst fit is that of ${algorithm} on ${image} at level ${level}. Correct samplers are rejected in
      at most ${100 * SIGNIFICANCE} % of seeds.`;
  },
  choices: [
    { name: 'a significance level of 0.05', judge: (data) => judgeDistribution(data, SAMPLES, 0.05) },
    { name: 'the exact test at level 2 alone', judge: (data) => judgeDistribution(data, { ...SAMPLES, level: 2 }) },
  ],
};

/** How many times as fast the faster process is as the faster way of drawing pixels, or as the given rival. */
function bestSpeedUp(data: Data, scope: Scope<N>, rival?: Sampler): Estimate {
  const time = (algorithm: Sampler): number =>
    data.estimate({ algorithm, operation: 'draw', metric: 'time' }, scope).value;
  const faster = (first: Sampler, second: Sampler): Sampler => (time(first) <= time(second) ? first : second);
  return data.estimate(speedUp(faster(STORED, RECOMPUTED), rival ?? faster(STORED_PIXELS, PIXELS), 'draw'), scope);
}

const overOne = (measured: Estimate): Omit<Judgement, 'finding'> => ({
  measured,
  verdict: within(measured, { min: 1 }),
});

export const savesTime: StudyClaim<N> = {
  id: 'branching-saves-time',
  kind: 'measurement',
  source: 'Sections 1 and 6',
  statement: 'The process saves time',
  paperValue: 'over 1×',
  paperRange: { min: 1 },
  rule: prose`The paper has a simulator draw many trees. On its model, sharpness 1, drawing ${MOST_TREES} trees with the
    faster variant of the process takes less time than with the faster variant of drawing pixels and building. The pass
    over the probabilities is counted.`,
  unit: '× as fast',
  judge(data) {
    const judged = overOne(bestSpeedUp(data, MANY));
    return {
      ...judged,
      finding: prose`On the paper’s model the process is ${formatEstimate(judged.measured, '×')} as fast as drawing
        pixels and building, for ${MOST_TREES} trees.`,
    };
  },
  evidence(data) {
    const leaves = data.estimate({ ...imageFact('leaves'), per: imageFact('pixels') }, MANY).value;
    const accesses = (algorithm: Sampler): string =>
      formatEstimate(
        data.estimate({ algorithm, operation: 'draw', metric: 'accesses', per: imageFact('pixels') }, MANY),
      );
    return prose`The paper’s model is mostly noise, with ${formatNumber(leaves)} leaves a pixel, so there is little to
      skip. The process makes ${formatNumber(leaves / 3)} branchings a pixel, each with a random number and each
      weighted to rule out four equal leaves, where drawing pixels takes 0.25 random numbers and no weights. Array
      accesses a pixel are ${accesses(STORED)} against ${accesses(STORED_PIXELS)}.`;
  },
  choices: [
    { name: 'one tree from each model', judge: (data) => overOne(bestSpeedUp(data, seriesOf(1, 1))) },
    { name: 'a rival that stores no probabilities', judge: (data) => overOne(bestSpeedUp(data, MANY, PIXELS)) },
    {
      name: 'a textbook rival, with a random number for each pixel and a recursive conversion',
      judge: (data) => overOne(bestSpeedUp(data, MANY, PLAIN_PIXELS)),
    },
    {
      name: `a source of sharpness ${SHARP}`,
      judge: (data) => overOne(bestSpeedUp(data, seriesOf(SHARP, MOST_TREES))),
    },
  ],
};

const overhead = (data: Data, recomputing: Sampler, scope: Scope<N>): Omit<Judgement, 'finding'> =>
  overOne(data.estimate(speedUp(STORED, recomputing, 'draw'), scope));

const recomputingCosts: StudyClaim<N> = {
  id: 'branching-recomputing-costs',
  kind: 'measurement',
  source: 'Section 6',
  statement: 'Recomputing the probabilities costs time',
  paperValue: 'over 1×',
  paperRange: { min: 1 },
  rule: prose`On the paper’s model, ${FEW_TREES} trees take longer in constant space than with stored probabilities,
    the pass that stores them included.`,
  unit: '× the time with stored probabilities',
  judge(data) {
    const judged = overhead(data, CONSTANT, seriesOf(1, FEW_TREES));
    return {
      ...judged,
      finding: `In constant space the process takes ${formatEstimate(judged.measured, '×')} as long.`,
    };
  },
  choices: [
    { name: 'one tree from each model', judge: (data) => overhead(data, CONSTANT, seriesOf(1, 1)) },
    {
      name: 'recomputing a tile of 16×16 pixels at a time',
      judge: (data) => overhead(data, RECOMPUTED, seriesOf(1, FEW_TREES)),
    },
  ],
};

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

export function speedHeadline(data: Data): string {
  const { measured, verdict } = savesTime.judge(data);
  const others = savesTime.choices?.map(({ judge }) => judge(data).verdict) ?? [];
  const caveat = others.some((other) => other !== verdict) ? ' The outcome depends on the rival or the images.' : '';
  return prose`On the paper’s noisy images, growing random quadtrees directly is ${formatEstimate(measured, '×')} as
    fast as our best way of drawing their pixels first.${caveat}`;
}

/** The fewest trees from which on the process is clearly the faster, if it is at the most. */
export function whereTimeIsSaved(sharpness: number): Sentence<N> {
  return (data) => {
    const speedUps = TREE_COUNTS.map((trees) => bestSpeedUp(data, seriesOf(sharpness, trees)));
    const from = TREE_COUNTS[speedUps.findLastIndex(({ low }) => low <= 1) + 1];
    const outcome = from
      ? `saves time from ${from} ${from === 1 ? 'tree' : 'trees'} on`
      : `shows no clear saving of time within ${MOST_TREES} trees`;
    return prose`At sharpness ${sharpness} the process ${outcome}. For ${MOST_TREES} it is
      ${formatEstimate(speedUps[speedUps.length - 1], '×')} as fast as drawing pixels and building.`;
  };
}
