// Unnikrishnan et al., sections III and V, and Table III.

import { prose } from '../../framework/prose.ts';
import { defineExperiment } from '../../framework/study.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { UNNIKRISHNAN } from '../papers.ts';
import { against, BUILD_CLAIMS } from './build-claims.ts';
import { BUILD_FIGURES } from './figures.ts';
import { type Id, LARGEST_NATURAL, type N, STAND_IN_NOTE, valueOn } from './setting.ts';
import { BUILD_TABLES } from './tables.ts';
import { growthWorkloads, labelers, timedWorkloads } from './workloads.ts';

const PUBLISHED: Id[] = ['tlhqt-linked', 'tlhqt-records', 'lhqt-records'];
const FOR_SPACE: Id[] = ['linear-records', 'pointer-records'];
const CONTENDERS = labelers(...PUBLISHED, ...FOR_SPACE, 'tlhqt', 'lhqt', 'pointer');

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
  figures: BUILD_FIGURES,
  tables: BUILD_TABLES,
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
    prose`The tuned RASQUAD works in flat arrays, which pays on large images only. It reserves room for full rows, so
      its bytes do not follow S2.`,
    prose`The paper does not say when S1 and S2 are read. Ours are the peaks after each step of RASQUAD, and S1 includes
      blocks that condense later.`,
  ],
});
