// Unnikrishnan et al., sections III and V, and Table III.

import type { Figure, Table } from '../../../results/format/outline.ts';
import { lhqt, pointer, tlhqt } from '../../contenders/labelers.ts';
import {
  lhqtRecords,
  linearRecords,
  pointerRecords,
  tlhqtLinked,
  tlhqtRecords,
} from '../../contenders/labelers-variants.ts';
import { prose } from '../../framework/prose.ts';
import { defineExperiment } from '../../framework/study.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { UNNIKRISHNAN } from '../papers.ts';
import { against, BUILD_CLAIMS, built, candidateShare, perNode, THREADS_PER_NODE } from './build-claims.ts';
import { divided, TABLE_III } from './paper.ts';
import {
  B_COLUMN,
  BLACK_NODES,
  growthWorkloads,
  type Id,
  LARGEST_NATURAL,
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

const CONTENDERS = [tlhqtLinked, tlhqtRecords, lhqtRecords, linearRecords, pointerRecords, tlhqt, lhqt, pointer];
const PUBLISHED: Id[] = ['tlhqt-linked', 'tlhqt-records', 'lhqt-records'];
const FOR_SPACE: Id[] = ['linear-records', 'pointer-records'];
const SHARE = 'S2 ÷ S1';

const figures: Figure<N>[] = [
  {
    id: 'tlhqt-build-stand-ins',
    title: 'What threading adds to the time of the build',
    caption: prose`The time of Table III, as a multiple of the time without threads. tlhqt-linked leaves the threads on the
      heap, as the paper does, and tlhqt-records goes on to copy them into arrays.`,
    scope: STAND_INS,
    x: 'image',
    yScale: 'log',
    panels: [
      ratioPanel('Ours, as published', 'build', 'lhqt-records', PUBLISHED),
      paperRatioPanel('Paper', TABLE_III.times, 'lhqt-records'),
    ],
  },
  {
    id: 'tlhqt-build-candidates',
    title: 'What threading adds to the working space',
    caption: prose`The most entries in the candidate lists (S2) for each node in the other lists (S1), beside the paper’s
      Table III. The build needs both edges of a band; the paper’s appendix counts one.`,
    scope: STAND_INS,
    x: 'image',
    yScale: 'linear',
    panels: [
      { title: 'Ours, both edges', yTitle: SHARE, measure: candidateShare('s2'), algorithms: ['tlhqt-records'] },
      { title: 'Ours, one edge', yTitle: SHARE, measure: candidateShare('s2Facing'), algorithms: ['tlhqt-records'] },
      { title: 'Paper', yTitle: SHARE, paper: { 'tlhqt-records': divided(TABLE_III.s2, TABLE_III.s1) } },
    ],
  },
  {
    id: 'tlhqt-build-natural',
    title: 'Build time and space on natural images',
    caption: prose`The LHQT and the TLHQT are built from one pair of rows at a time, and the others from the whole
      bitmap at once. The published forms run at the paper’s size alone.`,
    scope: NATURAL,
    x: 'level',
    yScale: 'log',
    panels: [
      ratioPanel('Time', 'build', 'lhqt'),
      {
        title: 'Space',
        yTitle: 'bytes per black node',
        measure: { operation: 'build', metric: 'bytes', per: BLACK_NODES },
      },
    ],
  },
  {
    id: 'tlhqt-build-growth',
    title: 'The cost of threading on an ever larger ring',
    caption: prose`The ring lies outside the paper’s assumptions, since its nodes are not evenly spread. They grow
      with its side, and its area with the square. Horizontal threads follow the area, and vertical ones stay O(B).`,
    scope: RING.scope,
    x: 'level',
    yScale: 'linear',
    panels: [
      {
        title: 'All threads',
        yTitle: 'extra steps per black node',
        measure: { ...perNode(built('steps')), minus: { algorithm: 'lhqt-records' } },
        algorithms: ['tlhqt-records'],
      },
      {
        title: 'Vertical threads',
        yTitle: 'entries at seams per black node',
        measure: { operation: 'build', metric: 'seamEntries', per: BLACK_NODES },
      },
    ],
  },
];

const METHODS = [
  ['lhqt-records', 'LHQT'],
  ['tlhqt-linked', 'TLHQT'],
] as const;

const tables: Table<N>[] = [
  {
    id: 'tlhqt-build-table-3',
    number: 'III',
    title: 'From raster to LHQT and to TLHQT',
    caption: prose`Both builders are as published. B is the number of black nodes, S1 the most nodes in the builder’s
      lists at one time, and S2 the most entries in the candidate lists that threading adds. Our S2 counts both edges of
      each band of rows. The paper gives image 1 a B of 51 here, and of 56 in its other tables.`,
    scope: STAND_INS,
    rows: 'image',
    columns: [
      ...timeColumns('build', METHODS, TABLE_III.times),
      ...ratioColumns('build', METHODS, TABLE_III.times),
      { group: 'Ours (nodes)', ...B_COLUMN },
      { group: 'Ours (nodes)', title: 'S1', measure: built('s1') },
      { group: 'Ours (nodes)', title: 'S2', measure: built('s2') },
      { group: 'Paper (nodes)', title: 'B', paper: TABLE_III.blackNodes },
      { group: 'Paper (nodes)', title: 'S1', paper: TABLE_III.s1 },
      { group: 'Paper (nodes)', title: 'S2', paper: TABLE_III.s2 },
    ],
  },
  {
    id: 'tlhqt-build-by-contender',
    title: 'Building with tuned forms and other rivals',
    caption:
      'Geometric means over the images of Table III. The builders of tlhqt and lhqt are tuned for far larger ones.',
    scope: STAND_INS,
    rows: 'algorithm',
    columns: [
      { title: 'Time (µs)', measure: microseconds('build') },
      { title: 'Steps per black node', measure: stepsPerNode('build') },
      { title: 'Bytes per black node', measure: { operation: 'build', metric: 'bytes', per: BLACK_NODES } },
    ],
  },
  {
    id: 'tlhqt-build-by-level',
    title: 'Building from natural images',
    caption: 'Geometric means over the images.',
    scope: NATURAL,
    rows: 'level',
    columns: [
      { group: 'Time (µs)', title: 'Time', measure: microseconds('build'), eachAlgorithm: true },
      B_COLUMN,
      { title: 'S1', measure: built('s1', 'tlhqt') },
      { title: 'S2', measure: built('s2', 'tlhqt') },
    ],
  },
  {
    id: 'tlhqt-build-space',
    title: 'Space, in the paper’s words and in measured bytes',
    caption: prose`The paper counts a word for each code and thread, and six for each node of a pointer tree. The bytes of
      tlhqt-linked include the fields that only its builder needs.`,
    scope: STAND_INS,
    rows: 'image',
    columns: [
      B_COLUMN,
      { title: 'Threads per node', measure: THREADS_PER_NODE },
      { group: 'Words', title: 'Words', measure: { operation: 'build', metric: 'words' }, eachAlgorithm: true },
      {
        part: 'Bytes',
        group: '',
        title: 'Bytes',
        measure: { operation: 'build', metric: 'bytes' },
        eachAlgorithm: true,
      },
    ],
  },
];

export default defineExperiment<N>({
  id: 'tlhqt-build',
  title: 'Building the threaded quadtree from raster rows',
  question: 'What do the threads cost, in time to build and in space?',
  paper: UNNIKRISHNAN,
  task: labelingTask,
  contenders: CONTENDERS,
  workloads: [
    ...timedWorkloads(['build'], CONTENDERS, {
      small: [...PUBLISHED, ...FOR_SPACE],
      timed: { onStandIns: [...PUBLISHED, 'tlhqt', 'lhqt'] },
    }),
    ...growthWorkloads(['build'], CONTENDERS, {
      published: ['tlhqt-records', 'lhqt-records'],
      tuned: ['tlhqt', 'lhqt', 'pointer'],
    }),
  ],
  figures,
  tables,
  claims: BUILD_CLAIMS,
  findings: [
    (data): string => prose`On the largest natural images, the tuned TLHQT takes
      ${valueOn(data, against('bytes', 'tlhqt', 'pointer'), LARGEST_NATURAL)}× the bytes of the tuned pointer tree.`,
  ],
  reconstructed: [
    STAND_IN_NOTE,
    prose`The paper’s builder, RASQUAD, reads two rows at a time and joins ever taller bands of rows. As published, it
      keeps its nodes, threads and candidates as records on the heap, where only steps are counted. The paper does not
      say how it finds the threads to relink, so each node lists those that lead to it.`,
    prose`The tuned RASQUAD works in flat arrays, which pays on large images only. It reserves room for full rows, so its
      bytes do not follow S2.`,
    prose`The paper does not say when S1 and S2 are read. Ours are the peaks after each step of RASQUAD, and S1 includes
      blocks that condense later.`,
  ],
});
