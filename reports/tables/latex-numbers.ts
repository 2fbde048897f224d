// A table of numbers in LaTeX. Columns that do not fit side by side go into further blocks below.

import { runsOf } from '../runs.ts';
import { escapeLatex, sentence } from '../text.ts';
import { MISSING } from './cells.ts';
import { type Grid, type GridColumn, partsOf } from './grid.ts';
import { type Block, emWidth, latexFile, linesOf, piecesOf, TEXT_WIDTH, widestOf } from './latex.ts';

/** Between two columns, and between a value and its margin. */
const GAP = 0.8;
const THIN_SPACE = 0.17;
/** Of the table's width. Longer names of rows take several lines. */
const NAME_SHARE = 0.36;
/** The em of \footnotesize in a document of 10 pt. */
const POINTS_PER_EM = 8.5;

interface Column extends GridColumn {
  readonly width: number;
  /** A value and its margin are two columns to LaTeX, so that each lines up. */
  readonly span: number;
}

const row = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;
const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);
const widthOf = (columns: readonly Column[]): number => sum(columns.map(({ width }) => width + GAP));
const groupsOf = (columns: readonly Column[]): Column[][] => runsOf(columns, ({ group = '' }) => group);

/** `points` is the width of the column of text that the table has to fit. */
export function tableLatex(grid: Grid, points?: number): string {
  const column = points === undefined ? undefined : points / POINTS_PER_EM;
  const blocks = partsOf(grid).flatMap((part) => blocksOf(part, column ?? TEXT_WIDTH));
  const [title, caption] = [grid.title, grid.caption].map(sentence);
  return latexFile([{ label: grid.id, number: grid.number, title, caption, note: grid.footnote, blocks, column }]);
}

function blocksOf(grid: Grid & { readonly part: string }, width: number): Block[] {
  const titleWords = piecesOf(grid.rowTitle).map((piece) => piece.trimEnd());
  const nameWidth = Math.min(
    width * NAME_SHARE,
    Math.max(widestOf([...grid.rows, ...titleWords]), emWidth(grid.rowTitle) / 2.5),
  );
  const room = width - nameWidth;
  const columns = grid.columns.map((column) => measure(column, room - GAP));
  return balance(columns, room).map((own) => blockOf(grid, widen(own, room), nameWidth));
}

/** As narrow as its numbers and the words of its headings allow. */
function measure(column: GridColumn, room: number): Column {
  const values = widestOf(column.cells.map((cell) => cell?.value ?? MISSING));
  const margins = widestOf(column.cells.map((cell) => cell?.margin ?? ''));
  const words = Math.min(room, widestOf(piecesOf(column.title).map((piece) => piece.trimEnd())));
  return { ...column, width: Math.max(values + (margins && margins + THIN_SPACE), words), span: margins ? 2 : 1 };
}

/** A group's heading needs room for its longest word. What is left goes to titles that then fit on one line. */
function widen(columns: readonly Column[], room: number): Column[] {
  let spare = room - widthOf(columns);
  const grow = (column: Column, by: number): Column => {
    if (by <= 0 || by > spare) return column;
    spare -= by;
    return { ...column, width: column.width + by };
  };
  return groupsOf(columns)
    .flatMap((group) => [...group.slice(0, -1), grow(group[group.length - 1], lackOf(group))])
    .map((column) => grow(column, Math.min(emWidth(column.title), 9) - column.width));
}

const lackOf = (group: readonly Column[]): number =>
  Math.max(0, widestOf(piecesOf(group[0].group ?? '')) + GAP - widthOf(group));

/** As few blocks as fit, and those as even as can be, so that no group is left over alone. */
function balance(columns: readonly Column[], room: number): Column[][] {
  const cuts = (blocks: readonly Column[][]): number => blocks.flatMap(groupsOf).length;
  let best = split(columns, room);
  for (let less = room - 1; best.length > 1 && less > 0; less--) {
    const tighter = split(columns, less);
    if (tighter.length > best.length || cuts(tighter) > cuts(best)) break;
    best = tighter;
  }
  return best;
}

