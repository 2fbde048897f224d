// What a results folder says about itself, so that a report can be drawn without the experiments' code.

import { z } from 'zod';

/** Ids become file names and HTML anchors. */
export const ID_PATTERN = /^[a-z0-9][a-z0-9-]{0,79}$/;
export const COLOR_PATTERN = /^#[0-9a-fA-F]{6}$/;
const id = z.string().regex(ID_PATTERN);

const quantitySchema = z.object({
  algorithm: z.string().optional(),
  operation: z.string().optional(),
  metric: z.string().optional(),
});

const measureSchema = z.object({
  /** Left out in a figure's panel, where each algorithm gets a curve. */
  algorithm: z.string().optional(),
  operation: z.string(),
  metric: z.string(),
  /** On each case the value is (quantity − minus) / per × scale. Fields left out are those of the quantity itself. */
  minus: quantitySchema.optional(),
  per: quantitySchema.optional(),
  scale: z.number().optional(),
  /** How cases combine. The default is the geometric mean, or the mean where a value is not positive. */
  aggregate: z.enum(['geomean', 'mean', 'min', 'max']).optional(),
});

const scopeSchema = z.object({
  /** In an experiment's declaration, `natural` stands for the natural images of the run. */
  dataset: z.string(),
  /** `highest` is the highest level measured. Left out, all levels count. */
  level: z.union([z.number(), z.literal('highest')]).optional(),
  images: z.array(z.string()).optional(),
});

/** A paper's printed numbers, by level, image name or algorithm id. */
const printedSchema = z.record(z.string(), z.number());

const panelSchema = z.union([
  z.object({
    title: z.string(),
    yTitle: z.string(),
    measure: measureSchema,
    /** Left out, every algorithm that has the measure is drawn, plug-ins included. */
    algorithms: z.array(z.string()).optional(),
    /** A dashed rule, such as 1 for a ratio or a claimed bound. */
    reference: z.object({ value: z.number(), label: z.string() }).optional(),
  }),
  z.object({ title: z.string(), yTitle: z.string(), paper: z.record(z.string(), printedSchema) }),
]);

export const figureSchema = z.object({
  id,
  title: z.string(),
  caption: z.string(),
  scope: scopeSchema,
  /** Curves by level, dots by image, a dot per algorithm, or a point per case against another measure. */
  x: z.union([
    z.enum(['level', 'image', 'algorithm']),
    z.object({
      title: z.string(),
      measure: measureSchema,
      scale: z.enum(['linear', 'log']),
      join: z.boolean().optional(),
    }),
  ]),
  yScale: z.enum(['linear', 'log']),
  /** Side by side. Panels with the same `yTitle` share their y range. */
  panels: z.array(panelSchema),
});

const columnSchema = z.union([
  z.object({
    title: z.string(),
    /** A heading over neighbouring columns, such as "Ours (ns)" or "Paper (ms)". */
    group: z.string().optional(),
    measure: measureSchema,
    /** Repeats the column for every algorithm that has the measure, titled with its id. */
    eachAlgorithm: z.boolean().optional(),
  }),
  z.object({ title: z.string(), group: z.string().optional(), paper: printedSchema }),
]);

export const tableSchema = z.object({
  id,
  title: z.string(),
  caption: z.string(),
  scope: scopeSchema,
  rows: z.enum(['level', 'image', 'algorithm']),
  columns: z.array(columnSchema),
});

const pictureSchema = z.object({
  id,
  title: z.string(),
  caption: z.string(),
  /** The picture's side in pixels of the image that it shows. */
  side: z.number(),
  /** Drawn in order as [x, y, size, style]. A whole number as style is a component, and gets a colour. */
  squares: z.array(
    z.tuple([
      z.number(),
      z.number(),
      z.number(),
      z.union([z.enum(['white', 'black', 'accent', 'outline']), z.number()]),
    ]),
  ),
  /** [x1, y1, x2, y2] */
  arrows: z.array(z.tuple([z.number(), z.number(), z.number(), z.number()])).optional(),
});

export const paperSchema = z.object({
  /** Experiments with one id share a section of the report. */
  id,
  title: z.string(),
  /** Left out for the project's own experiments. */
  citation: z.string().optional(),
});

const claimNoteSchema = z.object({
  /** The `claim` column of claims.csv. */
  claim: z.string(),
  rule: z.string(),
  /** What `measured` is a number of. */
  unit: z.string(),
  finding: z.string(),
  /** Why the result differs from the paper's, from counts where possible. */
  evidence: z.string().optional(),
  /** The same claim in a run with another seed. */
  repeat: z.object({ seed: z.number(), measured: z.number().nullable(), verdict: z.string() }).optional(),
});

const sectionSchema = z.object({
  id,
  title: z.string(),
  question: z.string(),
  paper: paperSchema,
  reconstructed: z.array(z.string()),
  algorithms: z.array(z.object({ id: z.string(), title: z.string(), color: z.string().regex(COLOR_PATTERN) })),
  /** Every case of the run as [dataset, image, level], in order. A shard lists the other shards' cases too. */
  cases: z.array(z.tuple([z.string(), z.string(), z.number()])),
  /** The columns of the table that ends a run in the terminal. */
  summary: z.array(z.object({ title: z.string(), measure: measureSchema })),
  figures: z.array(figureSchema),
  tables: z.array(tableSchema),
  pictures: z.array(pictureSchema),
  claims: z.array(claimNoteSchema),
  /** Sentences computed from the data that judge no claim. */
  findings: z.array(z.string()),
});

export const outlineSchema = z.object({
  datasets: z.array(z.object({ id: z.string(), title: z.string() })),
  experiments: z.array(sectionSchema),
});

export type Quantity = z.infer<typeof quantitySchema>;
export type Measure = z.infer<typeof measureSchema>;
export type Scope = z.infer<typeof scopeSchema>;
export type Panel = z.infer<typeof panelSchema>;
export type Figure = z.infer<typeof figureSchema>;
export type Column = z.infer<typeof columnSchema>;
export type Table = z.infer<typeof tableSchema>;
export type Picture = z.infer<typeof pictureSchema>;
export type Paper = z.infer<typeof paperSchema>;
export type ClaimNote = z.infer<typeof claimNoteSchema>;
export type ExperimentOutline = z.infer<typeof sectionSchema>;
export type Outline = z.infer<typeof outlineSchema>;
