import cliProgress, { SingleBar } from 'cli-progress';
import { estimateEfforts, TimeLeft } from '../../experiments/runner/plan/effort.ts';
import type { PlannedCase } from '../../experiments/runner/plan/plan.ts';
import type { Preset } from '../../experiments/runner/plan/presets.ts';
import type { RunObserver } from '../../experiments/runner/run.ts';
import type { Problem } from '../../results/format/run-record.ts';
import { oneLine, printNotice } from './print.ts';
import { printProblem } from './problems.ts';

export function formatDuration(seconds: number): string {
  // An estimate of minutes is not good to the second.
  const whole = seconds < 60 ? Math.round(seconds) : 10 * Math.round(seconds / 10);
  return whole < 60 ? `${whole} s` : `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

const LOG_INTERVAL_MS = 10_000;

/** A bar on a terminal, and a line every ten seconds in a log. */
export class Progress implements RunObserver {
  readonly #bar = new SingleBar({
    format: '{bar} {value}/{total} cases, {left}: {label}',
    barsize: 20,
    // Cases differ a thousandfold in cost, so the bar shows the share of the work.
    formatBar: (_, options) => cliProgress.Format.BarFormat(this.#timeLeft.shareDone, options),
    noTTYOutput: true,
    notTTYSchedule: LOG_INTERVAL_MS,
    clearOnComplete: process.stderr.isTTY,
    linewrap: true,
  });
  readonly notify = printNotice;
  readonly #reported = new Set<string>();
  readonly #preset: Preset;
  /** When the last case ended, or the run began. */
  #lastAt = 0;
  #timeLeft = new TimeLeft(new Map());

  constructor(preset: Preset) {
    this.#preset = preset;
  }

  start(remaining: readonly PlannedCase[], finished: number): void {
    if (finished > 0) printNotice(`resuming: ${finished} cases are finished, ${remaining.length} are left`);
    this.#timeLeft = new TimeLeft(estimateEfforts(remaining, this.#preset));
    this.#lastAt = performance.now();
    this.#bar.start(remaining.length + finished, finished, { left: 'time left unknown', label: 'starting' });
  }

  caseStarted({ id }: PlannedCase): void {
    this.#bar.update({ label: oneLine(`${id.experiment}, level ${id.level}`) });
  }

  caseFinished(planned: PlannedCase, problems: readonly Problem[]): void {
    const now = performance.now();
    const seconds = this.#timeLeft.finish(planned, now - this.#lastAt) / 1000;
    this.#lastAt = now;
    this.#bar.increment({ left: `about ${formatDuration(seconds)} left` });
    for (const problem of problems) this.#report(problem);
  }

  get started(): boolean {
    return this.#lastAt > 0;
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
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    printProblem(problem);
  }
}
