/** Rows with this algorithm describe the case's image. Their operation is `describe`. */
export const IMAGE = 'image';
export const DESCRIBE = 'describe';
/** A metric of IMAGE in each operation: a hash of the oracle's answer, which every measured rival gave. */
export const ANSWER = 'answer';

/** An image at a level, in one experiment. All its rivals are measured together. */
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

/** Nanoseconds per operation, as `times[process][round]`. Rivals' samples at one index were taken in the same round. */
export interface Samples extends SeriesId {
  readonly times: readonly (readonly number[])[];
}

export const VERDICTS = ['reproduced', 'not reproduced', 'inconclusive'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** A line of claims.csv. */
export interface ClaimRow {
  readonly experiment: string;
  readonly claim: string;
  readonly paperValue: string;
  readonly measured: number | null;
  readonly low: number | null;
  readonly high: number | null;
  readonly verdict: Verdict;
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
