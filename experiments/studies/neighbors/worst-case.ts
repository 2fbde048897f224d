import { BLACK } from '../../../algorithms/core/vocabulary.ts';
import { enlargedMosaic, finerMosaics } from '../../../datasets/mosaics.ts';
import { worstCase, worstCaseBitmap } from '../../../datasets/worst-case.ts';
import type { Figure, Picture, Scope, Table } from '../../../results/format/exhibits.ts';
import { levelRange, type Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact } from '../../framework/rules.ts';
import { defineExperiment, untimedInQuick } from '../../framework/study.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { aizawaTask } from '../../tasks/qtlcld-construction.ts';
import { AIZAWA } from '../papers.ts';
import { BOUNDS } from './bounds.ts';
import {
  accessesOf,
  allBut,
  BYTES,
  CONTENDERS,
  CPP_IDS,
  type N,
  overQtlcld,
  PUBLISHED,
  printedRatio,
  RECONSTRUCTED_METHODS,
  ratioColumns,
  TABLE_I,
  timeColumns,
  timeOf,
} from './paper.ts';
import { WORST_CASE_CLAIMS } from './worst-case-claims.ts';

const scope: Scope<N> = { dataset: worstCase.id };
const byLevel = { scope, x: 'level', yScale: 'linear' } as const;
const RATIO = 'time ÷ qtlcld’s time';

const figures: Figure<N>[] = [
  {
    ...byLevel,
    id: 'neighbors-worst-case-time',
    title: 'Every method in the worst case',
    caption: 'The same queries, timed and counted. The times include the loop, which empty-loop shows alone.',
    yScale: 'log',
    panels: [
      { title: 'Timed', yTitle: 'ns per query', measure: timeOf('neighbor') },
      { title: 'Counted', yTitle: 'array accesses per query', measure: accessesOf('neighbor') },
    ],
  },
  {
    ...byLevel,
    id: 'neighbors-worst-case-paper',
    lead: true,
    title: 'Neighbour finding in the worst case (the paper’s Fig. 10)',
    caption: prose`Time of a query from a pixel to a whole quadrant. samet-records is Samet’s method as published, and
      samet the same walk in our tuned tree. Dividing by the empty loop’s time in the same round takes out changes in
      the machine’s speed. The paper measured C++ on a 1.8 GHz Core 2 Duo.`,
    panels: [
      { title: 'Ours', yTitle: 'ns per query', measure: timeOf('neighbor'), algorithms: [...PUBLISHED, 'samet'] },
      {
        title: 'Ours, relative to the loop',
        yTitle: 'time ÷ empty-loop’s time',
        measure: { ...timeOf('neighbor'), per: { algorithm: 'empty-loop' } },
        algorithms: [...PUBLISHED, 'samet'],
      },
      { title: 'Paper, 2008', yTitle: 'ns per query', paper: TABLE_I },
    ],
  },
  {
    ...byLevel,
    id: 'neighbors-worst-case-ratio',
    title: 'Worst-case times as ratios (the paper’s Fig. 10)',
    caption: 'Each method’s time divided by QTLCLD’s on the same machine. Above 1, QTLCLD is the faster.',
    panels: [
      {
        title: 'Ours',
        yTitle: RATIO,
        measure: overQtlcld('neighbor'),
        algorithms: ['samet-records', 'samet', 'schrack'],
        reference: { value: 1, label: 'qtlcld' },
      },
      {
        title: 'Paper',
        yTitle: RATIO,
        paper: { 'samet-records': printedRatio(TABLE_I, 'samet-records'), schrack: printedRatio(TABLE_I, 'schrack') },
      },
    ],
  },
  {
    ...byLevel,
    id: 'neighbors-worst-case-construction',
    title: 'What constructing QTLCLD costs when there are few leaves',
    caption: prose`The paper’s Fig. 6, which starts from the colours of the blocks. It touches a few array elements for
      each leaf, but its table of codes grows with the pixels. A hash table does not.`,
    yScale: 'log',
    panels: [
      {
        title: 'Accesses',
        yTitle: 'array accesses per leaf',
        measure: { ...accessesOf('expand'), per: imageFact('leaves') },
      },
      {
        title: 'Memory',
        yTitle: 'bytes allocated per leaf',
        measure: { operation: 'expand', metric: 'allocated', per: imageFact('leaves') },
      },
    ],
  },
];

