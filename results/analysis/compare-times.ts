// The timing gate's rule. Its data are pairs of fresh processes, one of each side, that took turns on one case.

import type { Problem } from '../format/run-record.ts';
import type { TimePair } from './compare-counts.ts';
import type { Estimate } from './estimate.ts';
import { mean, trimmed, trimmedMeanInterval } from './statistics.ts';

export type TimeVerdict = 'slower' | 'faster' | 'unchanged' | 'inconclusive';

export interface TimedChange extends TimePair {
  /** The working tree's time over the base's. */
  readonly ratio: Estimate;
  readonly verdict: TimeVerdict;
  readonly pairs: number;
}

export interface TimeComparison {
  readonly threshold: number;
  readonly changes: readonly TimedChange[];
  /** The working tree's wrong answers, throws, hangs and crashes. */
  readonly failures: readonly Problem[];
  /** What the base measured and the working tree no longer offers. */
  readonly vanished: readonly Problem[];
  /** What the base could not measure. */
  readonly unmatched: readonly Problem[];
}

/** The numbers of pairs at which a series is judged. An unclear one goes on to the next. */
export const LOOKS: readonly number[] = [6, 10, 16, 24, 40];

/** The smallest change that counts, in per cent. */
export const DEFAULT_THRESHOLD = 5;

const FALSE_ALARM_RATE = 0.05;
const TRIMMED_SHARE = 0.15;

/** One pair's ratio. A shared host can change speed by half within milliseconds, so it is taken round by round. */
export function ratioOfRounds(base: readonly number[], head: readonly number[]): number {
  const logRatios = head.map((time, round) => Math.log(time / base[round]));
  return Math.exp(mean(trimmed(logRatios, TRIMMED_SHARE)));
}

/**
 * Judges the ratios of the working tree's time to the base's. The error rate is shared out over all `series` and all
 * looks (Bonferroni), so that neither more series nor more samples bring more false alarms.
 */
export function judgeRatios(
  ratios: readonly number[],
  series: number,
  threshold: number,
): { ratio: Estimate; verdict: TimeVerdict } {
  const alpha = FALSE_ALARM_RATE / (series * LOOKS.length);
  const { value, low, high } = trimmedMeanInterval(ratios.map(Math.log), TRIMMED_SHARE, alpha);
  const ratio = { value: Math.exp(value), low: Math.exp(low), high: Math.exp(high) };
  const limit = Math.log1p(threshold);
  if (low > limit) return { ratio, verdict: 'slower' };
  if (high < -limit) return { ratio, verdict: 'faster' };
  return { ratio, verdict: low >= -limit && high <= limit ? 'unchanged' : 'inconclusive' };
}
