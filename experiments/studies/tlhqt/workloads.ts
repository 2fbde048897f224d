// Which contenders run on which images in the three experiments.

import { growingImages, STAND_IN_LEVEL, standIns } from '../../../datasets/stand-ins.ts';
import { CROWDING_LEVEL, crowdingImages, SPREADING_LEVEL, spreadingImages } from '../../../datasets/tiled-blobs.ts';
import { paperLabelers } from '../../contenders/labelers.ts';
import * as variants from '../../contenders/labelers-variants.ts';
import { levelRange, type Workload } from '../../framework/experiment.ts';
import { allBut, timedInQuick } from '../../framework/shorthands.ts';
import { restingAlways } from '../../framework/study.ts';
import type { Labeler } from '../../tasks/labeling.ts';
import type { Id, N, OperationId } from './setting.ts';

const LABELERS: readonly Labeler<Id>[] = [...paperLabelers, ...Object.values(variants)];
export const labelers = (...ids: Id[]): Labeler<Id>[] => ids.flatMap((id) => LABELERS.filter((each) => each.id === id));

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
  const inBrief = [...absent, ...rare];
  const onNatural = [...inBrief, ...small];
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
    const resting = restingAlways(...allBut(contenders, ids));
    return { dataset, levels: { smoke: [], quick: levels, paper: levels }, operations, resting, timed: false };
  };
  return [
    counted(growingImages, levelRange(STAND_IN_LEVEL, 9), published),
    counted(growingImages, levelRange(7, 10), tuned),
    counted(spreadingImages, levelRange(SPREADING_LEVEL, 10), published),
    counted(crowdingImages, [CROWDING_LEVEL], published),
  ];
}
