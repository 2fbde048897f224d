// Data goes to stdout; notices and errors go to stderr, one line each.

import { createRequire } from 'node:module';

/** Latin letters and the signs of our own tables, which each take one column. */
const NARROW = /^[ -~\u00a0-\u00ac\u00ae-\u017f–‘’“”−─]*$/;

/** In columns. The library takes a fifth of a short command's time to load, so only other text calls for it. */
export function stringWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  const library: typeof import('string-width') = createRequire(import.meta.url)('string-width');
  return library.default(text);
}

/** The columns within which prose and the papers' tables are printed. */
export const WIDTH = 100;

/** File names may hold line breaks or escape sequences. */
export function oneLine(text: string): string {
  return text.replace(/\s*[\r\n]\s*/g, ' ').replace(/\p{Cc}/gu, '?');
}

export function printError(message: string): void {
  process.stderr.write(`error: ${oneLine(message)}\n`);
}

export function printNotice(message: string): void {
  process.stderr.write(`notice: ${oneLine(message)}\n`);
}

export function print(text = ''): void {
  process.stdout.write(`${text}\n`);
}

const gapTo = (width: number, text: string): string => ' '.repeat(Math.max(0, width - stringWidth(text)));
export const padEnd = (text: string, width: number): string => text + gapTo(width, text);
export const padStart = (text: string, width: number): string => gapTo(width, text) + text;

/** Breaks at spaces, but not at those of `95 %` or `level\u00a03`. A word that is too long gets a line of its own. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of oneLine(text).split(/ +(?!%)/)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && stringWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => line.replaceAll('\u00a0', ' '));
}

/** A paragraph whose first line starts with `lead`, and whose others are indented as far. */
export function paragraph(text: string, lead = ''): string[] {
  const indent = stringWidth(lead);
  return wrap(text, WIDTH - indent).map((line, index) => padEnd(index > 0 ? '' : lead, indent) + line);
}

/** Aligned columns. The first `textColumns` are set flush left, and the rest flush right. */
export function formatTable(rows: readonly (readonly string[])[], textColumns = 1): string {
  const cells = rows.map((row) => row.map(oneLine));
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => stringWidth(row[column] ?? ''))));
  const pad = (cell: string, column: number): string =>
    (column < textColumns ? padEnd : padStart)(cell, widths[column] ?? 0);
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
