// The study's figures, tables and picture.

import { createBitmap } from '../../../algorithms/core/bitmap.ts';
import { buildPointerTree } from '../../../algorithms/pointer/tree.ts';
import { quadtreeSkeleton } from '../../../algorithms/qmat/index.ts';
import type { Column, Figure, Measure, Panel, Picture, Table } from '../../../results/format/outline.ts';
import { levelRange } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact } from '../../framework/rules.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { SHIFTS } from '../../tasks/qmat.ts';
import {
  BLOCKS,
  GENERATED,
  HIGHEST,
  MOST_VISITS,
  type N,
  NATURAL,
  NODE_SHARE,
  ofQmat,
  ofReconstruction,
  PUBLISHED,
  perLeaf,
  REDRAWN,
  searchMean,
  spreadRatio,
  WORST_CASE,
} from './measures.ts';

export const WORST_CASE_LEVELS = levelRange(3, 10);
const SEARCH_LEVELS = levelRange(5, 8);
const QUADTREE = { value: 1, label: 'the quadtree' };
const BY_LEAVES: Figure<N>['x'] = {
  title: 'leaves of the quadtree, B + W',
  measure: imageFact('leaves'),
  scale: 'log',
};
const STEPS: Measure<N> = { operation: 'reconstruct', metric: 'steps' };

const LAYOUTS: N['contender'][] = [PUBLISHED, 'qmat'];

const bothWays = (metric: 'accesses' | 'time', yTitle: string, algorithms?: N['contender'][]): Panel<N>[] => [
  { title: 'Quadtree to QMAT', yTitle, measure: perLeaf({ operation: 'transform', metric }) },
  { title: 'QMAT to quadtree', yTitle, measure: perLeaf({ operation: 'reconstruct', metric }), algorithms },
];

const searchPanel = (title: string, metric: Parameters<typeof searchMean>[0]): Panel<N> => ({
  title,
  yTitle: 'nodes visited for a neighbour',
  measure: { ...searchMean(metric), algorithm: undefined },
  reference: { value: 4, label: 'the paper' },
});

export const FIGURES: Figure<N>[] = [
  {
    id: 'qmat-searches',
    title: 'Nodes visited in the search for a neighbour',
    caption: 'The mean over the searches that reconstruction makes. The paper’s four is the figure for a side.',
    scope: NATURAL,
    x: 'level',
    yScale: 'linear',
    panels: [searchPanel('Across a side', 'sideSearchMean'), searchPanel('All eight directions', 'searchMean')],
    lead: true,
  },
  {
    id: 'qmat-proportional',
    title: 'What the cost of reconstruction is proportional to',
    caption:
      'Theorem 1 has the first level, and a closing remark the second. The same rectangles are drawn at each level.',
    scope: REDRAWN,
    x: 'level',
    yScale: 'log',
    panels: [
      { title: 'For a leaf of the quadtree', yTitle: 'steps', measure: perLeaf(STEPS), algorithms: LAYOUTS },
      {
        title: 'For a black node of the QMAT',
        yTitle: 'steps',
        measure: { ...STEPS, per: BLOCKS },
        algorithms: LAYOUTS,
      },
    ],
  },
  {
    id: 'qmat-accesses',
    title: 'Array accesses per leaf, to the QMAT and back',
    caption: 'A point for each image and level. A cost of O(B + W) is level from left to right.',
    scope: NATURAL,
    x: BY_LEAVES,
    yScale: 'linear',
    panels: bothWays('accesses', 'accesses per leaf', LAYOUTS),
  },
  {
    id: 'qmat-time',
    title: 'Time per leaf, to the QMAT and back',
    caption: 'A point for each image at the highest level that is timed.',
    scope: HIGHEST,
    x: BY_LEAVES,
    yScale: 'linear',
    panels: bothWays('time', 'ns per leaf'),
  },
  {
    id: 'qmat-shift',
    title: 'How much the QMAT’s size varies with shifts',
    caption: prose`A point for each image. The standard deviation of the number of nodes over ${SHIFTS.length} shifts of
      up to 7 pixels, as a multiple of the quadtree’s.`,
    scope: HIGHEST,
    x: { title: 'QMAT’s nodes ÷ quadtree’s', measure: NODE_SHARE, scale: 'linear' },
    yScale: 'linear',
    panels: [
      { title: 'In nodes', yTitle: 'QMAT ÷ quadtree', measure: spreadRatio('Deviation'), reference: QUADTREE },
      {
        title: 'Relative to the mean size',
        yTitle: 'QMAT ÷ quadtree',
        measure: spreadRatio('Variation'),
        reference: QUADTREE,
      },
    ],
  },
];

