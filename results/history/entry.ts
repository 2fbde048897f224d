// What a history keeps of one run: a number for each contender, operation and metric, over all its cases.

import { createHash } from 'node:crypto';
import { z } from 'zod';
import { groupBy } from '../analysis/groups.ts';
import { geometricMean, mean } from '../analysis/statistics.ts';
import { HARNESS_METRICS } from '../format/names.ts';
import type { Results } from '../format/results.ts';
import { IMAGE, type Samples } from '../format/rows.ts';
import { describeProblem, type RunRecord } from '../format/run-record.ts';

export const HISTORY_VERSION = 1;

const commitSchema = z.object({
  hash: z.string().regex(/^[0-9a-f]{4,64}$/),
  /** The run was made on this commit with changes that were not committed. */
  dirty: z.boolean(),
  subject: z.string(),
  /** The commit's date, or the run's where git did not know the commit. */
  date: z.iso.datetime({ offset: true }),
  /** The number of its ancestors, which rises along every branch. Null from a shallow clone. */
  depth: z.number().nullable(),
});

export const entrySchema = z.object({
  historyVersion: z.literal(HISTORY_VERSION),
  commit: commitSchema,
  measuredAt: z.iso.datetime(),
  machine: z.string(),
  /** The seed and the number of queries, on which counts depend. */
  input: z.string(),
  /** How its times were estimated, where that was not as in results versions 1 and 2. */
  estimator: z.string().optional(),
  /** Why the commit could not be measured, or which contenders failed. */
  notes: z.array(z.string()),
  floors: z.array(z.string()),
  /** Experiment, algorithm, operation, a hash of the cases, and each metric: times by geometric mean, counts by mean. */
  series: z.array(z.tuple([z.string(), z.string(), z.string(), z.string(), z.record(z.string(), z.number().min(0))])),
});

export type Commit = z.infer<typeof commitSchema>;
export type Entry = z.infer<typeof entrySchema>;

export const shortHash = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 8);

/** Without memory and minor versions, which differ between hosted runners of one kind. */
export function machineOf({ machines }: RunRecord): string {
  const names = machines.map(({ cpu, cores, platform, node }) => {
    return `${cpu}, ${cores} cores, ${platform}, Node ${node.split('.')[0]}`;
  });
  return [...new Set(names)].sort().join(' + ');
}

/** A worker of an earlier release, as in an old commit, cannot set garbage collection apart. */
function estimatorOf(samples: readonly Samples[]): string | undefined {
  if (samples.some(({ garbage }) => garbage)) return 'passes, with garbage collection';
  return samples.some(({ slowdown }) => slowdown) ? 'passes' : undefined;
}

export function entryOf(
  commit: Commit,
  { run, rows, samples }: Pick<Results, 'run' | 'rows' | 'samples'>,
  floors: readonly string[],
): Entry {
  const hashes = new Map(run.images.map(({ dataset, image, hash }) => [`${dataset}/${image}`, hash]));
  const costs = rows.filter((row) => row.algorithm !== IMAGE && HARNESS_METRICS.some((each) => each === row.metric));
  const series = new Map<string, Entry['series'][number]>();
  for (const own of groupBy(costs, (row) => [row.experiment, row.algorithm, row.operation, row.metric])) {
    const [{ experiment, algorithm, operation, metric }] = own;
    const cases = own.map(({ dataset, image, level }) => [dataset, image, level, hashes.get(`${dataset}/${image}`)]);
    const name = [experiment, algorithm, operation, shortHash(cases.map(String).sort())] as const;
    const values = own.map(({ value }) => value).sort((a, b) => a - b);
    const value = metric === 'time' ? geometricMean(values).toPrecision(5) : mean(values).toPrecision(12);
    const key = JSON.stringify(name);
    series.set(key, [...name, { ...series.get(key)?.[4], [metric]: Number(value) }]);
  }
  const failures = run.problems.filter(({ kind }) => kind !== 'skipped');
  return {
    historyVersion: HISTORY_VERSION,
    commit,
    measuredAt: run.startedAt,
    machine: machineOf(run),
    input: `seed ${run.seed}, ${Math.ceil(run.options.queries / run.options.processes)} queries`,
    estimator: estimatorOf(samples),
    notes: groupBy(failures, ({ algorithm }) => algorithm).map(([first]) => describeProblem(first)),
    floors: [...floors],
    series: [...series.values()],
  };
}
