import { BLACK } from '../../../algorithms/core/vocabulary.ts';
import { enlargedMosaic, finerMosaics } from '../../../datasets/mosaics.ts';
import { worstCase, worstCaseBitmap } from '../../../datasets/worst-case.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Figure, Picture, Scope, Table } from '../../../results/format/exhibits.ts';
import { levelRange, type Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp } from '../../framework/rules.ts';
import { defineExperiment } from '../../framework/study.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { aizawaTask } from '../../tasks/qtlcld-construction.ts';
import { AIZAWA } from '../papers.ts';
import { allBut, timedInQuick } from '../workloads.ts';
import { BOUNDS } from './bounds.ts';
import { WORST_CASE_CLAIMS } from './measured-claims.ts';
import {
  accessesOf,
  amountOf,
  BYTES,
  CONTENDERS,
  CPP_IDS,
  METHOD_NAMES,
  methodColumns,
  type N,
  overQtlcld,
  PUBLISHED,
  printedRatio,
  RECONSTRUCTED_METHODS,
  TABLE_I,
  timeOf,
} from './paper.ts';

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
      samet the same walk in our tuned tree. The paper measured C++ on a 1.8 GHz Core 2 Duo.`,
    panels: [
      { title: 'Ours', yTitle: 'ns per query', measure: timeOf('neighbor'), algorithms: [...PUBLISHED, 'samet'] },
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
      each leaf, but our table of codes grows with the pixels. The paper preset adds a hash table, which does not.`,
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
    number: 'I',
    title: 'Neighbour finding in synthetic worst-case images',
    caption: `Time of one query from a pixel to a whole quadrant. ${METHOD_NAMES} Our times include the query loop.`,
    scope,
    rows: 'level',
    columns: methodColumns('neighbor', TABLE_I),
  },
  {
    id: 'neighbors-worst-case-ratios',
    title: 'The worst case with tuned forms, C++ and other rivals',
    caption:
      'The query of Table I in the largest image. empty-loop is the query loop alone, which every time includes.',
    scope: { ...scope, level: 'highest' },
    rows: 'algorithm',
    columns: [
      { title: 'Time (ns)', measure: timeOf('neighbor') },
      { title: 'Time ÷ qtlcld’s', measure: overQtlcld('neighbor') },
      { title: 'Array accesses', measure: accessesOf('neighbor') },
    ],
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

const OFF_THE_MOSAICS = allBut(CONTENDERS, ['qtlcld', 'qtlcld-hash']);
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
    ...timedInQuick<N>(CONTENDERS, [...PUBLISHED, 'samet', 'empty-loop', ...CPP_IDS], {
      ...onWorstCase,
      operations: ['neighbor'],
    }),
    ...timedInQuick<N>(CONTENDERS, [], { ...onWorstCase, operations: ['build', 'expand', 'corner'] }),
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
  headlines: [
    (data): string => {
      const { value, from, to } = data.growth({ ...timeOf('neighbor'), algorithm: 'qtlcld' }, scope);
      return prose`In the worst case, QTLCLD’s time at level ${to} is ${formatNumber(value)}× that at level ${from}, and on
        average over those levels it is ${amountOf(data, speedUp('qtlcld', 'samet-records', 'neighbor'), scope)}× as fast
        as Samet’s method as published. The paper says constant, and 2–5×.`;
    },
  ],
  pictures,
  reconstructed: [
    prose`Our copy of the paper lacks its Fig. 9. The image here has two black pixels that touch diagonally at the
      centre, and the queries go east and north from one, west and south from the other.`,
    ...RECONSTRUCTED_METHODS,
    prose`The paper’s Fig. 6 puts children at the head of the queue. They go to the tail here, because its four cases
      need breadth-first order.`,
  ],
});
