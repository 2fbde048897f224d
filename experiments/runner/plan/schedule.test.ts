import { expect, test } from 'vitest';
import { seededRandom } from '../../../datasets/random.ts';
import { roundsOf, type WarmSeries } from '../measure/rounds.ts';
import { batchesOf, type JointCase, pack } from './schedule.ts';
import { TimeLeft } from './time-left.ts';

const joint = (image: string, level: number, passes = 3, experiment = 'race') =>
  ({
    cases: [{ id: { experiment, dataset: 'set', image, level } }],
    asked: new Map([['hare', new Map([['run', { passes }]])]]),
  }) as unknown as JointCase;

test('a bundle stays together unless it is too large alone', () => {
  expect(pack([[1, 2], [2, 2], [1], [4, 4, 9]], (size) => size, 5)).toEqual([[1, 2], [2, 2, 1], [4], [4], [9]]);
});

test('a batch has all levels of its images, and the untimed cases come last', () => {
  const all = [joint('c', 2, 0), joint('a', 2), joint('b', 2), joint('a', 3), joint('b', 3)];
  const names = batchesOf(all, 100).map((batch) => batch.map(({ cases: [{ id }] }) => `${id.image}${id.level}`));
  expect(names).toEqual([['a2', 'a3'], ['b2', 'b3'], ['c2']]);
});

test('the time left follows from the first pass, and from images of the nearest size', () => {
  const [small, large, later] = [joint('a', 3), joint('a', 9, 3, 'second'), joint('a', 10, 1, 'third')];
  const left = new TimeLeft([small, large, later]);
  expect(left.milliseconds).toBeUndefined();
  left.add([small], 0, 10);
  expect(left.milliseconds).toBe((3 + 4 + 2) * 10);
  left.add([large], 0, 1000);
  expect(left.milliseconds).toBe(3 * 10 + (3 + 2) * 1000);
});

function samplesTaken(all: [name: string, key: string, runMs: number, earlier?: number[]][]) {
  const warm = all.map(([name, key, runMs, times = []]) => {
    const outcome = { name, operations: new Map([['run', { passes: [{ times }] }]]) };
    const series = { on: { key, task: {} }, outcome, operation: { id: 'run' } };
    return { series, runMs, budgetMs: 8, leastRounds: 2, switches: false } as unknown as WarmSeries;
  });
  const taken = roundsOf(warm, { rounds: { max: 16 }, sampleMs: 0.1 }, seededRandom(1)).flat(2);
  return warm.map((each) => taken.filter(([series]) => series === each.series).length);
}

test('cheap cells get more samples than dear ones, and rivals get equally many', () => {
  const counts = samplesTaken([
    ['hare', 'small', 0.01],
    ['tortoise', 'small', 0.1],
    ['hare', 'middle', 0.5],
    ['tortoise', 'middle', 1.5],
    ['hare', 'large', 50],
  ]);
  expect(counts).toEqual([16, 16, 4, 4, 2]);
});

test('a cell whose last pass was noisy gets more samples', () => {
  const counts = samplesTaken([
    ['hare', 'calm', 1, [10, 10, 10, 10, 10]],
    ['hare', 'noisy', 1, [10, 10, 15, 15, 20]],
  ]);
  expect(counts).toEqual([4, 6]);
});
