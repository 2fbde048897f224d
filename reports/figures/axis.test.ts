import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exact } from '../../results/analysis/estimate.ts';
import { axisFor } from './axis.ts';

const magnitude = fc
  .tuple(fc.integer({ min: 1, max: 999 }), fc.integer({ min: -9, max: 9 }))
  .map(([a, b]) => a * 10 ** b);
const value = fc.oneof({ arbitrary: magnitude, weight: 8 }, { arbitrary: fc.constantFrom(0, -3), weight: 1 });

describe('an axis', () => {
  it('holds every value, and has two to eight ascending ticks inside it', () => {
    fc.assert(
      fc.property(fc.array(value, { minLength: 1, maxLength: 4 }), fc.constantFrom('log', 'linear'), (values, kind) => {
        const { type, domain, ticks } = axisFor(values.map(exact), kind);
        for (const each of [...values, ...ticks]) expect(each >= domain[0] && each <= domain[1]).toBe(true);
        expect(ticks).toEqual([...new Set(ticks)].sort((a, b) => a - b));
        expect(ticks.length).toBeGreaterThanOrEqual(2);
        expect(ticks.length).toBeLessThanOrEqual(8);
        if (type === 'log') expect(domain[0]).toBeGreaterThan(0);
      }),
      { numRuns: 1000 },
    );
  });

  it('thins log ticks as the range grows', () => {
    const ticks = (low: number, high: number): readonly number[] => axisFor([low, high].map(exact), 'log').ticks;
    expect(ticks(1, 50)).toEqual([1, 2, 5, 10, 20, 50]);
    expect(ticks(1, 1000)).toEqual([1, 3, 10, 30, 100, 300, 1000]);
    expect(ticks(0.01, 1000)).toEqual([0.01, 0.1, 1, 10, 100, 1000]);
  });

  it('keeps a place for zero on a log scale', () => {
    expect(axisFor([0, 4, 900].map(exact), 'log')).toMatchObject({ type: 'symlog', constant: 1 });
  });

  it('is not flattened by one wild interval', () => {
    const { domain } = axisFor([{ value: 10, low: 1e-6, high: 1e9 }, exact(20)], 'log');
    expect(domain[1] / domain[0]).toBeLessThan(12);
  });
});
