// How verdicts are worded and totalled, wherever they are shown.

import type { ClaimNote } from '../format/outline.ts';
import {
  type Cause,
  type ChoiceKind,
  type ChoiceRow,
  CLAIM_KINDS,
  type ClaimKind,
  type ClaimRow,
  type Outcome,
  type Size,
  VERDICTS,
  type Verdict,
} from '../format/rows.ts';

const WORDS: Partial<Record<ClaimKind, Partial<Record<Verdict, string>>>> = {
  identity: { reproduced: 'holds', 'not reproduced': 'fails' },
  target: { reproduced: 'met', 'not reproduced': 'missed' },
};

/** Only what a paper measured or proved is "reproduced". An identity holds or fails, and a target is met or missed. */
export function verdictWord(kind: ClaimKind, verdict: Verdict): string {
  return WORDS[kind]?.[verdict] ?? verdict;
}

export const CAUSE_WORDS: Readonly<Record<Cause, string>> = {
  paper: 'it fails on its own terms',
  machine: 'hardware has changed',
  input: 'the paper’s images are lost',
  reading: 'the paper’s text allows readings that disagree',
  noise: 'the run cannot tell',
};

export const SIZE_WORDS: Readonly<Record<Size, string>> = {
  matches: 'our number matches the paper’s',
  larger: 'our number is larger than the paper’s',
  smaller: 'our number is smaller than the paper’s',
};

type Judged = Pick<ClaimRow, 'id' | 'verdict'>;

const choicesOf = (claim: Judged, sensitivity: readonly ChoiceRow[], wanted: ChoiceKind): ChoiceRow[] =>
  sensitivity.filter(({ id, kind }) => id === claim.id && kind === wanted);

/** Whether the claim is reproduced under one of these and not reproduced under another. */
export function disagree(judged: readonly Pick<Outcome, 'verdict'>[]): boolean {
  const verdicts = judged.map(({ verdict }) => verdict);
  return verdicts.includes('reproduced') && verdicts.includes('not reproduced');
}

/** Null where no other reading was tried. A reading that merely cannot tell leaves a verdict robust. */
export function isRobust(claim: Judged, sensitivity: readonly ChoiceRow[]): boolean | null {
  const readings = choicesOf(claim, sensitivity, 'reading');
  return readings.length === 0 ? null : !disagree([claim, ...readings]);
}

/** The readings that make a verdict not robust. */
export function flipsOf(claim: Judged & Pick<ClaimRow, 'robust'>, sensitivity: readonly ChoiceRow[]): ChoiceRow[] {
  if (claim.robust !== false) return [];
  const differing = choicesOf(claim, sensitivity, 'reading').filter(({ verdict }) => verdict !== claim.verdict);
  // Format version 2 also called a verdict not robust for a loss of certainty.
  return isRobust(claim, sensitivity) ? differing : differing.filter(({ verdict }) => verdict !== 'inconclusive');
}

/** The choices beyond the paper that clearly give another outcome. They are findings on today's practice. */
export function changesBeyond(claim: Judged, sensitivity: readonly ChoiceRow[]): ChoiceRow[] {
  return choicesOf(claim, sensitivity, 'beyond').filter(
    ({ verdict }) => verdict !== claim.verdict && verdict !== 'inconclusive',
  );
}

/** The outcome in each of two runs, where they disagree and so leave the claim, or this choice of it, inconclusive. */
export function bothRuns(row: ClaimRow | ChoiceRow, note?: ClaimNote): [first: Outcome, repeat: Outcome] | undefined {
  const again = 'choice' in row ? note?.repeat?.choices?.find(({ choice }) => choice === row.choice) : note?.repeat;
  if (!again || again.verdict === (again.firstVerdict ?? row.verdict)) return undefined;
  return [
    { measured: row.measured, low: row.low, high: row.high, verdict: again.firstVerdict ?? row.verdict },
    { measured: again.measured, low: again.low ?? null, high: again.high ?? null, verdict: again.verdict },
  ];
}

export interface KindTotal {
  readonly kind: ClaimKind;
  readonly total: number;
  readonly verdicts: Readonly<Record<Verdict, number>>;
  /** Claims whose verdict depends on a reading. */
  readonly notRobust: number;
}

/** One total for each kind that has a claim. Kinds are never added up. */
export function totalsByKind(claims: readonly ClaimRow[]): KindTotal[] {
  return CLAIM_KINDS.map((kind) => {
    const own = claims.filter((claim) => claim.kind === kind);
    const counts = VERDICTS.map((verdict) => [verdict, own.filter((claim) => claim.verdict === verdict).length]);
    const notRobust = own.filter(({ robust }) => robust === false).length;
    return { kind, total: own.length, verdicts: Object.fromEntries(counts), notRobust };
  }).filter(({ total }) => total > 0);
}
