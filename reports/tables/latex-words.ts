// Tables of sentences in LaTeX, as wide as the text block.

import { escapeLatex } from '../text.ts';
import { emWidth, type Floats, latexFile, linesOf, type Piece, TEXT_WIDTH } from './latex.ts';

export interface WordTable {
  readonly label: string;
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** `shares` divide the width between the columns. */
export function wordTablesLatex(tables: readonly WordTable[], shares: readonly number[]): string {
  const gaps = 0.8 * (shares.length - 1);
  const usable = (1 - gaps / TEXT_WIDTH - 0.005) / shares.reduce((sum, share) => sum + share);
  const fractions = shares.map((share) => Math.floor(share * usable * 1000) / 1000);
  const widths = fractions.map((fraction) => fraction * TEXT_WIDTH);
  const row = (cells: readonly string[]): Piece => ({
    source: [
      `${cells.map((cell, index) => paragraph(cell, widths[index])).join(' & ')} \\tabularnewline\\addlinespace`,
    ],
    height: Math.max(...cells.map((cell, index) => linesOf(cell, widths[index]).length)) + 0.6,
  });
  const floats = tables.map(({ label, title, headings, rows }): Floats => {
    const { source, height } = row(headings);
    const columns = fractions.map((fraction) => `p{${fraction}\\linewidth}`).join('');
    const top = [
      `\\begin{tabular}{@{}${columns}@{}}`,
      '\\toprule',
      source[0].replace(/\\addlinespace$/, ''),
      '\\midrule',
    ];
    const end = ['\\bottomrule', '\\end{tabular}'];
    const block = { head: { source: top, height: height + 2 }, rows: rows.map(row), end, width: TEXT_WIDTH };
    return { label, title, caption: '', note: '', blocks: [block] };
  });
  return latexFile(floats);
}

/** A word that is wider than its column is given places to break. */
function paragraph(text: string, width: number): string {
  const words = text
    .split(' ')
    .map((word) => (emWidth(word) > width ? linesOf(word, width) : [word]).map(escapeLatex).join('\\allowbreak{}'));
  return `\\raggedright ${words.join(' ')}`;
}
