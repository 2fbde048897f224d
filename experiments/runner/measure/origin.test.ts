import { expect, test } from 'vitest';
import { experimentIds, findExperiments } from '../plan/registry.ts';
import { originOf } from './origin.ts';

const experiments = await findExperiments(experimentIds([]), []);

test.each(experiments)('no worker of $id needs to load the experiment', async ({ task, contenders }) => {
  const origins = await Promise.all(contenders.map((contender) => originOf(task, contender)));
  expect(contenders.filter((_, index) => !origins[index]).map(({ id }) => id)).toEqual([]);
});

test('a changed copy of a built-in contender is not taken for it', async () => {
  const [{ task, contenders }] = experiments;
  expect(await originOf(task, { ...contenders[0] })).toBeUndefined();
});
