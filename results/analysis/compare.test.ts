import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../datasets/random.ts';
import { resultsOf, row } from '../format/results.testing.ts';
import type { Row } from '../format/rows.ts';
import { compareCounts } from './compare-counts.ts';
import { judgeRatios, LOOKS } from './compare-times.ts';

describe('the count gate', () => {
  const regressions = (base: Partial<Row>[], head: Partial<Row>[]) =>
    compareCounts(resultsOf(base.map(row)), resultsOf(head.map(row))).regressions.map((change) => [
      change.kind,
      change.base,
      change.head,
    ]);

  test.each(['accesses', 'steps', 'allocated', 'bytes'])(
    'any rise in %s is a regression, and a fall is not',
    (metric) => {
      expect(regressions([{ metric, unit: metric, value: 7 }], [{ metric, unit: metric, value: 7.000001 }])).toEqual([
        ['rose', 7, 7.000001],
      ]);
      expect(regressions([{ metric, unit: metric, value: 7 }], [{ metric, unit: metric, value: 6 }])).toEqual([]);
    },
  );

  test('a vanished value is a regression, and a new one is not', () => {
    expect(regressions([{ value: 7 }], [{ image: 'b.png' }])).toEqual([['vanished', 7, null]]);
    expect(regressions([{ metric: 'time', value: 7 }], [{ algorithm: 'rival' }])).toEqual([['vanished', 7, null]]);
    // A series that is still counted is still there, even where the preset no longer times it.
    expect(regressions([{ metric: 'time', value: 7 }], [{}])).toEqual([]);
  });

  test('an operation that is still checked, but no longer timed for anyone, has lost no contender', () => {
    const [answer, time] = [
      { algorithm: 'image', metric: 'answer' },
      { metric: 'time', value: 7 },
    ];
    const rival = { ...time, algorithm: 'rival' };
    expect(regressions([answer, time, rival], [answer])).toEqual([]);
    expect(regressions([answer, time, rival], [answer, rival])).toEqual([['vanished', 7, null]]);
    expect(regressions([answer, time, {}], [answer])).toEqual([['vanished', row({}).value, null]]);
  });

  test('another answer is a regression in either direction', () => {
    const answer = { algorithm: 'image', metric: 'answer' };
    expect(regressions([{ ...answer, value: 7 }], [{ ...answer, value: 6 }])).toEqual([['different', 7, 6]]);
  });

  test('times do not gate', () => {
    expect(regressions([{ metric: 'time', value: 1 }], [{ metric: 'time', value: 100 }])).toEqual([]);
  });

  const counted = [{ metric: 'steps' }, { metric: 'allocated' }];

  test('a counted series without a row of accesses made none', () => {
    expect(regressions(counted, [...counted, { value: 7 }])).toEqual([['rose', 0, 7]]);
    expect(regressions([{ value: 7 }], counted)).toEqual([]);
  });

  test('a base from before steps were counted passes, and the comparison names what it lacks', () => {
    const { compared, regressions, otherChanges, newMetrics } = compareCounts(
      resultsOf([row()]),
      resultsOf([{}, ...counted].map(row)),
    );
    expect([compared.length, regressions, otherChanges, newMetrics]).toEqual([1, [], [], ['steps', 'allocated']]);
  });

  describe('a timed head that left series to the count gate', () => {
    const series = (level: number, operation: string, ...algorithms: string[]) =>
      ['image', ...algorithms].map((algorithm) => row({ level, operation, algorithm }));
    const left = (level: number, operation: string, ...algorithms: string[]) => ({
      experiment: 'race',
      dataset: 'set',
      level,
      operation,
      algorithms,
    });
    const kept = [...series(6, 'describe'), ...series(6, 'run', 'hare')];
    const base = [
      ...kept,
      row({ level: 6, algorithm: 'tortoise' }),
      ...series(5, 'describe'),
      ...series(5, 'nap', 'hare'),
    ];
    const leftToGate = [left(6, 'run', 'tortoise'), left(5, 'nap', 'hare')];
    const outcome = (head: Row[], run = { leftToGate }) => {
      const { regressions, leftOut } = compareCounts(resultsOf(base), resultsOf(head, run));
      return [regressions.length, leftOut];
    };

    test('passes without them, and without the cases that went with them', () => {
      expect(outcome(kept)).toEqual([0, 4]);
    });

    test('fails on any that it does not list', () => {
      expect(outcome(kept.slice(0, -1))).toEqual([1, 4]);
      expect(outcome(kept, { leftToGate: leftToGate.slice(0, 1) })).toEqual([3, 1]);
    });
  });

  describe('a base of the preset paper in format 1, which measured more', () => {
    const series = (level: number, operation: string, ...algorithms: string[]) =>
      ['image', ...algorithms].map((algorithm) => row({ level, operation, algorithm }));
    const kept = [...series(6, 'run', 'hare', 'tortoise'), ...series(6, 'nap', 'hare', 'tortoise')];
    const vanished = (head: Row[], preset = 'paper', migratedFrom = 1, dataset = 'set') => {
      const images = [{ dataset, image: 'a.png', hash: 'ha5h' }];
      const options = { ...resultsOf([]).run.options, preset };
      const base = [...kept, ...series(6, 'hop', 'hare'), ...series(5, 'run', 'hare', 'tortoise')];
      const comparison = compareCounts(
        resultsOf(base, { options, migratedFrom, images }),
        resultsOf(head, { options }),
      );
      return [comparison.regressions.length, comparison.retired];
    };

    test('passes without the levels, operations and resting contenders that the preset has dropped', () => {
      expect(vanished(kept)).toEqual([0, 5]);
      expect(vanished([...kept, ...series(5, 'run', 'hare')])).toEqual([0, 3]);
    });

    test('passes without a synthetic image', () => {
      const others = kept.map((each) => ({ ...each, image: 'b.png' }));
      expect(vanished(others, 'paper', 1, 'files')).toEqual([0, 11]);
    });

    test('still fails on a lost contender, ability or file', () => {
      expect(vanished(kept.filter(({ algorithm }) => algorithm !== 'tortoise'))[0]).toBe(3);
      expect(vanished(kept.slice(0, -1))[0]).toBe(1);
      expect(vanished(kept.map((each) => ({ ...each, image: 'b.png' })))[0]).toBe(6);
    });

    test('is the only base that is excused', () => {
      expect([vanished(kept, 'quick'), vanished(kept, 'paper', 0)]).toEqual([
        [5, 0],
        [5, 0],
      ]);
    });
  });

  test('facts about images do not count as compared', () => {
    const results = resultsOf([row({ algorithm: 'image', metric: 'pixels' })]);
    expect(compareCounts(results, results).compared).toEqual([]);
  });

  test('what a program reports of itself does not gate', () => {
    expect(regressions([{}, { metric: 'self:scan', value: 7 }], [{}])).toEqual([]);
  });

  test('runs on other queries are refused', () => {
    expect(() => compareCounts(resultsOf([row()]), resultsOf([row()], { seed: 2 }))).toThrow(
      'the seed is 1 in BASE and 2 in HEAD',
    );
    const base = resultsOf([row()]);
    const masked = resultsOf([row()], { options: { ...base.run.options, mask: '--band 2' } });
    expect(() => compareCounts(base, masked)).toThrow('mask options is none in BASE and --band 2 in HEAD');
  });
});

