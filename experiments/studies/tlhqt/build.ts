// Unnikrishnan et al., sections III and V, and Table III.

import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Figure, Measure, Scope, Table } from '../../../results/format/outline.ts';
import { lhqt, pointer, tlhqt } from '../../contenders/labelers.ts';
import type { Claim, Experiment, Judgement } from '../../framework/experiment.ts';
import { FLAT, within } from '../../framework/rules.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { UNNIKRISHNAN } from '../papers.ts';
import {
  accessesPerNode,
  B_COLUMN,
  BLACK_NODES,
  GROWING,
  growthWorkload,
  LARGEST_NATURAL,
  microseconds,
  NATURAL,
  paperRatioPanel,
  ratioPanel,
  STAND_IN_NOTE,
  STAND_INS,
  TABLE_III,
  timedWorkloads,
} from './paper.ts';

const built = (metric: string, algorithm = 'tlhqt'): Measure => ({ algorithm, operation: 'build', metric });
const against = (metric: string, rival: string): Measure => ({ ...built(metric), per: { algorithm: rival } });

const THREADING: Measure = { ...accessesPerNode('build', 'tlhqt'), minus: { algorithm: 'lhqt' } };
const THREADS_PER_NODE: Measure = { ...built('threads'), per: BLACK_NODES, aggregate: 'mean' };
const BLOBS: Scope = { ...GROWING, images: ['blobs'] };
const RING: Scope = { ...GROWING, images: ['ring'] };

const valueOn = (data: Measurements, measure: Measure, scope: Scope): string =>
  formatNumber(data.estimate(measure, scope).value);

const threadingIsLinear: Claim = {
  statement: 'Threading adds O(B) to the build',
  paperValue: 'O(B)',
  rule: `The accesses that the TLHQT’s build makes beyond the LHQT’s, for each black node, grow by at most ${FLAT}× over three or more levels. The image is scattered small discs, since the paper assumes nodes that are spread evenly and skewed towards pixels.`,
  unit: '× growth of extra accesses per black node',
  judge(data): Judgement {
    const growth = data.growth(THREADING, BLOBS);
    const at = (level: number): string => `${valueOn(data, THREADING, { ...BLOBS, level })} at level ${level}`;
    const finding = `The extra accesses for each black node are ${at(growth.from)} and ${at(growth.to)}. On one large ring, outside the paper’s assumption, they change by ${formatNumber(data.growth(THREADING, RING).value)}×: threading also handles each block that later condenses.`;
    return { measured: growth, verdict: within(growth, { max: FLAT }), finding };
  },
  evidence: (data) =>
    `Over the same levels, the threads for each black node change by ${formatNumber(data.growth(THREADS_PER_NODE, BLOBS).value)}×, and the LHQT’s own accesses for each by ${formatNumber(data.growth(accessesPerNode('build', 'lhqt'), BLOBS).value)}×.`,
};

const MOST_THREADS: Measure = { ...THREADS_PER_NODE, aggregate: 'max' };

const fewThreads: Claim = {
  statement: 'A node has at most 3 threads on average',
  paperValue: '≤ 3',
  rule: 'On every image of the run, the threads divided by the black nodes are at most 3.',
  unit: 'threads per black node, on the image with most',
  judge(data): Judgement {
    const others = [NATURAL, GROWING].filter((scope) => data.has(MOST_THREADS, scope));
    const [measured] = [STAND_INS, ...others]
      .map((scope) => data.estimate(MOST_THREADS, scope))
      .sort((a, b) => b.value - a.value);
    const finding = `A black node has ${valueOn(data, THREADS_PER_NODE, STAND_INS)} threads on average on the stand-ins, and no image of the run averages more than ${formatNumber(measured.value)}.`;
    return { measured, verdict: within(measured, { max: 3 }), finding };
  },
  evidence: (data) =>
    `Each adjacent pair has one thread, and the stand-ins reach ${valueOn(data, MOST_THREADS, STAND_INS)} for each node.`,
};

const halfTheSpace: Claim = {
  statement: 'The TLHQT needs no more than about half the pointer tree’s space',
  paperValue: 'about 0.5',
  rule: 'By the accounting of section V (a word for each code and each thread, six for each node of the pointer tree), the ratio on the stand-ins is at most 0.6. The paper’s half is a ceiling: 4B at most, against 8(B + W).',
  unit: '× the pointer tree’s words',
  judge(data): Judgement {
    const measured = data.estimate(against('words', 'pointer'), STAND_INS);
    const finding = `By the paper’s accounting the TLHQT takes ${formatNumber(measured.value)}× the space of a pointer tree with six fields a node. In measured bytes it takes ${valueOn(data, against('bytes', 'pointer'), STAND_INS)}× that of our pointer tree, which needs only two.`;
    return { measured, verdict: within(measured, { max: 0.6 }), finding };
  },
  evidence: (data) =>
    `For each black node, the TLHQT has ${valueOn(data, { ...built('words'), per: BLACK_NODES }, STAND_INS)} words and the pointer tree ${valueOn(data, { ...built('words', 'pointer'), per: BLACK_NODES }, STAND_INS)}.`,
};

