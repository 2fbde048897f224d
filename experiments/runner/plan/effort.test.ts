import { expect, test } from 'vitest';
import { estimateEfforts, TimeLeft } from './effort.ts';
import type { PlannedCase } from './plan.ts';
import { PRESETS } from './presets.ts';

/** The estimate after each of 200 cases of a second each, 100 in each of two experiments. */
function estimates(milliseconds: (index: number) => number) {
  const cases = Array.from(
    { length: 200 },
    (_, index) => ({ id: { experiment: index < 100 ? 'a' : 'b' } }) as PlannedCase,
  );
  const timeLeft = new TimeLeft(new Map(cases.map((planned) => [planned, 1000])));
  return cases.map((planned, index) => timeLeft.finish(planned, milliseconds(index)) / 1000);
}

test('the time left counts down exactly where the costs are right', () => {
  expect(estimates(() => 1000)).toEqual(Array.from({ length: 200 }, (_, index) => expect.closeTo(199 - index)));
});

test('a first case that takes five times as long moves it by less than half', () => {
  expect(estimates((index) => (index === 0 ? 5000 : 1000))[0]).toBeLessThan(1.5 * 199);
});

test('an experiment that is three times as dear is learnt from its own cases', () => {
  expect(estimates((index) => (index < 100 ? 1000 : 3000))[149] / 150).toBeGreaterThan(0.8);
});

test('the share that is done goes by cost, not by the number of cases', () => {
  const cases = [0, 1].map(() => ({ id: { experiment: 'a' } }) as PlannedCase);
  const timeLeft = new TimeLeft(new Map(cases.map((planned, index) => [planned, 1 + 8 * index])));
  const shares = [timeLeft.shareDone];
  for (const planned of cases) {
    timeLeft.finish(planned, 5);
    shares.push(timeLeft.shareDone);
  }
  expect(shares).toEqual([0, 0.1, 1]);
});

test('a million queries make the neighbour search dearer, and no other experiment', () => {
  const effort = (experiment: string, queries: number) => {
    const planned = {
      id: { experiment, level: 8 },
      experiment: { id: experiment, contenders: [{ id: 'a' }] },
      operations: [{ timed: true }],
      imagesAtLevel: 53,
    } as unknown as PlannedCase;
    return estimateEfforts([planned], { ...PRESETS.paper, queries }).get(planned) ?? Number.NaN;
  };
  expect(effort('neighbors-natural', 1e6) / effort('neighbors-natural', 6e4)).toBeCloseTo(2.5, 1);
  expect(effort('peers', 1e6) / effort('peers', 6e4)).toBe(1);
});
