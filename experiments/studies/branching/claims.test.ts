import { expect, test } from 'vitest';
import { modelName, SHARPNESSES, seriesName, TREE_COUNTS } from '../../../datasets/branching.ts';
import { Measurements } from '../../../results/analysis/measurements.ts';
import { testBreakers } from '../../framework/claims.testing.ts';
import { levelRange } from '../../framework/experiment.ts';
import { rowsOf, type Series } from '../../framework/measurements.testing.ts';
import experiment from './experiment.ts';

/** A run in which every claim holds, with some series replaced. */
function run(changes: Series = {}) {
  const series = (sharpness: number): Series => ({
    'image describe pixels': (level) => 4 ** level,
    'image describe leaves': (level) => 4 ** level / sharpness,
    'branching-stored draw time': 9,
    'branching-recomputed draw time': 50,
    'branching-constant draw time': 60,
    'pixels-stored draw time': 10,
    'pixels-recomputed draw time': 20,
    'pixels-plain draw time': 20,
    'branching-stored distribution pValue': 0.5,
    'branching-constant distribution pValue': 0.5,
    'branching-stored memory tree': 200,
    'branching-stored memory working': 40,
    'branching-recomputed memory working': 40,
    'branching-constant memory working': 40,
    'branching-constant memory withStack': 40,
    ...changes,
  });
  const rows = SHARPNESSES.flatMap((sharpness) => [
    ...rowsOf('generated', levelRange(3, 10), series(sharpness), modelName(sharpness)),
    ...TREE_COUNTS.flatMap((trees) => rowsOf('generated-series', [8], series(sharpness), seriesName(sharpness, trees))),
  ]);
  return new Measurements([...rows, ...rowsOf('generated-samples', [2], series(1))], []);
}

const claims = experiment.claims ?? [];
const verdictOf = (id: string, changes: Series) => claims.find((claim) => claim.id === id)?.judge(run(changes)).verdict;

const BREAKING: Record<string, Series> = {
  'branching-distribution': { 'branching-constant distribution pValue': 0.004 },
  // Faster than the slower rival is not enough.
  'branching-saves-time': { 'branching-stored draw time': 11 },
  'branching-recomputing-costs': { 'branching-constant draw time': 8 },
  // Nor is less than a raster of bytes.
  'branching-saves-memory': { 'branching-constant memory withStack': (level) => 4 ** level / 2 },
  'branching-constant-space': { 'branching-constant memory working': (level) => 40 + 16 * level },
  'branching-tree-smaller': { 'branching-stored memory tree': (level) => 32 * 4 ** level },
  'branching-stored-negligible': { 'branching-stored memory working': 11_000 },
};

testBreakers(experiment, Object.fromEntries(Object.entries(BREAKING).map(([id, changes]) => [id, () => run(changes)])));

test.each(claims)('$id can hold under every choice, and explains a failure in numbers', (claim) => {
  const verdicts = [claim, ...(claim.choices ?? [])].map(({ judge }) => judge(run()).verdict);
  expect(new Set(verdicts)).toEqual(new Set(['reproduced']));
  expect(claim.evidence?.(run(BREAKING[claim.id ?? ''])) ?? '1').toMatch(/^(?!.*(NaN|undefined)).*\d/);
});

test('the test of the distribution corrects for the number of tests, and leaves the rivals out', () => {
  expect(verdictOf('branching-distribution', { 'branching-constant distribution pValue': 0.006 })).toBe('reproduced');
  expect(verdictOf('branching-distribution', { 'pixels-stored distribution pValue': 0 })).toBe('reproduced');
});
