// What Davis and Wang claim: the space of section 3.1, and Theorems 1 to 5.

import { disc } from '../../../datasets/disc.ts';
import { crowdingImages } from '../../../datasets/tiled-blobs.ts';
import { worstCase } from '../../../datasets/worst-case.ts';
import { exact, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { gargantini, mlqBits, mlqRecords, mlqRegion } from '../../contenders/mlq.ts';
import type { Choice, Judgement } from '../../framework/experiment.ts';
import { type Bound, type Family, growthRule, judgeGrowth } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { FLAT, imageFact, within } from '../../framework/rules.ts';
import type { NamesOf, StudyClaim } from '../../framework/study.ts';
import type { regionTask } from '../../tasks/mlq.ts';

export type N = NamesOf<
  typeof regionTask,
  [typeof mlqRecords, typeof mlqBits, typeof mlqRegion, typeof gargantini],
  'natural' | (typeof disc | typeof worstCase | typeof crowdingImages)['id'],
  'packedBytes' | 'searchDepth' | 'levelTimesNodes'
>;

export const BLACK_NODES = imageFact('blackLeaves');
export const ON_DISC: Scope<N> = { dataset: disc.id };
export const ON_LONE_PIXELS: Scope<N> = { dataset: worstCase.id };
/** The paper's example. */
export const EXAMPLE_LEVEL = 12;

export const paperBits = (level: number): number => 2 * level + Math.ceil(Math.log2(level));

export const PACKED: Measure<N> = { operation: 'pack', metric: 'packedBytes' };
/** All that a searchable structure holds, with its header. */
export const HELD: Measure<N> = { operation: 'build', metric: 'bytes' };

export const inBits = (measure: Measure<N>, algorithm?: N['contender']): Measure<N> => ({
  ...measure,
  algorithm,
  per: BLACK_NODES,
  scale: 8,
});

/** The saving at n = 12 over Gargantini's packed codes. */
function judgeSaving(data: Measurements<N>, algorithm: N['contender']): Pick<Judgement, 'measured' | 'verdict'> {
  const share: Measure<N> = { ...HELD, algorithm, per: { ...PACKED, algorithm: 'gargantini' } };
  const measured = exact(100 * (1 - data.estimate(share, { ...ON_DISC, level: EXAMPLE_LEVEL }).value));
  return { measured, verdict: within(measured, { min: 21.5, max: 22.5 }) };
}

const space: StudyClaim<N> = {
  id: 'mlq-space',
  kind: 'identity',
  source: 'Section 3.1',
  statement: 'An MLQ takes (2n + log n)/3n of the linear quadtree’s space, which saves 22 % at n = 12',
  paperValue: '22 %',
  paperRange: { min: 22, max: 22 },
  rule: prose`On the disc at level 12, the bytes held by the MLQ that is searched in its packed bits are 22 % fewer, to
    the nearest whole, than those of Gargantini’s packed codes. This is arithmetic once both are packed.`,
  unit: '% saved',
  judge(data): Judgement {
    const bits = (measure: Measure<N>): string =>
      formatNumber(data.estimate(measure, { ...ON_DISC, level: EXAMPLE_LEVEL }).value);
    const finding = prose`At n = 12 a node takes ${bits(inBits(HELD, 'mlq-bits'))} bits in the packed MLQ, which answers
      queries as it is, and ${bits(inBits(PACKED, 'gargantini'))} as Gargantini’s code.`;
    return { ...judgeSaving(data, 'mlq-bits'), finding };
  },
  choices: [
    { name: 'whole bytes for the key and the size, as in the tuned form', judge: (data) => judgeSaving(data, 'mlq') },
  ],
};

const LONE_PIXELS: Family<N> = { title: 'two lone pixels in ever larger images', scope: ON_LONE_PIXELS };
const DISC: Family<N> = { title: 'an ever larger disc', scope: ON_DISC };
const CROWDING: Family<N> = {
  title: 'more nodes in one size',
  scope: { dataset: crowdingImages.id },
  along: BLACK_NODES,
};
const FAMILIES = [LONE_PIXELS, CROWDING, DISC];

interface Theorem extends Omit<Bound<N>, 'algorithm'> {
  readonly number: number;
  readonly id: string;
  /** Completes "… is O(…)". */
  readonly subject: string;
  readonly bound: string;
  /** What `size` computes, where that is not the bound as printed. */
  readonly yardstick?: string;
  /** The other forms that have the operation. */
  readonly forms: readonly (keyof typeof FORMS)[];
}

const FORMS = { mlq: 'the tuned form', 'mlq-bits': 'the packed form' } as const;

function theorem({ number, id, subject, bound, yardstick = bound, forms, ...growth }: Theorem): StudyClaim<N> {
  return {
    id: `mlq-${id}`,
    kind: 'bound',
    source: `Theorem ${number}`,
    statement: `${subject} is O(${bound})`,
    paperValue: `O(${bound})`,
    paperRange: { max: FLAT },
    rule: growthRule(yardstick, growth.metrics?.join(' and ')),
    unit: '× growth of the cost, relative to the bound',
    judge: (data) => judgeGrowth(data, { ...growth, algorithm: 'mlq-records' }),
    choices: forms.map(
      (algorithm): Choice<N> => ({
        name: FORMS[algorithm],
        judge: (data) => judgeGrowth(data, { ...growth, algorithm }),
      }),
    ),
  };
}

// By the proof of Theorem 4, GREYNODE takes at least one of the n levels, and WHITE1 and WHITE3 descend the rest.
// A cost that is in proportion to n − 1 would seem to grow if it were divided by n.
const descent = (level: number): number => level - 1;

export const MLQ_CLAIMS: readonly StudyClaim<N>[] = [
  space,
  theorem({
    number: 1,
    id: 'build-linear',
    subject: 'Building an MLQ',
    bound: 'pixels',
    yardstick: 'the pixels',
    operation: 'build',
    size: (of) => of(imageFact('pixels')),
    // At one size the bound is a constant, which a fuller image may come closer to.
    families: [LONE_PIXELS, DISC],
    forms: ['mlq'],
  }),
  theorem({
    number: 2,
    id: 'neighbor-key',
    subject: 'Finding a neighbour’s key',
    bound: 'n',
    operation: 'neighbor-key',
    // It reads no array and makes none.
    metrics: ['steps'],
    size: (_, level) => level,
    families: FAMILIES,
    forms: [],
  }),
  theorem({
    number: 3,
    id: 'color-logarithmic',
    subject: 'Finding the colour of a block',
    bound: 'log N',
    yardstick: 'log₂(N + 1)',
    operation: 'color',
    size: (of) => Math.log2(of(BLACK_NODES) + 1),
    families: FAMILIES,
    forms: ['mlq', 'mlq-bits'],
  }),
  theorem({
    number: 4,
    id: 'white-nodes',
    subject: 'Listing the white nodes between two black ones',
    bound: 'n',
    yardstick: 'n − 1, the deepest descent in the paper’s proof,',
    operation: 'white-nodes',
    size: (_, level) => descent(level),
    families: FAMILIES,
    forms: [],
  }),
  theorem({
    number: 5,
    id: 'complement',
    subject: 'The complement',
    bound: 'n·N',
    yardstick: '(n − 1)·N',
    operation: 'complement',
    size: (of, level) => descent(level) * of(BLACK_NODES),
    families: FAMILIES,
    forms: ['mlq'],
  }),
];
