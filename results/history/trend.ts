// A history as curves, and the lasting changes in them.

import { groupBy } from '../analysis/groups.ts';
import { median } from '../analysis/statistics.ts';
import { formatCsv } from '../format/csv.ts';
import type { Entry } from './entry.ts';
import { relativeTimes, type Times } from './relative-times.ts';
import { WINDOW } from './steps.ts';

export interface CurveId {
  readonly experiment: string;
  readonly algorithm: string;
  readonly operation: string;
  readonly metric: string;
}

export interface Change {
  /** The position in the history of the first run that shows it. */
  readonly run: number;
  readonly before: number;
  /** For a time: what `before` would have become on the same machine. */
  readonly after: number;
}

/** One metric on one set of cases. A change of the cases or of the estimator starts another curve. */
export interface Curve extends CurveId {
  /** For a time, `value` is nanoseconds, and `relative` is the time against the same run's rivals, 1 at the start. */
  readonly points: readonly { readonly run: number; readonly value: number; readonly relative?: number }[];
  readonly changes: readonly Change[];
}

export interface Trend {
  /** Oldest first. */
  readonly runs: readonly Entry[];
  readonly curves: readonly Curve[];
}

/** A run with uncommitted changes is drawn, but says nothing about its commit, so no change rests on it. */
export function analyzeHistory(runs: readonly Entry[]): Trend {
  const curves = curvesOf(runs);
  const isClean = (run: number): boolean => !runs[run].commit.dirty;
  const counts = curves
    .filter(({ metric }) => metric !== 'time')
    .map((curve) => ({ ...curve, changes: exactChanges(curve.points.filter(({ run }) => isClean(run))) }));
  const floors = new Set(runs.flatMap((entry) => entry.floors));
  const timesOf = ({ algorithm, points }: Curve): Times => ({
    isFloor: floors.has(algorithm),
    points: points.map(({ run, value }) => ({ run, machine: runs[run].machine, log: Math.log(value) })),
  });
  const timed = curves.filter(({ metric }) => metric === 'time');
  const times = groupBy(timed, ({ experiment, operation }) => [experiment, operation]).flatMap((own) => {
    // An operation that one contender has to itself is held against the floor of the experiment's other operations.
    const isAlone = own.every(({ algorithm }) => algorithm === own[0].algorithm);
    const borrowed = timed.filter(
      (curve) =>
        isAlone && curve.experiment === own[0].experiment && floors.has(curve.algorithm) && !own.includes(curve),
    );
    const found = relativeTimes([...own, ...borrowed].map(timesOf), isClean);
    return own.map((curve, member): Curve => {
      const { values, steps } = found[member];
      const start = median(values.slice(0, Math.min(steps[0]?.at ?? WINDOW, WINDOW)).flatMap((value) => value ?? []));
      const points = curve.points.map((point, index) => {
        const value = values[index];
        return value === undefined ? point : { ...point, relative: Math.exp(value - (start || 0)) };
      });
      const changes = steps.map(({ at, size }, index) => {
        const from = Math.max(at - WINDOW, steps[index - 1]?.at ?? 0);
        const before = median(points.slice(from, at).map(({ value }) => value));
        const [was, is] = [before, before * Math.exp(size)].map((value) => Number(value.toPrecision(4)));
        return { run: points[at].run, before: was, after: is };
      });
      return { ...curve, points, changes: floors.has(curve.algorithm) ? [] : changes };
    });
  });
  return { runs, curves: [...times, ...counts] };
}

function curvesOf(runs: readonly Entry[]): Curve[] {
  const curves = new Map<string, Curve & { points: Curve['points'][number][] }>();
  for (const [run, { series, input, estimator }] of runs.entries()) {
    for (const [experiment, algorithm, operation, cases, metrics] of series) {
      for (const [metric, value] of Object.entries(metrics)) {
        // Builds that count no steps charge accesses to constant tables too.
        const basis = metric === 'time' ? estimator : `${input} ${metric === 'accesses' && 'steps' in metrics}`;
        const key = [experiment, algorithm, operation, metric, cases, basis].join('\n');
        const curve = curves.get(key) ?? { experiment, algorithm, operation, metric, points: [], changes: [] };
        curve.points.push({ run, value });
        curves.set(key, curve);
      }
    }
  }
  return [...curves.values()];
}

function exactChanges(points: Curve['points']): Change[] {
  return points.slice(1).flatMap(({ run, value }, index) => {
    const before = points[index].value;
    return value === before ? [] : { run, before, after: value };
  });
}

/** Every change, oldest first. */
export function changesOf({ curves }: Trend): (Change & { readonly curve: Curve })[] {
  return curves.flatMap((curve) => curve.changes.map((change) => ({ ...change, curve }))).sort((a, b) => a.run - b.run);
}

export function changesCsv(trend: Trend): string {
  const lines = changesOf(trend).map(({ run, curve: { experiment, algorithm, operation, metric }, before, after }) => {
    const ratio = before > 0 ? Number((after / before).toPrecision(metric === 'time' ? 4 : 10)) : null;
    return [trend.runs[run].commit.hash, experiment, algorithm, operation, metric, before, after, ratio];
  });
  return formatCsv(['commit', 'experiment', 'algorithm', 'operation', 'metric', 'before', 'after', 'ratio'], lines);
}
