import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Figure, Job, Measure, Panel, Scope, Table } from '../../../results/format/exhibits.ts';
import { levelRange, type Sentence, type Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp } from '../../framework/rules.ts';
import { defineExperiment } from '../../framework/study.ts';
import { aizawaTask } from '../../tasks/qtlcld-construction.ts';
import { AIZAWA } from '../papers.ts';
import { allBut, inPart, timedInQuick } from '../workloads.ts';
import { NATURAL_CLAIMS } from './natural-claims.ts';
import {
  accessesOf,
  BYTES,
  BYTES_PER_PIXEL,
  CONTENDERS,
  CPP_IDS,
  type Finder,
  METHOD_NAMES,
  methodColumns,
  type N,
  overQtlcld,
  PROTOCOL,
  PUBLISHED,
  printedRatio,
  RECONSTRUCTED_METHODS,
  TABLE_II,
  timeOf,
} from './paper.ts';
import { TARGETS } from './targets.ts';

const scope: Scope<N> = { dataset: 'natural' };
const highest: Scope<N> = { ...scope, level: 'highest' };
const BUILD_TIME: Measure<N> = { ...timeOf('build'), per: imageFact('pixels') };

function times(data: Measurements<N>, measure: Measure<N>, where: Scope<N>): string {
  return `${formatNumber(data.estimate(measure, where).value)}×`;
}

const headlines: Sentence<N>[] = [
  (data) => prose`On natural images, Aizawa’s QTLCLD finds a neighbour
    ${times(data, speedUp('qtlcld', 'samet-records', 'neighbor'), scope)} as fast as Samet’s tree as he published it.`,
  (data) => prose`That depends on the layout: against the same tree with siblings kept together, QTLCLD is
    ${times(data, speedUp('qtlcld', 'samet', 'neighbor'), scope)} as fast.`,
  (data) => prose`Our own index, grouped, finds a neighbour
    ${times(data, speedUp('grouped', 'qtlcld', 'neighbor'), highest)} as fast as QTLCLD in the largest natural images.`,
];

/** What a structure's query time is bought with, beside a rival's. */
function tradeOff(algorithm: Finder, rival: Finder): Sentence<N> {
  return (data) => {
    const share = (measure: Measure<N>): string =>
      times(data, { ...measure, algorithm, per: { algorithm: rival } }, highest);
    return prose`At level ${data.levels(highest)[0]}, ${algorithm} takes ${share(timeOf('neighbor'))} the query time of
      ${rival}, ${share(timeOf('locate-neighbor'))} its time when the point must be located first,
      ${share(timeOf('build'))} its building time and ${share(BYTES)} its memory.`;
  };
}

const NOT_TO_CHOOSE: Finder[] = ['empty-loop', ...CPP_IDS];
const ranked = { scope: highest, unit: 'ns', except: NOT_TO_CHOOSE };
const jobs: Job<N>[] = [
  { ...ranked, title: 'Find a leaf’s neighbour', measure: timeOf('neighbor') },
  { ...ranked, title: 'Find the leaf at a pixel, then its neighbour', measure: timeOf('locate-neighbor') },
  { ...ranked, title: 'Find neighbours in the least memory', measure: BYTES, unit: 'bytes' },
];

const byLevel = { scope, x: 'level', yScale: 'log' } as const;
const RATIO = 'schrack’s time ÷ qtlcld’s';
const schrackOver = (title: string, operation: N['operation']): Panel<N> => ({
  title,
  yTitle: RATIO,
  measure: overQtlcld(operation),
  algorithms: ['schrack'],
  reference: { value: 1, label: 'equal' },
});

