// The paper's bounds on time, judged on counts.

import { enlargedMosaic, finerMosaics } from '../../../datasets/mosaics.ts';
import { worstCase } from '../../../datasets/worst-case.ts';
import { type Family, growthClaim } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import type { N } from './setting.ts';

const WORST_CASE: Family<N> = { title: 'the worst-case images', scope: { dataset: worstCase.id } };
const ALL_FAMILIES: readonly Family<N>[] = [
  WORST_CASE,
  { title: 'larger images with the same leaves', scope: { dataset: enlargedMosaic.id } },
  { title: 'images of one size with more leaves', scope: { dataset: finerMosaics.id }, along: imageFact('leaves') },
];

const ofQtlcld = {
  algorithm: 'qtlcld',
  families: ALL_FAMILIES,
  readings: { 'a hash table as QTLCLD’s look-up': { algorithm: 'qtlcld-hash' } },
} as const;

/** A bound on the worst query is judged on the worst queries. */
const linearInLevel = {
  source: 'Section I',
  paperValue: 'O(r)',
  yardstick: 'r',
  operation: 'neighbor',
  size: (_: unknown, level: number): number => level,
  families: [WORST_CASE],
} as const;

export const BOUNDS: readonly StudyClaim<N>[] = [
  growthClaim<N>({
    ...ofQtlcld,
    id: 'aizawa-constant-query',
    source: 'Section III, Theorem 3',
    statement: 'A query to QTLCLD takes a constant number of steps',
    paperValue: 'O(1)',
    yardstick: 'the number of queries',
    operation: 'neighbor',
    size: () => 1,
  }),
  growthClaim<N>({
    ...ofQtlcld,
    id: 'aizawa-construction',
    source: 'Section III, Theorem 2',
    statement: 'Constructing QTLCLD takes O((r + 1)·n) time, for level r and n leaves',
    paperValue: 'O((r + 1)·n)',
    yardstick: '(r + 1)·n',
    operation: 'expand',
    size: (of, level) => (level + 1) * of(imageFact('leaves')),
    because: prose`As in the paper’s Fig. 6, the colour of every block is given. The theorem is about time. The table of
      codes, with a slot for each pixel, is our choice, and the algorithm writes only the slots of its nodes.`,
    settled: 'The bytes of our table of codes do not count against a bound on time.',
    beyond: { 'the bytes allocated in place of time': { metrics: ['allocated'] } },
  }),
  growthClaim<N>({
    ...linearInLevel,
    id: 'aizawa-samet-bound',
    statement: 'A query by Samet’s method is O(r) at worst, for level r',
    algorithm: 'samet-records',
    beyond: { 'our tuned tree as Samet’s method': { algorithm: 'samet' } },
  }),
  growthClaim<N>({
    ...linearInLevel,
    id: 'aizawa-schrack-bound',
    statement: 'A query by Schrack’s method is O(r) at worst, for level r',
    algorithm: 'schrack',
    readings: { 'binary search as Schrack’s look-up': { algorithm: 'schrack-search' } },
  }),
];
