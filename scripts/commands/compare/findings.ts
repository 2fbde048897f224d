// What a comparison has to say, in a form that both the terminal and Markdown can show.

import type { Change, CountComparison, TimePair } from '../../../results/analysis/compare-counts.ts';
import {
  LOOKS,
  type TimeComparison,
  type TimedChange,
  type TimeVerdict,
} from '../../../results/analysis/compare-times.ts';
import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import { groupBy } from '../../../results/analysis/groups.ts';
import { geometricMean } from '../../../results/analysis/statistics.ts';
import { caseKey, describeCase, IMAGE, type SeriesId } from '../../../results/format/rows.ts';
import { describeProblem, type Problem } from '../../../results/format/run-record.ts';

export interface FindingTable {
  readonly title: string;
  readonly header: readonly string[];
  /** The leading columns that hold text; the rest hold numbers. */
  readonly textColumns: number;
  readonly rows: readonly (readonly string[])[];
  /** Folded away in Markdown. */
  readonly secondary?: boolean;
}

export interface Findings {
  readonly passed: boolean;
  readonly headline: string;
  /** What the verdict does not cover. */
  readonly caveats: readonly string[];
  readonly tables: readonly FindingTable[];
}

const plural = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
const seriesCells = (id: SeriesId): string[] => [describeCase(id), id.algorithm, id.operation];

function problemTable(title: string, problems: readonly Problem[]): FindingTable {
  return { title, header: ['problem'], textColumns: 1, rows: problems.map((problem) => [describeProblem(problem)]) };
}

function changeTable(title: string, changes: readonly Change[], secondary = false): FindingTable {
  const rows = changes.map(({ kind, row, base, head }) => [
    kind,
    ...seriesCells(row),
    row.metric,
    String(base ?? '–'),
    String(head ?? '–'),
  ]);
  return {
    title,
    header: ['change', 'case', 'algorithm', 'operation', 'metric', 'base', 'head'],
    textColumns: 5,
    rows,
    secondary,
  };
}

/** A rise too small for one decimal must not read as none. */
function percent(ratio: number): string {
  if (!Number.isFinite(ratio)) return 'from 0';
  const change = 100 * (ratio - 1);
  return `+${change < 0.1 ? change.toPrecision(1) : change.toFixed(1)} %`;
}

/** One row for each algorithm, operation and metric, the largest rise first. */
function regressionTable(changes: readonly Change[]): FindingTable {
  const groups = groupBy(changes, ({ kind, row }) => [kind, row.algorithm, row.operation, row.metric]).map((group) => {
    const sum = (side: 'base' | 'head'): number => group.reduce((total, change) => total + (change[side] ?? 0), 0);
    return { group, ratio: group[0].kind === 'rose' ? sum('head') / sum('base') : 0 };
  });
  const rows = groups
    .sort((a, b) => b.ratio - a.ratio || 0)
    .map(({ group, ratio }) => {
      const { kind, row } = group[0];
      const worst = Math.max(...group.map(({ base, head }) => Number(head) / Number(base)));
      const sizes = kind === 'rose' ? [ratio, worst].map(percent) : ['–', '–'];
      return [kind, row.algorithm, row.operation, row.metric, String(group.length), ...sizes];
    });
  const header = ['change', 'algorithm', 'operation', 'metric', 'cases', 'their sum', 'worst case'];
  return { title: 'Regressions', header, textColumns: 4, rows };
}

function slowdownTable(slower: readonly TimedChange[]): FindingTable {
  const rows = groupBy(slower, ({ algorithm, operation }) => [algorithm, operation])
    .map((group) => ({ ...group[0], ratios: group.map(({ ratio }) => ratio.value) }))
    .sort((a, b) => geometricMean(b.ratios) - geometricMean(a.ratios))
    .map(({ algorithm, operation, ratios }) => [
      algorithm,
      operation,
      String(ratios.length),
      ...[geometricMean(ratios), Math.max(...ratios)].map(percent),
    ]);
  const header = ['algorithm', 'operation', 'cases', 'their mean', 'worst case'];
  return { title: 'Slower', header, textColumns: 2, rows };
}

/** A case that came or went as a whole is one line, and not one for each of its values. */
function splitWholeCases(changes: readonly Change[]): { cases: Change[]; values: Change[] } {
  const cases = changes.filter(
    ({ row, base, head }) => row.algorithm === IMAGE && row.metric === 'pixels' && (base === null || head === null),
  );
  const keys = new Set(cases.map(({ row }) => caseKey(row)));
  return { cases, values: changes.filter(({ row }) => !keys.has(caseKey(row))) };
}

function caseTable(title: string, cases: readonly Change[], secondary = false): FindingTable {
  return {
    title,
    header: ['change', 'case'],
    textColumns: 2,
    rows: cases.map(({ kind, row }) => [kind, describeCase(row)]),
    secondary,
  };
}

function storedTimesTable(times: readonly TimePair[], sameMachine: boolean): FindingTable {
  const groups = new Map<string, TimePair[]>();
  for (const time of times) {
    const key = JSON.stringify([time.experiment, time.algorithm, time.operation]);
    groups.set(key, [...(groups.get(key) ?? []), time]);
  }
  const rows = [...groups.values()].map((group) => [
    group[0].experiment,
    group[0].algorithm,
    group[0].operation,
    ...(['base', 'head'] as const).map((side) => formatNumber(geometricMean(group.map((time) => time[side])))),
    formatNumber(geometricMean(group.map((time) => time.head / time.base))),
  ]);
  const origin = sameMachine ? 'separate runs' : 'different machines';
  return {
    title: `Times from ${origin}, as geometric means over the cases; they do not gate`,
    header: ['experiment', 'algorithm', 'operation', 'base (ns)', 'head (ns)', 'head / base'],
    textColumns: 3,
    rows,
    secondary: true,
  };
}

