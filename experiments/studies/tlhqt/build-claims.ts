// What Unnikrishnan et al. say of the build and of space: the abstract, sections III and V, and the appendix.

import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { MetricName } from '../../../results/format/names.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { Choice, Judgement } from '../../framework/experiment.ts';
import { type Bound, growthRule, judgeGrowth } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { FLAT, within } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import { divided, printedRatios, TABLE_III } from './paper.ts';
import {
  BLACK_NODES,
  BLOBS,
  type Data,
  EVEN_FAMILIES,
  FAMILIES,
  GROWING,
  type Id,
  LARGEST_NATURAL,
  listSteps,
  type N,
  NATURAL,
  RING,
  SMALL_NATURAL,
  STAND_INS,
  valueOn,
} from './setting.ts';

export const built = (metric: MetricName<N>, algorithm: Id = 'tlhqt-records'): Measure<N> => ({
  algorithm,
  operation: 'build',
  metric,
});

export const against = (metric: MetricName<N>, own: Id, rival: Id): Measure<N> => ({
  ...built(metric, own),
  per: { algorithm: rival },
});

const perNode = (measure: Measure<N>): Measure<N> => ({ ...measure, per: BLACK_NODES });

/** The rule that a measure is at most `max`, as a judge and as a maker of choices. */
function ceiling(max: number): {
  judge(data: Data, measure: Measure<N>, scope?: Scope<N>): Pick<Judgement, 'measured' | 'verdict'>;
  choice(name: string, measure: Measure<N>, scope?: Scope<N>): Choice<N>;
} {
  const judge = (data: Data, measure: Measure<N>, scope = STAND_INS): Pick<Judgement, 'measured' | 'verdict'> => {
    const measured = data.estimate(measure, scope);
    return { measured, verdict: within(measured, { max }) };
  };
  return { judge, choice: (name, measure, scope) => ({ name, judge: (data) => judge(data, measure, scope) }) };
}

const OVERHEAD = against('time', 'tlhqt-records', 'lhqt-records');
const TUNED_OVERHEAD = against('time', 'tlhqt', 'lhqt');
const marginalTime = ceiling(1.5);

const threadingTime: StudyClaim<N> = {
  id: 'tlhqt-threading-time',
  kind: 'measurement',
  source: 'Section III, Table III',
  statement: 'Threading adds only a marginal time to the build',
  ...printedRatios(divided(TABLE_III.times['tlhqt-records'], TABLE_III.times['lhqt-records'])),
  rule: prose`On the stand-ins, the published RASQUAD takes at most 1.5 times as long with threads as without, which is
    the most that Table III shows.`,
  unit: '× the time of the LHQT’s build',
  judge(data): Judgement {
    const judgement = marginalTime.judge(data, OVERHEAD);
    return {
      ...judgement,
      finding: `With threads the build takes ${formatEstimate(judgement.measured, '×')} as long.`,
    };
  },
  evidence(data): string {
    const times = Object.values(TABLE_III.times['lhqt-records']);
    const emptiest = { ...STAND_INS, images: ['1'] };
    const fullest = { ...STAND_INS, images: ['5'] };
    const ours = data.quotient([built('time', 'lhqt-records'), fullest], [built('time', 'lhqt-records'), emptiest]);
    return prose`The paper’s times hardly depend on the nodes, so a fixed cost hides the threads there: without them,
      its fullest image takes ${formatNumber(Math.max(...times) / Math.min(...times))}× as long as its emptiest, and
      ours ${formatNumber(ours.value)}×. Our steps for each black node are
      ${listSteps(data, 'build', ['tlhqt-records', 'lhqt-records'])}.`;
  },
  choices: [
    marginalTime.choice('natural images of 64×64', OVERHEAD, SMALL_NATURAL),
    marginalTime.choice('the tuned forms', TUNED_OVERHEAD),
    marginalTime.choice('the tuned forms on the largest natural images', TUNED_OVERHEAD, LARGEST_NATURAL),
    marginalTime.choice('counted steps in place of time', against('steps', 'tlhqt-records', 'lhqt-records')),
  ],
};

export const candidateShare = (metric: 's2' | 's2Facing', algorithm?: Id): Measure<N> => ({
  ...built(metric, algorithm),
  per: { metric: 's1' },
});
const marginalSpace = ceiling(0.12);

