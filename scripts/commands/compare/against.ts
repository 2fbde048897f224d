import { mkdirSync } from 'node:fs';
import { InputError } from '../../../datasets/input-error.ts';
import { buildRivals } from '../../../experiments/runner/compare/git-builds.ts';
import { duel } from '../../../experiments/runner/compare/time-builds.ts';
import type { Build } from '../../../experiments/runner/measure/worker-process.ts';
import { makePlan, type Plan } from '../../../experiments/runner/plan/plan.ts';
import { loadPlugins } from '../../../experiments/runner/plugins/load.ts';
import { type Measuring, measureCases, presetOf } from '../../../experiments/runner/run.ts';
import { countEntries, timedChangeEntries } from '../../../results/analysis/action-benchmark.ts';
import { LOOKS } from '../../../results/analysis/compare-times.ts';
import type { Row } from '../../../results/format/rows.ts';
import { onFile } from '../../../results/store/files.ts';
import { printNotice } from '../../terminal/print.ts';
import { printProblem } from '../../terminal/problems.ts';
import { formatDuration } from '../../terminal/progress.ts';
import { exitOnInterrupt } from '../shared/interruption.ts';
import type { SelectionOptions } from '../shared/selection.ts';
import { timeFindings } from './findings.ts';
import { publish } from './output.ts';

export interface AgainstOptions extends SelectionOptions {
  readonly against: string;
  /** In per cent. */
  readonly threshold: number;
}

/** Returns the exit code. */
export async function gateOnTimes(
  experiments: readonly string[],
  options: AgainstOptions,
  folder: string,
): Promise<number> {
  exitOnInterrupt(() => printNotice('interrupted'));
  const request = { ...options, experiments, timed: true, timeoutSeconds: options.timeout };
  const plan = await makePlan(request, await loadPlugins(options.plugin), printNotice);
  const builds = await buildRivals(options.against, options.plugin ?? []);
  onFile('make the folder', folder, () => mkdirSync(folder, { recursive: true }));

  const start = performance.now();
  const settings = { ...presetOf(request), seed: options.seed, threshold: options.threshold / 100 };
  const comparison = await duel(plan, builds, settings, (pair, open) => {
    const elapsed = formatDuration((performance.now() - start) / 1000);
    process.stderr.write(`pair ${pair} of at most ${LOOKS.at(-1)}: ${open} cases open after ${elapsed}\n`);
  });
  for (const failure of comparison.failures.filter(({ example }) => example)) printProblem(failure);
  if (comparison.changes.length + comparison.failures.length === 0) {
    const cause = comparison.unmatched[0]?.message ?? 'none is timed';
    throw new InputError(`no case could be timed in both ${options.against} and the working tree: ${cause}`);
  }
  const counts = comparison.failures.length > 0 ? [] : await countRows(plan, request, builds.head);
  const findings = timeFindings(comparison, `${options.against} (${builds.commit.slice(0, 12)})`);
  return publish(findings, folder, { counts: countEntries(counts), times: timedChangeEntries(comparison.changes) });
}

async function countRows({ cases }: Plan, request: Measuring, build: Build): Promise<Row[]> {
  const untimed = cases.map((planned) => ({
    ...planned,
    operations: planned.operations.map(({ operation }) => ({ operation, timed: false })),
  }));
  const rows: Row[] = [];
  for await (const record of measureCases(untimed, request, build)) rows.push(...record.rows);
  return rows;
}
