// The names and measures that the study's claims, figures and tables share.

import { modelName, seriesName } from '../../../datasets/branching.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { SAMPLERS } from '../../contenders/branching.ts';
import type { NamesOf } from '../../framework/study.ts';
import type { BranchingMetric, branchingTask } from '../../tasks/branching.ts';

export type N = NamesOf<
  typeof branchingTask,
  typeof SAMPLERS,
  'generated' | 'generated-series' | 'generated-samples',
  BranchingMetric
>;
export type Data = Measurements<N>;
export type Sampler = N['contender'];

export const STORED = 'branching-stored';
export const RECOMPUTED = 'branching-recomputed';
export const CONSTANT = 'branching-constant';
export const PIXELS = 'pixels-recomputed';
export const STORED_PIXELS = 'pixels-stored';
export const PLAIN_PIXELS = 'pixels-plain';

export const SAMPLES: Scope<N> = { dataset: 'generated-samples' };
export const SERIES: Scope<N> = { dataset: 'generated-series', level: 'highest' };
export const MODELS: Scope<N> = { dataset: 'generated', level: 'highest' };
export const PAPER_MODEL_BY_LEVEL: Scope<N> = { dataset: 'generated', images: [modelName(1)] };

/** A sharper source than the paper's, under which most of the image is white. */
export const SHARP = 16;

export const seriesOf = (sharpness: number, trees: number): Scope<N> => ({
  ...SERIES,
  images: [seriesName(sharpness, trees)],
});

export const modelOf = (sharpness: number): Scope<N> => ({ ...MODELS, images: [modelName(sharpness)] });

export const memoryOf = (algorithm: Sampler, metric: 'working' | 'withStack' | 'tree' | 'allocated'): Measure<N> => ({
  algorithm,
  operation: 'memory',
  metric,
});
