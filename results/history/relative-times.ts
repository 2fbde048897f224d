// Times of one operation, each taken relative to the other contenders of the same run, so that the speed of the
// machine drops out. A step in one contender then shows, smaller and reversed, in all the others. So the clearest step
// is found first and taken out of the data, and the search is repeated.

import { groupBy } from '../analysis/groups.ts';
import { mean, median } from '../analysis/statistics.ts';
import { findSteps, noiseOf, OUTLIER, type Step, shiftBetween, WINDOW } from './steps.ts';

/** One contender's times through a history. */
export interface Times {
  readonly isFloor: boolean;
  /** In the history's order. `run` is the position there, and `log` the logarithm of the time. */
  readonly points: readonly { readonly run: number; readonly machine: string; readonly log: number }[];
}

export interface RelativeTimes {
  /** A logarithm for each point, around 0 until the first step. Undefined where the run had nothing to compare with. */
  readonly values: readonly (number | undefined)[];
  /** `at` is an index into the points. */
  readonly steps: readonly Step[];
}

const MOST_PASSES = 8;
/** Four standard errors, squared. */
const STRONG_EVIDENCE = 16;
/** A machine is lined up with the others on this many runs around each of its own. */
const JOINT = 10;
const UNEVEN_JOINT = Math.log(1.07);

/** Runs for which `counts` is false are placed like the others, but no step rests on them. */
export function relativeTimes(group: readonly Times[], counts: (run: number) => boolean): RelativeTimes[] {
  const steps: Step[][] = group.map(() => []);
  for (let pass = 1; ; pass++) {
    const levels = group.map(({ points }, member) => levelsOf(steps[member], points.length));
    const residuals = residualsOf(group, levels);
    const candidates = pass > MOST_PASSES ? [] : candidatesIn(group, residuals, counts);
    if (candidates.length === 0) {
      return residuals.map((values, member) => ({
        values: values.map((value, index) => (value === undefined ? undefined : value + levels[member][index])),
        steps: steps[member].toSorted((a, b) => a.at - b.at),
      }));
    }
    const owners = new Map<number, number>();
    for (const { member, step } of candidates) {
      const { run } = group[member].points[step.at];
      if ((owners.get(run) ?? member) !== member) continue;
      for (let near = run - WINDOW; near <= run + WINDOW; near++) if (!owners.has(near)) owners.set(near, member);
      const [movers, size] = othersMoved(group, member, step)
        ? [[...group.keys()].filter((other) => other !== member), -step.size]
        : [[member], step.size];
      for (const mover of movers) addStep(steps[mover], group[mover], run, { ...step, size });
    }
  }
}

function levelsOf(steps: readonly Step[], length: number): number[] {
  const sizes = new Map(steps.map(({ at, size }) => [at, size]));
  const levels: number[] = [];
  for (let index = 0; index < length; index++) levels.push((levels[index - 1] ?? 0) + (sizes.get(index) ?? 0));
  return levels;
}

/** A later pass may find the rest of a step that an earlier one measured against a moving rival. */
function addStep(steps: Step[], { points }: Times, run: number, step: Step): void {
  const at = points.findIndex((point) => point.run >= run);
  if (at <= 0) return;
  const same = steps.findIndex((each) => Math.abs(each.at - at) <= 1);
  if (same < 0) steps.push({ ...step, at });
  else steps[same] = { ...steps[same], size: steps[same].size + step.size };
}

type Residuals = (number | undefined)[];

