// The paper's Tables III to V with our numbers beside its own, and the tables of other forms and images.

import type { Column, Measure, Table } from '../../../results/format/outline.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp } from '../../framework/rules.ts';
import { inPart } from '../../framework/shorthands.ts';
import { divided, HEADINGS, type Printed, TABLE_III, TABLE_IV, TABLE_V } from './paper.ts';
import { BLACK_NODES, built, type Id, type N, NATURAL, PROPERTIES, perNode, STAND_INS } from './setting.ts';

const MEANS = 'Geometric means over the images.';
const byImage = { scope: STAND_INS, rows: 'image' } as const;
const byContender = { scope: STAND_INS, rows: 'algorithm', caption: MEANS } as const;
const byLevel = { scope: NATURAL, rows: 'level', caption: MEANS } as const;
const B: Column<N> = { title: 'B', measure: BLACK_NODES };

function microseconds(operation: N['operation'], algorithm?: Id): Measure<N> {
  return { algorithm, operation, metric: 'time', scale: 1e-3 };
}

/** The times of a printed table's methods, and each one's divided by the first's. Ours stand before the paper's. */
function besidePaper(operation: N['operation'], printed: Record<string, Printed>, names = HEADINGS): Column<N>[][] {
  const ids = Object.keys(printed) as Id[];
  const [first, ...others] = ids;
  const times = [
    ...ids.map((id) => ({ group: 'Ours (µs)', title: names[id], measure: microseconds(operation, id) })),
    ...ids.map((id) => ({ group: 'Paper (ms)', title: names[id], paper: printed[id] })),
  ];
  const ratios = others.flatMap((id): Column<N>[] => [
    { group: `${names[id]}÷${names[first]}`, title: 'Ours', measure: speedUp(first, id, operation) },
    { group: `${names[id]}÷${names[first]}`, title: 'Paper', paper: divided(printed[id], printed[first]) },
  ]);
  return [times, ratios];
}

export const BUILD_TABLES: Table<N>[] = [
  {
    ...byImage,
    id: 'tlhqt-build-table-3',
    number: 'III',
    title: 'From raster to LHQT and to TLHQT',
    caption: prose`Both builders are as published. B is the number of black nodes, S1 the most nodes in the builder’s
      lists at one time, and S2 the most entries in the candidate lists that threading adds. Our S2 counts both edges of
      each band of rows. The paper gives image 1 a B of 51 here, and of 56 in its other tables.`,
    columns: [
      ...besidePaper('build', TABLE_III.times).flat(),
      { group: 'Ours (nodes)', ...B },
      { group: 'Ours (nodes)', title: 'S1', measure: built('s1', 'tlhqt-records') },
      { group: 'Ours (nodes)', title: 'S2', measure: built('s2', 'tlhqt-records') },
      { group: 'Paper (nodes)', title: 'B', paper: TABLE_III.blackNodes },
      { group: 'Paper (nodes)', title: 'S1', paper: TABLE_III.s1 },
      { group: 'Paper (nodes)', title: 'S2', paper: TABLE_III.s2 },
    ],
  },
  {
    ...byContender,
    id: 'tlhqt-build-by-contender',
    title: 'Building with tuned forms and other rivals',
    caption: `${MEANS} The builders of tlhqt and lhqt are tuned for far larger ones.`,
    columns: [
      { title: 'Time (µs)', measure: microseconds('build') },
      { title: 'Steps per black node', measure: perNode(built('steps')) },
    ],
  },
  {
    ...byLevel,
    id: 'tlhqt-build-by-level',
    title: 'Building from natural images',
    columns: [
      { title: 'Time (µs)', measure: microseconds('build'), eachAlgorithm: true },
      B,
      { title: 'S1', measure: built('s1', 'tlhqt') },
      { title: 'S2', measure: built('s2', 'tlhqt') },
    ],
  },
  {
    ...byContender,
    id: 'tlhqt-build-space',
    title: 'Space for each black node, in the paper’s words and in measured bytes',
    caption: prose`${MEANS} The paper counts a word for each code and thread, and six for each node of a pointer tree.
      The bytes of tlhqt-linked include fields that only its builder needs.`,
    columns: [
      { title: 'Threads', measure: perNode(built('threads')) },
      { title: 'Words', measure: perNode(built('words')) },
      { title: 'Bytes', measure: perNode(built('bytes')) },
    ],
  },
];

export const GEOMETRY_TABLES: Table<N>[] = [
  {
    ...byImage,
    id: 'tlhqt-geometry-table-4',
    number: 'IV',
    title: 'Three geometric properties, by threads and by Samet–Tamminen',
    caption: prose`Thread is the TLHQT as published, ST is the method of Samet and Tamminen, and B is the number of
      black nodes. Both structures are already built.`,
    columns: PROPERTIES.flatMap(({ operation, title }) => {
      const columns = besidePaper(operation, TABLE_IV[operation], { ...HEADINGS, 'tlhqt-records': 'Thread' });
      return inPart(title, [B, ...columns.flat()]);
    }),
  },
  {
    ...byContender,
    id: 'tlhqt-geometry-by-contender',
    title: 'The three properties with tuned forms and other rivals, all already built',
    columns: PROPERTIES.map(({ operation, title }) => ({ title: `${title} (µs)`, measure: microseconds(operation) })),
  },
  {
    ...byLevel,
    id: 'tlhqt-geometry-by-level',
    title: 'The three properties on natural images',
    columns: PROPERTIES.flatMap(({ operation, title }) => [
      { group: `${title} (µs)`, title: 'tlhqt', measure: microseconds(operation, 'tlhqt') },
      { group: `${title} (µs)`, title: 'samet-tamminen', measure: microseconds(operation, 'samet-tamminen') },
    ]),
  },
];

const [labelingTimes, labelingRatios] = besidePaper('label-built', TABLE_V);
const WITH_BUILD = { title: 'With the build (µs)', measure: microseconds('build-and-label') };

export const LABELING_TABLES: Table<N>[] = [
  {
    ...byImage,
    id: 'tlhqt-labeling-table-5',
    number: 'V',
    title: 'Labeling on five representations',
    caption: prose`All five are as published, and already built. ST is the method of Samet and Tamminen, LQ the linear
      quadtree, PBQT the pointer quadtree, and B the number of black nodes. The paper has no row for image 7.`,
    columns: [...inPart('Times', [B, ...labelingTimes]), ...inPart('Ratios', labelingRatios)],
  },
  {
    ...byContender,
    id: 'tlhqt-labeling-with-build',
    title: 'Labeling with tuned forms and other rivals',
    columns: [{ title: 'Already built (µs)', measure: microseconds('label-built') }, WITH_BUILD],
  },
  {
    ...byLevel,
    id: 'tlhqt-labeling-by-level',
    title: 'Labeling natural images, with the build',
    columns: [{ ...WITH_BUILD, eachAlgorithm: true }],
  },
];
