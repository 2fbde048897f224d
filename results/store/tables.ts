// An experiment's CSV, both ways.

import { type CsvRecord, formatCsv, parseCsv } from '../format/csv.ts';
import type { ExperimentOutline } from '../format/outline.ts';
import { IMAGE, type Row, rowKey } from '../format/rows.ts';
import { readText } from './files.ts';

const NAME_COLUMNS = ['experiment', 'dataset', 'image', 'level', 'algorithm', 'operation', 'metric', 'unit'];
const ROW_COLUMNS = [...NAME_COLUMNS, 'value', 'ci_low', 'ci_high', 'samples'];

export function formatRows(rows: readonly Row[]): string {
  const cells = (row: Row): (string | number | null)[] => {
    const { experiment, dataset, image, level, algorithm, operation, metric, unit, value, low, high, samples } = row;
    return [experiment, dataset, image, level, algorithm, operation, metric, unit, value, low, high, samples];
  };
  return formatCsv(ROW_COLUMNS, rows.map(cells));
}

export function readRows(
  path: string,
  outline: ExperimentOutline,
  check: (row: Row, record: CsvRecord) => void,
): Row[] {
  const experiment = outline.id;
  const images = [...new Set(outline.cases.map(([, image]) => image))];
  const algorithms = [IMAGE, ...outline.algorithms.map(({ id }) => id)];
  const seen = new Set<string>();
  return parseCsv(path, readText(path), ROW_COLUMNS, ['value', 'ci_low', 'ci_high']).map((record) => {
    const row: Row = {
      experiment: record.name('experiment'),
      dataset: record.name('dataset'),
      image: record.restore(record.name('image'), images),
      level: record.wholeNumber('level'),
      algorithm: record.restore(record.name('algorithm'), algorithms),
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
