// The methods and printed tables of Aizawa et al.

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
