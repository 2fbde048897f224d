// The vocabulary of claims' rules.

import type { Estimate } from '../../results/analysis/estimate.ts';
import type { Measure, Quantity } from '../../results/format/outline.ts';
import { DESCRIBE, IMAGE, type Verdict } from '../../results/format/rows.ts';

/** Reproduced if the whole interval is within the bounds, not reproduced if it is wholly outside. */
export function within({ low, high }: Estimate, { min = -Infinity, max = Infinity }: Bounds): Verdict {
  if (low >= min && high <= max) return 'reproduced';
  return high < min || low > max ? 'not reproduced' : 'inconclusive';
}

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

/** The verdict on a claim that needs each of its parts. */
export function allOf(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.includes('not reproduced')) return 'not reproduced';
  return verdicts.length === 0 || verdicts.includes('inconclusive') ? 'inconclusive' : 'reproduced';
}

/** A cost per unit is flat if it grows by at most this factor over three or more levels, 64 times the pixels. */
export const FLAT = 1.25;

/** How many times as fast `algorithm` is as `rival`: the rival's time divided by its own. */
export function speedUp(algorithm: string, rival: string, operation: string): Measure {
  return { algorithm: rival, operation, metric: 'time', per: { algorithm } };
}

/** A fact about the case's image: `pixels`, `area`, `leaves`, `blackLeaves`, `whiteLeaves`, or one of its parameters. */
export function imageFact(metric: string): Required<Quantity> & Measure {
  return { algorithm: IMAGE, operation: DESCRIBE, metric };
}
