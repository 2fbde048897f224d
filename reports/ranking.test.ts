import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Results } from '../results/format/results.ts';
import { adviceOf } from './advice.ts';
import { experimentsOf } from './experiment-data.ts';
import { ACCESSES, fixture, TIME } from './fixture.testing.ts';
import { rank } from './ranking.ts';

const job = { title: 'Find', measure: TIME, unit: 'ns', scope: { dataset: 'fields', level: 5 }, except: ['idle'] };

function ranked(results: Results, changes = {}) {
  const { places, incomplete } = rank({ ...job, ...changes }, experimentsOf(results)[1]);
  return [places.map(({ algorithm, ratio, standing }) => [algorithm, ratio?.value.toFixed(2), standing]), incomplete];
}

describe('the ranking for a job', () => {
  it('puts the cheapest first, and leaves out the floors', () => {
    expect(ranked(fixture({ slowdown: 0.2 }))[0]).toEqual([
      ['tortoise', '1.00', 'chosen'],
      ['hare', '2.00', 'behind'],
    ]);
  });

  it('chooses both where a narrow interval of the ratio includes 1', () => {
    const results = fixture({ slowdown: 0.41 });
    const samples = results.samples.map((each) =>
      each.algorithm === 'hare' ? { ...each, times: each.times.map(([time], at) => [time * 1.02 ** (1 - at)]) } : each,
    );
    expect(ranked(results)[0][1]).toEqual(['tortoise', expect.stringMatching(/^1\.0[23]/), 'behind']);
    expect(ranked({ ...results, samples })[0][1]).toEqual(['tortoise', expect.stringMatching(/^1\.0[23]/), 'chosen']);
  });

  describe('with a rival that is slow, but has a very wide interval', () => {
    const results = fixture({ slowdown: 40 });
    const samples = results.samples.map((each) =>
      each.algorithm === 'tortoise'
        ? { ...each, times: each.times.map(([time], at) => [time * 30 ** (at - 1)]) }
        : each,
    );
    const wide = { ...results, samples };

    it('does not choose it', () => {
      expect(ranked(wide)[0]).toEqual([
        ['hare', '1.00', 'chosen'],
        ['tortoise', '100.00', 'unclear'],
      ]);
    });

    it('gives both costs, and names the preset that measures more closely', () => {
      expect(adviceOf(experimentsOf(wide), wide.run)).toMatchObject([
        {
          chosen: [{ label: 'hare', cost: '56.6 ns' }],
          others: [{ label: 'tortoise', cost: '5.66 µs (100×)' }],
          doubt: 'This run cannot confirm the lead of hare over tortoise; --preset\u00a0paper measures more closely.',
        },
      ]);
    });
  });

  it('never chooses one that measured slower than one that it rejects', () => {
    const results = fixture();
    const noisy = fc.tuple(fc.double({ min: 1, max: 1.08, noNaN: true }), fc.constantFrom(1, 1.01, 1.03, 3));
    const check = fc.property(fc.tuple(noisy, noisy, noisy), (contenders) => {
      const of = ({ algorithm }) => contenders[['hare', 'tortoise', 'idle'].indexOf(algorithm)];
      const rows = results.rows.map((row) => (row.metric === 'time' ? { ...row, value: of(row)[0] } : row));
      const samples = results.samples.map((each) => {
        const [cost, noise] = of(each);
        return { ...each, times: [[cost / noise], [cost], [cost * noise]] };
      });
      const { places } = rank({ ...job, except: [] }, experimentsOf({ ...results, rows, samples })[1]);
      const costs = (chosen) =>
        places.filter((place) => (place.standing === 'chosen') === chosen).map(({ cost }) => cost.value);
      expect(Math.max(...costs(true))).toBeLessThanOrEqual(Math.min(...costs(false)));
      expect(places[0].standing).toBe('chosen');
    });
    fc.assert(check, { seed: 1, numRuns: 200 });
  });

  it('does not let a contender win by skipping the hard image', () => {
    const results = fixture({ slowdown: 0.5 });
    const rows = results.rows.filter(({ algorithm, image }) => algorithm !== 'tortoise' || image === 'meadow');
    expect(ranked({ ...results, rows })).toEqual([[['hare', '1.00', 'chosen']], ['tortoise']]);
  });

  it('gives no ratio to a cost of zero, and nothing without data', () => {
    expect(ranked(fixture(), { measure: ACCESSES, except: ['tortoise'] })[0]).toEqual([
      ['idle', undefined, 'chosen'],
      ['hare', undefined, 'behind'],
    ]);
    expect(ranked({ ...fixture(), rows: [] })).toEqual([[], []]);
  });
});
