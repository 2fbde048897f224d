import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Figure, Measure, Scope, Table } from '../../../results/format/outline.ts';
import { NEIGHBOR_FINDERS } from '../../contenders/neighbors.ts';
import { type Claim, type Experiment, type Judgement, levelRange } from '../../framework/experiment.ts';
import { type Bounds, imageFact, speedUp, within } from '../../framework/rules.ts';
import { aizawaTask } from '../../tasks/qtlcld-construction.ts';
import { AIZAWA } from '../papers.ts';
import {
  accessesOf,
  BYTES_PER_PIXEL,
  CONSTRUCTION_RULE,
  explainConstruction,
  explainRatio,
  judgeConstruction,
  overQtlcld,
  printedRatio,
  RECONSTRUCTED_LOOK_UP,
  ratioColumns,
  TABLE_II,
  timeColumns,
  timeOf,
} from './paper.ts';

const scope: Scope = { dataset: 'natural' };
const highest: Scope = { ...scope, level: 'highest' };
const BUILD_TIME: Measure = { ...timeOf('build'), per: imageFact('pixels') };

/** The largest ratio that still counts as "slightly". The paper's own is 1.03. */
const SLIGHT = 1.25;

function judgeSpeedUp(data: Measurements, rival: string, bounds: Bounds): Judgement {
  const measured = data.estimate(speedUp('qtlcld', rival, 'neighbor'), scope);
  const located = data.estimate(speedUp('qtlcld', rival, 'locate-neighbor'), scope);
  return {
    measured,
    verdict: within(measured, bounds),
    finding: `qtlcld is ${formatEstimate(measured, '×')} as fast as ${rival} from a known leaf, and ${formatEstimate(located, '×')} when the point must be located first.`,
  };
}

const claims: Claim[] = [
  {
    statement: 'On natural images QTLCLD is more than twice as fast as Samet’s method',
    paperValue: 'over 2×',
    rule: 'The 95 % interval of samet’s time divided by qtlcld’s, for the query alone and as a geometric mean over all images and levels, lies above 2.',
    unit: '× as fast',
    judge: (data) => judgeSpeedUp(data, 'samet', { min: 2 }),
    evidence: (data) => explainRatio(data, 'samet', scope),
  },
  {
    statement: 'On natural images QTLCLD is slightly faster than Schrack’s method',
    paperValue: '1.03×',
    rule: `The 95 % interval of schrack’s time divided by qtlcld’s, for the query alone and as a geometric mean over all images and levels, lies between 1 and ${SLIGHT}. A larger lead is not slight.`,
    unit: '× as fast',
    judge: (data) => judgeSpeedUp(data, 'schrack', { min: 1, max: SLIGHT }),
    evidence: (data) => explainRatio(data, 'schrack', scope),
  },
  {
    statement: 'From the pixels of a natural image, constructing QTLCLD is O((r + 1)·n)',
    paperValue: 'O((r + 1)·n)',
    rule: `${CONSTRUCTION_RULE} Reading the pixels is counted too.`,
    unit: '× growth of accesses per (r + 1)·n',
    judge: (data) => judgeConstruction(data, 'build', scope),
    evidence: (data) => explainConstruction(data, scope),
  },
];

/** What QTLCLD's query time is bought with, beside a rival's. */
function tradeOff(rival: string): (data: Measurements) => string {
  return (data) => {
    const ratio = (operation: string, metric: string): string =>
      formatNumber(data.estimate({ algorithm: 'qtlcld', operation, metric, per: { algorithm: rival } }, highest).value);
    return `At level ${data.levels(highest)[0]}, qtlcld takes ${ratio('neighbor', 'time')}× the query time of ${rival}, ${ratio('build', 'time')}× its building time and ${ratio('build', 'bytes')}× its memory.`;
  };
}

const byLevel = { scope, x: 'level', yScale: 'log' } as const;
const RATIO = 'schrack’s time ÷ qtlcld’s';
const schrackOver = (title: string, operation: string): Figure['panels'][number] => ({
  title,
  yTitle: RATIO,
  measure: overQtlcld(operation),
  algorithms: ['schrack'],
  reference: { value: 1, label: 'equal' },
});

