// The vocabulary of claims' rules.

import { type Estimate, exact } from '../../results/analysis/estimate.ts';
import type { Measurements } from '../../results/analysis/measurements.ts';
import type { Names } from '../../results/format/names.ts';
import type { Measure, Scope } from '../../results/format/outline.ts';
import { DESCRIBE, IMAGE, type Size, type Verdict } from '../../results/format/rows.ts';

/** Reproduced if the whole interval is within the bounds, not reproduced if it is wholly outside. */
export function within({ low, high }: Estimate, { min = -Infinity, max = Infinity }: Bounds): Verdict {
  if (low >= min && high <= max) return 'reproduced';
  return high < min || low > max ? 'not reproduced' : 'inconclusive';
}

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

/** Our number is larger or smaller only if its whole interval is, to the digits that the paper prints. */
export function sizeOf({ low, high }: Estimate, { min = -Infinity, max = Infinity }: Bounds): Size {
  if (low > max + roundingOf(max)) return 'larger';
  return high < min - roundingOf(min) ? 'smaller' : 'matches';
}

/** Half a unit in the last digit, of at least two. */
function roundingOf(printed: number): number {
  if (printed === 0 || !Number.isFinite(printed)) return 0;
  const [digits, exponent] = Number(Math.abs(printed).toPrecision(3)).toExponential().split('e');
  return 10 ** (Number(exponent) - Math.max(digits.length - 2, 1)) / 2;
}

/** The verdict on a claim that needs each of its parts. */
export function allOf(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.includes('not reproduced')) return 'not reproduced';
  return verdicts.length === 0 || verdicts.includes('inconclusive') ? 'inconclusive' : 'reproduced';
}

/** A cost per unit is flat if it grows by at most this factor over three or more levels, 64 times the pixels. */
export const FLAT = 1.25;

/** A paper's "often", in per cent of the cases. */
export const OFTEN: Bounds = { min: 50 };

/** For a claim's `measure`: the per cent of the cases on which a ratio is under 1. */
export function percentBelowOne<N extends Names>(
  ratio: Measure<N>,
): (data: Measurements<N>, scope: Scope<N>) => Estimate[] {
  return (data, scope) => {
    const points = data.points(ratio, scope);
    return points.length === 0 ? [] : [exact((100 * points.filter(({ value }) => value < 1).length) / points.length)];
  };
}

/** The names that a measure uses, and no others, so that it fits every study that has them. */
export interface Using<Contender extends string, Operation extends string, Metric extends string> {
  readonly contender: Contender;
  readonly operation: Operation;
  readonly metric: Metric;
  readonly dataset: never;
}

/** How many times as fast `algorithm` is as `rival`: the rival's time divided by its own. */
export function speedUp<const Own extends string, const Rival extends string, const Operation extends string>(
  algorithm: Own,
  rival: Rival,
  operation: Operation,
): Measure<Using<Own | Rival, Operation, never>> {
  return { algorithm: rival, operation, metric: 'time', per: { algorithm } };
}

/** A fact about the case's image: `pixels`, `area`, `leaves`, `blackLeaves`, `whiteLeaves`, or a parameter's name. */
export function imageFact<const Metric extends string>(
  metric: Metric,
): { algorithm: typeof IMAGE; operation: typeof DESCRIBE; metric: Metric } & Omit<
  Measure<Using<never, never, never>>,
  'metric'
> {
  return { algorithm: IMAGE, operation: DESCRIBE, metric };
}
