// What Unnikrishnan et al. say of the build and of space: the abstract, sections III and V, and the appendix.

import type { MetricName } from '../../../results/format/names.ts';
import type { Measure } from '../../../results/format/outline.ts';
import { defineClaim } from '../../framework/claim.ts';
import { growthClaim } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import type { StudyClaim } from '../../framework/study.ts';
import { rangeOf, TABLE_III } from './paper.ts';
import {
  BLACK_NODES,
  built,
  EVEN_FAMILIES,
  FAMILIES,
  GROWING,
  type Id,
  LARGEST_NATURAL,
  type N,
  NATURAL,
  OTHER_IMAGES,
  perNode,
  SMALL_NATURAL,
  STAND_INS,
  valueOn,
} from './setting.ts';

export const against = (metric: MetricName<N>, own: Id, rival: Id): Measure<N> => ({
  ...built(metric, own),
  per: { algorithm: rival },
});

const TUNED_OVERHEAD = against('time', 'tlhqt', 'lhqt');
const COPIED_OVERHEAD = against('time', 'tlhqt-records', 'lhqt-records');
const STEPS_OVERHEAD = against('steps', 'tlhqt-linked', 'lhqt-records');

const threadingTime = defineClaim<N>({
  id: 'tlhqt-threading-time',
  source: 'Section III, Table III',
  statement: 'Threading adds only a marginal time to the build',
  measure: against('time', 'tlhqt-linked', 'lhqt-records'),
  scope: STAND_INS,
  bounds: { max: 1.5 },
  paperRange: rangeOf(TABLE_III.times['tlhqt-linked'], TABLE_III.times['lhqt-records']),
  unit: '× the time of the LHQT’s build',
  quantity: 'The time of the published builder with threads divided by its time without, over the stand-ins,',
  because: 'That is the most that Table III shows. The threads stay on the heap, as in the paper’s records.',
  settled: 'The build that leaves the threads on the heap decides, and not the slower one that copies them.',
  finding: (amount) => `On the stand-ins, the build takes ${amount} as long with threads as without.`,
  evidence: (data) => prose`The work itself is not marginal: with threads the builder takes
    ${valueOn(data, STEPS_OVERHEAD)}× the counted steps, on any machine. Copying the threads into arrays afterwards, as
    tlhqt-records does, raises the time to ${valueOn(data, COPIED_OVERHEAD)}×. The paper names neither its machine nor
    what else its times include, so we cannot tell why its ratio is lower.`,
  readings: { 'the threads copied into arrays': { measure: COPIED_OVERHEAD }, ...OTHER_IMAGES },
  beyond: {
    'the tuned forms': { measure: TUNED_OVERHEAD },
    'the tuned forms on the largest natural images': { measure: TUNED_OVERHEAD, scope: LARGEST_NATURAL },
    'counted steps in place of time': { measure: STEPS_OVERHEAD },
  },
});

const candidateShare = (metric: 's2' | 's2Facing', algorithm: Id = 'tlhqt-records'): Measure<N> => ({
  ...built(metric, algorithm),
  per: { metric: 's1' },
});

const threadingSpace = defineClaim<N>({
  id: 'tlhqt-threading-space',
  source: 'Section III, Table III',
  statement: 'Threading adds only marginal working space to the build',
  measure: candidateShare('s2Facing'),
  scope: STAND_INS,
  bounds: { max: 0.12 },
  paperRange: rangeOf(TABLE_III.s2, TABLE_III.s1),
  unit: '× the length of the LHQT’s lists',
  quantity: 'The peak of the candidate lists (S2) divided by that of the other lists (S1), over the stand-ins,',
  because: 'That is the most that Table III shows. The paper defines neither “marginal” nor when S1 and S2 are read.',
  settled: 'No single way to count the lists, or to read “marginal”, decides.',
  ownReading: 'the appendix’s count of one edge for each band',
  finding: (amount, data) => prose`On the stand-ins, the candidate lists add ${amount} the length of the other lists if
    one edge of each band counts, and ${valueOn(data, candidateShare('s2'))}× if both do, as our builder needs.`,
  evidence: () => prose`The paper’s S1 is below B for three images, which a peak cannot be, so its figures differ from
    ours in kind. The bound that the paper proves for these lists, Result 2, is a claim of its own.`,
  readings: {
    'both edges of each band': { measure: candidateShare('s2') },
    'both edges and the 49 % that the paper calls marginal for time': {
      measure: candidateShare('s2'),
      bounds: { max: 0.49 },
    },
  },
  // Both forms keep the same entries.
  beyond: {
    'both edges on the largest natural images': { measure: candidateShare('s2', 'tlhqt'), scope: LARGEST_NATURAL },
  },
});

const inTheAppendix = {
  algorithm: 'tlhqt-records',
  operation: 'build',
  families: EVEN_FAMILIES,
  because: 'The black nodes are small and evenly spread, as the appendix assumes.',
  beyond: { 'the unevenly spread nodes of a ring': { families: FAMILIES } },
} as const;

