// Unnikrishnan et al., sections II and IV-A, and Table V.

import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Picture, Scope } from '../../../results/format/outline.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp } from '../../framework/rules.ts';
import { defineExperiment } from '../../framework/study.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { UNNIKRISHNAN } from '../papers.ts';
import { decomposition, LABELING_FIGURES } from './figures.ts';
import { LABELING_CLAIMS, RIVALS } from './property-claims.ts';
import { type Data, type Id, LARGEST_NATURAL, type N, STAND_IN_NOTE, STAND_INS, valueOn } from './setting.ts';
import { LABELING_TABLES } from './tables.ts';
import { labelers, timedWorkloads } from './workloads.ts';

const RECORDS: Id[] = ['tlhqt-records', 'lhqt-records', 'linear-ancestors', 'linear-records', 'pointer-records'];
const PYRAMIDS: Id[] = ['tlhqt-pyramid', 'lhqt-pyramid'];
/** They are built from a pyramid of the whole bitmap too. */
const TUNED_RIVALS: Id[] = ['samet-tamminen', 'linear', 'pointer'];
const CONTENDERS = labelers(...RECORDS, 'tlhqt', 'lhqt', ...TUNED_RIVALS, ...PYRAMIDS);

/** How many times as fast `own` is as the fastest of the rivals that the run timed. */
function leadOverBest(data: Data, own: Id, rivals: Id[], operation: N['operation'], scope: Scope<N>): number {
  const leads = rivals.map((rival) => speedUp(own, rival, operation));
  const timed = leads.filter((lead) => data.has(lead, scope));
  return Math.min(...(timed.length > 0 ? timed : leads).map((lead) => data.estimate(lead, scope).value));
}

export default defineExperiment<N>({
  id: 'tlhqt-labeling',
  title: 'Labeling components on five kinds of quadtree',
  question: 'Is the threaded quadtree the fastest labeler, also on large images and when its build is counted?',
  paper: UNNIKRISHNAN,
  task: labelingTask,
  contenders: CONTENDERS,
  workloads: [
    ...timedWorkloads(['label-built'], CONTENDERS, {
      absent: PYRAMIDS,
      small: RECORDS,
      timed: { onStandIns: [...RECORDS, 'tlhqt', 'lhqt', ...TUNED_RIVALS] },
    }),
    ...timedWorkloads(['build-and-label'], CONTENDERS, {
      absent: RECORDS,
      large: PYRAMIDS,
      timed: { onStandIns: [], onLargest: ['tlhqt-pyramid', ...TUNED_RIVALS] },
    }),
  ],
  leftToGate: [
    { dataset: 'natural', operations: ['label-built', 'build-and-label'] },
    { dataset: 'stand-ins', operations: ['build-and-label'] },
  ],
  figures: LABELING_FIGURES,
  tables: LABELING_TABLES,
  claims: LABELING_CLAIMS,
  pictures: (): Picture[] => [decomposition()],
  headlines: [
    (data): string => {
      const lead = leadOverBest(data, 'tlhqt-records', RIVALS, 'label-built', STAND_INS);
      return prose`Once it is built, the threaded quadtree labels the components of a 64×64 image ${formatNumber(lead)}×
        as fast as the best of its paper’s rivals, all as published. The paper’s table shows 1.25–3.17×.`;
    },
  ],
  today(data): string {
    const built = leadOverBest(data, 'tlhqt', ['lhqt', ...TUNED_RIVALS], 'label-built', STAND_INS);
    const rivals: Id[] = ['lhqt-pyramid', ...TUNED_RIVALS];
    const whole = 1 / leadOverBest(data, 'tlhqt-pyramid', rivals, 'build-and-label', LARGEST_NATURAL);
    const side = 2 ** data.levels(LARGEST_NATURAL)[0];
    return prose`All tuned, threads label a built 64×64 image ${formatNumber(built)}× as fast as the best rival. To
      build and label a ${side}×${side} natural image once, they take ${formatNumber(whole)}× as long.`;
  },
  findings: [
    (data): string => prose`On the largest natural images, the tuned TLHQT takes
      ${valueOn(data, speedUp('tlhqt-pyramid', 'tlhqt', 'build-and-label'), LARGEST_NATURAL)}× as long to build and
      label from rows, without ever holding the image, as from the whole bitmap.`,
  ],
  reconstructed: [
    STAND_IN_NOTE,
    prose`The paper only sketches the four rivals, so ours are reconstructions. All share one union-find, and find an
      equal neighbour’s code in constant time. Samet–Tamminen has only one form, with its active edges in an array.`,
    prose`The published linear quadtree and LHQT search a whole array for a neighbour’s code, and then for each
      ancestor’s. linear-records needs one search instead. The tuned forms search only the entries that the distance
      between two codes allows.`,
    'The TLHQT spreads labels with an explicit stack, since the paper’s recursion can overflow on large regions.',
  ],
});
