// The two questions that a reader asks of each paper, answered in the same words on the page and in the terminal.

import { changesBeyond, totalsByKind, verdictWord } from '../results/analysis/verdicts.ts';
import type { ClaimKind, Verdict } from '../results/format/rows.ts';
import { describeBothRuns, describeOutcome, type JudgedClaim, type Study } from './claims.ts';
import type { ExperimentData } from './experiment-data.ts';
import { type Grid, gridOf } from './tables/grid.ts';
import { count, list } from './text.ts';

export const QUESTIONS = {
  held: 'Did it hold?',
  today: 'Does it still matter with today’s layouts and machines?',
} as const;

/** A paper's remark has the kind `measurement`, so that kind is called by a word that covers both. */
export const KIND_NAMES: Readonly<Record<ClaimKind, readonly [one: string, several: string]>> = {
  measurement: ['observation', 'observations'],
  bound: ['proved bound', 'proved bounds'],
  identity: ['identity', 'identities'],
  target: ['target', 'targets'],
};

/** An outcome beyond the paper is no verdict, and does not borrow a verdict's words. */
export const BEYOND_WORDS: Readonly<Record<Verdict, string>> = {
  reproduced: 'would meet the rule',
  'not reproduced': 'would miss the rule',
  inconclusive: 'could meet or miss the rule',
};

export interface Answers {
  /** Such as `Mostly. 3 of 4 observations and 2 of 2 proved bounds reproduced; 1 not.` Empty without claims. */
  readonly held: string;
  /** The results in plain words, the chief one first. */
  readonly headlines: readonly string[];
  /** Empty if nothing was tried beyond the paper. */
  readonly today: string;
}

export function answersOf({ paper, experiments, claims }: Study): Answers {
  const stated = claims.filter(({ kind }) => kind === 'measurement' || kind === 'bound');
  const word = paper.citation && stated.length > 0 ? `${inAWord(stated)}. ` : '';
  const declared = experiments.flatMap(({ experiment }) => experiment.today ?? []).join(' ');
  return {
    // Our own targets and what is true by arithmetic say nothing about whether a paper held.
    held: claims.length > 0 ? word + describeTotals(stated.length > 0 ? stated : claims) : '',
    headlines: experiments.flatMap(({ experiment }) => experiment.headlines ?? []),
    today: declared || describeBeyond(stated),
  };
}

function inAWord(claims: readonly JudgedClaim[]): string {
  const [held, failed] = (['reproduced', 'not reproduced'] as const).map(
    (wanted) => claims.filter(({ verdict }) => verdict === wanted).length,
  );
  if (held + failed === 0) return 'This run cannot tell';
  if (failed === 0) return held === claims.length ? 'Yes' : 'Yes, as far as we can tell';
  if (held === 0) return failed === claims.length ? 'No' : 'Not as far as we can tell';
  return held >= 2 * failed && 2 * held > claims.filter(({ measured }) => measured !== null).length
    ? 'Mostly'
    : 'In part';
}

/** Kinds are never added up, so that an identity cannot make up for a failed observation. */
export function describeTotals(claims: readonly JudgedClaim[]): string {
  // "0 of 4 proved bounds" must not stand for four that the run never tried.
  const judged = claims.filter(({ measured }) => measured !== null);
  const totals = totalsByKind(judged).map(({ kind, total, verdicts }, index, all) => {
    const word = verdictWord(kind, 'reproduced');
    const agreeing = verdicts.reproduced === 1 ? word : word.replace(/s$/, '');
    const isShared = index + 1 < all.length && verdictWord(all[index + 1].kind, 'reproduced') === word;
    return `${verdicts.reproduced} of ${count(total, ...KIND_NAMES[kind])}${isShared ? '' : ` ${agreeing}`}`;
  });
  const among = (test: (claim: JudgedClaim) => boolean, words: string): string[] =>
    claims.some(test) ? [`${claims.filter(test).length}\u00a0${words}`] : [];
  const rest = [
    ...among(({ verdict }) => verdict === 'not reproduced', 'not'),
    ...among(({ verdict, measured }) => verdict === 'inconclusive' && measured !== null, 'inconclusive'),
    ...among(
      ({ verdict, measured }) => verdict === 'inconclusive' && measured === null,
      totals.length > 0 ? 'more not measured' : 'not measured',
    ),
  ];
  return `${[totals.length > 0 && list(totals), rest.join(', ')].filter(Boolean).join('; ')}.`;
}

/** For a study that does not say itself whether it still matters. */
function describeBeyond(claims: readonly JudgedClaim[]): string {
  const held = claims.filter(({ verdict }) => verdict === 'reproduced');
  const [first] = held.flatMap((claim) => changesBeyond(claim, claim.choices).map((row) => ({ claim, row })));
  if (!first) return '';
  const [amount] = describeOutcome({ ...first.row, low: null, high: null }, first.claim.note?.unit);
  return `“${first.claim.claim}” is no longer so with ${first.row.choice}, at ${amount}.`;
}

export interface CitedClaim {
  readonly study: Study;
  readonly claim: JudgedClaim;
}

/** The claims that a reader must not miss: those that failed, and others on which readings or runs disagree. */
export function notableClaims(studies: readonly Study[]): { failed: CitedClaim[]; disputed: CitedClaim[] } {
  const all = studies.flatMap((study) => study.claims.map((claim) => ({ study, claim })));
  const failed = all.filter(({ claim }) => claim.verdict === 'not reproduced');
  const isDisputed = (claim: JudgedClaim): boolean => claim.robust === false || describeBothRuns(claim, claim) !== '';
  return { failed, disputed: all.filter((each) => !failed.includes(each) && isDisputed(each.claim)) };
}

export const describeDisputes = (number: number): string =>
  `${count(number, 'other verdict')} on which two readings, or two runs, disagree`;

/** The papers' own tables, as far as the run has numbers for them. */
export function numberedGrids(experiments: readonly ExperimentData[]): Grid[] {
  return experiments
    .flatMap((measured) =>
      measured.experiment.tables.flatMap((table) => (table.number && gridOf(table, measured)) || []),
    )
    .sort((a, b) => romanValue(a.number ?? '') - romanValue(b.number ?? ''));
}

const ROMAN_DIGITS: Readonly<Record<string, number>> = { I: 1, V: 5, X: 10 };

function romanValue(number: string): number {
  const digits = Array.from(number, (digit) => ROMAN_DIGITS[digit]);
  return digits.reduce((sum, digit, index) => sum + (digit < (digits[index + 1] ?? 0) ? -digit : digit), 0);
}
