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

test('a ratio is taken within a round, so noise that both rivals share cancels', () => {
  const data = timed([
    { algorithm: 'hare', times: [[10], [30], [90]] },
    { algorithm: 'tortoise', times: [[20], [60], [180]] },
  ]);
  const ratio = data.estimate(
    { algorithm: 'tortoise', operation: 'run', metric: 'time', per: { algorithm: 'hare' } },
    scope,
  );
  expect(Object.values(ratio)).toEqual(Array(3).fill(expect.closeTo(2, 9)));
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
  expect(onImages(50).high).toBeCloseTo(onImages(1).high, 9);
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
