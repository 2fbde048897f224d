// What the paper measured on natural images (section IV-B).

import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Measure } from '../../../results/format/exhibits.ts';
import { prose } from '../../framework/prose.ts';
import { allOf, FLAT, within } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import {
  BY_THE_CLOCK,
  type Change,
  choicesOf,
  describeLeadOverSamet,
  explainLead,
  growthOf,
  HASHED,
  IN_CPP,
  LOCATED,
  leadOver,
  type Rule,
  SEARCHED,
  type Setting,
  TUNED_SAMET,
} from './contest.ts';
import { accessesOf, type N, timeOf } from './paper.ts';

/** The largest ratio that counts as "slightly": three times the paper's own lead of 3 %, rounded up. */
const SLIGHT = 1.1;

const scope = { dataset: 'natural' } as const;
const FLAT_TIME: Setting = { scope, operation: 'neighbor', bounds: { max: FLAT } };
const TWICE: Setting = { ...FLAT_TIME, bounds: { min: 2 } };
const SLIGHTLY: Setting = { ...FLAT_TIME, bounds: { min: 1, max: SLIGHT } };
const LARGEST: Change = { name: 'the largest images alone', scope: { ...scope, level: 'highest' } };

/** The other look-ups run at the highest level only. */
function onLargest(change: Change): Change {
  return { ...LARGEST, ...change, name: `${change.name}, on the largest images` };
}

const overSamet = leadOver('samet-records');
const overSchrack = leadOver('schrack');

const bothAreFlat: Rule = (data, setting) => {
  const growths = [growthOf(data, 'qtlcld', setting), growthOf(data, 'schrack', setting)];
  const measured = growths[0].value >= growths[1].value ? growths[0] : growths[1];
  return { measured, verdict: allOf(growths.map((growth) => within(growth, setting.bounds))) };
};

function explainGrowth(data: Measurements<N>): string {
  const levels = data.levels(scope, { ...timeOf('neighbor'), algorithm: 'qtlcld' });
  const ends = [levels[0], levels[levels.length - 1]];
  const span = (measure: Measure<N>): string =>
    ends
      .map((level) => formatNumber(data.estimate({ ...measure, algorithm: 'qtlcld' }, { ...scope, level }).value))
      .join(' to ');
  return prose`Between levels ${ends.join(' and ')}, a query to qtlcld goes from ${span(timeOf('neighbor'))} ns, and
    from ${span(accessesOf('neighbor'))} array accesses. The likely cause is memory, as a larger image outgrows the
    caches. The paper’s times include some 2,600 ns that its Table I does not, which would hide a rise of this size.`;
}

export const NATURAL_CLAIMS: readonly StudyClaim<N>[] = [
  {
    id: 'aizawa-natural-samet',
    kind: 'measurement',
    source: 'Section IV-B, Table II',
    statement: 'On natural images QTLCLD is more than twice as fast as Samet’s method',
    paperValue: 'over 2×',
    paperRange: TWICE.bounds,
    rule: prose`The 95 % interval of samet-records’ time divided by qtlcld’s, for the query alone and as a geometric
      mean over all images and levels, lies above 2.`,
    unit: '× as fast',
    judge: (data) => ({ ...overSamet(data, TWICE), finding: describeLeadOverSamet(data, scope) }),
    evidence: (data) => explainLead(data, 'samet-records', scope),
    choices: choicesOf(overSamet, TWICE, [TUNED_SAMET, IN_CPP, LOCATED, LARGEST, onLargest(HASHED)]),
  },
  {
    id: 'aizawa-natural-schrack',
    kind: 'measurement',
    source: 'Section IV-B, Table II',
    statement: 'On natural images QTLCLD is slightly faster than Schrack’s method',
    paperValue: '1.03×',
    paperRange: { min: 1.03, max: 1.03 },
    rule: prose`The 95 % interval of schrack’s time divided by qtlcld’s, for the query alone and as a geometric mean
      over all images and levels, lies between 1 and ${SLIGHT}. A larger lead is not slight.`,
    unit: '× as fast',
    judge(data) {
      const judgement = overSchrack(data, SLIGHTLY);
      const finding = `QTLCLD is ${formatEstimate(judgement.measured, '×')} as fast as Schrack’s method.`;
      return { ...judgement, finding };
    },
    evidence: (data) => explainLead(data, 'schrack', scope),
    choices: choicesOf(overSchrack, SLIGHTLY, [
      IN_CPP,
      LOCATED,
      { name: 'a lead of up to 25 % taken as slight', bounds: { min: 1, max: 1.25 } },
      onLargest(SEARCHED),
    ]),
  },
  {
    id: 'aizawa-natural-constant',
    kind: 'measurement',
    source: 'Section IV-B, Table II',
    statement: 'On natural images the times of QTLCLD and Schrack’s method hardly grow with the image',
    paperValue: '1.03× from level 5 to 10',
    paperRange: { min: 1.03, max: 1.03 },
    rule: prose`From the lowest level to the highest, at least three apart, the 95 % interval of the time’s growth lies
      below ${FLAT} for both qtlcld and schrack, for the query alone and relative to empty-loop in the same round.`,
    unit: '× growth of the time, the larger of the two',
    judge(data) {
      const growth = (method: 'qtlcld' | 'schrack'): string => formatEstimate(growthOf(data, method, FLAT_TIME), '×');
      return {
        ...bothAreFlat(data, FLAT_TIME),
        finding: prose`From the smallest images to the largest, and relative to the empty loop, QTLCLD’s time changes by
          ${growth('qtlcld')} and Schrack’s by ${growth('schrack')}.`,
      };
    },
    evidence: explainGrowth,
    choices: choicesOf(bothAreFlat, FLAT_TIME, [
      IN_CPP,
      LOCATED,
      BY_THE_CLOCK,
      { name: 'array accesses in place of time', metric: 'accesses' },
    ]),
  },
];