const threadingSpace: StudyClaim<N> = {
  id: 'tlhqt-threading-space',
  kind: 'measurement',
  source: 'Section III, Table III',
  statement: 'Threading adds only marginal working space to the build',
  ...printedRatios(divided(TABLE_III.s2, TABLE_III.s1)),
  rule: prose`On the stand-ins, the most entries that the CAND lists hold (S2) are at most 0.12 of the most nodes that
    the other lists hold (S1), which is the most that Table III shows.`,
  unit: '× the length of the LHQT’s lists',
  judge(data): Judgement {
    const judgement = marginalSpace.judge(data, candidateShare('s2'));
    const finding = prose`At their longest, the CAND lists have ${formatEstimate(judgement.measured, '×')} as many
      entries as the lists of nodes.`;
    return { ...judgement, finding };
  },
  evidence: (data) => prose`A band that waits must keep both of its edges, since each meets a seam in the end. The
    paper’s appendix counts one list for each band, and counted so, the share is
    ${valueOn(data, candidateShare('s2Facing'))}.`,
  choices: [
    marginalSpace.choice('one edge of each band, as the appendix counts', candidateShare('s2Facing')),
    // Both forms keep the same entries.
    marginalSpace.choice('natural images of 64×64', candidateShare('s2', 'tlhqt'), SMALL_NATURAL),
    marginalSpace.choice('the largest natural images', candidateShare('s2', 'tlhqt'), LARGEST_NATURAL),
  ],
};

const THREADING: Bound<N> = {
  algorithm: 'tlhqt-records',
  operation: 'build',
  minus: { algorithm: 'lhqt-records' },
  size: (of) => of(BLACK_NODES),
  families: FAMILIES,
};
export const EXTRA_STEPS: Measure<N> = { ...perNode(built('steps')), minus: THREADING.minus };

const threadingIsLinear: StudyClaim<N> = {
  id: 'tlhqt-threading-linear',
  kind: 'bound',
  source: 'Sections III and VI, Result 3',
  statement: 'Threading adds O(B) to the build',
  paperValue: 'O(B)',
  paperRange: { max: FLAT },
  rule: prose`${growthRule('B', 'accesses, steps and allocated bytes beyond those of the LHQT’s build')} One family is
    a ring, whose nodes halve in number from each size to the next, as the appendix assumes.`,
  unit: '× growth of the extra work for each black node',
  judge: (data) => judgeGrowth(data, THREADING),
  evidence(data): string {
    const change = ({ scope }: typeof RING): string =>
      data
        .levels(scope, EXTRA_STEPS)
        .map((level) => valueOn(data, EXTRA_STEPS, { ...scope, level }))
        .join(', ');
    return prose`Horizontal threads are made for each block that later condenses, so their cost follows the black area.
      The appendix bounds only the vertical ones. Level by level, the extra steps for each black node are
      ${change(RING)} on the ring, and ${change(BLOBS)} on the small discs.`;
  },
  choices: [
    {
      name: 'only small, evenly spread nodes',
      judge: (data) => judgeGrowth(data, { ...THREADING, families: EVEN_FAMILIES }),
    },
    {
      name: 'only the vertical threads, as the appendix counts',
      judge: (data) => judgeGrowth(data, { ...THREADING, minus: undefined, metrics: ['seamEntries'] }),
    },
  ],
};

const CANDIDATES: Bound<N> = {
  algorithm: 'tlhqt-records',
  operation: 'build',
  metrics: ['s2'],
  size: (of, level) => (of(BLACK_NODES) * level ** 2) / 2 ** level,
  families: EVEN_FAMILIES,
};

const candidateSpace: StudyClaim<N> = {
  id: 'tlhqt-candidate-space',
  kind: 'bound',
  source: 'Section III, Result 2',
  statement: 'RASQUAD’s candidate lists need O(B·n²/2ⁿ) space',
  paperValue: 'O(B·n²/2ⁿ)',
  paperRange: { max: FLAT },
  rule: prose`${growthRule('B·n²/2ⁿ', 'most entries that the CAND lists hold')} The nodes are evenly spread, as the
    appendix assumes in this expected value.`,
  unit: '× growth of the entries, relative to the bound',
  judge: (data) => judgeGrowth(data, CANDIDATES),
  choices: [
    {
      name: 'one edge of each band, as the appendix counts',
      judge: (data) => judgeGrowth(data, { ...CANDIDATES, metrics: ['s2Facing'] }),
    },
    { name: 'a ring as well', judge: (data) => judgeGrowth(data, { ...CANDIDATES, families: FAMILIES }) },
  ],
};

