// Unnikrishnan et al., sections II and IV-A, and Table V.

import { standIn } from '../../../datasets/stand-ins.ts';
import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Column, Figure, Picture, Scope, Table } from '../../../results/format/outline.ts';
import { paperLabelers } from '../../contenders/labelers.ts';
import {
  lhqtPyramid,
  lhqtRecords,
  linearAncestors,
  linearRecords,
  pointerRecords,
  tlhqtPyramid,
  tlhqtRecords,
} from '../../contenders/labelers-variants.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp } from '../../framework/rules.ts';
import { defineExperiment } from '../../framework/study.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { oracleLabels } from '../../oracles/components.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { UNNIKRISHNAN } from '../papers.ts';
import { inPart } from '../workloads.ts';
import { type Contest, fasterClaim, speedUps } from './contest.ts';
import { divided, type Printed, printedRatios, TABLE_V } from './paper.ts';
import {
  B_COLUMN,
  type Data,
  type Id,
  LARGEST_NATURAL,
  microseconds,
  type N,
  NATURAL,
  type OperationId,
  paperRatioPanel,
  ratioColumns,
  ratioPanel,
  STAND_IN_NOTE,
  STAND_INS,
  timeColumns,
  timedWorkloads,
} from './setting.ts';

const CONTENDERS = [
  tlhqtRecords,
  lhqtRecords,
  linearAncestors,
  linearRecords,
  pointerRecords,
  ...paperLabelers,
  tlhqtPyramid,
  lhqtPyramid,
];
const RECORDS: Id[] = ['tlhqt-records', 'lhqt-records', 'linear-ancestors', 'linear-records', 'pointer-records'];

const PYRAMIDS: Id[] = ['tlhqt-pyramid', 'lhqt-pyramid'];

const AS_PUBLISHED: Contest = {
  own: 'tlhqt-records',
  rivals: ['lhqt-records', 'samet-tamminen', 'linear-ancestors', 'pointer-records'],
  operations: ['label-built'],
};

/** All five are tuned, and built from the same pyramid. */
const WITH_ONE_BUILDER: Contest = {
  own: 'tlhqt-pyramid',
  rivals: ['lhqt-pyramid', 'samet-tamminen', 'linear', 'pointer'],
  operations: ['build-and-label'],
};

const idsOf = ({ own, rivals }: Contest): Id[] => [own, ...rivals];

const { 'tlhqt-records': printedOwn, ...printedRivals } = TABLE_V;
const printedBest: Printed = Object.fromEntries(
  Object.keys(printedOwn).map((image) => [
    image,
    Math.min(...Object.values(printedRivals).map((times) => times[image])),
  ]),
);

const fastestLabeler = fasterClaim(AS_PUBLISHED, {
  id: 'tlhqt-labeling-speed',
  source: 'Tables IV and V',
  statement: 'The TLHQT is the fastest labeler of the five',
  ...printedRatios(divided(printedBest, printedOwn)),
});

const hierarchyHelps = fasterClaim(
  { own: 'lhqt-records', rivals: ['linear-ancestors'], operations: ['label-built'] },
  {
    id: 'lhqt-labeling-speed',
    source: 'Section II, Table V',
    statement: 'An array for each size labels faster than the one array of the linear quadtree',
    ...printedRatios(divided(TABLE_V['linear-ancestors'], TABLE_V['lhqt-records'])),
  },
);

/** The TLHQT's place among the five, as far as the intervals show it, with its fastest and slowest rival. */
function standing(data: Data, contest: Contest, scope: Scope<N>): string {
  const rivals = speedUps(data, contest, scope);
  const places = ['first', 'second', 'third', 'fourth', 'last'];
  const best = places[rivals.filter(({ high }) => high < 1).length];
  const worst = places[rivals.filter(({ low }) => low <= 1).length];
  const [fastest, slowest] = [rivals[0], rivals[rivals.length - 1]];
  return prose`the TLHQT comes ${best === worst ? best : `between ${best} and ${worst}`}: the fastest rival,
    ${fastest.rival}, takes ${formatEstimate(fastest, '×')} its time, and the slowest, ${slowest.rival},
    ${formatEstimate(slowest, '×')}`;
}

const figures: Figure<N>[] = [
  {
    id: 'tlhqt-labeling-stand-ins',
    lead: true,
    title: 'Five ways to label a quadtree',
    caption: prose`Time on a built structure, as a multiple of the TLHQT’s: above 1, the threads are faster. The paper’s
      Table V has no row for image 7.`,
    scope: STAND_INS,
    x: 'image',
    yScale: 'log',
    panels: [
      ratioPanel('Ours, as published', 'label-built', 'tlhqt-records', idsOf(AS_PUBLISHED)),
      paperRatioPanel('Paper', TABLE_V, 'tlhqt-records'),
    ],
  },
  {
    id: 'tlhqt-labeling-builders',
    title: 'Labeling with the build',
    caption: prose`From the bitmap to a label for each black node: below 1, a rival is faster. tlhqt and lhqt read one
      pair of rows at a time, as RASQUAD does. All others are built from one pyramid of the whole bitmap.`,
    scope: STAND_INS,
    x: 'algorithm',
    yScale: 'log',
    panels: [ratioPanel('Tuned forms', 'build-and-label', 'tlhqt-pyramid')],
  },
  {
    id: 'tlhqt-labeling-natural',
    title: 'The ranking at today’s sizes',
    caption: prose`Time as a multiple of the tuned TLHQT’s: below 1, a rival is faster. The published forms run at the
      paper’s size alone.`,
    scope: NATURAL,
    x: 'level',
    yScale: 'log',
    panels: [
      ratioPanel('Already built', 'label-built', 'tlhqt'),
      ratioPanel('With the build', 'build-and-label', 'tlhqt'),
    ],
  },
];