/** Each time less its known steps, its usual level, and what the others say of the run. */
function residualsOf(group: readonly Times[], levels: readonly (readonly number[])[]): Residuals[] {
  const logs = group.map(({ points }, member) => points.map(({ log }, index) => log - levels[member][index]));
  const runs = groupBy(
    group.flatMap(({ points }, member) => points.map(({ run }, index) => ({ run, member, index }))),
    ({ run }) => run,
  ).filter(({ length }) => length > 1);
  const usual = logs.map(mean);
  const residuals: Residuals[] = logs.map((values) => values.map(() => undefined));
  let noises = group.map(() => 1);
  // Contenders come and go, so the usual levels and the runs' speeds are fitted in turn.
  for (let turn = 0; turn < 5; turn++) {
    for (const present of runs) {
      const own = present.map(({ member, index }) => logs[member][index] - usual[member]);
      const middle = median(own);
      // Steady contenders have more say, and a disturbed time has little.
      const weights = present.map(
        ({ member }, at) => 1 / (noises[member] ** 2 + ((own[at] - middle) / OUTLIER) ** 4 / noises[member] ** 2),
      );
      const [sum, weight] = [mean(own.map((value, at) => value * weights[at])), mean(weights)].map(
        (each) => each * own.length,
      );
      for (const [at, { member, index }] of present.entries())
        residuals[member][index] = own[at] - (sum - weights[at] * own[at]) / (weight - weights[at]);
    }
    const known = residuals.map((values) => values.filter((value) => value !== undefined));
    for (const [member, values] of known.entries()) usual[member] += values.length > 0 ? median(values) / 2 : 0;
    if (turn === 0) noises = known.map(noiseOf);
  }
  return residuals.map((values, member) => joinMachines(values, group[member]));
}

/** Another processor favours other contenders, so each machine's values are shifted to meet the earlier ones. */
function joinMachines(values: Residuals, { points }: Times): Residuals {
  const [first = [], ...later] = groupBy([...points.keys()], (index) => points[index].machine);
  const joined: Residuals = values.map(() => undefined);
  for (const index of first) joined[index] = values[index];
  for (const indexes of later) {
    const gaps = indexes.flatMap((index) => {
      const near = joined.slice(Math.max(index - JOINT, 0), index + JOINT + 1).filter((value) => value !== undefined);
      const value = values[index];
      return near.length > 0 && value !== undefined ? value - median(near) : [];
    });
    const shift = gaps.length >= 3 ? median(gaps) : 0;
    for (const index of indexes) {
      const value = values[index];
      joined[index] = value === undefined ? undefined : value - shift;
    }
  }
  return joined;
}

/** A step where a machine arrives cannot be told from the machine, nor a small one nearby from an uneven joint. */
function isSeam(arrival: number, { at, size }: Step): boolean {
  return Math.abs(arrival - at) <= (Math.abs(size) < UNEVEN_JOINT ? JOINT : 1);
}

/** The clearest first. */
function candidatesIn(
  group: readonly Times[],
  residuals: readonly Residuals[],
  counts: (run: number) => boolean,
): { member: number; step: Step }[] {
  const found = group.flatMap(({ points }, member) => {
    const used = [...points.keys()].filter((at) => residuals[member][at] !== undefined && counts(points[at].run));
    const arrivals = groupBy(used, (index) => points[index].machine).filter(({ length }) => length >= 3);
    return findSteps(used.map((index) => residuals[member][index] as number))
      .map((step) => ({
        member,
        step: { ...step, at: used[step.at], from: used[step.from], to: used[step.to - 1] + 1 },
      }))
      .filter(({ step }) => !arrivals.slice(1).some(([arrival]) => isSeam(arrival, step)));
  });
  return found.sort((a, b) => Math.abs(b.step.size) * b.step.score - Math.abs(a.step.size) * a.step.score);
}

/**
 * A step against the others may be theirs, as when shared code slows. The plain times on one machine decide, if they
 * are clear enough to outweigh the presumption: that one contender moves and not many, and that a floor stands still.
 */
function othersMoved(group: readonly Times[], member: number, { at, from, to, size }: Step): boolean {
  const { points, isFloor } = group[member];
  const besideFloor = group.length > 2 || group.some((other) => other.isFloor);
  const needed = isFloor ? (group.length > 2 ? 0 : -STRONG_EVIDENCE) : besideFloor ? STRONG_EVIDENCE : 0;
  const [before, after] = [points.slice(from, at), points.slice(at, to)].map((side) =>
    side.flatMap(({ machine, log }) => (machine === points[at].machine ? log : [])),
  );
  if (before.length === 0) return needed < 0;
  const own = shiftBetween(before, after);
  return ((own.size - size) ** 2 - own.size ** 2) / own.error ** 2 > needed;
}
