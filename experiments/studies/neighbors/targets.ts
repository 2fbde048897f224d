// Our own targets for `grouped`. They say nothing about the paper.

import { formatEstimate } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/exhibits.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp, within } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import { BYTES, type Finder, type N } from './paper.ts';

const scope: Scope<N> = { dataset: 'natural', level: 10 };
const OVER_IMAGES = 'as a geometric mean over the natural images at level 10';
const SOURCE = 'docs/findings.md';

function speedTarget(operation: 'neighbor' | 'build', rival: Finder, min: number): StudyClaim<N> {
  const does = operation === 'build' ? 'is built' : 'finds a neighbour';
  return {
    id: `grouped-${operation}-${rival}`,
    kind: 'target',
    source: SOURCE,
    statement: `grouped ${does} at least ${min === 1 ? '' : `${min} times `}as fast as ${rival}`,
    paperValue: `at least ${min}×`,
    paperRange: { min },
    rule: `The 95 % interval of the time of ${rival} divided by that of grouped, ${OVER_IMAGES}, lies above ${min}.`,
    unit: '× as fast',
    judge(data) {
      const measured = data.estimate(speedUp('grouped', rival, operation), scope);
      const finding = `grouped ${does} ${formatEstimate(measured, '×')} as fast as ${rival}.`;
      return { measured, verdict: within(measured, { min }), finding };
    },
  };
}

const SHARE_OF_BYTES: Measure<N> = { ...BYTES, algorithm: 'grouped', per: { algorithm: 'qtlcld' } };

export const TARGETS: readonly StudyClaim<N>[] = [
  speedTarget('neighbor', 'qtlcld', 3),
  speedTarget('neighbor', 'ropes', 1.2),
  speedTarget('neighbor', 'samet', 2.5),
  speedTarget('build', 'qtlcld', 1),
  {
    id: 'grouped-bytes-qtlcld',
    kind: 'target',
    source: SOURCE,
    statement: 'grouped holds at most half the bytes of qtlcld',
    paperValue: 'at most 0.5×',
    paperRange: { max: 0.5 },
    rule: prose`The bytes of grouped divided by those of qtlcld, ${OVER_IMAGES}, are at most 0.5.`,
    unit: '× the bytes',
    judge(data) {
      const measured = data.estimate(SHARE_OF_BYTES, scope);
      const finding = `grouped holds ${formatEstimate(measured, '×')} the bytes of qtlcld.`;
      return { measured, verdict: within(measured, { max: 0.5 }), finding };
    },
  },
];
