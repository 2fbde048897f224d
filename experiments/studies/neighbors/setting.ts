// What the two neighbour experiments share: names, images and measures.

import type { enlargedMosaic, finerMosaics } from '../../../datasets/mosaics.ts';
import type { worstCase } from '../../../datasets/worst-case.ts';
import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Measure, Scope } from '../../../results/format/exhibits.ts';
import { NEIGHBOR_FINDERS } from '../../contenders/neighbors.ts';
import { CPP_FINDERS } from '../../contenders/neighbors-cpp.ts';
import { prose } from '../../framework/prose.ts';
import type { NamesOf } from '../../framework/study.ts';
import type { aizawaTask } from '../../tasks/qtlcld-construction.ts';

export const CONTENDERS = [...NEIGHBOR_FINDERS, ...CPP_FINDERS] as const;
export const CPP_IDS = CPP_FINDERS.map(({ id }) => id);

type DatasetId = 'natural' | (typeof worstCase | typeof enlargedMosaic | typeof finerMosaics)['id'];
export type N = NamesOf<typeof aizawaTask, typeof CONTENDERS, DatasetId>;
export type Finder = N['contender'];
export type Data = Measurements<N>;

export const WORST_CASE: Scope<N> = { dataset: 'worst-case' };
export const NATURAL: Scope<N> = { dataset: 'natural' };
export const LARGEST: Scope<N> = { ...NATURAL, level: 'highest' };

export const timeOf = (operation: N['operation']): Measure<N> => ({ operation, metric: 'time' });
export const accessesOf = (operation: N['operation']): Measure<N> => ({ operation, metric: 'accesses' });
export const BYTES: Measure<N> = { operation: 'build', metric: 'bytes' };

export const amountOf = (data: Data, measure: Measure<N>, scope = NATURAL): string =>
  formatNumber(data.estimate(measure, scope).value);

export function overQtlcld(operation: N['operation']): Measure<N> {
  return { ...timeOf(operation), per: { algorithm: 'qtlcld' } };
}

export const RECONSTRUCTED_METHODS: readonly string[] = [
  prose`The paper’s “Samet” is samet-records: a father, four sons and a colour in each node, and a recursive walk. samet
    is our own layout for the same walk, with siblings side by side, so that it finds a brother without reading.`,
  prose`The paper does not say how a leaf is found from its code. schrack and qtlcld share one table with a 4-byte slot
    for each pixel. schrack skips an ancestor that has the code just probed. schrack-search uses binary search instead,
    and qtlcld-hash a hash table.`,
  prose`The paper measured C++. The verdicts are on JavaScript. Where a compiler is found, the same three methods in C++
    are another reading, which on natural images runs in the paper preset only.`,
  prose`Every algorithm answers the paper’s Definition 1, so a subdivided neighbour is the gray node of equal size,
    where the paper’s Fig. 8 gives the level of its first leaf.`,
];
