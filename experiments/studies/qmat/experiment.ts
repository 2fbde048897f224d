import { generated } from '../../../datasets/branching.ts';
import { qmatComplete, qmatFilling, qmatPinholes, qmatScaled } from '../../../datasets/qmat-families.ts';
import { qmatWorstCase } from '../../../datasets/qmat-worst-case.ts';
import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measure } from '../../../results/format/outline.ts';
import { RECONSTRUCTORS } from '../../contenders/qmat.ts';
import { levelRange, type Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp } from '../../framework/rules.ts';
import { defineExperiment, restingAlways } from '../../framework/study.ts';
import { qmatTask } from '../../tasks/qmat.ts';
import { SAMET } from '../papers.ts';
import { COST_CLAIMS } from './cost-claims.ts';
import { FIGURES, skeletonPicture, TABLES, WORST_CASE_LEVELS } from './exhibits.ts';
import { atHighestWith, type Data, HIGHEST, type N, NODE_SHARE, PUBLISHED, perLeaf } from './measures.ts';
import { BYTE_SHARE, minimalSkeletonCost, SIZE_CLAIMS } from './size-claims.ts';

const BOTH_WAYS = ['transform', 'reconstruct'] as const;

const TOP_DOWN = ['qmat-top-down', 'qmat-top-down-lazy', 'qmat-top-down-tuned'] as const;
const NO_TOP_DOWN = restingAlways(...TOP_DOWN);
const NO_VARIANTS = restingAlways(...TOP_DOWN, 'qmat-minimal');
const ALL_BUT_LIBRARY = RECONSTRUCTORS.map(({ id }) => id).filter((id) => id !== 'qmat');

/** Checked and counted, at these levels of smoke, quick and paper. */
const counted = (
  dataset: Workload<N>['dataset'],
  [smoke, quick, paper = quick]: readonly number[][],
  operations: Workload<N>['operations'],
  resting: Workload<N>['resting'],
): Workload<N> => ({ dataset, levels: { smoke, quick, paper }, operations, resting, timed: false });

const workloads: Workload<N>[] = [
  counted('natural', [[5], [6]], [...BOTH_WAYS, 'shift'], NO_TOP_DOWN),
  counted('natural', [[], [7]], [...BOTH_WAYS, 'shift'], NO_VARIANTS),
  counted('natural', [[], [9], []], BOTH_WAYS, { quick: ALL_BUT_LIBRARY }),
  {
    dataset: 'natural',
    levels: { smoke: [6], quick: [], paper: [8] },
    operations: BOTH_WAYS,
    resting: restingAlways('qmat-minimal'),
  },
  {
    dataset: 'natural',
    levels: { smoke: [], quick: [6], paper: [] },
    operations: BOTH_WAYS,
    resting: { quick: ALL_BUT_LIBRARY },
  },
  counted('natural', [[], [8], []], ['reconstruct'], { quick: ['qmat-minimal', 'qmat', 'qmat-top-down-tuned'] }),
  counted('natural', [[], [5]], ['reconstruct'], NO_VARIANTS),
  counted(generated, [[5], [7], [8]], [...BOTH_WAYS, 'shift'], NO_TOP_DOWN),
  counted(qmatWorstCase, [[3], WORST_CASE_LEVELS], [...BOTH_WAYS, 'visits'], NO_VARIANTS),
  counted(
    qmatScaled,
    [[], levelRange(5, 8), levelRange(5, 9)],
    ['reconstruct'],
    restingAlways('qmat-minimal', 'qmat-top-down-lazy', 'qmat-top-down-tuned'),
  ),
  counted(qmatPinholes, [[4], [4]], BOTH_WAYS, NO_TOP_DOWN),
  counted(qmatFilling, [[], [8]], ['reconstruct'], NO_VARIANTS),
  counted(qmatComplete, [[4], [7], [10]], ['search'], restingAlways(...TOP_DOWN, 'qmat-minimal', 'qmat')),
];

function onLargest(data: Data, share: Measure<N>): [percent: string, images: string] {
  const side = 2 ** data.levels(HIGHEST, share)[0];
  return [formatNumber(100 * data.estimate(share, HIGHEST).value), `natural images of ${side}×${side} pixels`];
}

function typicalSize(data: Data): string {
  const [percent, images] = onLargest(data, NODE_SHARE);
  return `On ${images}, the medial axis transform (QMAT) has ${percent} % of the quadtree’s nodes.`;
}

function today(data: Data): string {
  const [percent, images] = onLargest(data, BYTE_SHARE);
  return `Beside a tuned quadtree, which stores no distances, the QMAT takes ${percent} % of the bytes on ${images}.`;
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
  headlines: [typicalSize],
  today,
  pictures: () => [skeletonPicture()],
  reconstructed: [
    prose`The forward transform is in another paper. Ours follows section 3’s definitions, on the tree and in time
      linear in its leaves. No claim is about its cost.`,
    'Everything outside the image counts as black, and the squares are compared unclipped.',
    prose`Verdicts are on qmat-records: the paper’s record and procedures, in place. Each run first copies the QMAT,
      and that is counted. The library’s qmat keeps siblings together, and skips the nodes that it adds.`,
    prose`The top-down variant is only sketched. qmat-top-down fills a vector at once, in each gray node whose sons
      are larger than pixels, and qmat-top-down-lazy fills each entry on first use.`,
    'The paper gives no way to find a minimal skeleton. Ours drops covered blocks one at a time, smallest first.',
    'The paper measures no shifts. Ours move the whole image by up to 7 pixels on a white ground of twice its side.',
    'Fig. 5 is lost, so the worst case is rebuilt from the text: all black but the top row and the right column.',
  ],
});
