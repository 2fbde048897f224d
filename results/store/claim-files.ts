// claims.csv and sensitivity.csv, both ways.

import { join } from 'node:path';
import { type Cell, type CsvRecord, formatCsv, parseCsv } from '../format/csv.ts';
import type { Outline } from '../format/outline.ts';
import { type Results, ResultsError } from '../format/results.ts';
import {
  CAUSES,
  CHOICE_KINDS,
  type ChoiceRow,
  CLAIM_KINDS,
  type ClaimRow,
  type Outcome,
  SIZES,
  VERDICTS,
} from '../format/rows.ts';
import { CLAIMS_FILE, readText, SENSITIVITY_FILE } from './files.ts';
import { migrateClaim } from './migrate.ts';

const NUMBERS = ['measured', 'ci_low', 'ci_high'];
const VERSION_1_COLUMNS = ['experiment', 'claim', 'paper_value', ...NUMBERS, 'verdict'];
const VERSION_2_COLUMNS = [...VERSION_1_COLUMNS, 'id', 'kind', 'source', 'robust'];
const CLAIM_COLUMNS = [...VERSION_2_COLUMNS, 'size', 'cause'];
const VERSION_2_CHOICE_COLUMNS = ['id', 'choice', ...NUMBERS, 'verdict'];
const CHOICE_COLUMNS = [...VERSION_2_CHOICE_COLUMNS, 'kind'];

const outcomeCells = ({ measured, low, high, verdict }: Outcome): Cell[] => [measured, low, high, verdict];

export function formatClaims(claims: readonly ClaimRow[]): string {
  const cells = (row: ClaimRow): Cell[] => {
    const robust = row.robust === null ? null : row.robust ? 'yes' : 'no';
    const { experiment, claim, paperValue, id, kind, source, size, cause } = row;
    return [experiment, claim, paperValue, ...outcomeCells(row), id, kind, source, robust, size, cause];
  };
  return formatCsv(CLAIM_COLUMNS, claims.map(cells));
}

export function formatChoices(choices: readonly ChoiceRow[]): string {
  return formatCsv(
    CHOICE_COLUMNS,
    choices.map((row) => [row.id, row.choice, ...outcomeCells(row), row.kind]),
  );
}

/** The claims and their choices in the order of the run. Each that the outline lists must be there, once. */
export function readVerdicts(
  folder: string,
  outline: Outline,
  version: number,
): Pick<Results, 'claims' | 'sensitivity'> {
  const notes = outline.experiments.flatMap((experiment) => experiment.claims.map((note) => ({ experiment, note })));
  const claimsPath = join(folder, CLAIMS_FILE);
  const columns = [VERSION_1_COLUMNS, VERSION_2_COLUMNS][version - 1] ?? CLAIM_COLUMNS;
  const claims = matchRecords(
    { path: claimsPath, columns, key: ['experiment', 'claim'] },
    notes.map(({ experiment, note }) => [experiment.id, note.claim]),
  ).map((record, index): ClaimRow => {
    const { experiment, note } = notes[index];
    const paperValue = record.text('paper_value');
    const row = { experiment: experiment.id, claim: note.claim, paperValue, ...outcomeOf(record) };
    if (version === 1) return migrateClaim(row, experiment);
    const robust = emptyOrOneOf(record, 'robust', ['yes', 'no']);
    return {
      ...row,
      id: record.name('id'),
      kind: oneOf(record, 'kind', CLAIM_KINDS),
      source: record.text('source'),
      robust: robust && robust === 'yes',
      size: emptyOrOneOf(record, 'size', SIZES),
      cause: emptyOrOneOf(record, 'cause', CAUSES),
    };
  });
  if (version === 1) return { claims, sensitivity: [] };
  const tried = claims.flatMap(({ id }, index) => (notes[index].note.tried ?? []).map((choice) => [id, choice]));
  const sensitivity = matchRecords(
    {
      path: join(folder, SENSITIVITY_FILE),
      columns: version === 2 ? VERSION_2_CHOICE_COLUMNS : CHOICE_COLUMNS,
      key: ['id', 'choice'],
    },
    tried,
  ).map(
    (record, index): ChoiceRow => ({
      id: tried[index][0],
      choice: tried[index][1],
      kind: version === 2 ? 'reading' : oneOf(record, 'kind', CHOICE_KINDS),
      ...outcomeOf(record),
    }),
  );
  return { claims, sensitivity };
}

interface KeyedFile {
  readonly path: string;
  readonly columns: readonly string[];
  /** The two columns that name a line. */
  readonly key: readonly [string, string];
}

function matchRecords({ path, columns, key }: KeyedFile, names: readonly (readonly string[])[]): CsvRecord[] {
  const expected = names.map((name) => name.join(': '));
  const found: CsvRecord[] = [];
  for (const record of parseCsv(path, readText(path), columns, NUMBERS)) {
    const name = record.restore(key.map((column) => record.name(column)).join(': '), expected);
    const index = expected.indexOf(name);
    if (index < 0) record.fail(`the run had no ${key[1]} "${name}"`);
    if (found[index]) record.fail(`it repeats the ${key[1]} "${name}"`);
    found[index] = record;
  }
  const missing = expected.find((_, index) => !found[index]);
  if (missing) throw new ResultsError(`${path} lacks the ${key[1]} "${missing}"`);
  return found;
}

function outcomeOf(record: CsvRecord): Outcome {
  const [measured, low, high] = NUMBERS.map((column) => record.optionalNumber(column));
  return { measured, low, high, verdict: oneOf(record, 'verdict', VERDICTS) };
}

function emptyOrOneOf<Word extends string>(record: CsvRecord, column: string, words: readonly Word[]): Word | null {
  return record.text(column) === '' ? null : oneOf(record, column, words);
}

function oneOf<Word extends string>(record: CsvRecord, column: string, words: readonly Word[]): Word {
  const text = record.name(column);
  return (
    words.find((word) => word === text.toLowerCase()) ??
    record.fail(`the ${column} is "${text}", but must be one of ${words.join(', ')}`)
  );
}
