// Finds the machine's speed in each round from the samples that share it. All in logarithms:
//
//   sample = the series' own level + the round's slowdown + noise
//
// Rounds can be compared only through series that they have in common, which makes them one block. Of the slowdowns of
// several blocks, only what they share in a pass is taken out. The rest stays in each block's intervals.

import { grouped } from './groups.ts';
import { lowerQuantile, mean, median, trimmed } from './statistics.ts';

export interface TimedSeries {
  readonly algorithm: string;
  /** For each sample its time, and a number that only the samples of its round have. */
  readonly passes: readonly { readonly times: readonly number[]; readonly rounds: readonly number[] }[];
}

interface Point {
  readonly series: TimedSeries;
  readonly pass: number;
  readonly round: number;
  readonly log: number;
}

/** The machine's full speed is that of its quickest tenth of the rounds. */
const FULL_SPEED = 0.1;
/** The share of a round's contenders at each end that has no say in its slowdown. */
const TRIMMED_SHARE = 0.2;
const FITS = 3;

const mapValues = <Key, Old, New>(map: Map<Key, Old>, change: (value: Old) => New): Map<Key, New> =>
  new Map([...map].map(([key, value]) => [key, change(value)]));

/** Of two middle values the lower, since an interruption can only lengthen a sample. */
const lowMedian = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/**
 * For each series and pass, the factor by which its lower quartile exceeds its time at the machine's full speed. A
 * contender with no rival in a round gets no correction from it: it would be divided by itself.
 */
export function slowdownsOf(all: readonly TimedSeries[]): number[][] {
  const points = all.flatMap((series) =>
    series.passes.flatMap(({ times, rounds }, pass) =>
      times.map((time, at): Point => ({ series, pass, round: rounds[at], log: Math.log(time) })),
    ),
  );
  const shared = [...grouped(points, ({ round }) => round).values()].filter((round) =>
    round.some(({ series }) => series.algorithm !== round[0].series.algorithm),
  );
  const blocks = blocksOf(shared).map(fitBlock);
  const fullSpeed = mean(blocks.map(({ byRound }) => lowerQuantile([...byRound.values()], FULL_SPEED)));
  const inAllBlocks = (pass: number): number => mean(blocks.flatMap(({ byPass }) => byPass.get(pass) ?? []));
  const steady = new Map<TimedSeries, Map<number, number>>();
  for (const { own, byRound, byPass } of blocks) {
    const staying = new Map([...byPass].map(([pass, slowdown]) => [pass, slowdown - inAllBlocks(pass)]));
    const corrected = ({ log, round, pass }: Point): number =>
      log - (byRound.get(round) ?? 0) + (staying.get(pass) ?? 0) + fullSpeed;
    for (const [series, samples] of grouped(own, (point) => point.series)) {
      const inPasses = grouped(samples, ({ pass }) => pass);
      steady.set(
        series,
        mapValues(inPasses, (inPass) => lowMedian(inPass.map(corrected))),
      );
    }
  }
  return all.map((series) =>
    series.passes.map(({ times }, pass) => {
      const log = steady.get(series)?.get(pass);
      return log === undefined ? 1 : lowerQuantile(times) / Math.exp(log);
    }),
  );
}

/** Joins the rounds that have a series in common. */
function blocksOf(rounds: readonly Point[][]): Point[][] {
  const parents = new Map<TimedSeries, TimedSeries>();
  const rootOf = (series: TimedSeries): TimedSeries => {
    const parent = parents.get(series);
    return parent ? rootOf(parent) : series;
  };
  for (const round of rounds) {
    const root = rootOf(round[0].series);
    for (const { series } of round) if (rootOf(series) !== root) parents.set(rootOf(series), root);
  }
  return [...grouped(rounds.flat(), ({ series }) => rootOf(series)).values()];
}

/** Fits the series' levels and the rounds' slowdowns in turn. The passes' mean slowdown is 0. */
function fitBlock(own: Point[]): { own: Point[]; byRound: Map<number, number>; byPass: Map<number, number> } {
  const [bySeries, rounds] = [grouped(own, ({ series }) => series), grouped(own, ({ round }) => round)];
  let byRound = new Map<number, number>();
  for (let fit = 0; fit < FITS; fit++) {
    const levels = mapValues(bySeries, (all) => median(all.map(({ log, round }) => log - (byRound.get(round) ?? 0))));
    const excess = ({ log, series }: Point): number => log - (levels.get(series) ?? 0);
    // A contender has one voice, however many series it has, since they all share its process's luck.
    byRound = mapValues(rounds, (round) => {
      const contenders = [...grouped(round, ({ series }) => series.algorithm).values()];
      return mean(
        trimmed(
          contenders.map((samples) => median(samples.map(excess))),
          TRIMMED_SHARE,
        ),
      );
    });
  }
  const passes = grouped([...rounds.values()], ([{ pass }]) => pass);
  const byPass = mapValues(passes, (inPass) => mean(inPass.map(([{ round }]) => byRound.get(round) ?? 0)));
  const centre = mean([...byPass.values()]);
  const centred = (slowdown: number): number => slowdown - centre;
  return { own, byRound: mapValues(byRound, centred), byPass: mapValues(byPass, centred) };
}
