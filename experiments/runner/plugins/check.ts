// A plug-in may be plain JavaScript, so its shape is checked before anything is measured.

import { z } from 'zod';
import { InputError } from '../../../datasets/input-error.ts';
import { COLOR_PATTERN, figureSchema, ID_PATTERN, paperSchema, tableSchema } from '../../../results/format/outline.ts';
import { IMAGE } from '../../../results/format/rows.ts';
import type { Experiment } from '../../framework/experiment.ts';
import { experimentIds, findExperiments, type LoadedPlugin } from '../plan/registry.ts';

const callable = z.custom((value) => typeof value === 'function', 'expected a function');
const id = z.string().regex(ID_PATTERN, 'expected lower-case letters, digits and hyphens');
const name = z.string().regex(/^[^\p{Cc},]+$/u, 'expected a name without commas or control characters');
const levels = z.array(z.number().int());

const contender = z.object({
  id: name.refine((value) => value !== IMAGE, `the name "${IMAGE}" is reserved`),
  task: z.string(),
  title: z.string().optional(),
  color: z.string().regex(COLOR_PATTERN, 'expected #rrggbb').optional(),
  build: callable,
});
const dataset = z.object({
  id: id.refine((value) => value !== 'natural', 'is reserved'),
  title: z.string(),
  images: callable,
});
const experiment = z.object({
  id: id.refine((value) => value !== 'claims', 'is reserved'),
  title: z.string(),
  question: z.string(),
  paper: paperSchema,
  task: z.object({
    id: z.string(),
    requires: z.array(z.string()),
    operations: z.array(z.object({ id: name, expected: callable, prepare: callable })),
  }),
  contenders: z.array(contender),
  workloads: z.array(
    z.object({
      dataset: z.union([z.literal('natural'), dataset]),
      levels: z.object({ smoke: levels, quick: levels, paper: levels }),
      operations: z.array(z.string()),
    }),
  ),
  figures: z.array(figureSchema).optional(),
  tables: z.array(tableSchema).optional(),
  claims: z
    .array(
      z.object({ statement: z.string(), paperValue: z.string(), rule: z.string(), unit: z.string(), judge: callable }),
    )
    .optional(),
});
const pluginSchema = z.object({
  contenders: z.array(contender).optional(),
  datasets: z.array(dataset).optional(),
  experiments: z.array(experiment).optional(),
});

export async function checkPlugins(plugins: readonly LoadedPlugin[]): Promise<void> {
  if (plugins.length === 0) return;
  for (const plugin of plugins) checkShape(plugin);
  refuseRepeats('experiment', experimentIds(plugins));
  const experiments = await findExperiments(experimentIds(plugins), plugins);
  const tasks = [...new Set(experiments.map(({ task }) => task.id))];
  for (const { name, contenders = [] } of plugins) {
    const stray = contenders.find(({ task }) => !tasks.includes(task));
    if (stray) {
      throw new InputError(
        `the plug-in ${name}: ${stray.id} enters the unknown task "${stray.task}"; the tasks are ${tasks.join(', ')}`,
      );
    }
  }
  for (const each of experiments) checkExperiment(each);
  refuseRepeats(
    'figure',
    experiments.flatMap(({ figures = [] }) => figures.map((figure) => figure.id)),
  );
  refuseRepeats(
    'table',
    experiments.flatMap(({ tables = [] }) => tables.map((table) => table.id)),
  );
}

function checkShape(plugin: LoadedPlugin): void {
  const { error } = pluginSchema.safeParse(plugin);
  if (error)
    throw new InputError(`the plug-in ${plugin.name}: ${error.issues[0].path.join('.')}: ${error.issues[0].message}`);
  if (!(plugin.contenders?.length || plugin.datasets?.length || plugin.experiments?.length)) {
    throw new InputError(
      `the plug-in ${plugin.name} adds nothing: its default export needs contenders, datasets or experiments`,
    );
  }
}

function checkExperiment({ id, task, contenders, workloads, claims = [] }: Experiment): void {
  refuseRepeats(
    `algorithm of ${id}`,
    contenders.map((each) => each.id),
  );
  refuseRepeats(
    `claim of ${id}`,
    claims.map(({ statement }) => statement),
  );
  for (const each of contenders) {
    const missing = task.requires.filter((method) => typeof Reflect.get(each, method) !== 'function');
    if (missing.length > 0)
      throw new InputError(`${each.id} lacks ${missing.join(' and ')}, which the task ${task.id} requires`);
  }
  const known = task.operations.map((operation) => operation.id);
  const unknown = workloads.flatMap(({ operations }) => operations).find((operation) => !known.includes(operation));
  if (unknown) throw new InputError(`${id} names the unknown operation "${unknown}"; its task has ${known.join(', ')}`);
}

export function refuseRepeats(kind: string, names: readonly string[]): void {
  const seen = new Set<string>();
  for (const each of names) {
    if (seen.has(each)) throw new InputError(`more than one ${kind} is named "${each}"; give each its own name`);
    seen.add(each);
  }
}
