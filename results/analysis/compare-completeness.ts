// A value that BASE has lost would pass as a new one, whatever it has become. This check finds such losses.

import { type Results, ResultsError } from '../format/results.ts';
import { caseKey, describeCase, IMAGE, type Row, rowKey } from '../format/rows.ts';

/**
 * Format 1 does not say how many rows it wrote. There a loss within a case shows as a value that HEAD has and BASE
 * should have: it had no problem with that contender there, and holds the like for other images. Under another plan
 * only images of the same level are evidence, since the contenders can differ from level to level.
 */
export function refuseLostValues(base: Results, head: Results): void {
  const samePlan = base.run.plan.hash === head.run.plan.hash;
  const kindOf = ({ experiment, dataset, level, algorithm, operation, metric }: Row): string =>
    JSON.stringify([experiment, dataset, samePlan || level, algorithm, operation, metric]);
  const kinds = new Set(base.rows.map(kindOf));
  const cases = new Set(base.rows.map(caseKey));
  const stored = new Set(base.rows.map(rowKey));
  const excused = new Set(base.run.problems.map((problem) => caseKey(problem) + problem.algorithm));
  const missing = head.rows.find(
    (row) =>
      row.algorithm !== IMAGE &&
      ['accesses', 'bytes'].includes(row.metric) &&
      !stored.has(rowKey(row)) &&
      cases.has(caseKey(row)) &&
      kinds.has(kindOf(row)) &&
      !excused.has(caseKey(row) + row.algorithm),
  );
  if (!missing) return;
  const { experiment, metric, algorithm, operation } = missing;
  const what = `the ${metric} of ${algorithm} in ${operation} (${describeCase(missing)})`;
  throw new ResultsError(
    `BASE's ${experiment}.csv has lost rows: it lacks ${what}; restore the file, or store that run again`,
  );
}