const figures: Figure[] = [
  {
    id: 'tlhqt-build-stand-ins',
    title: 'What threading adds to the build',
    caption: 'Time from raster to structure, as a multiple of the LHQT’s, beside the paper’s Table III.',
    scope: STAND_INS,
    x: 'image',
    yScale: 'log',
    panels: [ratioPanel('Ours', 'build', 'lhqt'), paperRatioPanel('Paper', TABLE_III.times, 'lhqt')],
  },
  {
    id: 'tlhqt-build-natural',
    title: 'Build time and space on natural images',
    caption: 'The pointer tree is built from the whole bitmap at once, the other two from one pair of rows at a time.',
    scope: NATURAL,
    x: 'level',
    yScale: 'linear',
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
    title: 'The cost of threading on ever more small discs',
    caption: 'Accesses beyond those of the LHQT’s build, on scattered small discs. A level line is O(B).',
    scope: BLOBS,
    x: 'level',
    yScale: 'linear',
    panels: [
      { title: 'Threading', yTitle: 'extra accesses per black node', measure: THREADING, algorithms: ['tlhqt'] },
    ],
  },
];

const tables: Table[] = [
  {
    id: 'tlhqt-build-table-3',
    title: 'From raster to LHQT and TLHQT (the paper’s Table III)',
    caption:
      'S1 is the most nodes in the lists at one time, and S2 the most entries in the CAND lists. The paper gives image 1 a B of 51 here, and of 56 in its other tables.',
    scope: STAND_INS,
    rows: 'image',
    columns: [
      { group: 'Ours', title: 'LHQT (µs)', measure: microseconds('build', 'lhqt') },
      { group: 'Ours', title: 'TLHQT (µs)', measure: microseconds('build', 'tlhqt') },
      { group: 'Ours', ...B_COLUMN },
      { group: 'Ours', title: 'S1', measure: built('s1') },
      { group: 'Ours', title: 'S2', measure: built('s2') },
      { group: 'Paper', title: 'LHQT (ms)', paper: TABLE_III.times.lhqt },
      { group: 'Paper', title: 'TLHQT (ms)', paper: TABLE_III.times.tlhqt },
      { group: 'Paper', title: 'B', paper: TABLE_III.blackNodes },
      { group: 'Paper', title: 'S1', paper: TABLE_III.s1 },
      { group: 'Paper', title: 'S2', paper: TABLE_III.s2 },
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
      { title: 'S1', measure: built('s1') },
      { title: 'S2', measure: built('s2') },
    ],
  },
  {
    id: 'tlhqt-build-space',
    title: 'Space, by the paper’s accounting and in measured bytes',
    caption:
      'The paper counts a word for each code and thread, and six for each node of a pointer tree. Our pointer tree takes 8 bytes a node.',
    scope: STAND_INS,
    rows: 'image',
    columns: [
      B_COLUMN,
      { title: 'Threads per node', measure: THREADS_PER_NODE },
      ...[
        ['words', 'Paper’s words'],
        ['bytes', 'Measured bytes'],
      ].flatMap(([metric, group]) => [
        { group, title: 'tlhqt', measure: built(metric) },
        { group, title: 'pointer', measure: built(metric, 'pointer') },
        { group, title: 'ratio', measure: against(metric, 'pointer') },
      ]),
    ],
  },
];

const experiment: Experiment = {
  id: 'tlhqt-build',
  title: 'Building the threaded quadtree from raster rows',
  question: 'What do the threads cost, in time to build and in space?',
  paper: UNNIKRISHNAN,
  task: labelingTask,
  contenders: [tlhqt, lhqt, pointer],
  workloads: [...timedWorkloads(['build']), growthWorkload(['build'])],
  figures,
  tables,
  claims: [threadingIsLinear, fewThreads, halfTheSpace],
  findings: [
    (data): string =>
      `The TLHQT takes ${formatEstimate(data.estimate(against('time', 'lhqt'), STAND_INS), '×')} as long to build as the LHQT on the stand-ins, and ${formatEstimate(data.estimate(against('time', 'lhqt'), LARGEST_NATURAL), '×')} on the largest natural images. Those take ${valueOn(data, against('bytes', 'pointer'), LARGEST_NATURAL)}× the bytes of our pointer tree.`,
  ],
  reconstructed: [
    STAND_IN_NOTE,
    'The paper does not say when S1 and S2 are read. Ours are the peaks after each step of RASQUAD. S1 includes blocks that condense later, and S2 counts the lists along both edges of every band that waits.',
    'A thread to a block that may still condense is written once, when the block settles, instead of being relinked at each condensation.',
  ],
};

export default experiment;
