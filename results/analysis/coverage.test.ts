// Simulated runs whose true values are known, put through the code that makes real intervals.

import { expect, test } from 'vitest';
import { seededRandom } from '../../datasets/random.ts';
import { row } from '../format/results.testing.ts';
import { agreementOf, coverageOf, gapOf } from './coverage.ts';
import { slowdownsOf } from './machine-speed.ts';
import { Measurements } from './measurements.ts';
import { driftOf, summarizeSamples } from './passes.ts';

const TRUE_TIMES = { hare: 100, fox: 150, tortoise: 250 };
const TIME = { algorithm: 'tortoise', operation: 'run', metric: 'time' };
const SCOPE = { dataset: 'set' };

/** The machine is in one of two states, 1.6× apart. Each process has its own luck, and each sample its own noise. */
function simulate(
  seed: number,
  { passes = 8, algorithms = Object.keys(TRUE_TIMES), blocks = 1, slowShare = 0.5, tortoiseSlowed = 1.6 } = {},
) {
  const random = seededRandom(seed, 'coverage');
  const noise = (spread: number) =>
    Math.exp(spread * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
  const each = <Item>(count: number, make: (index: number) => Item) =>
    Array.from({ length: count }, (_, at) => make(at));
  const luck = algorithms.map(() => each(passes, () => noise(0.03)));
  const series = each(blocks, (block) => {
    const machine = each(passes, () => {
      let state = random() < slowShare ? 1.6 : 1;
      return each(8, () => (state = random() < 0.1 ? (random() < slowShare ? 1.6 : 1) : state));
    });
    return algorithms.map((algorithm, contender) => ({
      ...row({ image: `${block}`, algorithm, metric: 'time' }),
      passes: machine.map((states, pass) => ({
        rounds: states.map((_, round) => 1000 * block + 10 * pass + round),
        // One sample in fifty is interrupted.
        times: states
          .map((state) => (state > 1 && algorithm === 'tortoise' ? tortoiseSlowed : state))
          .map(
            (state) => TRUE_TIMES[algorithm] * state * luck[contender][pass] * noise(0.02) * (random() < 0.02 ? 30 : 1),
          ),
      })),
    }));
  }).flat();
  const slowdowns = slowdownsOf(series);
  const samples = series.map((own, at) => ({
    ...own,
    times: own.passes.map(({ times }) => times),
    slowdown: slowdowns[at],
  }));
  const rows = samples.map((own) => ({ ...own, value: summarizeSamples(own).value }));
  return { samples, data: new Measurements(rows, samples) };
}

const runs = (count: number, options?: Parameters<typeof simulate>[1]) =>
  Array.from({ length: count }, (_, seed) => simulate(seed, options));
const widthOf = ({ value, high }) => high / value - 1;
const middle = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

test.each([3, 8])('with %d passes, a ratio’s interval holds the true ratio in about 95 runs of 100', (passes) => {
  const ratios = runs(500, { passes }).map(({ data }) => data.estimate({ ...TIME, per: { algorithm: 'hare' } }, SCOPE));
  const held = ratios.filter(({ low, high }) => low <= 2.5 && 2.5 <= high).length / ratios.length;
  expect(held).toBeGreaterThan(0.92);
  expect(held).toBeLessThan(0.98);
  // A repeat has an error of its own, so it falls inside less often.
  expect(coverageOf([ratios]).ofRepeat).toBeLessThan(held);
  expect(coverageOf([ratios]).ofRepeat).toBeGreaterThan(0.8);
});

test('the speed that rivals share is taken out of a time and its interval, and is reported', () => {
  const all = runs(50);
  const times = all.map(({ data }) => data.estimate(TIME, SCOPE));
  expect(middle(times.map(widthOf))).toBeLessThan(0.03);
  expect(middle(times.map(({ value }) => value)) / 250).toBeCloseTo(1, 1);
  expect(middle(all.map(({ samples }) => driftOf(samples) ?? 0))).toBeGreaterThan(1.5);
  expect(middle(runs(50, { slowShare: 0 }).map(({ samples }) => driftOf(samples) ?? 0))).toBeLessThan(1.1);
});

test.each([0.25, 0.75])(
  'a ratio is that of the quick machine, although %d of the time slows one rival more',
  (slowShare) => {
    const ratios = runs(50, { slowShare, tortoiseSlowed: 2 }).map(
      ({ data }) => data.estimate({ ...TIME, per: { algorithm: 'hare' } }, SCOPE).value,
    );
    // It is 2.5 on the quick machine and 3.125 on the slow one. So few quick samples are not trusted in full.
    expect(middle(ratios)).toBeGreaterThan(2.45);
    expect(middle(ratios)).toBeLessThan(2.7);
  },
);

test('series that leave after two passes, and slow down alone, do not widen the others’ intervals', () => {
  const series = (algorithm: string, ...times: number[]) => ({
    algorithm,
    operation: 'run',
    passes: times.map((time, pass) => ({ times: [time], rounds: [pass] })),
  });
  const staying = [series('hare', 1, 1, 1, 1), series('fox', 2, 2, 2, 2)];
  const leaving = ['ant', 'bee', 'crow'].map((name) => series(name, 1, 3));
  expect(slowdownsOf([...staying, ...leaving])[0]).toEqual([1, 1, 1, 1]);
});

test('a contender that runs alone is not divided by itself', () => {
  const all = runs(50, { algorithms: ['tortoise'] });
  expect(middle(all.map(({ data }) => widthOf(data.estimate(TIME, SCOPE))))).toBeGreaterThan(0.15);
  expect(all.flatMap(({ samples }) => samples[0].slowdown).every((factor) => factor === 1)).toBe(true);
  expect(driftOf(all[0].samples)).toBeUndefined();
});

test('images that share no rounds keep the machine’s speed in their own intervals, but not in their mean’s', () => {
  const all = runs(20, { blocks: 6 });
  expect(middle(all.flatMap(({ data }) => data.points(TIME, SCOPE).map(widthOf)))).toBeGreaterThan(0.1);
  expect(middle(all.map(({ data }) => widthOf(data.estimate(TIME, SCOPE))))).toBeLessThan(0.05);
});

test('one slow process of eight does not decide a time, but two do show', () => {
  const withSlow = (slow: number) => {
    const times = Array.from({ length: 8 }, (_, pass) => [pass < slow ? 300 : 100 + pass]);
    return summarizeSamples({ ...row(), times });
  };
  expect(withSlow(1).high).toBeLessThan(107);
  expect(withSlow(2).high).toBeGreaterThan(150);
});

test('the gap between runs is taken over all pairs, whichever of the two is larger', () => {
  const exact = (...values: number[]) => values.map((value) => ({ value, low: value, high: value }));
  const figures = [exact(1, 2, 8), exact(5, 4)];
  expect([0.25, 0.5, 0.75, 1].map((share) => gapOf(figures, share))).toEqual(
    [1.25, 2, 4, 8].map((gap) => expect.closeTo(gap)),
  );
});

test('two runs agree within their combined margins less readily than their intervals overlap', () => {
  const around = (value: number) => ({ value, low: value / 1.1, high: value * 1.1 });
  const figures = [1.1, 1.18, 1.3, 2].map((other) => [around(1), around(other)]);
  expect(agreementOf(figures)).toEqual({ combined: 0.25, overlapping: 0.5 });
});
