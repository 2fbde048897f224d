import { expect, test } from 'vitest';
import { row } from '../format/results.testing.ts';
import { NotMeasured } from './estimate.ts';
import { Measurements } from './measurements.ts';
import { summarizeTimes, trimmedMeanInterval } from './statistics.ts';

const scope = { dataset: 'set' };

function timed(series: { algorithm: string; image?: string; times: number[][] }[]) {
  const samples = series.map((each) => ({ ...row(), ...each }));
  return new Measurements(
    samples.map((each) => ({ ...each, metric: 'time', value: summarizeTimes(each.times).value })),
    samples,
  );
}

test("a time's interval is Student's, on the logarithms of the processes' medians", () => {
  // The logarithms are 0, 1 and 2: the mean is 1, the standard error 1/√3, and t(0.975, 2) = 4.302653.
  const { value, low, high } = summarizeTimes([[1, 1, 900], [Math.E], [Math.E ** 2]]);
  expect([value, low, high].map(Math.log)).toEqual(
    [1, 1 - 2.484138, 1 + 2.484138].map((each) => expect.closeTo(each, 5)),
  );
});

test('the trimmed mean ignores a disturbed value', () => {
  // Winsorized: 2 2 3 4 5 6 6, whose squares about the mean add up to 18; t(0.975, 4) = 2.776445.
  const { value, high } = trimmedMeanInterval([1, 2, 3, 4, 5, 6, 1000], 0.15, 0.05);
  expect(value).toBe(4);
  expect(high - value).toBeCloseTo(2.776445 * Math.sqrt(18 / 20), 5);
});

test('a ratio is taken within a round, so noise that both share cancels', () => {
  const data = timed([
    { algorithm: 'hare', times: [[10], [30], [90]] },
    { algorithm: 'tortoise', times: [[20], [60], [180]] },
  ]);
  const ratio = data.estimate(
    { algorithm: 'tortoise', operation: 'run', metric: 'time', per: { algorithm: 'hare' } },
    scope,
  );
  const two = expect.closeTo(2, 9);
  expect(ratio).toEqual({ value: two, low: two, high: two });
  const alone = data.estimate({ algorithm: 'hare', operation: 'run', metric: 'time' }, scope);
  expect(alone.high / alone.value).toBeCloseTo(3 ** (4.302653 / Math.sqrt(3)), 3);
});

test('so is its value, which differs from the ratio of the medians', () => {
  // The rounds' ratios are 2, 2 and 1/4. The medians are 20 and 20.
  const data = timed([
    {
      algorithm: 'hare',
      times: [
        [10, 20, 40],
        [10, 20, 40],
      ],
    },
    {
      algorithm: 'tortoise',
      times: [
        [20, 40, 10],
        [20, 40, 10],
      ],
    },
  ]);
  const ratio = { algorithm: 'tortoise', operation: 'run', metric: 'time', per: { algorithm: 'hare' } };
  expect(data.estimate(ratio, scope).value).toBeCloseTo(2, 9);
});

test('a scope keeps to its range of levels', () => {
  const data = new Measurements(
    [3, 4, 5, 6].map((level) => row({ level })),
    [],
  );
  expect(data.levels({ ...scope, levels: [4, 5] })).toEqual([4, 5]);
  expect(data.levels({ ...scope, levels: [4, 5], level: 'highest' })).toEqual([5]);
});

test('a process that is slow on every image does not average away', () => {
  const onImages = (count: number) =>
    timed(
      Array.from({ length: count }, (_, image) => ({
        algorithm: 'hare',
        image: `${image}`,
        times: [[10], [10], [20]],
      })),
    ).estimate({ algorithm: 'hare', operation: 'run', metric: 'time' }, scope);
  // The logarithms are ln 10 + (0, 0, ln 2), whose standard error is ln 2 / 3; t(0.975, 2) = 4.302653.
  const [value, factor] = [10 * 2 ** (1 / 3), 2 ** (4.302653 / 3)];
  const expected = [value, value / factor, value * factor].map((each) => expect.closeTo(each, 4));
  for (const count of [1, 50]) expect(Object.values(onImages(count))).toEqual(expected);
});

test('growth uses the images that have both levels, and needs a span', () => {
  const data = new Measurements(
    [row({ level: 5, value: 2 }), row({ level: 8, value: 6 }), row({ image: 'small.png', level: 5, value: 1000 })],
    [],
  );
  const accesses = { algorithm: 'hare', operation: 'run', metric: 'accesses' };
  expect(data.growth(accesses, scope)).toEqual({ value: 3, low: 3, high: 3, from: 5, to: 8 });
  expect(() => data.growth(accesses, scope, { minimumSpan: 4 })).toThrow(NotMeasured);
  expect(() => data.estimate({ ...accesses, algorithm: 'fox' }, scope)).toThrow(NotMeasured);
});
