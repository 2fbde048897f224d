// The rounds of a pass: how many samples each series gets, and in what order the contenders take their turns.

import { shuffled } from '../../../datasets/random.ts';
import { groupBy } from '../../../results/analysis/groups.ts';
import { lowerQuantile, median } from '../../../results/analysis/statistics.ts';
import { type Effort, pack } from '../plan/schedule.ts';
import { SCHEDULE } from '../timing-constants.ts';
import type { Series } from './held-cases.ts';

export interface WarmSeries extends Effort {
  readonly series: Series;
  readonly runMs: number;
  /** True if its contender has other series in these rounds, and can hold only one. */
  readonly switches: boolean;
}

export interface RoundSettings {
  readonly rounds: { readonly max: number };
  readonly sampleMs: number;
}

/** One contender's samples of one operation, each with or without an untimed run before it. */
export type Turn = (readonly [series: Series, primed: boolean])[];

const isPrimed = ({ runMs }: WarmSeries): boolean => runMs < SCHEDULE.primedBelowMs;

const costOf = (each: WarmSeries, sampleMs: number): number =>
  Math.max(each.runMs, sampleMs) + (isPrimed(each) ? each.runMs : 0);

/** This looks within a process, and never at an interval, so that no cell stops because it happens to look narrow. */
function wasNoisy({ series: { outcome, operation } }: WarmSeries): boolean {
  const times = outcome.operations.get(operation.id)?.passes.at(-1)?.times ?? [];
  return times.length > 2 && median(times) > SCHEDULE.noisy.spread * lowerQuantile(times);
}

/** Rivals get equally many samples, since more would give one a better chance of the machine's quick moments. */
function samplesFor(rivals: readonly WarmSeries[], { rounds, sampleMs }: RoundSettings): number {
  const sum = (part: (each: WarmSeries) => number): number => rivals.reduce((total, each) => total + part(each), 0);
  const roundMs = sum((each) => costOf(each, sampleMs));
  const budgetMs = sum((each) => each.budgetMs * (wasNoisy(each) ? SCHEDULE.noisy.factor : 1));
  return Math.min(Math.max(Math.floor(budgetMs / roundMs), rivals[0].leastRounds), rounds.max);
}

/**
 * The turns of each round. A series with fewer samples than there are rounds has them evenly spread. A contender that
 * must be given each series again takes all its samples of one in a single round.
 */
export function roundsOf(all: readonly WarmSeries[], settings: RoundSettings, random: () => number): Turn[][] {
  const steady = all.filter(({ switches }) => !switches);
  const contests = groupBy(steady, ({ series: { on, operation }, budgetMs }) => [on.key, operation.id, budgetMs]);
  const samples = contests.map((rivals) => samplesFor(rivals, settings));
  const rounds = Array.from({ length: Math.max(1, ...samples) }, (_, round) => round);
  const due = rounds.map((round) => {
    const taken = (count: number, by: number): number => Math.round((by * count) / rounds.length);
    return contests.filter((_, at) => taken(samples[at], round + 1) > taken(samples[at], round));
  });
  for (const each of all.filter(({ switches }) => switches)) {
    due[Math.floor(random() * rounds.length)].push(Array(samplesFor([each], settings)).fill(each));
  }
  return due.map((round) => {
    // Rivals follow each other closely. Short samples of one operation are gathered into turns, to save messages.
    const costs = (rivals: readonly WarmSeries[]): number =>
      rivals[0].switches ? Infinity : rivals.reduce((sum, each) => sum + costOf(each, settings.sampleMs), 0);
    const byOperation = groupBy(shuffled(round, random), ([{ series }]) => series.operation.id);
    const bundles = byOperation.flat().map((rivals) => [rivals]);
    return pack(bundles, costs, SCHEDULE.stretchMs).flatMap((stretch) => {
      const turns = groupBy(shuffled(stretch.flat(), random), ({ series }) => [
        series.outcome.name,
        series.operation.id,
      ]);
      return turns.map((turn): Turn => turn.map((each) => [each.series, isPrimed(each)]));
    });
  });
}
