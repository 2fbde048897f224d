// The paper's Tables I and II with our numbers beside its own, and the tables of other forms and readings.

import type { Column, Measure, Table } from '../../../results/format/exhibits.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact } from '../../framework/rules.ts';
import { inPart } from '../../framework/shorthands.ts';
import { PROTOCOL, type PrintedTimes, PUBLISHED, type Published, printedRatio, TABLE_I, TABLE_II } from './paper.ts';
import { accessesOf, BYTES, LARGEST, type N, NATURAL, overQtlcld, timeOf, WORST_CASE } from './setting.ts';

/** The paper's column headings. It writes the second out as "Linear quadtree". */
const HEADINGS = { 'samet-records': 'Quadtree', schrack: 'Linear', qtlcld: 'QTLCLD' } as const;

/** The three methods' times and QTLCLD's two leads, beside the paper's if they are given. */
function methodColumns(operation: N['operation'], printed?: PrintedTimes, form: '' | '-cpp' = ''): Column<N>[] {
  const time = (method: Published): Measure<N> => ({ ...timeOf(operation), algorithm: `${method}${form}` });
  const leads = (['samet-records', 'schrack'] as const).flatMap((rival): Column<N>[] => {
    const measure: Measure<N> = { ...time(rival), per: { algorithm: `qtlcld${form}` } };
    if (!printed) return [{ group: 'Time ÷ QTLCLD’s', title: HEADINGS[rival], measure }];
    const group = `${HEADINGS[rival]}÷QTLCLD`;
    return [
      { group, title: 'Ours', measure },
      { group, title: 'Paper', paper: printedRatio(printed, rival) },
    ];
  });
  return [
    ...PUBLISHED.map((method) => ({ group: 'Ours (ns)', title: HEADINGS[method], measure: time(method) })),
    ...(printed
      ? PUBLISHED.map((method) => ({ group: 'Paper (ns)', title: HEADINGS[method], paper: printed[method] }))
      : []),
    ...leads,
  ];
}

const METHOD_NAMES = 'Quadtree is Samet’s method as published, and Linear is Schrack’s on the linear quadtree.';

export const WORST_CASE_TABLES: Table<N>[] = [
  {
    id: 'neighbors-worst-case-table-1',
    number: 'I',
    title: 'Neighbour finding in synthetic worst-case images',
    caption: `Time of one query from a pixel to a whole quadrant. ${METHOD_NAMES} Our times include the query loop.`,
    scope: WORST_CASE,
    rows: 'level',
    columns: methodColumns('neighbor', TABLE_I),
  },
  {
    id: 'neighbors-worst-case-ratios',
    title: 'The worst case with tuned forms, C++ and other rivals',
    caption:
      'The query of Table I in the largest image. empty-loop is the query loop alone, which every time includes.',
    scope: { ...WORST_CASE, level: 'highest' },
    rows: 'algorithm',
    columns: [
      { title: 'Time (ns)', measure: timeOf('neighbor') },
      { title: 'Time ÷ qtlcld’s', measure: overQtlcld('neighbor') },
      { title: 'Array accesses', measure: accessesOf('neighbor') },
    ],
  },
  {
    id: 'neighbors-worst-case-corners',
    title: 'Corner neighbours',
    caption:
      'From one black pixel to the other, whose only common ancestor is the root. The paper does not time corners.',
    scope: WORST_CASE,
    rows: 'level',
    columns: [{ title: 'Ours', group: 'ns per query', measure: timeOf('corner'), eachAlgorithm: true }],
  },
];

export const NATURAL_SUMMARY: { title: string; measure: Measure<N> }[] = [
  { title: 'Table II (ns)', measure: timeOf(PROTOCOL) },
  { title: 'query (ns)', measure: timeOf('neighbor') },
  { title: 'accesses', measure: accessesOf('neighbor') },
  { title: 'with locating (ns)', measure: timeOf('locate-neighbor') },
  { title: 'whole side (ns)', measure: timeOf('side-leaves') },
  { title: 'build (ns/pixel)', measure: { ...timeOf('build'), per: imageFact('pixels') } },
  { title: 'bytes/pixel', measure: { ...BYTES, per: imageFact('pixels') } },
];

export const NATURAL_TABLES: Table<N>[] = [
  {
    id: 'neighbors-natural-table-2',
    number: 'II',
    title: 'Neighbour finding in natural images',
    caption: prose`Time to find the leaf at a random pixel and then all leaves along a random side of it, as a geometric
      mean over the images. ${METHOD_NAMES}`,
    scope: NATURAL,
    rows: 'level',
    columns: methodColumns(PROTOCOL, TABLE_II),
  },
  {
    id: 'neighbors-natural-ratios',
    title: 'Other readings of Table II',
    caption: `The query alone leads from a known leaf to its neighbour of equal or larger size. ${METHOD_NAMES}`,
    scope: NATURAL,
    rows: 'level',
    columns: [
      ...inPart('The query alone', methodColumns('neighbor')),
      ...inPart('The query alone, in C++', methodColumns('neighbor', undefined, '-cpp')),
      ...inPart('The protocol of Table II, in C++', methodColumns(PROTOCOL, undefined, '-cpp')),
    ],
  },
  {
    id: 'neighbors-natural-summary',
    title: 'Tuned forms, C++ and other rivals on the largest images',
    caption: prose`Geometric means over the images. The query and the whole side start from a known leaf. Table II’s
      protocol locates the leaf and then lists the whole side.`,
    scope: LARGEST,
    rows: 'algorithm',
    columns: NATURAL_SUMMARY,
  },
];
