// One experiment's work on one image at one level.

import type { Operation } from '../../framework/task.ts';
import type { CaseImage } from './case-images.ts';

export interface PlannedCase extends CaseImage {
  /** How many images the dataset has at this level. */
  readonly imagesAtLevel: number;
  readonly operations: PlannedOperation[];
  /** Contenders that every workload on this image leaves out. */
  resting?: readonly string[];
}

export interface PlannedOperation {
  readonly operation: Operation;
  /** True if some workload times it. */
  readonly timed: boolean;
  /** Contenders that every workload with this operation leaves out. */
  readonly resting?: readonly string[];
  /** Contenders that every workload which times it leaves out. */
  readonly untimed?: readonly string[];
}

export const takesPart = ({ resting }: PlannedOperation, contender: string): boolean => !resting?.includes(contender);

export const isTimed = ({ timed, untimed }: PlannedOperation, contender: string): boolean =>
  timed && !untimed?.includes(contender);

export const isNatural = ({ experiment, id }: PlannedCase): boolean =>
  experiment.workloads.every(({ dataset }) => dataset === 'natural' || dataset.id !== id.dataset);
