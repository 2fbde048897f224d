// From the measured rows to the claims' verdicts and the outline that reports are drawn from.

import { NotMeasured } from '../../results/analysis/estimate.ts';
import { Measurements } from '../../results/analysis/measurements.ts';
import type { ClaimNote, ExperimentOutline, Outline, Scope } from '../../results/format/outline.ts';
import type { Results } from '../../results/format/results.ts';
import type { CaseId, ClaimRow } from '../../results/format/rows.ts';
import type { Claim } from '../framework/experiment.ts';
import { SPARE_COLORS } from '../framework/palette.ts';
import type { Contender } from '../framework/task.ts';
import type { JoinedExperiment } from './plan/registry.ts';

export type Measured = Pick<Results, 'run' | 'rows' | 'samples'>;

/** Judging runs no contender, so stored names will do for them. */
export interface Declaration extends Omit<JoinedExperiment, 'contenders'> {
  readonly contenders: readonly Pick<Contender, 'id' | 'title' | 'color'>[];
}

/** What the whole run covers, in all its shards. */
export interface Extent {
  readonly datasets: readonly Outline['datasets'][number][];
  readonly cases: readonly CaseId[];
}

export async function judge(
  measured: Measured,
  experiments: readonly Declaration[],
  { datasets, cases }: Extent,
): Promise<Results> {
  const { run, rows, samples } = measured;
  const colors = assignColors(experiments);
  const claims: ClaimRow[] = [];
  const sections: ExperimentOutline[] = [];
  for (const experiment of experiments) {
    const own = <Item extends { experiment: string }>(items: readonly Item[]): Item[] =>
      items.filter((item) => item.experiment === experiment.id);
    const data = new Measurements(own(rows), own(samples), run.naturalDatasets[0]);
    const judged = (experiment.claims ?? []).map((claim) =>
      judgeClaim(experiment.id, claim, data, obstacle(measured, experiment)),
    );
    claims.push(...judged.map(({ row }) => row));
    sections.push({
      id: experiment.id,
      title: experiment.title,
      question: experiment.question,
      paper: experiment.paper,
      reconstructed: [...(experiment.reconstructed ?? [])],
      algorithms: experiment.contenders.map(({ id, title }) => ({
        id,
        title: title ?? id,
        color: colors.get(id) as string,
      })),
      cases: own(cases).map(({ dataset, image, level }) => [dataset, image, level]),
      summary: [...(experiment.summary ?? timeOfEachOperation(experiment))],
      figures: forEachNatural(experiment.figures, run.naturalDatasets),
      tables: forEachNatural(experiment.tables, run.naturalDatasets),
      pictures: [...((await experiment.pictures?.()) ?? [])],
      claims: judged.map(({ note }) => note),
      findings: (experiment.findings ?? []).flatMap((finding) => ifMeasured(() => finding(data)) ?? []),
    });
  }
  const titles = datasets.map(({ id, title }) => ({ id, title }));
  return { run, rows, samples, claims, outline: { datasets: titles, experiments: sections } };
}

/** Why no verdict can be drawn from these rows, if so. */
function obstacle({ run }: Measured, experiment: Declaration): string | undefined {
  if ((run.options.shard?.count ?? 1) > 1) return 'this is one shard of a run; merge the shards first';
  const failure = run.problems.find(
    (problem) =>
      problem.experiment === experiment.id &&
      problem.kind !== 'skipped' &&
      !experiment.guests.includes(problem.algorithm),
  );
  return failure && `${failure.algorithm} failed on a case`;
}

function judgeClaim(
  experiment: string,
  claim: Claim,
  data: Measurements,
  obstacle?: string,
): { row: ClaimRow; note: ClaimNote } {
  const { statement, paperValue, rule, unit } = claim;
  const row = { experiment, claim: statement, paperValue };
  const note = { claim: statement, rule, unit };
  try {
    if (obstacle) throw new NotMeasured(obstacle);
    const { measured, verdict, finding } = claim.judge(data);
    const [value, low, high] = [measured.value, measured.low, measured.high].map((each) =>
      Number.isFinite(each) ? Number(each.toPrecision(6)) : null,
    );
    const evidence = verdict === 'reproduced' ? undefined : ifMeasured(() => claim.evidence?.(data));
    return { row: { ...row, measured: value, low, high, verdict }, note: { ...note, finding, evidence } };
  } catch (error) {
    // A rule that fails, say in a plug-in, must not cost the run its measurements.
    const reason = error instanceof NotMeasured ? error.message : `its rule failed with ${String(error)}`;
    return {
      row: { ...row, measured: null, low: null, high: null, verdict: 'inconclusive' },
      note: { ...note, finding: `Not judged in this run: ${reason}.` },
    };
  }
}

function ifMeasured(sentence: () => string | undefined): string | undefined {
  try {
    return sentence();
  } catch (error) {
    return error instanceof NotMeasured ? undefined : `This sentence could not be computed: ${String(error)}.`;
  }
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
function forEachNatural<Item extends { id: string; scope: Scope }>(
  items: readonly Item[] = [],
  datasets: readonly string[],
): Item[] {
  return items.flatMap((item) => {
    if (item.scope.dataset !== 'natural') return item;
    return datasets.map((dataset, index) => ({
      ...item,
      id: index === 0 ? item.id : `${item.id}-set-${index + 1}`,
      scope: { ...item.scope, dataset },
    }));
  });
}
