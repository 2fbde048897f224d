// Figures, tables and pictures as an experiment declares them, and the measures and scopes that they are made of.

import { z } from 'zod';
import type { AlgorithmName, MetricName, Names, OperationName } from './names.ts';

/** Ids become file names and HTML anchors. */
export const ID_PATTERN = /^[a-z0-9][a-z0-9-]{0,79}$/;
export const COLOR_PATTERN = /^#[0-9a-fA-F]{6}$/;
export const idSchema = z.string().regex(ID_PATTERN, 'expected lower-case letters, digits and hyphens');

const quantitySchema = z.object({
  algorithm: z.string().optional(),
  operation: z.string().optional(),
  metric: z.string().optional(),
});

export const measureSchema = z.object({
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

export const scopeSchema = z.object({
  /** In an experiment's declaration, `natural` stands for the natural images of the run. */
  dataset: z.string(),
  /** `highest` is the highest level measured. Left out, all levels count. */
  level: z.union([z.number(), z.literal('highest')]).optional(),
  /** Only levels from the first to the second. */
  levels: z.tuple([z.number(), z.number()]).optional(),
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
    /** Only these images of the figure's scope. */
    images: z.array(z.string()).optional(),
    /**
     * A dashed rule, such as 1 for a ratio or a claimed bound. If its label is the algorithm that the measure divides
     * by, and `algorithms` is left out, `--baseline` replaces that algorithm.
     */
    reference: z.object({ value: z.number(), label: z.string() }).optional(),
  }),
  z.object({ title: z.string(), yTitle: z.string(), paper: z.record(z.string(), printedSchema) }),
]);

export const figureSchema = z.object({
  id: idSchema,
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
  /** The figure that stands for its study, and opens its page. */
  lead: z.boolean().optional(),
});

const headingSchema = z.object({
  title: z.string(),
  /** A heading over neighbouring columns, such as "Ours (ns)" or "Paper (ms)". */
  group: z.string().optional(),
  /** Neighbouring columns of one part form a block under its name. A table's blocks stand one below the other. */
  part: z.string().optional(),
});

const columnSchema = z.union([
  headingSchema.extend({
    measure: measureSchema,
    /** Repeats the column for every algorithm that has the measure, titled with its id. */
    eachAlgorithm: z.boolean().optional(),
  }),
  headingSchema.extend({ paper: printedSchema }),
]);

export const tableSchema = z.object({
  id: idSchema,
  /** The Roman number of the paper's own table that this one reproduces. It is then called "Table II" everywhere. */
  number: z
    .string()
    .regex(/^[IVX]+$/, 'expected a Roman number')
    .optional(),
  title: z.string(),
  caption: z.string(),
  scope: scopeSchema,
  rows: z.enum(['level', 'image', 'algorithm']),
  /** The heading of the first column, in place of "Level", "Image" or "Algorithm". */
  rowTitle: z.string().optional(),
  /** What a row is called, by level, image name or algorithm id, where the paper has its own names. */
  rowNames: z.record(z.string(), z.string()).optional(),
  columns: z.array(columnSchema),
});

export const pictureSchema = z.object({
  id: idSchema,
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

export const jobSchema = z.object({
  /** What a user wants done, such as "Find a leaf's neighbour". */
  title: z.string(),
  /** Without an algorithm. Less is better. */
  measure: measureSchema,
  /** What the measure is a number of. `ns` and `bytes` are shown in the multiple that suits them. */
  unit: z.string(),
  scope: scopeSchema,
  /** Floors and controls, which nobody would choose. Every other algorithm that has the measure is ranked. */
  except: z.array(z.string()).optional(),
  /** What differs between the algorithms' input, output or instruction set. */
  note: z.string().optional(),
});

/** A shape with some of its fields narrowed to an experiment's names. */
type Narrowed<Shape, Fields> = Omit<Shape, keyof Fields> & Fields;

/** A metric of one algorithm in one operation. */
export interface Quantity<N extends Names = Names> {
  algorithm?: AlgorithmName<N>;
  operation?: OperationName<N>;
  metric?: MetricName<N>;
}

/** A number for each case, and how cases combine. */
export interface Measure<N extends Names = Names> extends Pick<z.infer<typeof measureSchema>, 'scale' | 'aggregate'> {
  /** Left out in a figure's panel, where each algorithm gets a curve. */
  algorithm?: AlgorithmName<N>;
  operation: OperationName<N>;
  metric: MetricName<N>;
  /** On each case the value is (quantity − minus) / per × scale. Fields left out are those of the quantity itself. */
  minus?: Quantity<N>;
  per?: Quantity<N>;
}

/** Some of an experiment's cases. */
export interface Scope<N extends Names = Names> extends Omit<z.infer<typeof scopeSchema>, 'dataset'> {
  /** In an experiment's declaration, `natural` stands for the natural images of the run. */
  dataset: N['dataset'];
}

type Printed = z.infer<typeof printedSchema>;
type Ours<Schema> = Extract<z.infer<Schema>, { measure: unknown }>;
type Theirs<Schema> = Extract<z.infer<Schema>, { paper: unknown }>;
type ByContender<Id extends string> = string extends Id ? Record<string, Printed> : Partial<Record<Id, Printed>>;
type Axis = z.infer<typeof figureSchema>['x'];

export type Panel<N extends Names = Names> =
  | Narrowed<Ours<typeof panelSchema>, { measure: Measure<N>; algorithms?: AlgorithmName<N>[] }>
  | Narrowed<Theirs<typeof panelSchema>, { paper: ByContender<N['contender']> }>;

export interface Figure<N extends Names = Names> extends Omit<z.infer<typeof figureSchema>, 'scope' | 'x' | 'panels'> {
  scope: Scope<N>;
  /** Curves by level, dots by image, a dot per algorithm, or a point per case against another measure. */
  x: Extract<Axis, string> | Narrowed<Exclude<Axis, string>, { measure: Measure<N> }>;
  /** Side by side. Panels with the same `yTitle` share their y range. */
  panels: Panel<N>[];
}

export type Column<N extends Names = Names> =
  Narrowed<Ours<typeof columnSchema>, { measure: Measure<N> }> | Theirs<typeof columnSchema>;

export interface Table<N extends Names = Names> extends Omit<z.infer<typeof tableSchema>, 'scope' | 'columns'> {
  scope: Scope<N>;
  columns: Column<N>[];
}

/** A use of a structure, for which the report ranks the algorithms. */
export interface Job<N extends Names = Names> extends Pick<z.infer<typeof jobSchema>, 'title' | 'unit' | 'note'> {
  /** Without an algorithm. Less is better. */
  measure: Measure<N>;
  scope: Scope<N>;
  /** Floors and controls, which nobody would choose. Every other algorithm that has the measure is ranked. */
  except?: N['contender'][];
}

export type Picture = z.infer<typeof pictureSchema>;
