// Unnikrishnan et al., section IV and Table IV.

import { type Estimate, formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Column, Figure, Scope, Table } from '../../../results/format/outline.ts';
import { sametTamminen, tlhqt } from '../../contenders/labelers.ts';
import type { Claim, Experiment, Judgement } from '../../framework/experiment.ts';
import { FLAT, speedUp, within } from '../../framework/rules.ts';
import { labelingTask } from '../../tasks/labeling.ts';
import { UNNIKRISHNAN } from '../papers.ts';
import {
  accessesPerNode,
  B_COLUMN,
  GROWING,
  growthWorkload,
  LARGEST_NATURAL,
  least,
  listAccesses,
  microseconds,
  NATURAL,
  paperRatioPanel,
  ratioPanel,
  STAND_IN_NOTE,
  STAND_INS,
  TABLE_IV,
  timedWorkloads,
} from './paper.ts';

const PROPERTIES = [
  { operation: 'perimeter', title: 'Perimeter', name: 'the perimeter' },
  { operation: 'euler', title: 'Euler number', name: 'the Euler number' },
  { operation: 'label-built', title: 'Labeling', name: 'labeling' },
] as const;
const OPERATIONS = PROPERTIES.map(({ operation }) => operation);
const RIVAL = 'samet-tamminen';
/** Table IV's headings. */
const METHODS = [
  ['tlhqt', 'Thread'],
  [RIVAL, 'ST'],
] as const;

const speedUps = (data: Measurements, scope: Scope): Estimate[] =>
  OPERATIONS.map((operation) => data.estimate(speedUp('tlhqt', RIVAL, operation), scope));

const listSpeedUps = (data: Measurements, scope: Scope): string =>
  speedUps(data, scope)
    .map((estimate, index) => `${formatEstimate(estimate, '×')} for ${PROPERTIES[index].name}`)
    .join(', ');

const beatsSametTamminen: Claim = {
  statement: 'The TLHQT beats Samet–Tamminen on perimeter, Euler number and labeling',
  paperValue: '1.2–4.7×',
  rule: 'On the stand-ins, with both structures already built, Samet–Tamminen’s time divided by the TLHQT’s is at least 1 for each of the three properties.',
  unit: '× as fast, on the property where it gains least',
  judge(data): Judgement {
    const measured = least(speedUps(data, STAND_INS));
    const finding = `On the stand-ins, the TLHQT’s speed as a multiple of Samet–Tamminen’s is ${listSpeedUps(data, STAND_INS)}.`;
    return { measured, verdict: within(measured, { min: 1 }), finding };
  },
  evidence: (data) =>
    `Accesses for each black node. ${PROPERTIES.map(({ operation, title }) => `${title}: ${listAccesses(data, operation, ['tlhqt', RIVAL])}.`).join(' ')}`,
};

/** For each property, on the image where it grows most. */
function growths(data: Measurements): ReturnType<Measurements['growth']>[] {
  return OPERATIONS.map((operation) => {
    const on = (image: string): ReturnType<Measurements['growth']> =>
      data.growth(accessesPerNode(operation, 'tlhqt'), { ...GROWING, images: [image] });
    const [blobs, ring] = [on('blobs'), on('ring')];
    return blobs.value > ring.value ? blobs : ring;
  });
}

const linearInBlackNodes: Claim = {
  statement: 'Perimeter, Euler number and labeling by threads are O(B)',
  paperValue: 'O(B)',
  rule: `For each property and on both growing images, the accesses for each black node grow by at most ${FLAT}× over three or more levels. Labeling includes its second phase, which the paper leaves out of the bound.`,
  unit: '× growth of accesses per black node, at most',
  judge(data): Judgement {
    const all = growths(data);
    const [measured] = all.toSorted((a, b) => b.value - a.value);
    const list = all.map(({ value }, index) => `${formatNumber(value)}× for ${PROPERTIES[index].name}`).join(', ');
    const finding = `From level ${measured.from} to ${measured.to}, the accesses for each black node change by at most ${list}.`;
    return { measured, verdict: within(measured, { max: FLAT }), finding };
  },
  evidence(data): string {
    const counts = PROPERTIES.map(({ operation, title }) => {
      const measure = accessesPerNode(operation, 'tlhqt');
      const byLevel = data.levels(GROWING, measure).map((level) => data.estimate(measure, { ...GROWING, level }));
      return `${title}: ${byLevel.map(({ value }) => formatNumber(value)).join(', ')}.`;
    });
    return `Accesses for each black node, level by level. ${counts.join(' ')}`;
  },
};

