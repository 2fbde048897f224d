import { closest, distance } from 'fastest-levenshtein';
import { HARNESS_METRICS } from '../../results/format/names.ts';
import type { Results } from '../../results/format/results.ts';
import { describeProblem, type Problem } from '../../results/format/run-record.ts';
import { oneLine, printError, printNotice } from './print.ts';

export function printProblem(problem: Problem): void {
  (problem.kind === 'skipped' ? printNotice : printError)(describeProblem(problem));
  for (const line of problem.example ?? []) process.stderr.write(`  ${oneLine(line)}\n`);
}

/** Says who failed and how often, and which declarations threw. Returns the exit code. */
export function reportFailures({ run, outline }: Results): number {
  const errors = outline.experiments.flatMap(({ id, errors = [] }) => errors.map((error) => `${id}: ${error}`));
  for (const error of errors) printError(`${error}; the measured results are kept`);
  const failures = run.problems.filter(({ kind }) => kind !== 'skipped');
  for (const algorithm of new Set(failures.map((failure) => failure.algorithm))) {
    const count = failures.filter((failure) => failure.algorithm === algorithm).length;
    printError(
      `${algorithm} failed on ${count} case${count === 1 ? '' : 's'} and has no results there; run.json lists them`,
    );
  }
  return failures.length > 0 ? 1 : errors.length > 0 ? 2 : 0;
}

/** A task that lists no metrics cannot be checked when the run is planned, so a near miss is pointed out afterwards. */
export function reportMisspeltMetrics({ rows, outline }: Results, experiments: readonly string[]): void {
  for (const { id, figures, tables, summary } of outline.experiments.filter(({ id }) => experiments.includes(id))) {
    const known = [
      ...new Set([...HARNESS_METRICS, ...rows.flatMap((row) => (row.experiment === id ? row.metric : []))]),
    ];
    const parts = [...figures.flatMap(({ panels }) => panels), ...tables.flatMap(({ columns }) => columns), ...summary];
    for (const metric of new Set(parts.flatMap((part) => ('measure' in part ? part.measure.metric : [])))) {
      const nearest = closest(metric, known);
      if (nearest !== metric && distance(metric, nearest) <= 2)
        printNotice(`${id}: nothing has the metric "${metric}"; did you mean "${nearest}"?`);
    }
  }
}
