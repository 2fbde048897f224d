// What measuring a case yields.

import type { Problem } from '../../../results/format/run-record.ts';
import type { Metrics } from '../../framework/task.ts';
import type { TrialCounts } from '../counting/counter.ts';
import { ContenderFailure } from './failure.ts';
import type { ContenderInBuild } from './loader.ts';

export interface OperationOutcome {
  checksum: number;
  readonly metrics: Metrics;
  /** Nanoseconds per operation, by process and round. */
  readonly times: number[][];
  counts?: Partial<TrialCounts>;
}

export interface ContenderOutcome extends ContenderInBuild {
  readonly operations: Map<string, OperationOutcome>;
  /** What a program says that it is. */
  version?: string;
  problem?: Pick<Problem, 'kind' | 'message' | 'operation' | 'example'>;
}

export interface CaseOutcome {
  readonly contenders: readonly ContenderOutcome[];
  /** The digest of the oracle's answer in the first process, by operation. */
  readonly answers: ReadonlyMap<string, string>;
}

/** Does a step for a contender that has not failed yet, and records the failure if it does now. */
export async function attempt(
  outcome: ContenderOutcome,
  operation: string | undefined,
  step: () => Promise<unknown>,
): Promise<void> {
  if (outcome.problem) return;
  try {
    await step();
  } catch (error) {
    if (!(error instanceof ContenderFailure)) throw error;
    outcome.problem ??= { kind: error.kind, message: error.message, operation };
  }
}
