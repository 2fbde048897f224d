// What Samet (1985) says about the cost of reconstruction. Verdicts are on the published record, overwritten in place.

import { exact, formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { Choice, Judgement } from '../../framework/experiment.ts';
import { type Bound, type Family, growthRule, judgeGrowth } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { FLAT, imageFact, speedUp, within } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import {
  atHighestWith,
  BLOCKS,
  type Data,
  ENLARGED,
  everywhere,
  FILLING,
  HIGHEST,
  MOST_VISITS,
  type N,
  NATURAL,
  nameOf,
  ofReconstruction,
  PUBLISHED,
  REDRAWN,
  WORST_CASE,
} from './measures.ts';

const NATURAL_FAMILY: Family<N> = { title: 'the natural images', scope: NATURAL };

const FAMILIES: readonly Family<N>[] = [
  NATURAL_FAMILY,
  { title: 'rectangles drawn ever larger', scope: REDRAWN },
  { title: 'larger images with the same tree', scope: ENLARGED },
  { title: 'more rectangles in one image', scope: FILLING, along: imageFact('leaves') },
];

function judgeProportional(data: Data, unit: Measure<N>, changes: Partial<Bound<N>> = {}): Judgement {
  const { algorithm = PUBLISHED } = changes;
  const size: Bound<N>['size'] = (of) => of(unit === BLOCKS ? { ...BLOCKS, algorithm } : unit);
  return judgeGrowth(data, { algorithm, operation: 'reconstruct', size, families: FAMILIES, ...changes });
}

const growthChoices = (unit: Measure<N>): Choice<N>[] => [
  {
    // Its arrays double, so its bytes jump by more than the rule allows wherever they do.
    name: 'the tuned tree, in accesses and steps',
    judge: (data) => judgeProportional(data, unit, { algorithm: 'qmat', metrics: ['accesses', 'steps'] }),
  },
  { name: 'the natural images alone', judge: (data) => judgeProportional(data, unit, { families: [NATURAL_FAMILY] }) },
  { name: 'a tolerance of 2×', judge: (data) => judgeProportional(data, unit, { tolerance: 2 }) },
];

/** The steps for each unit, at the lowest and the highest level of the scope. */
function stepsFromTo(data: Data, unit: Measure<N>, scope: Scope<N>): string {
  const measure = { ...ofReconstruction('steps'), per: unit };
  const levels = data.levels(scope, measure);
  return [levels[0], levels[levels.length - 1]]
    .map((level) => `${formatEstimate(data.estimate(measure, { ...scope, level }))} at level ${level}`)
    .join(' and ');
}

const linearInLeaves: StudyClaim<N> = {
  id: 'qmat-linear-in-leaves',
  kind: 'bound',
  source: 'Section 5, Theorem 1',
  statement: 'Reconstruction is O(B + W) on average',
  paperValue: 'O(B + W)',
  paperRange: { max: FLAT },
  rule: growthRule('the quadtree’s leaves'),
  unit: '× growth in the cost of a leaf',
  judge: (data) => judgeProportional(data, imageFact('leaves')),
  evidence: (data) => prose`A node that the QMAT lacks costs more to restore than one that it keeps. On the rectangles,
    the steps for a leaf are ${stepsFromTo(data, imageFact('leaves'), REDRAWN)}.`,
  choices: growthChoices(imageFact('leaves')),
};

const linearInBlocks: StudyClaim<N> = {
  id: 'qmat-linear-in-blocks',
  kind: 'bound',
  source: 'Section 6',
  statement: 'Reconstruction takes time proportional to the QMAT’s black nodes',
  paperValue: 'O(black nodes of the QMAT)',
  paperRange: { max: FLAT },
  rule: growthRule('the QMAT’s black nodes'),
  unit: '× growth in the cost of a black node',
  judge: (data) => judgeProportional(data, BLOCKS),
  evidence: (data) => prose`Every node of the quadtree has to be made, and one large block can stand for thousands. The
    steps for a black node of the QMAT are ${stepsFromTo(data, BLOCKS, REDRAWN)} on the rectangles, and
    ${stepsFromTo(data, BLOCKS, WORST_CASE)} in the paper’s own worst case.`,
  choices: growthChoices(BLOCKS),
};

const worstVisits = (data: Data, kind: keyof typeof MOST_VISITS): ReturnType<typeof everywhere> =>
  everywhere(data, ofReconstruction(`${kind}Visits`), MOST_VISITS[kind]);

const worstPropagation: StudyClaim<N> = {
  id: 'qmat-worst-propagation',
  kind: 'bound',
  source: 'Section 5',
  statement: 'One block visits at most 2ⁿ⁺¹ − 2 nodes towards a side, and 2ⁿ⁺² − 2(2n + 1) towards a corner',
  paperValue: 'at most 1×',
  paperRange: { max: 1 },
  rule: prose`The nodes reached or made for one neighbour, by its search and the propagation into it, are within the
    paper’s formula on every image and level of the run, the paper’s worst case included.`,
  unit: '× the paper’s worst case, at most',
  judge(data) {
    const [[side], [corner]] = [worstVisits(data, 'side'), worstVisits(data, 'corner')];
    const measured = exact(Math.max(side.value, corner.value));
    return {
      measured,
      verdict: within(measured, { max: 1 }),
      finding: prose`The most is ${formatNumber(side.value)}× the formula towards a side, on ${nameOf(side)}, and
        ${formatNumber(corner.value)}× towards a corner, on ${nameOf(corner)}.`,
    };
  },
};

type SearchMean = 'searchMean' | `${'side' | 'corner' | 'everyBlock'}SearchMean`;

export const searchMean = (metric: SearchMean): Measure<N> => ({ ...ofReconstruction(metric), aggregate: 'mean' });

function judgeSearches(data: Data, metric: SearchMean, scope: Scope<N> = HIGHEST): Omit<Judgement, 'finding'> {
  const measured = data.estimate(searchMean(metric), scope);
  return { measured, verdict: within(measured, { max: 4 }) };
}

const fourOnAverage: StudyClaim<N> = {
  id: 'qmat-search-average',
  kind: 'measurement',
  source: 'Section 6',
  statement: 'The search for a neighbour visits at most four nodes on average',
  paperValue: '4',
  paperRange: { max: 4 },
  rule: prose`A visit is a link followed to a father or a son. Over the searches that reconstruction makes, in all eight
    directions, the mean is at most 4 on the natural images at the highest level.`,
  unit: 'nodes visited for a neighbour',
  judge(data) {
    const judged = judgeSearches(data, 'searchMean');
    return { ...judged, finding: `A search visits ${formatEstimate(judged.measured)} nodes on average.` };
  },
  evidence(data) {
    const mean = (metric: SearchMean): string => formatEstimate(data.estimate(searchMean(metric), HIGHEST));
    return prose`The mean is ${mean('sideSearchMean')} across a side, and ${mean('cornerSearchMean')} across a corner,
      whose neighbour is a brother half as often.`;
  },
  choices: [
    { name: 'the four sides alone', judge: (data) => judgeSearches(data, 'sideSearchMean') },
    {
      name: 'searches from every black node of the QMAT',
      judge: (data) => judgeSearches(data, 'everyBlockSearchMean'),
    },
    { name: 'images of 64×64 pixels', judge: (data) => judgeSearches(data, 'searchMean', { ...NATURAL, level: 6 }) },
  ],
};

const longestSearch: StudyClaim<N> = {
  id: 'qmat-search-worst',
  kind: 'bound',
  source: 'Section 6',
  statement: 'The search for a neighbour visits at most 2n nodes',
  paperValue: 'at most 2n',
  paperRange: { max: 1 },
  rule: prose`On every image and level n of the run, no search from a black node of the QMAT, in any of the eight
    directions, follows more than 2n links.`,
  unit: '× 2n, at most',
  judge(data) {
    const shares = everywhere(data, ofReconstruction('longestSearch'), (level) => 2 * level);
    const measured = exact(shares[0].value);
    return {
      measured,
      verdict: within(measured, { max: 1 }),
      finding: prose`The longest search visits ${formatEstimate(measured)} × 2n nodes, in
        ${shares.filter(({ value }) => value === measured.value).length} of ${shares.length} cases.`,
    };
  },
};

const TOP_DOWN_GAIN: Measure<N> = speedUp('qmat-top-down', PUBLISHED, 'reconstruct');
const FEWER_ACCESSES: Measure<N> = { ...TOP_DOWN_GAIN, metric: 'accesses' };

function judgeGain(data: Data, gain: Measure<N>, scope: Scope<N> = NATURAL): Omit<Judgement, 'finding'> {
  const measured = atHighestWith(data, gain, scope);
  return { measured, verdict: within(measured, { min: 1 }) };
}

const topDownFaster: StudyClaim<N> = {
  id: 'qmat-top-down-faster',
  kind: 'measurement',
  source: 'Section 6',
  statement: 'Handing down a vector of eight neighbours makes reconstruction faster',
  paperValue: 'over 1×',
  paperRange: { min: 1 },
  rule: prose`In the published record, top-down reconstruction takes less time than bottom-up, in the geometric mean
    over the natural images at the highest level that times both.`,
  unit: '× as fast',
  judge(data) {
    const judged = judgeGain(data, TOP_DOWN_GAIN);
    return { ...judged, finding: `Top down is ${formatEstimate(judged.measured, '×')} as fast as bottom up.` };
  },
  evidence(data) {
    const accesses = { ...ofReconstruction('accesses', 'qmat-top-down'), per: ofReconstruction('accesses') };
    return prose`Vectors are filled all the way down, but only the blocks that subsume others use them. Top down makes
      ${formatEstimate(atHighestWith(data, accesses), '×')} the array accesses.`;
  },
  choices: [
    { name: 'the tuned tree', judge: (data) => judgeGain(data, speedUp('qmat-top-down-tuned', 'qmat', 'reconstruct')) },
    { name: 'array accesses in place of time', judge: (data) => judgeGain(data, FEWER_ACCESSES) },
    { name: 'array accesses on the rectangles', judge: (data) => judgeGain(data, FEWER_ACCESSES, REDRAWN) },
  ],
};

export const COST_CLAIMS: readonly StudyClaim<N>[] = [
  linearInLeaves,
  linearInBlocks,
  worstPropagation,
  fourOnAverage,
  longestSearch,
  topDownFaster,
];
