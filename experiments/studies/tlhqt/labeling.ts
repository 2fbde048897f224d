// Unnikrishnan et al., sections II and IV-A, and Table V.

import { standIn } from '../../../datasets/stand-ins.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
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
import { fasterClaim } from './contest.ts';
import { type Printed, rangeOf, TABLE_V } from './paper.ts';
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
  valueOn,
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

const RIVALS: Id[] = ['lhqt-records', 'samet-tamminen', 'linear-ancestors', 'pointer-records'];
/** They are built from a pyramid of the whole bitmap, as tlhqt-pyramid and lhqt-pyramid are. */
const TUNED_RIVALS: Id[] = ['samet-tamminen', 'linear', 'pointer'];

const { 'tlhqt-records': printedOwn, ...printedRivals } = TABLE_V;
const printedBest: Printed = Object.fromEntries(
  Object.keys(printedOwn).map((image) => [
    image,
    Math.min(...Object.values(printedRivals).map((times) => times[image])),
  ]),
);

const fastestLabeler = fasterClaim(
  { own: 'tlhqt-records', rivals: RIVALS, operations: ['label-built'] },
  {
    id: 'tlhqt-labeling-speed',
    source: 'Tables IV and V',
    statement: 'The TLHQT is the fastest labeler of the five',
    paperRange: rangeOf(printedBest, printedOwn),
  },
);

const hierarchyHelps = fasterClaim(
  { own: 'lhqt-records', rivals: ['linear-ancestors'], operations: ['label-built'] },
  {
    id: 'lhqt-labeling-speed',
    source: 'Section II, Table V',
    statement: 'An array for each size labels faster than the one array of the linear quadtree',
    paperRange: rangeOf(TABLE_V['linear-ancestors'], TABLE_V['lhqt-records']),
    because:
      'Section II searches for the presence of a code, so both search for the neighbour and then for each ancestor.',
    settled: 'The linear quadtree that searches for each ancestor decides, and not the one that searches once.',
    readings: {
      'a linear quadtree that finds a neighbour of any size in one search': {
        measure: speedUp('lhqt-records', 'linear-records', 'label-built'),
      },
    },
  },
);

/** How many times as fast `own` is as the fastest of the rivals that the run timed. */
function leadOverBest(data: Data, own: Id, rivals: Id[], operation: OperationId, scope: Scope<N>): number {
  const leads = rivals.map((rival) => speedUp(own, rival, operation));
  const timed = leads.filter((lead) => data.has(lead, scope));
  return Math.min(...(timed.length > 0 ? timed : leads).map((lead) => data.estimate(lead, scope).value));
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
      ratioPanel('Ours, as published', 'label-built', 'tlhqt-records', ['tlhqt-records', ...RIVALS]),
      paperRatioPanel('Paper', TABLE_V, 'tlhqt-records'),
    ],
  },
  {
    id: 'tlhqt-labeling-builders',
    title: 'Labeling with the build',
    caption: prose`From the bitmap to a label for each black node: below 1, a rival is faster. tlhqt and lhqt read one
      pair of rows at a time, as the paper’s builder does. All others are built from the whole bitmap at once.`,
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
      ratioPanel('With the build', 'build-and-label', 'tlhqt-pyramid'),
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
    columns: [WITH_BUILD],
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
      timed: { onStandIns: [...RECORDS, 'tlhqt', 'lhqt', ...TUNED_RIVALS] },
    }),
    ...timedWorkloads(['build-and-label'], CONTENDERS, {
      absent: RECORDS,
      large: PYRAMIDS,
      timed: { onStandIns: [], onLargest: ['tlhqt-pyramid', ...TUNED_RIVALS] },
    }),
  ],
  figures,
  tables,
  claims: [fastestLabeler, hierarchyHelps],
  pictures: (): Picture[] => [decomposition()],
  headlines: [
    (data): string => {
      const lead = leadOverBest(data, 'tlhqt-records', RIVALS, 'label-built', STAND_INS);
      return prose`Once it is built, the threaded quadtree labels the components of a 64×64 image ${formatNumber(lead)}×
        as fast as the best of its paper’s rivals, all as published. The paper’s table shows 1.25–3.17×.`;
    },
  ],
  today(data): string {
    const built = leadOverBest(data, 'tlhqt', ['lhqt', ...TUNED_RIVALS], 'label-built', STAND_INS);
    const whole = leadOverBest(
      data,
      'tlhqt-pyramid',
      ['lhqt-pyramid', ...TUNED_RIVALS],
      'build-and-label',
      LARGEST_NATURAL,
    );
    const side = 2 ** data.levels(LARGEST_NATURAL)[0];
    return prose`With all forms tuned, threads label a built 64×64 image ${formatNumber(built)}× as fast as the best rival.
      To build and label a ${side}×${side} natural image once, they take ${formatNumber(1 / whole)}× as long.`;
  },
  findings: [
    (data): string => prose`On the largest natural images, the tuned TLHQT takes
      ${valueOn(data, speedUp('tlhqt-pyramid', 'tlhqt', 'build-and-label'), LARGEST_NATURAL)}× as long to build and label
      from rows, without ever holding the image, as from the whole bitmap.`,
  ],
  reconstructed: [
    STAND_IN_NOTE,
    prose`The paper only sketches the four rivals, so ours are reconstructions. All share one union-find, and find an
      equal neighbour’s code in constant time. Samet–Tamminen has only one form, with its active edges in an array.`,
    prose`The published linear quadtree and LHQT search a whole array for a neighbour’s code, and then for each
      ancestor’s. linear-records needs one search instead. The tuned forms search only the entries that the distance
      between two codes allows.`,
    'The TLHQT spreads labels with an explicit stack, since the paper’s recursion can overflow on large regions.',
  ],
});
