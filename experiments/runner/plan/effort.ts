// A rough cost for each case, from which the time left is estimated. It is in milliseconds of the reference machine.

import { relativeCost } from '../../studies/catalog.ts';
import type { PlannedCase } from './plan.ts';
import { type Preset, roundsFor } from './presets.ts';

// Milliseconds for one process of one contender.
const START = 80;
const CHECK = 3;
const SAMPLE = 2;
const WORK_AT_LEVEL_10 = 12;

export function estimateEfforts(cases: readonly PlannedCase[], preset: Preset): Map<PlannedCase, number> {
  return new Map(
    cases.map((planned, index) => {
      const { id, experiment, operations, resting = [], imagesAtLevel } = planned;
      const timed = operations.filter((each) => each.timed).length;
      const turn = CHECK + WORK_AT_LEVEL_10 * 4 ** (id.level - 10);
      const isFirst = experiment !== cases[index - 1]?.experiment;
      const timing = timed * (turn + SAMPLE * roundsFor(preset, imagesAtLevel));
      const start = isFirst ? START + (timed * preset.warmUpMs) / 2 : 0;
      const contenders = experiment.contenders.filter((contender) => !resting.includes(contender.id)).length;
      const processes = timed > 0 ? preset.processes : 1;
      const usual = contenders * (processes * (start + timing) + (operations.length - timed) * turn);
      return [planned, usual * relativeCost(experiment.id, preset.queries)];
    }),
  );
}

/** Until this much has been measured, the estimate leans on the costs as given. */
const TRUST_MS = 20_000;

/** An experiment's estimated effort, left and done, and the time that was spent on it. */
interface Tally {
  readonly left: number;
  readonly done: number;
  readonly spent: number;
}

/**
 * The time left. The machine's speed is learnt from all finished cases, and an experiment's own cost from its cases
 * alone, so that one which is dearer than expected does not inflate the others.
 */
export class TimeLeft {
  readonly #efforts: ReadonlyMap<PlannedCase, number>;
  readonly #experiments = new Map<string, Tally>();

  constructor(efforts: ReadonlyMap<PlannedCase, number>) {
    this.#efforts = efforts;
    for (const [{ id }, effort] of efforts) {
      const left = (this.#experiments.get(id.experiment)?.left ?? 0) + effort;
      this.#experiments.set(id.experiment, { left, done: 0, spent: 0 });
    }
  }

  /** The finished cases' share of the estimated work. */
  get shareDone(): number {
    const done = this.#sum(({ done }) => done);
    return done && done / (done + this.#sum(({ left }) => Math.max(left, 0)));
  }

  /** Returns the milliseconds left. */
  finish(planned: PlannedCase, milliseconds: number): number {
    const effort = this.#efforts.get(planned) ?? 0;
    const { left = 0, done = 0, spent = 0 } = this.#experiments.get(planned.id.experiment) ?? {};
    this.#experiments.set(planned.id.experiment, {
      left: left - effort,
      done: done + effort,
      spent: spent + milliseconds,
    });
    const speed = (this.#sum(({ spent }) => spent) + TRUST_MS) / (this.#sum(({ done }) => done) + TRUST_MS);
    return this.#sum(({ left, done, spent }) => (Math.max(left, 0) * (spent + speed * TRUST_MS)) / (done + TRUST_MS));
  }

  #sum(part: (tally: Tally) => number): number {
    return [...this.#experiments.values()].reduce((total, each) => total + part(each), 0);
  }
}
