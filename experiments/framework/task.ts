import type { Bitmap } from '../../algorithms/core/bitmap.ts';

/** What every task asks of an algorithm. Each task adds the functions that its operations call. */
export interface Contender<Structure = unknown, Id extends string = string> {
  readonly id: Id;
  /** The id of the task that it enters. */
  readonly task: string;
  /** One line for `quadbench list` and the report. */
  readonly title?: string;
  /** `#rrggbb`. Left out, the report picks a colour that no other contender has. */
  readonly color?: string;
  build(bitmap: Bitmap, parameters: Parameters): Structure;
  /** Bytes held. Left out, the harness adds up the arrays and fields that the structure reaches. */
  bytes?(structure: Structure): number;
  /** An upper estimate of the bytes needed to build and run. A case where it would not fit is skipped. */
  memory?(size: ImageSize): number;
  /** Runs once in each process. A returned string is the reason why the contender cannot run here. */
  setUp?(): Promise<string | undefined>;
  /** Frees what the garbage collector cannot. */
  dispose?(structure: Structure): void;
  /** False where the work is done out of the counter's sight, as in a native add-on. */
  readonly countable?: boolean;
  /** True if it takes a bitmap of any width and height. Else it gets a whole image padded to a power-of-two square. */
  readonly anyShape?: boolean;
}

export type Parameters = Readonly<Record<string, number>>;

export type Size = Pick<Bitmap, 'width' | 'height'>;

export interface ImageSize {
  readonly level: number;
  readonly pixels: number;
  readonly blackLeaves: number;
  readonly whiteLeaves: number;
}

/** What a contender is asked about. */
export interface Subject<Input = unknown> {
  readonly bitmap: Bitmap;
  readonly parameters: Parameters;
  /** What the task's `input` made. */
  readonly input: Input;
  /** The image's own size, if `bitmap` was padded for this contender alone. The answer covers only that much. */
  readonly unpadded?: Size;
}

/** Answers are compared exactly, so each task brings them into one canonical form. */
export type Answer = Int32Array | Uint8Array;

export type Metrics = Readonly<Record<string, { readonly value: number; readonly unit: string }>>;

/** One contender, ready to do one operation on one subject. */
export interface Trial {
  /** The timed work. Returns a checksum, which must be the same on every call. */
  run(): number;
  /** The number of operations in one `run`, such as its queries. The default is 1. */
  readonly size?: number;
  /** Does the same work untimed. The checksum is what `run` must return if it gets this answer. */
  check(): { readonly answer: Answer; readonly checksum: number };
  /** Exact metrics of the experiment's own. */
  metrics?(): Metrics;
}

/** An operation as a program sees it. */
export interface Exchange {
  /** The word after `prepare`. */
  readonly name: string;
  readonly queries?: Int32Array;
  /** The number of operations in one run. The default is 1. */
  readonly size?: number;
  /** Brings the bytes that the program sends into the form of the oracle's answer. */
  answerOf(bytes: ArrayBuffer): Answer;
}

export interface Operation<C extends Contender = Contender, Input = unknown, Id extends string = string> {
  readonly id: Id;
  /** True if it only yields metrics, and is neither timed nor counted. */
  readonly untimed?: boolean;
  /** The oracle. */
  expected(subject: Subject<Input>): Answer;
  /** Untimed. `built` gives the contender's structure, made once per case. Undefined if it lacks this operation. */
  prepare(contender: C, subject: Subject<Input>, built: () => unknown): Trial | undefined;
  /** Takes the place of `prepare` for a program. Left out, programs lack this operation. */
  exchange?(subject: Subject<Input>): Exchange;
  /** Lines that name the query at `index`, where the answers first differ, and both results. */
  explain?(subject: Subject<Input>, expected: Answer, actual: Answer, index: number): string[];
}

export interface InputRequest {
  readonly bitmap: Bitmap;
  readonly parameters: Parameters;
  /** This process's share of the preset's queries. */
  readonly queries: number;
  /** Seeded by the run's seed, the case and the process. */
  readonly random: () => number;
}

/** A question with one right answer. */
export interface Task<C extends Contender = Contender, Input = unknown, OperationId extends string = string> {
  readonly id: string;
  /** The functions that a contender must have, besides `build`. */
  readonly requires: readonly string[];
  /** Queries for one process of each contender. They must survive `structuredClone`. Left out, there are none. */
  input?(request: InputRequest): Input;
  /** The operation `build` also records the bytes held. */
  readonly operations: readonly Operation<C, Input, OperationId>[];
  /** Every metric that its operations add. Given these, a misspelt metric is refused when the run is planned. */
  readonly metrics?: readonly string[];
  /** Contenders that do the loop's overhead alone. They give no answer, so they are timed without the oracle. */
  readonly floors?: readonly C[];
  /** True if its oracles take any shape, and its answers heed `unpadded`. Else all get a whole image padded. */
  readonly anyShape?: boolean;
}

/**
 * The usual `build` operation. `answerOf` interrogates a fresh structure, so that a fast wrong build gets no timing.
 */
export function buildOperation<C extends Contender, Input>(
  expected: (subject: Subject<Input>) => Answer,
  answerOf: (contender: C, structure: unknown, subject: Subject<Input>) => Answer,
  metricsOf?: (contender: C, structure: unknown) => Metrics,
): Operation<C, Input, 'build'> {
  return {
    id: 'build',
    expected,
    prepare: (contender, subject, built) => ({
      run(): number {
        const structure = contender.build(subject.bitmap, subject.parameters);
        // Keeping the structure in reach stops the compiler from dropping the work.
        lastBuilt.structure = structure;
        contender.dispose?.(structure);
        lastBuilt.structure = undefined;
        return 0;
      },
      check: () => ({ answer: answerOf(contender, built(), subject), checksum: 0 }),
      metrics: (): Metrics => metricsOf?.(contender, built()) ?? {},
    }),
  };
}

const lastBuilt: { structure?: unknown } = {};

/** Folds a 32-bit value into a checksum. */
export function fold(checksum: number, value: number): number {
  return ((checksum << 1) + (checksum >>> 31) + value) | 0;
}
