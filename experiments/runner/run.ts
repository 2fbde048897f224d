// A whole run: measure the cases that the folder lacks, batch by batch, then judge and store the results.

import { formatMaskOptions } from '../../datasets/images/mask-options.ts';
import { driftOf } from '../../results/analysis/passes.ts';
import type { Results } from '../../results/format/results.ts';
import { caseKey } from '../../results/format/rows.ts';
import { FORMAT_VERSION, type Problem, type RunRecord } from '../../results/format/run-record.ts';
import { type CaseRecord, RunFolder } from '../../results/store/checkpoints.ts';
import { readResults } from '../../results/store/read.ts';
import { judge } from './judge.ts';
import { Contest } from './measure/contest.ts';
import { measureBatch } from './measure/measure-batch.ts';
import { defaultMemoryLimit, pixelsWithin } from './measure/memory.ts';
import { WorkerPool } from './measure/worker-pool.ts';
import { type Build, OWN_BUILD_FOLDER } from './measure/worker-process.ts';
import { type Plan, shardOf } from './plan/plan.ts';
import type { PlannedCase } from './plan/planned-case.ts';
import { batchesOf, groupsOf, type JointCase, jointCasesOf } from './plan/schedule.ts';
import type { Selection } from './plan/selection.ts';
import { TimeLeft } from './plan/time-left.ts';
import type { Plugins } from './plugins/load.ts';
import { describeCode, describeMachine } from './provenance.ts';
import { PRESETS, type Preset, SCHEDULE } from './timing-constants.ts';

export interface Measuring extends Selection {
  readonly processes?: number;
  readonly timeoutSeconds?: number;
  readonly memoryLimit?: number;
}

export interface RunRequest extends Measuring {
  readonly folder: string;
  readonly resume?: boolean;
  readonly shard?: { readonly index: number; readonly count: number };
}

export interface RunObserver {
  readonly notify?: (message: string) => void;
  /** `finished` is the number of cases that an interrupted run left behind. */
  start(remaining: number, finished: number): void;
  /** `activity` says what has just been done. */
  advanced(activity: string, millisecondsLeft: number | undefined): void;
  caseFinished(problems: readonly Problem[]): void;
  /** Has the rows and the tables of one experiment, as soon as its last case is finished. */
  experimentFinished?(results: Results): void;
}

export async function executeRun(
  request: RunRequest,
  plan: Plan,
  plugins: Plugins,
  observer: RunObserver,
): Promise<Results> {
  const folder = RunFolder.open(
    request.folder,
    describeRun(request, plan, plugins),
    request.resume ?? false,
    observer.notify,
  );
  try {
    if (folder.run.complete) {
      const stored = readResults(request.folder);
      observer.experimentFinished?.(stored);
      return stored;
    }
    const cases = shardOf(plan.cases, request.shard);
    const records = folder.finishedCases();
    const remaining = cases.filter(({ id }) => !records.has(caseKey(id)));
    const extent = { datasets: plan.datasets, cases: plan.cases.map(({ id }) => id) };
    const recordsOf = (some: readonly PlannedCase[]): CaseRecord[] =>
      some.flatMap(({ id }) => records.get(caseKey(id)) ?? []);
    const unshown = new Set(plan.experiments.filter(({ tables }) => tables?.some(({ number }) => number)));
    const showFinished = async (): Promise<void> => {
      for (const experiment of unshown) {
        const own = cases.filter((planned) => planned.experiment === experiment);
        if (!own.every(({ id }) => records.has(caseKey(id)))) return;
        unshown.delete(experiment);
        const tablesAlone = { ...experiment, claims: [], findings: [], headlines: [], pictures: undefined };
        observer.experimentFinished?.(await judge(measuredIn(folder.run, recordsOf(own)), [tablesAlone], extent));
      }
    };
    observer.start(remaining.length, cases.length - remaining.length);
    await showFinished();
    for await (const record of measureCases(remaining, request, plugins.build, observer)) {
      folder.saveCase(record);
      records.set(caseKey(record.id), record);
      observer.caseFinished(record.problems);
      await showFinished();
    }
    const results = await judge(measuredIn(folder.run, recordsOf(cases)), plan.experiments, extent);
    folder.finish(results);
    return results;
  } finally {
    folder.close();
  }
}

