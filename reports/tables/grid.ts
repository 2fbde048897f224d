// Fills a table that an experiment declares with the numbers of a run.

import { type Estimate, exact } from '../../results/analysis/estimate.ts';
import type { Column, Measure, Scope, Table } from '../../results/format/outline.ts';
import { IMAGE } from '../../results/format/rows.ts';
import {
  algorithmsWith,
  describeProvenance,
  type ExperimentData,
  labelOf,
  type Provenance,
  provenanceOf,
  withOwnLevel,
} from '../experiment-data.ts';
import { runsOf } from '../runs.ts';
import { type Cell, describeMargins, formatColumn } from './cells.ts';

export interface GridColumn {
  readonly title: string;
  readonly group?: string;
  readonly part?: string;
  readonly source: 'measured' | 'paper';
  /** One for each row. */
  readonly cells: readonly (Cell | undefined)[];
}

/** A table as words, before it is written in any format. */
export interface Grid {
  readonly id: string;
  /** The Roman number of the paper's own table. */
  readonly number?: string;
  readonly title: string;
  readonly caption: string;
  /** Names the dataset, and says how to read the intervals. */
  readonly footnote: string;
  readonly rowTitle: string;
  readonly rows: readonly string[];
  readonly columns: readonly GridColumn[];
  /** The ids of the algorithms that its rows or columns are about. */
  readonly algorithms?: readonly string[];
}

type Source = Pick<GridColumn, 'title' | 'group' | 'part'> &
  ({ readonly measures: readonly Measure[] } | { readonly paper: Readonly<Record<string, number>> });

const ROW_TITLES = { level: 'Level', image: 'Image', algorithm: 'Algorithm' } as const;

/** Undefined if the run has nothing for any column. */
export function gridOf(table: Table, measured: ExperimentData): Grid | undefined {
  const sources = table.columns.flatMap((column) => sourcesOf(column, table, measured));
  const measures = sources.flatMap((source) => ('measures' in source ? source.measures : []));
  if (measures.length === 0) return undefined;
  const algorithms = measures.flatMap(({ algorithm = IMAGE }) => (algorithm === IMAGE ? [] : algorithm));
  const printed = sources
    .flatMap((source) => ('paper' in source ? Object.keys(source.paper) : []))
    .filter((row) => table.rows !== 'algorithm' || (measured.chosen?.includes(row) ?? true));
  const rows = [...new Set([...measuredRows(table, measures, measured), ...printed])];
  if (table.rows === 'level') rows.sort((a, b) => Number(a) - Number(b));

  const columns = sources.map((source): GridColumn => {
    const estimates = rows.map((row) => estimateAt(row, source, table, measured));
    const kind = 'paper' in source ? 'paper' : 'measured';
    const title = withOwnLevel(source.title, measured, table.scope, 'measures' in source ? source.measures : []);
    const { group, part } = source;
    return { title, group, part, source: kind, cells: formatColumn(estimates, kind === 'paper') };
  });
  const footnote = footnoteOf(provenanceOf(measured, table.scope, measures), columns);
  const { id, number, title, caption, rowTitle = ROW_TITLES[table.rows], rowNames = {} } = table;
  const names = rows.map((row) => {
    if (Object.hasOwn(rowNames, row)) return rowNames[row];
    return table.rows === 'algorithm' ? labelOf(measured, row) : row;
  });
  return { id, number, title, caption, footnote, rowTitle, rows: names, columns, algorithms };
}

export function footnoteOf(provenance: Provenance, columns: readonly GridColumn[]): string {
  return `${describeProvenance(provenance)} ${describeMargins(columns.flatMap(({ cells }) => cells))}`.trim();
}

/** Such as `Table II. Neighbour finding`. Only a paper's own tables have a number. */
export function headingOf({ number, title }: Grid): string {
  return number ? `Table ${number}. ${title}` : title;
}

/** The blocks that stand one below the other, each without its empty rows. Most tables are one block, without a name. */
export function partsOf(grid: Grid): (Grid & { readonly part: string })[] {
  const runs = runsOf(grid.columns, ({ part = '' }) => part);
  return runs.map((own) => {
    const isKept = (_: unknown, row: number): boolean => runs.length === 1 || own.some(({ cells }) => cells[row]);
    const columns = own.map((column) => ({ ...column, cells: column.cells.filter(isKept) }));
    return { ...grid, part: own[0].part ?? '', rows: grid.rows.filter(isKept), columns };
  });
}

/** Neighbouring columns under one heading. Those without a group have an empty one. */
export function columnGroups({ columns }: Pick<Grid, 'columns'>): { title: string; span: number }[] {
  return runsOf(columns, ({ group = '' }) => group).map((run) => ({ title: run[0].group ?? '', span: run.length }));
}

function sourcesOf(column: Column, { scope, rows }: Table, measured: ExperimentData): Source[] {
  if ('paper' in column) return [column];
  const { title, group, part, measure, eachAlgorithm } = column;
  const open = eachAlgorithm ? { ...measure, algorithm: undefined } : measure;
  const measures = algorithmsWith(measured, open, scope).map((algorithm) => ({ ...measure, algorithm }));
  if (eachAlgorithm || (rows !== 'algorithm' && measure.algorithm === undefined)) {
    return measures.map((each) => {
      const { algorithm } = each;
      return { title: labelOf(measured, algorithm), group: group ?? title, part, measures: [each] };
    });
  }
  return measures.length > 0 ? [{ title, group, part, measures }] : [];
}

function measuredRows(
  { rows, scope }: Table,
  measures: readonly Measure[],
  { data, series }: ExperimentData,
): string[] {
  if (rows === 'level') return measures.flatMap((measure) => data.levels(scope, measure).map(String));
  const inOrder = (order: readonly string[], names: readonly string[]): string[] => [
    ...order.filter((name) => names.includes(name)),
    ...names,
  ];
  if (rows === 'image') {
    const images = measures.flatMap((measure) => data.images(scope, measure));
    return inOrder(data.images({ dataset: scope.dataset }), images);
  }
  const algorithms = measures.flatMap(({ algorithm }) => algorithm ?? []);
  return inOrder(
    series.map(({ id }) => id),
    algorithms,
  );
}

function estimateAt(row: string, source: Source, table: Table, { data }: ExperimentData): Estimate | undefined {
  if ('paper' in source) return Object.hasOwn(source.paper, row) ? exact(source.paper[row]) : undefined;
  const measure = source.measures.find(({ algorithm }) => table.rows !== 'algorithm' || algorithm === row);
  const part: Partial<Scope> = { level: { level: Number(row) }, image: { images: [row] }, algorithm: {} }[table.rows];
  const scope = { ...table.scope, ...part };
  return measure && data.has(measure, scope) ? data.estimate(measure, scope) : undefined;
}