const figures: Figure[] = [
  {
    ...byLevel,
    id: 'neighbors-natural-time',
    title: 'Neighbour finding in natural images (the paper’s Fig. 12)',
    caption:
      'Random pixels and sides. The paper’s times are about 100 times those of its Table I, so they probably include drawing and locating the point.',
    panels: [
      { title: 'Ours, query alone', yTitle: 'ns per query', measure: timeOf('neighbor') },
      { title: 'Ours, locating the point first', yTitle: 'ns per query', measure: timeOf('locate-neighbor') },
      { title: 'Paper', yTitle: 'ns per query in 2008', paper: TABLE_II },
    ],
  },
  {
    ...byLevel,
    id: 'neighbors-natural-schrack',
    title: 'QTLCLD against the linear quadtree (the paper’s Fig. 13)',
    caption:
      'Both use the same table of codes, so the level differences are all that sets them apart. Above 1, QTLCLD is the faster.',
    yScale: 'linear',
    panels: [
      schrackOver('Ours, query alone', 'neighbor'),
      schrackOver('Ours, locating the point first', 'locate-neighbor'),
      { title: 'Paper', yTitle: RATIO, paper: { schrack: printedRatio(TABLE_II, 'schrack') } },
    ],
  },
  {
    scope: highest,
    x: 'algorithm',
    yScale: 'log',
    id: 'neighbors-natural-costs',
    title: 'What the paper does not report',
    caption: 'Listing all leaves along a side, building from the pixels, and the memory held.',
    panels: [
      { title: 'All leaves along a side', yTitle: 'ns per side', measure: timeOf('side-leaves') },
      { title: 'Building', yTitle: 'ns per pixel', measure: BUILD_TIME },
      { title: 'Memory', yTitle: 'bytes per pixel', measure: BYTES_PER_PIXEL },
    ],
  },
];

const summary = [
  { title: 'query (ns)', measure: timeOf('neighbor') },
  { title: 'accesses', measure: accessesOf('neighbor') },
  { title: 'with locating (ns)', measure: timeOf('locate-neighbor') },
  { title: 'whole side (ns)', measure: timeOf('side-leaves') },
  { title: 'build (ns/pixel)', measure: BUILD_TIME },
  { title: 'bytes/pixel', measure: BYTES_PER_PIXEL },
];

const tables: Table[] = [
  {
    id: 'neighbors-natural-table-2',
    title: 'Neighbour finding in natural images (the paper’s Table II)',
    caption:
      'Time of one query from a known leaf, as a geometric mean over the images. Ours include the loop, which empty-loop shows alone.',
    scope,
    rows: 'level',
    columns: timeColumns(TABLE_II),
  },
  {
    id: 'neighbors-natural-ratios',
    title: 'Times on natural images as ratios (the paper’s Table II)',
    caption: 'How many times as fast QTLCLD is, for the query alone.',
    scope,
    rows: 'level',
    columns: ratioColumns(TABLE_II, 'neighbor'),
  },
  {
    id: 'neighbors-natural-summary',
    title: 'Every cost at the highest level',
    caption: 'Geometric means over the images.',
    scope: highest,
    rows: 'algorithm',
    columns: summary,
  },
];

const NOT_IN_THE_PAPER = ['schrack-search', 'mlq', 'ropes'];

const experiment: Experiment = {
  id: 'neighbors-natural',
  title: 'Neighbour finding in natural images',
  question: 'Which method finds a neighbour fastest in real images, and what does it cost to build and to hold?',
  paper: AIZAWA,
  task: aizawaTask,
  contenders: NEIGHBOR_FINDERS,
  workloads: [
    {
      // The lower levels fill in the paper's table. Operations that it does not report are measured at the highest.
      dataset: 'natural',
      levels: { smoke: [], quick: [7], paper: levelRange(5, 9) },
      operations: ['build', 'neighbor', 'locate-neighbor'],
      resting: { quick: NOT_IN_THE_PAPER },
    },
    {
      dataset: 'natural',
      levels: { smoke: [5], quick: [10], paper: [10] },
      operations: ['build', 'expand', 'neighbor', 'locate-neighbor', 'side-leaves'],
      resting: { smoke: NOT_IN_THE_PAPER },
    },
  ],
  summary,
  figures,
  tables,
  claims,
  findings: [tradeOff('samet'), tradeOff('ropes')],
  reconstructed: [
    'The paper does not name its fifty images, nor say how it reduced them. Here a pixel of a lower level is black where at least half of its block is.',
    'The paper does not say whether its times include locating the random point. The query alone decides the claims, and the time with locating is shown beside it.',
    'The paper extends each method to smaller neighbours without saying how. Listing all leaves along a side is timed as an operation of its own.',
    'The four children of a pointer node lie side by side, so samet finds a brother, as in about half of all queries, without reading the tree.',
    'Only the query alone gets all of the preset’s queries. Locating and listing get at most 20,000 in each process.',
    RECONSTRUCTED_LOOK_UP[0],
  ],
};

export default experiment;
