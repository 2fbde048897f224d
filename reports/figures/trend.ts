// How an experiment's counts and times moved across several runs.

import { Measurements } from '../../results/analysis/measurements.ts';
import { COUNTS } from '../../results/format/names.ts';
import type { Measure, Outline } from '../../results/format/outline.ts';
import type { Results } from '../../results/format/results.ts';
import { caseKey, IMAGE, type Row, type Samples, seriesKey } from '../../results/format/rows.ts';
import { datasetName } from '../experiment-data.ts';
import { count } from '../text.ts';
import { type Dot, type Plot, type PlotPanel, rounded, roundedDot } from './plot.ts';
import { assignSeries, selectSeries } from './series.ts';

export interface NamedRun {
  readonly name: string;
  readonly results: Results;
}

/** A run's place along the axis. */
export interface Step extends NamedRun {
  readonly label: string;
  /** A, B, … in order of first appearance. */
  readonly machine: string;
}

export interface Trend extends Plot {
  /** The experiment's title. */
  readonly experiment: string;
  /** Whether the values are exact, and every one is the same in all runs. */
  readonly unchanged: boolean;
}

/** What one run holds of one algorithm's metric in one operation, by case. */
interface Reading {
  readonly step: Step;
  readonly rows: Map<string, Row>;
  readonly samples: ReadonlyMap<string, Samples>;
}

const KINDS = [
  { suffix: 'counts', title: 'counts and bytes', metrics: [...COUNTS, 'bytes'], note: 'These are exact.' },
  { suffix: 'times', title: 'times', metrics: ['time'], note: 'Lines break where the machine changes.' },
];

export function stepsOf(history: readonly NamedRun[]): Step[] {
  const keys = history.map(({ results }) => {
    const machines = results.run.machines.map(({ cpu, cores, platform, node }) => [cpu, cores, platform, node].join());
    return [...new Set(machines)].sort().join();
  });
  const distinct = [...new Set(keys)];
  return history.map((run, index) => {
    const position = distinct.indexOf(keys[index]);
    const machine = position < 26 ? String.fromCharCode(65 + position) : String(position + 1);
    return { ...run, machine, label: `${index + 1}. ${run.name}${distinct.length > 1 ? ` [${machine}]` : ''}` };
  });
}

/** For each experiment that two runs share, a figure of counts and one of times. */
export function trendPlots(steps: readonly Step[]): Trend[] {
  const newestFirst = steps.map(({ results }) => results.outline).reverse();
  const outline: Outline = {
    datasets: newestFirst.flatMap(({ datasets }) => datasets),
    experiments: newestFirst.flatMap(({ experiments }) => experiments),
  };
  const known = [...assignSeries(outline).values()];
  const experiments = outline.experiments.filter(
    ({ id }, index, all) => all.findIndex((each) => each.id === id) === index,
  );
  return experiments.flatMap(({ id, title }) =>
    KINDS.flatMap((kind): Trend[] => {
      const curves = readingsOf(steps, id, kind.metrics)
        .map(sharedCases)
        .filter((curve) => curve.length > 1);
      const panels = panelsOf(curves);
      if (panels.length === 0) return [];
      const rows = curves.flatMap(([first]) => [...first.rows.values()]);
      const datasets = [...new Set(rows.map(({ dataset }) => datasetName(outline.datasets, dataset)))].join(', ');
      return [
        {
          id: `trend-${id}-${kind.suffix}`,
          title: `${title}: ${kind.title} across runs`,
          caption: `Each algorithm relative to its first run; lower is better. ${kind.note}`,
          provenance: { dataset: datasets, extent: count(new Set(rows.map(caseKey)).size, 'shared case') },
          x: { kind: 'steps', title: 'Run', names: steps.map(({ label }) => label), joined: true },
          valueScale: 'log',
          series: selectSeries(
            known,
            panels.flatMap(({ dots }) => dots.map(({ series }) => series)),
          ),
          panels,
          experiment: title,
          unchanged: curves.every(isUnchanged),
        },
      ];
    }),
  );
}

