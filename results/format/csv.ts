// CSV that is safe to open in a spreadsheet, and that reads the same after a spreadsheet has saved it.

import { CsvError, parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import iconv from 'iconv-lite';
import { ResultsError } from './results.ts';

export type Cell = string | number | null;

/** Text that would start a formula gets an apostrophe. So does text that has one, which makes the escape reversible. */
const FORMULA = /^['\s]*[=+\-@＝＋－＠]|^'*[\t\r]/;

export function formatCsv(columns: readonly string[], records: readonly (readonly Cell[])[]): string {
  const guard = (cell: Cell): Cell => (typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell);
  // Quoting semicolons and tabs stops a spreadsheet that splits on them from finding a formula inside a name.
  return stringify([columns, ...records.map((record) => record.map(guard))], { quoted_match: /[;\t]|^\s|\s$/ });
}

/** A data line. Its accessors name the file, line and column when a cell is wrong. */
export class CsvRecord {
  readonly #table: CsvTable;
  readonly #cells: readonly string[];
  readonly #line: number;

  constructor(table: CsvTable, cells: readonly string[], line: number) {
    this.#table = table;
    this.#cells = cells;
    this.#line = line;
  }

  fail(cause: string): never {
    throw new ResultsError(`${this.#table.path}, line ${this.#line}: ${cause}`);
  }

  text(column: string): string {
    const cell = this.#cells[this.#table.positions.get(column) ?? -1] ?? '';
    return cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
  }

  name(column: string): string {
    return this.text(column) || this.fail(`${column} is empty`);
  }

  /**
   * The one known name that a spreadsheet would save as `text`, or else `text`. In Windows-1252, a character that it
   * lacks becomes a question mark or a look-alike.
   */
  restore(text: string, known: readonly string[]): string {
    if (known.includes(text)) return text;
    const candidates = known.filter((name) => new RegExp(`^${[...name].map(savedAs).join('')}$`, 'u').test(text));
    return candidates.length === 1 ? candidates[0] : text;
  }

  optionalNumber(column: string): number | null {
    const cell = this.text(column).trim().replace(/^−/, '-');
    if (cell === '') return null;
    const { decimalComma } = this.#table;
    const plain = decimalComma && !cell.includes('.') ? cell.replace(',', '.') : cell;
    const mixed = decimalComma && cell.includes('.');
    if (!mixed && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain)))
      return Number(plain);
    const form = `a plain number with a decimal ${decimalComma ? 'comma' : 'point'} and no thousands separator`;
    return this.fail(`${column} is "${cell}", but must be ${form}`);
  }

  number(column: string): number {
    return this.optionalNumber(column) ?? this.fail(`${column} is empty`);
  }

  wholeNumber(column: string): number {
    const value = this.number(column);
    return Number.isInteger(value) && value >= 0
      ? value
      : this.fail(`${column} is ${value}, but must be a whole number`);
  }
}

/** A pattern for what a character can become in Windows-1252. */
function savedAs(character: string): string {
  const isKept = iconv.decode(iconv.encode(character, 'windows-1252'), 'windows-1252') === character;
  return isKept ? `\\u{${character.codePointAt(0)?.toString(16)}}` : `.{1,${character.length}}`;
}

interface CsvTable {
  readonly path: string;
  readonly positions: ReadonlyMap<string, number>;
  readonly decimalComma: boolean;
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_SEARCH_LINES = 20;

const normalized = (name: string): string =>
  name.trim().replace(/^"|"$/g, '').trim().toLowerCase().replaceAll(' ', '_');

/** The data lines below the header, which may have a title above it and its columns in any order. */
export function parseCsv(
  path: string,
  text: string,
  columns: readonly string[],
  numeric: readonly string[],
): CsvRecord[] {
  const { delimiter, line, offset } = findHeader(path, text, columns);
  const [header, ...lines] = parseLines(path, text.slice(offset), delimiter, line);
  const names = header.cells.map(normalized);
  const repeated = columns.find((column) => names.indexOf(column) !== names.lastIndexOf(column));
  if (repeated) throw new ResultsError(`${path}, line ${line}: the column ${repeated} appears twice`);
  const positions = new Map(columns.map((column) => [column, names.indexOf(column)]));
  const numbers = lines.flatMap(({ cells }) => numeric.map((column) => cells[names.indexOf(column)] ?? ''));
  // "1,234" alone could be either, so a comma counts as decimal only where the file shows that it is one.
  const decimalComma =
    numbers.some((cell) => /^[+-]?\d*,\d+(e[+-]?\d+)?$/i.test(cell) && !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell)) ||
    (delimiter === ';' && numbers.some((cell) => cell.includes(',')) && !numbers.some((cell) => cell.includes('.')));
  const table = { path, positions, decimalComma };
  const needed = Math.max(...positions.values()) + 1;
  return lines.map(({ cells, line: number }) => {
    const record = new CsvRecord(table, cells, number);
    if (cells.length < needed || cells.slice(names.length).some((cell) => cell !== '')) {
      record.fail(`it has ${cells.length} cells, but the header has ${names.length}`);
    }
    return record;
  });
}

function findHeader(
  path: string,
  text: string,
  columns: readonly string[],
): { delimiter: string; line: number; offset: number } {
  let best = { delimiter: ',', line: 1, offset: 0, missing: columns };
  let line = 0;
  for (const { 1: content, index: offset } of text.matchAll(/([^\r\n]*)(?:\r+\n|\r|\n|$)/g)) {
    if (++line > HEADER_SEARCH_LINES) break;
    for (const delimiter of DELIMITERS) {
      const names = content.split(delimiter).map(normalized);
      const missing = columns.filter((column) => !names.includes(column));
      if (missing.length < best.missing.length) best = { delimiter, line, offset, missing };
    }
  }
  if (best.missing.length === 0) return best;
  throw new ResultsError(`${path}, line ${best.line}: the header lacks the column ${best.missing.join(', ')}`);
}

function parseLines(
  path: string,
  text: string,
  delimiter: string,
  firstLine: number,
): { cells: string[]; line: number }[] {
  const lines: { cells: string[]; line: number }[] = [];
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      trim: true,
      on_record(cells, { lines: line }) {
        if (cells.some((cell) => cell !== '')) lines.push({ cells, line: line + firstLine - 1 });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line =
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? (lines.at(-1)?.line ?? 0) + 1 : Number(error.lines) + firstLine - 1;
    throw new ResultsError(`${path}, line ${line}: ${error.message.split(':')[0].toLowerCase()}`);
  }
  return lines;
}
