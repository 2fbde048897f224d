import { z } from 'zod';
import { describeCase } from './rows.ts';

export const FORMAT_VERSION = 3;

export const caseSchema = z.object({
  experiment: z.string(),
  dataset: z.string(),
  image: z.string(),
  level: z.number(),
});

export const problemSchema = caseSchema.extend({
  algorithm: z.string(),
  operation: z.string().optional(),
  /** Only `skipped` leaves the exit code at 0. */
  kind: z.enum(['wrong', 'threw', 'hung', 'crashed', 'remembered', 'skipped']),
  message: z.string(),
  /** Lines that show a wrong answer on a small image. */
  example: z.array(z.string()).optional(),
});

const machineSchema = z.object({
  cpu: z.string(),
  cores: z.number(),
  memoryBytes: z.number(),
  platform: z.string(),
  node: z.string(),
  v8: z.string(),
});

const leftOutSchema = caseSchema
  .omit({ image: true })
  .extend({ operation: z.string(), algorithms: z.array(z.string()) });

/** run.json */
export const runSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  /** The format version that the run was measured in, if an older one. Version 1 counts accesses to constant tables. */
  migratedFrom: z.number().optional(),
  /** False while cases are still missing. */
  complete: z.boolean(),
  startedAt: z.iso.datetime(),
  seconds: z.number(),
  /** The factor by which the machine's speed moved during the run. Absent where the run cannot tell. */
  drift: z.number().optional(),
  seed: z.number(),
  options: z.object({
    preset: z.string(),
    experiments: z.array(z.string()),
    levels: z.array(z.number()).nullable(),
    algorithms: z.array(z.string()).nullable(),
    /** Passes for most series, the most rounds in each, and the queries an image of all those passes together. */
    processes: z.number(),
    rounds: z.number(),
    queries: z.number(),
    timed: z.boolean(),
    shard: z.object({ index: z.number(), count: z.number() }).nullable(),
    /** The mask options as on the command line, without defaults. Absent if there are none. */
    mask: z.string().optional(),
    /** The user's images were measured whole, each once, at the level of its padded square. */
    whole: z.boolean().optional(),
    /** What the report's ratios divide by, if the user chose it. */
    baseline: z.string().optional(),
  }),
  code: z.object({
    version: z.string(),
    commit: z.string().nullable(),
    /** The commit of the user's own repository, where the run measured its code. Like `commit`, it may end in `-dirty`. */
    project: z.string().optional(),
    /** SHA-256 of the compiled code. */
    hash: z.string(),
    plugins: z.array(z.object({ name: z.string(), hash: z.string() })),
  }),
  /** One machine, or one per shard after a merge. */
  machines: z.array(machineSchema).min(1),
  /** The version of each contender that is another program. */
  programs: z.record(z.string(), z.string()).optional(),
  /** The datasets that stood for the natural images. */
  naturalDatasets: z.array(z.string()),
  images: z.array(
    z.object({
      dataset: z.string(),
      image: z.string(),
      hash: z.string(),
      /** The file's own size, for the user's images. */
      width: z.number().optional(),
      height: z.number().optional(),
    }),
  ),
  /** Sentences on what of the user's images was cropped, reduced, left out or read with a doubtful foreground. */
  imageNotes: z.array(z.string()).optional(),
  /** The number of cases in all shards together, and a hash of their names. */
  plan: z.object({ cases: z.number(), hash: z.string() }),
  /** The series that this timed run left out, and that a run without timing counts. */
  leftToGate: z.array(leftOutSchema).optional(),
  problems: z.array(problemSchema),
});

export type RunRecord = z.infer<typeof runSchema>;
export type LeftOut = z.infer<typeof leftOutSchema>;
export type Machine = z.infer<typeof machineSchema>;
export type Problem = z.infer<typeof problemSchema>;

const PROBLEM_VERBS = {
  wrong: 'was wrong',
  threw: 'threw',
  hung: 'hung',
  crashed: 'crashed',
  remembered: 'remembered its answer',
  skipped: 'was skipped',
};

export function describeProblem(problem: Problem): string {
  const operation = problem.operation ? ` in ${problem.operation}` : '';
  return `${problem.algorithm} ${PROBLEM_VERBS[problem.kind]}${operation} (${describeCase(problem)}): ${problem.message}`;
}