export const THREADS_PER_NODE: Measure<N> = { ...perNode(built('threads', 'tlhqt')), aggregate: 'mean' };
const MOST_THREADS: Measure<N> = { ...THREADS_PER_NODE, aggregate: 'max' };

const fewThreads: StudyClaim<N> = {
  id: 'tlhqt-threads-per-node',
  kind: 'identity',
  source: 'Section V',
  statement: 'A node has at most 3 threads on average, so codes and threads number at most 4B',
  paperValue: '≤ 3',
  paperRange: { max: 3 },
  rule: prose`On every image of the run, the threads divided by the black nodes are at most 3. No image can break this:
    the threads are the edges of a planar graph.`,
  unit: 'threads per black node, on the image with most',
  judge(data): Judgement {
    const others = [NATURAL, GROWING].filter((scope) => data.has(MOST_THREADS, scope));
    const [measured] = [STAND_INS, ...others]
      .map((scope) => data.estimate(MOST_THREADS, scope))
      .sort((a, b) => b.value - a.value);
    const finding = prose`A black node has ${valueOn(data, THREADS_PER_NODE)} threads on average on the stand-ins, and
      no image of the run averages more than ${formatNumber(measured.value)}.`;
    return { measured, verdict: within(measured, { max: 3 }), finding };
  },
};

function spaceJudgement(data: Data, max: number, rival: Id, name: string): Judgement {
  const judgement = ceiling(max).judge(data, against('bytes', 'tlhqt-records', rival));
  const finding = prose`The published records take ${valueOn(data, perNode(built('bytes')))} bytes for each black node,
    which is ${formatEstimate(judgement.measured, '×')} the space of ${name}.`;
  return { ...judgement, finding };
}

const recordsAreLarger = (data: Data): string => prose`Section V counts one word for a thread and none for the head of
  a node’s list, which gives ${valueOn(data, perNode(built('words', 'tlhqt')))} words for each black node. The record
  of section II has three fields for a thread and two for a node.`;

const fourTimes = ceiling(4);

const spaceOverLinear: StudyClaim<N> = {
  id: 'tlhqt-space-linear',
  kind: 'measurement',
  source: 'Abstract, section V',
  statement: 'The TLHQT needs at most about four times the linear quadtree’s space',
  paperValue: 'nearly 4×',
  paperRange: { max: 4 },
  rule: prose`On the stand-ins, the bytes of the published records are at most 4 times those of a linear quadtree with
    one word a node. Section V derives the figure as a ceiling.`,
  unit: '× the linear quadtree’s bytes',
  judge: (data) => spaceJudgement(data, 4, 'linear-records', 'the linear quadtree'),
  evidence: recordsAreLarger,
  choices: [
    fourTimes.choice('natural images of 64×64', against('bytes', 'tlhqt-records', 'linear-records'), SMALL_NATURAL),
    fourTimes.choice('the tuned TLHQT', against('bytes', 'tlhqt', 'linear-records')),
    fourTimes.choice('the paper’s count of words in place of bytes', perNode(built('words', 'tlhqt'))),
  ],
};

const half = ceiling(0.6);

const spaceOverPointer: StudyClaim<N> = {
  id: 'tlhqt-space-pointer',
  kind: 'measurement',
  source: 'Abstract, section V',
  statement: 'The TLHQT needs at most about half the pointer tree’s space',
  paperValue: 'about 0.5×',
  paperRange: { max: 0.5 },
  rule: prose`On the stand-ins, the bytes of the published records are at most 0.6 of those of a pointer tree with six
    fields a node. Section V derives the half as a ceiling.`,
  unit: '× the pointer tree’s bytes',
  judge: (data) => spaceJudgement(data, 0.6, 'pointer-records', 'the pointer tree with six fields a node'),
  evidence: recordsAreLarger,
  choices: [
    half.choice('natural images of 64×64', against('bytes', 'tlhqt-records', 'pointer-records'), SMALL_NATURAL),
    half.choice('the tuned forms', against('bytes', 'tlhqt', 'pointer')),
    half.choice('the tuned pointer tree against the published TLHQT', against('bytes', 'tlhqt-records', 'pointer')),
    half.choice('the paper’s count of words in place of bytes', against('words', 'tlhqt', 'pointer')),
  ],
};

export const BUILD_CLAIMS: readonly StudyClaim<N>[] = [
  threadingTime,
  spaceOverPointer,
  spaceOverLinear,
  threadingSpace,
  threadingIsLinear,
  candidateSpace,
  fewThreads,
];
