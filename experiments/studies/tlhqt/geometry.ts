// Unnikrishnan et al., sections II and IV, and Table IV.

import { COUNTS } from '../../../results/format/names.ts';
import type { Figure, Table } from '../../../results/format/outline.ts';
import { linear, pointer, sametTamminen, tlhqt } from '../../contenders/labelers.ts';
import { linearRecords, pointerRecords, ropedLabeler, tlhqtRecords } from '../../contenders/labelers-variants.ts';
import { type Comparison, defineClaim } from '../../framework/claim.ts';
import { type Family, judgeGrowth } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { FLAT } from '../../framework/rules.ts';
import { defineExperiment } from '../../framework/study.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { UNNIKRISHNAN } from '../papers.ts';
import { inPart } from '../workloads.ts';
import { fasterClaim, PROPERTIES, type Property } from './contest.ts';
import { rangeOf, TABLE_IV } from './paper.ts';
import {
  B_COLUMN,
  BLACK_NODES,
  BLOBS,
  FAMILIES,
  GROWING,
  growthWorkloads,
  type Id,
  microseconds,
  type N,
  NATURAL,
  paperRatioPanel,
  RING,
  ratioColumns,
  ratioPanel,
  STAND_IN_NOTE,
  STAND_INS,
  stepsPerNode,
  timeColumns,
  timedWorkloads,
  valueOn,
} from './setting.ts';

const CONTENDERS = [tlhqtRecords, sametTamminen, ropedLabeler, linearRecords, pointerRecords, tlhqt, linear, pointer];
const TITLES = { perimeter: 'Perimeter', euler: 'Euler number', 'label-built': 'Labeling' } as const;
const OPERATIONS: Property[] = ['perimeter', 'euler', 'label-built'];
/** Labeling against the rivals of Table V is judged once, in its own experiment. */
const GEOMETRY = OPERATIONS.slice(0, 2);
const SEARCHERS: Id[] = ['linear-records', 'pointer-records', 'linear', 'pointer'];
const SMALL: Id[] = ['tlhqt-records', 'ropes', 'linear-records', 'pointer-records'];
/** Table IV's headings. */
const METHODS = [
  ['tlhqt-records', 'Thread'],
  ['samet-tamminen', 'ST'],
] as const;

const beatsTheBorder = GEOMETRY.map((operation) =>
  fasterClaim(
    { own: 'tlhqt-records', rivals: ['samet-tamminen'], operations: [operation] },
    {
      id: `tlhqt-${operation}-speed`,
      source: 'Table IV',
      statement: `The TLHQT computes ${PROPERTIES[operation]} faster than Samet–Tamminen`,
      paperRange: rangeOf(TABLE_IV[operation]['samet-tamminen'], TABLE_IV[operation]['tlhqt-records']),
    },
  ),
);

const beatsSearching = fasterClaim(
  {
    own: 'tlhqt-records',
    rivals: ['linear-records', 'pointer-records'],
    operations: ['perimeter', 'euler'],
    smallOnly: true,
  },
  {
    id: 'tlhqt-beats-linear-and-pointer',
    source: 'Abstract',
    statement: 'The TLHQT computes perimeter and Euler number faster than the linear and the pointer quadtree',
    paperValue: 'faster',
  },
);

const beatsRopes = fasterClaim(
  { own: 'tlhqt-records', rivals: ['ropes'], operations: OPERATIONS, smallOnly: true },
  {
    id: 'tlhqt-beats-ropes',
    source: 'Section II',
    statement: 'The TLHQT computes all three properties faster than a roped quadtree',
    paperValue: 'faster',
  },
);

const growthOf = (algorithm: Id, families: readonly Family<N>[]): Pick<Comparison<N>, 'measure'> => ({
  measure: (data) =>
    OPERATIONS.map(
      (operation) =>
        judgeGrowth(data, { algorithm, operation, families, metrics: COUNTS, size: (of) => of(BLACK_NODES) }).measured,
    ),
});

const linearInBlackNodes = defineClaim<N>({
  ...growthOf('tlhqt-records', FAMILIES),
  id: 'tlhqt-properties-linear',
  kind: 'bound',
  source: 'Sections IV-D and VI',
  statement: 'Perimeter, Euler number and labeling by threads take O(B) time and space',
  scope: GROWING,
  bounds: { max: FLAT },
  paperValue: 'O(B)',
  unit: '× growth of the cost for each black node',
  quantity: prose`For each property and on each of four families of images, the fitted growth of the accesses, steps and
    bytes allocated for each black node`,
  because: 'Labeling includes its second phase, which the paper leaves out of the bound.',
  finding: (amount) => `For any property, family and count, the cost for each black node grows by at most ${amount}.`,
  beyond: { 'the tuned form': growthOf('tlhqt', [BLOBS, RING]) },
});