const timesOf = (group: string, operation: OperationId): Column<N> => ({
  group,
  title: group,
  measure: microseconds(operation),
  eachAlgorithm: true,
});
const BUILT = timesOf('Already built (µs)', 'label-built');
const WITH_BUILD = timesOf('With the build (µs)', 'build-and-label');
const HEADINGS = [
  ['tlhqt-records', 'TLHQT'],
  ['lhqt-records', 'LHQT'],
  ['samet-tamminen', 'ST'],
  ['linear-ancestors', 'LQ'],
  ['pointer-records', 'PBQT'],
] as const;

const tables: Table<N>[] = [
  {
    id: 'tlhqt-labeling-table-5',
    number: 'V',
    title: 'Labeling on five representations',
    caption: prose`All five are as published, and already built. ST is the method of Samet and Tamminen, LQ the linear
      quadtree, PBQT the pointer quadtree, and B the number of black nodes. The paper has no row for image 7.`,
    scope: STAND_INS,
    rows: 'image',
    columns: [
      ...inPart('Times', [B_COLUMN, ...timeColumns('label-built', HEADINGS, TABLE_V)]),
      ...inPart('Ratios', ratioColumns('label-built', HEADINGS, TABLE_V)),
    ],
  },
  {
    id: 'tlhqt-labeling-with-build',
    title: 'Labeling in every form, without and with the build',
    caption: 'Geometric means over the images, up to a label for each black node.',
    scope: STAND_INS,
    rows: 'algorithm',
    columns: [BUILT, WITH_BUILD].map((column) => ({ ...column, group: undefined, eachAlgorithm: false })),
  },
  {
    id: 'tlhqt-labeling-by-level',
    title: 'Labeling natural images, with the build',
    caption: 'Geometric means over the images.',
    scope: NATURAL,
    rows: 'level',
    columns: [B_COLUMN, WITH_BUILD],
  },
];

function decomposition(): Picture {
  const bitmap = standIn(2, 1);
  const { count, labels } = oracleLabels(bitmap);
  const leaves = new BlockOracle(bitmap).leaves();
  return {
    id: 'tlhqt-labeling-blocks',
    title: 'A block decomposition, coloured by component',
    caption: prose`A stand-in for image 2, with ${leaves.filter(({ color }) => color).length} black leaves in ${count}
      components.`,
    side: bitmap.width,
    squares: leaves.map(({ x, y, size }) => [x, y, size, labels[y * bitmap.width + x] || 'white']),
  };
}

export default defineExperiment<N>({
  id: 'tlhqt-labeling',
  title: 'Labeling components on five kinds of quadtree',
  question: 'Is the threaded quadtree the fastest labeler, also on large images and when its build is counted?',
  paper: UNNIKRISHNAN,
  task: labelingTask,
  contenders: CONTENDERS,
  workloads: [
    ...timedWorkloads(['label-built'], CONTENDERS, {
      absent: PYRAMIDS,
      small: RECORDS,
      timed: { onStandIns: [...RECORDS, 'samet-tamminen', 'tlhqt', 'linear', 'pointer'] },
    }),
    ...timedWorkloads(['build-and-label'], CONTENDERS, {
      absent: RECORDS,
      large: PYRAMIDS,
      timed: { onStandIns: [], onLargest: ['tlhqt-pyramid', 'samet-tamminen', 'linear', 'pointer'] },
    }),
  ],
  figures,
  tables,
  claims: [fastestLabeler, hierarchyHelps],
  pictures: (): Picture[] => [decomposition()],
  headlines: [
    (data): string => prose`Once it is built, the threaded quadtree labels the components of a 64×64 image
      ${formatNumber(speedUps(data, AS_PUBLISHED, STAND_INS)[0].value)}× as fast as the best of its paper’s four
      rivals, all as published.`,
    (data): string => prose`Counting the build, with the same builder for all, the threaded quadtree takes
      ${formatNumber(1 / speedUps(data, WITH_ONE_BUILDER, LARGEST_NATURAL)[0].value)}× as long as the best of those
      rivals on the largest natural images.`,
  ],
  findings: [
    (data): string => prose`On the stand-ins, with all five tuned and built from the same pyramid,
      ${standing(data, WITH_ONE_BUILDER, STAND_INS)}.`,
    (data): string => prose`On the largest natural images, built in the same way,
      ${standing(data, WITH_ONE_BUILDER, LARGEST_NATURAL)}.`,
    (data): string => prose`Built from rows by the tuned RASQUAD, which never holds the image, the TLHQT takes
      ${formatEstimate(data.estimate(speedUp('tlhqt-pyramid', 'tlhqt', 'build-and-label'), LARGEST_NATURAL), '×')} as
      long to build and label there as from the pyramid.`,
  ],
  reconstructed: [
    STAND_IN_NOTE,
    prose`The paper only sketches the four rivals, so ours are reconstructions. All share one union-find, and find an
      equal neighbour’s code in constant time. Samet–Tamminen has only one form, with its active edges in an array.`,
    prose`The published linear quadtree and LHQT search a whole array. The tuned ones search only the entries that the
      distance between two codes allows.`,
    'The TLHQT spreads labels with an explicit stack, since the paper’s recursion can overflow on large regions.',
  ],
});
