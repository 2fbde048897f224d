import { expect, test } from 'vitest';
import { Measurements } from '../../../results/analysis/measurements.ts';
import { testBreakers } from '../../framework/claims.testing.ts';
import { levelRange } from '../../framework/experiment.ts';
import { rowsOf, type Series } from '../../framework/measurements.testing.ts';
import experiment from './experiment.ts';

const LEVELS = levelRange(3, 10);

/** A run in which every claim holds, with some series replaced. */
function run(changes: Series = {}, levels = LEVELS) {
  const series = (leaves: (level: number) => number): Series => ({
    'image describe leaves': leaves,
    'image describe blackLeaves': leaves,
    ...Object.fromEntries(
      ['qmat', 'qmat-records', 'qmat-top-down', 'qmat-top-down-lazy', 'qmat-top-down-tuned'].flatMap((id) =>
        ['accesses', 'steps', 'links', 'time'].map((metric) => [
          `${id} reconstruct ${metric}`,
          (level: number) => (id.includes('top-down') ? 8 : 10) * leaves(level),
        ]),
      ),
    ),
    'qmat-records reconstruct skeletonBlocks': leaves,
    'qmat reconstruct skeletonBlocks': leaves,
    'qmat-records reconstruct sideVisits': (n) => 2 ** (n + 1) - 2,
    'qmat-records reconstruct cornerVisits': (n) => 2 ** (n + 2) - 2 * (2 * n + 1),
    'qmat-records reconstruct longestSearch': (n) => 2 * n,
    ...all('qmat-records reconstruct', 4, 'searchMean sideSearchMean cornerSearchMean everyBlockSearchMean'),
    ...all('qmat-records search', 4, 'searchMean sideSearchMean cornerSearchMean'),
    ...all('qmat-minimal reconstruct', 50, 'skeletonBlocks minimalNodes largestFirstNodes clippedNodes'),
    ...all('qmat transform', 50, 'qmatNodes skeletonBlocks'),
    'qmat transform quadtreeNodes': 100,
    ...all('qmat transform', 0.99, 'boundShare borderBoundShare'),
    ...all('qmat shift', 0.9, 'qmatDeviation qmatVariation'),
    ...all('qmat shift', 1, 'quadtreeDeviation quadtreeVariation'),
    ...changes,
  });
  const doubling = series((level) => 2 ** level);
  return new Measurements(
    [
      ...['natural', 'generated', 'qmat-worst-case', 'qmat-complete'].flatMap((dataset) =>
        rowsOf(dataset, levels, doubling),
      ),
      ...['redrawn', 'enlarged'].flatMap((image) => rowsOf('qmat-scaled', levels, doubling, image)),
      ...[16, 32, 64, 128].flatMap((count) =>
        rowsOf(
          'qmat-filling',
          [8],
          series(() => count),
          `${count}`,
        ),
      ),
    ],
    [],
  );
}

function all(prefix: string, value: number, metrics: string): Series {
  return Object.fromEntries(metrics.split(' ').map((metric) => [`${prefix} ${metric}`, value]));
}

const claims = experiment.claims ?? [];

const BREAKING: Record<string, Series> = {
  'qmat-linear-in-leaves': { 'qmat-records reconstruct accesses': (level) => 4 ** level },
  'qmat-linear-in-blocks': { 'qmat-records reconstruct skeletonBlocks': 1 },
  'qmat-worst-propagation': { 'qmat-records reconstruct sideVisits': (n) => 2 ** (n + 1) - 1 },
  'qmat-search-average': { 'qmat-records search sideSearchMean': 4.01 },
  'qmat-search-worst': { 'qmat-records reconstruct longestSearch': (n) => 2 * n + 1 },
  'qmat-top-down-faster': { 'qmat-top-down-lazy reconstruct links': (level) => 11 * 2 ** level },
  'qmat-often-smaller': { 'qmat transform qmatNodes': 100 },
  'qmat-shift': { 'qmat shift qmatDeviation': 1 },
  'qmat-minimal-same-size': { 'qmat-minimal reconstruct minimalNodes': 46 },
  'qmat-never-larger': { 'qmat transform qmatNodes': 101 },
  'qmat-distance-limit': { 'qmat transform boundShare': 1 },
};

testBreakers(experiment, Object.fromEntries(Object.entries(BREAKING).map(([id, changes]) => [id, () => run(changes)])));

test.each(claims)('$id can hold under every choice, and explains a failure in numbers', (claim) => {
  const verdicts = [claim, ...(claim.choices ?? [])].map(({ judge }) => judge(run()).verdict);
  expect(new Set(verdicts)).toEqual(new Set(['reproduced']));
  expect(claim.evidence?.(run(BREAKING[claim.id ?? ''])) ?? '1').toMatch(/^(?!.*(NaN|undefined)).*\d/);
});

test.each(claims.filter(({ paperValue }) => paperValue.startsWith('O(')))(
  '$id does not hang on the first or last level',
  (claim) => {
    for (const levels of [levelRange(4, 10), levelRange(3, 9)]) {
      expect(claim.judge(run({}, levels)).verdict).toBe('reproduced');
      expect(claim.judge(run(BREAKING[claim.id ?? ''], levels)).verdict).toBe('not reproduced');
    }
  },
);
