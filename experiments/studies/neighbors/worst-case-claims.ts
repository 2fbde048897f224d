// What the paper measured on its synthetic images (section IV-A).

import { worstCase } from '../../../datasets/worst-case.ts';
import { formatEstimate } from '../../../results/analysis/estimate.ts';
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
  leadOver,
  type Rule,
  SEARCHED,
  type Setting,
  TUNED_SAMET,
} from './contest.ts';
import { type N, PUBLISHED } from './paper.ts';

const scope = { dataset: worstCase.id } as const;
const FLAT_TIME: Setting = { scope, operation: 'neighbor', bounds: { max: FLAT } };
const TWO_TO_FIVE: Setting = { ...FLAT_TIME, bounds: { min: 2, max: 5 } };
const FASTER: Setting = { ...FLAT_TIME, bounds: { min: 1 } };

const onlyQtlcldIsFlat: Rule = (data, setting) => {
  const [samet, schrack, qtlcld] = PUBLISHED.map((method) => growthOf(data, method, setting));
  const rising = [samet, schrack].map((growth) => within(growth, { min: setting.bounds.max }));
  return { measured: qtlcld, verdict: allOf([within(qtlcld, setting.bounds), ...rising]) };
};

const overSamet = leadOver('samet-records');
const overSchrack = leadOver('schrack');
const SMALL_IMAGES: Change = { name: 'levels 3 to 6 alone', scope: { ...scope, levels: [3, 6] } };

export const WORST_CASE_CLAIMS: readonly StudyClaim<N>[] = [
  {
    id: 'aizawa-worst-case-constant',
    kind: 'measurement',
    source: 'Section IV-A, Table I',
    statement: 'In the worst case QTLCLD’s time stays constant, while Samet’s and Schrack’s grow with the level',
    paperValue: '1.01×, against 2.28× and 1.79×',
    paperRange: { min: 1.01, max: 1.01 },
    rule: prose`From the lowest level to the highest, at least three apart, the 95 % interval of the time’s growth lies
      below ${FLAT} for qtlcld, and above it for both samet-records and schrack. Each time is divided by
      empty-loop’s in the same round, so that a change in the machine’s speed is no growth.`,
    unit: '× growth of QTLCLD’s time',
    judge(data) {
      const [samet, schrack, qtlcld] = PUBLISHED.map((method) =>
        formatEstimate(growthOf(data, method, FLAT_TIME), '×'),
      );
      return {
        ...onlyQtlcldIsFlat(data, FLAT_TIME),
        finding: prose`From the smallest image to the largest, and relative to the empty loop, QTLCLD’s time changes by
          ${qtlcld}, Samet’s by ${samet} and Schrack’s by ${schrack}.`,
      };
    },
    choices: choicesOf(onlyQtlcldIsFlat, FLAT_TIME, [TUNED_SAMET, IN_CPP, HASHED, SEARCHED, BY_THE_CLOCK]),
  },
  {
    id: 'aizawa-worst-case-samet',
    kind: 'measurement',
    source: 'Section IV-A, Table I',
    statement: 'In the worst case QTLCLD is 2–5 times as fast as Samet’s method',
    paperValue: '2–5×',
    paperRange: TWO_TO_FIVE.bounds,
    rule: prose`The 95 % interval of samet-records’ time divided by qtlcld’s, as a geometric mean over the levels, lies
      between 2 and 5.`,
    unit: '× as fast',
    judge(data) {
      const judgement = overSamet(data, TWO_TO_FIVE);
      const beyond = judgement.measured.value > 5 ? ' That is a larger lead than the paper claims.' : '';
      return { ...judgement, finding: describeLeadOverSamet(data, scope) + beyond };
    },
    evidence: (data) => explainLead(data, 'samet-records', scope),
    choices: choicesOf(overSamet, TWO_TO_FIVE, [
      TUNED_SAMET,
      IN_CPP,
      HASHED,
      { name: 'a lead of over 5× accepted too', bounds: { min: 2 } },
    ]),
  },
  {
    id: 'aizawa-worst-case-schrack',
    kind: 'measurement',
    source: 'Section V, Table I',
    statement: 'In the worst case QTLCLD is faster than Schrack’s method',
    paperValue: '1.12–1.99×',
    paperRange: { min: 1.12, max: 1.99 },
    rule: 'The 95 % interval of schrack’s time divided by qtlcld’s, as a geometric mean over the levels, lies above 1.',
    unit: '× as fast',
    judge(data) {
      const judgement = overSchrack(data, FASTER);
      const finding = `QTLCLD is ${formatEstimate(judgement.measured, '×')} as fast as Schrack’s method.`;
      return { ...judgement, finding };
    },
    evidence: (data) => explainLead(data, 'schrack', scope),
    choices: choicesOf(overSchrack, FASTER, [IN_CPP, SEARCHED, SMALL_IMAGES]),
  },
];
