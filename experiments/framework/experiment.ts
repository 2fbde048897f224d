import type { Dataset, PresetName } from '../../datasets/dataset.ts';
import type { Estimate } from '../../results/analysis/estimate.ts';
import type { Measurements } from '../../results/analysis/measurements.ts';
import type { Figure, Measure, Paper, Picture, Table } from '../../results/format/outline.ts';
import type { Verdict } from '../../results/format/rows.ts';
import type { Contender, Task } from './task.ts';

/** Some operations on some images. */
export interface Workload {
  /** `natural` is `--images`, the cached USC-SIPI set or the bundled one, and each dataset of a plug-in. */
  readonly dataset: Dataset | 'natural';
  /** `--levels` replaces these. */
  readonly levels: Readonly<Record<PresetName, readonly number[]>>;
  readonly operations: readonly string[];
  /** Built-in contenders that sit these images out, to keep a preset short. `--algorithms` overrides it. */
  readonly resting?: Partial<Readonly<Record<PresetName, readonly string[]>>>;
  /** False to check and count without timing. */
  readonly timed?: boolean;
}

export interface Judgement {
  readonly measured: Estimate;
  readonly verdict: Verdict;
  /** A sentence or two computed from the data. */
  readonly finding: string;
}

export interface Claim {
  /** One short sentence, unique in its experiment. */
  readonly statement: string;
  /** What the paper says the number is, such as "2–5×" or "O(1)". */
  readonly paperValue: string;
  /** How the verdict follows from the data. Written from the paper's words, before looking at the numbers. */
  readonly rule: string;
  /** What the measured value is a number of. */
  readonly unit: string;
  /** Data that the run lacks makes `Measurements` throw, and the claim inconclusive. */
  judge(data: Measurements): Judgement;
  /** Shown unless the claim is reproduced: why the result differs from the paper's. */
  evidence?(data: Measurements): string;
}

/** A declaration. It holds no timing or drawing code. */
export interface Experiment {
  readonly id: string;
  readonly title: string;
  readonly question: string;
  readonly paper: Paper;
  readonly task: Task;
  /** A plug-in's contenders for the same task join these. */
  readonly contenders: readonly Contender[];
  readonly workloads: readonly Workload[];
  /** Columns of the terminal's closing table, which has a row per algorithm. Left out, each operation's time. */
  readonly summary?: readonly { readonly title: string; readonly measure: Measure }[];
  readonly figures?: readonly Figure[];
  readonly tables?: readonly Table[];
  readonly claims?: readonly Claim[];
  /** What the paper leaves open and we had to decide. */
  readonly reconstructed?: readonly string[];
  /** Never of the natural images, which may not be ours to show. */
  pictures?(): readonly Picture[] | Promise<readonly Picture[]>;
  /** Sentences computed from the data that judge no claim. One that meets missing data is left out. */
  readonly findings?: readonly ((data: Measurements) => string)[];
}

/** The whole numbers from `first` to `last`. */
export function levelRange(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}
