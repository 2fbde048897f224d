// Unnikrishnan et al., section IV-A and Table V.

import { standIn } from '../../../datasets/stand-ins.ts';
import { type Estimate, formatEstimate } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Column, Figure, Picture, Scope, Table } from '../../../results/format/outline.ts';
import { paperLabelers } from '../../contenders/labelers.ts';
import type { Claim, Experiment, Judgement } from '../../framework/experiment.ts';
import { speedUp, within } from '../../framework/rules.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { oracleLabels } from '../../oracles/components.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { UNNIKRISHNAN } from '../papers.ts';
import {
  B_COLUMN,
  LARGEST_NATURAL,
  least,
  listAccesses,
  microseconds,
  NATURAL,
  paperRatioPanel,
  ratioPanel,
  STAND_IN_NOTE,
  STAND_INS,
  TABLE_V,
  timedWorkloads,
} from './paper.ts';

const METHODS = paperLabelers.map(({ id }) => id);
const RIVALS = METHODS.filter((id) => id !== 'tlhqt');

/** The rivals' times divided by the TLHQT's, the fastest rival first. */
function ranking(data: Measurements, operation: string, scope: Scope): (Estimate & { id: string })[] {
  const ratios = RIVALS.map((id) => ({ id, ...data.estimate(speedUp('tlhqt', id, operation), scope) }));
  return ratios.sort((a, b) => a.value - b.value);
}

/** The TLHQT's place among the five, with its fastest and slowest rival. */
function standing(data: Measurements, operation: string, scope: Scope): string {
  const rivals = ranking(data, operation, scope);
  const place = ['first', 'second', 'third', 'fourth', 'last'][rivals.filter(({ value }) => value < 1).length];
  const [fastest, slowest] = [rivals[0], rivals[rivals.length - 1]];
  return `the TLHQT comes ${place}: the fastest rival, ${fastest.id}, takes ${formatEstimate(fastest, '×')} its time, and the slowest, ${slowest.id}, ${formatEstimate(slowest, '×')}`;
}

const fastestLabeler: Claim = {
  statement: 'The TLHQT is the fastest labeler of the five',
  paperValue: '1.2–3.2× the next',
  rule: 'On the stand-ins, with each structure already built as in the paper’s Table V, every rival’s time divided by the TLHQT’s is at least 1.',
  unit: '× as fast as the best rival',
  judge(data): Judgement {
    const measured = least(ranking(data, 'label-built', STAND_INS));
    const finding = `On built structures ${standing(data, 'label-built', STAND_INS)}.`;
    return { measured, verdict: within(measured, { min: 1 }), finding };
  },
  evidence: (data) =>
    `The closest rival is ${ranking(data, 'label-built', STAND_INS)[0].id}. Array accesses for each black node: ${listAccesses(data, 'label-built', METHODS)}.`,
};

const figures: Figure[] = [
  {
    id: 'tlhqt-labeling-stand-ins',
    title: 'Five ways to label a quadtree',
    caption:
      'Time as a multiple of the TLHQT’s: below 1, a rival is faster. The paper’s Table V leaves out the build, where the threads are made, and image 7.',
    scope: STAND_INS,
    x: 'image',
    yScale: 'log',
    panels: [
      ratioPanel('Ours, already built', 'label-built', 'tlhqt'),
      ratioPanel('Ours, with the build', 'build-and-label', 'tlhqt'),
      paperRatioPanel('Paper', TABLE_V, 'tlhqt'),
    ],
  },
  {
    id: 'tlhqt-labeling-natural',
    title: 'The ranking at today’s sizes',
    caption: 'Time as a multiple of the TLHQT’s: below 1, a rival is faster.',
    scope: NATURAL,
    x: 'level',
    yScale: 'log',
    panels: [
      ratioPanel('Already built', 'label-built', 'tlhqt'),
      ratioPanel('With the build', 'build-and-label', 'tlhqt'),
    ],
  },
];

const timesOf = (group: string, operation: string): Column => ({
  group,
  title: group,
  measure: microseconds(operation),
  eachAlgorithm: true,
});
const BUILT = timesOf('Already built (µs)', 'label-built');
const WITH_BUILD = timesOf('With the build (µs)', 'build-and-label');

const tables: Table[] = [
  {
    id: 'tlhqt-labeling-table-5',
    title: 'Labeling on five representations (the paper’s Table V)',
    caption: 'The paper calls samet-tamminen ST, linear LQ and pointer PBQT, and has no row for image 7.',
    scope: STAND_INS,
    rows: 'image',
    columns: [
      B_COLUMN,
      BUILT,
      ...Object.entries(TABLE_V).map(([title, paper]) => ({ group: 'Paper (ms)', title, paper })),
    ],
  },
  {
    id: 'tlhqt-labeling-with-build',
    title: 'Labeling with the time to build',
    caption: 'From the bitmap to a label for each black node.',
    scope: STAND_INS,
    rows: 'image',
    columns: [B_COLUMN, WITH_BUILD],
  },
  {
    id: 'tlhqt-labeling-by-level',
    title: 'Labeling natural images',
    caption: 'Geometric means over the images.',
    scope: NATURAL,
    rows: 'level',
    columns: [B_COLUMN, BUILT, WITH_BUILD],
  },
];

function decomposition(): Picture {
  const bitmap = standIn(2, 1);
  const { count, labels } = oracleLabels(bitmap);
  const leaves = new BlockOracle(bitmap).leaves();
  return {
    id: 'tlhqt-labeling-blocks',
    title: 'A block decomposition, coloured by component',
    caption: `A stand-in for image 2, with ${leaves.filter(({ color }) => color).length} black leaves in ${count} components.`,
    side: bitmap.width,
    squares: leaves.map(({ x, y, size }) => [x, y, size, labels[y * bitmap.width + x] || 'white']),
  };
}

const experiment: Experiment = {
  id: 'tlhqt-labeling',
  title: 'Labeling components on five kinds of quadtree',
  question: 'Is the threaded quadtree the fastest labeler, also on large images and when its build is counted?',
  paper: UNNIKRISHNAN,
  task: labelingTask,
  contenders: paperLabelers,
  workloads: timedWorkloads(['label-built', 'build-and-label']),
  figures,
  tables,
  claims: [fastestLabeler],
  pictures: (): Picture[] => [decomposition()],
  findings: [
    (data): string => `On the stand-ins, with the build included, ${standing(data, 'build-and-label', STAND_INS)}.`,
    (data): string =>
      `On the largest natural images, already built, ${standing(data, 'label-built', LARGEST_NATURAL)}.`,
    (data): string =>
      `On the largest natural images, with the build included, ${standing(data, 'build-and-label', LARGEST_NATURAL)}.`,
    (data): string =>
      `Threads move work into the build. On the stand-ins, the array accesses for each black node are ${listAccesses(data, 'label-built', ['tlhqt', 'samet-tamminen'])} for labeling alone, and ${listAccesses(data, 'build-and-label', ['tlhqt', 'samet-tamminen'])} with the build.`,
  ],
  reconstructed: [
    STAND_IN_NOTE,
    'The paper only sketches the four rivals, so ours are reconstructions. All five share one union-find.',
    'The binary searches of linear and lhqt cover only the entries that the distance between two codes allows, and skip a search whose answer would be a gray ancestor.',
    'The TLHQT spreads labels with an explicit stack, since the paper’s recursion can overflow on large regions.',
  ],
};

export default experiment;