function measuredIn(planned: RunRecord, records: readonly CaseRecord[]): Pick<Results, 'run' | 'rows' | 'samples'> {
  const samples = records.flatMap((record) => record.samples);
  const run = {
    ...planned,
    complete: true,
    seconds: Math.round(records.reduce((sum, { seconds = 0 }) => sum + seconds, 0)),
    drift: driftOf(samples),
    problems: records.flatMap(({ problems }) => problems),
    programs: Object.fromEntries(records.flatMap(({ programs = {} }) => Object.entries(programs))),
  };
  return { run, rows: records.flatMap(({ rows }) => rows), samples };
}

/** The preset with the user's overrides. */
export function presetOf({ preset: name, processes, timeoutSeconds }: Measuring): Preset {
  const preset = PRESETS[name];
  return {
    ...preset,
    passes: processes ? { ordinary: processes, tableMean: processes, table: processes } : preset.passes,
    queries: Math.ceil((preset.queries * preset.queryShares) / (processes ?? preset.queryShares)),
    timeoutSeconds: timeoutSeconds ?? preset.timeoutSeconds,
  };
}

export async function* measureCases(
  cases: readonly PlannedCase[],
  request: Measuring,
  build: Build,
  observer?: RunObserver,
): AsyncGenerator<CaseRecord> {
  const preset = presetOf(request);
  const memoryLimit = request.memoryLimit ?? defaultMemoryLimit();
  const mostPixels = Math.min(SCHEDULE.batchPixels, pixelsWithin(SCHEDULE.memoryShare * memoryLimit));
  // In another commit, two experiments may not mean the same by a contender or an operation.
  const groups = groupsOf(cases, build.folder === OWN_BUILD_FOLDER).map((group) => jointCasesOf(group, preset));
  const timeLeft = new TimeLeft(groups.flat());
  let lastAt = performance.now();
  const advanced = (joints: readonly JointCase[], pass?: number): void => {
    timeLeft.add(joints, pass, performance.now() - lastAt);
    lastAt = performance.now();
    const experiments = joints[0].cases.map(({ id }) => id.experiment).join(', ');
    observer?.advanced(`${experiments}, ${pass === undefined ? 'counts' : `pass ${pass + 1}`}`, timeLeft.milliseconds);
  };
  const pool = new WorkerPool();
  try {
    for (const group of groups) {
      await pool.nextExperiment();
      const settings = { ...preset, seed: request.seed, build, memoryLimit, pool, advanced };
      const contest = new Contest(pool, preset);
      for (const batch of batchesOf(group, mostPixels)) {
        const start = performance.now();
        const records = await measureBatch(batch, { ...settings, contest });
        const seconds = (performance.now() - start) / 1000 / records.length;
        for (const record of records) yield { ...record, seconds };
      }
    }
  } finally {
    await pool.stop();
  }
}

export function describeRun(request: Measuring & Pick<RunRequest, 'shard'>, plan: Plan, plugins: Plugins): RunRecord {
  const { passes, rounds, queries } = presetOf(request);
  const mask = formatMaskOptions(request.mask ?? {});
  return {
    formatVersion: FORMAT_VERSION,
    complete: false,
    startedAt: new Date().toISOString(),
    seconds: 0,
    seed: request.seed,
    options: {
      preset: request.preset,
      experiments: plan.experiments.map(({ id }) => id),
      levels: request.levels ? [...request.levels] : null,
      algorithms: request.algorithms?.toSorted() ?? null,
      processes: passes.ordinary,
      rounds: rounds.max,
      queries: queries * passes.ordinary,
      timed: request.timed,
      shard: request.shard ?? null,
      ...(mask && { mask }),
      ...(request.whole && { whole: true }),
      ...(request.baseline && { baseline: request.baseline }),
    },
    code: describeCode(plugins),
    machines: [describeMachine()],
    naturalDatasets: [...plan.naturalDatasets],
    images: [...plan.images],
    ...(plan.imageNotes.length > 0 && { imageNotes: [...plan.imageNotes] }),
    plan: { cases: plan.cases.length, hash: plan.hash },
    ...(plan.leftToGate.length > 0 && { leftToGate: [...plan.leftToGate] }),
    problems: [],
  };
}
