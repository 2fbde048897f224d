import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../datasets/random.ts';
import type { Entry } from './entry.ts';
import { analyzeHistory, changesCsv, changesOf } from './trend.ts';

const TIMES = { floor: 1, hare: 20, fox: 30, tortoise: 90 };

interface Story {
  length?: number;
  contenders?: string[];
  /** The true factor on a contender's time, or on its steps. */
  time?(algorithm: string, run: number): number;
  steps?(run: number): number;
  machine?(run: number): string;
  edit?(entry: Entry, run: number): Entry;
}

/** Like real runs: the machine's speed moves by a tenth, each time by 2.5 % of its own, and one in fifty is disturbed. */
function history(seed: number, story: Story = {}): Entry[] {
  const { length = 200, contenders = Object.keys(TIMES), time, steps, machine, edit = (entry) => entry } = story;
  const random = seededRandom(seed);
  const noise = (spread: number) =>
    Math.exp(spread * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
  return Array.from({ length }, (_, run) => {
    const speed = noise(0.1);
    const series = contenders.map((algorithm): Entry['series'][number] => {
      const own = noise(0.025) * (random() < 0.02 ? 1.3 : 1) * (time?.(algorithm, run) ?? 1);
      const counts = algorithm === 'hare' && { accesses: 5, steps: steps?.(run) ?? 7 };
      return ['race', algorithm, 'run', 'cases', { time: TIMES[algorithm] * speed * own, ...counts }];
    });
    const commit = { hash: `c${run}`, dirty: false, subject: '', date: '', depth: run };
    const fixed = { historyVersion: 1, measuredAt: '', input: 'seed 1', notes: [], floors: ['floor'] } as const;
    return edit({ ...fixed, notes: [], floors: ['floor'], commit, machine: machine?.(run) ?? 'one', series }, run);
  });
}

const found = (...story: Parameters<typeof history>) =>
  changesOf(analyzeHistory(history(...story))).map(({ curve, run, before, after }) => ({
    what: `${curve.algorithm} ${curve.metric}`,
    run,
    ratio: after / before,
  }));
const seeds = Array.from({ length: 20 }, (_, index) => index + 1);
const from =
  (start: number, factor: number, ...slowed: string[]) =>
  (algorithm: string, run: number) =>
    slowed.includes(algorithm) && run >= start ? factor : 1;
const near = (what: string, run: number, ratio: number) => ({
  what,
  run: expect.toSatisfy((at) => Math.abs(at - run) <= 2),
  ratio: expect.toSatisfy((value) => Math.abs(value / ratio - 1) < 0.06),
});

test('a change of the estimator is no step, although it moves one contender by a fifth', () => {
  const story = { length: 60, time: from(30, 0.8, 'fox') };
  expect(found(1, story)).toEqual([near('fox time', 30, 0.8)]);
  const edit = (entry: Entry, run: number) => (run < 30 ? entry : { ...entry, estimator: 'passes' });
  expect(found(1, { ...story, edit })).toEqual([]);
});

describe('in 200 commits', () => {
  test('a 10 % step is placed within 2 commits, on its own contender alone, in 19 of 20 series', () => {
    const placed = seeds.filter((seed) => {
      const [first, ...more] = found(seed, { time: from(9 * seed, 1.1, 'fox') });
      return first?.what === 'fox time' && Math.abs(first.run - 9 * seed) <= 2 && more.length === 0;
    });
    expect(placed.length).toBeGreaterThanOrEqual(19);
  });

  test.each<[string, Story]>([
    ['nothing changes', {}],
    ['one run is twice as slow', { time: (algorithm, run) => (algorithm === 'fox' && run === 80 ? 2 : 1) }],
    ['the floor moves', { time: from(100, 1.5, 'floor') }],
    [
      'a new machine is slower, and for some contenders more so',
      {
        machine: (run) => (run < 100 ? 'old' : 'new'),
        time: (algorithm, run) => (run < 100 ? 1 : algorithm === 'fox' ? 2.6 : 2),
      },
    ],
    [
      'two such machines take turns',
      {
        machine: (run) => ((run * run) % 37 < 15 ? 'a' : 'b'),
        time: (algorithm, run) => ((run * run) % 37 < 15 ? 1 : algorithm === 'fox' ? 2.6 : 2),
      },
    ],
  ])('at most 1 series of 20 shows a step where %s', (_, story) => {
    expect(seeds.filter((seed) => found(seed, story).length > 0).length).toBeLessThanOrEqual(1);
  });

  test('a slowdown and its cure are two changes', () => {
    const time = (algorithm: string, run: number) => (algorithm === 'hare' && run >= 60 && run < 68 ? 1.5 : 1);
    expect(found(1, { time })).toEqual([near('hare time', 60, 1.5), near('hare time', 68, 1 / 1.5)]);
  });

  test('a step is found after a change of machine', () => {
    const time = (algorithm: string, run: number) => (run < 50 ? 1 : 3) * from(120, 1.2, 'hare')(algorithm, run);
    expect(found(1, { time, machine: (run) => (run < 50 ? 'old' : 'new') })).toEqual([near('hare time', 120, 1.2)]);
  });

  test('code that all but the floor share is blamed on them', () => {
    const changes = found(1, { time: from(100, 1.5, 'hare', 'fox', 'tortoise') });
    expect(changes).toEqual(['hare', 'fox', 'tortoise'].map((id) => near(`${id} time`, 100, 1.5)));
  });

  test.each([
    ['floor', 'hare'],
    ['fox', 'hare'],
    ['hare', 'fox'],
  ])('of the two contenders %s and %s, the one that moved is named', (...contenders) => {
    expect(found(1, { contenders, time: from(100, 1.3, 'hare') })).toEqual([near('hare time', 100, 1.3)]);
  });

  test('a contender that joins later changes nobody', () => {
    const edit = (entry: Entry, run: number) => ({ ...entry, series: entry.series.slice(0, run < 90 ? 3 : 4) });
    expect(found(1, { edit })).toEqual([]);
  });
});

test('six commits are enough for a doubling', () => {
  expect(found(1, { length: 6, time: from(3, 2, 'hare') })).toMatchObject([{ what: 'hare time', run: 3 }]);
});

test('a count changes by one in a million, at its very commit', () => {
  expect(changesCsv(analyzeHistory(history(1, { length: 4, steps: (run) => (run < 3 ? 1e6 : 1e6 + 1) })))).toBe(
    'commit,experiment,algorithm,operation,metric,before,after,ratio\nc3,race,hare,run,steps,1000000,1000001,1.000001\n',
  );
});

test.each<[string, (entry: Entry) => Entry]>([
  ['uncommitted changes', (entry) => ({ ...entry, commit: { ...entry.commit, dirty: true } })],
  ['another seed', (entry) => ({ ...entry, input: 'seed 2' })],
  ['other cases', (entry) => ({ ...entry, series: entry.series.map((each) => each.with(3, 'others')) })],
])('a count with %s is no change', (_, change) => {
  const edit = (entry: Entry, run: number) => (run < 3 ? entry : change(entry));
  expect(found(1, { length: 5, steps: (run) => (run < 3 ? 7 : 9), edit })).toEqual([]);
});
