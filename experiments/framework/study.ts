// What a built-in experiment must declare beyond a plug-in's: every name as a type, and every claim in full.

import type { PresetName } from '../../datasets/dataset.ts';
import type { Names } from '../../results/format/names.ts';
import type { Claim, Experiment, Workload } from './experiment.ts';
import type { Task } from './task.ts';

/** The names of a study, read off its task, its contenders and its datasets' ids. */
export interface NamesOf<
  OwnTask extends { readonly operations: readonly { readonly id: string }[] },
  Contenders extends readonly { readonly id: string }[],
  DatasetId extends string,
  Metric extends string = never,
> {
  readonly contender: Contenders[number]['id'];
  readonly operation: OwnTask['operations'][number]['id'];
  readonly dataset: DatasetId;
  readonly metric: Metric;
}

/** What a built-in claim may not leave out. */
export type Cited = Required<Pick<Claim, 'id' | 'source'>>;
export type StudyClaim<N extends Names> = Claim<N> & Cited;

/** The kinds of name that have widened to `string`, and so would let any slip through. */
type Unchecked<N extends Names> = { [Kind in keyof Names]: string extends N[Kind] ? Kind : never }[keyof Names];

/** Series that a preset's tables, figures, verdicts and advice do without. */
export interface GateSeries<N extends Names = Names> {
  /** The default is `quick`. */
  readonly preset?: PresetName;
  readonly dataset: N['dataset'];
  /** The default is all of them. */
  readonly levels?: readonly number[];
  readonly operations: readonly N['operation'][];
  /** The default is those that the preset does not time there. */
  readonly contenders?: readonly N['contender'][];
}

export interface StudyExperiment<N extends Names = Names> extends Experiment<N> {
  /** What a timed run leaves to the count gate, whose runs have no timing. */
  readonly leftToGate?: readonly GateSeries<N>[];
  readonly task: [Unchecked<N>] extends [never] ? Task : Task & { readonly namesNeedLiteralTypes: Unchecked<N> };
  readonly claims: readonly StudyClaim<N>[];
}

/** Checks a built-in experiment against its names, and returns it as the runner takes it. */
export function defineExperiment<N extends Names>(experiment: StudyExperiment<N>): Experiment {
  return experiment as unknown as Experiment;
}

/** For a workload that these contenders sit out in every preset. */
export function restingAlways<const Id extends string>(...ids: Id[]): Record<PresetName, Id[]> {
  return { smoke: ids, quick: ids, paper: ids };
}

/** A workload whose times `quick` does without, to stay short. It still checks and counts it. */
export function untimedInQuick<N extends Names>(workload: Workload<N>): Workload<N>[] {
  const { levels } = workload;
  return [
    { ...workload, levels: { ...levels, quick: [] } },
    { ...workload, levels: { smoke: [], quick: levels.quick, paper: [] }, timed: false },
  ];
}
