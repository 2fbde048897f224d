// The time that a run has left. Work is counted in visits: one for each pass of a series, and one for counting it.

import { effortsOf, type JointCase } from './schedule.ts';

/** The cases of one experiment on one dataset. Every pass visits them alike, so the first tells what the rest cost. */
interface Share {
  level: number;
  left: number;
  done: number;
  milliseconds: number;
}

const keyOf = ({ cases: [{ id }] }: JointCase): string => `${id.experiment} ${id.dataset}`;

export class TimeLeft {
  readonly #shares = new Map<string, Share>();

  constructor(all: readonly JointCase[]) {
    for (const joint of all) {
      const share = this.#shares.get(keyOf(joint)) ?? { level: 0, left: 0, done: 0, milliseconds: 0 };
      share.level = Math.max(share.level, joint.cases[0].id.level);
      share.left += effortsOf(joint).reduce((sum, { passes }) => sum + passes + 1, 0);
      this.#shares.set(keyOf(joint), share);
    }
  }

  /** Books the time that these visits took together. Without `pass`, they are those of the counting. */
  add(joints: readonly JointCase[], pass: number | undefined, milliseconds: number): void {
    const visits = joints.map((joint) => effortsOf(joint).filter(({ passes }) => passes > (pass ?? -1)).length);
    const total = visits.reduce((sum, each) => sum + each, 0);
    for (const [index, joint] of joints.entries()) {
      const share = this.#shares.get(keyOf(joint));
      if (!share || total === 0) continue;
      share.left -= visits[index];
      share.done += visits[index];
      share.milliseconds += (milliseconds * visits[index]) / total;
    }
  }

  /** What has not begun is taken to cost as much a visit as what was measured on images nearest in size. */
  get milliseconds(): number | undefined {
    const begun = [...this.#shares.values()].filter(({ done }) => done > 0);
    if (begun.length === 0) return undefined;
    let left = 0;
    for (const share of this.#shares.values()) {
      const distance = ({ level }: Share): number => Math.abs(level - share.level);
      const nearest = Math.min(...begun.map(distance));
      const like = share.done > 0 ? [share] : begun.filter((other) => distance(other) === nearest);
      const sum = (field: 'done' | 'milliseconds'): number => like.reduce((total, each) => total + each[field], 0);
      left += (share.left * sum('milliseconds')) / sum('done');
    }
    return left;
  }
}
