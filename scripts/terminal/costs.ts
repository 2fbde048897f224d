// An experiment in one compact table: what each contender costs.

import { formatAmount } from '../../results/analysis/estimate.ts';
import { Measurements } from '../../results/analysis/measurements.ts';
import type { ExperimentOutline, Measure, Scope } from '../../results/format/outline.ts';
import type { Results } from '../../results/format/results.ts';
import { IMAGE, type Row } from '../../results/format/rows.ts';
import { formatTable, oneLine, print } from './print.ts';

/** The natural images if the experiment has timed them, or else its first timed set, at the highest level. */
function headlineScope(rows: readonly Row[], natural: string | undefined): Scope | undefined {
  const timed = rows.filter(({ metric }) => metric === 'time');
  const candidates = timed.length > 0 ? timed : rows.filter(({ algorithm }) => algorithm !== IMAGE);
  const dataset = (candidates.find((row) => row.dataset === natural) ?? candidates[0])?.dataset;
  const levels = new Set(candidates.filter((row) => row.dataset === dataset).map(({ level }) => level));
  return dataset === undefined ? undefined : { dataset, level: Math.max(...levels) };
}

const UNIT_IN_TITLE = / \((ns|µs|ms|s|bytes|[kMG]?B)\)$/;

/** A plain time or size carries its unit in each cell, whatever multiple the column was declared in. */
function unitOf({ metric, per }: Measure): string | undefined {
  if (per) return undefined;
  return metric === 'time' ? 'ns' : metric === 'bytes' || metric === 'allocated' ? 'bytes' : undefined;
}

function formatCell(value: number, measure: Measure): string {
  const unit = unitOf(measure);
  return unit ? formatAmount(value / (measure.scale ?? 1), unit) : formatAmount(value);
}

export function printCosts({ run, outline, rows, samples }: Results, experiment: ExperimentOutline): void {
  const own = rows.filter((row) => row.experiment === experiment.id);
  const scope = headlineScope(own, run.naturalDatasets[0]);
  if (!scope) return;
  const data = new Measurements(own, samples);
  const counts = [...new Set(own.map(({ operation }) => operation))].map((operation) => ({
    title: `${operation} (steps)`,
    measure: { operation, metric: 'steps' },
  }));
  const columns = (run.options.timed ? experiment.summary : counts).filter(
    ({ measure }) => data.algorithms(measure, scope).length > 0,
  );
  const casesOf = (measure: Measure): number => data.images(scope, measure).length;
  const cell = (column: Measure, algorithm: string): string => {
    const measure = { ...column, algorithm };
    const most = Math.max(...experiment.algorithms.map(({ id }) => casesOf({ ...column, algorithm: id })));
    // A mean over fewer images would not compare with the rest of its column.
    return casesOf(measure) === most ? formatCell(data.estimate(measure, scope).value, measure) : '–';
  };
  const lines = experiment.algorithms
    .map(({ id }) => [id, ...columns.map(({ measure }) => cell(measure, id))])
    .filter((line) => line.slice(1).some((text) => text !== '–'));
  if (lines.length === 0) return;
  const dataset = outline.datasets.find(({ id }) => id === scope.dataset)?.title;
  print(oneLine(`${experiment.id}: ${dataset}, level ${scope.level}`));
  const titles = columns.map(({ title, measure }) => (unitOf(measure) ? title.replace(UNIT_IN_TITLE, '') : title));
  print(`${formatTable([['', ...titles], ...lines]).replace(/^/gm, '  ')}\n`);
}
