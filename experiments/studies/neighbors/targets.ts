// Our own targets for `grouped`. They say nothing about the paper.

import { defineClaim } from '../../framework/claim.ts';
import { speedUp } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import { BYTES, type Finder, type N } from './setting.ts';

const target = {
  kind: 'target',
  source: 'docs/findings.md',
  scope: { dataset: 'natural', level: 10 },
  settled: 'This target was set after trials.',
} as const;

function speedTarget(operation: 'neighbor' | 'build', rival: Finder, min: number): StudyClaim<N> {
  const does = operation === 'build' ? 'is built' : 'finds a neighbour';
  return defineClaim<N>({
    ...target,
    id: `grouped-${operation}-${rival}`,
    statement: `grouped ${does} at least ${min === 1 ? '' : `${min} times `}as fast as ${rival}`,
    measure: speedUp('grouped', rival, operation),
    bounds: { min },
    unit: '× as fast',
    finding: (amount) => `In natural images of 1024×1024 pixels, grouped ${does} ${amount} as fast as ${rival}.`,
  });
}

export const TARGETS: readonly StudyClaim<N>[] = [
  speedTarget('neighbor', 'qtlcld', 3),
  speedTarget('neighbor', 'ropes', 1.2),
  speedTarget('neighbor', 'samet', 2.5),
  speedTarget('build', 'qtlcld', 1),
  defineClaim<N>({
    ...target,
    id: 'grouped-bytes-qtlcld',
    statement: 'grouped holds at most half the bytes of qtlcld',
    measure: { ...BYTES, algorithm: 'grouped', per: { algorithm: 'qtlcld' } },
    bounds: { max: 0.5 },
    unit: '× the bytes',
    finding: (amount) => `For natural images of 1024×1024 pixels, grouped holds ${amount} the bytes of qtlcld.`,
  }),
];
