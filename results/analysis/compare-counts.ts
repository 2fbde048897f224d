// The exact gate: the answers, counts and bytes of two runs.

import { type Results, ResultsError } from '../format/results.ts';
import { ANSWER, IMAGE, type Row, rowKey, type SeriesId, seriesKey } from '../format/rows.ts';
import type { Problem } from '../format/run-record.ts';
import { refuseLostValues } from './compare-completeness.ts';
import { leftOutOf, retiredBetween } from './compare-retired.ts';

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

/** What one side measured. */
export interface Counted {
  readonly rows: readonly Row[];
  readonly problems: readonly Problem[];
}

export interface CountComparison {
  /** The contenders' exact values that both sides hold. Facts about images are no such value. */
  readonly compared: readonly Row[];
  readonly regressions: readonly Change[];
  readonly otherChanges: readonly Change[];
  /** HEAD's wrong answers, throws, hangs and crashes. */
  readonly failures: readonly Problem[];
  /** Counts that HEAD takes, and that the quadbench which measured BASE did not. */
  readonly newMetrics: readonly string[];
  /** The number of BASE's values that its preset no longer measures. */
  readonly retired?: number;
  /** The number of BASE's values that HEAD would have measured without timing. */
  readonly leftOut?: number;
  /** Shown, and never a reason to fail: the runs were not interleaved. */
  readonly times: readonly TimePair[];
}

const LATER_COUNTS = ['steps', 'allocated'];

export const isCount = ({ metric, algorithm }: Row): boolean =>
  algorithm !== IMAGE && (metric === 'accesses' || LATER_COUNTS.includes(metric));

export const isCost = (row: Row): boolean => isCount(row) || (row.algorithm !== IMAGE && row.unit === 'bytes');

/** What a program reports of itself comes with its timing, and may differ in each run. */
const isExact = ({ metric }: Row): boolean => metric !== 'time' && !metric.startsWith('self:');

/** Such a series has no row of accesses only if it makes none. */
const isFullyCounted = (rows: ReadonlyMap<string, Row>, id: SeriesId): boolean =>
  LATER_COUNTS.every((metric) => rows.has(rowKey({ ...id, metric })));

/** Two stored runs. Throws if they measured other queries, or if BASE has lost values. */
export function compareCounts(base: Results, head: Results): CountComparison {
  refuseOtherQueries(base, head);
  if (base.run.migratedFrom === 1) refuseLostValues(base, head);
  const isRetired = retiredBetween(base, head);
  const asked = base.rows.filter((row) => !isRetired(row));
  const isLeftOut = leftOutOf(head);
  const kept = asked.filter((row) => !isLeftOut(row));
  const comparison = compareSides(
    { rows: kept, problems: base.run.problems },
    { rows: head.rows, problems: head.run.problems },
    head.run.options.timed,
  );
  return { ...comparison, retired: base.rows.length - asked.length, leftOut: asked.length - kept.length };
}

export function compareSides(base: Counted, head: Counted, headIsTimed = false): CountComparison {
  const exactRows = ({ rows }: Counted): Map<string, Row> =>
    new Map(rows.filter(isExact).map((row) => [rowKey(row), row]));
  const [before, after] = [exactRows(base), exactRows(head)];
  const isOld = base.rows.some(isCost) && !base.rows.some((row) => isFullyCounted(before, row));
  const newMetrics = isOld && head.rows.some((row) => isFullyCounted(after, row)) ? LATER_COUNTS : [];
  const valueIn = (rows: Map<string, Row>, row: Row): number | null =>
    rows.get(rowKey(row))?.value ?? (row.metric === 'accesses' && isFullyCounted(rows, row) ? 0 : null);
  const pairs = [...new Map([...before, ...after]).values()]
    .map((row) => ({ row, base: valueIn(before, row), head: valueIn(after, row) }))
    .filter((pair) => pair.base !== null || !newMetrics.includes(pair.row.metric));
  const changes = pairs.filter((pair) => pair.base !== pair.head).map((pair) => ({ ...pair, kind: kindOf(pair) }));

  const baseTimes = base.rows.filter(({ metric }) => metric === 'time');
  const headTimes = new Map(head.rows.filter(({ metric }) => metric === 'time').map((row) => [seriesKey(row), row]));
  // A contender that cannot be counted has only its time to show that it is still there.
  const isUntimed = untimedOperations(head);
  const stillThere = new Set(head.rows.map(seriesKey));
  for (const row of headIsTimed ? baseTimes : []) {
    if (stillThere.has(seriesKey(row)) || isUntimed(row)) continue;
    changes.push({ kind: 'vanished', row, base: row.value, head: null });
  }
  const gates = ({ kind }: Change): boolean => kind === 'rose' || kind === 'vanished' || kind === 'different';
  return {
    compared: pairs
      .filter((pair) => pair.row.algorithm !== IMAGE && pair.base !== null && pair.head !== null)
      .map(({ row }) => row),
    regressions: changes.filter(gates),
    otherChanges: changes.filter((change) => !gates(change)),
    failures: head.problems.filter(({ kind }) => kind !== 'skipped'),
    newMetrics,
    times: baseTimes.flatMap((row) => {
      const now = headTimes.get(seriesKey(row));
      return now ? { ...now, base: row.value, head: now.value } : [];
    }),
  };
}

/** Tells the operations that a run checked on an image but timed for no contender, as its preset may choose. */
function untimedOperations({ rows }: Counted): (id: SeriesId) => boolean {
  const keyOf = (id: SeriesId): string => seriesKey({ ...id, algorithm: IMAGE });
  const having = (wanted: string): Set<string> => new Set(rows.filter(({ metric }) => metric === wanted).map(keyOf));
  const [checked, timed] = [having(ANSWER), having('time')];
  return (id) => checked.has(keyOf(id)) && !timed.has(keyOf(id));
}

function kindOf({ row, base, head }: Omit<Change, 'kind'>): ChangeKind {
  if (base === null) return 'new';
  if (head === null) return 'vanished';
  if (row.algorithm === IMAGE) return 'different';
  if (!isCost(row)) return 'changed';
  return head > base ? 'rose' : 'fell';
}

/** Counts are exact only for the same queries and synthetic images. */
function refuseOtherQueries(base: Results, head: Results): void {
  const [before, after] = [base, head].map(({ run: { seed, options } }) => ({
    seed,
    'choice of mask options': options.mask ?? 'none',
    'use of --whole': options.whole ? 'on' : 'off',
    'number of queries in a process': Math.ceil(options.queries / options.processes),
  }));
  for (const name of Object.keys(before) as (keyof typeof before)[]) {
    if (before[name] === after[name]) continue;
    throw new ResultsError(
      `the counts cannot be compared: the ${name} is ${before[name]} in BASE and ${after[name]} in HEAD; ` +
        'use the same --seed, --preset, --processes, --whole and mask options',
    );
  }
}
