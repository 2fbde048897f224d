// `npm run bench:coverage -- RESULTS...`: how often the intervals of repeats of one run hold each other's values.

import { coverageOf, gapOf } from '../../results/analysis/coverage.ts';
import type { Estimate } from '../../results/analysis/estimate.ts';
import { Measurements } from '../../results/analysis/measurements.ts';
import type { Results } from '../../results/format/results.ts';
import { readResults } from '../../results/store/read.ts';
import { formatTable, print, printError } from '../terminal/print.ts';

/** Each timed figure of a run, by its kind and then its name. A ratio is to the first contender that has the time. */
function figuresOf({ outline, rows, samples, claims }: Results): [kind: string, name: string, estimate: Estimate][] {
  const figures: [string, string, Estimate][] = [];
  for (const { id } of outline.experiments) {
    const times = rows.filter(({ experiment, metric }) => experiment === id && metric === 'time');
    const data = new Measurements(times, samples);
    const groups = new Map(times.map((row) => [`${id} ${row.dataset} ${row.level} ${row.operation}`, row]));
    for (const [group, { dataset, level, operation, algorithm: first }] of groups) {
      const [scope, time] = [
        { dataset, level },
        { operation, metric: 'time' },
      ];
      for (const algorithm of data.algorithms(time, scope)) {
        const ratio = { ...time, algorithm, per: { algorithm: first } };
        for (const [kind, measure] of Object.entries({ time: { ...time, algorithm }, ratio })) {
          if ((measure === ratio && algorithm === first) || !data.has(measure, scope)) continue;
          const name = `${group} ${algorithm}`;
          const points = data.points(measure, scope);
          if (points.length > 1) figures.push([`${kind} over images`, name, data.estimate(measure, scope)]);
          for (const point of points) figures.push([`${kind} on one image`, `${name} ${point.image}`, point]);
        }
      }
    }
  }
  for (const { id, kind, measured, low, high } of claims) {
    if (kind !== 'bound' && measured !== null && low !== null && high !== null && low < high)
      figures.push(['timed claim', id, { value: measured, low, high }]);
  }
  return figures;
}

const folders = process.argv.slice(2);
if (folders.length < 2) {
  printError('give the results folders of two or more runs that differ in their seed alone');
  process.exit(2);
}
const kinds = new Map<string, Map<string, Estimate[]>>();
for (const [kind, name, estimate] of folders.map(readResults).flatMap(figuresOf)) {
  const byName = kinds.get(kind) ?? new Map<string, Estimate[]>();
  kinds.set(kind, byName.set(name, [...(byName.get(name) ?? []), estimate]));
}
const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;
const lines = [...kinds].map(([kind, byName]) => {
  const figures = [...byName.values()].filter((runs) => runs.length > 1);
  const { intervals, ofMean, ofRepeat } = coverageOf(figures);
  const gaps = [0.5, 0.95].map((share) => gapOf(figures, share) - 1);
  return [kind, String(intervals), ...[ofMean, ofRepeat, ...gaps].map(percent)];
});
const header = ['figure', 'intervals', 'hold the mean of the others', 'hold one repeat', 'median gap', '19 in 20 gaps'];
print(formatTable([header, ...lines]));
