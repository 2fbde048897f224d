// What the paper measured: on synthetic images (section IV-A), and on natural ones (section IV-B).

import { type Estimate, formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/exhibits.ts';
import { type Comparison, choicesOf, defineClaim } from '../../framework/claim.ts';
import type { Judgement } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { allOf, FLAT, speedUp, within } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import { PROTOCOL, PUBLISHED } from './paper.ts';
import type { Data, Finder, N } from './setting.ts';
import { accessesOf, amountOf, LARGEST, NATURAL, timeOf, WORST_CASE } from './setting.ts';

type Change = Partial<Comparison<N>>;
type OperationId = N['operation'];

const IN_CPP = 'the paper’s C++ as the language';
const HASHED = 'a hash table as QTLCLD’s look-up';
const SEARCHED = 'binary search as Schrack’s look-up';
const TUNED = 'our tuned tree as Samet’s method';
const SAMET_SETTLED = 'The rival is Samet’s record as published, and not our tuned tree.';

const lead = (rival: Finder, operation: OperationId, own: Finder = 'qtlcld'): Pick<Comparison<N>, 'measure'> => ({
  measure: speedUp(own, rival, operation),
});

const growthsOf = (data: Data, measure: Measure<N>, scope: Scope<N>, methods: readonly Finder[]): Estimate[] =>
  methods.map((algorithm) => data.growth({ ...measure, algorithm }, scope));

/** `methods` stand for Samet's, Schrack's and QTLCLD. */
function onlyQtlcldIsFlat(data: Data, { methods = PUBLISHED }: { methods?: readonly Finder[] } = {}): Judgement {
  const [samet, schrack, qtlcld] = growthsOf(data, timeOf('neighbor'), WORST_CASE, methods);
  return {
    measured: qtlcld,
    verdict: allOf([within(qtlcld, { max: FLAT }), within(samet, { min: FLAT }), within(schrack, { min: FLAT })]),
    finding: prose`From the smallest image to the largest, QTLCLD’s time changes by ${formatEstimate(qtlcld, '×')},
      Samet’s by ${formatEstimate(samet, '×')} and Schrack’s by ${formatEstimate(schrack, '×')}.`,
  };
}

const onlyQtlcldIsConstant: StudyClaim<N> = {
  id: 'aizawa-worst-case-constant',
  source: 'Section IV-A, Table I',
  statement: 'In the worst case QTLCLD’s time stays constant, while Samet’s and Schrack’s grow with the level',
  paperValue: '1.01×, against 2.28× and 1.79×',
  paperRange: { min: 1.01, max: 1.01 },
  rule: prose`From the lowest level to the highest, at least three apart, the time grows by at most ${FLAT}× for qtlcld,
    and by more for both samet-records and schrack.`,
  unit: '× growth of QTLCLD’s time',
  judge: (data) => onlyQtlcldIsFlat(data),
  choices: choicesOf<N, { methods: readonly Finder[] }>(
    {
      statement: '',
      readings: {
        [IN_CPP]: { methods: ['samet-records-cpp', 'schrack-cpp', 'qtlcld-cpp'] },
        [HASHED]: { methods: ['samet-records', 'schrack', 'qtlcld-hash'] },
        [SEARCHED]: { methods: ['samet-records', 'schrack-search', 'qtlcld'] },
      },
      beyond: { [TUNED]: { methods: ['samet', 'schrack', 'qtlcld'] } },
    },
    onlyQtlcldIsFlat,
  ),
};

const inWorstCase = { scope: WORST_CASE, unit: '× as fast' } as const;

export const WORST_CASE_CLAIMS: readonly StudyClaim<N>[] = [
  onlyQtlcldIsConstant,
  defineClaim<N>({
    ...inWorstCase,
    ...lead('samet-records', 'neighbor'),
    id: 'aizawa-worst-case-samet',
    source: 'Section IV-A, Table I',
    statement: 'In the worst case QTLCLD is 2–5 times as fast as Samet’s method',
    quantity: 'The time of samet-records divided by that of qtlcld, as a geometric mean over the levels,',
    bounds: { min: 2 },
    paperValue: '2–5×',
    paperRange: { min: 2, max: 5.34 },
    because: 'Table I itself reaches 5.34×, and a larger lead does not count against the paper.',
    settled: SAMET_SETTLED,
    finding: (
      amount,
      data,
    ) => prose`As a mean over the levels, QTLCLD is ${amount} as fast as Samet’s method as published,
      and ${amountOf(data, speedUp('qtlcld', 'samet-records', 'neighbor'), { ...WORST_CASE, level: 'highest' })}× in the
      largest image.`,
    readings: {
      [IN_CPP]: lead('samet-records-cpp', 'neighbor', 'qtlcld-cpp'),
      [HASHED]: lead('samet-records', 'neighbor', 'qtlcld-hash'),
    },
    beyond: { [TUNED]: lead('samet', 'neighbor') },
  }),
  defineClaim<N>({
    ...inWorstCase,
    ...lead('schrack', 'neighbor'),
    id: 'aizawa-worst-case-schrack',
    source: 'Section V, Table I',
    statement: 'In the worst case QTLCLD is faster than Schrack’s method',
    quantity: 'The time of schrack divided by that of qtlcld, as a geometric mean over the levels,',
    bounds: { min: 1, strict: true },
    paperRange: { min: 1.12, max: 1.99 },
    finding: (amount) => `As a mean over the levels, QTLCLD is ${amount} as fast as Schrack’s method.`,
    readings: {
      [IN_CPP]: lead('schrack-cpp', 'neighbor', 'qtlcld-cpp'),
      [SEARCHED]: lead('schrack-search', 'neighbor'),
    },
  }),
];

const QUERY_ALONE = 'the query alone from a known leaf';
const LOCATED = 'one neighbour of a random point’s leaf';
const onNatural = { scope: NATURAL, source: 'Section IV-B, Table II' } as const;
const overImages = (rival: Finder): string => prose`The time of ${rival} divided by that of qtlcld in Table II, as a
  geometric mean over all images and levels,`;

/** The paper does not say what its times include, nor how it extends a method to smaller neighbours. */
function protocolReadings(rival: 'samet-records' | 'schrack'): Record<string, Change> {
  const located = speedUp('qtlcld', rival, 'locate-neighbor');
  return {
    [IN_CPP]: lead(`${rival}-cpp`, PROTOCOL, 'qtlcld-cpp'),
    [QUERY_ALONE]: lead(rival, 'neighbor'),
    // The quick preset times it at one level, which is no mean over the levels.
    [LOCATED]: {
      measure: (data, scope) => (data.levels(scope, located).length > 1 ? data.estimate(located, scope) : []),
    },
    [`${LOCATED} on the largest images`]: { measure: located, scope: LARGEST },
    'all leaves along a known leaf’s side on the largest images': { ...lead(rival, 'side-leaves'), scope: LARGEST },
  };
}

const bothGrow = (measure: Measure<N>, form: '' | '-cpp' = ''): Pick<Comparison<N>, 'measure'> => ({
  measure: (data, scope) => growthsOf(data, measure, scope, [`qtlcld${form}`, `schrack${form}`]),
});

function explainGrowth(data: Data): string {
  const growth = (measure: Measure<N>): string => formatNumber(growthsOf(data, measure, NATURAL, ['qtlcld'])[0].value);
  return prose`Larger images have longer sides to list, so QTLCLD’s array accesses grow ${growth(accessesOf(PROTOCOL))}×
    while its time grows ${growth(timeOf(PROTOCOL))}×. For the query alone they grow ${growth(accessesOf('neighbor'))}×
    and ${growth(timeOf('neighbor'))}×, so an access itself takes longer, as it does when an image outgrows the caches.
    The paper’s time rises too, by 83 ns, but on top of 2,600 ns that its Table I does not have and that it does not
    explain.`;
}

export const NATURAL_CLAIMS: readonly StudyClaim<N>[] = [
  defineClaim<N>({
    ...onNatural,
    ...lead('samet-records', PROTOCOL),
    id: 'aizawa-natural-samet',
    statement: 'On natural images QTLCLD is more than twice as fast as Samet’s method',
    unit: '× as fast',
    quantity: overImages('samet-records'),
    bounds: { min: 2, strict: true },
    paperValue: 'over 2×',
    paperRange: { min: 2.46, max: 2.82 },
    cause: 'reading',
    settled: `${SAMET_SETTLED} Table II’s operation decides, and not the query alone.`,
    finding: (amount, data) => prose`As a mean over the levels, QTLCLD is ${amount} as fast as Samet’s method from a
      random point to all leaves along a side, and ${amountOf(data, speedUp('qtlcld', 'samet-records', 'neighbor'))}× as
      fast for the query alone.`,
    evidence: () => prose`The paper does not say how it extends each method to smaller neighbours, nor whether it times
      locating the point. We do both, and QTLCLD’s level differences help with neither, so they dilute its lead. The
      authors’ program may have done less of this work. Their conclusion says only that QTLCLD takes less time.`,
    readings: protocolReadings('samet-records'),
    beyond: {
      [`${TUNED} on the largest images`]: { ...lead('samet', PROTOCOL), scope: LARGEST },
      [`${TUNED} for the query alone on the largest images`]: { ...lead('samet', 'neighbor'), scope: LARGEST },
    },
  }),
  defineClaim<N>({
    ...onNatural,
    ...lead('schrack', PROTOCOL),
    id: 'aizawa-natural-schrack',
    statement: 'On natural images QTLCLD is slightly faster than Schrack’s method',
    unit: '× as fast',
    quantity: overImages('schrack'),
    bounds: { min: 1, strict: true },
    paperRange: { min: 1.03, max: 1.03 },
    because: 'A lead that is more than slight does not count against the paper.',
    cause: 'reading',
    settled: '“Slightly” sets no upper limit. Table II’s operation decides, and not the query alone.',
    finding: (amount) => `As a mean over the levels, QTLCLD is ${amount} as fast as Schrack’s method.`,
    readings: {
      ...protocolReadings('schrack'),
      [`${SEARCHED} on the largest images`]: { ...lead('schrack-search', PROTOCOL), scope: LARGEST },
    },
    beyond: { 'a lead of over 10 % taken as not slight': { bounds: { min: 1, max: 1.1 } } },
  }),
  defineClaim<N>({
    ...onNatural,
    ...bothGrow(timeOf(PROTOCOL)),
    id: 'aizawa-natural-constant',
    statement: 'On natural images the times of QTLCLD and Schrack’s method hardly grow with the image',
    unit: '× growth of the time, the larger of the two',
    quantity: 'For both qtlcld and schrack, the growth of Table II’s time from the lowest level to the highest',
    bounds: { max: FLAT },
    paperValue: '1.03× from level 5 to 10',
    paperRange: { min: 1.03, max: 1.03 },
    cause: 'machine',
    finding: (amount) =>
      `From the smallest images to the largest, the time grows ${amount} for the one that grows more.`,
    evidence: explainGrowth,
    readings: { [IN_CPP]: bothGrow(timeOf(PROTOCOL), '-cpp'), [QUERY_ALONE]: bothGrow(timeOf('neighbor')) },
    beyond: { 'the array accesses of the query alone in place of time': bothGrow(accessesOf('neighbor')) },
  }),
];
