// The two CSV layouts of a results folder, both ways.

import { type CsvRecord, formatCsv, readCsv } from '../format/csv.ts';
import { type ClaimRow, type Row, rowKey, VERDICTS } from '../format/rows.ts';

const NAME_COLUMNS = ['experiment', 'dataset', 'image', 'level', 'algorithm', 'operation', 'metric', 'unit'];
const ROW_COLUMNS = [...NAME_COLUMNS, 'value', 'ci_low', 'ci_high', 'samples'];
const CLAIM_COLUMNS = ['experiment', 'claim', 'paper_value', 'measured', 'ci_low', 'ci_high', 'verdict'];

export function formatRows(rows: readonly Row[]): string {
  const cells = (row: Row): (string | number | null)[] => {
    const { experiment, dataset, image, level, algorithm, operation, metric, unit, value, low, high, samples } = row;
    return [experiment, dataset, image, level, algorithm, operation, metric, unit, value, low, high, samples];
  };
  return formatCsv(ROW_COLUMNS, rows.map(cells));
}

export function readRows(path: string, experiment: string, check: (row: Row, record: CsvRecord) => void): Row[] {
  const seen = new Set<string>();
  return readCsv(path, ROW_COLUMNS, ['value', 'ci_low', 'ci_high']).map((record) => {
    const row: Row = {
      experiment: record.name('experiment'),
      dataset: record.name('dataset'),
      image: record.name('image'),
      level: record.wholeNumber('level'),
      algorithm: record.name('algorithm'),
      operation: record.name('operation'),
      metric: record.name('metric'),
      unit: record.text('unit'),
      value: record.number('value'),
      low: record.optionalNumber('ci_low'),
      high: record.optionalNumber('ci_high'),
      samples: record.wholeNumber('samples'),
    };
    if (row.experiment !== experiment)
      record.fail(`the experiment is "${row.experiment}", but this file is for ${experiment}`);
    if (seen.has(rowKey(row)))
      record.fail(`it repeats the ${row.metric} of ${row.algorithm} in ${row.operation} on this image`);
    seen.add(rowKey(row));
    check(row, record);
    return row;
  });
}

export function formatClaims(claims: readonly ClaimRow[]): string {
  return formatCsv(
    CLAIM_COLUMNS,
    claims.map(({ experiment, claim, paperValue, measured, low, high, verdict }) => [
      experiment,
      claim,
      paperValue,
      measured,
      low,
      high,
      verdict,
    ]),
  );
}

export function readClaims(path: string, check: (claim: ClaimRow, record: CsvRecord) => void): ClaimRow[] {
  return readCsv(path, CLAIM_COLUMNS, ['measured', 'ci_low', 'ci_high']).map((record) => {
    const verdict = record.name('verdict');
    const claim = {
      experiment: record.name('experiment'),
      claim: record.name('claim'),
      paperValue: record.text('paper_value'),
      measured: record.optionalNumber('measured'),
      low: record.optionalNumber('ci_low'),
      high: record.optionalNumber('ci_high'),
      verdict:
        VERDICTS.find((each) => each === verdict.toLowerCase()) ??
        record.fail(`the verdict is "${verdict}", but must be one of ${VERDICTS.join(', ')}`),
    };
    check(claim, record);
    return claim;
  });
}
