// One pass over one block of cases: load and check them, warm up, then take turns.

import { shuffled } from '../../../datasets/random.ts';
import { groupBy } from '../../../results/analysis/groups.ts';
import type { Effort } from '../plan/schedule.ts';
import { SCHEDULE } from '../timing-constants.ts';
import { onOneCore } from './affinity.ts';
import { afterFailure, checkAnswer, mayComeFromHolding } from './check.ts';
import { ContenderFailure, unlessItFails } from './failure.ts';
import { HeldCases, type Sampling, type Series } from './held-cases.ts';
import { inParallel } from './in-parallel.ts';
import type { ContenderOutcome, OpenCase, OperationOutcome, Pass } from './outcome.ts';
import { type RoundSettings, roundsOf, type Turn, type WarmSeries } from './rounds.ts';
import type { WorkerPool } from './worker-pool.ts';

type BlockSettings = Sampling & RoundSettings;

/** The contenders of an experiment, each with its process, and what has been learnt about them. */
export class Contest {
  /** Contenders that are out for the rest of the experiment, with the reason. */
  readonly withdrawn: Map<string, string> = new Map();
  readonly #pool: WorkerPool;
  readonly #settings: BlockSettings;
  readonly #explained: Set<string>;
  readonly #held = new Map<string, HeldCases>();
  /** How long each contender last took to get ready for the rounds. */
  readonly #readyMs = new Map<string, number>();
  #round = 0;

  /** `explained` holds the contenders whose wrong answer has been shown already. */
  constructor(pool: WorkerPool, settings: BlockSettings, explained: Set<string> = new Set()) {
    this.#pool = pool;
    this.#settings = settings;
    this.#explained = explained;
  }

  heldBy(outcome: ContenderOutcome): HeldCases {
    const held = this.#held.get(outcome.name) ?? new HeldCases(outcome, this.#pool, this.#settings);
    this.#held.set(outcome.name, held);
    return held;
  }