const threadingIsLinear = growthClaim<N>({
  ...inTheAppendix,
  id: 'tlhqt-threading-linear',
  source: 'Sections III and VI, Result 3',
  statement: 'Threading adds O(B) time to the build',
  paperValue: 'O(B)',
  yardstick: 'B',
  counts: 'accesses and steps beyond those of the LHQT’s build',
  minus: { algorithm: 'lhqt-records' },
  size: (of) => of(BLACK_NODES),
  settled: 'The ring does not decide, since it breaks the appendix’s first assumption.',
  readings: { 'only the vertical threads that Result 3 counts': { minus: undefined, metrics: ['seamEntries'] } },
});

const candidateSpace = growthClaim<N>({
  ...inTheAppendix,
  id: 'tlhqt-candidate-space',
  source: 'Section III, Result 2',
  statement: 'The builder’s candidate lists need O(B·n²/2ⁿ) space',
  paperValue: 'O(B·n²/2ⁿ)',
  yardstick: 'B·n²/2ⁿ',
  counts: 'most entries that the candidate lists hold',
  metrics: ['s2'],
  size: (of, level) => (of(BLACK_NODES) * level ** 2) / 2 ** level,
  readings: { 'the appendix’s count of one edge for each band': { metrics: ['s2Facing'] } },
});

const THREADS_PER_NODE: Measure<N> = { ...perNode(built('threads', 'tlhqt')), aggregate: 'mean' };
const MOST_THREADS: Measure<N> = { ...THREADS_PER_NODE, aggregate: 'max' };

const fewThreads = defineClaim<N>({
  id: 'tlhqt-threads-per-node',
  kind: 'identity',
  source: 'Section V',
  statement: 'A node has at most 3 threads on average, so codes and threads number at most 4B',
  measure: (data, scope) =>
    [scope, ...[NATURAL, GROWING].filter((other) => data.has(MOST_THREADS, other))].map((each) =>
      data.estimate(MOST_THREADS, each),
    ),
  scope: STAND_INS,
  bounds: { max: 3 },
  unit: 'threads per black node, on the image with most',
  quantity: 'On every image of the run, the number of threads divided by the black nodes',
  because: 'No image can break this, since the threads are the edges of a planar graph.',
  finding: (amount, data) => prose`A black node has ${valueOn(data, THREADS_PER_NODE)} threads on average on the
    stand-ins, and no image of the run averages more than ${amount}.`,
});

const inWords = {
  source: 'Abstract, section V',
  scope: STAND_INS,
  because: 'Section V counts a word for each code and each thread, and derives its figure as a ceiling.',
  settled: 'The paper’s count of words decides, and not the bytes.',
  readings: { 'natural images of 64×64': { scope: SMALL_NATURAL } },
} as const;
const IN_BYTES = 'the bytes of section II’s records of three fields a thread';

const spaceOverLinear = defineClaim<N>({
  ...inWords,
  id: 'tlhqt-space-linear',
  statement: 'The TLHQT needs at most about four times the linear quadtree’s space',
  measure: perNode(built('words', 'tlhqt')),
  bounds: { max: 4 },
  paperValue: 'nearly 4×',
  paperRange: { min: 4, max: 4 },
  unit: '× the linear quadtree’s words',
  quantity: 'The TLHQT’s space in words divided by the linear quadtree’s one word a black node, over the stand-ins,',
  finding: (amount) => `On the stand-ins, the TLHQT takes ${amount} the words of the linear quadtree.`,
  beyond: {
    [IN_BYTES]: { measure: against('bytes', 'tlhqt-records', 'linear-records') },
    'the bytes of the tuned TLHQT': { measure: against('bytes', 'tlhqt', 'linear-records') },
  },
});

const spaceOverPointer = defineClaim<N>({
  ...inWords,
  id: 'tlhqt-space-pointer',
  statement: 'The TLHQT needs at most about half the pointer tree’s space',
  measure: against('words', 'tlhqt', 'pointer'),
  bounds: { max: 0.6 },
  paperValue: 'about 0.5×',
  paperRange: { min: 0.5, max: 0.5 },
  unit: '× the pointer tree’s words',
  quantity: 'The TLHQT’s space in words divided by the pointer tree’s six words a node, over the stand-ins,',
  finding: (amount) => `On the stand-ins, the TLHQT takes ${amount} the words of the pointer tree.`,
  beyond: {
    [IN_BYTES]: { measure: against('bytes', 'tlhqt-records', 'pointer-records') },
    'the bytes of the tuned forms': { measure: against('bytes', 'tlhqt', 'pointer') },
  },
});

export const BUILD_CLAIMS: readonly StudyClaim<N>[] = [
  threadingTime,
  spaceOverPointer,
  spaceOverLinear,
  threadingSpace,
  threadingIsLinear,
  candidateSpace,
  fewThreads,
];
