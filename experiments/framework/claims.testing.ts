import { expect, test } from 'vitest';
import type { Measurements } from '../../results/analysis/measurements.ts';
import type { Experiment } from './experiment.ts';

/**
 * Tests that each measurement and bound can fail. `breakers` has, by claim id, data that break the claim, and a claim
 * without an entry fails the test. Identities and targets may have one.
 */
export function testBreakers(
  experiment: Experiment,
  breakers: Record<string, () => Measurements | Promise<Measurements>>,
) {
  const claims = (experiment.claims ?? []).filter(
    ({ id = '', kind = 'measurement' }) => kind === 'measurement' || kind === 'bound' || id in breakers,
  );
  test(`${experiment.id} has a breaker for each claim, and no others`, () => {
    expect(Object.keys(breakers).sort()).toEqual(claims.map(({ id }) => id).sort());
  });
  test.each(claims)('$id can fail', async (claim) => {
    expect(claim.judge(await breakers[claim.id ?? '']()).verdict).toBe('not reproduced');
  });
}
