// Measures a case of a run and turns the outcome into rows.

import type { Bitmap } from '../../../algorithms/core/bitmap.ts';
import { summarizeTimes } from '../../../results/analysis/statistics.ts';
import { ANSWER, type CaseId, DESCRIBE, IMAGE, type Row, type SeriesId } from '../../../results/format/rows.ts';
import type { Problem } from '../../../results/format/run-record.ts';
import type { CaseRecord } from '../../../results/store/checkpoints.ts';
import type { Contender, ImageSize, Metrics } from '../../framework/task.ts';
import { BlockOracle } from '../../oracles/blocks.ts';
import { loadImage, type PlannedCase } from '../plan/plan.ts';
import { type CaseSettings, measureCase } from './measure-case.ts';
import { contendersTooLarge, faultOfMemory, imageTooLarge } from './memory.ts';
import type { CaseOutcome, OperationOutcome } from './outcome.ts';
import type { WorkerPool } from './worker-pool.ts';
import type { Build } from './worker-process.ts';

export interface ExperimentContext {
  readonly pool: WorkerPool;
  readonly build: Build;
  readonly settings: CaseSettings;
  readonly memoryLimit: number;
  /** Contenders that are out for the rest of the experiment, with the reason. */
  readonly withdrawn: Map<string, string>;
}

export async function recordCase(planned: PlannedCase, context: ExperimentContext): Promise<CaseRecord> {
  const { id, experiment, resting } = planned;
  const contenders = experiment.contenders.filter((contender) => !resting?.includes(contender.id));
  const skip = ({ id: algorithm }: Contender, message: string): Problem => ({
    ...id,
    algorithm,
    kind: 'skipped',
    message,
  });
  const tooLarge = imageTooLarge(id.level, context.memoryLimit);
  if (tooLarge) return { id, rows: [], samples: [], problems: contenders.map((each) => skip(each, tooLarge)) };

  const bitmap = await loadImage(planned);
  const facts = describeImage(bitmap, id.level);
  const faulty = contenders.flatMap((contender): Problem[] => {
    const message = faultOfMemory(contender, facts);
    return message ? [{ ...id, algorithm: contender.id, kind: 'threw', message }] : [];
  });
  const without = (problems: readonly Problem[]): Contender[] =>
    contenders.filter((contender) => !problems.some(({ algorithm }) => algorithm === contender.id));
  const unfit = contendersTooLarge(without(faulty), facts, context.memoryLimit);
  const skipped = without(faulty).flatMap((contender) => {
    const reason = context.withdrawn.get(contender.id) ?? unfit.get(contender);
    return reason ? [skip(contender, reason)] : [];
  });
  const { build } = context;
  const admitted = without([...faulty, ...skipped]).map((contender) => ({ name: contender.id, contender, build }));
  const outcome = await measureCase(planned, bitmap, admitted, context.pool, context.settings);

  const series = outcome.contenders
    .filter(({ problem }) => !problem)
    .flatMap(({ name, operations }) =>
      [...operations].map(([operation, result]) => ({ id: { ...id, algorithm: name, operation }, result })),
    );
  const failed = outcome.contenders.flatMap(({ name, problem }) =>
    problem ? { ...id, algorithm: name, ...problem } : [],
  );
  for (const { algorithm, kind, message } of failed) {
    // Waiting out the timeout on each of hundreds of cases would take hours.
    if (kind === 'hung') context.withdrawn.set(algorithm, 'it hung on an earlier case');
    if (kind === 'remembered') context.withdrawn.set(algorithm, 'it remembered its answer on an earlier case');
    if (kind === 'skipped') context.withdrawn.set(algorithm, message);
  }
  return {
    id,
    rows: [...imageRows(planned, facts, outcome), ...series.flatMap((each) => seriesRows(each.id, each.result))],
    samples: series.flatMap((each) =>
      each.result.times.length > 0 ? { ...each.id, times: roundedTimes(each.result) } : [],
    ),
    problems: [...faulty, ...skipped, ...failed],
    programs: Object.fromEntries(outcome.contenders.flatMap(({ name, version }) => (version ? [[name, version]] : []))),
  };
}

interface ImageFacts extends ImageSize {
  readonly area: number;
}

export function describeImage(bitmap: Bitmap, level: number): ImageFacts {
  const { pixels } = bitmap;
  let area = 0;
  for (let pixel = 0; pixel < pixels.length; pixel++) area += (pixels[pixel] + 255) >> 8;
  return { level, pixels: pixels.length, area, ...new BlockOracle(bitmap).leafCounts() };
}

const TIME_DIGITS = 5;
/** Enough to show one access more in a billion, and few enough to pass through a spreadsheet. */
const EXACT_DIGITS = 12;

const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));

function roundedTimes({ times }: OperationOutcome): number[][] {
  return times.map((rounds) => rounds.map((time) => significant(time, TIME_DIGITS)));
}

function exactRow(id: SeriesId, metric: string, unit: string, value: number): Row {
  return { ...id, metric, unit, value: significant(value, EXACT_DIGITS), low: null, high: null, samples: 1 };
}

function imageRows({ id, image }: PlannedCase, facts: ImageFacts, { answers }: CaseOutcome): Row[] {
  const about = (operation: string): CaseId & SeriesId => ({ ...id, algorithm: IMAGE, operation });
  const { pixels, area, blackLeaves, whiteLeaves } = facts;
  const sizes = { pixels, area, leaves: blackLeaves + whiteLeaves, blackLeaves, whiteLeaves };
  const parameters = Object.entries(image.parameters ?? {}).filter(
    ([name, value]) => !(name in sizes) && Number.isFinite(value),
  );
  return [
    ...Object.entries(sizes).map(([metric, value]) => exactRow(about(DESCRIBE), metric, 'count', value)),
    ...parameters.map(([metric, value]) => exactRow(about(DESCRIBE), metric, 'parameter', value)),
    ...[...answers].map(([operation, digest]) =>
      exactRow(about(operation), ANSWER, 'hash', Number.parseInt(digest.slice(0, 7), 16)),
    ),
  ];
}

function seriesRows(id: SeriesId, result: OperationOutcome): Row[] {
  const { accesses, steps, allocated = 0 } = result.counts ?? {};
  const metrics: Metrics = {
    // A count of nothing at all means that the work is done where the counter cannot see it.
    ...(accesses ? { accesses: { value: accesses, unit: 'accesses' } } : {}),
    ...(steps ? { steps: { value: steps, unit: 'steps' }, allocated: { value: allocated, unit: 'bytes' } } : {}),
    // A plug-in's own `steps` or `allocated` keeps its meaning.
    ...result.metrics,
  };
  const rows = Object.entries(metrics).map(([metric, { value, unit }]) => exactRow(id, metric, unit, value));
  if (result.times.length > 0) {
    const estimate = summarizeTimes(roundedTimes(result));
    const [value, low, high] = [estimate.value, estimate.low, estimate.high].map((each) =>
      significant(each, TIME_DIGITS),
    );
    rows.unshift({ ...id, metric: 'time', unit: 'ns', value, low, high, samples: result.times.flat().length });
  }
  return rows;
}
