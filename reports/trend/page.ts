// The page of a history: what changed and when, then every curve, then the runs.

import { exact, formatAmount, formatNumber } from '../../results/analysis/estimate.ts';
import { groupBy } from '../../results/analysis/groups.ts';
import { HARNESS_METRICS } from '../../results/format/names.ts';
import type { Commit, Entry } from '../../results/history/entry.ts';
import { type Change, type Curve, changesOf, type Trend } from '../../results/history/trend.ts';
import { type Dot, type Plot, roundedDot } from '../figures/plot.ts';
import { contenderSeries } from '../figures/series.ts';
import { type Content, type Markup, markup } from '../markup.ts';
import { documentHtml } from '../page/document.ts';
import { Exhibits, type FileContent } from '../page/exhibits.ts';
import { count } from '../text.ts';
import { sparkline } from './sparkline.ts';

const MOST_FIGURES = 6;
const MOST_OPEN_ROWS = 12;
/** With no more curves than this in all, no experiment is folded. */
const MOST_OPEN_CURVES = 300;
/** A figure shows this many runs to either side of its latest change. */
const REACH = 100;

const DIRTY = 'Such a run is marked -dirty. It is drawn, but no change rests on it.';
const UNITS: Readonly<Record<string, string>> = { time: 'ns', bytes: 'bytes', allocated: 'bytes' };
const commitName = ({ hash, dirty }: Commit): string => `${hash.slice(0, 8)}${dirty ? '-dirty' : ''}`;

function percentOf(before: number, after: number): string {
  return before > 0 ? `${after > before ? '+' : '−'}${formatNumber(Math.abs(after / before - 1) * 100)} %` : 'new';
}

/** The values before and after, and the change in per cent. */
export function describeChange({ before, after }: Change, metric: string): [string, string] {
  return [[before, after].map((value) => formatAmount(value, UNITS[metric])).join(' → '), percentOf(before, after)];
}

export function summarizeTrend(trend: Trend): string {
  const changes = changesOf(trend);
  const commitsOf = (runs: readonly Entry[]): string =>
    count(new Set(runs.map(({ commit }) => commit.hash)).size, 'commit');
  const extent = `${count(trend.runs.length, 'run')} of ${commitsOf(trend.runs)}`;
  if (changes.length === 0) return `No lasting change in ${extent}.`;
  const rises = changes.filter(({ before, after }) => after > before).length;
  const where = commitsOf(changes.map(({ run }) => trend.runs[run]));
  return `In ${extent}, ${count(rises, 'cost')} rose and ${changes.length - rises} fell for good, at ${where}.`;
}

/** index.html, which needs no other file, and its figures' downloads. */
export async function renderTrend(trend: Trend): Promise<Map<string, FileContent>> {
  const exhibits = new Exhibits();
  const names = trend.runs.map(({ commit }) => commitName(commit));
  const body = markup`<main><h1>Trend</h1><p>${summarizeTrend(trend)} <a href="changes.csv">changes.csv</a></p>
    ${await trendHtml({ ...trend, names }, exhibits)}</main>`;
  return new Map([['index.html', await documentHtml('trend', body)], ...(await exhibits.files())]);
}

/** A trend with a name for each run, such as its commit or its folder. */
export interface NamedTrend extends Trend {
  readonly names: readonly string[];
}

export async function trendHtml(trend: NamedTrend, exhibits: Exhibits): Promise<Markup> {
  const figures: Markup[] = [];
  for (const plot of changePlots(trend)) figures.push(await exhibits.figure(plot));
  const dirty = trend.runs.filter(({ commit }) => commit.dirty).length;
  const warnings = [
    ...(dirty > 0 ? [`${count(dirty, 'run')} had uncommitted changes. ${DIRTY}`] : []),
    ...trend.runs.flatMap(({ notes }, run) => (notes.length > 0 ? `${trend.names[run]}: ${notes.join('; ')}` : [])),
  ];
  return markup`<p>Counts are exact. A time is taken relative to the other contenders of the same run, so a new machine
    is no change, and a step needs three runs to show.</p>
    ${warnings.map((warning) => markup`<p class="warning">${warning}</p>`)}
    ${figures.length > 0 && markup`<h2>Changes</h2>${changesTable(trend)}${figures}`}
    <h2>Every curve</h2>
    <p>The oldest run is on the left. Beside each line stand the latest value and its change since the line began, for
    a time against its rivals. A count that never moved has no line, and an orange rule marks a lasting change. A line
    breaks where the cases changed, and that of a count also where the seed did.</p>
    ${groupBy(trend.curves, ({ experiment }) => experiment).map((curves) => curvesTable(curves, trend))}
    <h2>Runs</h2>${runsTable(trend)}`;
}

