// What the two neighbour experiments share: their names, the paper's tables and the measures made from them.

import type { enlargedMosaic, finerMosaics } from '../../../datasets/mosaics.ts';
import type { worstCase } from '../../../datasets/worst-case.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Column, Measure, Scope } from '../../../results/format/exhibits.ts';
import { NEIGHBOR_FINDERS } from '../../contenders/neighbors.ts';
import { CPP_FINDERS } from '../../contenders/neighbors-cpp.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact } from '../../framework/rules.ts';
import type { NamesOf } from '../../framework/study.ts';
import type { aizawaTask } from '../../tasks/qtlcld-construction.ts';

export const CONTENDERS = [...NEIGHBOR_FINDERS, ...CPP_FINDERS] as const;
export const CPP_IDS = CPP_FINDERS.map(({ id }) => id);

type DatasetId = 'natural' | (typeof worstCase | typeof enlargedMosaic | typeof finerMosaics)['id'];
export type N = NamesOf<typeof aizawaTask, typeof CONTENDERS, DatasetId>;
export type Finder = N['contender'];
export type Data = Measurements<N>;

export const NATURAL: Scope<N> = { dataset: 'natural' };
export const LARGEST: Scope<N> = { ...NATURAL, level: 'highest' };

/** The three methods that the paper times, as published. */
export const PUBLISHED = ['samet-records', 'schrack', 'qtlcld'] as const;
export type Published = (typeof PUBLISHED)[number];

/** The operation that Section IV-B times: from a random point, and extended to smaller neighbours. */
export const PROTOCOL = 'locate-side-leaves';

type ByLevel = Record<string, number>;
export type PrintedTimes = Record<Published, ByLevel>;

function fromLevel(first: number, values: readonly number[]): ByLevel {
  return Object.fromEntries(values.map((value, offset) => [first + offset, value]));
}

/** Nanoseconds a query. The paper's columns are Quadtree, Linear quadtree and QTLCLD. */
export const TABLE_I: PrintedTimes = {
  'samet-records': fromLevel(3, [62.13, 73.245, 83.68, 94.344, 104.51, 116.82, 125.74, 141.63]),
  schrack: fromLevel(3, [29.533, 32.344, 35.365, 38.49, 42.212, 45.219, 49.57, 52.839]),
  qtlcld: fromLevel(3, [26.359, 26.605, 27.067, 27.067, 26.437, 26.691, 26.701, 26.513]),
};

export const TABLE_II: PrintedTimes = {
  'samet-records': fromLevel(5, [6411.1, 6717.8, 6875.5, 7026, 7356.9, 7594.2]),
  schrack: fromLevel(5, [2696.2, 2711.5, 2723.5, 2735.4, 2753.4, 2764.3]),
  qtlcld: fromLevel(5, [2607, 2628.9, 2649.8, 2660.4, 2679.5, 2689.5]),
};

/** The rival's printed time divided by QTLCLD's, to two decimals. */
export function printedRatio(table: PrintedTimes, rival: Published): ByLevel {
  const ratioAt = (level: string): number => Number((table[rival][level] / table.qtlcld[level]).toFixed(2));
  return Object.fromEntries(Object.keys(table[rival]).map((level) => [level, ratioAt(level)]));
}

export const timeOf = (operation: N['operation']): Measure<N> => ({ operation, metric: 'time' });
export const accessesOf = (operation: N['operation']): Measure<N> => ({ operation, metric: 'accesses' });
export const BYTES: Measure<N> = { operation: 'build', metric: 'bytes' };
export const BYTES_PER_PIXEL: Measure<N> = { ...BYTES, per: imageFact('pixels') };

export const amountOf = (data: Data, measure: Measure<N>, scope = NATURAL): string =>
  formatNumber(data.estimate(measure, scope).value);

export function overQtlcld(operation: N['operation']): Measure<N> {
  return { ...timeOf(operation), per: { algorithm: 'qtlcld' } };
}

/** The paper's column headings. It writes the second out as "Linear quadtree". */
const HEADINGS = { 'samet-records': 'Quadtree', schrack: 'Linear', qtlcld: 'QTLCLD' } as const;

/** The three methods' times and QTLCLD's two leads, beside the paper's if they are given. */
export function methodColumns(operation: N['operation'], printed?: PrintedTimes, form: '' | '-cpp' = ''): Column<N>[] {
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

export const METHOD_NAMES = 'Quadtree is Samet’s method as published, and Linear is Schrack’s on the linear quadtree.';

export const RECONSTRUCTED_METHODS: readonly string[] = [
  prose`The paper’s “Samet” is samet-records: a father, four sons and a colour in each node, and a recursive walk. samet
    is our own layout for the same walk, with siblings side by side, so that it finds a brother without reading.`,
  prose`The paper does not say how a leaf is found from its code. schrack and qtlcld share one table with a 4-byte slot
    for each pixel. schrack skips an ancestor that has the code just probed. schrack-search uses binary search instead,
    and qtlcld-hash a hash table.`,
  prose`The paper measured C++. The verdicts are on JavaScript. Where a compiler is found, the same three methods in C++
    are another reading, which on natural images runs in the paper preset only.`,
  prose`Every algorithm answers the paper’s Definition 1, so a subdivided neighbour is the gray node of equal size,
    where the paper’s Fig. 8 gives the level of its first leaf.`,
];
