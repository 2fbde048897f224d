import { describe, expect, test } from 'vitest';
import { loadPlugins } from '../plugins/load.ts';
import { PRESETS } from '../timing-constants.ts';
import { makePlan, type Plan } from './plan.ts';
import { isTimed, takesPart } from './planned-case.ts';
import { effortsOf, jointCasesOf } from './schedule.ts';
import type { Selection } from './selection.ts';

const plugins = await loadPlugins();
const planOf = (changes: Partial<Selection>) =>
  makePlan({ experiments: [], preset: 'quick', seed: 1, timed: true, maxImages: 1, ...changes }, plugins, () => {});

const seriesOf = ({ cases }: Plan, keeps = takesPart) =>
  cases.flatMap(({ id: { experiment, dataset, level }, experiment: { contenders }, operations }) =>
    operations.flatMap((each) =>
      contenders.flatMap(({ id }) =>
        takesPart(each, id) && keeps(each, id) ? `${experiment} ${dataset} ${level} ${each.operation.id} ${id}` : [],
      ),
    ),
  );

describe.each(['quick', 'paper'] as const)('in the preset %s', (preset) => {
  test('a timed run lists exactly the series that it lacks beside a run without timing', async () => {
    const [timed, counted] = [await planOf({ preset }), await planOf({ preset, timed: false })];
    const listed = timed.leftToGate.flatMap(({ experiment, dataset, level, operation, algorithms }) =>
      algorithms.map((id) => `${experiment} ${dataset} ${level} ${operation} ${id}`),
    );
    const kept = new Set(seriesOf(timed));
    expect([listed.length > 0, counted.leftToGate]).toEqual([true, []]);
    expect(new Set(listed)).toEqual(new Set(seriesOf(counted).filter((series) => !kept.has(series))));
  });
});

test('a choice of levels or of contenders leaves nothing out', async () => {
  for (const choice of [{ levels: [7] }, { algorithms: ['samet', 'qtlcld'] }]) {
    const plan = await planOf({ experiments: ['neighbors-natural'], ...choice });
    expect(plan.leftToGate).toEqual([]);
    expect(seriesOf(plan).join()).toMatch(/ 7 locate-neighbor samet\b/);
  }
});

test('the queries of Table II stay timed', async () => {
  const timed = seriesOf(await planOf({ experiments: ['aizawa'] }), isTimed);
  expect(timed.filter((series) => series.includes(' locate-side-leaves '))).toHaveLength(6 * 3);
});

test.each([
  [3, PRESETS.quick.passes.table],
  [4, PRESETS.quick.passes.ordinary],
])('each of %i natural images gets %i passes', async (maxImages, passes) => {
  const { cases } = await planOf({ experiments: ['peers'], maxImages });
  const efforts = jointCasesOf(cases, PRESETS.quick).flatMap(effortsOf);
  expect(Math.max(...efforts.map((each) => each.passes))).toBe(passes);
});
