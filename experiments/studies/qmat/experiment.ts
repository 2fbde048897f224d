import { createBitmap } from '../../../algorithms/core/bitmap.ts';
import { buildPointerTree } from '../../../algorithms/pointer/tree.ts';
import { quadtreeSkeleton } from '../../../algorithms/qmat/index.ts';
import { generated } from '../../../datasets/branching.ts';
import { qmatWorstCase } from '../../../datasets/qmat-worst-case.ts';
import type { Column, Figure, Picture, Table } from '../../../results/format/outline.ts';
import { qmat } from '../../contenders/qmat.ts';
import { type Experiment, levelRange } from '../../framework/experiment.ts';
import { imageFact } from '../../framework/rules.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { qmatTask, SHIFTS } from '../../tasks/qmat.ts';
import { SAMET } from '../papers.ts';
import {
  GENERATED,
  NATURAL,
  NODE_SHARE,
  ofQmat,
  perLeaf,
  QMAT_CLAIMS,
  QMAT_FINDINGS,
  spreadRatio,
  WORST_CASE,
} from './claims.ts';

const BOTH_WAYS = ['transform', 'reconstruct'];
const WORST_CASE_LEVELS = levelRange(3, 10);
const QUADTREE = { value: 1, label: 'the quadtree' };

function costByLeaves(metric: string, yTitle: string): Figure['panels'] {
  return [
    { title: 'Quadtree to QMAT', yTitle, measure: perLeaf('transform', metric) },
    { title: 'QMAT to quadtree', yTitle, measure: perLeaf('reconstruct', metric) },
  ];
}

const BY_LEAVES: Figure['x'] = { title: 'leaves of the quadtree, B + W', measure: imageFact('leaves'), scale: 'log' };

const figures: Figure[] = [
  {
    id: 'qmat-accesses',
    title: 'Array accesses per leaf, to the QMAT and back',
    caption: 'A point for each image and level. A cost of O(B + W) is level from left to right.',
    scope: NATURAL,
    x: BY_LEAVES,
    yScale: 'linear',
    panels: costByLeaves('accesses', 'accesses per leaf'),
  },
  {
    id: 'qmat-time',
    title: 'Time per leaf, to the QMAT and back',
    caption: 'A point for each image at the highest level.',
    scope: { ...NATURAL, level: 'highest' },
    x: BY_LEAVES,
    yScale: 'linear',
    panels: costByLeaves('time', 'ns per leaf'),
  },
  {
    id: 'qmat-shift',
    title: 'How much the QMAT’s size varies with shifts',
    caption: `A point for each image. The standard deviation of the number of nodes over ${SHIFTS.length} shifts of up to 7 pixels, as a multiple of the quadtree’s.`,
    scope: { ...NATURAL, level: 'highest' },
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

const SIZE_COLUMNS: Column[] = [
  { title: 'Black leaves', measure: imageFact('blackLeaves') },
  { title: 'Skeleton blocks', measure: ofQmat('transform', 'skeletonBlocks') },
  { title: 'Quadtree', group: 'Nodes', measure: ofQmat('transform', 'quadtreeNodes') },
  { title: 'QMAT', group: 'Nodes', measure: ofQmat('transform', 'qmatNodes') },
  { title: 'Quadtree', group: 'Standard deviation over shifts', measure: ofQmat('shift', 'quadtreeDeviation') },
  { title: 'QMAT', group: 'Standard deviation over shifts', measure: ofQmat('shift', 'qmatDeviation') },
  { title: 'Largest DIST ÷ bound', measure: { ...ofQmat('transform', 'boundShare'), aggregate: 'max' } },
];

const byFormula = (visits: (n: number) => number): Record<string, number> =>
  Object.fromEntries(WORST_CASE_LEVELS.map((n) => [n, visits(n)]));

const tables: Table[] = [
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
    caption:
      'The QMAT has 5 nodes at every level. Ours are the nodes that reconstruction makes in one neighbour, and the common ancestor. The paper’s are 2ⁿ⁺¹ − 2 and 2ⁿ⁺² − 2(2n + 1).',
    scope: WORST_CASE,
    rows: 'level',
    columns: [
      { title: 'Ours', group: 'Visits, side', measure: ofQmat('visits', 'sideVisits') },
      { title: 'Paper', group: 'Visits, side', paper: byFormula((n) => 2 ** (n + 1) - 2) },
      { title: 'Ours', group: 'Visits, corner', measure: ofQmat('visits', 'cornerVisits') },
      { title: 'Paper', group: 'Visits, corner', paper: byFormula((n) => 2 ** (n + 2) - 2 * (2 * n + 1)) },
      { title: 'Accesses per leaf', measure: perLeaf('reconstruct', 'accesses') },
      { title: 'Largest DIST ÷ bound', measure: ofQmat('transform', 'boundShare') },
    ],
  },
];

/** As [left, top, right, bottom]. */
const RECTANGLES = [
  [3, 3, 21, 21],
  [13, 14, 29, 26],
  [6, 21, 9, 30],
];

function skeletonPicture(): Picture {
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
    caption: `The ${skeleton.length} coloured blocks are the skeleton. Their outlined squares cover all ${leaves.filter(({ color }) => color).length} black leaves of three overlapping rectangles.`,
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

const experiment: Experiment = {
  id: 'qmat',
  title: 'The medial axis transform, and back',
  question:
    'Is the QMAT smaller and steadier than the quadtree, and does the quadtree come back from it in linear time?',
  paper: SAMET,
  task: qmatTask,
  contenders: [qmat],
  workloads: [
    {
      dataset: 'natural',
      levels: { smoke: [5], quick: [6, 7], paper: [6, 8] },
      operations: [...BOTH_WAYS, 'shift'],
      timed: false,
    },
    { dataset: 'natural', levels: { smoke: [6], quick: [9], paper: [10] }, operations: BOTH_WAYS },
    {
      dataset: generated,
      levels: { smoke: [5], quick: [7], paper: [8] },
      operations: [...BOTH_WAYS, 'shift'],
      timed: false,
    },
    {
      dataset: qmatWorstCase,
      levels: { smoke: [3], quick: WORST_CASE_LEVELS, paper: WORST_CASE_LEVELS },
      operations: [...BOTH_WAYS, 'visits'],
      timed: false,
    },
  ],
  summary: [
    { title: 'transform ns/leaf', measure: perLeaf('transform', 'time') },
    { title: 'reconstruct ns/leaf', measure: perLeaf('reconstruct', 'time') },
    { title: 'nodes / quadtree’s', measure: NODE_SHARE },
  ],
  figures,
  tables,
  claims: QMAT_CLAIMS,
  findings: QMAT_FINDINGS,
  pictures: () => [skeletonPicture()],
  reconstructed: [
    'The forward transform is in another paper. Ours follows section 3’s definitions, on the tree and in time linear in its leaves.',
    'Everything outside the image counts as black, and the squares are compared unclipped.',
    'Reconstruction follows the printed procedures but works on a copy. Its cost includes copying the QMAT and renumbering the result.',
    'The paper does not measure shifts. Ours move the whole image by up to 7 pixels on a white ground of twice its side.',
    'The paper’s Fig. 5 is lost. The worst case is rebuilt from the text: all black but the top row and the right column.',
  ],
};

export default experiment;
