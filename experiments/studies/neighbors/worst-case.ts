import { BLACK } from '../../../algorithms/core/vocabulary.ts';
import { worstCase, worstCaseBitmap } from '../../../datasets/worst-case.ts';
import { formatEstimate } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Figure, Picture, Scope, Table } from '../../../results/format/outline.ts';
import { NEIGHBOR_FINDERS } from '../../contenders/neighbors.ts';
import { type Claim, type Experiment, levelRange } from '../../framework/experiment.ts';
import { allOf, FLAT, imageFact, speedUp, within } from '../../framework/rules.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { aizawaTask } from '../../tasks/qtlcld-construction.ts';
import { AIZAWA } from '../papers.ts';
import {
  accessesOf,
  CONSTRUCTION_RULE,
  explainConstruction,
  explainRatio,
  judgeConstruction,
  overQtlcld,
  PAPER_ALGORITHMS,
  printedRatio,
  RECONSTRUCTED_LOOK_UP,
  ratioColumns,
  TABLE_I,
  timeColumns,
  timeOf,
} from './paper.ts';

const scope: Scope = { dataset: worstCase.id };

function describeCounts(data: Measurements): string {
  const levels = data.levels(scope);
  const ends = [levels[0], levels[levels.length - 1]];
  const counts = PAPER_ALGORITHMS.map((algorithm) => {
    const at = (level: number): string =>
      formatEstimate(data.estimate({ ...accessesOf('neighbor'), algorithm }, { ...scope, level }));
    return `from ${ends.map(at).join(' to ')} in ${algorithm}`;
  });
  return `Between levels ${ends.join(' and ')}, array accesses a query go ${counts.join(', ')}.`;
}

const claims: Claim[] = [
  {
    statement: 'QTLCLD’s cost is constant in the level, while Samet’s and Schrack’s grow',
    paperValue: 'O(1) against O(r)',
    rule: `From the lowest level to the highest, at least three apart, array accesses a query grow by at most ${FLAT}× in qtlcld, and by more in both samet and schrack.`,
    unit: '× growth of qtlcld’s accesses',
    judge(data) {
      const [samet, schrack, qtlcld] = PAPER_ALGORITHMS.map((algorithm) =>
        data.growth({ ...accessesOf('neighbor'), algorithm }, scope),
      );
      const grow = [samet, schrack].map(({ value }) => (value > FLAT ? 'reproduced' : 'not reproduced'));
      return {
        measured: qtlcld,
        verdict: allOf([within(qtlcld, { max: FLAT }), ...grow]),
        finding: describeCounts(data),
      };
    },
    evidence: describeCounts,
  },
  {
    statement: 'In the worst case QTLCLD is 2–5 times as fast as Samet’s method',
    paperValue: '2–5×',
    rule: 'The 95 % interval of samet’s time divided by qtlcld’s, as a geometric mean over the levels, lies between 2 and 5.',
    unit: '× as fast',
    judge(data) {
      const ratio = speedUp('qtlcld', 'samet', 'neighbor');
      const measured = data.estimate(ratio, scope);
      const levels = data.levels(scope, ratio);
      const ends = [...new Set([levels[0], levels[levels.length - 1]])].map(
        (level) => `${formatEstimate(data.estimate(ratio, { ...scope, level }), '×')} at level ${level}`,
      );
      return {
        measured,
        verdict: within(measured, { min: 2, max: 5 }),
        finding: `qtlcld is ${formatEstimate(measured, '×')} as fast as samet over all levels: ${ends.join(' and ')}.`,
      };
    },
    evidence: (data) => explainRatio(data, 'samet', scope),
  },
  {
    statement: 'Given the colours of the blocks, constructing QTLCLD is O((r + 1)·n)',
    paperValue: 'O((r + 1)·n)',
    rule: `${CONSTRUCTION_RULE} Only the paper’s Fig. 6 is counted.`,
    unit: '× growth of accesses per (r + 1)·n',
    judge: (data) => judgeConstruction(data, 'expand', scope),
    evidence: (data) => explainConstruction(data, scope),
  },
  {
    statement: 'From the pixels of a worst-case image, constructing QTLCLD is O((r + 1)·n)',
    paperValue: 'O((r + 1)·n)',
    rule: `${CONSTRUCTION_RULE} Reading the pixels is counted too, which no construction from a raster can avoid.`,
    unit: '× growth of accesses per (r + 1)·n',
    judge: (data) => judgeConstruction(data, 'build', scope),
    evidence: (data) => explainConstruction(data, scope),
  },
];

