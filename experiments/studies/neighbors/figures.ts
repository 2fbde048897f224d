// The figures of the two experiments, and the picture of the worst case.

import { BLACK } from '../../../algorithms/core/vocabulary.ts';
import { worstCaseBitmap } from '../../../datasets/worst-case.ts';
import type { Figure, Measure, Panel, Picture } from '../../../results/format/exhibits.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact } from '../../framework/rules.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { PROTOCOL, PUBLISHED, printedRatio, TABLE_I, TABLE_II } from './paper.ts';
import { accessesOf, BYTES, type Finder, LARGEST, type N, NATURAL, overQtlcld, timeOf, WORST_CASE } from './setting.ts';

const RATIO = 'time ÷ qtlcld’s time';
const inWorstCase = { scope: WORST_CASE, x: 'level', yScale: 'linear' } as const;
const onNatural = { scope: NATURAL, x: 'level', yScale: 'log' } as const;
const per = (fact: 'leaves' | 'pixels', measure: Measure<N>): Measure<N> => ({ ...measure, per: imageFact(fact) });

function timePanel(title: string, operation: N['operation'], algorithms?: Finder[]): Panel<N> {
  return { title, yTitle: 'ns per query', measure: timeOf(operation), algorithms };
}

function ratioPanel(title: string, operation: N['operation'], algorithms: Finder[]): Panel<N> {
  return { title, yTitle: RATIO, measure: overQtlcld(operation), algorithms, reference: { value: 1, label: 'qtlcld' } };
}

export const WORST_CASE_FIGURES: Figure<N>[] = [
  {
    ...inWorstCase,
    id: 'neighbors-worst-case-time',
    title: 'Every method in the worst case',
    caption: 'The same queries, timed and counted. The times include the loop, which empty-loop shows alone.',
    yScale: 'log',
    panels: [
      timePanel('Timed', 'neighbor'),
      { title: 'Counted', yTitle: 'array accesses per query', measure: accessesOf('neighbor') },
    ],
  },
  {
    ...inWorstCase,
    id: 'neighbors-worst-case-paper',
    lead: true,
    title: 'Neighbour finding in the worst case (the paper’s Fig. 10)',
    caption: prose`Time of a query from a pixel to a whole quadrant. samet-records is Samet’s method as published, and
      samet the same walk in our tuned tree. The paper measured C++ on a 1.8 GHz Core 2 Duo.`,
    panels: [
      timePanel('Ours', 'neighbor', [...PUBLISHED, 'samet']),
      { title: 'Paper, 2008', yTitle: 'ns per query', paper: TABLE_I },
    ],
  },
  {
    ...inWorstCase,
    id: 'neighbors-worst-case-ratio',
    title: 'Worst-case times as ratios (the paper’s Fig. 10)',
    caption: 'Each method’s time divided by QTLCLD’s on the same machine. Above 1, QTLCLD is the faster.',
    panels: [
      ratioPanel('Ours', 'neighbor', ['samet-records', 'samet', 'schrack']),
      {
        title: 'Paper',
        yTitle: RATIO,
        paper: { 'samet-records': printedRatio(TABLE_I, 'samet-records'), schrack: printedRatio(TABLE_I, 'schrack') },
      },
    ],
  },
  {
    ...inWorstCase,
    id: 'neighbors-worst-case-construction',
    title: 'What constructing QTLCLD costs when there are few leaves',
    caption: prose`The paper’s Fig. 6, which starts from the colours of the blocks. It touches a few array elements for
      each leaf, but our table of codes grows with the pixels. The paper preset adds a hash table, which does not.`,
    yScale: 'log',
    panels: [
      { title: 'Accesses', yTitle: 'array accesses per leaf', measure: per('leaves', accessesOf('expand')) },
      {
        title: 'Memory',
        yTitle: 'bytes per leaf',
        measure: per('leaves', { operation: 'expand', metric: 'allocated' }),
      },
    ],
  },
];

export const NATURAL_FIGURES: Figure<N>[] = [
  {
    id: 'neighbors-natural-time',
    title: 'Neighbour finding in natural images (the paper’s Fig. 12)',
    caption: prose`The operation of Table II leads from a random pixel to all leaves along a random side of its leaf.
      The query alone leads from a known leaf to one neighbour.`,
    ...onNatural,
    panels: [
      timePanel('Ours, as in Table II', PROTOCOL),
      timePanel('Ours, the query alone', 'neighbor'),
      { title: 'Paper', yTitle: 'ns per query in 2008', paper: TABLE_II },
    ],
  },
  {
    id: 'neighbors-natural-schrack',
    title: 'QTLCLD against the linear quadtree (the paper’s Fig. 13)',
    caption:
      'Both use one table of codes, so only the level differences set them apart. Above 1, QTLCLD is the faster.',
    ...onNatural,
    yScale: 'linear',
    panels: [
      ratioPanel('Ours, as in Table II', PROTOCOL, ['schrack']),
      ratioPanel('Ours, the query alone', 'neighbor', ['schrack']),
      { title: 'Paper', yTitle: RATIO, paper: { schrack: printedRatio(TABLE_II, 'schrack') } },
    ],
  },
  {
    id: 'neighbors-natural-costs',
    title: 'Time and memory of every method',
    caption: 'A query from a known leaf and from a pixel, building from the pixels, and the memory held.',
    scope: LARGEST,
    x: 'algorithm',
    yScale: 'log',
    panels: [
      timePanel('From a known leaf', 'neighbor'),
      timePanel('From a pixel', 'locate-neighbor'),
      { title: 'Building', yTitle: 'ns per pixel', measure: per('pixels', timeOf('build')) },
      { title: 'Memory', yTitle: 'bytes per pixel', measure: per('pixels', BYTES) },
    ],
  },
];

export function pictures(): Picture[] {
  const bitmap = worstCaseBitmap(3);
  const leaves = new BlockOracle(bitmap).leaves();
  return [
    {
      id: 'neighbors-worst-case-image',
      title: 'The worst-case image at level 3',
      caption:
        'The four queries. Each leads from a pixel to a whole quadrant, and their only common ancestor is the root.',
      side: bitmap.width,
      squares: leaves.map(({ x, y, size, color }) => [x, y, size, color === BLACK ? 'black' : 'white']),
      arrows: [
        [3.5, 4.5, 6, 4.5],
        [3.5, 4.5, 3.5, 2],
        [4.5, 3.5, 2, 3.5],
        [4.5, 3.5, 4.5, 6],
      ],
    },
  ];
}
