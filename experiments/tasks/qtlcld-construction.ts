// The neighbour task as the two experiments on Aizawa et al. (2008) run it.

import { buildPyramid, type Pyramid } from '../../algorithms/core/pyramid.ts';
import type { Operation, Subject, Task } from '../framework/task.ts';
import { firstQueries, type Queries } from './neighbor-queries.ts';
import { type NeighborContender, type NeighborOperationId, neighborTask } from './neighbors.ts';

export interface ExpandingContender<Structure = unknown, Id extends string = string>
  extends NeighborContender<Structure, Id> {
  expand?(pyramid: Pyramid): Structure;
}

export type AizawaOperationId = NeighborOperationId | 'expand';
type AizawaOperation = Operation<ExpandingContender, Queries, AizawaOperationId>;

const [build] = neighborTask.operations.filter((operation) => operation.id === 'build');

/** Building when the colour of every block is known. Fig. 6 starts there, after the pass over the pixels. */
const expand: AizawaOperation = {
  ...build,
  id: 'expand',
  exchange: undefined,
  prepare(contender, subject) {
    if (!contender.expand) return undefined;
    const pyramid = buildPyramid(subject.bitmap);
    const expanded = (): unknown => contender.expand?.(pyramid);
    return build.prepare({ ...contender, build: expanded }, subject, expanded);
  },
};

/**
 * The most queries that one process gives an operation. Checking a query costs several times as much as answering it,
 * so only `neighbor` gets all of them.
 */
const MOST_QUERIES: Readonly<Partial<Record<AizawaOperationId, number>>> = {
  build: 2_000,
  expand: 2_000,
  corner: 20_000,
  'locate-neighbor': 20_000,
  'side-leaves': 20_000,
  'locate-side-leaves': 20_000,
};

function withFewerQueries(operation: AizawaOperation): AizawaOperation {
  const most = MOST_QUERIES[operation.id];
  if (most === undefined) return operation;
  const shorten = (subject: Subject<Queries>): Subject<Queries> => ({
    ...subject,
    input: firstQueries(subject.input, most),
  });
  const { exchange } = operation;
  return {
    ...operation,
    exchange: exchange && ((subject) => exchange(shorten(subject))),
    expected: (subject) => operation.expected(shorten(subject)),
    prepare: (contender, subject, built) => operation.prepare(contender, shorten(subject), built),
  };
}

export const aizawaTask: Task<ExpandingContender, Queries, AizawaOperationId> = {
  ...neighborTask,
  operations: [...neighborTask.operations, expand].map(withFewerQueries),
};
