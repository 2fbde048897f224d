// `quadbench/plugin`: the interface through which the built-in contenders and experiments are written too.

import type { Dataset } from '../datasets/dataset.ts';
import type { Experiment } from './framework/experiment.ts';
import type { Contender } from './framework/task.ts';

/** The default export of a file given to `--plugin`. */
export interface Plugin {
  /** Each joins every experiment of its task. */
  readonly contenders?: readonly Contender[];
  /** Each is measured wherever the natural images are. */
  readonly datasets?: readonly Dataset[];
  readonly experiments?: readonly PluginExperiment[];
}

export interface PluginExperiment extends Omit<Experiment, 'contenders'> {
  /** A string is the id of a built-in contender of the same task, such as `'opencv-native'`. */
  readonly contenders: readonly (Contender | string)[];
}

/** Gives a plug-in its types. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}

export type { Dataset, DatasetImage, DatasetRequest, PresetName } from '../datasets/dataset.ts';
export { seededRandom } from '../datasets/random.ts';
export { type Estimate, formatEstimate } from '../results/analysis/estimate.ts';
export type { Measurements, Point } from '../results/analysis/measurements.ts';
export type { Figure, Job, Measure, Paper, Picture, Scope, Table } from '../results/format/outline.ts';
export type { Cause, ChoiceKind, ClaimKind, Size, Verdict } from '../results/format/rows.ts';
export { type ClaimDeclaration, type Comparison, defineClaim } from './framework/claim.ts';
export type { Choice, Claim, Experiment, Judgement, Workload } from './framework/experiment.ts';
export { defineProgram, type Program } from './framework/program.ts';
export { allOf, imageFact, speedUp, within } from './framework/rules.ts';
export type {
  Answer,
  Contender,
  Exchange,
  ImageSize,
  Metrics,
  Operation,
  Subject,
  Task,
  Trial,
} from './framework/task.ts';
export type { ComponentRow } from './oracles/components.ts';
export { defineLabeler, type LabelingContender, labelingTask } from './tasks/labeling.ts';
export type { LabeledComponents } from './tasks/labeling-answers.ts';
export { defineNeighborFinder, type NeighborContender, neighborTask } from './tasks/neighbors.ts';
