// github-action-benchmark's `customSmallerIsBetter` form.

import type { Row, SeriesId } from '../format/rows.ts';
import { isCost } from './compare-counts.ts';
import type { TimedChange } from './compare-times.ts';
import { formatEstimate } from './estimate.ts';

export interface BenchmarkEntry {
  readonly name: string;
  readonly unit: string;
  readonly value: number;
  readonly range?: string;
  readonly extra?: string;
}

function nameOf({ experiment, dataset, image, level, algorithm, operation }: SeriesId, metric: string): string {
  return [experiment, dataset, image, `level ${level}`, algorithm, operation, metric].join(' / ');
}

export function countEntries(rows: readonly Row[]): BenchmarkEntry[] {
  return rows.filter(isCost).map((row) => ({ name: nameOf(row, row.metric), unit: row.unit, value: row.value }));
}

export function timeEntries(rows: readonly Row[]): BenchmarkEntry[] {
  return rows
    .filter(({ metric }) => metric === 'time')
    .map((row) => ({
      name: nameOf(row, 'time'),
      unit: row.unit,
      value: row.value,
      range: row.low === null ? undefined : `${row.low}–${row.high}`,
      extra: `${row.samples} samples`,
    }));
}

export function timedChangeEntries(changes: readonly TimedChange[]): BenchmarkEntry[] {
  return changes.map((change) => ({
    name: nameOf(change, 'time'),
    unit: 'ns',
    value: Number(change.head.toPrecision(5)),
    extra: `${change.verdict}: ${formatEstimate(change.ratio, '×')} of the base, in ${change.pairs} pairs`,
  }));
}
