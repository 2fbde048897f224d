import { mkdirSync } from 'node:fs';
import { InputError } from '../../../datasets/input-error.ts';
import { prepareSides, type Sides } from '../../../experiments/runner/compare/sides.ts';
import { timeSides } from '../../../experiments/runner/compare/time-sides.ts';
import { type Measuring, measureCases, presetOf } from '../../../experiments/runner/run.ts';
import { countEntries, timedChangeEntries } from '../../../results/analysis/action-benchmark.ts';
import { type Counted, compareSides, isCount } from '../../../results/analysis/compare-counts.ts';
import { LOOKS, type TimeComparison } from '../../../results/analysis/compare-times.ts';
import { describeProblem, type Problem } from '../../../results/format/run-record.ts';
import { onFile } from '../../../results/store/files.ts';
import { printNotice } from '../../terminal/print.ts';
import { printProblem } from '../../terminal/problems.ts';
import { formatDuration } from '../../terminal/progress.ts';
import { exitOnInterrupt } from '../shared/interruption.ts';
import type { SelectionOptions } from '../shared/selection.ts';
import { type Against, countFindings, timeFindings } from './findings.ts';
import { publish } from './output.ts';

export interface AgainstOptions extends SelectionOptions {
  readonly against: string;
  readonly counts?: boolean;
  /** In per cent. */
  readonly threshold: number;
}

/** Returns the exit code. */
export async function gateAgainst(
  experiments: readonly string[],
  options: AgainstOptions,
  folder: string,
): Promise<number> {
  exitOnInterrupt(() => printNotice('interrupted'));
  const request = { ...options, experiments, timed: !options.counts, timeoutSeconds: options.timeout };
  const sides = await prepareSides(options.against, options.plugin ?? [], request, printNotice);
  onFile('make the folder', folder, () => mkdirSync(folder, { recursive: true }));
  return options.counts ? gateOnCounts(sides, request, folder) : gateOnTimes(sides, request, folder);
}

function describe({ base, vanished, identical }: Sides, caveats: readonly string[] = []): Against {
  const same = `No change was tested: the working tree is the same as ${base.label}. Name an earlier commit.`;
  return {
    name: `${base.label} (${base.commit?.slice(0, 12)})`,
    vanished,
    caveats: identical ? [same, ...caveats] : caveats,
  };
}

function printExamples(failures: readonly Problem[]): void {
  for (const failure of failures.filter(({ example }) => example)) printProblem(failure);
}

async function measureSide(sides: Sides, side: 'base' | 'head', request: Measuring): Promise<Counted> {
  const records: Counted[] = [];
  for await (const record of measureCases(sides.cases, request, sides[side].build)) records.push(record);
  return { rows: records.flatMap(({ rows }) => rows), problems: records.flatMap(({ problems }) => problems) };
}

async function gateOnCounts(sides: Sides, request: Measuring, folder: string): Promise<number> {
  const base = await measureSide(sides, 'base', request);
  const head = await measureSide(sides, 'head', request);
  const comparison = compareSides(base, head);
  printExamples(comparison.failures);
  const counted = new Set(comparison.compared.filter(isCount).map(({ algorithm }) => algorithm));
  const chosen = new Set(
    sides.cases.flatMap(({ experiment: { contenders, task }, resting }) =>
      contenders.filter((each) => !task.floors?.includes(each) && !resting?.includes(each.id)).map(({ id }) => id),
    ),
  );
  const uncounted = [...chosen].filter((id) => !counted.has(id)).join(', ');
  const caveats = uncounted ? [`Not compared: the work of ${uncounted}, for lack of counts on one side or both.`] : [];
  const findings = countFindings(comparison, describe(sides, caveats));
  if (findings.passed && counted.size === 0) {
    const [problem] = base.problems;
    const cause = problem ? `in the base, ${describeProblem(problem)}` : `leave out --counts to time ${uncounted}`;
    throw new InputError(`no work could be counted in both ${sides.base.label} and the working tree: ${cause}`);
  }
  return publish(findings, folder, { counts: countEntries(head.rows), times: [] });
}

async function gateOnTimes(sides: Sides, request: Measuring & AgainstOptions, folder: string): Promise<number> {
  const start = performance.now();
  const builds = { base: sides.base.build, head: sides.head.build };
  const settings = { ...presetOf(request), seed: request.seed, threshold: request.threshold / 100 };
  const onPair = (pair: number, open: number): void => {
    const elapsed = formatDuration((performance.now() - start) / 1000);
    process.stderr.write(`pair ${pair} of at most ${LOOKS.at(-1)}: ${open} series open after ${elapsed}\n`);
  };
  const hasFailed = (soFar: TimeComparison): boolean => !timeFindings(soFar, describe(sides)).passed;
  const comparison = await timeSides(sides.cases, builds, settings, onPair, hasFailed);
  // An ordinary run gives the counts, and finds a remembered answer, behind which any slowdown could hide.
  const head = comparison.failures.length > 0 ? undefined : await measureSide(sides, 'head', request);
  const failures = head?.problems.filter(({ kind }) => kind !== 'skipped') ?? comparison.failures;
  printExamples(failures);
  const findings = timeFindings({ ...comparison, failures }, describe(sides));
  if (findings.passed && comparison.changes.length === 0) {
    const cause = comparison.unmatched[0]?.message ?? 'none is timed';
    throw new InputError(`no case could be timed in both ${sides.base.label} and the working tree: ${cause}`);
  }
  const counts = countEntries(head?.rows ?? []);
  return publish(findings, folder, { counts, times: timedChangeEntries(comparison.changes) });
}
