// Aizawa et al., section IV-B and Table II.

import type { Job, Measure } from '../../../results/format/exhibits.ts';
import { levelRange, type Sentence, type Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp } from '../../framework/rules.ts';
import { allBut, timedInQuick } from '../../framework/shorthands.ts';
import { defineExperiment } from '../../framework/study.ts';
import { aizawaTask } from '../../tasks/qtlcld-construction.ts';
import { AIZAWA } from '../papers.ts';
import { NATURAL_FIGURES } from './figures.ts';
import { NATURAL_CLAIMS } from './measured-claims.ts';
import { PROTOCOL, PUBLISHED } from './paper.ts';
import type { Data, Finder, N } from './setting.ts';
import { amountOf, BYTES, CONTENDERS, CPP_IDS, LARGEST, RECONSTRUCTED_METHODS, timeOf } from './setting.ts';
import { NATURAL_SUMMARY, NATURAL_TABLES } from './tables.ts';
import { TARGETS } from './targets.ts';

function inLargest(data: Data): string {
  const side = 2 ** data.levels(LARGEST)[0];
  return `In natural images of ${side}×${side} pixels`;
}

const queryLead = (data: Data, own: Finder, rival: Finder): string =>
  amountOf(data, speedUp(own, rival, 'neighbor'), LARGEST);

const headlines: Sentence<N>[] = [
  (data) => prose`On natural images, on average over the levels, QTLCLD is
    ${amountOf(data, speedUp('qtlcld', 'samet-records', PROTOCOL))}× as fast as Samet’s method from a random point to
    all leaves along a side, and ${amountOf(data, speedUp('qtlcld', 'samet-records', 'neighbor'))}× for the query alone.
    The paper says over 2×.`,
  (data) => prose`${inLargest(data)}, our own index, grouped, finds a known leaf’s neighbour
    ${queryLead(data, 'grouped', 'qtlcld')}× as fast as QTLCLD.`,
];

const today: Sentence<N> = (data) => prose`${inLargest(data)}, QTLCLD’s query is
  ${queryLead(data, 'qtlcld', 'samet')}× as fast as Samet’s walk in our tuned layout of his tree, for
  ${amountOf(data, { ...BYTES, algorithm: 'qtlcld', per: { algorithm: 'samet' } }, LARGEST)}× the memory.`;

/** What a structure's query time is bought with, beside a rival's. */
function tradeOff(algorithm: Finder, rival: Finder): Sentence<N> {
  return (data) => {
    const share = (measure: Measure<N>): string =>
      amountOf(data, { ...measure, algorithm, per: { algorithm: rival } }, LARGEST);
    return prose`${inLargest(data)}, ${algorithm} takes ${share(timeOf('neighbor'))}× the query time of ${rival},
      ${share(timeOf('locate-neighbor'))}× its time when the point must be located first, and ${share(BYTES)}× its
      memory.`;
  };
}

const NOT_TO_CHOOSE: Finder[] = ['empty-loop', ...CPP_IDS];
const ranked = { scope: LARGEST, unit: 'ns', except: NOT_TO_CHOOSE };
const jobs: Job<N>[] = [
  { ...ranked, title: 'Find a leaf’s neighbour', measure: timeOf('neighbor') },
  { ...ranked, title: 'Find the leaf at a pixel, then its neighbour', measure: timeOf('locate-neighbor') },
  { ...ranked, title: 'Find neighbours in the least memory', measure: BYTES, unit: 'bytes' },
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
const OUTSIDE_TABLE_II = allBut(CONTENDERS, PUBLISHED);

const workloads: Workload<N>[] = [
  {
    dataset: 'natural',
    levels: { smoke: [], quick: levelRange(5, 9), paper: levelRange(5, 9) },
    operations: [PROTOCOL, 'neighbor'],
    resting: { smoke: OUTSIDE_TABLE_II, quick: OUTSIDE_TABLE_II, paper: NOT_IN_THE_PAPER },
  },
  { ...largest, operations: [PROTOCOL], resting: { ...largest.resting, quick: OUTSIDE_TABLE_II } },
  ...timedInQuick<N>(CONTENDERS, [...PUBLISHED, ...TUNED, 'empty-loop'], {
    ...largest,
    operations: ['neighbor', 'locate-neighbor'],
  }),
  ...timedInQuick<N>(CONTENDERS, ['qtlcld', 'grouped'], { ...largest, operations: ['build'] }),
  ...timedInQuick<N>(CONTENDERS, [], { ...largest, operations: ['side-leaves'] }),
  // Users' stored baselines hold the counts of the rest, and the loop's time.
  ...timedInQuick<N>(CONTENDERS, ['empty-loop'], { ...lower, operations: ['neighbor'] }),
  ...timedInQuick<N>(CONTENDERS, [], { ...lower, operations: ['locate-neighbor'] }),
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
  leftToGate: [
    { dataset: 'natural', levels: [7], operations: ['neighbor', 'build'] },
    { dataset: 'natural', levels: [7], operations: ['neighbor'], contenders: ['empty-loop'] },
    { dataset: 'natural', operations: ['locate-neighbor', 'side-leaves', 'expand'] },
    {
      preset: 'paper',
      dataset: 'natural',
      levels: levelRange(5, 9),
      operations: ['locate-neighbor'],
      contenders: allBut(CONTENDERS, []),
    },
    {
      preset: 'paper',
      dataset: 'natural',
      operations: ['locate-neighbor'],
      contenders: ['schrack-search', 'mlq', ...FOR_THE_PAPER_PRESET],
    },
  ],
  summary: NATURAL_SUMMARY,
  figures: NATURAL_FIGURES,
  tables: NATURAL_TABLES,
  claims: [...NATURAL_CLAIMS, ...TARGETS],
  headlines,
  today,
  jobs,
  findings: [tradeOff('qtlcld', 'samet-records'), tradeOff('grouped', 'ropes')],
  reconstructed: [
    prose`The paper does not name its fifty images, nor say how it reduced them. Here a pixel of a lower level is black
      where at least half of its block is.`,
    prose`The paper times random points, and extends each method to smaller neighbours without saying how. Table II here
      times locating the point’s leaf and listing all leaves along a random side of it. Less of that work is another
      reading.`,
    prose`The paper draws a million points for each image. Table II here repeats at most 20,000, which the caches hold
      more of. Only the query alone gets all of the preset’s queries.`,
    prose`At levels 9 and 10 the structures outgrow a core’s own caches. On a shared host, those rows then depend on how
      much of the common cache other programs leave, and two runs can differ by more than their intervals.`,
    ...RECONSTRUCTED_METHODS,
  ],
});