describe("the timing gate's rule, on simulated ratios with 3 % noise and a disturbed pair in twenty", () => {
  const random = seededRandom(1);
  const noise = () =>
    Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()) * (random() < 0.05 ? 0.3 : 0.03);
  function verdict(change: number, series: number) {
    const ratios = Array.from({ length: Math.max(...LOOKS) }, () => change * Math.exp(noise()));
    const verdicts = LOOKS.map((pairs) => judgeRatios(ratios.slice(0, pairs), series, 0.05).verdict);
    return verdicts.find((each) => each !== 'inconclusive') ?? 'inconclusive';
  }
  const share = (expected: string, change: number, series = 50) =>
    Array.from({ length: 1000 }, () => verdict(change, series)).filter((each) => each === expected).length / 1000;

  test.each([
    ['slower', 1.15],
    ['faster', 1 / 1.15],
    ['unchanged', 1],
    ['inconclusive', 1.05],
  ])('says %s for a factor of %d', (expected, change) => {
    expect(share(expected, change)).toBeGreaterThan(0.95);
  });

  test('holds its error rate over all looks, even exactly at the threshold', () => {
    expect(share('slower', 1.05, 1)).toBeLessThan(0.05);
  });

  test('widens its interval with the number of series', () => {
    const ratios = Array.from({ length: 10 }, () => Math.exp(noise()));
    expect(judgeRatios(ratios, 500, 0.05).ratio.high).toBeGreaterThan(judgeRatios(ratios, 1, 0.05).ratio.high);
  });
});
