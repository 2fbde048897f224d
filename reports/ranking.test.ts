import { describe, expect, it } from 'vitest';
import type { Results } from '../results/format/results.ts';
import { experimentsOf } from './experiment-data.ts';
import { ACCESSES, fixture, TIME } from './fixture.testing.ts';
import { rank } from './ranking.ts';

const job = { title: 'Find', measure: TIME, unit: 'ns', scope: { dataset: 'fields', level: 5 }, except: ['idle'] };

function ranked(results: Results, changes = {}) {
  const { places, incomplete } = rank({ ...job, ...changes }, experimentsOf(results)[1]);
  return [places.map(({ algorithm, ratio, tied }) => [algorithm, ratio?.value.toFixed(2), tied]), incomplete];
}

describe('the ranking for a job', () => {
  it('puts the cheapest first, and leaves out the floors', () => {
    expect(ranked(fixture({ slowdown: 0.2 }))[0]).toEqual([
      ['tortoise', '1.00', true],
      ['hare', '2.00', false],
    ]);
  });

  it('calls a tie where the interval of the ratio includes 1', () => {
    const results = fixture({ slowdown: 0.41 });
    const samples = results.samples.map((each) =>
      each.algorithm === 'hare' ? { ...each, times: each.times.toReversed() } : each,
    );
    expect(ranked(results)[0][1]).toEqual(['tortoise', expect.stringMatching(/^1\.0[23]/), false]);
    expect(ranked({ ...results, samples })[0][1]).toEqual(['tortoise', expect.stringMatching(/^1\.0[23]/), true]);
  });

  it('does not let a contender win by skipping the hard image', () => {
    const results = fixture({ slowdown: 0.5 });
    const rows = results.rows.filter(({ algorithm, image }) => algorithm !== 'tortoise' || image === 'meadow');
    expect(ranked({ ...results, rows })).toEqual([[['hare', '1.00', true]], ['tortoise']]);
  });

  it('gives no ratio to a cost of zero, and nothing without data', () => {
    expect(ranked(fixture(), { measure: ACCESSES, except: ['tortoise'] })[0]).toEqual([
      ['idle', undefined, true],
      ['hare', undefined, false],
    ]);
    expect(ranked({ ...fixture(), rows: [] })).toEqual([[], []]);
  });
});
