// What the three experiments on Unnikrishnan et al. have in common: names, images and measures.

import { MAX_LEVEL } from '../../../algorithms/core/bitmap.ts';
import { growingImages, STAND_IN_LEVEL, standIns } from '../../../datasets/stand-ins.ts';
import { crowdingImages, spreadingImages } from '../../../datasets/tiled-blobs.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { MetricName } from '../../../results/format/names.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { paperLabelers } from '../../contenders/labelers.ts';
import type * as variants from '../../contenders/labelers-variants.ts';
import { levelRange } from '../../framework/experiment.ts';
import type { Family } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact } from '../../framework/rules.ts';
import type { NamesOf } from '../../framework/study.ts';
import type { labelingTask } from '../../tasks/labeling.ts';

export type N = NamesOf<
  typeof labelingTask,
  readonly ((typeof paperLabelers)[number] | (typeof variants)[keyof typeof variants])[],
  'natural' | (typeof standIns | typeof growingImages | typeof spreadingImages | typeof crowdingImages)['id'],
  's1' | 's2' | 's2Facing' | 'seamEntries' | 'threads' | 'words'
>;
export type Id = N['contender'];
export type OperationId = N['operation'];
export type Data = Measurements<N>;

export const STAND_INS: Scope<N> = { dataset: standIns.id };
export const NATURAL: Scope<N> = { dataset: 'natural' };
export const SMALL_NATURAL: Scope<N> = { dataset: 'natural', level: STAND_IN_LEVEL };
export const LARGEST_NATURAL: Scope<N> = { dataset: 'natural', level: 'highest' };
/** The paper's images are lost, so these are readings. It says of its last six that they are skewed towards pixels. */
export const OTHER_IMAGES: Readonly<Record<string, { scope: Scope<N> }>> = {
  'only the six stand-ins that are skewed towards pixels': {
    scope: { ...STAND_INS, images: levelRange(2, 7).map(String) },
  },
  'natural images of 64×64': { scope: SMALL_NATURAL },
};
/** Below the paper's own size these hold a handful of blocks, which are mostly at the image's edge. */
export const GROWING: Scope<N> = { dataset: growingImages.id, levels: [STAND_IN_LEVEL, MAX_LEVEL] };

export const BLACK_NODES = imageFact('blackLeaves');

export const BLOBS: Family<N> = { title: 'ever more small discs', scope: { ...GROWING, images: ['blobs'] } };
export const RING: Family<N> = { title: 'an ever larger ring', scope: { ...GROWING, images: ['ring'] } };
/** Those whose nodes are small and evenly spread, as the paper's appendix assumes. */
export const EVEN_FAMILIES: readonly Family<N>[] = [
  BLOBS,
  { title: 'larger images with the same nodes', scope: { dataset: spreadingImages.id } },
  { title: 'more nodes in one size', scope: { dataset: crowdingImages.id }, along: BLACK_NODES },
];
export const FAMILIES: readonly Family<N>[] = [...EVEN_FAMILIES, RING];

/** The three properties of section IV, by the operation that computes each. */
export const PROPERTIES = [
  { operation: 'perimeter', title: 'Perimeter', name: 'the perimeter' },
  { operation: 'euler', title: 'Euler number', name: 'the Euler number' },
  { operation: 'label-built', title: 'Labeling', name: 'labeling' },
] as const;

export const built = (metric: MetricName<N>, algorithm?: Id): Measure<N> => ({ algorithm, operation: 'build', metric });
export const perNode = (measure: Measure<N>): Measure<N> => ({ ...measure, per: BLACK_NODES });
export const valueOn = (data: Data, measure: Measure<N>, scope: Scope<N> = STAND_INS): string =>
  formatNumber(data.estimate(measure, scope).value);

export const STAND_IN_NOTE = prose`The seven 64×64 images are lost. Seeded stand-ins have the same numbers of black
  nodes; the first is made of 4×4 blocks, and the others are skewed towards pixels.`;
