// The exact gate: answers, access counts and bytes of two stored runs.

import { type Results, ResultsError } from '../format/results.ts';
import { IMAGE, type Row, rowKey, type SeriesId, seriesKey } from '../format/rows.ts';
import type { Problem } from '../format/run-record.ts';

/** `different`: the image or its right answer is no longer the same. `changed`: a metric that is no cost moved. */
export type ChangeKind = 'rose' | 'vanished' | 'different' | 'fell' | 'changed' | 'new';

export interface Change {
  readonly kind: ChangeKind;
  /** HEAD's row, or BASE's if it vanished. */
  readonly row: Row;
  readonly base: number | null;
  readonly head: number | null;
}

export interface TimePair extends SeriesId {
  readonly base: number;
  readonly head: number;
}

export interface CountComparison {
  /** The number of exact values that both runs hold. */
  readonly compared: number;
  readonly regressions: readonly Change[];
  readonly otherChanges: readonly Change[];
  /** HEAD's wrong answers, throws, hangs and crashes. */
  readonly failures: readonly Problem[];
  /** Shown, and never a reason to fail: the runs were not interleaved. */
  readonly times: readonly TimePair[];
  readonly sameMachine: boolean;
}

export const isCost = ({ metric, unit, algorithm }: Row): boolean =>
  algorithm !== IMAGE && (metric === 'accesses' || unit === 'bytes');

export function compareCounts(base: Results, head: Results): CountComparison {
  refuseOtherQueries(base, head);
  const exactRows = ({ rows }: Results): Map<string, Row> =>
    new Map(rows.filter(({ metric }) => metric !== 'time').map((row) => [rowKey(row), row]));
  const [before, after] = [exactRows(base), exactRows(head)];
  const changes: Change[] = [];
  for (const [key, row] of before) {
    const now = after.get(key);
    if (!now) changes.push({ kind: 'vanished', row, base: row.value, head: null });
    else if (now.value !== row.value)
      changes.push({ kind: kindOf(row, now), row: now, base: row.value, head: now.value });
  }
  for (const [key, row] of after) if (!before.has(key)) changes.push({ kind: 'new', row, base: null, head: row.value });

  const baseTimes = base.rows.filter(({ metric }) => metric === 'time');
  const headTimes = new Map(head.rows.filter(({ metric }) => metric === 'time').map((row) => [seriesKey(row), row]));
  // A contender that cannot be counted has only its time to show that it is still there.
  for (const row of head.run.options.timed ? baseTimes : []) {
    if (!headTimes.has(seriesKey(row))) changes.push({ kind: 'vanished', row, base: row.value, head: null });
  }
  const gates = ({ kind }: Change): boolean => kind === 'rose' || kind === 'vanished' || kind === 'different';
  const machines = ({ run }: Results): string => JSON.stringify(run.machines);
  return {
    compared: [...before.keys()].filter((key) => after.has(key)).length,
    regressions: changes.filter(gates),
    otherChanges: changes.filter((change) => !gates(change)),
    failures: head.run.problems.filter(({ kind }) => kind !== 'skipped'),
    times: baseTimes.flatMap((row) => {
      const now = headTimes.get(seriesKey(row));
      return now ? { ...now, base: row.value, head: now.value } : [];
    }),
    sameMachine: machines(base) === machines(head),
  };
}

function kindOf(before: Row, after: Row): ChangeKind {
  if (before.algorithm === IMAGE) return 'different';
  if (!isCost(before)) return 'changed';
  return after.value > before.value ? 'rose' : 'fell';
}

/** Counts are exact only for the same queries and synthetic images. */
function refuseOtherQueries(base: Results, head: Results): void {
  const [before, after] = [base, head].map(({ run: { seed, options } }) => ({
    seed,
    'number of queries in a process': Math.ceil(options.queries / options.processes),
  }));
  for (const name of Object.keys(before) as (keyof typeof before)[]) {
    if (before[name] === after[name]) continue;
    throw new ResultsError(
      `the counts cannot be compared: the ${name} is ${before[name]} in BASE and ${after[name]} in HEAD; use the same --seed, --preset and --processes`,
    );
  }
}
