// A table as HTML, Markdown and CSV.

import { formatCsv } from '../../results/format/csv.ts';
import { rounded } from '../figures/plot.ts';
import { type Markup, markup } from '../markup.ts';
import { escapeMarkdown, sentence } from '../text.ts';
import { MISSING } from './cells.ts';
import { columnGroups, type Grid, type GridColumn, headingOf, partsOf } from './grid.ts';

/** As wide as a digit, so that it keeps the values of a column in line. */
const DIGIT_SPACE = '\u2007';

export const markdownRow = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;

const longestMargin = ({ cells }: GridColumn): number => Math.max(0, ...cells.map((cell) => cell?.margin?.length ?? 0));

/** A `<table>` for each part. */
export function tableHtml(grid: Grid): Markup {
  return markup`${partsOf(grid).map(partHtml)}`;
}

function partHtml(grid: Grid & { readonly part: string }): Markup {
  const groups = columnGroups(grid).map(({ title, span }) =>
    title
      ? markup`<th colspan="${span}" class="group"><span>${title}</span></th>`
      : markup`<td colspan="${span}"></td>`,
  );
  const titles = grid.columns.map(({ title }) => markup`<th scope="col">${title}</th>`);
  const columns = grid.columns.map(cellsHtml);
  const rows = grid.rows.map(
    (row, index) => markup`<tr><th scope="row">${row}</th>${columns.map((cells) => cells[index])}</tr>\n`,
  );
  return markup`<table class="numbers">${grid.part !== '' && markup`<caption>${grid.part}</caption>`}
    <thead>${grid.columns.some(({ group }) => group) && markup`<tr><td></td>${groups}</tr>`}
    <tr><th scope="col">${grid.rowTitle}</th>${titles}</tr></thead>
    <tbody>${rows}</tbody></table>`;
}

function cellsHtml(column: GridColumn): Markup[] {
  const longest = longestMargin(column);
  const printed = column.source === 'paper' && markup` class="printed"`;
  return column.cells.map((cell) => {
    const margin = longest > 0 && markup`<small>${(cell?.margin ?? '').padEnd(longest, DIGIT_SPACE)}</small>`;
    const tooltip = cell?.inFull && markup` title="${cell.inFull}"`;
    return markup`<td${printed}${tooltip}>${cell?.value ?? MISSING}${margin}</td>`;
  });
}

/** Its digits line up both as plain text and when it is rendered. */
export function tableMarkdown(grid: Grid): string {
  const heading = `**${escapeMarkdown(sentence(headingOf(grid).trim()))}** ${escapeMarkdown(sentence(grid.caption))}`;
  const parts = partsOf(grid).flatMap((each) => [
    ...(each.part ? [`*${escapeMarkdown(each.part.trim())}*`] : []),
    partMarkdown(each),
  ]);
  return `${[heading.trim(), ...parts, escapeMarkdown(grid.footnote)].join('\n\n')}\n`;
}

function partMarkdown({ rowTitle, rows, columns }: Grid): string {
  const numbers = columns.map((column) => {
    const longest = longestMargin(column);
    const margin = (text = ''): string => (longest > 0 ? ` ${text.padStart(longest, DIGIT_SPACE)}` : '');
    return [
      escapeMarkdown(column.group ? `${column.group}: ${column.title}` : column.title),
      ...column.cells.map((cell) => (cell?.value ?? MISSING) + margin(cell?.margin)),
    ];
  });
  const padded = [[rowTitle, ...rows].map(escapeMarkdown), ...numbers].map((texts, index) => {
    const width = Math.max(3, ...texts.map(({ length }) => length));
    const [title, ...cells] = texts.map((text) => (index === 0 ? text.padEnd(width) : text.padStart(width)));
    return [title, index === 0 ? ':'.padEnd(width, '-') : ':'.padStart(width, '-'), ...cells];
  });
  return padded[0].map((_, line) => markdownRow(padded.map((texts) => texts[line]))).join('\n');
}

/** The table's own rows and columns. A column with intervals is followed by two for their ends. */
export function tableCsv({ rowTitle, rows, columns }: Grid): string {
  const fields = columns.flatMap(({ part, group, title, source, cells }) => {
    const name = [part, group, title].filter(Boolean).join(': ');
    const keys = cells.some((cell) => cell?.margin) ? (['value', 'low', 'high'] as const) : (['value'] as const);
    // A count keeps all its digits, though a geometric mean leaves it not quite whole.
    const tidy = (value: number): number => {
      const steady = Number(value.toPrecision(12));
      return source === 'paper' ? steady : rounded(steady);
    };
    return keys.map((key) => ({
      name: key === 'value' ? name : `${name}: ci_${key}`,
      values: cells.map((cell) => (cell ? tidy(cell.estimate[key]) : null)),
    }));
  });
  return formatCsv(
    [rowTitle, ...fields.map(({ name }) => name)],
    rows.map((row, index) => [row, ...fields.map(({ values }) => values[index])]),
  );
}