const SIZE_COLUMNS: Column<N>[] = [
  { title: 'Black leaves', measure: imageFact('blackLeaves') },
  { title: 'Skeleton blocks', measure: ofQmat('transform', 'skeletonBlocks') },
  { title: 'Quadtree', group: 'Nodes', measure: ofQmat('transform', 'quadtreeNodes') },
  { title: 'QMAT', group: 'Nodes', measure: ofQmat('transform', 'qmatNodes') },
  { title: 'Quadtree', group: 'Standard deviation over shifts', measure: ofQmat('shift', 'quadtreeDeviation') },
  { title: 'QMAT', group: 'Standard deviation over shifts', measure: ofQmat('shift', 'qmatDeviation') },
  { title: 'Largest DIST ÷ bound', measure: { ...ofQmat('transform', 'boundShare'), aggregate: 'max' } },
];

const byFormula = (visits: (n: number) => number, levels = WORST_CASE_LEVELS): Record<string, number> =>
  Object.fromEntries(levels.map((n) => [n, visits(n)]));

export const TABLES: Table<N>[] = [
  {
    id: 'qmat-sizes',
    title: 'Sizes on the natural images',
    caption: 'Geometric means over the images. Only the lower levels are shifted.',
    scope: NATURAL,
    rows: 'level',
    columns: SIZE_COLUMNS,
  },
  {
    id: 'qmat-generated',
    title: 'Sizes on generated images',
    caption: 'Independent pixels leave few blocks that are large enough to subsume another.',
    scope: { ...GENERATED, level: 'highest' },
    rows: 'image',
    columns: SIZE_COLUMNS,
  },
  {
    id: 'qmat-worst-case',
    title: 'The worst case of the paper’s section 5',
    caption: prose`The nodes reached or made for one neighbour, beside the paper’s 2ⁿ⁺¹ − 2 and 2ⁿ⁺² − 2(2n + 1). The
      QMAT has one black node at every level.`,
    scope: WORST_CASE,
    rows: 'level',
    columns: [
      { title: 'Ours', group: 'Visits, side', measure: ofReconstruction('sideVisits') },
      { title: 'Paper', group: 'Visits, side', paper: byFormula(MOST_VISITS.side) },
      { title: 'Ours', group: 'Visits, corner', measure: ofReconstruction('cornerVisits') },
      { title: 'Paper', group: 'Visits, corner', paper: byFormula(MOST_VISITS.corner) },
      { title: 'Steps', measure: ofReconstruction('steps') },
      { title: 'Steps per leaf', measure: perLeaf(ofReconstruction('steps')) },
    ],
  },
  {
    id: 'qmat-variants',
    title: 'Reconstruction in each variant',
    caption: 'Geometric means over the natural images. Only the tuned tree’s figures include renumbering the result.',
    scope: NATURAL,
    rows: 'level',
    columns: [
      { title: 'Time', group: 'ns per leaf', measure: perLeaf({ ...STEPS, metric: 'time' }), eachAlgorithm: true },
      { title: 'Steps', group: 'Steps per leaf', measure: perLeaf(STEPS), eachAlgorithm: true },
    ],
  },
  {
    id: 'qmat-search-lengths',
    title: 'Nodes visited in the search for a neighbour',
    caption: 'Means over the natural images. The longest search is from any black node of any of them.',
    scope: NATURAL,
    rows: 'level',
    columns: [
      { title: 'Sides', group: 'Mean', measure: searchMean('sideSearchMean') },
      { title: 'Corners', group: 'Mean', measure: searchMean('cornerSearchMean') },
      { title: 'All', group: 'Mean', measure: searchMean('searchMean') },
      { title: 'Paper', group: 'Mean', paper: byFormula(() => 4, SEARCH_LEVELS) },
      { title: 'Ours', group: 'Longest', measure: { ...ofReconstruction('longestSearch'), aggregate: 'max' } },
      { title: 'Paper', group: 'Longest', paper: byFormula((n) => 2 * n, SEARCH_LEVELS) },
    ],
  },
];

/** As [left, top, right, bottom]. */
const RECTANGLES = [
  [3, 3, 21, 21],
  [13, 14, 29, 26],
  [6, 21, 9, 30],
];

export function skeletonPicture(): Picture {
  const bitmap = createBitmap(32);
  for (const [left, top, right, bottom] of RECTANGLES) {
    for (let y = top; y < bottom; y++) bitmap.pixels.fill(1, y * bitmap.width + left, y * bitmap.width + right);
  }
  const leaves = new BlockOracle(bitmap).leaves();
  const skeleton = quadtreeSkeleton(buildPointerTree(bitmap));
  type Square = Picture['squares'][number];
  return {
    id: 'qmat-skeleton',
    title: 'A quadtree skeleton',
    caption: prose`The ${skeleton.length} coloured blocks are the skeleton. Their outlined squares cover all
      ${leaves.filter(({ color }) => color).length} black leaves of three overlapping rectangles.`,
    side: bitmap.width,
    squares: [
      ...leaves.map(({ x, y, size, color }): Square => [x, y, size, color ? 'black' : 'white']),
      ...skeleton.map(({ x, y, size }): Square => [x, y, size, 'accent']),
      ...skeleton.map(
        ({ x, y, size, distance }): Square => [
          x + size / 2 - distance,
          y + size / 2 - distance,
          2 * distance,
          'outline',
        ],
      ),
    ],
  };
}
