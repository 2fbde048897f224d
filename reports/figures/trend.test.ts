import { describe, expect, it } from 'vitest';
import type { Results } from '../../results/format/results.ts';
import { fixture } from '../fixture.testing.ts';
import type { Dot, Plot } from './plot.ts';
import { stepsOf, type Trend, trendPlots } from './trend.ts';

const trend = (...runs: Results[]): Trend[] => trendPlots(stepsOf(runs.map((results) => ({ name: 'run', results }))));
const curve = ({ panels }: Plot, series: string): Dot[] => panels[0].dots.filter((dot) => dot.series === series);
const values = (plot: Plot, series: string): number[] => curve(plot, series).map(({ value }) => value);

describe('the trend', () => {
  it('shows a slowdown in counts and in times, apart', () => {
    const plots = trend(fixture(), fixture({ slowdown: 1.5 }), fixture());
    expect(plots.map(({ id }) => id)).toEqual(['trend-race-counts', 'trend-race-times']);
    for (const plot of plots) {
      expect(values(plot, 'tortoise')).toEqual([1, 1.5, 1]);
      expect(values(plot, 'hare')).toEqual([1, 1, 1]);
    }
    expect(plots.map((plot) => curve(plot, 'hare').every(({ low, high }) => low < high))).toEqual([false, true]);
  });

  it('compares only the cases that the runs share', () => {
    const whole = fixture();
    const [counts] = trend(whole, { ...whole, rows: whole.rows.filter(({ level }) => level === 5) });
    expect(values(counts, 'tortoise')).toEqual([1, 1]);
    expect(counts.provenance.extent).toBe('2 shared cases');
  });

  it('calls counts unchanged only if each case is, even where the mean is', () => {
    const before = fixture();
    const rows = before.rows.map((row) => {
      return row.metric === 'accesses' ? { ...row, value: row.value * 2 ** (row.level - 4) } : row;
    });
    const [counts] = trend(before, { ...before, rows });
    expect(values(counts, 'hare')).toEqual([1, 1]);
    expect(counts.unchanged).toBe(false);
    expect(trend(before, before).map(({ unchanged }) => unchanged)).toEqual([true, false]);
  });

  it('takes another picture under the same name for another case', () => {
    const before = fixture();
    const images = before.run.images.map((image) => ({ ...image, hash: 'changed' }));
    expect(trend(before, { ...before, run: { ...before.run, images } })).toEqual([]);
  });

  it('marks machines, and joins counts but not times across them', () => {
    const [counts, times] = trend(fixture(), fixture({ cpu: 'Other' }), fixture({ cpu: 'Other' }));
    expect(curve(times, 'hare').map(({ x }) => x)).toEqual(['1. run [A]', '2. run [B]', '3. run [B]']);
    expect(curve(times, 'hare').map(({ stretch }) => stretch)).toEqual([0, 1, 1]);
    expect(curve(counts, 'hare').map(({ stretch }) => stretch)).toEqual([0, 0, 0]);
  });

  it('leaves an untimed run out of the times only', () => {
    const timed = fixture();
    const untimed = { ...timed, samples: [], rows: timed.rows.filter(({ metric }) => metric !== 'time') };
    expect(trend(timed, untimed, timed).map((plot) => curve(plot, 'hare').length)).toEqual([3, 2]);
  });
});
