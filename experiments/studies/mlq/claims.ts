// What Davis and Wang claim: the space of section 3.1, and Theorems 1 to 5.

import { disc } from '../../../datasets/disc.ts';
import { crowdingImages } from '../../../datasets/tiled-blobs.ts';
import { worstCase } from '../../../datasets/worst-case.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { gargantini, mlqBits, mlqRecords, mlqRegion } from '../../contenders/mlq.ts';
import { defineClaim } from '../../framework/claim.ts';
import { type Family, growthClaim } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact } from '../../framework/rules.ts';
import type { NamesOf } from '../../framework/study.ts';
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

const EXAMPLE: Scope<N> = { ...ON_DISC, level: EXAMPLE_LEVEL };

/** In per cent of Gargantini's packed codes. */
const savingOf = (algorithm: N['contender']): Measure<N> => ({
  ...PACKED,
  algorithm: 'gargantini',
  minus: { ...HELD, algorithm },
  per: {},
  scale: 100,
});

export const bitsAt = (data: Measurements<N>, measure: Measure<N>, algorithm: N['contender']): string =>
  formatNumber(data.estimate(inBits(measure, algorithm), EXAMPLE).value);

const space = defineClaim<N>({
  id: 'mlq-space',
  kind: 'identity',
  source: 'Section 3.1',
  statement: 'An MLQ takes (2n + log n)/3n of the linear quadtree’s space, which saves 22 % at n = 12',
  quantity:
    'On the disc at level 12, the saving of the MLQ that is searched in its packed bits, over Gargantini’s codes,',
  because: 'This is arithmetic once both are packed.',
  measure: savingOf('mlq-bits'),
  scope: EXAMPLE,
  bounds: { min: 21.5 },
  paperRange: { min: 22, max: 22 },
  unit: '% saved',
  finding: (_, data) => prose`At n = 12 a node takes ${bitsAt(data, HELD, 'mlq-bits')} bits in the packed MLQ, which
    answers queries as it is, and ${bitsAt(data, PACKED, 'gargantini')} as Gargantini’s code.`,
  beyond: { 'whole bytes for the key and the size, as in the tuned form': { measure: savingOf('mlq') } },
});

const LONE_PIXELS: Family<N> = { title: 'two lone pixels in ever larger images', scope: ON_LONE_PIXELS };
const DISC: Family<N> = { title: 'an ever larger disc', scope: ON_DISC };
const CROWDING: Family<N> = {
  title: 'more nodes in one size',
  scope: { dataset: crowdingImages.id },
  along: BLACK_NODES,
};
const FAMILIES = [LONE_PIXELS, CROWDING, DISC];

const TUNED = { 'the tuned form': { algorithm: 'mlq' } } as const;
const AS_PRINTED = 'Judging the printed procedure in place of the tuned one was settled after the data were seen.';

/** The theorems are judged on the procedures as printed. */
const theorem = (number: number, id: string, subject: string, bound: string) =>
  ({
    id: `mlq-${id}`,
    source: `Theorem ${number}`,
    statement: `${subject} is O(${bound})`,
    paperValue: `O(${bound})`,
    yardstick: bound,
    algorithm: 'mlq-records',
    families: FAMILIES,
  }) as const;

const DESCENT = prose`By the proof of Theorem 4, the descent has at most n − 1 levels. O(n − 1) is O(n), but on small
  images a cost in proportion to n − 1 seems to grow if it is divided by n.`;
const BY_N = 'n in place of n − 1';

export const MLQ_CLAIMS = [
  space,
  growthClaim<N>({
    ...theorem(1, 'build-linear', 'Building an MLQ', 'pixels'),
    yardstick: 'the pixels',
    operation: 'build',
    size: (of) => of(imageFact('pixels')),
    // At one size the bound is a constant, which a fuller image may come closer to.
    families: [LONE_PIXELS, DISC],
    settled: AS_PRINTED,
    beyond: TUNED,
  }),
  growthClaim<N>({
    ...theorem(2, 'neighbor-key', 'Finding a neighbour’s key', 'n'),
    operation: 'neighbor-key',
    metrics: ['steps'],
    size: (_, level) => level,
    because: 'It reads no array.',
  }),
  growthClaim<N>({
    ...theorem(3, 'color-logarithmic', 'Finding the colour of a block', 'log N'),
    yardstick: 'log₂(N + 1)',
    operation: 'color',
    size: (of) => Math.log2(of(BLACK_NODES) + 1),
    settled: AS_PRINTED,
    beyond: { ...TUNED, 'the packed form': { algorithm: 'mlq-bits' } },
  }),
  growthClaim<N>({
    ...theorem(4, 'white-nodes', 'Listing the white nodes between two black ones', 'n'),
    yardstick: 'n − 1',
    operation: 'white-nodes',
    size: (_, level) => level - 1,
    because: DESCENT,
    readings: { [BY_N]: { size: (_, level) => level } },
  }),
  growthClaim<N>({
    ...theorem(5, 'complement', 'The complement', 'n·N'),
    yardstick: '(n − 1)·N',
    operation: 'complement',
    size: (of, level) => (level - 1) * of(BLACK_NODES),
    because: DESCENT,
    settled: `${AS_PRINTED} So was dividing by n − 1.`,
    readings: { [BY_N]: { size: (of, level) => level * of(BLACK_NODES) } },
    beyond: TUNED,
  }),
];