function table(label: string, heads: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  return markup`<div class="scroll" tabindex="0" role="region" aria-label="${label}"><table class="trend">
    <thead><tr>${heads.map((head) => markup`<th scope="col">${head}</th>`)}</tr></thead>
    <tbody>${rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`)}</tbody>
    </table></div>`;
}

function changesTable(trend: NamedTrend): Markup {
  const rows = changesOf(trend)
    .toReversed()
    .map((change, index, all) => {
      const { commit } = trend.runs[change.run];
      const { experiment, algorithm, operation, metric } = change.curve;
      const isFirst = all[index - 1]?.run !== change.run;
      const [values, percent] = describeChange(change, metric);
      const where = isFirst && markup`<code>${trend.names[change.run]}</code> ${commit.subject}`;
      const what = `${algorithm}, ${operation} in ${experiment}`;
      return [where, what, metric, markup`<span>${values}</span>`, markup`<span><b>${percent}</b></span>`];
    });
  return table('Changes', ['Began at', 'Contender', 'Metric', 'Before and after', 'Change'], rows);
}

/** A figure for each of the operations that changed last, with a panel for each metric that did. */
function changePlots(trend: NamedTrend): Plot[] {
  const operations = groupBy(changesOf(trend).toReversed(), ({ curve }) => [curve.experiment, curve.operation]);
  return operations.slice(0, MOST_FIGURES).map((changes, index) => {
    const [{ run: latest, curve }] = changes;
    const near = changes.filter(({ run }) => run >= latest - REACH);
    const curves = [...new Set(near.map((change) => change.curve))];
    const dotsOf = ({ algorithm, metric, points }: Curve): Dot[] =>
      points.flatMap(({ run, value, relative }) => {
        const shown = metric === 'time' ? relative : value;
        if (shown === undefined || Math.abs(run - latest) > REACH) return [];
        const { commit } = trend.runs[run];
        return roundedDot({
          series: algorithm,
          x: run + 1,
          ...exact(shown),
          note: `${trend.names[run]} ${commit.subject}`,
        });
      });
    return {
      id: `change-${index + 1}`,
      title: `${curve.operation} in ${curve.experiment}`,
      caption: `The latest change began at run ${latest + 1}, ${trend.names[latest]}.`,
      provenance: { dataset: 'The history', extent: count(trend.runs.length, 'run') },
      x: { kind: 'number', scale: 'linear', title: 'Run, oldest first', joined: true },
      valueScale: 'log',
      series: contenderSeries(curves.map(({ algorithm }) => algorithm)),
      panels: groupBy(curves, ({ metric }) => metric).map((own) => ({
        title: own[0].metric,
        valueTitle:
          own[0].metric === 'time' ? 'time against its rivals (first runs = 1)' : `mean ${own[0].metric} of a case`,
        source: 'measured',
        dots: own.flatMap(dotsOf),
      })),
    };
  });
}

function curvesTable(curves: readonly Curve[], { runs, curves: all }: Trend): Markup {
  const [{ experiment }] = curves;
  const metrics = HARNESS_METRICS.filter((metric) => curves.some((curve) => curve.metric === metric));
  const rows = groupBy(curves, ({ operation, algorithm }) => [operation, algorithm]).map((own) => [
    markup`<span>${own[0].operation}</span>`,
    markup`<span>${own[0].algorithm}</span>`,
    ...metrics.map((metric) => {
      const shown = own.filter((curve) => curve.metric === metric);
      const points = shown.flatMap((curve) => curve.points).sort((a, b) => a.run - b.run);
      if (points.length === 0) return '';
      const latest = points[points.length - 1].value;
      const moves = points.some((point) => (metric === 'time' ? point.relative !== undefined : point.value !== latest));
      const line = moves ? sparkline(shown, runs.length, `${metric} by run`) : metric === 'time' && 'no rival; ';
      return markup`<span>${line}${formatAmount(latest, UNITS[metric])} <small>${driftOf(shown)}</small></span>`;
    }),
  ]);
  const changes = curves.reduce((sum, curve) => sum + curve.changes.length, 0);
  return markup`<details${(rows.length <= MOST_OPEN_ROWS || all.length <= MOST_OPEN_CURVES) && ' open'}>
    <summary><b>${experiment}</b>: ${count(changes, 'change')}</summary>
    ${table(experiment, ['Operation', 'Contender', ...metrics], rows)}</details>`;
}

/** The change from the first to the last point of the curve that ends latest. Empty if there is none. */
function driftOf(curves: readonly Curve[]): string {
  const end = ({ points }: Curve): number => points[points.length - 1].run;
  const { metric, points } = curves.reduce((latest, curve) => (end(curve) > end(latest) ? curve : latest));
  const values = points.flatMap(({ value, relative }) => (metric === 'time' ? (relative ?? []) : value));
  const [before, after] = [values[0], values[values.length - 1]];
  return before === after ? '' : percentOf(before, after);
}

function runsTable({ runs, names }: NamedTrend): Markup {
  const rows = runs.map(({ commit, machine }, run) => [
    run + 1,
    markup`<span><code>${names[run]}</code></span>`,
    markup`<span>${commit.date.slice(0, 10)}</span>`,
    commit.subject,
    machine,
  ]);
  return markup`<details${runs.length <= MOST_OPEN_ROWS && ' open'}>
    <summary>${count(runs.length, 'run')}, the latest first</summary>
    ${table('Runs', ['Run', 'Name', 'Date', 'Subject', 'Machine'], rows.reverse())}</details>`;
}
