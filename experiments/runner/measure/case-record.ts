// Turns the outcome of a batch into rows and samples, for each experiment that asked for them.

import { groupBy } from '../../../results/analysis/groups.ts';
import { slowdownsOf } from '../../../results/analysis/machine-speed.ts';
import { summarizeSamples } from '../../../results/analysis/passes.ts';
import {
  ANSWER,
  type CaseId,
  DESCRIBE,
  IMAGE,
  type Row,
  type Samples,
  type SeriesId,
} from '../../../results/format/rows.ts';
import type { Problem } from '../../../results/format/run-record.ts';
import type { CaseRecord } from '../../../results/store/checkpoints.ts';
import type { Metrics } from '../../framework/task.ts';
import { isTimed, type PlannedCase, takesPart } from '../plan/planned-case.ts';
import type { JointCase } from '../plan/schedule.ts';
import { medianOfReports } from '../programs/self-reported.ts';
import type { OpenJointCase } from './open-case.ts';
import type { OperationOutcome } from './outcome.ts';

const takingPart = ({ experiment, resting }: PlannedCase): string[] =>
  experiment.contenders.flatMap(({ id }) => (resting?.includes(id) ? [] : id));

export function skippedRecords({ cases }: JointCase, message: string): CaseRecord[] {
  return cases.map((planned) => {
    const problems = takingPart(planned).map(
      (algorithm): Problem => ({ ...planned.id, algorithm, kind: 'skipped', message }),
    );
    return { id: planned.id, rows: [], samples: [], problems };
  });
}

export function recordsOf(cases: readonly OpenJointCase[]): CaseRecord[] {
  const samples = samplesOf(cases);
  return cases.flatMap((on) => on.joint.cases.map((planned) => recordOf(planned, on, samples)));
}

function recordOf(planned: PlannedCase, on: OpenJointCase, timed: ReadonlyMap<OperationOutcome, Samples>): CaseRecord {
  const { id } = planned;
  const outcomes = takingPart(planned).flatMap((algorithm) => on.outcomes.find(({ name }) => name === algorithm) ?? []);
  const series = outcomes.flatMap(({ name: algorithm, operations, problem }) =>
    planned.operations.flatMap((each) => {
      const result = operations.get(each.operation.id);
      if (problem || !result || !takesPart(each, algorithm)) return [];
      const taken = isTimed(each, algorithm) ? timed.get(result) : undefined;
      return { id: { ...id, algorithm, operation: each.operation.id }, result, samples: taken && { ...taken, ...id } };
    }),
  );
  return {
    id,
    rows: [...imageRows(planned, on), ...series.flatMap((each) => seriesRows(each.id, each.result, each.samples))],
    samples: series.flatMap(({ samples }) => samples ?? []),
    problems: outcomes.flatMap(({ name, problem }) => (problem ? { ...id, algorithm: name, ...problem } : [])),
    programs: Object.fromEntries(outcomes.flatMap(({ name, version }) => (version ? [[name, version]] : []))),
  };
}

/**
 * A collection falls into few samples, where a low quantile would miss it. So its pauses are summed over the samples
 * that a process took of one operation on images of one size, and charged to them all as a share of their time.
 */
