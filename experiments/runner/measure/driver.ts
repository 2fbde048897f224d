import type { Answer, Metrics, Operation, Subject } from '../../framework/task.ts';
import type { Sample } from './protocol.ts';

type Soon<Value> = Value | Promise<Value>;

/** How a worker makes its contender work: by calling it, or by talking to its program. */
export interface Driver {
  load(subject: Subject): Soon<void>;
  /** Undefined if the contender lacks the operation. */
  prepare(operation: Operation): Soon<Prepared | undefined>;
  /** Lets go of the subject. */
  release(): Soon<void>;
}

/** One operation on the loaded subject. A `checksum` is what each run must give. */
export interface Prepared {
  check(): Soon<{ readonly answer: Answer; readonly checksum: number }>;
  /** After `check`. */
  metrics(): Metrics;
  /** Returns the milliseconds of a run. `firstMs` is for a process that has not met the operation before. */
  warmUp(checksum: number, firstMs: number, laterMs: number): Soon<number>;
  /** Nanoseconds per operation. */
  sample(checksum: number, minimumMs: number): Soon<number>;
  /** A sample with its garbage collection apart. Left out where we cannot see that, as in a program. */
  sampleApart?(checksum: number, minimumMs: number, primed: boolean): Sample;
  /** A program's own phases and counts, from one more run. */
  report?(): Soon<Metrics | undefined>;
  /** The mean milliseconds of this many runs, unchecked. */
  time(repeats: number): Soon<number>;
}
