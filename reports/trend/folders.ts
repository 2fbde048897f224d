// Results folders as a history, so that `report A B` draws the same trend as `trend`.

import type { Results } from '../../results/format/results.ts';
import { caseKey, type Row } from '../../results/format/rows.ts';
import { type Entry, entryOf } from '../../results/history/entry.ts';
import { analyzeHistory } from '../../results/history/trend.ts';
import { type Markup, markup } from '../markup.ts';
import type { Exhibits } from '../page/exhibits.ts';
import { describeCommit } from '../page/method.ts';
import { type NamedTrend, trendHtml } from './page.ts';

export interface NamedRun {
  readonly name: string;
  readonly results: Results;
}

/** `runs` are oldest first. */
export function trendOf(runs: readonly NamedRun[]): NamedTrend {
  const all = runs.map(({ results }) => results);
  const isShared = sharedCases(all);
  const entries = all.map(({ run, outline, rows, samples }): Entry => {
    const measured = run.code.project ?? run.code.commit;
    const subject = `${measured ? `commit ${describeCommit(measured)}, ` : ''}${run.options.preset}, seed ${run.seed}`;
    // The user chose these runs, so one with uncommitted changes counts like any other.
    const commit = { hash: run.code.hash, dirty: false, subject, date: run.startedAt, depth: null };
    const floors = outline.experiments.flatMap(({ algorithms }) => algorithms.filter(({ floor }) => floor));
    return entryOf(
      commit,
      { run, rows: rows.filter(isShared), samples },
      floors.map(({ id }) => id),
    );
  });
  return { ...analyzeHistory(entries), names: runs.map(({ name }) => name) };
}

/** Runs of an experiment at other levels or on more images are compared where they overlap, if they do. */
function sharedCases(runs: readonly Results[]): (row: Row) => boolean {
  const shared = new Map<string, Set<string>>();
  for (const id of new Set(runs.flatMap(({ outline }) => outline.experiments.map(({ id }) => id)))) {
    const [first = [], ...others] = runs
      .map(({ rows }) => new Set(rows.filter(({ experiment }) => experiment === id).map(caseKey)))
      .filter(({ size }) => size > 0);
    const common = [...first].filter((key) => others.every((keys) => keys.has(key)));
    if (common.length > 0) shared.set(id, new Set(common));
  }
  return (row) => shared.get(row.experiment)?.has(caseKey(row)) ?? true;
}

export async function foldersHtml(runs: readonly NamedRun[], exhibits: Exhibits): Promise<Markup> {
  return markup`<p>The other pages show the last of these ${runs.length} runs. The curves below cover the cases that
    the runs share. To test whether the times of two runs differ, use <code>quadbench compare</code>.</p>
    ${await trendHtml(trendOf(runs), exhibits)}`;
}