/** Blocks of whole groups. A group that is too wide alone is cut into even shares. */
function split(columns: readonly Column[], room: number): Column[][] {
  const fits = (some: readonly Column[]): boolean => widthOf(some) + sum(groupsOf(some).map(lackOf)) <= room;
  const shares = groupsOf(columns).flatMap((group) => {
    for (let count = 1; ; count++) {
      const cut = (index: number): number => Math.ceil((index * group.length) / count);
      const pieces = Array.from({ length: count }, (_, index) => group.slice(cut(index), cut(index + 1)));
      if (count === group.length || pieces.every(fits)) return pieces;
    }
  });
  const blocks: Column[][] = [];
  for (const share of shares) {
    const last = blocks.at(-1);
    if (last && fits([...last, ...share])) last.push(...share);
    else blocks.push(share);
  }
  return blocks;
}

/** Headings of several lines, which end on the same one. */
function headingRows(headings: readonly { text: string; width: number; span: number; align: string }[]): string[] {
  const lines = headings.map(({ text, width }) => linesOf(text, width));
  const height = Math.max(...lines.map(({ length }) => length));
  return Array.from({ length: height }, (_, line) =>
    row(
      headings.map(({ span, align }, index) => {
        const text = escapeLatex(lines[index][line - height + lines[index].length] ?? '');
        const edge = index === headings.length - 1 ? '@{}' : '';
        return span === 1 && align !== 'c' ? text : `\\multicolumn{${span}}{${align}${edge}}{${text}}`;
      }),
    ),
  );
}

function groupRows(columns: readonly Column[]): { rows: string[]; rules: string[] } {
  if (!columns.some(({ group }) => group)) return { rows: [], rules: [] };
  const groups = groupsOf(columns).map((group) => {
    return { text: group[0].group ?? '', width: widthOf(group) - GAP, span: sum(group.map(({ span }) => span)) };
  });
  let last = 1;
  const rules = groups.map(({ text, span }, index) => {
    last += span;
    return text ? `\\cmidrule(${index < groups.length - 1 ? 'lr' : 'l'}){${last - span + 1}-${last}}` : '';
  });
  const corner = { text: '', width: 0, span: 1, align: 'l' };
  return { rows: headingRows([corner, ...groups.map((group) => ({ ...group, align: 'c' }))]), rules: [rules.join('')] };
}

function blockOf(grid: Grid & { readonly part: string }, columns: readonly Column[], nameWidth: number): Block {
  const width = nameWidth + widthOf(columns);
  const spans = 1 + sum(columns.map(({ span }) => span));
  const part = (grid.part ? linesOf(grid.part, width) : []).map((line) =>
    row([`\\multicolumn{${spans}}{@{}l@{}}{\\itshape ${escapeLatex(line)}}`]),
  );
  const groups = groupRows(columns);
  const titles = headingRows([
    { text: grid.rowTitle, width: nameWidth, span: 1, align: 'l' },
    ...columns.map(({ title, width, span }) => ({ text: title, width, span, align: span === 1 ? 'r' : 'c' })),
  ]);
  const source = [
    `\\begin{tabular}{@{}l${columns.map(({ span }) => (span === 1 ? 'r' : 'r@{\\,}l')).join('')}@{}}`,
    ...part,
    '\\toprule',
    ...groups.rows,
    ...groups.rules,
    ...titles,
    '\\midrule',
  ];
  const rows = grid.rows.map((name, index) => {
    const [first, ...more] = linesOf(name, nameWidth).map(escapeLatex);
    const cells = columns.flatMap(({ cells, span }) =>
      [cells[index]?.value ?? MISSING, cells[index]?.margin ?? ''].slice(0, span).map(escapeLatex),
    );
    return { source: [row([first, ...cells]), ...more.map((line) => row([line]))], height: 1 + more.length };
  });
  const height = part.length + groups.rows.length + titles.length + 2.8;
  return { head: { source, height }, rows, end: ['\\bottomrule', '\\end{tabular}'], width };
}
