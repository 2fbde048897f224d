// What the two neighbour experiments share: the paper's tables, and the sentences that explain their claims.

import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Column, Measure, Scope } from '../../../results/format/outline.ts';
import type { Judgement } from '../../framework/experiment.ts';
import { FLAT, imageFact, within } from '../../framework/rules.ts';

type ByLevel = Record<string, number>;
export type PrintedTimes = Record<(typeof PAPER_ALGORITHMS)[number], ByLevel>;

export const PAPER_ALGORITHMS = ['samet', 'schrack', 'qtlcld'] as const;

function fromLevel(first: number, values: readonly number[]): ByLevel {
  return Object.fromEntries(values.map((value, offset) => [first + offset, value]));
}

/** Nanoseconds a query. The paper's columns are Quadtree, Linear quadtree and QTLCLD. */
export const TABLE_I: PrintedTimes = {
  samet: fromLevel(3, [62.13, 73.245, 83.68, 94.344, 104.51, 116.82, 125.74, 141.63]),
  schrack: fromLevel(3, [29.533, 32.344, 35.365, 38.49, 42.212, 45.219, 49.57, 52.839]),
  qtlcld: fromLevel(3, [26.359, 26.605, 27.067, 27.067, 26.437, 26.691, 26.701, 26.513]),
};

export const TABLE_II: PrintedTimes = {
  samet: fromLevel(5, [6411.1, 6717.8, 6875.5, 7026, 7356.9, 7594.2]),
  schrack: fromLevel(5, [2696.2, 2711.5, 2723.5, 2735.4, 2753.4, 2764.3]),
  qtlcld: fromLevel(5, [2607, 2628.9, 2649.8, 2660.4, 2679.5, 2689.5]),
};

/** The rival's printed time divided by QTLCLD's. */
export function printedRatio(table: PrintedTimes, rival: keyof PrintedTimes): ByLevel {
  return Object.fromEntries(Object.entries(table[rival]).map(([level, time]) => [level, time / table.qtlcld[level]]));
}

export const timeOf = (operation: string): Measure => ({ operation, metric: 'time' });
export const accessesOf = (operation: string): Measure => ({ operation, metric: 'accesses' });
export const overQtlcld = (operation: string): Measure => ({ ...timeOf(operation), per: { algorithm: 'qtlcld' } });
export const BYTES_PER_PIXEL: Measure = { operation: 'build', metric: 'bytes', per: imageFact('pixels') };

/** Our times for every algorithm, then the paper's for its three. */
export function timeColumns(table: PrintedTimes): Column[] {
  return [
    { title: 'Ours', group: 'Ours (ns)', measure: timeOf('neighbor'), eachAlgorithm: true },
    ...PAPER_ALGORITHMS.map((algorithm) => ({ title: algorithm, group: 'Paper (ns)', paper: table[algorithm] })),
  ];
}

export function ratioColumns(table: PrintedTimes, operation: string): Column[] {
  return (['samet', 'schrack'] as const).flatMap((rival) => {
    const group = `${rival} ÷ qtlcld`;
    return [
      { title: 'Ours', group, measure: { ...overQtlcld(operation), algorithm: rival } },
      { title: 'Paper', group, paper: printedRatio(table, rival) },
    ];
  });
}

/** The counts behind a ratio of times, and the loop's overhead, which pulls every ratio towards 1. */
export function explainRatio(data: Measurements, rival: string, scope: Scope): string {
  const mean = (measure: Measure, algorithm: string): string =>
    formatNumber(data.estimate({ ...measure, algorithm }, scope).value);
  const [accesses, time] = [accessesOf('neighbor'), timeOf('neighbor')];
  const counts = `A query makes ${mean(accesses, rival)} array accesses in ${rival} and ${mean(accesses, 'qtlcld')} in qtlcld.`;
  if (![rival, 'qtlcld', 'empty-loop'].every((algorithm) => data.has({ ...time, algorithm }, scope))) return counts;
  return `${counts} They take ${mean(time, rival)} and ${mean(time, 'qtlcld')} ns, each including the loop, which alone takes ${mean(time, 'empty-loop')} ns.`;
}

const perLeaf = (operation: string): Measure => ({
  ...accessesOf(operation),
  algorithm: 'qtlcld',
  per: imageFact('leaves'),
});

export const CONSTRUCTION_RULE = `Array accesses divided by (r + 1)·n, for level r and n leaves, grow by at most ${FLAT}× from the lowest level to the highest, at least three apart.`;

/** Theorem 2, for `build` (from the pixels) or `expand` (from the colours of the blocks). */
export function judgeConstruction(data: Measurements, operation: 'build' | 'expand', scope: Scope): Judgement {
  const { from, to, value, low, high } = data.growth(perLeaf(operation), scope);
  const levels = (to + 1) / (from + 1);
  const measured = { value: value / levels, low: low / levels, high: high / levels };
  const at = (level: number): string => formatEstimate(data.estimate(perLeaf(operation), { ...scope, level }));
  return {
    measured,
    verdict: within(measured, { max: FLAT }),
    finding: `Accesses per leaf go from ${at(from)} at level ${from} to ${at(to)} at level ${to}, which is ${formatEstimate(measured, '×')} per (r + 1)·n.`,
  };
}

/** Splits the construction's cost into the pass over the pixels, Fig. 6 itself and the table. */
export function explainConstruction(data: Measurements, scope: Scope): string {
  const level = Math.max(...data.levels(scope));
  const at = (measure: Measure): string => formatEstimate(data.estimate(measure, { ...scope, level }));
  const pixelPass = { ...perLeaf('build'), minus: { operation: 'expand' }, per: imageFact('pixels') };
  return (
    `At level ${level} there are ${at({ ...imageFact('pixels'), per: imageFact('leaves') })} pixels to a leaf. ` +
    `Finding the colours of the blocks takes ${at(pixelPass)} accesses a pixel, and the paper’s Fig. 6 itself ${at(perLeaf('expand'))} a leaf. ` +
    `With its table of codes, whose clearing the counts do not include, the structure holds ${at({ ...BYTES_PER_PIXEL, algorithm: 'qtlcld' })} bytes a pixel.`
  );
}

export const RECONSTRUCTED_LOOK_UP: readonly string[] = [
  'The paper does not say how a leaf is found from its code. schrack and qtlcld share one table with a 4-byte slot for each pixel, set only where a leaf starts. schrack-search does without it.',
  'Every algorithm answers the paper’s Definition 1, so a subdivided neighbour is the gray node of equal size, where the paper’s Fig. 8 gives the level of its first leaf.',
  'The paper’s Fig. 6 puts children at the head of the queue. They go to the tail here, because its four cases need breadth-first order.',
];
