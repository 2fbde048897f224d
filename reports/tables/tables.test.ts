import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { exact } from '../../results/analysis/estimate.ts';
import { experimentsOf } from '../experiment-data.ts';
import { fixture, withPlugin } from '../fixture.testing.ts';
import { formatColumn } from './cells.ts';
import { tableCsv, tableMarkdown } from './formats.ts';
import { type Grid, gridOf, partsOf } from './grid.ts';
import { tableLatex } from './latex-numbers.ts';

function grids(name?: string): Grid[] {
  const measured = experimentsOf(fixture({ name }))[1];
  return measured.experiment.tables.flatMap((table) => gridOf(table, measured) ?? []);
}

const written = (values: number[], asPrinted = false): unknown[] =>
  formatColumn(values.map(exact), asPrinted).map((cell) => cell?.value);

describe('a column', () => {
  it('lines up its decimal points', () => {
    expect(written([2.5, 12.345, -3])).toEqual(['2.5', '12.3', '−3.0']);
    expect(written([0.5, 0.12345])).toEqual(['0.500', '0.123']);
  });

  it('keeps counts whole, and a paper’s numbers as printed', () => {
    expect(written([3, 1234567, Math.exp(Math.log(7))])).toEqual(['3', '1,234,567', '7']);
    expect(written([1234.5, 0.125], true)).toEqual(['1,234.500', '0.125']);
  });

  it('never rounds a small value to zero', () => {
    expect(written([0.00123, 45678.9])).toEqual(['0.00123', '45,679']);
  });

  it('has the digits that its intervals deserve', () => {
    const within = (share: number) =>
      [1.74, 14.1].map((value) => ({ value, low: value * (1 - share), high: value * (1 + share) }));
    expect([0.01, 0.1].map((share) => formatColumn(within(share), false)[0]?.value)).toEqual(['1.74', '1.7']);
  });

  it('never understates an interval', () => {
    expect(formatColumn([{ value: 100, low: 97, high: 103.2 }], false)[0]?.margin).toBe('±4%');
  });

  it('gives a wide interval by its ends', () => {
    const estimates = [
      { value: 100, low: 40, high: 251 },
      { value: 100, low: -50, high: 250 },
      { value: 0, low: -1, high: 1 },
    ];
    expect(formatColumn(estimates, false).map((cell) => cell?.margin)).toEqual([
      '(40–251)',
      '(−50 to 250)',
      '(−1 to 1)',
    ]);
  });
});

describe('a table', () => {
  it('has the paper’s rows and ours in Markdown, with its digits in line', () => {
    const [heading, , ...lines] = tableMarkdown({ ...grids()[0], number: 'II' }).split('\n');
    expect(heading).toBe('**Table II. Levels of tortoise.** Lower is better.');
    expect(lines.slice(0, 5).map((line) => line.replaceAll('\u2007', '_'))).toEqual([
      '| Level | Ours (ns): hare | Ours (ns): tortoise | Ours (ns): idle | Paper (ms): hare |',
      '| :---- | --------------: | ------------------: | --------------: | ---------------: |',
      '| 2     |           – ___ |               – ___ |           – ___ |         1,234.50 |',
      '| 3     |        40.0 ±6% |              60 ±6% |        1.00 ±6% |             1.25 |',
      '| 4     |        40.0 ±6% |              80 ±6% |        1.00 ±6% |                – |',
    ]);
  });

  it('has plain numbers and the ends of their intervals in CSV', () => {
    const [paper, ours] = parse<Record<string, string>>(tableCsv(grids()[0]), { columns: true });
    expect(paper).toMatchObject({ Level: '2', 'Ours (ns): hare': '', 'Paper (ms): hare': '1234.5' });
    expect(ours['Ours (ns): hare']).toBe('40');
    expect(Number(ours['Ours (ns): hare: ci_high'])).toBeCloseTo(40 * 1.02 ** (4.303 / Math.sqrt(3)), 2);
  });

  it('stands in parts, each with the rows that it has numbers for', () => {
    const [grid] = grids();
    const columns = grid.columns.map((column) => ({ ...column, part: column.source }));
    expect(partsOf({ ...grid, columns }).map(({ part, rows }) => `${part} ${rows}`)).toEqual([
      'measured 3,4,5',
      'paper 2,3',
    ]);
  });

  it('leads with a plug-in’s contender, under its title', () => {
    const measured = experimentsOf(withPlugin())[1];
    const [levels, , algorithms] = measured.experiment.tables.map((table) => gridOf(table, measured));
    expect(levels?.columns.map(({ title }) => title).slice(0, 2)).toEqual(['The tortoise', 'hare']);
    expect(algorithms?.rows).toEqual(['The tortoise', 'hare', 'idle']);
  });

  it('keeps its shape whatever a name holds', () => {
    const grid = grids('a|b&c\\\\\n%\\input{x}')[1];
    const widths = (text: string, row: RegExp, separator: string): number[] =>
      text
        .split('\n')
        .filter((line) => row.test(line))
        .map((line) => line.replace(/\\./g, '').split(separator).length);
    expect(widths(tableMarkdown(grid), /^\|/, '|')).toEqual([7, 7, 7, 7]);
    expect(tableLatex(grid)).not.toContain('\\input');
  });

  it('does not take an object’s built-in property for a paper’s number', () => {
    const measured = experimentsOf(fixture({ name: 'constructor' }))[1];
    const table = measured.experiment.tables[1];
    const grid = gridOf({ ...table, columns: [...table.columns, { title: 'Paper', paper: { meadow: 1 } }] }, measured);
    expect(grid?.columns.at(-1)?.cells.map((cell) => cell?.value)).toEqual(['1', undefined]);
  });
});