const byLevel = { scope, x: 'level', yScale: 'linear' } as const;
const RATIO = 'time ÷ qtlcld’s time';

const figures: Figure[] = [
  {
    ...byLevel,
    id: 'neighbors-worst-case-time',
    title: 'Neighbour finding in the worst case (the paper’s Fig. 10)',
    caption: 'Time of a query from a pixel to a whole quadrant. The paper measured C++ on a 1.8 GHz Core 2 Duo.',
    panels: [
      { title: 'Ours', yTitle: 'ns per query', measure: timeOf('neighbor') },
      { title: 'Paper', yTitle: 'ns per query in 2008', paper: TABLE_I },
      { title: 'Ours, counted', yTitle: 'array accesses per query', measure: accessesOf('neighbor') },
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
        algorithms: ['samet', 'schrack'],
        reference: { value: 1, label: 'qtlcld' },
      },
      {
        title: 'Paper',
        yTitle: RATIO,
        paper: { samet: printedRatio(TABLE_I, 'samet'), schrack: printedRatio(TABLE_I, 'schrack') },
      },
    ],
  },
  {
    ...byLevel,
    id: 'neighbors-worst-case-construction',
    title: 'What constructing QTLCLD costs when there are few leaves',
    caption:
      'The paper’s Fig. 6 starts from the colours of the blocks. Reading the pixels and the table of codes come on top of it. From the pixels the three curves nearly coincide, and so does the memory of schrack and qtlcld.',
    yScale: 'log',
    panels: [
      {
        title: 'From the blocks’ colours',
        yTitle: 'array accesses per leaf',
        measure: { ...accessesOf('expand'), per: imageFact('leaves') },
      },
      {
        title: 'From the pixels',
        yTitle: 'array accesses per leaf',
        measure: { ...accessesOf('build'), per: imageFact('leaves') },
        algorithms: [...PAPER_ALGORITHMS],
      },
      { title: 'Memory', yTitle: 'bytes held', measure: { operation: 'build', metric: 'bytes' } },
    ],
  },
];

const tables: Table[] = [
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
    columns: ratioColumns(TABLE_I, 'neighbor'),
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

const experiment: Experiment = {
  id: 'neighbors-worst-case',
  title: 'Neighbour finding in the worst case',
  question: 'Does a query from a pixel to a whole quadrant cost more as the image grows?',
  paper: AIZAWA,
  task: aizawaTask,
  contenders: NEIGHBOR_FINDERS,
  workloads: [
    {
      dataset: worstCase,
      levels: { smoke: [3, 6], quick: levelRange(3, 10), paper: levelRange(3, 10) },
      operations: ['build', 'expand', 'neighbor', 'corner'],
    },
  ],
  summary: [
    { title: 'side (ns)', measure: timeOf('neighbor') },
    { title: 'accesses', measure: accessesOf('neighbor') },
    { title: 'corner (ns)', measure: timeOf('corner') },
    { title: 'bytes', measure: { operation: 'build', metric: 'bytes' } },
  ],
  figures,
  tables,
  claims,
  pictures,
  reconstructed: [
    'Our copy of the paper lacks its Fig. 9. The image here has two black pixels that touch diagonally at the centre, and the queries go east and north from one, west and south from the other.',
    ...RECONSTRUCTED_LOOK_UP,
  ],
};

export default experiment;
