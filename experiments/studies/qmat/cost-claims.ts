// What Samet (1985) says about the cost of reconstruction. Verdicts are on the published record, overwritten in place.

import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import { type Comparison, defineClaim } from '../../framework/claim.ts';
import { type Bound, type Family, growthClaim } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp } from '../../framework/rules.ts';
import {
  atHighestWith,
  BLOCKS,
  COMPLETE,
  type Data,
  ENLARGED,
  everywhere,
  FILLING,
  HIGHEST,
  MOST_VISITS,
  type N,
  NATURAL,
  ofReconstruction,
  PUBLISHED,
  REDRAWN,
  searchMean,
  WORST_CASE,
} from './measures.ts';

const NATURAL_FAMILY: Family<N> = { title: 'the natural images', scope: NATURAL };

const RECONSTRUCTION: Omit<Bound<N>, 'size'> = {
  algorithm: PUBLISHED,
  operation: 'reconstruct',
  families: [
    NATURAL_FAMILY,
    { title: 'rectangles drawn ever larger', scope: REDRAWN },
    { title: 'larger images with the same tree', scope: ENLARGED },
    { title: 'more rectangles in one image', scope: FILLING, along: imageFact('leaves') },
  ],
};
const AVERAGE_CASE = { 'the natural images alone as the average case': { families: [NATURAL_FAMILY] } };

const linearInLeaves = growthClaim<N>({
  ...RECONSTRUCTION,
  id: 'qmat-linear-in-leaves',
  source: 'Section 5, Theorem 1',
  statement: 'Reconstruction is O(B + W) on average',
  paperValue: 'O(B + W)',
  yardstick: 'the quadtree’s leaves',
  size: (of) => of(imageFact('leaves')),
  readings: AVERAGE_CASE,
  beyond: { 'the tuned tree': { algorithm: 'qmat' } },
});

function stepsForBlock(data: Data, scope: Scope<N>): string {
  const { value, from, to } = data.growth({ ...ofReconstruction('steps'), per: BLOCKS }, scope);
  return `${formatNumber(value)}× from level ${from} to ${to}`;
}

const linearInBlocks = growthClaim<N>({
  ...RECONSTRUCTION,
  id: 'qmat-linear-in-blocks',
  kind: 'measurement',
  source: 'Section 6, a closing remark',
  statement: 'Reconstruction takes time proportional to the QMAT’s black nodes',
  paperValue: 'O(black nodes of the QMAT)',
  yardstick: 'the QMAT’s black nodes',
  because:
    'The paper calls this a better bound than its theorem’s, so it must hold where the QMAT is much the smaller.',
  size: (of) => of(BLOCKS),
  evidence: (data) => prose`Every node of the quadtree has to be made, and one large block can stand for thousands. The
    steps for a black node of the QMAT grow ${stepsForBlock(data, REDRAWN)} on the rectangles, and
    ${stepsForBlock(data, WORST_CASE)} in the paper’s own worst case. Theorem 1 is not affected.`,
  readings: AVERAGE_CASE,
  beyond: { 'the tuned tree': { algorithm: 'qmat', size: (of) => of({ ...BLOCKS, algorithm: 'qmat' }) } },
});

const worstPropagation = defineClaim<N>({
  id: 'qmat-worst-propagation',
  kind: 'bound',
  source: 'Section 5',
  statement: 'One block visits at most 2ⁿ⁺¹ − 2 nodes towards a side, and 2ⁿ⁺² − 2(2n + 1) towards a corner',
  quantity: prose`On every image and level of the run, the paper’s worst case included, the number of nodes reached or
    made for one neighbour, divided by the paper’s formula,`,
  measure: (data) =>
    (['side', 'corner'] as const).flatMap((kind) =>
      everywhere(data, ofReconstruction(`${kind}Visits`), MOST_VISITS[kind]),
    ),
  scope: NATURAL,
  bounds: { max: 1 },
  unit: '× the paper’s worst case, at most',
});

const underModel = (metric: 'searchMean' | `${'side' | 'corner'}SearchMean`): Measure<N> =>
  searchMean(metric, 'search');

