import { describe, expect, it } from 'vitest';
import { exact } from '../../results/analysis/estimate.ts';
import { experimentsOf } from '../experiment-data.ts';
import { fixture } from '../fixture.testing.ts';
import { formatColumn } from './cells.ts';
import { tableLatex, tableMarkdown } from './formats.ts';
import { type Grid, gridOf } from './grid.ts';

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

  it('never understates an interval', () => {
    expect(formatColumn([{ value: 100, low: 97, high: 103.2 }], false)[0]?.margin).toBe('±4%');
  });

  it('gives a wide interval as a factor, unless it reaches zero', () => {
    const estimates = [
      { value: 100, low: 100 / 2.51, high: 251 },
      { value: 100, low: 1, high: 10_000 },
      { value: 100, low: -50, high: 250 },
    ];
    expect(formatColumn(estimates, false).map((cell) => cell?.margin)).toEqual(['×÷2.6', '×÷99+', '±150%']);
  });
});

describe('a table', () => {
  it('has the paper’s rows and ours in Markdown', () => {
    expect(tableMarkdown(grids()[0]).split('\n').slice(2, 7)).toEqual([
      '| Level | Ours (ns): hare | Ours (ns): tortoise | Ours (ns): idle | Paper (ms): hare |',
      '| :-- | --: | --: | --: | --: |',
      '| 2 | – | – | – | 1,234.50 |',
      '| 3 | 40.0 ±6% | 60 ±6% | 1.00 ±6% | 1.25 |',
      '| 4 | 40.0 ±6% | 80 ±6% | 1.00 ±6% | – |',
    ]);
  });

  it('rules off each group of columns in LaTeX', () => {
    const latex = tableLatex(grids()[1]);
    expect(latex).toContain('\\begin{tabular}{lrrrr}');
    expect(latex).toContain('\\multicolumn{3}{c}{Ours (ns)} \\\\\n\\cmidrule(lr){3-5}\n');
    expect(latex).toContain('Fields of tortoise');
  });

  it('keeps its shape whatever a name holds', () => {
    const grid = grids('a|b&c\\\\\n%\\input{x}')[1];
    const widths = (text: string, row: RegExp, separator: string): number[] =>
      text
        .split('\n')
        .filter((line) => row.test(line))
        .map((line) => line.replace(/\\./g, '').split(separator).length);
    expect(widths(tableMarkdown(grid), /^\|/, '|')).toEqual([7, 7, 7, 7]);
    expect(widths(tableLatex(grid), /^\w.*\\\\$/, '&')).toEqual([5, 5, 5]);
    expect(tableLatex(grid)).not.toContain('\\input');
  });

  it('does not take an object’s built-in property for a paper’s number', () => {
    const measured = experimentsOf(fixture({ name: 'constructor' }))[1];
    const table = measured.experiment.tables[1];
    const grid = gridOf({ ...table, columns: [...table.columns, { title: 'Paper', paper: { meadow: 1 } }] }, measured);
    expect(grid?.columns.at(-1)?.cells).toEqual([{ value: '1' }, undefined]);
  });
});
