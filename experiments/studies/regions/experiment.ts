// The work of the operations on regions, in exact counts. It is never timed: docs/regions.md has times for whole files.

import { growingImages } from '../../../datasets/stand-ins.ts';
import { packedOnRegions } from '../../contenders/regions.ts';
import { defineExperiment, type NamesOf } from '../../framework/study.ts';
import { type RegionsOperation, regionsTask } from '../../tasks/regions.ts';
import { BEYOND_THE_PAPERS } from '../papers.ts';

type N = NamesOf<typeof regionsTask, [typeof packedOnRegions], 'growing'>;

const OPERATIONS: readonly RegionsOperation[] = regionsTask.operations.map(({ id }) => id);

export default defineExperiment<N>({
  id: 'regions',
  title: 'Measuring, cleaning and outlining regions',
  question: 'Does the work on a packed quadtree’s regions follow its nodes and the output, or the pixels?',
  paper: BEYOND_THE_PAPERS,
  task: regionsTask,
  contenders: [packedOnRegions],
  workloads: [
    {
      dataset: growingImages,
      levels: { smoke: [7], quick: [7, 8], paper: [7, 8, 9, 10] },
      operations: OPERATIONS,
      timed: false,
    },
  ],
  summary: OPERATIONS.map((operation) => ({ title: `${operation} steps`, measure: { operation, metric: 'steps' } })),
  tables: [
    {
      id: 'regions-steps',
      title: 'Steps of the operations on regions',
      caption:
        'Loop iterations and function calls on a built tree of one ring. Each level has four times the pixels of the ' +
        'one before, and twice the outline.',
      scope: { dataset: 'growing', images: ['ring'] },
      rows: 'level',
      columns: OPERATIONS.map((operation) => ({
        title: operation,
        measure: { algorithm: 'packed', operation, metric: 'steps' },
      })),
    },
  ],
  claims: [],
});
