// From the measured rows to the claims' verdicts and the outline that reports are drawn from.

import { z } from 'zod';
import { NotMeasured } from '../../results/analysis/estimate.ts';
import { Measurements } from '../../results/analysis/measurements.ts';
import { type ExperimentOutline, type Outline, pictureSchema, type Scope } from '../../results/format/outline.ts';
import type { Results } from '../../results/format/results.ts';
import type { CaseId } from '../../results/format/rows.ts';
import type { Sentence } from '../framework/experiment.ts';
import { SPARE_COLORS } from '../framework/palette.ts';
import type { Contender } from '../framework/task.ts';
import { CATALOG } from '../studies/catalog.ts';
import { type JudgedClaim, judgeClaim, unlessMissing } from './judge-claim.ts';
import { type KnownNames, questionCheck } from './plan/names.ts';
import type { JoinedExperiment } from './plan/registry.ts';
import { selfReportedTables } from './programs/self-reported.ts';

export type Measured = Pick<Results, 'run' | 'rows' | 'samples'>;

/** Judging runs no contender, so stored names will do for them. */
export interface Declaration extends Omit<JoinedExperiment, 'contenders'> {
  readonly contenders: readonly Pick<Contender, 'id' | 'title' | 'color'>[];
  /** All that the experiment has, whichever of them this run chose. */
  readonly names: KnownNames;
}

/** What the whole run covers, in all its shards. */
export interface Extent {
  readonly datasets: readonly Outline['datasets'][number][];
  readonly cases: readonly CaseId[];
}

/** A declaration that throws is listed in its experiment's `errors`, so that it never costs a run its measurements. */
export async function judge(
  measured: Measured,
  experiments: readonly Declaration[],
  { datasets, cases }: Extent,
): Promise<Results> {
  const colors = assignColors(experiments);
  const claims: JudgedClaim[] = [];
  const sections: ExperimentOutline[] = [];
  for (const experiment of experiments) {
    const { judged, ...computed } = await evaluate(measured, experiment);
    const { id, title, question, paper } = experiment;
    const { naturalDatasets } = measured.run;
    const rows = measured.rows.filter((row) => row.experiment === id);
    claims.push(...judged);
    sections.push({
      id,
      title,
      question,
      paper,
      ...(!CATALOG.has(id) && { plugin: true }),
      reconstructed: [...(experiment.reconstructed ?? [])],
      algorithms: experiment.contenders.map(({ id, title = id }) => ({
        id,
        title,
        color: colors.get(id) as string,
        ...(experiment.task.floors?.some((floor) => floor.id === id) && { floor: true }),
        ...((experiment.fromPlugins ?? experiment.addedByPlugins).includes(id) && { plugin: true }),
      })),
      cases: cases.flatMap((each) => (each.experiment === id ? [[each.dataset, each.image, each.level]] : [])),
      rowCount: rows.length,
      summary: [...(experiment.summary ?? timeOfEachOperation(experiment))],
      figures: forEachNatural(experiment.figures, naturalDatasets),
      tables: [...forEachNatural(experiment.tables, naturalDatasets), ...selfReportedTables(rows)],
      jobs: forEachNatural(experiment.jobs, naturalDatasets),
      claims: judged.map(({ note }) => note),
      ...computed,
    });
  }
  return {
    ...measured,
    claims: claims.map(({ row }) => row),
    sensitivity: claims.flatMap(({ choices }) => choices),
    outline: { datasets: datasets.map(({ id, title }) => ({ id, title })), experiments: sections },
  };
}

interface Evaluated extends Pick<ExperimentOutline, 'pictures' | 'findings' | 'headlines' | 'today' | 'errors'> {
  readonly judged: JudgedClaim[];
}

/** Runs the parts of a declaration that are code. */
async function evaluate(measured: Measured, experiment: Declaration): Promise<Evaluated> {
  const { run, rows, samples } = measured;
  const own = <Item extends CaseId>(items: readonly Item[]): Item[] =>
    items.filter((item) => item.experiment === experiment.id);
  const data = new Measurements(own(rows), own(samples), run.naturalDatasets[0], questionCheck(experiment.names));
  const errors: string[] = [];
  const fail = (culprit: string, error: unknown): never[] => {
    errors.push(`${culprit} failed: ${error instanceof Error ? error.message : String(error)}`);
    return [];
  };
  const attempt = <Value>(culprit: string, compute: () => Value): Value[] => {
    try {
      const value = unlessMissing(compute);
      return value instanceof NotMeasured ? [] : [value];
    } catch (error) {
      return fail(culprit, error);
    }
  };
  const sentences = (field: string, declared: readonly Sentence[] = []): string[] =>
    declared.flatMap((sentence, index) =>
      attempt(`${field}[${index}]`, () => z.string().optional().parse(sentence(data))).flatMap((text) => text ?? []),
    );
  const blocked = obstacle(measured, experiment);
  return {
    judged: (experiment.claims ?? []).flatMap((claim) =>
      attempt(`the claim "${claim.statement}"`, () => judgeClaim(experiment.id, claim, data, blocked)),
    ),
    findings: sentences('findings', experiment.findings),
    headlines: blocked ? [] : sentences('headlines', experiment.headlines),
    today: blocked ? undefined : sentences('today', experiment.today && [experiment.today])[0],
    pictures: await Promise.resolve()
      .then(async () => z.array(pictureSchema).parse((await experiment.pictures?.()) ?? []))
      .catch((error: unknown) => fail('pictures', error)),
    errors,
  };
}

/** Why no verdict can be drawn from these rows, if so. */
function obstacle({ run }: Measured, experiment: Declaration): string | undefined {
  if ((run.options.shard?.count ?? 1) > 1) return 'this is one shard of a run; merge the shards first';
  const failure = run.problems.find(
    (problem) =>
      problem.experiment === experiment.id &&
      problem.kind !== 'skipped' &&
      !experiment.addedByPlugins.includes(problem.algorithm),
  );
  return failure && `${failure.algorithm} failed on a case`;
}

function assignColors(experiments: readonly Declaration[]): Map<string, string> {
  const colors = new Map<string, string>();
  let spare = 0;
  for (const { id, color } of experiments.flatMap(({ contenders }) => contenders)) {
    if (!colors.has(id)) colors.set(id, color ?? SPARE_COLORS[spare++ % SPARE_COLORS.length]);
  }
  return colors;
}

function timeOfEachOperation({ workloads }: Declaration): ExperimentOutline['summary'] {
  const operations = new Set(workloads.flatMap((workload) => workload.operations));
  return [...operations].map((operation) => ({ title: `${operation} (ns)`, measure: { operation, metric: 'time' } }));
}

/** What is declared on the natural images appears once for each set that stood for them. */
function forEachNatural<Item extends { id?: string; scope: Scope }>(
  items: readonly Item[] = [],
  datasets: readonly string[],
): Item[] {
  return items.flatMap((item) => {
    if (item.scope.dataset !== 'natural') return item;
    return datasets.map((dataset, index) => ({
      ...item,
      ...(item.id && index > 0 && { id: `${item.id}-${dataset}`.slice(0, 80) }),
      scope: { ...item.scope, dataset },
    }));
  });
}
