// Stored verdicts speak of all the rows, and a gate takes a lost row for a new one. So no folder opens without them all.

import { type Results, ResultsError } from '../format/results.ts';
import { caseKey, describeCase, seriesKey } from '../format/rows.ts';
import { casesOf, heldCases } from './merge.ts';

/** `fileOf` gives the path of an experiment's CSV. */
export function assertComplete(results: Results, fileOf: (experiment: string) => string): void {
  const { run, outline, rows, samples } = results;
  const refuse = (experiment: string, what: string): never => {
    throw new ResultsError(
      `${fileOf(experiment)} has lost rows: it lacks ${what}; restore the file, or store that run again`,
    );
  };
  // A shard lacks the others' cases by design.
  if ((run.options.shard?.count ?? 1) === 1) {
    const held = heldCases(results);
    const lost = casesOf(results).find((id) => !held.has(caseKey(id)));
    if (lost) refuse(lost.experiment, `the case ${describeCase(lost)}`);
  }
  for (const { id, rowCount } of outline.experiments) {
    const own = rows.filter(({ experiment }) => experiment === id);
    if (rowCount !== undefined) {
      if (own.length < rowCount) refuse(id, `${rowCount - own.length} of ${rowCount}`);
      continue;
    }
    // Version 1 does not say how many rows it wrote, but its samples show which times it had.
    const timed = new Set(own.filter(({ metric }) => metric === 'time').map(seriesKey));
    const lost = samples.find((series) => series.experiment === id && !timed.has(seriesKey(series)));
    if (lost) refuse(id, `the time of ${lost.algorithm} in ${lost.operation} (${describeCase(lost)})`);
  }
}
