import {
  generated,
  generatedSamples,
  generatedSeries,
  modelName,
  only,
  seriesName,
} from '../../../datasets/branching.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import { SAMPLERS } from '../../contenders/branching.ts';
import { levelRange, type Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { defineExperiment, restingAlways } from '../../framework/study.ts';
import { branchingTask } from '../../tasks/branching.ts';
import { MANOLOPOULOS } from '../papers.ts';
import { DRAWING_CLAIMS, FEW_TREES, MOST_TREES, savesTime, today } from './claims.ts';
import { FIGURES, generatedTree, perPixel, TABLES } from './exhibits.ts';
import {
  CONSTANT,
  type Data,
  memoryOf,
  modelOf,
  type N,
  PIXELS,
  PLAIN_PIXELS,
  type Sampler,
  SHARP,
} from './measures.ts';
import { MEMORY_CLAIMS } from './memory-claims.ts';

/** The series that claims need are timed in `quick` too, on smaller images than it counts. */
function drawing(names: string[] | undefined, ...resting: Sampler[]): Workload<N>[] {
  const dataset = names ? only(generatedSeries, names) : generatedSeries;
  const workload = { dataset, operations: ['draw'], resting: restingAlways(...resting) } as const;
  return [
    { ...workload, levels: { smoke: [4], quick: names ? [6] : [], paper: [8] } },
    { ...workload, levels: { smoke: [], quick: [7], paper: [] }, timed: false },
  ];
}

const workloads: Workload<N>[] = [
  ...drawing(undefined, CONSTANT, PLAIN_PIXELS),
  ...drawing([seriesName(1, 1), seriesName(1, FEW_TREES)], PLAIN_PIXELS),
  ...drawing([seriesName(1, MOST_TREES)], CONSTANT),
  ...drawing([seriesName(SHARP, FEW_TREES), seriesName(SHARP, MOST_TREES)], CONSTANT, PLAIN_PIXELS),
  {
    dataset: generatedSamples,
    levels: { smoke: [2], quick: [2, 6], paper: [2, 6] },
    operations: ['distribution'],
    resting: restingAlways(PLAIN_PIXELS),
    timed: false,
  },
  {
    dataset: generated,
    levels: { smoke: [7], quick: [6, 8], paper: [10] },
    operations: ['memory'],
    resting: restingAlways(PLAIN_PIXELS),
    timed: false,
  },
  {
    dataset: only(generated, [modelName(1)]),
    levels: { smoke: [], quick: levelRange(3, 7), paper: levelRange(3, 9) },
    operations: ['memory'],
    resting: restingAlways(PLAIN_PIXELS),
    timed: false,
  },
];

function room(data: Data): string {
  const { value } = data.estimate(memoryOf(CONSTANT, 'withStack'), modelOf(1));
  const [level] = data.levels(modelOf(1));
  return prose`A random quadtree of ${2 ** level}×${2 ** level} pixels can be drawn in ${formatNumber(value)} bytes, call
    stack included, if its nodes are handed on instead of kept.`;
}

function roomWithTree(data: Data): string {
  const share = { ...memoryOf(CONSTANT, 'allocated'), per: { algorithm: PIXELS } } as const;
  const [noisy, sharp] = [1, SHARP].map((each) => formatNumber(data.estimate(share, modelOf(each)).value));
  return prose`Where the pointer tree is kept, the process in constant space allocates ${noisy}× the bytes of drawing
    pixels and building on the paper’s model, and ${sharp}× at sharpness ${SHARP}.`;
}

export default defineExperiment<N>({
  id: 'branching',
  title: 'Random quadtrees without random images',
  question: 'Is it as right, and cheaper, to grow a random quadtree top down than to draw its pixels and build it?',
  paper: MANOLOPOULOS,
  task: branchingTask,
  contenders: SAMPLERS,
  workloads,
  summary: [
    { title: 'ns/pixel', measure: perPixel('draw', 'time') },
    { title: `time / ${PIXELS}`, measure: { operation: 'draw', metric: 'time', per: { algorithm: PIXELS } } },
    { title: 'working bytes/pixel', measure: perPixel('memory', 'working') },
  ],
  figures: FIGURES,
  tables: TABLES,
  claims: [savesTime, ...MEMORY_CLAIMS, ...DRAWING_CLAIMS],
  findings: [roomWithTree],
  headlines: [room],
  today,
  pictures: () => [generatedTree()],
  reconstructed: [
    'Section 5’s closed forms contradict section 2, so the probabilities are section 2’s products.',
    'The paper leaves several sources open. Here a pixel is black with the probability 1 − Π(1 − d).',
    'The call stack is taken as 48 bytes, six words, for each gray node on the deepest path of the tree drawn.',
    'Sharpness is ours: d is raised to that power, and 1 is the paper’s model.',
    prose`One random number picks among the 79 or 14 choices a son at a time, with the paper’s probabilities but without
      listing them.`,
    prose`The paper’s two variants are branching-stored and branching-constant. The second stops multiplying once a
      block is gray to 30 digits. Between them, branching-recomputed is ours.`,
    prose`The paper names its rival but measures nothing. Ours draws a byte a pixel, with one random number for four
      pixels as in the process, and builds bottom up. The textbook form is pixels-plain.`,
  ],
});
