// A table on the page. One that is too wide for a small screen is also set in blocks, which take its place there.

import { groupBy } from '../../results/history/entry.ts';
import { type Markup, markup } from '../markup.ts';
import { tableHtml } from '../tables/formats.ts';
import { columnGroups, type Grid, type GridColumn, partsOf } from '../tables/grid.ts';

/** The characters of a table that fit across a printed sheet, and across a phone. */
const SHEET_WIDTH = 110;
const PHONE_WIDTH = 58;
/** A longer table scrolls within the page, under its headings. */
const MOST_ROWS = 24;

export interface TableFrame {
  readonly anchor: string;
  readonly label: string;
  readonly caption: Markup;
}

export function tableFigure(grid: Grid, { anchor, label, caption }: TableFrame): Markup {
  const parts = partsOf(grid);
  const width = Math.max(...parts.map((part) => widthOf(part, part.columns)));
  const classes = [
    'table',
    grid.number && 'numbered',
    grid.rows.length > MOST_ROWS && 'long',
    width > SHEET_WIDTH && 'wide',
  ];
  const region = (part: Grid, name: string): Markup =>
    markup`<div class="scroll" tabindex="0" role="region" aria-label="${name}">${tableHtml(part)}</div>`;
  const blocks = (grid.number && width > PHONE_WIDTH ? parts : [])
    .flatMap((part) => blocksOf(part).map((columns) => ({ ...part, columns })))
    .map((block, index) => region(block, `${label} ${grid.title}, part ${index + 1}`));
  return markup`<figure class="${classes.filter(Boolean).join(' ')}" id="${anchor}" style="--characters:${width}">
    ${caption}${region(grid, `${label} ${grid.title}`)}
    ${blocks.length > 0 && markup`<div class="blocks">${blocks}</div>`}</figure>\n`;
}

/** In characters, of these columns beside the rows' names. */
function widthOf({ rows, rowTitle }: Grid, columns: readonly GridColumn[]): number {
  const longest = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length)) + 2;
  const widths = columns.map(({ title, cells }) =>
    longest([...title.split(/[ –-]/), ...cells.map((cell) => `${cell?.value ?? ''}${cell?.margin ?? ''}`)]),
  );
  return widths.reduce((sum, width) => sum + width, longest([...rowTitle.split(' '), ...rows]));
}

/** Whole groups share a block while they fit. A group that fits in none is cut into even parts. */
function blocksOf(grid: Grid): GridColumn[][] {
  const fits = (columns: readonly GridColumn[]): boolean => widthOf(grid, columns) <= PHONE_WIDTH;
  const remaining = [...grid.columns];
  const parts = columnGroups(grid).flatMap(({ span }) => {
    const group = remaining.splice(0, span);
    const cut = (count: number): GridColumn[][] =>
      groupBy(group, (column) => Math.floor((group.indexOf(column) * count) / span));
    return group.map((_, index) => cut(index + 1)).find((pieces) => pieces.every(fits)) ?? cut(span);
  });
  const blocks: GridColumn[][] = [];
  for (const part of parts) {
    const last = blocks.at(-1);
    if (last && fits([...last, ...part])) last.push(...part);
    else blocks.push(part);
  }
  return blocks;
}
