// How verdicts are worded and totalled, wherever they are shown.

import { type ChoiceRow, CLAIM_KINDS, type ClaimKind, type ClaimRow, VERDICTS, type Verdict } from '../format/rows.ts';

const WORDS: Partial<Record<ClaimKind, Partial<Record<Verdict, string>>>> = {
  identity: { reproduced: 'holds', 'not reproduced': 'fails' },
  target: { reproduced: 'met', 'not reproduced': 'missed' },
};

/** Only what a paper measured or proved is "reproduced". An identity holds or fails, and a target is met or missed. */
export function verdictWord(kind: ClaimKind, verdict: Verdict): string {
  return WORDS[kind]?.[verdict] ?? verdict;
}

type Judged = Pick<ClaimRow, 'id' | 'verdict'>;

/** The choices under which the claim gets another verdict. */
export function flipsOf(claim: Judged, sensitivity: readonly ChoiceRow[]): ChoiceRow[] {
  return sensitivity.filter(({ id, verdict }) => id === claim.id && verdict !== claim.verdict);
}

/** Null where no other choice was tried. */
export function isRobust(claim: Judged, sensitivity: readonly ChoiceRow[]): boolean | null {
  return sensitivity.some(({ id }) => id === claim.id) ? flipsOf(claim, sensitivity).length === 0 : null;
}

export interface KindTotal {
  readonly kind: ClaimKind;
  readonly total: number;
  readonly verdicts: Readonly<Record<Verdict, number>>;
  /** Claims whose verdict depends on a choice. */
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
