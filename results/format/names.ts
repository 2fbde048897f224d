// The names that an experiment's declarations may use, as types. With `Names` itself, any text will do.

import type { DESCRIBE, IMAGE } from './rows.ts';

export interface Names {
  readonly contender: string;
  readonly operation: string;
  /** The experiment's own metrics and its images' parameters. The harness's need no mention. */
  readonly metric: string;
  readonly dataset: string;
}

/** Exact measures of one operation's work. */
export const COUNTS = ['accesses', 'steps', 'allocated'] as const;
/** What the harness records of every contender. */
export const HARNESS_METRICS = ['time', 'bytes', ...COUNTS] as const;
/** What it records of every image. Only whole images have a width and a height. */
export const IMAGE_FACTS = ['pixels', 'area', 'leaves', 'blackLeaves', 'whiteLeaves', 'width', 'height'] as const;

export type Count = (typeof COUNTS)[number];
export type AlgorithmName<N extends Names> = N['contender'] | typeof IMAGE;
export type OperationName<N extends Names> = N['operation'] | typeof DESCRIBE;
export type MetricName<N extends Names> = N['metric'] | (typeof HARNESS_METRICS)[number] | (typeof IMAGE_FACTS)[number];
