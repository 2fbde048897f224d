// LaTeX floats that fit the page without being shrunk. What is too high goes on in a further float.
// Widths are in ems of \footnotesize and heights in its lines, and both are estimated from above.

import { escapeLatex, needsUnicodeEngine } from '../text.ts';

/** The narrowest text block of the standard classes, and their narrowest column. */
export const TEXT_WIDTH = 38;
const COLUMN_WIDTH = 22;
/** The lowest text block of the standard classes, less some room for rules. */
const PAGE_LINES = 42;
/** LaTeX gives up when too many floats wait for a page. */
const MOST_WAITING = 8;

/** Computer Modern's widths, rounded up. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[il.,:;'!|[\]]/, 0.28],
  [/[ \u00a0fj-]/, 0.34],
  [/[rst()I]/, 0.4],
  [/[cez]/, 0.45],
  [/[\dago/–*]/, 0.5],
  [/[m%]/, 0.84],
  [/[w±×÷−+=<>]/, 0.78],
  [/[a-z]/, 0.56],
  [/[MW]/, 1.03],
  [/[\u0020-\u052f]/, 0.79],
];
const widths = new Map<string, number>();

export function emWidth(text: string): number {
  let sum = 0;
  for (const character of text) {
    if (!widths.has(character)) widths.set(character, WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1);
    sum += widths.get(character) as number;
  }
  return sum;
}

export const widestOf = (texts: readonly string[]): number => Math.max(0, ...texts.map(emWidth));

/** Words, cut after their hyphens and the like. */
export const piecesOf = (text: string): string[] => text.split(/(?<=[ _/-])/);

/** Lines no wider than `width`. A piece that is wider breaks anywhere. */
export function linesOf(text: string, width: number): string[] {
  const fits = (line: string): boolean => emWidth(line.trimEnd()) <= width + 1e-6;
  const lines = [''];
  for (const piece of piecesOf(text).flatMap((each) => (fits(each) ? each : [...each]))) {
    if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}

export interface Piece {
  readonly source: readonly string[];
  readonly height: number;
}

/** One `tabular`. Where it breaks between rows, it repeats its head. */
export interface Block {
  readonly head: Piece;
  readonly rows: readonly Piece[];
  readonly end: readonly string[];
  readonly width: number;
}

export interface Floats {
  readonly label: string;
  /** Printed in place of the document's own count. */
  readonly number?: string;
  readonly title: string;
  readonly caption: string;
  readonly note: string;
  readonly blocks: readonly Block[];
  /** The width of the column that it is made for. Left out, a wide table spans both columns of a document. */
  readonly column?: number;
}

const heightOf = (pieces: readonly Piece[]): number => pieces.reduce((sum, { height }) => sum + height, 0);

/** The tabulars of each page. A block is broken only if a page of its own could not hold it either. */
function paginate(blocks: readonly Block[], room: number): string[][][] {
  const pages: string[][][] = [[]];
  let left = room;
  for (const { head, rows, end } of blocks) {
    for (let from = 0; from < rows.length; ) {
      const [rest, least] = [rows.slice(from), rows.slice(from, from + 5)].map((some) => heightOf([head, ...some]));
      if (left < room && left < (rest <= room ? rest : least)) [left] = [room, pages.push([])];
      left -= head.height;
      const source = [...head.source];
      do {
        source.push(...rows[from].source);
        left -= rows[from++].height;
      } while (from < rows.length && rows[from].height <= left);
      pages[pages.length - 1].push([...source, ...end]);
    }
  }
  return pages;
}

function floatsOf({ label, number, title, caption, note, blocks, column }: Floats): string[][] {
  const narrow = column !== undefined || blocks.every(({ width }) => width <= COLUMN_WIDTH);
  const width = column ?? (narrow ? COLUMN_WIDTH : TEXT_WIDTH);
  const words = `${title} ${caption}`.trim();
  // A caption is set a quarter larger than the table.
  const captionLines = 1.3 * linesOf(`Table 88: ${words}`, width / 1.3).length + 1;
  const pages = paginate(blocks, Math.max(12, PAGE_LINES - captionLines - linesOf(note, width).length));
  const kind = narrow ? 'table' : 'table*';
  return pages.map((tabulars, page) => [
    `\\begin{${kind}}[tp]`,
    '\\centering',
    '\\setlength{\\belowcaptionskip}{6pt}',
    ...(number ? [`\\renewcommand{\\thetable}{${number}}`] : []),
    ...(number || page > 0 ? ['\\addtocounter{table}{-1}'] : []),
    `\\caption{${escapeLatex(page > 0 ? `${title} Continued.` : words)}}`,
    ...(page > 0 ? [] : [`\\label{tab:${label}}`]),
    '\\footnotesize',
    '\\setlength{\\tabcolsep}{0.4em}',
    ...tabulars.flatMap((tabular, index) => (index > 0 ? ['\\par\\medskip', ...tabular] : tabular)),
    ...(note ? ['\\par\\smallskip', `${escapeLatex(note)}\\par`] : []),
    `\\end{${kind}}`,
  ]);
}

export const UNICODE_ADVICE = 'LuaLaTeX or XeLaTeX can, with the package fontspec and a font that has them';

/** A file to `\input`. */
export function latexFile(tables: readonly Floats[]): string {
  const body = tables
    .flatMap(floatsOf)
    .flatMap((float, index) => (index > 0 && index % MOST_WAITING === 0 ? ['\\clearpage', ...float] : float))
    .join('\n');
  const warning = `quadbench: pdflatex cannot set some characters of a table; ${UNICODE_ADVICE}`;
  return [
    '% Needs \\usepackage{booktabs}.',
    ...(tables.some(({ number }) => number)
      ? [
          '% It keeps the number that it has in its paper. To count it as yours, delete the two lines above its caption.',
        ]
      : []),
    ...(needsUnicodeEngine(body)
      ? [`\\ifdefined\\Umathchar\\else\\GenericWarning{}{LaTeX Warning: ${warning}}\\fi`]
      : []),
    body,
    '',
  ].join('\n');
}
