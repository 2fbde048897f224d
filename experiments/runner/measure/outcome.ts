// What measuring a case yields.

import type { Problem } from '../../../results/format/run-record.ts';
import type { ImageSize, Metrics, Operation, Subject, Task } from '../../framework/task.ts';
import type { TrialCounts } from '../counting/counter.ts';
import type { Effort } from '../plan/schedule.ts';
import { ContenderFailure } from './failure.ts';
import type { ContenderInBuild } from './loader.ts';

export interface ImageFacts extends ImageSize {
  readonly area: number;
}

/** A series in one process. */
export interface Pass {
  /** Nanoseconds per operation in each round, without garbage collection. */
  readonly times: number[];
  /** For each of them a number that the samples of its round share, and no others. */
  readonly rounds: number[];
  /** The time of all those samples, and of their garbage collection. Both are 0 where we cannot see that. */
  busyMs: number;
  pauseMs: number;
  /** What a program said of its phases and counts, after each sample. */
  reports?: readonly Metrics[];
}

export interface OperationOutcome {
  checksum: number;
  readonly metrics: Metrics;
  readonly passes: Pass[];
  /** The milliseconds of a run, in the latest warm-up. */
  runMs?: number;
  counts?: TrialCounts;
}

export interface ContenderOutcome extends ContenderInBuild {
  readonly asked: ReadonlyMap<Operation, Effort>;
  readonly operations: Map<string, OperationOutcome>;
  /** What a program says that it is. */
  version?: string;
  problem?: Pick<Problem, 'kind' | 'message' | 'operation' | 'example'>;
}

/** A case while it is being measured. */
export interface OpenCase {
  readonly key: string;
  readonly task: Task;
  readonly subject: Subject;
  /** The seconds that a step may take. */
  readonly timeout: number;
  readonly outcomes: readonly ContenderOutcome[];
  /** The digest of the oracle's answer, by operation. */
  readonly answers: Map<string, string>;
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
