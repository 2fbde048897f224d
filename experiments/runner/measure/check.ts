// Holds a contender's answer against the oracle's.

import { digestOf } from './digest.ts';
import { ContenderFailure, unlessItFails } from './failure.ts';
import type { HeldCases, Series } from './held-cases.ts';
import type { ContenderOutcome, OpenCase } from './outcome.ts';
import { showWrongAnswer } from './small-example.ts';
import { expectedOf } from './task-calls.ts';

/**
 * Checks the series that `held` has just prepared, and records its checksum and metrics. `explained` holds the
 * contenders whose wrong answer has been shown already.
 */
export async function checkAnswer(series: Series, held: HeldCases, explained: Set<string>): Promise<void> {
  const { on, outcome, operation } = series;
  const loader = await held.loader(series);
  const reply = loader.worker.call('check', null, on.timeout);
  // The oracle works while the contender does. If it throws, the reply is never awaited.
  reply.catch(() => undefined);
  const expected = on.answers.get(operation.id) ?? digestOf(expectedOf(operation, on.subject));
  on.answers.set(operation.id, expected);
  const { digest, checksum, metrics } = await reply;
  outcome.operations.set(operation.id, { metrics, passes: [], ...outcome.operations.get(operation.id), checksum });
  if (digest === expected || on.task.floors?.includes(outcome.contender)) return;
  outcome.problem = { kind: 'wrong', message: "its answer differs from the oracle's", operation: operation.id };
  if (explained.has(outcome.name)) return;
  explained.add(outcome.name);
  outcome.problem.example = await showWrongAnswer({ ...loader, task: on.task, operation }, on.subject);
}

/** A contender that has failed gets a new process. First the old one is asked whether a promise was the cause. */
export async function afterFailure(outcome: ContenderOutcome, { timeout }: OpenCase, held: HeldCases): Promise<void> {
  const { problem } = outcome;
  const { worker } = held;
  if (worker && (problem?.kind === 'wrong' || problem?.kind === 'threw')) {
    const cause = await unlessItFails(() => worker.call('findPromise', null, timeout));
    if (cause) outcome.problem = { kind: 'threw', message: cause, operation: problem.operation };
  }
  await worker?.stop();
}

/** The failures that a contender may have only because its process holds several cases. */
export const mayComeFromHolding = (error: unknown): boolean =>
  error instanceof ContenderFailure && (error.kind === 'wrong' || error.kind === 'threw');