/** What `compare --against` knows beside its measurements. */
export interface Against {
  /** The base's name and commit. */
  readonly name: string;
  /** Contenders that only the base has. */
  readonly vanished: readonly string[];
  readonly caveats: readonly string[];
}

function vanishedTable(vanished: readonly string[]): FindingTable {
  const title = 'Vanished: the base has these, and the working tree does not. A new id counts as another contender';
  return { title, header: ['contender'], textColumns: 1, rows: vanished.map((name) => [name]) };
}

export function countFindings(comparison: CountComparison, against?: Against, sameMachine = true): Findings {
  const { compared, regressions, otherChanges, failures, newMetrics, retired = 0, leftOut = 0, times } = comparison;
  const { vanished = [], caveats = [] } = against ?? {};
  const [bad, other] = [splitWholeCases(regressions), splitWholeCases(otherChanges)];
  const faults = [
    failures.length > 0 && plural(failures.length, 'failure'),
    vanished.length > 0 && plural(vanished.length, 'vanished contender'),
    bad.cases.length > 0 && plural(bad.cases.length, 'vanished case'),
    bad.values.length > 0 && plural(bad.values.length, 'regression'),
  ].filter((fault) => fault !== false);
  const fell = otherChanges.filter(({ kind }) => kind === 'fell').length;
  const added = otherChanges.filter(({ kind, row }) => kind === 'new' && row.algorithm !== IMAGE).length;
  const tally = [
    `${faults.join(', ') || 'no regression'} in ${plural(compared.length, 'exact value')}`,
    fell > 0 && `${fell} fell`,
    added > 0 && `${plural(added, 'new value')} not compared`,
    retired > 0 && `${plural(retired, 'value')} that the preset no longer measures`,
  ].filter((part) => part !== false);
  const older =
    `Not compared: ${newMetrics.join(' and ')}. The base was measured by an older quadbench, which did not count ` +
    'them, and whose accesses include constant tables. A newer base gates all counts in full.';
  const untimedOnly =
    `Not compared: ${plural(leftOut, 'value')} of series that a timed run leaves out. ` +
    'Measure HEAD with --no-timing to gate them too.';
  return {
    passed: faults.length === 0,
    headline: `Counts${against ? ` against ${against.name}` : ''}: ${tally.join('; ')}`,
    caveats: [...caveats, ...(newMetrics.length > 0 ? [older] : []), ...(leftOut > 0 ? [untimedOnly] : [])],
    tables: [
      problemTable(`Failures in ${against ? 'the working tree' : 'HEAD'}`, failures),
      vanishedTable(vanished),
      caseTable('Vanished cases', bad.cases),
      regressionTable(bad.values),
      changeTable('Regressions, case by case', bad.values, true),
      changeTable('Other changes', other.values, true),
      caseTable('New cases', other.cases, true),
      storedTimesTable(times, sameMachine),
    ],
  };
}

export function timeFindings(comparison: TimeComparison, against: Against): Findings {
  const { threshold, changes, failures, unmatched } = comparison;
  const vanished = [...against.vanished, ...comparison.vanished.map(describeProblem)];
  const having = (verdict: TimeVerdict): TimedChange[] => changes.filter((change) => change.verdict === verdict);
  const passed = failures.length + vanished.length + having('slower').length === 0;
  const cutShort = having('inconclusive').find(({ pairs }) => pairs < LOOKS[LOOKS.length - 1]);
  const stopped = `The gate had failed after ${cutShort?.pairs} pairs, and stopped. Inconclusive series may be slower.`;
  const table = (verdict: TimeVerdict): FindingTable => ({
    title: verdict === 'slower' ? 'Slower, case by case' : `${verdict[0].toUpperCase()}${verdict.slice(1)}`,
    header: ['case', 'algorithm', 'operation', 'base (ns)', 'head (ns)', 'head / base', 'pairs'],
    textColumns: 3,
    rows: having(verdict).map((change) => [
      ...seriesCells(change),
      formatNumber(change.base),
      formatNumber(change.head),
      formatEstimate(change.ratio),
      String(change.pairs),
    ]),
    secondary: verdict !== 'faster' || !passed,
  });
  const verdicts = ['slower', 'faster', 'inconclusive', 'unchanged'] as const;
  const tally = verdicts.map((verdict) => `${having(verdict).length} ${verdict}`);
  if (vanished.length > 0) tally.unshift(`${vanished.length} vanished`);
  if (failures.length > 0) tally.unshift(plural(failures.length, 'failure'));
  if (unmatched.length > 0) tally.push(`${unmatched.length} not compared`);
  return {
    passed,
    headline: `Times against ${against.name}: ${tally.join(', ')} (threshold ${formatNumber(100 * threshold)} %)`,
    caveats: cutShort && !passed ? [...against.caveats, stopped] : against.caveats,
    tables: [
      problemTable('Failures in the working tree', failures),
      vanishedTable(vanished),
      slowdownTable(having('slower')),
      ...verdicts.map(table),
      problemTable('Not compared', unmatched),
    ],
  };
}
