// What a results folder says about itself, so that a report can be drawn without the experiments' code.

import { z } from 'zod';
import {
  COLOR_PATTERN,
  figureSchema,
  idSchema,
  jobSchema,
  measureSchema,
  pictureSchema,
  tableSchema,
} from './exhibits.ts';
import { VERDICTS } from './rows.ts';

export * from './exhibits.ts';

export const paperSchema = z.object({
  /** Experiments with one id share a section of the report. */
  id: idSchema,
  title: z.string(),
  /** Left out for the project's own experiments. */
  citation: z.string().optional(),
});

const repeatedSchema = z.object({
  measured: z.number().nullable(),
  low: z.number().nullable().optional(),
  high: z.number().nullable().optional(),
  verdict: z.enum(VERDICTS),
  /** What the first run alone gave. Format version 2 lacks it, and the interval. */
  firstVerdict: z.enum(VERDICTS).optional(),
});

const claimNoteSchema = z.object({
  /** The `claim` column of claims.csv. */
  claim: z.string(),
  rule: z.string(),
  /** What `measured` is a number of. */
  unit: z.string(),
  finding: z.string(),
  /** The paper's value, or our target, as numbers of that unit. One end is left out where the claim has none. */
  paperRange: z.object({ min: z.number().optional(), max: z.number().optional() }).optional(),
  /** The choices that have a line in sensitivity.csv, and those that the run lacked the data for. */
  tried: z.array(z.string()).optional(),
  untried: z.array(z.string()).optional(),
  /** Why the result differs from the paper's, from counts where possible. */
  evidence: z.string().optional(),
  /** Present if the rule was settled after the data were seen. It says what was settled. */
  settled: z.string().optional(),
  /** The same claim in a run with another seed, and each choice on which the two runs disagree. */
  repeat: repeatedSchema
    .extend({ seed: z.number(), choices: z.array(repeatedSchema.extend({ choice: z.string() })).optional() })
    .optional(),
});

const sectionSchema = z.object({
  id: idSchema,
  title: z.string(),
  question: z.string(),
  paper: paperSchema,
  /** A plug-in declares it. */
  plugin: z.boolean().optional(),
  reconstructed: z.array(z.string()),
  algorithms: z.array(
    z.object({
      id: z.string(),
      title: z.string(),
      color: z.string().regex(COLOR_PATTERN),
      floor: z.boolean().optional(),
      /** It comes from a plug-in, so a report puts it first. */
      plugin: z.boolean().optional(),
    }),
  ),
  /** Every case of the run as [dataset, image, level], in order. A shard lists the other shards' cases too. */
  cases: z.array(z.tuple([z.string(), z.string(), z.number()])),
  /** The lines of its CSV as it was written, by which a gate sees that some were lost. */
  rowCount: z.number().optional(),
  /** The columns of the table that ends a run in the terminal. */
  summary: z.array(z.object({ title: z.string(), measure: measureSchema })),
  figures: z.array(figureSchema),
  tables: z.array(tableSchema),
  pictures: z.array(pictureSchema),
  claims: z.array(claimNoteSchema),
  /** Sentences computed from the data that judge no claim. */
  findings: z.array(z.string()),
  /** The experiment's results for the front page: plain sentences with one number each. */
  headlines: z.array(z.string()).optional(),
  /** Whether the paper's idea still matters with today's layouts and machines. */
  today: z.string().optional(),
  jobs: z.array(jobSchema).optional(),
  /** Declarations that threw, such as a claim's judge. Such a claim has no row in claims.csv. */
  errors: z.array(z.string()).optional(),
});

export const outlineSchema = z.object({
  datasets: z.array(z.object({ id: z.string(), title: z.string() })),
  experiments: z.array(sectionSchema),
});

export type Paper = z.infer<typeof paperSchema>;
export type ClaimNote = z.infer<typeof claimNoteSchema>;
export type ExperimentOutline = z.infer<typeof sectionSchema>;
export type Outline = z.infer<typeof outlineSchema>;
