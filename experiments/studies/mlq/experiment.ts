// Davis and Wang: the space of the modified linear quadtree, and the cost of its operations.

import { disc } from '../../../datasets/disc.ts';
import { CROWDING_LEVEL, crowdingImages } from '../../../datasets/tiled-blobs.ts';
import { worstCase } from '../../../datasets/worst-case.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Figure, Measure, Panel, Scope, Table } from '../../../results/format/outline.ts';
import { gargantini, mlqBits, mlqRecords, mlqRegion } from '../../contenders/mlq.ts';
import { levelRange, type Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp } from '../../framework/rules.ts';
import { defineExperiment, restingAlways, untimedInQuick } from '../../framework/study.ts';
import { regionTask } from '../../tasks/mlq.ts';
import { DAVIS_WANG } from '../papers.ts';
import {
  BLACK_NODES,
  bitsAt,
  EXAMPLE_LEVEL,
  HELD,
  inBits,
  MLQ_CLAIMS,
  type N,
  ON_DISC,
  ON_LONE_PIXELS,
  PACKED,
  paperBits,
} from './claims.ts';

const NATURAL: Scope<N> = { dataset: 'natural' };
const LARGEST_NATURAL: Scope<N> = { dataset: 'natural', level: 'highest' };
const PIXELS = imageFact('pixels');
const DISC_LEVELS = levelRange(4, EXAMPLE_LEVEL);

const printed = (formula: (level: number) => number): Record<string, number> =>
  Object.fromEntries(DISC_LEVELS.map((level) => [level, formula(level)]));
const PAPER_BITS = { 'mlq-bits': printed(paperBits), gargantini: printed((level) => 3 * level) };
const BITS = 'bits per black node';

const stepsPanel = (title: string, operation: N['operation'], yTitle: string, per?: Measure<N>['per']): Panel<N> => ({
  title,
  yTitle,
  measure: { operation, metric: 'steps', per },
});

const figures: Figure<N>[] = [
  {
    id: 'mlq-space',
    lead: true,
    title: 'Bits per black node',
    caption: prose`Both encodings are packed into bytes, and the MLQ is searched in that form. The paper gives
      2n + log n bits against 3n.`,
    scope: ON_DISC,
    x: 'level',
    yScale: 'linear',
    panels: [
      { title: 'Ours, measured', yTitle: BITS, measure: inBits(PACKED), algorithms: ['mlq-bits', 'gargantini'] },
      { title: 'Paper', yTitle: BITS, paper: PAPER_BITS },
    ],
  },
  {
    id: 'mlq-bounds',
    title: 'Theorems 1, 3 and 5, counted',
    caption:
      'Steps divided by the paper’s bound, for N black nodes at level n. A curve that does not rise keeps the bound.',
    scope: ON_DISC,
    x: 'level',
    yScale: 'linear',
    panels: [
      stepsPanel('Building', 'build', 'steps per pixel', PIXELS),
      stepsPanel('Colour of a block', 'color', 'steps per log₂ N', { metric: 'searchDepth' }),
      stepsPanel('Complement', 'complement', 'steps per n·N', { metric: 'levelTimesNodes' }),
    ],
  },
  {
    id: 'mlq-depth',
    title: 'Theorems 2, 4 and 5 where the tree is deepest',
    caption: 'Steps for one call. A straight line is O(n).',
    scope: ON_LONE_PIXELS,
    x: 'level',
    yScale: 'linear',
    panels: [
      stepsPanel('A neighbour’s key', 'neighbor-key', 'steps'),
      stepsPanel('White nodes between the two', 'white-nodes', 'steps'),
      stepsPanel('Complement', 'complement', 'steps'),
    ],
  },
];

const timed = (operation: N['operation'], per?: Measure<N>['per'], algorithm?: N['contender']): Measure<N> => ({
  algorithm,
  operation,
  metric: 'time',
  per,
});

const SET_OPERATIONS = ['union', 'intersection', 'difference'] as const;

