// An experiment in one compact table: what each contender costs.

import { type Estimate, formatAmount } from '../results/analysis/estimate.ts';
import type { ExperimentOutline, Measure, Scope } from '../results/format/outline.ts';
import type { Results } from '../results/format/results.ts';
import { IMAGE, type Row } from '../results/format/rows.ts';
import { ownDatasets } from './brought.ts';
import { algorithmsWith, type ExperimentData, labelOf, provenanceOf, withOwnLevel } from './experiment-data.ts';
import { type Cell, formatColumn } from './tables/cells.ts';
import { footnoteOf, type Grid, type GridColumn } from './tables/grid.ts';

type Summary = ExperimentOutline['summary'];

const UNIT_IN_TITLE = / \((ns|µs|ms|s|bytes|[kMG]?B)\)$/;

/** A table for each dataset that the user brought, or else for the one that best stands for the experiment. */
export function costGrids(measured: ExperimentData, { run, rows }: Results): Grid[] {
  const { id, summary } = measured.experiment;
  const own = rows.filter(({ experiment, algorithm }) => experiment === id && algorithm !== IMAGE);
  const entered = own.filter(({ algorithm }) => measured.series.some((each) => each.id === algorithm && each.plugin));
  const shown = entered.length > 0 ? entered : own;
  const brought = ownDatasets(run).filter((dataset) => shown.some((row) => row.dataset === dataset));
  const steps = [...new Set(shown.map(({ operation }) => operation))].map((operation) => ({
    title: `${operation} (steps)`,
    measure: { operation, metric: 'steps' },
  }));
  const columns = run.options.timed ? summary : steps;
  return (brought.length > 0 ? brought : headlineDataset(shown, run.naturalDatasets[0])).flatMap(
    (dataset) => costGrid(measured, { dataset, level: 'highest' }, columns, run.options.baseline) ?? [],
  );
}

/** The natural images if they were timed, or else the first set that was. */
function headlineDataset(rows: readonly Row[], natural: string | undefined): string[] {
  const timed = rows.filter(({ metric }) => metric === 'time');
  const candidates = timed.length > 0 ? timed : rows;
  return candidates.length > 0
    ? [(candidates.find(({ dataset }) => dataset === natural) ?? candidates[0]).dataset]
    : [];
}

function costGrid(measured: ExperimentData, scope: Scope, summary: Summary, baseline?: string): Grid | undefined {
  const entered = measured.series.filter(({ plugin }) => plugin).map(({ id }) => id);
  const available = summary.filter(({ measure }) => algorithmsWith(measured, measure, scope).length > 0);
  const ofEntered = available.filter(({ measure }) =>
    algorithmsWith(measured, measure, scope).some((id) => entered.includes(id)),
  );
  const wanted = ofEntered.length > 0 ? ofEntered : available;
  const chosen = ofEntered.length > 0 || baseline ? withRatio(wanted, measured, scope, baseline) : wanted;
  const estimates = chosen.map(({ measure }) => estimatesOf(measured, measure, scope));
  const algorithms = measured.series.map(({ id }) => id).filter((id) => estimates.some((column) => column.has(id)));
  if (algorithms.length === 0) return undefined;
  const measures = estimates.map((column, at) =>
    Array.from(column.keys(), (algorithm) => ({ ...chosen[at].measure, algorithm })),
  );
  const levels = new Set(measures.flat().flatMap((measure) => measured.data.levels(scope, measure)));
  const columns = chosen.map(({ title, measure }, at): GridColumn => {
    const name = unitOf(measure) ? title.replace(UNIT_IN_TITLE, '') : title;
    const cells = algorithms.map((id) => cellOf(estimates[at].get(id), measure));
    return {
      title: levels.size > 1 ? withOwnLevel(name, measured, scope, measures[at]) : name,
      source: 'measured',
      cells,
    };
  });
  return {
    id: [...new Set([measured.experiment.id, scope.dataset]), 'costs'].join('-'),
    title: measured.experiment.title,
    caption: '',
    footnote: footnoteOf(provenanceOf(measured, scope, measures.flat()), columns),
    rowTitle: 'Contender',
    rows: algorithms.map((id) => labelOf(measured, id)),
    columns,
  };
}

/** Adds one time as a ratio: to the baseline, or else, unless a ratio is declared, to the quickest rival. */
function withRatio(summary: Summary, measured: ExperimentData, scope: Scope, baseline?: string): Summary {
  const plain = summary.filter(({ measure: { per } }) => (per?.algorithm ?? IMAGE) === IMAGE);
  const timed = plain.filter(({ measure }) => measure.metric === 'time');
  if (timed.length === 0) return summary;
  const ofBaseline = timed.find(({ measure }) => baseline && estimatesOf(measured, measure, scope).has(baseline));
  const at = plain.indexOf(ofBaseline ?? timed[0]);
  const { operation, metric } = plain[at].measure;
  const times = estimatesOf(measured, { operation, metric }, scope);
  const hasBaseline = baseline !== undefined && times.has(baseline);
  if (!hasBaseline && plain.length < summary.length) return summary;
  const [quickest] = measured.experiment.algorithms
    .filter(({ id, plugin, floor }) => times.has(id) && !plugin && !floor)
    .sort((a, b) => (times.get(a.id)?.value ?? 0) - (times.get(b.id)?.value ?? 0));
  const algorithm = hasBaseline ? baseline : quickest?.id;
  if (algorithm === undefined) return summary;
  const ratio = { title: `÷\u00a0${labelOf(measured, algorithm)}`, measure: { operation, metric, per: { algorithm } } };
  return plain.toSpliced(at + 1, 0, ratio);
}

/** By algorithm. A mean over fewer images would not compare with the rest of its column, and is left out. */
function estimatesOf(measured: ExperimentData, measure: Measure, scope: Scope): Map<string, Estimate> {
  const { data } = measured;
  const measures = algorithmsWith(measured, measure, scope).map((algorithm) => ({ ...measure, algorithm }));
  const most = Math.max(...measures.map((each) => data.images(scope, each).length));
  const complete = measures.filter((each) => data.images(scope, each).length === most);
  return new Map(complete.map((each) => [each.algorithm, data.estimate(each, scope)]));
}

/** A plain time or size carries its unit in each cell, whatever multiple the column was declared in. */
function unitOf({ metric, per }: Measure): string | undefined {
  if (per) return undefined;
  return metric === 'time' ? 'ns' : metric === 'bytes' || metric === 'allocated' ? 'bytes' : undefined;
}

function cellOf(estimate: Estimate | undefined, measure: Measure): Cell | undefined {
  const unit = unitOf(measure);
  if (!estimate || !unit) return formatColumn([estimate], false)[0];
  const [digits, multiple] = formatAmount(estimate.value / (measure.scale ?? 1), unit).split(' ');
  // The interval's ends are written in the same multiple of the unit.
  const factor = Number(digits.replaceAll(',', '')) / estimate.value || 1;
  const { value, low, high } = estimate;
  const [cell] = formatColumn([{ value: value * factor, low: low * factor, high: high * factor }], false);
  return cell && { ...cell, value: `${digits} ${multiple}`, estimate };
}