const figures: Figure<N>[] = [
  {
    ...byLevel,
    id: 'neighbors-natural-time',
    title: 'Neighbour finding in natural images (the paper’s Fig. 12)',
    caption: prose`The paper’s protocol leads from a random pixel to all leaves along a random side of its leaf. The
      query alone leads from a known leaf to one neighbour.`,
    panels: [
      {
        title: 'Ours, the paper’s protocol',
        yTitle: 'ns per query',
        measure: timeOf(PROTOCOL),
        algorithms: [...PUBLISHED],
      },
      {
        title: 'Ours, the query alone',
        yTitle: 'ns per query',
        measure: timeOf('neighbor'),
        algorithms: [...PUBLISHED],
      },
      { title: 'Paper', yTitle: 'ns per query in 2008', paper: TABLE_II },
    ],
  },
  {
    ...byLevel,
    id: 'neighbors-natural-schrack',
    title: 'QTLCLD against the linear quadtree (the paper’s Fig. 13)',
    caption: prose`Both use the same table of codes, so the level differences are all that sets them apart. Above 1,
      QTLCLD is the faster.`,
    yScale: 'linear',
    panels: [
      schrackOver('Ours, the paper’s protocol', PROTOCOL),
      schrackOver('Ours, the query alone', 'neighbor'),
      { title: 'Paper', yTitle: RATIO, paper: { schrack: printedRatio(TABLE_II, 'schrack') } },
    ],
  },
  {
    scope: highest,
    x: 'algorithm',
    yScale: 'log',
    id: 'neighbors-natural-costs',
    title: 'What the paper does not report',
    caption: 'Every method’s query, alone and in the paper’s protocol, its building from the pixels, and its memory.',
    panels: [
      { title: 'One neighbour', yTitle: 'ns per query', measure: timeOf('neighbor') },
      { title: 'The paper’s protocol', yTitle: 'ns per query', measure: timeOf(PROTOCOL) },
      { title: 'Building', yTitle: 'ns per pixel', measure: BUILD_TIME },
      { title: 'Memory', yTitle: 'bytes per pixel', measure: BYTES_PER_PIXEL },
    ],
  },
];

const summary = [
  { title: 'Table II (ns)', measure: timeOf(PROTOCOL) },
  { title: 'query (ns)', measure: timeOf('neighbor') },
  { title: 'accesses', measure: accessesOf('neighbor') },
  { title: 'with locating (ns)', measure: timeOf('locate-neighbor') },
  { title: 'whole side (ns)', measure: timeOf('side-leaves') },
  { title: 'build (ns/pixel)', measure: BUILD_TIME },
  { title: 'bytes/pixel', measure: BYTES_PER_PIXEL },
];

const tables: Table<N>[] = [
  {
    id: 'neighbors-natural-table-2',
    number: 'II',
    title: 'Neighbour finding in natural images',
    caption: prose`Time to find the leaf at a random pixel and then all leaves along a random side of it, as a geometric
      mean over the images. ${METHOD_NAMES}`,
    scope,
    rows: 'level',
    columns: methodColumns(PROTOCOL, TABLE_II),
  },
  {
    id: 'neighbors-natural-ratios',
    title: 'Other readings of Table II',
    caption: `The query alone leads from a known leaf to its neighbour of equal or larger size. ${METHOD_NAMES}`,
    scope,
    rows: 'level',
    columns: [
      ...inPart('The query alone', [
        ...methodColumns('neighbor'),
        { title: 'Empty loop (ns)', measure: { ...timeOf('neighbor'), algorithm: 'empty-loop' } },
      ]),
      ...inPart('The query alone, in C++', methodColumns('neighbor', undefined, '-cpp')),
      ...inPart('The protocol of Table II, in C++', methodColumns(PROTOCOL, undefined, '-cpp')),
    ],
  },
  {
    id: 'neighbors-natural-summary',
    title: 'Tuned forms, C++ and other rivals on the largest images',
    caption: prose`Geometric means over the images. The query and the whole side start from a known leaf. Table II’s
      protocol locates the leaf and then lists the whole side.`,
    scope: highest,
    rows: 'algorithm',
    columns: summary,
  },
];

