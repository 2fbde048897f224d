// `npm run bench:coverage -- RESULTS...`: how steady the papers' tables and other times are over repeats of a run.

import { agreementOf, coverageOf, gapOf } from '../../results/analysis/coverage.ts';
import type { Estimate } from '../../results/analysis/estimate.ts';
import { Measurements } from '../../results/analysis/measurements.ts';
import { geometricMean, median } from '../../results/analysis/statistics.ts';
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

/** The times in each of the papers' own tables, as multiples of that table's geometric mean. */
function tableCellsOf({ outline, rows, samples }: Results): [table: string, name: string, estimate: Estimate][] {
  return outline.experiments.flatMap(({ id, tables }) => {
    const data = new Measurements(
      rows.filter(({ experiment }) => experiment === id),
      samples,
    );
    return tables.flatMap(({ number, scope, rows: by, columns }) => {
      const times = columns.flatMap((column) =>
        number && 'measure' in column && column.measure.metric === 'time' && !column.measure.per ? column.measure : [],
      );
      const cells = times.flatMap((measure) => {
        const lines =
          by === 'level'
            ? data.levels(scope, measure).map((level) => ({ level }))
            : data.images(scope, measure).map((image) => ({ images: [image] }));
        return lines.map(
          (line) => [JSON.stringify([measure, line]), data.estimate(measure, { ...scope, ...line })] as const,
        );
      });
      const mean = geometricMean(cells.map(([, { value }]) => value));
      return cells.map(([name, { value, low, high }]): [string, string, Estimate] => [
        `Table ${number}`,
        `${number} ${name}`,
        { value: value / mean, low: low / mean, high: high / mean },
      ]);
    });
  });
}

const folders = process.argv.slice(2);
if (folders.length < 2) {
  printError('give the results folders of two or more runs that differ in nothing, or in their seed alone');
  process.exit(2);
}
const runs = folders.map(readResults);
const cells = runs.flatMap(tableCellsOf);
const ofOneImage = cells.filter(([table]) => table !== 'Table II');
const pooled = ofOneImage.map(([, ...cell]): (typeof cells)[number] => ['Tables I and III–V', ...cell]);
const kinds = new Map<string, Map<string, Estimate[]>>();
for (const [kind, name, estimate] of [...cells, ...pooled, ...runs.flatMap(figuresOf)]) {
  const byName = kinds.get(kind) ?? new Map<string, Estimate[]>();
  kinds.set(kind, byName.set(name, [...(byName.get(name) ?? []), estimate]));
}
const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;
const lines = [...kinds].map(([kind, byName]) => {
  const figures = [...byName.values()].filter(({ length }) => length > 1);
  const widths = figures.flat().map(({ low, high }) => Math.sqrt(high / low) - 1);
  const { intervals, ofRepeat } = coverageOf(figures);
  const { combined, overlapping } = agreementOf(figures);
  const gaps = [0.5, 0.95].map((share) => gapOf(figures, share) - 1);
  const widest = widths.reduce((a, b) => Math.max(a, b), 0);
  return [kind, String(intervals), ...[median(widths), widest, ...gaps, combined, overlapping, ofRepeat].map(percent)];
});
const header = [
  'figure',
  'intervals',
  'median ±',
  'widest ±',
  'median gap',
  '19 in 20 gaps',
  'agree',
  'overlap',
  'hold a repeat',
];
print(formatTable([header, ...lines]));

const verdicts = runs.map(({ claims }) => new Map(claims.map(({ id, verdict }) => [id, verdict])));
const unsteady = [...verdicts[0].keys()].flatMap((id) => {
  const found = verdicts.map((each) => each.get(id) ?? 'missing');
  return new Set(found).size > 1 ? [[id, ...found]] : [];
});
print(`\n${unsteady.length} of ${verdicts[0].size} verdicts differ between the runs`);
if (unsteady.length > 0) print(formatTable(unsteady));
