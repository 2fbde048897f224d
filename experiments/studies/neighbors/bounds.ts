// The paper's bounds, judged on counts.

import { enlargedMosaic, finerMosaics } from '../../../datasets/mosaics.ts';
import { worstCase } from '../../../datasets/worst-case.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Choice } from '../../framework/experiment.ts';
import { type Bound, type Family, growthRule, judgeGrowth } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { FLAT, imageFact } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import { HASHED, SEARCHED, TUNED_SAMET } from './contest.ts';
import type { Finder, N } from './paper.ts';

const WORST_CASE: Family<N> = { title: 'the worst-case images', scope: { dataset: worstCase.id } };
const ALL_FAMILIES: readonly Family<N>[] = [
  WORST_CASE,
  { title: 'larger images with the same leaves', scope: { dataset: enlargedMosaic.id } },
  { title: 'images of one size with more leaves', scope: { dataset: finerMosaics.id }, along: imageFact('leaves') },
];

type Judged = Pick<StudyClaim<N>, 'judge' | 'paperRange' | 'unit'> & { kind: 'bound'; choices: Choice<N>[] };

/** Judges the bound, and again with `other` as its algorithm. */
function judged(bound: Bound<N>, name: string, other: Finder): Judged {
  return {
    kind: 'bound',
    paperRange: { max: FLAT },
    unit: '× growth of the counts, relative to the bound',
    judge: (data) => judgeGrowth(data, bound),
    choices: [{ name, judge: (data) => judgeGrowth(data, { ...bound, algorithm: other }) }],
  };
}

/** A bound on the worst query is judged on the worst queries. */
function linearInLevel(algorithm: Finder): Bound<N> {
  return { algorithm, operation: 'neighbor', size: (_, level) => level, families: [WORST_CASE] };
}

function explainConstruction(data: Measurements<N>): string {
  const scope = { dataset: enlargedMosaic.id };
  const levels = data.levels(scope);
  const ends = [levels[0], levels[levels.length - 1]];
  const span = (metric: 'accesses' | 'allocated'): string =>
    ends
      .map((level) => data.estimate({ algorithm: 'qtlcld', operation: 'expand', metric }, { ...scope, level }))
      .map(({ value }) => formatNumber(value))
      .join(' to ');
  return prose`With the same leaves at levels ${ends.join(' and ')}, the array accesses go from ${span('accesses')}, and
    the bytes allocated from ${span('allocated')}. A look-up in constant time at worst needs a table with a slot for
    each pixel, which the paper does not count. A hash table avoids it, but is constant only on average.`;
}

export const BOUNDS: readonly StudyClaim<N>[] = [
  {
    id: 'aizawa-constant-query',
    source: 'Section III, Theorem 3',
    statement: 'A query to QTLCLD takes a constant number of steps',
    paperValue: 'O(1)',
    rule: growthRule('the number of queries'),
    ...judged(
      { algorithm: 'qtlcld', operation: 'neighbor', size: () => 1, families: ALL_FAMILIES },
      HASHED.name,
      'qtlcld-hash',
    ),
  },
  {
    id: 'aizawa-construction',
    source: 'Section III, Theorem 2',
    statement: 'Constructing QTLCLD is O((r + 1)·n), for level r and n leaves',
    paperValue: 'O((r + 1)·n)',
    rule: `${growthRule('(r + 1)·n')} As in the paper’s Fig. 6, the colour of every block is given.`,
    ...judged(
      {
        algorithm: 'qtlcld',
        operation: 'expand',
        size: (of, level) => (level + 1) * of(imageFact('leaves')),
        families: ALL_FAMILIES,
      },
      HASHED.name,
      'qtlcld-hash',
    ),
    evidence: explainConstruction,
  },
  {
    id: 'aizawa-samet-bound',
    source: 'Section I',
    statement: 'A query by Samet’s method is O(r) at worst, for level r',
    paperValue: 'O(r)',
    rule: growthRule('r'),
    ...judged(linearInLevel('samet-records'), TUNED_SAMET.name, 'samet'),
  },
  {
    id: 'aizawa-schrack-bound',
    source: 'Section I',
    statement: 'A query by Schrack’s method is O(r) at worst, for level r',
    paperValue: 'O(r)',
    rule: growthRule('r'),
    ...judged(linearInLevel('schrack'), SEARCHED.name, 'schrack-search'),
  },
];
