// Simulated runs whose true values are known, put through the code that makes real intervals.

import { expect, test } from 'vitest';
import { seededRandom } from '../../datasets/random.ts';
import { row } from '../format/results.testing.ts';
import { coverageOf, gapOf } from './coverage.ts';
import { Measurements } from './measurements.ts';
import { summarizeTimes } from './statistics.ts';

const TRUE_TIMES = { hare: 100, tortoise: 250 };
const TIME = { algorithm: 'tortoise', operation: 'run', metric: 'time' };
const RUNS = 1000;

/** Noise comes from the machine in each run and each round, from each process's code, and from each sample. */
function simulate(processes: number, machineDrift: number) {
  const random = seededRandom(1, 'coverage', processes);
  const noise = (spread: number) =>
    Math.exp(spread * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
  const each = <Item>(count: number, make: () => Item) => Array.from({ length: count }, make);
  return each(RUNS, () => {
    const machine = noise(machineDrift);
    const code = each(2, () => each(processes, () => noise(0.04)));
    const samples = ['a', 'b', 'c', 'd'].flatMap((image) => {
      const rounds = each(processes, () => each(3, () => machine * noise(0.1)));
      return Object.entries(TRUE_TIMES).map(([algorithm, time], contender) => ({
        ...row({ image, algorithm, metric: 'time' }),
        times: rounds.map((shared, process) =>
          // One sample in fifty is interrupted.
          shared.map((factor) => time * factor * code[contender][process] * noise(0.05) * (random() < 0.02 ? 3 : 1)),
        ),
      }));
    });
    const data = new Measurements(
      samples.map((series) => ({ ...series, value: summarizeTimes(series.times).value })),
      samples,
    );
    const scope = { dataset: 'set' };
    return { ratio: data.estimate({ ...TIME, per: { algorithm: 'hare' } }, scope), time: data.estimate(TIME, scope) };
  });
}

test.each([2, 3, 4])('with %d processes, a ratio’s interval holds the true ratio in 95 runs of 100', (processes) => {
  const ratios = simulate(processes, 0.15).map(({ ratio }) => ratio);
  const held = ratios.filter(({ low, high }) => low <= 2.5 && 2.5 <= high).length / RUNS;
  expect(held).toBeGreaterThan(0.93);
  expect(held).toBeLessThan(0.97);
  // A repeat has an error of its own, so it falls inside less often.
  expect(coverageOf([ratios]).ofRepeat).toBeLessThan(held);
  expect(coverageOf([ratios]).ofRepeat).toBeGreaterThan(0.85);
});

test('an absolute time’s interval holds only while the machine keeps its speed from run to run', () => {
  const coverage = (drift: number) => coverageOf([simulate(3, drift).map(({ time }) => time)]).ofMean;
  expect(coverage(0)).toBeGreaterThan(0.93);
  expect(coverage(0.15)).toBeLessThan(0.7);
});

test('the gap between runs is taken over all pairs, whichever of the two is larger', () => {
  const runs = (...values: number[]) => values.map((value) => ({ value, low: value, high: value }));
  const figures = [runs(1, 2, 8), runs(5, 4)];
  expect([0.25, 0.5, 0.75, 1].map((share) => gapOf(figures, share))).toEqual(
    [1.25, 2, 4, 8].map((gap) => expect.closeTo(gap)),
  );
});
