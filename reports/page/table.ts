// A table on the page. One that is too wide for a small screen is also set in blocks, which take its place there.

import { textWidth } from '../figures/text-width.ts';
import { type Markup, markup } from '../markup.ts';
import { tableHtml } from '../tables/formats.ts';
import { type Grid, type GridColumn, partsOf } from '../tables/grid.ts';

/** The characters of a table that fit across a printed sheet. */
const SHEET_WIDTH = 110;
/** A table of so few characters fits a phone as it is. */
const NARROW = 40;
/** In pixels, as style.ts sets a table on a phone. */
const PHONE = { width: 340, font: 12, marginFont: 9.6, padding: 5 };
/** A longer table scrolls within the page, under its headings. */
const MOST_ROWS = 24;
/** A longer one would be hard to follow from block to block, and scrolls sideways. */
const MOST_ROWS_IN_BLOCKS = 16;

export interface TableFrame {
  readonly anchor: string;
  readonly label: string;
  readonly caption: Markup;
}

export function tableFigure(grid: Grid, { anchor, label, caption }: TableFrame): Markup {
  const parts = partsOf(grid);
  const width = Math.max(...parts.map((part) => charactersOf(part)));
  const classes = [
    'table',
    grid.number && 'numbered',
    grid.rows.length > MOST_ROWS && 'long',
    width > SHEET_WIDTH && 'wide',
  ];
  const region = (part: Grid, name: string): Markup =>
    markup`<div class="scroll" tabindex="0" role="region" aria-label="${name}">${tableHtml(part)}</div>`;
  const blocks = (grid.rows.length <= MOST_ROWS_IN_BLOCKS && width > NARROW ? parts : [])
    .flatMap((part) => blocksOf(part).map((columns) => ({ ...part, columns })))
    .map((block, index) => region(block, `${label} ${grid.title}, part ${index + 1}`));
  return markup`<figure class="${classes.filter(Boolean).join(' ')}" id="${anchor}" style="--characters:${width}">
    ${caption}${region(grid, `${label} ${grid.title}`)}
    ${blocks.length > 0 && markup`<div class="blocks">${blocks}</div>`}</figure>\n`;
}

const wordsOf = (title: string): string[] => title.split(/ |(?<=[–-])/);

function charactersOf({ rows, rowTitle, columns }: Grid): number {
  const longest = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length)) + 2;
  const widths = columns.map(({ title, cells }) =>
    longest([...wordsOf(title), ...cells.map((cell) => `${cell?.value ?? ''}${cell?.margin ?? ''}`)]),
  );
  return widths.reduce((sum, width) => sum + width, longest([...wordsOf(rowTitle), ...rows]));
}

function pixelsOf(title: string, values: readonly string[], margins: readonly string[] = []): number {
  const widest = (texts: readonly string[], size: number, bold = false): number =>
    Math.max(0, ...texts.map((text) => textWidth(text, size, bold)));
  const cells = widest(values, PHONE.font) + widest(margins, PHONE.marginFont);
  return Math.max(widest(wordsOf(title), PHONE.font, true), cells) + PHONE.padding;
}

/** The columns in blocks that fit a phone. A block has a price, a cut group a higher one, and even widths break ties. */
function blocksOf({ rowTitle, rows, columns }: Grid): GridColumn[][] {
  const room = PHONE.width - pixelsOf(rowTitle, rows);
  const widths = columns.map(({ title, cells }) =>
    pixelsOf(
      title,
      cells.flatMap((cell) => cell?.value ?? []),
      cells.flatMap((cell) => cell?.margin ?? []),
    ),
  );
  // best[end] lays out the first `end` columns.
  const best = [{ cost: 0, blocks: [] as GridColumn[][] }];
  for (let end = 1; end <= columns.length; end++) {
    const options = best.flatMap(({ cost, blocks }, start) => {
      const width = widths.slice(start, end).reduce((sum, each) => sum + each);
      if (width > room && end - start > 1) return [];
      const cutsGroup = start > 0 && columns[start].group === columns[start - 1].group;
      return {
        cost: cost + 2 + 3 * Number(cutsGroup) + (width / room) ** 2,
        blocks: [...blocks, columns.slice(start, end)],
      };
    });
    best.push(options.reduce((least, option) => (option.cost < least.cost ? option : least)));
  }
  return best[columns.length].blocks;
}
