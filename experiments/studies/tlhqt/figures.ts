// The figures of the three experiments, and the picture of a stand-in.

import { standIn } from '../../../datasets/stand-ins.ts';
import type { Figure, Measure, Panel, Picture } from '../../../results/format/outline.ts';
import { prose } from '../../framework/prose.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { oracleLabels } from '../../oracles/components.ts';
import { divided, type Printed, TABLE_III, TABLE_IV, TABLE_V } from './paper.ts';
import { built, GROWING, type Id, type N, NATURAL, PROPERTIES, perNode, RING, STAND_INS } from './setting.ts';

type OperationId = N['operation'];

const byImage = { scope: STAND_INS, x: 'image', yScale: 'log' } as const;
const byLevel = { scope: NATURAL, x: 'level', yScale: 'log' } as const;
const growth = { x: 'level', yScale: 'linear' } as const;

/** Our times as multiples of the base's. Without `algorithms`, those of all contenders, plug-ins included. */
function ratioPanel(title: string, operation: OperationId, base: Id, algorithms?: Id[]): Panel<N> {
  const measure: Measure<N> = { operation, metric: 'time', per: { algorithm: base } };
  return { title, yTitle: `time relative to ${base}`, measure, reference: { value: 1, label: base }, algorithms };
}

/** The same for the methods of a printed table and some `others`, and then the paper's own. */
function besidePaper(operation: OperationId, base: Id, times: Record<string, Printed>, ...others: Id[]): Panel<N>[] {
  const ours = ratioPanel('Ours', operation, base, [...(Object.keys(times) as Id[]), ...others]);
  const ratios = Object.entries(times).map(([id, column]) => [id, divided(column, times[base])]);
  return [ours, { title: 'Paper', yTitle: ours.yTitle, paper: Object.fromEntries(ratios) }];
}

function sharePanel(title: string, metric: 's2' | 's2Facing'): Panel<N> {
  const measure: Measure<N> = { ...built(metric), per: { metric: 's1' } };
  return { title, yTitle: 'S2 ÷ S1', measure, algorithms: ['tlhqt-records'] };
}

const EXTRA_STEPS: Measure<N> = { ...perNode(built('steps')), minus: { algorithm: 'lhqt-records' } };

export const BUILD_FIGURES: Figure<N>[] = [
  {
    ...byImage,
    id: 'tlhqt-build-stand-ins',
    title: 'What threading adds to the time of the build',
    caption: prose`The time of Table III, as a multiple of the time without threads. tlhqt-linked leaves the threads on
      the heap, as the paper does, and tlhqt-records goes on to copy them into arrays.`,
    panels: besidePaper('build', 'lhqt-records', TABLE_III.times, 'tlhqt-records'),
  },
  {
    ...byImage,
    id: 'tlhqt-build-candidates',
    title: 'What threading adds to the working space',
    caption: prose`The most entries in the candidate lists (S2) for each node in the other lists (S1), as in Table III.
      Our builder needs both edges of a band of rows, and the paper’s appendix counts one.`,
    yScale: 'linear',
    panels: [
      sharePanel('Ours, both edges', 's2'),
      sharePanel('Ours, one edge', 's2Facing'),
      { title: 'Paper', yTitle: 'S2 ÷ S1', paper: { 'tlhqt-records': divided(TABLE_III.s2, TABLE_III.s1) } },
    ],
  },
  {
    ...byLevel,
    id: 'tlhqt-build-natural',
    title: 'What the structures cost on natural images',
    caption: prose`The LHQT and the TLHQT are built from one pair of rows at a time, and the others from the whole
      bitmap at once. The published forms run at the paper’s size alone.`,
    panels: [
      ratioPanel('Time', 'build', 'lhqt'),
      { title: 'Space', yTitle: 'bytes per black node', measure: perNode(built('bytes')) },
    ],
  },
  {
    ...growth,
    id: 'tlhqt-build-growth',
    title: 'The cost of threading on an ever larger ring',
    caption: prose`The ring lies outside the paper’s assumptions, since its nodes are not evenly spread. They grow
      with its side, and its area with the square. Horizontal threads follow the area, and vertical ones stay O(B).`,
    scope: RING.scope,
    panels: [
      { title: 'All threads', yTitle: 'extra steps per node', measure: EXTRA_STEPS, algorithms: ['tlhqt-records'] },
      { title: 'Vertical threads', yTitle: 'candidates met per node', measure: perNode(built('seamEntries')) },
    ],
  },
];

