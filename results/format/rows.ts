/** Rows with this algorithm describe the case's image. Their operation is `describe`. */
export const IMAGE = 'image';
export const DESCRIBE = 'describe';
/** A metric of IMAGE in each operation: a hash of the oracle's answer, which every measured contender gave. */
export const ANSWER = 'answer';

/** An image at a level, in one experiment. All its contenders are measured together. */
export interface CaseId {
  readonly experiment: string;
  readonly dataset: string;
  readonly image: string;
  readonly level: number;
}

export interface SeriesId extends CaseId {
  readonly algorithm: string;
  readonly operation: string;
}

/** A line of `<experiment>.csv`. Only `time` has an interval; every other metric is exact. */
export interface Row extends SeriesId {
  readonly metric: string;
  readonly unit: string;
  readonly value: number;
  readonly low: number | null;
  readonly high: number | null;
  readonly samples: number;
}

export interface Samples extends SeriesId {
  /** Nanoseconds per operation, as `times[pass][round]`. Each pass is a fresh process. */
  readonly times: readonly (readonly number[])[];
  /** In each pass, the time of garbage collection as a share of `times`. Left out, they include what they met of it. */
  readonly garbage?: readonly number[];
  /** Since version 3: in each pass, the factor by which the machine's speed raised the lower quartile of `times`. */
  readonly slowdown?: readonly number[];
}

export const VERDICTS = ['reproduced', 'not reproduced', 'inconclusive'] as const;
export type Verdict = (typeof VERDICTS)[number];

/**
 * What a paper measured or stated without proof, what it proved, what is true by arithmetic or construction, and what
 * we set ourselves.
 */
export const CLAIM_KINDS = ['measurement', 'bound', 'identity', 'target'] as const;
export type ClaimKind = (typeof CLAIM_KINDS)[number];

/** Our number beside the range that the paper gives. */
export const SIZES = ['matches', 'larger', 'smaller'] as const;
export type Size = (typeof SIZES)[number];

/**
 * Why a claim is not reproduced: it fails on its own terms, hardware has changed, its images are lost, its text allows
 * readings that disagree, or the run cannot tell.
 */
export const CAUSES = ['paper', 'machine', 'input', 'reading', 'noise'] as const;
export type Cause = (typeof CAUSES)[number];

/** A choice that the paper's text allows, or one that lies beyond it and is never held against it. */
export const CHOICE_KINDS = ['reading', 'beyond'] as const;
export type ChoiceKind = (typeof CHOICE_KINDS)[number];

/** A judged value. The numbers are null where the run lacked the data. */
export interface Outcome {
  readonly measured: number | null;
  readonly low: number | null;
  readonly high: number | null;
  readonly verdict: Verdict;
}

/** A line of claims.csv. */
export interface ClaimRow extends Outcome {
  readonly experiment: string;
  readonly claim: string;
  readonly paperValue: string;
  readonly id: string;
  readonly kind: ClaimKind;
  /** The paper's section or table. */
  readonly source: string;
  /** False if one reading reproduces the claim and another does not. Null where no other reading was tried. */
  readonly robust: boolean | null;
  /** Null where the paper gives no range. */
  readonly size: Size | null;
  /** Null for a reproduced claim. Format versions 1 and 2 stored neither this nor the size. */
  readonly cause: Cause | null;
}

/** A line of sensitivity.csv: a claim judged under another choice. */
export interface ChoiceRow extends Outcome {
  /** The claim's. */
  readonly id: string;
  readonly choice: string;
  readonly kind: ChoiceKind;
}

export function caseKey(id: CaseId): string {
  return JSON.stringify([id.experiment, id.dataset, id.image, id.level]);
}

export function seriesKey(id: SeriesId): string {
  return JSON.stringify([id.experiment, id.dataset, id.image, id.level, id.algorithm, id.operation]);
}

export function rowKey(row: SeriesId & { readonly metric: string }): string {
  return `${seriesKey(row)}${row.metric}`;
}

export function describeCase(id: CaseId): string {
  return `${id.experiment}, ${id.dataset}/${id.image}, level ${id.level}`;
}

/** The id of a claim that declares none. It lasts as long as the statement does. */
export function defaultClaimId(experiment: string, statement: string): string {
  let hash = 0;
  for (const character of statement) hash = (Math.imul(hash, 31) + (character.codePointAt(0) ?? 0)) >>> 0;
  return `${experiment}-${hash.toString(36)}`;
}
