// Messages between the runner and its workers. `compare --against` drives the workers of other commits with them, so
// a released message keeps its meaning: add fields and kinds, and change none.

import type { Problem } from '../../../results/format/run-record.ts';
import type { Command } from '../../framework/program.ts';
import type { Answer, Metrics, Subject } from '../../framework/task.ts';
import type { TrialCounts } from '../counting/counter.ts';

/** One timing of a series. */
export interface Sample {
  /** Per operation, without the pauses. */
  readonly nanoseconds: number;
  /** The whole sample's time at work, and in pauses for garbage collection. */
  readonly busyMs: number;
  readonly pauseMs: number;
  /** What a program says of its phases and counts, from a run after the sample. */
  readonly report?: Metrics;
}

/** A prepared operation on the case in a slot. Without a slot, the current operation. */
export interface Address {
  readonly slot?: number;
  readonly operation?: string;
  readonly checksum: number;
}

/** A value that a module exports, or with `index` a member of it. */
export interface Export {
  readonly url: string;
  readonly name: string;
  readonly index?: number;
}

export interface Origin {
  readonly task: Export;
  readonly contender: Export;
}

export interface Calls {
  /** `plugins` are compiled files. With an `origin`, the worker serves that contender alone, and loads nothing else. */
  open(request: {
    experiment: string;
    plugins: readonly string[];
    counting: boolean;
    origin?: Origin;
  }): { takesTurns: boolean } | null;
  /** Finds or compiles a program. */
  command(request: { algorithm: string; folder: string }): Command;
  /**
   * Takes on a contender and a subject. Returns why the contender cannot run here, if so. With a `slot`, the worker keeps
   * the subjects in its other slots.
   */
  load(request: { algorithm: string; subject: Subject; command?: Command; slot?: number }): {
    unavailable?: string;
    version?: string;
  };
  /**
   * Makes this the current operation. False if the contender lacks it. With a `slot`, those prepared before are kept.
   * After one that is `untimed`, the process takes no more samples.
   */
  prepare(request: { operation: string; slot?: number; untimed?: boolean }): boolean;
  check(request: null): { digest: string; checksum: number; metrics: Metrics };
  answer(request: null): Answer;
  /** Runs the operation until it is compiled and cached. Returns the milliseconds that a run takes. */
  warmUp(request: Address & { firstMs: number; laterMs: number }): number;
  /** A sample of each series. A primed one has an untimed run before it. */
  turn(request: { series: readonly (Address & { primed: boolean })[]; minimumMs: number }): Sample[];
  /** Collects the garbage that loading and checking left. */
  collect(request: null): null;
  /** Lets go of the prepared operations, and keeps the subjects and their structures. */
  dropOperations(request: null): null;
  /** Nanoseconds per operation, from a heap without young garbage, with any collection that falls into the sample. */
  sample(request: { checksum: number; minimumMs: number }): number;
  /** The mean milliseconds of this many runs, with no warming up. */
  time(request: { repeats: number }): number;
  /** Per operation. A worker of the first release gives the accesses alone. */
  count(request: null): TrialCounts | number;
  /** After a failure of the current operation: names a function of the contender that returns a promise. */
  findPromise(request: null): string | undefined;
  release(request: null): null;
}

export type CallName = keyof Calls;
export type RequestOf<Name extends CallName> = Parameters<Calls[Name]>[0];
export type ReplyOf<Name extends CallName> = ReturnType<Calls[Name]>;

export interface Message {
  readonly call: CallName;
  readonly request: unknown;
}

export type Reply =
  { readonly value: unknown } | { readonly error: string; readonly wrong: boolean; readonly kind?: Problem['kind'] };

/** Where a build keeps its worker, below its output folder. */
export const WORKER_PATH = 'experiments/runner/worker.js';