export const GEOMETRY_FIGURES: Figure<N>[] = [
  ...PROPERTIES.slice(0, 2).map(({ operation, title }) => ({
    ...byImage,
    id: `tlhqt-geometry-${operation}`,
    title: `${title}: threads against the active border and ropes`,
    caption: prose`Time on a built structure, as a multiple of the published TLHQT’s, beside the paper’s Table IV:
      above 1, the threads are faster. The paper has no times for ropes.`,
    panels: besidePaper(operation, 'tlhqt-records', TABLE_IV[operation], 'ropes', 'tlhqt'),
  })),
  {
    ...byLevel,
    id: 'tlhqt-geometry-natural',
    title: 'Threads against their rivals at today’s sizes',
    caption: prose`Time on a built structure, as a multiple of the tuned TLHQT’s: above 1, the threads are faster. Some
      contenders run at the paper’s size alone.`,
    panels: PROPERTIES.map(({ operation, title }) => ratioPanel(title, operation, 'tlhqt')),
  },
  {
    ...growth,
    id: 'tlhqt-geometry-growth',
    title: 'Cost for each black node as the image grows',
    caption: 'Counted steps, the geometric mean of the two images. A level line is O(B).',
    scope: GROWING,
    panels: PROPERTIES.map(({ operation, title }) => ({
      title,
      yTitle: 'steps per black node',
      measure: perNode({ operation, metric: 'steps' }),
    })),
  },
];

export const LABELING_FIGURES: Figure<N>[] = [
  {
    ...byImage,
    id: 'tlhqt-labeling-stand-ins',
    lead: true,
    title: 'Five ways to label a quadtree',
    caption: prose`Time on a built structure, all as published, as a multiple of the TLHQT’s: above 1, the threads are
      faster. The paper’s Table V has no row for image 7.`,
    panels: besidePaper('label-built', 'tlhqt-records', TABLE_V),
  },
  {
    ...byImage,
    id: 'tlhqt-labeling-builders',
    title: 'Labeling with the build',
    caption: prose`From the bitmap to a label for each black node: below 1, a rival is faster. tlhqt and lhqt read one
      pair of rows at a time, as the paper’s builder does. All others are built from the whole bitmap at once.`,
    x: 'algorithm',
    panels: [ratioPanel('Tuned forms', 'build-and-label', 'tlhqt-pyramid')],
  },
  {
    ...byLevel,
    id: 'tlhqt-labeling-natural',
    title: 'The ranking at today’s sizes',
    caption: 'Time as a multiple of the tuned TLHQT’s: below 1, a rival is faster.',
    panels: [
      ratioPanel('Already built', 'label-built', 'tlhqt'),
      ratioPanel('With the build', 'build-and-label', 'tlhqt-pyramid'),
    ],
  },
];

export function decomposition(): Picture {
  const bitmap = standIn(2, 1);
  const { count, labels } = oracleLabels(bitmap);
  const leaves = new BlockOracle(bitmap).leaves();
  return {
    id: 'tlhqt-labeling-blocks',
    title: 'A block decomposition, coloured by component',
    caption: prose`A stand-in for image 2, with ${leaves.filter(({ color }) => color).length} black leaves in ${count}
      components.`,
    side: bitmap.width,
    squares: leaves.map(({ x, y, size }) => [x, y, size, labels[y * bitmap.width + x] || 'white']),
  };
}