/** For each algorithm, operation and metric, the runs that have it. */
function readingsOf(steps: readonly Step[], experiment: string, metrics: readonly string[]): Reading[][] {
  const curves = new Map<string, Reading[]>();
  for (const step of steps) {
    const { run, rows, samples: all } = step.results;
    const hashes = new Map(run.images.map(({ dataset, image, hash }) => [JSON.stringify([dataset, image]), hash]));
    const samples = new Map(
      all.filter((each) => each.experiment === experiment).map((each) => [seriesKey(each), each]),
    );
    for (const row of rows) {
      if (row.experiment !== experiment || row.algorithm === IMAGE || !metrics.includes(row.metric)) continue;
      const key = JSON.stringify([row.algorithm, row.operation, row.metric]);
      const curve = curves.get(key) ?? [];
      if (curve.at(-1)?.step !== step) curve.push({ step, rows: new Map(), samples });
      // Another picture under the same name is another case.
      curve[curve.length - 1].rows.set(`${caseKey(row)}${hashes.get(JSON.stringify([row.dataset, row.image]))}`, row);
      curves.set(key, curve);
    }
  }
  return [...curves.values()];
}

/** Keeps the cases that all readings have. A run that has none of the later runs' cases is left out. */
function sharedCases(curve: readonly Reading[]): Reading[] {
  let shared = [...curve[curve.length - 1].rows.keys()];
  const kept: Reading[] = [];
  for (const reading of curve.toReversed()) {
    const common = shared.filter((key) => reading.rows.has(key));
    if (common.length === 0) continue;
    shared = common;
    kept.unshift(reading);
  }
  const keys = new Set(shared);
  return kept.map((reading) => ({ ...reading, rows: new Map([...reading.rows].filter(([key]) => keys.has(key))) }));
}

/** Case by case, since a rise and a fall could cancel in the mean. */
function isUnchanged([first, ...later]: readonly Reading[]): boolean {
  return [...first.rows].every(
    ([key, { metric, value }]) => metric !== 'time' && later.every(({ rows }) => rows.get(key)?.value === value),
  );
}

function panelsOf(curves: readonly (readonly Reading[])[]): PlotPanel[] {
  const panels = new Map<string, Dot[]>();
  for (const curve of curves) {
    const [row] = curve[0].rows.values();
    const title = `${row.operation}: ${row.metric}`;
    panels.set(title, [...(panels.get(title) ?? []), ...dotsOf(curve, row)]);
  }
  const common = { valueTitle: 'relative to the first run (×)', source: 'measured' } as const;
  return Array.from(panels, ([title, dots]) => ({ title, dots, ...common })).filter(({ dots }) => dots.length > 0);
}

function dotsOf(curve: readonly Reading[], { algorithm, operation, metric, unit }: Row): Dot[] {
  // All runs must be averaged alike, even if only one of them has a zero.
  const positive = curve.every(({ rows }) => [...rows.values()].every(({ value }) => value > 0));
  const measure: Measure = { algorithm, operation, metric, aggregate: positive ? 'geomean' : 'mean' };
  const estimates = curve.map(({ rows, samples }) => {
    const pooled = <T extends Row | Samples>(each: T): T => ({ ...each, dataset: '', image: caseKey(each) });
    const series = [...rows.values()].flatMap((row) => samples.get(seriesKey(row)) ?? []);
    return new Measurements([...rows.values()].map(pooled), series.map(pooled)).estimate(measure, { dataset: '' });
  });
  const base = estimates.find(({ value }) => value > 0)?.value;
  if (base === undefined) return [];
  let stretch = 0;
  return estimates.map(({ value, low, high }, index) => {
    const { step, rows } = curve[index];
    if (metric === 'time' && index > 0 && step.machine !== curve[index - 1].step.machine) stretch++;
    const note = `${rounded(value)} ${unit} over ${count(rows.size, 'case')}`;
    const ratio = { value: value / base, low: low / base, high: high / base };
    return roundedDot({ series: algorithm, x: step.label, ...ratio, note, stretch });
  });
}
