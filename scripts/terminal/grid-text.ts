// A table of the report as lines of text that fit a terminal.

import { type Cell, MISSING } from '../../reports/tables/cells.ts';
import { columnGroups, type Grid, type GridColumn, partsOf } from '../../reports/tables/grid.ts';
import { oneLine, padEnd, padStart, stringWidth, WIDTH, wrap } from './print.ts';

const GAP = '  ';
/** A heading of at most this many characters widens its columns rather than take a second line. */
const SHORT_TITLE = 16;

interface TextColumn {
  readonly title: string;
  readonly cells: readonly string[];
  width: number;
}

interface TextGroup {
  readonly title: string;
  readonly columns: readonly TextColumn[];
}

const widest = (texts: readonly string[]): number => Math.max(0, ...texts.map((text) => stringWidth(text)));
const widthOf = (columns: readonly TextColumn[]): number =>
  columns.reduce((sum, { width }) => sum + GAP.length + width, 0);

/** The headings and rows. Columns that would pass the terminal's width go on in a second block below. */
export function gridLines(grid: Grid): string[] {
  const parts = partsOf(grid);
  const headings = new Set(
    parts.map(({ columns }) => JSON.stringify(columns.map(({ group, title }) => [group, title]))),
  );
  return parts.length > 1 && headings.size === 1
    ? partLines(stacked(parts), '')
    : parts.flatMap((each) => partLines(each, each.part));
}

/** Parts that have the same headings share them, and each is named in its first row. */
function stacked(parts: ReturnType<typeof partsOf>): Grid {
  const [first] = parts;
  const width = widest(parts.map(({ part }) => oneLine(part))) + GAP.length;
  return {
    ...first,
    rowTitle: '\u00a0'.repeat(width) + first.rowTitle,
    rows: parts.flatMap(({ part, rows }) =>
      rows.map((row, index) => padEnd(index === 0 ? oneLine(part) : '', width) + row),
    ),
    columns: first.columns.map((column, at) => ({
      ...column,
      cells: parts.flatMap(({ columns }) => columns[at].cells),
    })),
  };
}

/** `name` stands in the corner, above the title of the rows. */
function partLines(grid: Grid, name: string): string[] {
  const names = textColumn(grid.rowTitle, grid.rows.map(oneLine));
  names.width = Math.max(names.width, widest(wrap(name, WIDTH / 4)));
  const columns = grid.columns.map((column) => textColumn(column.title, cellTexts(column)));
  const groups = columnGroups(grid).map(({ title, span }) => textGroup(title, columns.splice(0, span)));
  return blocksOf(groups, WIDTH - names.width).flatMap((block, index) => [
    ...(index > 0 ? [''] : []),
    ...blockLines(names, block, name),
  ]);
}

/** The values line up, and so do their margins. */
function cellTexts({ cells }: GridColumn): string[] {
  const margins = cells.map(shortMargin);
  const width = widest(margins);
  return cells.map((cell, row) => `${cell?.value ?? MISSING}${width > 0 ? ` ${padEnd(margins[row], width)}` : ''}`);
}

/** Both ends of one wide interval would push a table into a second block, so its longer arm stands for it. */
function shortMargin(cell: Cell | undefined): string {
  if (!cell?.margin || cell.margin.startsWith('±')) return cell?.margin ?? '';
  const { value, low, high } = cell.estimate;
  const percent = Math.ceil((100 * Math.max(high - value, value - low)) / Math.abs(value));
  return percent < 100 ? `±${percent}%` : '>99%';
}

/** As narrow as its cells, unless the title would then need more than two lines. */
function textColumn(title: string, cells: readonly string[]): TextColumn {
  let width = widest([...cells, ...wrap(title, 1)]);
  while (wrap(title, width).length > 2) width++;
  return { title, cells, width };
}

function textGroup(title: string, columns: readonly TextColumn[]): TextGroup {
  const mostLines = stringWidth(title) > SHORT_TITLE ? 2 : 1;
  const fits = (width: number): boolean =>
    wrap(title, width).length <= mostLines && widest(wrap(title, width)) <= width;
  for (let turn = 0; !fits(widthOf(columns) - GAP.length); turn++) columns[turn % columns.length].width++;
  return { title, columns };
}

/** A group stays in one block, unless it is too wide for any. */
function blocksOf(groups: readonly TextGroup[], room: number): TextGroup[][] {
  const parts = groups.flatMap(({ title, columns }) =>
    fill(columns, (some) => widthOf(some) <= room).map((some) => ({ title, columns: some })),
  );
  return fill(parts, (some) => widthOf(some.flatMap(({ columns }) => columns)) <= room);
}

/** The items in order, in runs that are each as long as `fits` allows. */
function fill<Item>(items: readonly Item[], fits: (run: readonly Item[]) => boolean): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (last && fits([...last, item])) last.push(item);
    else runs.push([item]);
  }
  return runs;
}

function blockLines(names: TextColumn, groups: readonly TextGroup[], name: string): string[] {
  const columns = groups.flatMap((group) => group.columns);
  const headings = groups.map(({ title, columns: own }) => {
    const width = widthOf(own) - GAP.length;
    const lines = title ? wrap(title, width) : [];
    return { width, lines: lines.map((line, index) => centred(line, width, index === lines.length - 1)) };
  });
  const titles = [
    { width: names.width, lines: wrap(names.title, names.width).map((line) => padEnd(line, names.width)) },
    ...columns.map(({ title, width }) => ({ width, lines: wrap(title, width) })),
  ];
  const rows = names.cells.map((name, row) =>
    [padEnd(name, names.width), ...columns.map(({ cells, width }) => padStart(cells[row], width))].join(GAP),
  );
  const corner = {
    width: names.width,
    lines: name ? wrap(name, names.width).map((line) => padEnd(line, names.width)) : [],
  };
  const lines = [...sideBySide([corner, ...headings]), ...sideBySide(titles), ...rows];
  return lines.map((line) => line.trimEnd());
}

/** With `ruled`, a rule on both sides shows which columns the heading spans. */
function centred(text: string, width: number, ruled: boolean): string {
  const spaced = ruled && width - stringWidth(text) >= 4 ? ` ${text} ` : text;
  const room = Math.max(0, width - stringWidth(spaced));
  const filler = spaced === text ? ' ' : '─';
  return filler.repeat(Math.floor(room / 2)) + spaced + filler.repeat(Math.ceil(room / 2));
}

/** Stacks of lines next to each other, all ending on the last line. */
function sideBySide(stacks: readonly { width: number; lines: readonly string[] }[]): string[] {
  const height = Math.max(...stacks.map(({ lines }) => lines.length));
  return Array.from({ length: height }, (_, row) =>
    stacks.map(({ width, lines }) => padStart(lines[row - height + lines.length] ?? '', width)).join(GAP),
  );
}
