// The types that an experiment is declared in. `N` narrows its names; a plug-in may leave it out.

import type { Dataset, PresetName } from '../../datasets/dataset.ts';
import type { Estimate } from '../../results/analysis/estimate.ts';
import type { Measurements } from '../../results/analysis/measurements.ts';
import type { Names } from '../../results/format/names.ts';
import type { Figure, Job, Measure, Paper, Picture, Table } from '../../results/format/outline.ts';
import type { Cause, ChoiceKind, ClaimKind, Size, Verdict } from '../../results/format/rows.ts';
import type { Bounds } from './rules.ts';
import type { Contender, Task } from './task.ts';

/** Some operations on some images. */
export interface Workload<N extends Names = Names> {
  /** `natural` is `--images`, the cached USC-SIPI set or the bundled one, and each dataset of a plug-in. */
  readonly dataset: Dataset<N['dataset']> | 'natural';
  /** `--levels` replaces these. */
  readonly levels: Readonly<Record<PresetName, readonly number[]>>;
  readonly operations: readonly N['operation'][];
  /** Contenders that sit this workload out, to keep a preset short. `--algorithms` overrides it. */
  readonly resting?: Partial<Readonly<Record<PresetName, readonly N['contender'][]>>>;
  /** False to check and count without timing. */
  readonly timed?: boolean;
}

export interface Judgement {
  readonly measured: Estimate;
  readonly verdict: Verdict;
  /** A sentence or two computed from the data. */
  readonly finding: string;
  /** Left out, it follows from the claim's `paperRange`. Null where the paper gives no number. */
  readonly size?: Size | null;
}

/** Another way to judge a claim. */
export interface Choice<N extends Names = Names> {
  /** Completes "the verdict changes with …", such as "the tuned tree as Samet's method". Unique in its claim. */
  readonly name: string;
  /** The default is `reading`: the paper's text allows it. What lies `beyond` is never held against the paper. */
  readonly kind?: ChoiceKind;
  /** A choice whose data the run lacks is left untried. */
  judge(data: Measurements<N>): Pick<Judgement, 'measured' | 'verdict'>;
}

export interface Claim<N extends Names = Names> {
  /** Lower-case letters, digits and hyphens, unique in the run. Left out, it is made from the statement. */
  readonly id?: string;
  /** The default is `measurement`, which also covers a remark without proof. A `bound` is proved in the paper. */
  readonly kind?: ClaimKind;
  /** The paper's section or table. */
  readonly source?: string;
  /** One short sentence, unique in its experiment. */
  readonly statement: string;
  /** What the paper says the number is, such as "2–5×" or "O(1)". */
  readonly paperValue: string;
  /** The same as numbers of `unit`, for the report's scale. Both ends are equal for a single value. */
  readonly paperRange?: Bounds;
  /** How the verdict follows from the data. Written from the paper's words, before looking at the numbers. */
  readonly rule: string;
  /** What the measured value is a number of. */
  readonly unit: string;
  /** Data that the run lacks makes `Measurements` throw, and the claim inconclusive. Any other throw is an error. */
  judge(data: Measurements<N>): Judgement;
  /** Shown unless the claim is reproduced: why the result differs from the paper's. */
  evidence?(data: Measurements<N>): string;
  /** The verdict is robust unless a reading among these reverses it. */
  readonly choices?: readonly Choice<N>[];
  /** What it would be due to if the claim is not reproduced. The default is `paper`: it fails on its own terms. */
  readonly cause?: Exclude<Cause, 'noise'>;
  /**
   * Where the text favours no reading, the name of the one that `judge` takes. It is then listed among the others, and
   * the claim is inconclusive unless they all agree.
   */
  readonly ownReading?: string;
  /** If the rule was settled after the data were seen, a sentence that says so. Keep the other rule as a choice. */
  readonly settled?: string;
}

/** A sentence computed from the data. One that meets missing data is left out. */
export type Sentence<N extends Names = Names> = (data: Measurements<N>) => string;

/** A declaration. It holds no timing or drawing code. */
export interface Experiment<N extends Names = Names> {
  readonly id: string;
  readonly title: string;
  readonly question: string;
  readonly paper: Paper;
  readonly task: Task;
  /** A plug-in's contenders for the same task join these. */
  readonly contenders: readonly Contender<unknown, N['contender']>[];
  readonly workloads: readonly Workload<N>[];
  /** Columns of the terminal's closing table, which has a row per algorithm. Left out, each operation's time. */
  readonly summary?: readonly { readonly title: string; readonly measure: Measure<N> }[];
  readonly figures?: readonly Figure<N>[];
  readonly tables?: readonly Table<N>[];
  readonly claims?: readonly Claim<N>[];
  /** What the paper leaves open and we had to decide. */
  readonly reconstructed?: readonly string[];
  /** Never of the natural images, which may not be ours to show. */
  pictures?(): readonly Picture[] | Promise<readonly Picture[]>;
  /** Results that judge no claim. */
  readonly findings?: readonly Sentence<N>[];
  /** One or two results for the report's front page, in plain words and with one number each. */
  readonly headlines?: readonly Sentence<N>[];
  /** Answers whether the paper's idea still matters with today's layouts and machines. */
  readonly today?: Sentence<N>;
  /** What the front page recommends a structure for. */
  readonly jobs?: readonly Job<N>[];
}

/** The whole numbers from `first` to `last`. */
export function levelRange(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}
