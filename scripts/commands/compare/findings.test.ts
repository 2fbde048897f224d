import { expect, test } from 'vitest';
import { compareSides } from '../../../results/analysis/compare-counts.ts';
import { row } from '../../../results/format/results.testing.ts';
import { countFindings, type Findings, timeFindings } from './findings.ts';

const firstRows = ({ tables }: Findings) => tables.find(({ rows }) => rows.length > 0)?.rows;

test('the count gate leads with a row for each operation, in per cent and the largest first', () => {
  const side = (...values: number[]) => ({
    rows: values.map((value, at) => row({ value, algorithm: 'hare', level: at, operation: at < 1 ? 'hop' : 'run' })),
    problems: [],
  });
  expect(firstRows(countFindings(compareSides(side(1e6, 100, 300, 7), side(1e6 + 2, 150, 350, 7))))).toEqual([
    ['rose', 'hare', 'run', 'accesses', '2', '+25.0 %', '+50.0 %'],
    ['rose', 'hare', 'hop', 'accesses', '1', '+0.0002 %', '+0.0002 %'],
  ]);
});

test('so does the time gate', () => {
  const changes = [1.1, 1.1 * 1.21].map((value) => ({
    ...row({ algorithm: 'hare', operation: 'run' }),
    ...{ base: 1, head: value, pairs: 6, ratio: { value, low: value, high: value }, verdict: 'slower' as const },
  }));
  const comparison = { threshold: 0.05, changes, failures: [], vanished: [], unmatched: [] };
  expect(firstRows(timeFindings(comparison, { name: 'main', vanished: [], caveats: [] }))).toEqual([
    ['hare', 'run', '2', '+21.0 %', '+33.1 %'],
  ]);
});
