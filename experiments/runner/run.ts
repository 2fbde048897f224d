// A whole run: measure the cases that the folder lacks, one by one, then judge and store the results.

import { formatMaskOptions } from '../../datasets/images/mask-options.ts';
import type { Results } from '../../results/format/results.ts';
import { caseKey } from '../../results/format/rows.ts';
import { FORMAT_VERSION, type Problem, type RunRecord } from '../../results/format/run-record.ts';
import { type CaseRecord, RunFolder } from '../../results/store/checkpoints.ts';
import { readResults } from '../../results/store/read.ts';
import { judge } from './judge.ts';
import { recordCase } from './measure/case-record.ts';
import { defaultMemoryLimit } from './measure/memory.ts';
import { WorkerPool } from './measure/worker-pool.ts';
import type { Build } from './measure/worker-process.ts';
import { type Plan, type PlannedCase, type Selection, shardOf } from './plan/plan.ts';
import { PRESETS, type Preset } from './plan/presets.ts';
import type { Plugins } from './plugins/load.ts';
import { describeCode, describeMachine } from './provenance.ts';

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
  start(remaining: readonly PlannedCase[], finished: number): void;
  caseStarted(planned: PlannedCase): void;
  caseFinished(planned: PlannedCase, problems: readonly Problem[]): void;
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
    if (folder.run.complete) return readResults(request.folder);
    const cases = shardOf(plan.cases, request.shard);
    const records = folder.finishedCases();
    const remaining = cases.filter(({ id }) => !records.has(caseKey(id)));
    observer.start(remaining, cases.length - remaining.length);
    for await (const record of measureCases(remaining, request, plugins.build, observer)) {
      folder.saveCase(record);
      records.set(caseKey(record.id), record);
    }
    const inOrder = cases.map(({ id }) => records.get(caseKey(id)) as CaseRecord);
    const run = {
      ...folder.run,
      complete: true,
      seconds: Math.round(inOrder.reduce((sum, { seconds = 0 }) => sum + seconds, 0)),
      problems: inOrder.flatMap(({ problems }) => problems),
      programs: Object.fromEntries(inOrder.flatMap(({ programs = {} }) => Object.entries(programs))),
    };
    const measured = {
      run,
      rows: inOrder.flatMap(({ rows }) => rows),
      samples: inOrder.flatMap(({ samples }) => samples),
    };
    const results = await judge(measured, plan.experiments, {
      datasets: plan.datasets,
      cases: plan.cases.map(({ id }) => id),
    });
    folder.finish(results);
    return results;
  } finally {
    folder.close();
  }
}

/** The preset with the user's overrides. */
export function presetOf(request: Measuring): Preset {
  const preset = PRESETS[request.preset];
  return {
    ...preset,
    processes: request.processes ?? preset.processes,
    timeoutSeconds: request.timeoutSeconds ?? preset.timeoutSeconds,
  };
}

/** Each experiment gets fresh processes, which live through all its cases. */
export async function* measureCases(
  cases: readonly PlannedCase[],
  request: Measuring,
  build: Build,
  observer?: RunObserver,
): AsyncGenerator<CaseRecord> {
  const memoryLimit = request.memoryLimit ?? defaultMemoryLimit();
  const pool = new WorkerPool();
  try {
    for (const experiment of new Set(cases.map((planned) => planned.experiment))) {
      await pool.enter(experiment.id);
      const settings = {
        ...presetOf(request),
        seed: request.seed,
        firstProcess: 0,
        counted: true,
        explained: new Set<string>(),
      };
      const context = { pool, build, settings, memoryLimit, withdrawn: new Map() };
      for (const planned of cases.filter((each) => each.experiment === experiment)) {
        observer?.caseStarted(planned);
        const start = performance.now();
        const record = await recordCase(planned, context);
        yield { ...record, seconds: (performance.now() - start) / 1000 };
        observer?.caseFinished(planned, record.problems);
      }
    }
  } finally {
    await pool.stop();
  }
}

export function describeRun(request: Measuring & Pick<RunRequest, 'shard'>, plan: Plan, plugins: Plugins): RunRecord {
  const { processes, rounds, queries } = presetOf(request);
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
      processes,
      rounds,
      queries,
      timed: request.timed,
      shard: request.shard ?? null,
      ...(mask && { mask }),
    },
    code: describeCode(plugins),
    machines: [describeMachine()],
    naturalDatasets: [...plan.naturalDatasets],
    images: [...plan.images],
    plan: { cases: plan.cases.length, hash: plan.hash },
    problems: [],
  };
}