const fourOnAverage = defineClaim<N>({
  id: 'qmat-search-average',
  source: 'Section 6',
  statement: 'The search for a neighbour visits at most four nodes on average',
  quantity: prose`Under the model of section 5, in which a node is equally likely at any position and level, the mean
    number of links followed to the neighbour across a side`,
  measure: underModel('sideSearchMean'),
  scope: COMPLETE,
  bounds: { max: 4 },
  paperRange: { max: 4 },
  unit: 'nodes visited for a neighbour',
  settled: 'That the figure is for a side, and under the model, was settled after the data were seen.',
  finding: (amount, data) => prose`Under the paper’s model a search visits ${amount} nodes across a side, and
    ${formatEstimate(data.estimate(underModel('cornerSearchMean'), COMPLETE))} across a corner.`,
  readings: {
    'the corners counted too': { measure: underModel('searchMean') },
    'the searches that reconstruction makes on natural images': {
      measure: searchMean('sideSearchMean'),
      scope: HIGHEST,
    },
  },
  beyond: { 'the corners counted too, on natural images': { measure: searchMean('searchMean'), scope: HIGHEST } },
});

const longestSearch = defineClaim<N>({
  id: 'qmat-search-worst',
  kind: 'bound',
  source: 'Section 6',
  statement: 'The search for a neighbour visits at most 2n nodes',
  paperValue: 'at most 2n',
  quantity: 'On every image and level n of the run, the longest search from a black node of the QMAT, divided by 2n,',
  measure: (data) => everywhere(data, ofReconstruction('longestSearch'), (level) => 2 * level),
  scope: NATURAL,
  bounds: { max: 1 },
  unit: '× 2n, at most',
  finding: (amount) => `The longest search visits ${amount} the paper’s limit of 2n nodes.`,
});

/** The cost of bottom up divided by that of top down. */
const gainOf = (algorithm: N['contender'], metric: 'links' | 'time' | 'accesses', rival: N['contender'] = PUBLISHED) =>
  ({
    measure: (data: Data) => atHighestWith(data, { ...speedUp(algorithm, rival, 'reconstruct'), metric }),
  }) satisfies Partial<Comparison<N>>;

const topDownFaster = defineClaim<N>({
  id: 'qmat-top-down-faster',
  source: 'Section 6, a closing remark',
  statement: 'Handing down a vector of eight neighbours makes reconstruction faster',
  quantity: 'On the largest natural images that have both, the cost of bottom up divided by that of top down',
  because: prose`The paper measures cost in nodes visited, and does not say when the vector is filled. So the verdict
    needs both ways to agree: on first use, and all at once.`,
  ...gainOf('qmat-top-down-lazy', 'links'),
  scope: NATURAL,
  bounds: { min: 1, strict: true },
  unit: '× as fast, in nodes visited',
  ownReading: 'a vector filled on first use',
  settled: 'Filling on first use, and counting nodes visited in place of time, were settled after the data were seen.',
  finding(amount, data) {
    const gain = (...which: Parameters<typeof gainOf>): string => formatEstimate(gainOf(...which).measure(data), '×');
    return prose`In nodes visited, top down is ${amount} as fast as bottom up if its vector is filled on first use, and
      ${gain('qmat-top-down', 'links')} if it is filled at once. In array accesses, which include the vector’s own, the
      figures are ${gain('qmat-top-down-lazy', 'accesses')} and ${gain('qmat-top-down', 'accesses')}.`;
  },
  readings: { 'a vector filled at once': gainOf('qmat-top-down', 'links') },
  beyond: {
    'time, and a vector filled on first use': gainOf('qmat-top-down-lazy', 'time'),
    'time, and a vector filled at once': gainOf('qmat-top-down', 'time'),
    'time on the tuned tree, and a vector filled at once': gainOf('qmat-top-down-tuned', 'time', 'qmat'),
  },
});

export const COST_CLAIMS = [
  linearInLeaves,
  linearInBlocks,
  worstPropagation,
  fourOnAverage,
  longestSearch,
  topDownFaster,
];
