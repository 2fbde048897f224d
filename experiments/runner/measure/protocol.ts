// Messages between the runner and its workers. `compare --against` drives the workers of other commits with them, so
// a released message keeps its meaning: add fields and kinds, and change none.

import type { Answer, Metrics, Subject } from '../../framework/task.ts';
import type { Counts } from '../counting/counter.ts';

export interface Calls {
  /** `plugins` are compiled files. */
  open(request: { experiment: string; plugins: readonly string[]; counting: boolean }): null;
  /** Takes on a contender and a subject. Returns why the contender cannot run here, if so. */
  load(request: { algorithm: string; subject: Subject }): { unavailable?: string };
  /** Makes this the current operation. False if the contender lacks it. */
  prepare(request: { operation: string }): boolean;
  check(request: null): { digest: string; checksum: number; metrics: Metrics };
  answer(request: null): Answer;
  /** Runs the operation until it is compiled and cached. Returns the milliseconds that a run takes. */
  warmUp(request: { checksum: number; firstMs: number; laterMs: number }): number;
  /** Nanoseconds per operation. */
  sample(request: { checksum: number; minimumMs: number }): number;
  /** Per operation. A worker of the first release gives the accesses alone. */
  count(request: null): Counts | number;
  release(request: null): null;
}

export type CallName = keyof Calls;
export type RequestOf<Name extends CallName> = Parameters<Calls[Name]>[0];
export type ReplyOf<Name extends CallName> = ReturnType<Calls[Name]>;

export interface Message {
  readonly call: CallName;
  readonly request: unknown;
}

export type Reply = { readonly value: unknown } | { readonly error: string; readonly wrong: boolean };

/** Where a build keeps its worker, below its output folder. */
export const WORKER_PATH = 'experiments/runner/worker.js';
