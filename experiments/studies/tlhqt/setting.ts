// What the three experiments on Unnikrishnan et al. have in common: names, images and measures.

import { MAX_LEVEL } from '../../../algorithms/core/bitmap.ts';
import { growingImages, STAND_IN_LEVEL, standIns } from '../../../datasets/stand-ins.ts';
import { CROWDING_LEVEL, crowdingImages, SPREADING_LEVEL, spreadingImages } from '../../../datasets/tiled-blobs.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Column, Measure, Panel, Scope } from '../../../results/format/outline.ts';
import type { paperLabelers } from '../../contenders/labelers.ts';
import type * as variants from '../../contenders/labelers-variants.ts';
import { levelRange, type Workload } from '../../framework/experiment.ts';
import type { Family } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp } from '../../framework/rules.ts';
import type { NamesOf } from '../../framework/study.ts';
import type { labelingTask } from '../../tasks/labeling.ts';
import { allBut, timedInQuick } from '../workloads.ts';
import { divided, type Printed } from './paper.ts';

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
export const B_COLUMN: Column<N> = { title: 'B', measure: BLACK_NODES };

export const BLOBS: Family<N> = { title: 'ever more small discs', scope: { ...GROWING, images: ['blobs'] } };
export const RING: Family<N> = { title: 'an ever larger ring', scope: { ...GROWING, images: ['ring'] } };
/** Those whose nodes are small and evenly spread, as the paper's appendix assumes. */
export const EVEN_FAMILIES: readonly Family<N>[] = [
  BLOBS,
  { title: 'larger images with the same nodes', scope: { dataset: spreadingImages.id } },
  { title: 'more nodes in one size', scope: { dataset: crowdingImages.id }, along: BLACK_NODES },
];
export const FAMILIES: readonly Family<N>[] = [...EVEN_FAMILIES, RING];

/** Who takes part where, to keep a run short. Contenders that are not named run everywhere. */
interface Cast {
  /** They would only repeat another's work, and sit these operations out. */
  readonly absent?: readonly Id[];
  /** They run at the paper's size alone, and on natural images only in the paper preset. */
  readonly small?: readonly Id[];
  /** They run on the stand-ins and on large images, and on small natural ones only in the paper preset. */
  readonly large?: readonly Id[];
  /** They run at the paper's size, and only in the paper preset. */
  readonly rare?: readonly Id[];
  /** Those that the quick preset times. It only counts the others. */
  readonly timed: { readonly onStandIns: readonly Id[]; readonly onLargest?: readonly Id[] };
}

/** The paper's size, and today's. */
export function timedWorkloads(
  operations: readonly OperationId[],
  contenders: readonly { readonly id: Id }[],
  { absent = [], small = [], large = [], rare = [], timed }: Cast,
): Workload<N>[] {
  const paperSize = [STAND_IN_LEVEL];
  const [inBrief, onNatural] = [
    [...absent, ...rare],
    [...absent, ...rare, ...small],
  ];
  return [
    ...timedInQuick<N>(contenders, timed.onLargest ?? [], {
      dataset: 'natural',
      levels: { smoke: [], quick: [9], paper: [10] },
      operations,
      resting: { smoke: absent, quick: onNatural, paper: onNatural },
    }),
    ...timedInQuick<N>(contenders, [], {
      dataset: 'natural',
      levels: { smoke: [], quick: paperSize, paper: paperSize },
      operations,
      resting: { smoke: absent, quick: [...onNatural, ...large], paper: absent },
    }),
    ...timedInQuick<N>(contenders, timed.onStandIns, {
      dataset: standIns,
      levels: { smoke: paperSize, quick: paperSize, paper: paperSize },
      operations,
      resting: { smoke: inBrief, quick: inBrief, paper: absent },
    }),
  ];
}

/**
 * Natural images change their kind when reduced, so growth is counted on synthetic ones. The `tuned` contenders take
 * the larger of the growing images, and the `published` ones all else. The others sit them out.
 */
export function growthWorkloads(
  operations: readonly OperationId[],
  contenders: readonly { readonly id: Id }[],
  { tuned, published }: Readonly<Record<'tuned' | 'published', readonly Id[]>>,
): Workload<N>[] {
  const counted = (dataset: Workload<N>['dataset'], levels: number[], ids: readonly Id[]): Workload<N> => {
    const idle = allBut(contenders, ids);
    const resting = { smoke: idle, quick: idle, paper: idle };
    return { dataset, levels: { smoke: [], quick: levels, paper: levels }, operations, resting, timed: false };
  };
  return [
    counted(growingImages, levelRange(STAND_IN_LEVEL, 9), published),
    counted(growingImages, levelRange(7, 10), tuned),
    counted(spreadingImages, levelRange(SPREADING_LEVEL, 10), published),
    counted(crowdingImages, [CROWDING_LEVEL], published),
  ];
}

export const microseconds = (operation: OperationId, algorithm?: Id): Measure<N> => ({
  algorithm,
  operation,
  metric: 'time',
  scale: 1e-3,
});

export const stepsPerNode = (operation: OperationId, algorithm?: Id): Measure<N> => ({
  algorithm,
  operation,
  metric: 'steps',
  per: BLACK_NODES,
});

export const valueOn = (data: Data, measure: Measure<N>, scope: Scope<N> = STAND_INS): string =>
  formatNumber(data.estimate(measure, scope).value);

const ratioTitle = (base: Id): string => `time relative to ${base}`;

/** Our times as multiples of the base's. Without `algorithms`, those of all contenders, plug-ins included. */
export function ratioPanel(title: string, operation: OperationId, base: Id, algorithms?: readonly Id[]): Panel<N> {
  const measure: Measure<N> = { operation, metric: 'time', per: { algorithm: base } };
  const reference = { value: 1, label: base };
  return { title, yTitle: ratioTitle(base), measure, reference, algorithms: algorithms && [...algorithms] };
}

/** The paper's times as multiples of the base's. */
export function paperRatioPanel<Key extends Id>(title: string, times: Record<Key, Printed>, base: Key): Panel<N> {
  const ratios = Object.entries<Printed>(times).map(([id, column]) => [id, divided(column, times[base])]);
  return { title, yTitle: ratioTitle(base), paper: Object.fromEntries(ratios) };
}

/** The paper's name for each method, and the contender that stands for it. */
export type Methods<Key extends Id> = readonly (readonly [Key, string])[];

/** Our times, and then the paper's. */
export function timeColumns<Key extends Id>(
  operation: OperationId,
  methods: Methods<Key>,
  printed: Record<Key, Printed>,
): Column<N>[] {
  return [
    ...methods.map(([id, title]) => ({ group: 'Ours (µs)', title, measure: microseconds(operation, id) })),
    ...methods.map(([id, title]) => ({ group: 'Paper (ms)', title, paper: printed[id] })),
  ];
}

/** Each other method's time divided by the first's, ours beside the paper's. */
export function ratioColumns<Key extends Id>(
  operation: OperationId,
  [[base, name], ...others]: Methods<Key>,
  printed: Record<Key, Printed>,
): Column<N>[] {
  return others.flatMap(([id, title]): Column<N>[] => [
    { group: `${title}÷${name}`, title: 'Ours', measure: speedUp(base, id, operation) },
    { group: `${title}÷${name}`, title: 'Paper', paper: divided(printed[id], printed[base]) },
  ]);
}

export const STAND_IN_NOTE = prose`The seven 64×64 images are lost. Seeded stand-ins have the same numbers of black
  nodes; the first is made of 4×4 blocks, and the others are skewed towards pixels.`;
