import cliProgress, { SingleBar } from 'cli-progress';
import type { RunObserver } from '../../experiments/runner/run.ts';
import type { Results } from '../../results/format/results.ts';
import type { Problem } from '../../results/format/run-record.ts';
import { oneLine, printNotice } from './print.ts';
import { printProblem } from './problems.ts';
import { printTables } from './summary.ts';

export function formatDuration(seconds: number): string {
  // An estimate of minutes is not good to the second.
  const whole = seconds < 60 ? Math.round(seconds) : 10 * Math.round(seconds / 10);
  return whole < 60 ? `${whole} s` : `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

const LOG_INTERVAL_MS = 10_000;

function clearBar(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
}

/** A bar on a terminal, and a line every ten seconds in a log. */
export class Progress implements RunObserver {
  readonly #bar = new SingleBar({
    format: '{bar} {value}/{total} cases, {left}: {label}',
    barsize: 20,
    // Cases differ a thousandfold in cost, so the bar shows the share of the time.
    formatBar: (_, options) => cliProgress.Format.BarFormat(this.#shareDone, options),
    noTTYOutput: true,
    notTTYSchedule: LOG_INTERVAL_MS,
    clearOnComplete: process.stderr.isTTY,
    linewrap: true,
  });
  readonly notify = printNotice;
  readonly #reported = new Set<string>();
  #startedAt = 0;
  #shareDone = 0;

  start(remaining: number, finished: number): void {
    if (finished > 0) printNotice(`resuming: ${finished} cases are finished, ${remaining} are left`);
    this.#startedAt = performance.now();
    this.#bar.start(remaining + finished, finished, { left: 'time left unknown', label: 'starting' });
  }

  advanced(activity: string, millisecondsLeft: number | undefined): void {
    this.#bar.update({ label: oneLine(activity) });
    if (millisecondsLeft === undefined) return;
    const spent = performance.now() - this.#startedAt;
    this.#shareDone = spent / (spent + millisecondsLeft);
    this.#bar.update({ left: `about ${formatDuration(millisecondsLeft / 1000)} left` });
  }

  caseFinished(problems: readonly Problem[]): void {
    this.#bar.increment();
    for (const problem of problems) this.#report(problem);
  }

  experimentFinished(results: Results): void {
    clearBar();
    printTables(results);
  }

  get started(): boolean {
    return this.#startedAt > 0;
  }

  stop(): void {
    this.#bar.stop();
  }

  /** Each kind of trouble is shown once per contender and experiment. run.json lists every case. */
  #report(problem: Problem): void {
    const key = JSON.stringify([
      problem.algorithm,
      problem.kind,
      problem.kind === 'skipped' ? problem.message : problem.experiment,
    ]);
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    clearBar();
    printProblem(problem);
  }
}
