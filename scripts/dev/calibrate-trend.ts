// `npm run bench:trend -- RESULTS...`: how well `trend` places a step, and how its own time grows with the history.
// The folders are repeats of one run. Each made-up commit is one of them, drawn at random, so the noise is real.

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../../datasets/random.ts';
import { inGitOrder } from '../../experiments/runner/compare/commits.ts';
import { scratchFolder } from '../../experiments/runner/measure/cleanup.ts';
import { renderTrend } from '../../reports/trend/page.ts';
import { median } from '../../results/analysis/statistics.ts';
import { type Entry, entryOf, shortHash } from '../../results/history/entry.ts';
import { fileEntry, readHistory } from '../../results/history/folder.ts';
import { noiseOf } from '../../results/history/steps.ts';
import { analyzeHistory, type CurveId, changesCsv, changesOf } from '../../results/history/trend.ts';
import { readResults } from '../../results/store/read.ts';
import { formatTable, print, printError, printNotice } from '../terminal/print.ts';

const [COMMITS, SERIES, STEP, TOLERANCE] = [200, 20, 1.1, 2];

const repeats = process.argv.slice(2).map(readResults);
if (repeats.length < 10) {
  printError('give the results folders of ten or more repeats of one run, with one seed');
  process.exit(2);
}
const floors = repeats[0].outline.experiments.flatMap(({ algorithms }) =>
  algorithms.flatMap(({ id, floor }) => (floor ? id : [])),
);
const commitAt = (depth: number): Entry['commit'] => ({
  hash: shortHash(depth).repeat(5),
  dirty: false,
  subject: '',
  date: repeats[0].run.startedAt,
  depth,
});
const entries = repeats.map((results) => entryOf(commitAt(0), results, floors));
const nameOf = ({ experiment, algorithm, operation }: CurveId): string => `${experiment} ${algorithm} ${operation}`;

function history(length: number, random: () => number, slowed = '', from = 0): Entry[] {
  return Array.from({ length }, (_, depth) => {
    const entry = entries[Math.floor(random() * entries.length)];
    const series = entry.series.map((each): Entry['series'][number] => {
      const [experiment, algorithm, operation, cases, metrics] = each;
      const isSlowed = depth >= from && 'time' in metrics && each.slice(0, 3).join(' ') === slowed;
      return isSlowed ? [experiment, algorithm, operation, cases, { ...metrics, time: metrics.time * STEP }] : each;
    });
    return { ...entry, commit: commitAt(depth), series };
  });
}

/** The floors stay, since an operation without rivals is held against them. */
const timesOnly = (runs: readonly Entry[], operation: string): Entry[] =>
  runs.map((entry) => ({
    ...entry,
    series: entry.series.flatMap(([experiment, algorithm, own, cases, { time }]): Entry['series'] =>
      time !== undefined && (own === operation || floors.includes(algorithm))
        ? [[experiment, algorithm, own, cases, { time }]]
        : [],
    ),
  }));

const curves = analyzeHistory(history(COMMITS, seededRandom(0))).curves.filter(
  ({ algorithm, points }) => points[0].relative !== undefined && !floors.includes(algorithm),
);
const lines = curves.map((curve) => {
  let [placed, strays] = [0, 0];
  for (let seed = 1; seed <= SERIES; seed++) {
    const random = seededRandom(seed, nameOf(curve));
    const from = 10 + Math.floor(random() * (COMMITS - 20));
    const changes = changesOf(
      analyzeHistory(timesOnly(history(COMMITS, random, nameOf(curve), from), curve.operation)),
    );
    const hit = changes.find(
      (change) => nameOf(change.curve) === nameOf(curve) && Math.abs(change.run - from) <= TOLERANCE,
    );
    placed += Number(hit !== undefined);
    strays += Number(changes.some((change) => nameOf(change.curve) !== nameOf(curve)));
  }
  const noise = noiseOf(curve.points.map(({ relative = 1 }) => Math.log(relative)));
  return [nameOf(curve), `${(100 * noise).toFixed(1)} %`, `${placed}/${SERIES}`, `${strays}/${SERIES}`];
});
print(formatTable([['a 10 % step in', 'noise', `placed within ${TOLERANCE}`, 'blamed on another'], ...lines]));
const falseSteps = Array.from({ length: SERIES }, (_, seed) => analyzeHistory(history(COMMITS, seededRandom(seed + 1))))
  .map(changesOf)
  .filter((changes) => changes.length > 0);
print(`\nWith no step, ${falseSteps.length} of ${SERIES} histories show one in any of their ${curves.length} times.\n`);

async function secondsToDraw(length: number): Promise<number> {
  const folder = join(scratchFolder(), 'history');
  for (const entry of history(length, seededRandom(1), nameOf(curves[0]), length / 2))
    fileEntry(folder, repeats[0].run, entry);
  const seconds: number[] = [];
  for (let turn = 0; turn < 3; turn++) {
    const start = performance.now();
    const trend = analyzeHistory(inGitOrder(readHistory(folder), [], printNotice));
    changesCsv(trend);
    await renderTrend(trend);
    seconds.push((performance.now() - start) / 1000);
  }
  rmSync(folder, { recursive: true });
  return median(seconds);
}

for (const length of [COMMITS, 10 * COMMITS, 100 * COMMITS])
  print(`${length} commits: ${(await secondsToDraw(length)).toPrecision(3)} s to read, analyse and draw`);