const figures: Figure<N>[] = [
  ...GEOMETRY.map(
    (operation): Figure<N> => ({
      id: `tlhqt-geometry-${operation}`,
      title: `${TITLES[operation]}: threads against the active border and ropes`,
      caption: prose`Time on a built structure, as a multiple of the published TLHQT’s, beside the paper’s Table IV:
        above 1, the threads are faster. The paper has no times for ropes.`,
      scope: STAND_INS,
      x: 'image',
      yScale: 'log',
      panels: [
        ratioPanel('Ours', operation, 'tlhqt-records', ['tlhqt-records', 'samet-tamminen', 'ropes', 'tlhqt']),
        paperRatioPanel('Paper', TABLE_IV[operation], 'tlhqt-records'),
      ],
    }),
  ),
  {
    id: 'tlhqt-geometry-natural',
    title: 'Threads against their rivals at today’s sizes',
    caption: prose`Time on a built structure, as a multiple of the tuned TLHQT’s: above 1, the threads are faster. Some
      contenders run at the paper’s size alone.`,
    scope: NATURAL,
    x: 'level',
    yScale: 'log',
    panels: OPERATIONS.map((operation) => ratioPanel(TITLES[operation], operation, 'tlhqt')),
  },
  {
    id: 'tlhqt-geometry-growth',
    title: 'Cost for each black node as the image grows',
    caption: 'Counted steps, the geometric mean of the two images. A level line is O(B).',
    scope: GROWING,
    x: 'level',
    yScale: 'linear',
    panels: OPERATIONS.map((operation) => ({
      title: TITLES[operation],
      yTitle: 'steps per black node',
      measure: stepsPerNode(operation),
    })),
  },
];

const tables: Table<N>[] = [
  {
    id: 'tlhqt-geometry-table-4',
    number: 'IV',
    title: 'Three geometric properties, by threads and by Samet–Tamminen',
    caption: prose`Thread is the TLHQT as published, ST is the method of Samet and Tamminen, and B is the number of black
      nodes. Both structures are already built.`,
    scope: STAND_INS,
    rows: 'image',
    columns: OPERATIONS.flatMap((operation) =>
      inPart(TITLES[operation], [
        B_COLUMN,
        ...timeColumns(operation, METHODS, TABLE_IV[operation]),
        ...ratioColumns(operation, METHODS, TABLE_IV[operation]),
      ]),
    ),
  },
  {
    id: 'tlhqt-geometry-by-contender',
    title: 'The three properties with tuned forms and other rivals',
    caption: 'Geometric means over the images. Each structure is already built.',
    scope: STAND_INS,
    rows: 'algorithm',
    columns: OPERATIONS.map((operation) => ({ title: `${TITLES[operation]} (µs)`, measure: microseconds(operation) })),
  },
  {
    id: 'tlhqt-geometry-by-level',
    title: 'The three properties on natural images',
    caption: 'Geometric means over the images.',
    scope: NATURAL,
    rows: 'level',
    columns: OPERATIONS.flatMap((operation) =>
      (['tlhqt', 'samet-tamminen'] as const).map((id) => ({
        group: `${TITLES[operation]} (µs)`,
        title: id,
        measure: microseconds(operation, id),
      })),
    ),
  },
];

export default defineExperiment<N>({
  id: 'tlhqt-geometry',
  title: 'Perimeter, Euler number and labeling by threads',
  question: 'Do stored threads beat an active border, ropes and searches, and is their cost linear in the black nodes?',
  paper: UNNIKRISHNAN,
  task: labelingTask,
  contenders: CONTENDERS,
  workloads: [
    ...timedWorkloads(['perimeter', 'euler'], CONTENDERS, {
      small: SMALL,
      rare: ['linear', 'pointer'],
      timed: { onStandIns: [...SMALL, 'samet-tamminen', 'tlhqt'] },
    }),
    ...timedWorkloads(['label-built'], CONTENDERS, {
      absent: SEARCHERS,
      small: SMALL,
      timed: { onStandIns: ['tlhqt-records', 'samet-tamminen', 'ropes', 'tlhqt'] },
    }),
    ...growthWorkloads(OPERATIONS, CONTENDERS, { published: ['tlhqt-records'], tuned: ['tlhqt', 'samet-tamminen'] }),
  ],
  figures,
  tables,
  claims: [...beatsTheBorder, beatsSearching, beatsRopes, linearInBlackNodes],
  findings: [
    (data): string => prose`The threads’ gain is work that the build has done, and this experiment does not time the
      build. On the stand-ins, the perimeter takes ${valueOn(data, stepsPerNode('perimeter', 'tlhqt-records'))} steps for
      each black node by threads, and ${valueOn(data, stepsPerNode('perimeter', 'samet-tamminen'))} by Samet–Tamminen,
      which also crosses every white leaf.`,
  ],
  reconstructed: [
    STAND_IN_NOTE,
    prose`The paper only cites Samet–Tamminen. Ours makes one pass over all leaves in code order, with its active edges
      in an array, and with active vertices for the Euler number; that pass yields the perimeter too.`,
    prose`The paper gives no algorithm on ropes, and expects a descent wherever a rope leads to a gray node. Ours needs
      none: it follows only the ropes that lead to black leaves.`,
    prose`The figures of triples and quadruples are lost. Ours are found from the text: by two threads round a corner,
      and by marks where two nodes each see only half of a quadruple.`,
  ],
});