function samplesOf(cases: readonly OpenJointCase[]): Map<OperationOutcome, Samples> {
  const timed = cases.flatMap(({ joint, outcomes }) =>
    outcomes.flatMap(({ name: algorithm, operations, problem }) =>
      [...operations].flatMap(([operation, result]) =>
        problem || result.passes.length === 0 ? [] : { id: { ...joint.cases[0].id, algorithm, operation }, result },
      ),
    ),
  );
  const slowdowns = new Map<OperationOutcome, number[]>();
  for (const all of groupBy(timed, ({ id }) => id.dataset)) {
    const found = slowdownsOf(all.map(({ id, result }) => ({ ...id, passes: result.passes })));
    for (const [index, { result }] of all.entries()) slowdowns.set(result, found[index]);
  }
  const samples = new Map<OperationOutcome, Samples>();
  for (const all of groupBy(timed, ({ id }) => [id.dataset, id.level, id.algorithm, id.operation])) {
    const sum = (field: 'busyMs' | 'pauseMs', pass: number): number =>
      all.reduce((total, { result }) => total + (result.passes[pass]?.[field] ?? 0), 0);
    const rounded = (values: readonly number[] = []): number[] =>
      values.map((each) => significant(each, SAMPLE_DIGITS));
    for (const { id, result } of all) {
      const times = result.passes.map((pass) => rounded(pass.times));
      const garbage = times.map((_, pass) => Number((sum('pauseMs', pass) / sum('busyMs', pass)).toFixed(3)));
      const slowdown = rounded(slowdowns.get(result));
      samples.set(result, { ...id, times, ...(sum('busyMs', 0) > 0 && { garbage }), slowdown });
    }
  }
  return samples;
}

const SAMPLE_DIGITS = 4;
const TIME_DIGITS = 5;
/** Enough to show one access more in a billion, and few enough to pass through a spreadsheet. */
const EXACT_DIGITS = 12;

const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));

function exactRow(id: SeriesId, metric: string, unit: string, value: number): Row {
  return { ...id, metric, unit, value: significant(value, EXACT_DIGITS), low: null, high: null, samples: 1 };
}

function imageRows({ id, image, operations }: PlannedCase, { facts, answers }: OpenJointCase): Row[] {
  const about = (operation: string): CaseId & SeriesId => ({ ...id, algorithm: IMAGE, operation });
  const { area, blackLeaves, whiteLeaves } = facts;
  const shape: Record<string, number> = image.size ? { width: image.size.width, height: image.size.height } : {};
  const pixels = image.size ? image.size.width * image.size.height : facts.pixels;
  const sizes = { pixels, area, leaves: blackLeaves + whiteLeaves, blackLeaves, whiteLeaves };
  const parameters = Object.entries(image.parameters ?? {}).filter(
    ([name, value]) => !(name in sizes || name in shape) && Number.isFinite(value),
  );
  return [
    ...Object.entries(sizes).map(([metric, value]) => exactRow(about(DESCRIBE), metric, 'count', value)),
    ...Object.entries(shape).map(([metric, value]) => exactRow(about(DESCRIBE), metric, 'pixels', value)),
    ...parameters.map(([metric, value]) => exactRow(about(DESCRIBE), metric, 'parameter', value)),
    ...operations.flatMap(({ operation }) => {
      const digest = answers.get(operation.id);
      return digest ? exactRow(about(operation.id), ANSWER, 'hash', Number.parseInt(digest.slice(0, 7), 16)) : [];
    }),
  ];
}

function seriesRows(id: SeriesId, result: OperationOutcome, samples: Samples | undefined): Row[] {
  const { accesses, steps, allocated = 0 } = result.counts ?? {};
  const metrics: Metrics = {
    // A count of nothing at all means that the work is done where the counter cannot see it.
    ...(accesses ? { accesses: { value: accesses, unit: 'accesses' } } : {}),
    ...(steps ? { steps: { value: steps, unit: 'steps' }, allocated: { value: allocated, unit: 'bytes' } } : {}),
    // A plug-in's own `steps` or `allocated` keeps its meaning.
    ...result.metrics,
  };
  const rows = Object.entries(metrics).map(([metric, { value, unit }]) => exactRow(id, metric, unit, value));
  if (samples) {
    const estimate = summarizeSamples(samples);
    const [value, low, high] = [estimate.value, estimate.low, estimate.high].map((each) =>
      significant(each, TIME_DIGITS),
    );
    rows.unshift({ ...id, metric: 'time', unit: 'ns', value, low, high, samples: samples.times.flat().length });
    for (const said of medianOfReports(result.passes.flatMap(({ reports = [] }) => reports)))
      rows.push({ ...exactRow(id, said.metric, said.unit, said.value), samples: said.samples });
  }
  return rows;
}
