// Data goes to stdout; notices and errors go to stderr, one line each.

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
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
