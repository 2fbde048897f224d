// A table as HTML, Markdown and LaTeX.

import { type Markup, markup } from '../markup.ts';
import { escapeLatex, escapeMarkdown, sentence } from '../text.ts';
import type { Cell } from './cells.ts';
import { columnGroups, type Grid, type GridColumn } from './grid.ts';

const MISSING = '–';

export const markdownRow = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
const latexRow = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;

const hasGroups = ({ columns }: Grid): boolean => columns.some(({ group }) => group);

export function tableHtml(grid: Grid): Markup {
  const groups = columnGroups(grid).map(({ title, span }) =>
    title
      ? markup`<th colspan="${span}" class="group"><span>${title}</span></th>`
      : markup`<td colspan="${span}"></td>`,
  );
  const titles = grid.columns.map(({ title }) => markup`<th scope="col">${title}</th>`);
  const rows = grid.rows.map(
    (row, index) =>
      markup`<tr><th scope="row">${row}</th>${grid.columns.map((column) => cellHtml(column, index))}</tr>\n`,
  );
  return markup`<table class="numbers">
    <thead>${hasGroups(grid) && markup`<tr><td></td>${groups}</tr>`}
    <tr><th scope="col">${grid.rowTitle}</th>${titles}</tr></thead>
    <tbody>${rows}</tbody></table>`;
}

function cellHtml(column: GridColumn, row: number): Markup {
  const cell = column.cells[row];
  // Spaces as wide as digits keep the values of a column in line.
  const longest = Math.max(...column.cells.map((each) => each?.margin?.length ?? 0));
  const margin = longest > 0 && markup`<small>${(cell?.margin ?? '').padEnd(longest, '\u2007')}</small>`;
  const tooltip = cell?.inFull && markup` title="${cell.inFull}"`;
  const printed = column.source === 'paper' && markup` class="printed"`;
  return markup`<td${printed}${tooltip}>${cell?.value ?? MISSING}${margin}</td>`;
}

export function tableMarkdown(grid: Grid): string {
  const text = (cell: Cell | undefined): string => (cell ? `${cell.value} ${cell.margin ?? ''}`.trim() : MISSING);
  const titles = grid.columns.map(({ group, title }) => (group ? `${group}: ${title}` : title));
  return [
    `**${escapeMarkdown(sentence(grid.title.trim()))}** ${escapeMarkdown(sentence(grid.caption))}`,
    '',
    markdownRow([grid.rowTitle, ...titles].map(escapeMarkdown)),
    markdownRow([':--', ...titles.map(() => '--:')]),
    ...grid.rows.map((row, index) =>
      markdownRow([escapeMarkdown(row), ...grid.columns.map(({ cells }) => text(cells[index]))]),
    ),
    '',
    escapeMarkdown(grid.footnote),
    '',
  ].join('\n');
}

export function tableLatex(grid: Grid): string {
  const text = (cell: Cell | undefined): string =>
    escapeLatex(cell?.value ?? MISSING) + (cell?.margin ? `\\,{\\tiny ${escapeLatex(cell.margin)}}` : '');
  const caption = [grid.title, grid.caption, grid.footnote].filter(Boolean).map(sentence).join(' ');
  return [
    '% Needs \\usepackage{booktabs} and \\usepackage{graphicx}.',
    '\\begin{table}',
    '\\centering',
    '\\setlength{\\belowcaptionskip}{6pt}',
    '\\setlength{\\tabcolsep}{4pt}',
    `\\caption{${escapeLatex(caption)}}`,
    `\\label{tab:${grid.id}}`,
    grid.rows.length > 36 ? '\\scriptsize' : '\\small',
    '\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%',
    `\\begin{tabular}{l${'r'.repeat(grid.columns.length)}}`,
    '\\toprule',
    ...(hasGroups(grid) ? groupsLatex(grid) : []),
    latexRow([grid.rowTitle, ...grid.columns.map(({ title }) => title)].map(escapeLatex)),
    '\\midrule',
    ...grid.rows.map((row, index) =>
      latexRow([escapeLatex(row), ...grid.columns.map(({ cells }) => text(cells[index]))]),
    ),
    '\\bottomrule',
    '\\end{tabular}}',
    '\\end{table}',
    '',
  ].join('\n');
}

function groupsLatex(grid: Grid): string[] {
  const groups = columnGroups(grid);
  let last = 1;
  const rules = groups.map(({ title, span }) => {
    last += span;
    return title ? `\\cmidrule(lr){${last - span + 1}-${last}}` : '';
  });
  const headings = groups.map(({ title, span }) => `\\multicolumn{${span}}{c}{${escapeLatex(title)}}`);
  return [` & ${headings.join(' & ')} \\\\`, rules.join('')];
}
