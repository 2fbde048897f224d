// Finds the machine's speed in each round from the samples that share it. All in logarithms:
//
//   sample = the series' own level + the round's slowdown + noise
//
// Rounds can be compared only through series that they have in common, which makes them one block. Of the slowdowns of
// several blocks, only what they share in a pass is taken out. The rest stays in each block's intervals.
//
// A busy host does not slow all code alike: one operation takes 1.5 times as long, and another 1.9 times. So where a
// block has many rounds, its quick ones set the levels of the operations against each other.

import { grouped } from './groups.ts';
import { lowerQuantile, mean, median, trimmed } from './statistics.ts';

export interface TimedSeries {
  readonly algorithm: string;
  readonly operation: string;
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
const QUICK_ROUNDS = {
  /** A block needs so many rounds, and their speeds must be this factor apart. */
  least: { rounds: 60, range: 1.2 },
  /** The range of the rounds' slowdowns runs between these quantiles, and quick rounds lie in this first part of it. */
  range: { from: 0.01, to: 0.9, quick: 0.3 },
  /** An operation with this many samples in quick rounds is moved half of the way that they suggest. */
  halfTrusted: 5,
} as const;

const mapValues = <Key, Old, New>(map: Map<Key, Old>, change: (value: Old) => New): Map<Key, New> =>
  new Map([...map].map(([key, value]) => [key, change(value)]));

const hasRivals = (round: readonly Point[]): boolean =>
  round.some(({ series }) => series.algorithm !== round[0].series.algorithm);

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
  const shared = [...grouped(points, ({ round }) => round).values()].filter(hasRivals);
  const blocks = blocksOf(shared).map(fitBlock);
  const fullSpeed = mean(blocks.map(({ byRound }) => lowerQuantile([...byRound.values()], FULL_SPEED)));
  const inAllBlocks = (pass: number): number => mean(blocks.flatMap(({ byPass }) => byPass.get(pass) ?? []));
  const steady = new Map<TimedSeries, Map<number, number>>();
  for (const { own, byRound, byPass } of blocks) {
    const staying = new Map([...byPass].map(([pass, slowdown]) => [pass, slowdown - inAllBlocks(pass)]));
    const corrected = ({ log, round, pass }: Point): number =>
      log - (byRound.get(round) ?? 0) + (staying.get(pass) ?? 0) + fullSpeed;
    const logs = mapValues(
      grouped(own, ({ series }) => series),
      (samples) =>
        mapValues(
          grouped(samples, ({ pass }) => pass),
          (inPass) => lowMedian(inPass.map(corrected)),
        ),
    );
    const levels = mapValues(logs, (inPasses) => mean([...inPasses.values()]));
    const shifts = shiftsInQuickRounds(own, levels);
    for (const [series, inPasses] of logs) {
      steady.set(
        series,
        mapValues(inPasses, (log) => log + (shifts.get(series) ?? 0)),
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

/**
 * How far each series lies from the others in the quick rounds, beyond what its level says. The series of one
 * contender's operation are pooled, and their lower quartile passes over the slow moments within such rounds.
 */
function shiftsInQuickRounds(block: readonly Point[], levels: Map<TimedSeries, number>): Map<TimedSeries, number> {
  const { least, range, halfTrusted } = QUICK_ROUNDS;
  const excess = ({ log, series }: Point): number => log - (levels.get(series) ?? 0);
  const rounds = [...grouped(block, ({ round }) => round).values()];
  const slowdowns = rounds.map((round) => mean(round.map(excess)));
  const [quickest, slowest] = [range.from, range.to].map((share) => lowerQuantile(slowdowns, share));
  if (rounds.length < least.rounds || slowest - quickest < Math.log(least.range)) return new Map();
  const quick = rounds.filter((_, at) => slowdowns[at] <= quickest + range.quick * (slowest - quickest));
  const operationOf = ({ algorithm, operation }: TimedSeries): string => `${algorithm}\n${operation}`;
  const samples = quick.flatMap((round) => {
    const ofRound = lowerQuantile(round.map(excess));
    return round.map((point) => ({ operation: operationOf(point.series), shift: excess(point) - ofRound }));
  });
  const shifts = mapValues(
    grouped(samples, ({ operation }) => operation),
    (own) => (lowerQuantile(own.map(({ shift }) => shift)) * own.length) / (own.length + halfTrusted),
  );
  return new Map([...levels.keys()].map((series) => [series, shifts.get(operationOf(series)) ?? 0]));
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
  // Series that leave after a few passes would make the later ones seem quicker or slower, if they had a voice.
  const mostPasses = Math.max(...[...bySeries.keys()].map(({ passes }) => passes.length));
  const voices = mapValues(rounds, (round) => {
    const staying = round.filter(({ series }) => series.passes.length === mostPasses);
    return hasRivals(staying) ? staying : round;
  });
  let byRound = new Map<number, number>();
  for (let fit = 0; fit < FITS; fit++) {
    const levels = mapValues(bySeries, (all) => median(all.map(({ log, round }) => log - (byRound.get(round) ?? 0))));
    const excess = ({ log, series }: Point): number => log - (levels.get(series) ?? 0);
    // A contender has one voice, however many series it has, since they all share its process's luck.
    byRound = mapValues(voices, (round) => {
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