const tables: Table<N>[] = [
  {
    id: 'mlq-space-table',
    title: 'Space of the two encodings',
    caption: 'Bits per black node. “Held” is all that a searchable structure keeps, with its header.',
    scope: ON_DISC,
    rows: 'level',
    columns: [
      { title: 'Black nodes', measure: BLACK_NODES },
      ...(['mlq-bits', 'gargantini'] as const).map((id) => ({
        title: id,
        group: 'Packed',
        measure: inBits(PACKED, id),
      })),
      ...Object.entries(PAPER_BITS).map(([title, paper]) => ({ title, group: 'Paper', paper })),
      ...(['mlq-bits', 'mlq'] as const).map((id) => ({ title: id, group: 'Held', measure: inBits(HELD, id) })),
    ],
  },
  {
    id: 'mlq-times',
    title: 'Time of each operation',
    caption: 'The paper reports no times. The second operand of a merge is the same image turned upside down.',
    scope: NATURAL,
    rows: 'level',
    columns: [
      { title: 'Black nodes', measure: BLACK_NODES },
      { title: 'Build', group: 'Build (ns/pixel)', measure: timed('build', PIXELS), eachAlgorithm: true },
      { title: 'Colour', group: 'Colour (ns)', measure: timed('color'), eachAlgorithm: true },
      ...(['complement', ...SET_OPERATIONS] as const).map((title) => ({
        title,
        group: 'mlq (ns per black node)',
        measure: timed(title, BLACK_NODES, 'mlq'),
      })),
    ],
  },
];

const TUNED = ['build', 'color', 'complement'] as const;
const THEOREMS = [...TUNED, 'neighbor-key', 'white-nodes'] as const;
const WITHOUT_RECORDS = restingAlways('mlq-records');

const counted = (dataset: Workload<N>['dataset'], levels: number[], smoke: number[] = []): Workload<N> => ({
  dataset,
  levels: { smoke, quick: levels, paper: levels },
  operations: dataset === disc ? [...THEOREMS, 'pack'] : THEOREMS,
  timed: false,
});

const onNatural = { dataset: 'natural', resting: WITHOUT_RECORDS } as const;

export default defineExperiment<N>({
  id: 'mlq',
  title: 'The modified linear quadtree',
  question: 'Does storing a key and a size save the promised space, and do the operations keep their bounds?',
  paper: DAVIS_WANG,
  task: regionTask,
  contenders: [mlqRecords, mlqBits, mlqRegion, gargantini],
  workloads: [
    ...untimedInQuick<N>({
      ...onNatural,
      levels: { smoke: [5], quick: [6, 9], paper: [6, 9] },
      operations: [...TUNED, 'pack', ...SET_OPERATIONS],
    }),
    { ...onNatural, levels: { smoke: [], quick: [6], paper: [] }, operations: TUNED },
    counted(disc, levelRange(4, 10), [4, 7]),
    { ...counted(disc, levelRange(11, EXAMPLE_LEVEL)), resting: WITHOUT_RECORDS },
    // Lone pixels have the most white nodes around them, so here the complement meets its bound.
    counted(worstCase, levelRange(3, 10)),
    counted(crowdingImages, [CROWDING_LEVEL]),
  ],
  leftToGate: [
    { dataset: 'natural', operations: SET_OPERATIONS },
    { dataset: 'natural', levels: [9], operations: [...TUNED, 'pack'] },
  ],
  summary: [
    { title: 'packed bits/node', measure: inBits(PACKED) },
    { title: 'build (ns/pixel)', measure: timed('build', PIXELS) },
    { title: 'colour (ns)', measure: timed('color') },
    { title: 'complement (ns/node)', measure: timed('complement', BLACK_NODES) },
  ],
  figures,
  tables,
  claims: MLQ_CLAIMS,
  headlines: [
    (data): string => prose`At 4096×4096 pixels, a modified linear quadtree takes ${bitsAt(data, HELD, 'mlq-bits')} bits
      for each black block in place of ${bitsAt(data, PACKED, 'gargantini')}, and can still be searched.`,
  ],
  today(data): string {
    const slowdown = speedUp('mlq', 'mlq-bits', 'color');
    const [level] = data.levels(LARGEST_NATURAL, slowdown);
    const [time, room] = [slowdown, { ...HELD, algorithm: 'mlq-bits', per: { algorithm: 'mlq' } } as const].map(
      (measure) => formatNumber(data.estimate(measure, { ...NATURAL, level }).value),
    );
    return prose`On natural images of ${2 ** level}×${2 ** level} pixels, packed bits take ${room}× the room of our
      tuned form’s five bytes a node, and searching them takes ${time}× as long.`;
  },
  reconstructed: [
    prose`Our copy of the paper lacks two of the four cases of colour determination. By Lemma 2, a block inside a stored
      node is black, and one that contains a stored node is gray.`,
    prose`The paper’s COMPLEMENT fails on an empty MLQ, and its EQ-NEIGHBOR ignores the image’s edge. Both cases are
      handled here.`,
    prose`log n is rounded up, which gives the paper’s 22 %. Where n is a power of two, the one node of an all-black
      image takes one bit more.`,
    prose`The theorems are judged on the procedures as printed, whose records are not packed. The tuned form doubles its
      list as it fills, so on a few nodes its counts rise and fall by turns.`,
    'Union, intersection and difference are not in the paper.',
  ],
});