const tables: Table<N>[] = [
  {
    id: 'neighbors-worst-case-table-1',
    title: 'Neighbour finding in the worst case (the paper’s Table I)',
    caption: 'Time of one query. Ours include the loop, which empty-loop shows alone.',
    scope,
    rows: 'level',
    columns: timeColumns(TABLE_I),
  },
  {
    id: 'neighbors-worst-case-ratios',
    title: 'Worst-case times as ratios (the paper’s Table I)',
    caption: 'How many times as fast QTLCLD is.',
    scope,
    rows: 'level',
    columns: ratioColumns(TABLE_I),
  },
  {
    id: 'neighbors-worst-case-corners',
    title: 'Corner neighbours',
    caption:
      'From one black pixel to the other, whose only common ancestor is the root. The paper does not time corners.',
    scope,
    rows: 'level',
    columns: [{ title: 'Ours', group: 'ns per query', measure: timeOf('corner'), eachAlgorithm: true }],
  },
];

function pictures(): Picture[] {
  const bitmap = worstCaseBitmap(3);
  const leaves = new BlockOracle(bitmap).leaves();
  return [
    {
      id: 'neighbors-worst-case-image',
      title: 'The worst-case image at level 3',
      caption:
        'The four queries. Each leads from a pixel to a whole quadrant, and their only common ancestor is the root.',
      side: bitmap.width,
      squares: leaves.map(({ x, y, size, color }) => [x, y, size, color === BLACK ? 'black' : 'white']),
      arrows: [
        [3.5, 4.5, 6, 4.5],
        [3.5, 4.5, 3.5, 2],
        [4.5, 3.5, 2, 3.5],
        [4.5, 3.5, 4.5, 6],
      ],
    },
  ];
}

const OFF_THE_MOSAICS = allBut('qtlcld', 'qtlcld-hash');
const counted = {
  operations: ['expand', 'neighbor'],
  timed: false,
  resting: { quick: OFF_THE_MOSAICS, paper: OFF_THE_MOSAICS },
} as const;

const onWorstCase: Omit<Workload<N>, 'operations'> = {
  dataset: worstCase,
  levels: { smoke: [3, 6], quick: levelRange(3, 10), paper: levelRange(3, 10) },
  resting: { smoke: CPP_IDS, quick: ['qtlcld-hash'] },
};

export default defineExperiment<N>({
  id: 'neighbors-worst-case',
  title: 'Neighbour finding in the worst case',
  question: 'Does a query from a pixel to a whole quadrant cost more as the image grows?',
  paper: AIZAWA,
  task: aizawaTask,
  contenders: CONTENDERS,
  workloads: [
    ...untimedInQuick<N>({ ...onWorstCase, operations: ['build', 'expand'] }),
    { ...onWorstCase, operations: ['neighbor', 'corner'] },
    { ...counted, dataset: enlargedMosaic, levels: { smoke: [], quick: levelRange(3, 8), paper: levelRange(3, 10) } },
    { ...counted, dataset: finerMosaics, levels: { smoke: [], quick: levelRange(3, 7), paper: levelRange(3, 8) } },
  ],
  summary: [
    { title: 'side (ns)', measure: timeOf('neighbor') },
    { title: 'accesses', measure: accessesOf('neighbor') },
    { title: 'corner (ns)', measure: timeOf('corner') },
    { title: 'bytes', measure: BYTES },
  ],
  figures,
  tables,
  claims: [...WORST_CASE_CLAIMS, ...BOUNDS],
  pictures,
  reconstructed: [
    prose`Our copy of the paper lacks its Fig. 9. The image here has two black pixels that touch diagonally at the
      centre, and the queries go east and north from one, west and south from the other.`,
    ...RECONSTRUCTED_METHODS,
    prose`The paper’s Fig. 6 puts children at the head of the queue. They go to the tail here, because its four cases
      need breadth-first order.`,
  ],
});
