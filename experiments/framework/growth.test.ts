import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NotMeasured } from '../../results/analysis/estimate.ts';
import { Measurements } from '../../results/analysis/measurements.ts';
import { levelRange } from './experiment.ts';
import { judgeGrowth } from './growth.ts';
import { measurements, rowsOf, type Series } from './measurements.testing.ts';
import { imageFact } from './rules.ts';

const scope = { dataset: 'set' };
const constant = { algorithm: 'a', operation: 'run', size: () => 1, families: [{ title: 'all levels', scope }] };
const FREE: Series = { 'a run accesses': 5, 'a run steps': 7, 'a run allocated': 0 };

const judged = (series: Series, levels = levelRange(3, 10)) =>
  judgeGrowth(measurements('set', levels, { ...FREE, ...series }), constant);

test('a constant cost is flat, and a doubling with each level grows 128-fold over eight', () => {
  expect(judged({})).toMatchObject({ measured: { value: 1, low: 1, high: 1 }, verdict: 'reproduced' });
  const { measured, verdict, finding } = judged({ 'a run steps': (level) => 2 ** level });
  expect([measured.value, measured.low, verdict]).toEqual([expect.closeTo(128), expect.closeTo(64), 'not reproduced']);
  expect(finding).toContain('128× on all levels (steps)');
});

test.each<[string, Series]>([
  ['in accesses alone', { 'a run accesses': (level) => level }],
  ['from nothing', { 'a run accesses': (level) => (level < 6 ? 0 : 4 ** level) }],
  ['after a fall', { 'a run steps': (level) => 1e6 / 8 ** level + level ** 2 }],
])('growth %s is seen', (_, series) => {
  expect(judged(series).verdict).toBe('not reproduced');
});

test('allocation counts against a bound on space, and not against one on time', () => {
  const data = measurements('set', levelRange(3, 10), { ...FREE, 'a run allocated': (level) => 4 ** level });
  expect(judgeGrowth(data, constant).verdict).toBe('reproduced');
  expect(judgeGrowth(data, { ...constant, metrics: ['allocated'] }).verdict).toBe('not reproduced');
});

test('a verdict that hangs on the last level is inconclusive, and two levels give none', () => {
  expect(judged({ 'a run steps': (level) => (level === 10 ? 20 : 10) }).verdict).toBe('inconclusive');
  expect(() => judged({}, [3, 10])).toThrow(NotMeasured);
});

test('levels 3–10, 4–10 and 3–9 never give opposite verdicts', () => {
  const costs = fc.array(fc.integer({ min: 100, max: 150 }), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(costs, (steps) => {
      const ranges = [levelRange(3, 10), levelRange(4, 10), levelRange(3, 9)];
      const verdicts = ranges.map((levels) => judged({ 'a run steps': (level) => steps[level - 3] }, levels).verdict);
      expect(verdicts.includes('reproduced') && verdicts.includes('not reproduced')).toBe(false);
    }),
    { numRuns: 200 },
  );
});

test('a family at one size tells O(B) from O(B²)', () => {
  const verdictOf = (cost: (blocks: number) => number) => {
    const rows = [10, 40, 160, 640, 2560].flatMap((blocks) =>
      rowsOf('set', [8], { ...FREE, 'a run steps': cost(blocks), 'image describe blackLeaves': blocks }, `${blocks}`),
    );
    const blocks = imageFact('blackLeaves');
    const families = [{ title: 'more blocks', scope, along: blocks }];
    return judgeGrowth(new Measurements(rows, []), { ...constant, size: (of) => of(blocks), families }).verdict;
  };
  expect([verdictOf((blocks) => 3 * blocks), verdictOf((blocks) => blocks ** 2)]).toEqual([
    'reproduced',
    'not reproduced',
  ]);
});
