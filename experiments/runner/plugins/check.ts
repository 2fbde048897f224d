// A plug-in may be plain JavaScript, so its shape is checked before anything is measured.

import { z } from 'zod';
import { InputError } from '../../../datasets/input-error.ts';
import {
  COLOR_PATTERN,
  figureSchema,
  idSchema as id,
  jobSchema,
  measureSchema,
  paperSchema,
  tableSchema,
} from '../../../results/format/outline.ts';
import { CAUSES, CHOICE_KINDS, CLAIM_KINDS, IMAGE } from '../../../results/format/rows.ts';
import type { Experiment } from '../../framework/experiment.ts';
import { isProgram } from '../../framework/program.ts';
import { expectName } from '../plan/names.ts';
import { experimentIds, findExperiments, type LoadedPlugin } from '../plan/registry.ts';

const callable = z.custom((value) => typeof value === 'function', 'expected a function');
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
const claim = z.object({
  id: id.optional(),
  kind: z.enum(CLAIM_KINDS).optional(),
  source: z.string().optional(),
  statement: z.string().min(1),
  paperValue: z.string(),
  paperRange: z.object({ min: z.number().optional(), max: z.number().optional() }).optional(),
  rule: z.string(),
  unit: z.string(),
  judge: callable,
  evidence: callable.optional(),
  choices: z
    .array(z.object({ name: z.string().min(1), kind: z.enum(CHOICE_KINDS).optional(), judge: callable }))
    .optional(),
  cause: z.enum(CAUSES).exclude(['noise']).optional(),
  settled: z.string().optional(),
  ownReading: z.string().optional(),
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
  // The ids are checked when they are looked up.
  contenders: z.array(
    z.preprocess((value) => (typeof value === 'string' ? undefined : (value ?? null)), contender.optional()),
  ),
  workloads: z.array(
    z.object({
      dataset: z.union([z.literal('natural'), dataset]),
      levels: z.object({ smoke: levels, quick: levels, paper: levels }),
      operations: z.array(z.string()),
    }),
  ),
  figures: z.array(figureSchema).optional(),
  tables: z.array(tableSchema).optional(),
  summary: z.array(z.object({ title: z.string(), measure: measureSchema })).optional(),
  jobs: z.array(jobSchema).optional(),
  claims: z.array(claim).optional(),
  reconstructed: z.array(z.string()).optional(),
  findings: z.array(callable).optional(),
  headlines: z.array(callable).optional(),
  today: callable.optional(),
  pictures: callable.optional(),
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
    for (const { id, task } of contenders) expectName(`the plug-in ${name}: ${id}`, 'task', task, tasks);
  }
  for (const each of experiments) checkExperiment(each);
  refuseRepeats(
    'claim',
    experiments.flatMap(({ claims = [] }) => claims.flatMap((claim) => claim.id ?? [])),
  );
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

function checkExperiment({ id, task, contenders, claims = [] }: Experiment): void {
  refuseRepeats(
    `algorithm of ${id}`,
    contenders.map((each) => each.id),
  );
  refuseRepeats(
    `claim of ${id}`,
    claims.map(({ statement }) => statement),
  );
  for (const each of contenders.filter((contender) => !isProgram(contender))) {
    const missing = task.requires.filter((method) => typeof Reflect.get(each, method) !== 'function');
    if (missing.length > 0)
      throw new InputError(`${each.id} lacks ${missing.join(' and ')}, which the task ${task.id} requires`);
  }
  for (const { statement, choices = [] } of claims)
    refuseRepeats(
      `choice of "${statement}"`,
      choices.map(({ name }) => name),
    );
}

export function refuseRepeats(kind: string, names: readonly string[]): void {
  const seen = new Set<string>();
  for (const each of names) {
    if (seen.has(each)) throw new InputError(`more than one ${kind} is named "${each}"; give each its own name`);
    seen.add(each);
  }
}