const NOT_IN_THE_PAPER: Finder[] = ['schrack-search', 'qtlcld-hash', 'mlq', 'ropes', 'grouped'];
/** They serve only as choices, and cost more time than the shorter presets have. */
const FOR_THE_PAPER_PRESET: Finder[] = ['qtlcld-hash', ...CPP_IDS];
const TUNED: Finder[] = ['samet', 'ropes', 'grouped'];

const lower: Omit<Workload<N>, 'operations'> = {
  dataset: 'natural',
  levels: { smoke: [], quick: [7], paper: levelRange(5, 9) },
  resting: { quick: [...NOT_IN_THE_PAPER, ...FOR_THE_PAPER_PRESET], paper: NOT_IN_THE_PAPER },
};
const largest: Omit<Workload<N>, 'operations'> = {
  dataset: 'natural',
  levels: { smoke: [5], quick: [10], paper: [10] },
  resting: { smoke: ['schrack-search', 'mlq', 'ropes', ...FOR_THE_PAPER_PRESET], quick: FOR_THE_PAPER_PRESET },
};
const OUTSIDE_TABLE_II = allBut(CONTENDERS, [...PUBLISHED, 'empty-loop']);

const workloads: Workload<N>[] = [
  {
    dataset: 'natural',
    levels: { smoke: [], quick: levelRange(5, 9), paper: levelRange(5, 9) },
    operations: [PROTOCOL, 'neighbor'],
    resting: { smoke: OUTSIDE_TABLE_II, quick: OUTSIDE_TABLE_II, paper: NOT_IN_THE_PAPER },
  },
  {
    ...largest,
    operations: [PROTOCOL],
    resting: { ...largest.resting, quick: allBut(CONTENDERS, [...PUBLISHED, 'samet']) },
  },
  ...timedInQuick<N>(CONTENDERS, [...PUBLISHED, ...TUNED, 'empty-loop'], {
    ...largest,
    operations: ['neighbor', 'locate-neighbor'],
  }),
  ...timedInQuick<N>(CONTENDERS, ['qtlcld', 'grouped'], { ...largest, operations: ['build'] }),
  ...timedInQuick<N>(CONTENDERS, [], { ...largest, operations: ['side-leaves'] }),
  ...timedInQuick<N>(CONTENDERS, [], { ...lower, operations: ['neighbor', 'locate-neighbor'] }),
  // No claim needs these two, but users' stored baselines hold their counts.
  { ...lower, levels: { ...lower.levels, paper: [] }, operations: ['build'], timed: false },
  ...timedInQuick<N>(CONTENDERS, [], { ...largest, levels: { ...largest.levels, paper: [] }, operations: ['expand'] }),
];

export default defineExperiment<N>({
  id: 'neighbors-natural',
  title: 'Neighbour finding in natural images',
  question: 'Which method finds a neighbour fastest in real images, and what does it cost to build and to hold?',
  paper: AIZAWA,
  task: aizawaTask,
  contenders: CONTENDERS,
  workloads,
  summary,
  figures,
  tables,
  claims: [...NATURAL_CLAIMS, ...TARGETS],
  headlines,
  jobs,
  findings: [tradeOff('qtlcld', 'samet-records'), tradeOff('qtlcld', 'samet'), tradeOff('grouped', 'ropes')],
  reconstructed: [
    prose`The paper does not name its fifty images, nor say how it reduced them. Here a pixel of a lower level is black
      where at least half of its block is.`,
    prose`The paper does not say whether its times include locating the random point. The query alone decides the
      claims, and each is judged again with the time to locate.`,
    prose`The paper extends each method to smaller neighbours without saying how. Listing all leaves along a side is
      timed as an operation of its own.`,
    'Only the query alone gets all of the preset’s queries. Locating and listing get at most 20,000 in each process.',
    ...RECONSTRUCTED_METHODS,
  ],
});
