// Data goes to stdout; notices and errors go to stderr, one line each.

import stringWidth from 'string-width';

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

/** Aligned columns. The first `textColumns` are set flush left, and the rest flush right. */
export function formatTable(rows: readonly (readonly string[])[], textColumns = 1): string {
  const cells = rows.map((row) => row.map(oneLine));
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => stringWidth(row[column] ?? ''))));
  const pad = (cell: string, column: number): string => {
    const gap = ' '.repeat((widths[column] ?? stringWidth(cell)) - stringWidth(cell));
    return column < textColumns ? cell + gap : gap + cell;
  };
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
