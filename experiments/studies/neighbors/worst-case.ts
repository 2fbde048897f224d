// Aizawa et al., section IV-A and Table I, and the bounds of sections I and III.

import { enlargedMosaic, finerMosaics } from '../../../datasets/mosaics.ts';
import { worstCase } from '../../../datasets/worst-case.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import { levelRange, type Workload } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp } from '../../framework/rules.ts';
import { allBut, timedInQuick } from '../../framework/shorthands.ts';
import { defineExperiment } from '../../framework/study.ts';
import { aizawaTask } from '../../tasks/qtlcld-construction.ts';
import { AIZAWA } from '../papers.ts';
import { BOUNDS } from './bounds.ts';
import { pictures, WORST_CASE_FIGURES } from './figures.ts';
import { WORST_CASE_CLAIMS } from './measured-claims.ts';
import { PUBLISHED } from './paper.ts';
import { accessesOf, amountOf, BYTES, CONTENDERS, CPP_IDS, type N, RECONSTRUCTED_METHODS, timeOf } from './setting.ts';
import { WORST_CASE_TABLES } from './tables.ts';

const OFF_THE_MOSAICS = allBut(CONTENDERS, ['qtlcld', 'qtlcld-hash']);
const counted = {
  operations: ['expand', 'neighbor'],
  timed: false,
  resting: { quick: OFF_THE_MOSAICS, paper: OFF_THE_MOSAICS },
} as const;

const onWorstCase: Omit<Workload<N>, 'operations'> = {
  dataset: worstCase,
  levels: { smoke: [3, 6], quick: levelRange(3, 10), paper: levelRange(3, 10) },
  resting: { smoke: CPP_IDS, quick: ['qtlcld-hash'] },
};

export default defineExperiment<N>({
  id: 'neighbors-worst-case',
  title: 'Neighbour finding in the worst case',
  question: 'Does a query from a pixel to a whole quadrant cost more as the image grows?',
  paper: AIZAWA,
  task: aizawaTask,
  contenders: CONTENDERS,
  workloads: [
    ...timedInQuick<N>(CONTENDERS, [...PUBLISHED, 'samet', 'empty-loop', ...CPP_IDS], {
      ...onWorstCase,
      operations: ['neighbor'],
    }),
    ...timedInQuick<N>(CONTENDERS, [], { ...onWorstCase, operations: ['build', 'expand', 'corner'] }),
    { ...counted, dataset: enlargedMosaic, levels: { smoke: [], quick: levelRange(3, 8), paper: levelRange(3, 10) } },
    { ...counted, dataset: finerMosaics, levels: { smoke: [], quick: levelRange(3, 7), paper: levelRange(3, 8) } },
  ],
  leftToGate: [
    { dataset: 'worst-case', operations: ['corner'] },
    { dataset: 'worst-case', levels: levelRange(3, 9), operations: ['build'] },
  ],
  summary: [
    { title: 'side (ns)', measure: timeOf('neighbor') },
    { title: 'accesses', measure: accessesOf('neighbor') },
    { title: 'corner (ns)', measure: timeOf('corner') },
    { title: 'bytes', measure: BYTES },
  ],
  figures: WORST_CASE_FIGURES,
  tables: WORST_CASE_TABLES,
  claims: [...WORST_CASE_CLAIMS, ...BOUNDS],
  headlines: [
    (data): string => {
      const scope = { dataset: worstCase.id };
      const { value, from, to } = data.growth({ ...timeOf('neighbor'), algorithm: 'qtlcld' }, scope);
      const lead = amountOf(data, speedUp('qtlcld', 'samet-records', 'neighbor'), scope);
      return prose`In the worst case, QTLCLD’s time at level ${to} is ${formatNumber(value)}× that at level ${from}.
        Over those levels it averages ${lead}× the speed of Samet’s method. The paper says constant, and 2–5×.`;
    },
  ],
  pictures,
  reconstructed: [
    prose`Our copy of the paper lacks its Fig. 9. The image here has two black pixels that touch diagonally at the
      centre, and the queries go east and north from one, west and south from the other.`,
    ...RECONSTRUCTED_METHODS,
    prose`The paper’s Fig. 6 puts children at the head of the queue. They go to the tail here, because its four cases
      need breadth-first order.`,
  ],
});
