import type { Outline } from './outline.ts';
import type { ChoiceRow, ClaimRow, Row, Samples } from './rows.ts';
import type { RunRecord } from './run-record.ts';

/** A finished results folder, in memory. */
export interface Results {
  readonly run: RunRecord;
  readonly outline: Outline;
  readonly rows: readonly Row[];
  readonly samples: readonly Samples[];
  readonly claims: readonly ClaimRow[];
  readonly sensitivity: readonly ChoiceRow[];
}

/** A results folder cannot be read or written. The command line prints the message as one line and exits with 2. */
export class ResultsError extends Error {
  override readonly name: string = 'ResultsError';
}
