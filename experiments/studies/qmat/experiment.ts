import { generated } from '../../../datasets/branching.ts';
import { qmatFilling, qmatPinholes, qmatScaled } from '../../../datasets/qmat-families.ts';
import { qmatWorstCase } from '../../../datasets/qmat-worst-case.ts';
import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import { RECONSTRUCTORS } from '../../contenders/qmat.ts';
import { levelRange, type Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp } from '../../framework/rules.ts';
import { defineExperiment } from '../../framework/study.ts';
import { qmatTask } from '../../tasks/qmat.ts';
import { SAMET } from '../papers.ts';
import { COST_CLAIMS } from './cost-claims.ts';
import { FIGURES, skeletonPicture, TABLES, WORST_CASE_LEVELS } from './exhibits.ts';
import {
  atHighestWith,
  BLOCKS,
  type Data,
  HIGHEST,
  type N,
  NODE_SHARE,
  ofReconstruction,
  PUBLISHED,
  perLeaf,
  REDRAWN,
} from './measures.ts';
import { minimalSkeletonCost, SIZE_CLAIMS } from './size-claims.ts';

const BOTH_WAYS = ['transform', 'reconstruct'] as const;

const resting = (...ids: N['contender'][]): Workload<N>['resting'] => ({ smoke: ids, quick: ids, paper: ids });
const NO_TOP_DOWN = resting('qmat-top-down', 'qmat-top-down-tuned');
const NO_VARIANTS = resting('qmat-top-down', 'qmat-top-down-tuned', 'qmat-minimal');
const ALL_BUT_LIBRARY = RECONSTRUCTORS.map(({ id }) => id).filter((id) => id !== 'qmat');

const workloads: Workload<N>[] = [
  {
    dataset: 'natural',
    levels: { smoke: [5], quick: [6], paper: [6] },
    operations: [...BOTH_WAYS, 'shift'],
    resting: NO_TOP_DOWN,
    timed: false,
  },
  {
    dataset: 'natural',
    levels: { smoke: [], quick: [7], paper: [7] },
    operations: [...BOTH_WAYS, 'shift'],
    resting: NO_VARIANTS,
    timed: false,
  },
  {
    dataset: 'natural',
    levels: { smoke: [6], quick: [9], paper: [8] },
    operations: BOTH_WAYS,
    resting: { smoke: ['qmat-minimal'], quick: ALL_BUT_LIBRARY, paper: ['qmat-minimal'] },
  },
  {
    dataset: 'natural',
    levels: { smoke: [], quick: [8], paper: [] },
    operations: ['reconstruct'],
    resting: { quick: ['qmat-minimal', 'qmat', 'qmat-top-down-tuned'] },
  },
  {
    dataset: 'natural',
    levels: { smoke: [], quick: [5], paper: [5] },
    operations: ['reconstruct'],
    resting: NO_VARIANTS,
    timed: false,
  },
  {
    dataset: generated,
    levels: { smoke: [5], quick: [7], paper: [8] },
    operations: [...BOTH_WAYS, 'shift'],
    resting: NO_TOP_DOWN,
    timed: false,
  },
  {
    dataset: qmatWorstCase,
    levels: { smoke: [3], quick: WORST_CASE_LEVELS, paper: WORST_CASE_LEVELS },
    operations: [...BOTH_WAYS, 'visits'],
    resting: NO_VARIANTS,
    timed: false,
  },
  {
    dataset: qmatScaled,
    levels: { smoke: [], quick: levelRange(5, 8), paper: levelRange(5, 9) },
    operations: ['reconstruct'],
    resting: resting('qmat-minimal', 'qmat-top-down-tuned'),
    timed: false,
  },
  {
    dataset: qmatPinholes,
    levels: { smoke: [4], quick: [4], paper: [4] },
    operations: BOTH_WAYS,
    resting: NO_TOP_DOWN,
    timed: false,
  },
  {
    dataset: qmatFilling,
    levels: { smoke: [], quick: [8], paper: [8] },
    operations: ['reconstruct'],
    resting: NO_VARIANTS,
    timed: false,
  },
];

function typicalSize(data: Data): string {
  return prose`The medial axis transform (QMAT) keeps only the blocks of an image’s skeleton. On natural images it has
    ${formatNumber(100 * data.estimate(NODE_SHARE, HIGHEST).value)} % of the quadtree’s nodes, but each must also hold a
    distance.`;
}

function costOfBlock(data: Data): string {
  const growth = data.growth({ ...ofReconstruction('steps'), per: BLOCKS }, REDRAWN);
  return prose`On rectangles, the work of getting the quadtree back grows ${formatEstimate(growth, '×')} for each block
    of the skeleton from level ${growth.from} to ${growth.to}, where the paper expects no growth.`;
}

function layouts(data: Data): string {
  const gain = atHighestWith(data, speedUp('qmat', PUBLISHED, 'reconstruct'));
  return prose`On the tuned tree, reconstruction is ${formatEstimate(gain, '×')} as fast as in the published record. It
    also renumbers its result, which the published one does not.`;
}

export default defineExperiment<N>({
  id: 'qmat',
  title: 'The medial axis transform, and back',
  question:
    'Is the QMAT smaller and steadier than the quadtree, and does the quadtree come back from it in linear time?',
  paper: SAMET,
  task: qmatTask,
  contenders: RECONSTRUCTORS,
  workloads,
  summary: [
    { title: 'transform ns/leaf', measure: perLeaf({ operation: 'transform', metric: 'time' }) },
    { title: 'reconstruct ns/leaf', measure: perLeaf({ operation: 'reconstruct', metric: 'time' }) },
    { title: 'nodes / quadtree’s', measure: { ...NODE_SHARE, algorithm: undefined } },
  ],
  figures: FIGURES,
  tables: TABLES,
  claims: [...COST_CLAIMS, ...SIZE_CLAIMS],
  findings: [layouts, minimalSkeletonCost],
  headlines: [typicalSize, costOfBlock],
  pictures: () => [skeletonPicture()],
  reconstructed: [
    prose`The forward transform is in another paper. Ours follows section 3’s definitions, on the tree and in time
      linear in its leaves. No claim is about its cost.`,
    'Everything outside the image counts as black, and the squares are compared unclipped.',
    prose`Verdicts are on qmat-records: the paper’s record and procedures, in place. Each run first copies the QMAT,
      and that is counted. The library’s qmat keeps siblings together, and skips the nodes that it adds.`,
    prose`The top-down variant is only sketched. Ours fills a vector only in gray nodes whose sons are larger than
      pixels, which favours it.`,
    'The paper gives no way to find a minimal skeleton. Ours drops covered blocks one at a time, smallest first.',
    'The paper measures no shifts. Ours move the whole image by up to 7 pixels on a white ground of twice its side.',
    'Fig. 5 is lost, so the worst case is rebuilt from the text: all black but the top row and the right column.',
  ],
});
