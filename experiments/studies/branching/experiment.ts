import {
  generated,
  generatedSamples,
  generatedSeries,
  modelName,
  only,
  SHARPNESSES,
  seriesName,
} from '../../../datasets/branching.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import { SAMPLERS } from '../../contenders/branching.ts';
import { levelRange, type Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { defineExperiment } from '../../framework/study.ts';
import { branchingTask } from '../../tasks/branching.ts';
import { MANOLOPOULOS } from '../papers.ts';
import { DRAWING_CLAIMS, FEW_TREES, MOST_TREES, savesTime, speedHeadline, whereTimeIsSaved } from './claims.ts';
import { FIGURES, generatedTree, perPixel, TABLES } from './exhibits.ts';
import { CONSTANT, type Data, memoryOf, modelOf, type N, PIXELS, PLAIN_PIXELS, type Sampler } from './measures.ts';
import { MEMORY_CLAIMS, memoryWithTree } from './memory-claims.ts';

const resting = (...ids: Sampler[]): Workload<N>['resting'] => ({ smoke: ids, quick: ids, paper: ids });

const TIMED_LEVELS = { smoke: [4], quick: [7], paper: [8] };

const workloads: Workload<N>[] = [
  { dataset: generatedSeries, levels: TIMED_LEVELS, operations: ['draw'], resting: resting(CONSTANT, PLAIN_PIXELS) },
  {
    dataset: only(generatedSeries, [seriesName(1, 1), seriesName(1, FEW_TREES)]),
    levels: TIMED_LEVELS,
    operations: ['draw'],
    resting: resting(PLAIN_PIXELS),
  },
  {
    dataset: only(generatedSeries, [seriesName(1, MOST_TREES)]),
    levels: TIMED_LEVELS,
    operations: ['draw'],
    resting: resting(CONSTANT),
  },
  {
    dataset: generatedSamples,
    levels: { smoke: [2], quick: [2, 6], paper: [2, 6] },
    operations: ['distribution'],
    resting: resting(PLAIN_PIXELS),
    timed: false,
  },
  {
    dataset: generated,
    levels: { smoke: [7], quick: [6, 8], paper: [10] },
    operations: ['memory'],
    resting: resting(PLAIN_PIXELS),
    timed: false,
  },
  {
    dataset: only(generated, [modelName(1)]),
    levels: { smoke: [], quick: levelRange(3, 7), paper: levelRange(3, 9) },
    operations: ['memory'],
    resting: resting(PLAIN_PIXELS),
    timed: false,
  },
];

function room(data: Data): string {
  const bytes = data.estimate(memoryOf(CONSTANT, 'working'), modelOf(1)).value;
  return prose`A random quadtree can be drawn in ${formatNumber(bytes)} bytes of arrays, if its probabilities are
    recomputed and its nodes are handed on instead of kept.`;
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
  findings: [...SHARPNESSES.map(whereTimeIsSaved), memoryWithTree],
  headlines: [speedHeadline, room],
  pictures: () => [generatedTree()],
  reconstructed: [
    'Section 5’s closed forms contradict section 2, so the probabilities are section 2’s products.',
    'The paper leaves several sources open. Here a pixel is black with the probability 1 − Π(1 − d).',
    'Sharpness is ours: d is raised to that power, and 1 is the paper’s model.',
    prose`One random number picks among the 79 or 14 choices a son at a time, with the paper’s probabilities but without
      listing them.`,
    prose`The paper’s two variants are branching-stored and branching-constant. The second stops multiplying once a
      block is gray to 30 digits. Between them, branching-recomputed is ours.`,
    prose`The paper names its rival but measures nothing. Ours draws a byte a pixel, with one random number for four
      pixels as in the process, and builds bottom up. The textbook form is pixels-plain.`,
  ],
});
