// Contenders that the user asked for, and that an experiment could not measure.

import type { Results } from '../../results/format/results.ts';
import type { Plan } from './plan/plan.ts';
import { isTimed, takesPart } from './plan/planned-case.ts';

/** A notice for each contender of `--algorithms` or of a plug-in that has neither a row nor a problem somewhere. */
export function absenteeNotices({ experiments, cases }: Plan, { run, rows }: Pick<Results, 'run' | 'rows'>): string[] {
  const lacking = new Map<string, string[]>();
  for (const experiment of experiments) {
    const traces = [...rows, ...run.problems].filter((each) => each.experiment === experiment.id);
    // A shard may have none of its cases.
    if (traces.length === 0) continue;
    const present = new Set(traces.map(({ algorithm }) => algorithm));
    const planned = cases.flatMap((each) => (each.experiment === experiment ? each.operations : []));
    for (const { id, countable = true } of experiment.contenders) {
      if (present.has(id) || !(run.options.algorithms || experiment.fromPlugins?.includes(id))) continue;
      // What cannot be counted leaves a row only where it is timed.
      const asked = planned.filter((each) => takesPart(each, id) && (countable || isTimed(each, id)));
      const operations = [...new Set(asked.map(({ operation }) => operation.id))].join(', ');
      if (operations) lacking.set(id, [...(lacking.get(id) ?? []), `${experiment.id} (${operations})`]);
    }
  }
  return [...lacking].map(
    ([id, where]) => `${id} has none of the operations of ${where.join(' or of ')}, so it has no results there`,
  );
}