const figures: Figure[] = [
  {
    id: 'tlhqt-geometry-stand-ins',
    title: 'Threads against the active border',
    caption: 'Time on a built structure, as a multiple of the TLHQT’s, beside the paper’s Table IV.',
    scope: STAND_INS,
    x: 'image',
    yScale: 'log',
    panels: PROPERTIES.slice(0, 2).flatMap(({ operation, title }) => [
      ratioPanel(`${title}, ours`, operation, 'tlhqt'),
      paperRatioPanel(`${title}, paper`, TABLE_IV[operation], 'tlhqt'),
    ]),
  },
  {
    id: 'tlhqt-geometry-natural',
    title: 'Threads against the active border at today’s sizes',
    caption: 'Time on a built structure, as a multiple of the TLHQT’s: above 1, the threads are faster.',
    scope: NATURAL,
    x: 'level',
    yScale: 'log',
    panels: PROPERTIES.map(({ operation, title }) => ratioPanel(title, operation, 'tlhqt')),
  },
  {
    id: 'tlhqt-geometry-growth',
    title: 'Cost for each black node as the image grows',
    caption: 'Counted accesses, the geometric mean of the two images. A level line is O(B).',
    scope: GROWING,
    x: 'level',
    yScale: 'linear',
    panels: PROPERTIES.map(({ operation, title }) => ({
      title,
      yTitle: 'accesses per black node',
      measure: accessesPerNode(operation),
    })),
  },
];

const ourColumns: Column[] = PROPERTIES.flatMap(({ operation, title }) =>
  METHODS.map(([id, heading]) => ({ group: `${title} (µs)`, title: heading, measure: microseconds(operation, id) })),
);

const paperColumns: Column[] = PROPERTIES.flatMap(({ operation, title }) =>
  METHODS.map(([id, heading]) => ({ group: `Paper: ${title} (ms)`, title: heading, paper: TABLE_IV[operation][id] })),
);

const tables: Table[] = [
  {
    id: 'tlhqt-geometry-table-4',
    title: 'Three properties by threads and by Samet–Tamminen (the paper’s Table IV)',
    caption: 'Thread is the TLHQT, and ST is Samet–Tamminen. Both structures are already built.',
    scope: STAND_INS,
    rows: 'image',
    columns: [B_COLUMN, ...ourColumns, ...paperColumns],
  },
  {
    id: 'tlhqt-geometry-by-level',
    title: 'The three properties on natural images',
    caption: 'Geometric means over the images.',
    scope: NATURAL,
    rows: 'level',
    columns: [B_COLUMN, ...ourColumns],
  },
];

const experiment: Experiment = {
  id: 'tlhqt-geometry',
  title: 'Perimeter, Euler number and labeling by threads',
  question: 'Do stored threads beat one pass with an active border, and is their cost linear in the black nodes?',
  paper: UNNIKRISHNAN,
  task: labelingTask,
  contenders: [tlhqt, sametTamminen],
  workloads: [...timedWorkloads(OPERATIONS), growthWorkload(OPERATIONS)],
  figures,
  tables,
  claims: [beatsSametTamminen, linearInBlackNodes],
  findings: [
    (data): string =>
      `The threads’ gain is work that the build has done, and this experiment does not time the build. On the stand-ins the perimeter takes ${formatNumber(data.estimate(accessesPerNode('perimeter', 'tlhqt'), STAND_INS).value)} accesses for each black node by threads, and ${formatNumber(data.estimate(accessesPerNode('perimeter', RIVAL), STAND_INS).value)} by the active border, which also crosses every white leaf.`,
    (data): string =>
      `On the largest natural images, the TLHQT’s speed as a multiple of Samet–Tamminen’s is ${listSpeedUps(data, LARGEST_NATURAL)}.`,
  ],
  reconstructed: [
    STAND_IN_NOTE,
    'The paper only cites Samet–Tamminen. Ours makes one pass over all leaves in code order with active edges, and with active vertices for the Euler number; that pass yields the perimeter too.',
    'The figures of triples and quadruples are lost. Ours are found from the text: by two threads round a corner, and by marks where two nodes each see only half of a quadruple.',
  ],
};

export default experiment;
