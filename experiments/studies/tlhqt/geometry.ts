// Unnikrishnan et al., sections II and IV, and Table IV.

import { prose } from '../../framework/prose.ts';
import { defineExperiment } from '../../framework/study.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { UNNIKRISHNAN } from '../papers.ts';
import { GEOMETRY_FIGURES } from './figures.ts';
import { GEOMETRY_CLAIMS } from './property-claims.ts';
import { type Data, type Id, type N, perNode, STAND_IN_NOTE, valueOn } from './setting.ts';
import { GEOMETRY_TABLES } from './tables.ts';
import { growthWorkloads, labelers, timedWorkloads } from './workloads.ts';

const SEARCHERS: Id[] = ['linear-records', 'pointer-records', 'linear', 'pointer'];
const SMALL: Id[] = ['tlhqt-records', 'ropes', 'linear-records', 'pointer-records'];
const CONTENDERS = labelers('tlhqt-records', 'samet-tamminen', ...SMALL.slice(1), 'tlhqt', 'linear', 'pointer');

const perimeterSteps = (data: Data, algorithm: Id): string =>
  valueOn(data, perNode({ algorithm, operation: 'perimeter', metric: 'steps' }));

export default defineExperiment<N>({
  id: 'tlhqt-geometry',
  title: 'Perimeter, Euler number and labeling by threads',
  question: 'Do stored threads beat an active border, ropes and searches, and is their cost linear in the black nodes?',
  paper: UNNIKRISHNAN,
  task: labelingTask,
  contenders: CONTENDERS,
  workloads: [
    ...timedWorkloads(['perimeter', 'euler'], CONTENDERS, {
      small: SMALL,
      rare: ['linear', 'pointer'],
      timed: { onStandIns: [...SMALL, 'samet-tamminen', 'tlhqt'] },
    }),
    ...timedWorkloads(['label-built'], CONTENDERS, {
      absent: SEARCHERS,
      small: SMALL,
      timed: { onStandIns: ['tlhqt-records', 'samet-tamminen', 'ropes', 'tlhqt'] },
    }),
    ...growthWorkloads(['perimeter', 'euler', 'label-built'], CONTENDERS, {
      published: ['tlhqt-records'],
      tuned: ['tlhqt', 'samet-tamminen'],
    }),
  ],
  leftToGate: [{ dataset: 'natural', operations: ['perimeter', 'euler', 'label-built'] }],
  figures: GEOMETRY_FIGURES,
  tables: GEOMETRY_TABLES,
  claims: GEOMETRY_CLAIMS,
  findings: [
    (data): string => prose`The threads’ gain is work that the build has done, and this experiment does not time the
      build. On the stand-ins, the perimeter takes ${perimeterSteps(data, 'tlhqt-records')} steps for
      each black node by threads, and ${perimeterSteps(data, 'samet-tamminen')} by Samet–Tamminen,
      which also crosses every white leaf.`,
  ],
  reconstructed: [
    STAND_IN_NOTE,
    prose`The paper only cites Samet–Tamminen. Ours makes one pass over all leaves in code order, with its active edges
      in an array, and with active vertices for the Euler number; that pass yields the perimeter too.`,
    prose`The paper gives no algorithm on ropes, and expects a descent wherever a rope leads to a gray node. Ours needs
      none: it follows only the ropes that lead to black leaves.`,
    prose`The figures of triples and quadruples are lost. Ours are found from the text: by two threads round a corner,
      and by marks where two nodes each see only half of a quadruple.`,
  ],
});