  /** Adds a pass to each series that its contender has and answers rightly. */
  async time(block: readonly Series[], random: () => number): Promise<void> {
    // A process that holds one series at a time can still take part in every round, if each operation has its own.
    const apart =
      block.every(({ on }) => on === block[0].on) &&
      (block[0].on.subject.bitmap.pixels.length > SCHEDULE.blockPixels ||
        this.#settings.asReleased ||
        block.some(({ outcome }) => this.heldBy(outcome).singly && !this.isOut(outcome)));
    const parts = apart ? groupBy(block, ({ operation }) => operation.id) : [block];
    for (const part of parts) {
      const warm: WarmSeries[] = [];
      // If the slowest began last, the other cores would wait for it.
      const readyMs = ([{ outcome }]: readonly Series[]): number => this.#readyMs.get(outcome.name) ?? 0;
      const slowestFirst = shuffled(byContender(part), random).toSorted((a, b) => readyMs(b) - readyMs(a));
      await inParallel(slowestFirst, async (own) => {
        const start = performance.now();
        warm.push(...(await this.#warmUp(own)));
        this.#readyMs.set(own[0].outcome.name, performance.now() - start);
      });
      const inOrder = part.flatMap((series) => warm.find((each) => each.series === series) ?? []);
      await this.#takeTurns(inOrder, random);
      if (parts.length > 1) await this.#forEachProcess(part, (held, timeout) => held.dropOperations(timeout));
    }
    await this.#forEachProcess(block, (held, timeout) => held.release(timeout));
  }

  /** Checks series that are not timed, holding one case at a time. */
  async check(all: readonly Series[]): Promise<void> {
    await inParallel(byContender(all), async (own) => {
      for (const onCase of groupBy(own, ({ on }) => on.key)) {
        for (const series of onCase) {
          await this.attempt([series], async (held) => {
            await held.dropOperations(series.on.timeout);
            if (await held.prepare(series, true)) await checkAnswer(series, held, this.#explained);
          });
        }
        await this.#forEachProcess(onCase, (held, timeout) => held.release(timeout));
      }
    });
  }

  /** Does a step for some series of one contender, unless they have failed, and records the failure if they do now. */
  async attempt(own: readonly Series[], step: (held: HeldCases) => Promise<void>): Promise<void> {
    const live = own.filter(({ outcome }) => !this.isOut(outcome));
    if (live.length === 0) return;
    const held = this.heldBy(live[0].outcome);
    try {
      await step(held);
    } catch (error) {
      if (!(error instanceof ContenderFailure)) throw error;
      const { kind, message } = error;
      for (const { outcome, operation } of live)
        outcome.problem ??= { kind, message, operation: kind === 'skipped' ? undefined : operation.id };
    }
    const failed = live.find(({ outcome }) => outcome.problem);
    if (!failed) return;
    await afterFailure(failed.outcome, failed.on, held);
    this.noteFailure(failed.outcome);
  }

  isOut(outcome: ContenderOutcome): boolean {
    const message = this.withdrawn.get(outcome.name);
    if (message) outcome.problem ??= { kind: 'skipped', message };
    return outcome.problem !== undefined;
  }

  noteFailure({ name, problem }: ContenderOutcome): void {
    // Waiting out the timeout on each of hundreds of cases would take hours.
    if (problem?.kind === 'hung') this.withdrawn.set(name, 'it hung on another case');
    if (problem?.kind === 'remembered') this.withdrawn.set(name, 'it remembered its answer on another case');
    if (problem?.kind === 'skipped') this.withdrawn.set(name, problem.message);
  }

  /**
   * An answer is checked in full once, and in later passes the checksum holds the contender to it. A contender that
   * shares memory between its structures fails that while it holds several, and one whose checksum differs between
   * processes fails it too. Both are then given one case at a time, and checked in every pass, as programs are.
   */
  async #warmUp(own: readonly Series[]): Promise<WarmSeries[]> {
    const held = this.heldBy(own[0].outcome);
    const warm: WarmSeries[] = [];
    const waiting: Series[] = [];
    const enter = (series: Series, runMs: number): void => {
      const effort = series.outcome.asked.get(series.operation) as Effort;
      warm.push({ ...effort, series, runMs, switches: own.length > 1 && !held.holdsSeveral });
    };
    const warmUp = async (series: Series): Promise<void> => {
      const runMs = await held.warmUp(series);
      (series.outcome.operations.get(series.operation.id) as OperationOutcome).runMs = runMs;
      enter(series, runMs);
    };
    for (const series of own) {
      await this.attempt([series], async () => {
        // A process that holds one series gets each again at its turn. Only the first is needed now, to start it.
        const knownMs = series.outcome.operations.get(series.operation.id)?.runMs;
        if (held.singly && warm.length > 0 && knownMs !== undefined) return enter(series, knownMs);
        if (!(await held.prepare(series))) return;
        const isChecked = series.outcome.operations.has(series.operation.id);
        if (!isChecked || !held.holdsSeveral) await checkAnswer(series, held, this.#explained);
        if (held.holdsSeveral) waiting.push(series);
        else if (!series.outcome.problem) await warmUp(series);
      });
    }
    for (const series of waiting) {
      await this.attempt([series], () =>
        warmUp(series).catch((error: unknown) => {
          if (!mayComeFromHolding(error)) throw error;
          held.singly = true;
        }),
      );
      if (!held.singly) continue;
      await held.worker?.stop();
      return this.#warmUp(own);
    }
    const { worker, holdsSeveral } = held;
    if (worker && holdsSeveral) await unlessItFails(() => worker.call('collect', null, own[0].on.timeout));
    return warm;
  }

  async #takeTurns(warm: readonly WarmSeries[], random: () => number): Promise<void> {
    const rounds = roundsOf(warm, this.#settings, random);
    const passOf = new Map(
      warm.map(({ series }): [Series, Pass] => [series, { times: [], rounds: [], busyMs: 0, pauseMs: 0 }]),
    );
    const take = (turn: Turn): Promise<void> =>
      this.attempt(
        turn.map(([series]) => series),
        async (held) => {
          for (const [series] of turn) if (!series.outcome.problem) await this.#regain(series, held);
          const live = turn.filter(([{ outcome }]) => !outcome.problem);
          if (live.length === 0) return;
          for (const [index, { nanoseconds, busyMs, pauseMs, report }] of (await held.takeTurn(live)).entries()) {
            const pass = passOf.get(live[index][0]) as Pass;
            pass.times.push(nanoseconds);
            if (report) pass.reports = [...(pass.reports ?? []), report];
            pass.rounds.push(this.#round);
            pass.busyMs += busyMs;
            pass.pauseMs += pauseMs;
          }
        },
      );
    // One at a time: every other process is waiting for a message.
    const takeAll = async (): Promise<void> => {
      for (const turns of rounds) {
        this.#round++;
        for (const turn of turns) await take(turn);
      }
    };
    const held = [...new Set(warm.map(({ series }) => this.heldBy(series.outcome)))];
    const workers = held.flatMap(({ worker }) => worker ?? []);
    await onOneCore(workers, takeAll);
    for (const [{ outcome, operation }, pass] of passOf) outcome.operations.get(operation.id)?.passes.push(pass);
  }

  /** Gives a process a series that it has lost, to another one or with a failure. Its checksum may be another now. */
  async #regain(series: Series, held: HeldCases): Promise<void> {
    if (held.isWarm(series) || !(await held.prepare(series))) return;
    await checkAnswer(series, held, this.#explained);
    if (!series.outcome.problem) await held.warmUp(series);
  }

  async #forEachProcess(
    all: readonly Series[],
    step: (held: HeldCases, timeout: number) => Promise<void>,
  ): Promise<void> {
    await inParallel(byContender(all), async (own) => {
      await this.attempt(own, (held) => step(held, own[0].on.timeout));
    });
  }
}

const byContender = (all: readonly Series[]): Series[][] => groupBy(all, ({ outcome }) => outcome.name);

/** The series of a case that `wanted` picks, in the order of its contenders and then its operations. */
export function seriesOf(on: OpenCase, wanted: (passes: number) => boolean): Series[] {
  return on.outcomes.flatMap((outcome) =>
    [...outcome.asked].flatMap(([operation, { passes }]) => (wanted(passes) ? { on, outcome, operation } : [])),
  );
}
