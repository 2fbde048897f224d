// The neighbour task as the two experiments on Aizawa et al. (2008) run it.

import { buildPyramid, type Pyramid } from '../../algorithms/core/pyramid.ts';
import type { Operation, Subject, Task } from '../framework/task.ts';
import type { Queries } from './neighbor-queries.ts';
import { type NeighborContender, neighborTask } from './neighbors.ts';

export interface ExpandingContender<Structure = unknown> extends NeighborContender<Structure> {
  expand?(pyramid: Pyramid): Structure;
}

type AizawaOperation = Operation<ExpandingContender, Queries>;

const [build] = neighborTask.operations.filter((operation) => operation.id === 'build');

/** Building when the colour of every block is known. Fig. 6 starts there, so this leaves out the pass over the pixels. */
const expand: AizawaOperation = {
  ...build,
  id: 'expand',
  prepare(contender, subject) {
    if (!contender.expand) return undefined;
    const pyramid = buildPyramid(subject.bitmap);
    const expanded = (): unknown => contender.expand?.(pyramid);
    return build.prepare({ ...contender, build: expanded }, subject, expanded);
  },
};

/**
 * The most queries that one process gives an operation. Checking a query costs several times as much as answering it,
 * so only `neighbor`, which the paper times and the claims judge, gets all of them.
 */
const MOST_QUERIES: Readonly<Record<string, number>> = {
  build: 2_000,
  expand: 2_000,
  corner: 20_000,
  'locate-neighbor': 20_000,
  'side-leaves': 20_000,
};

function withFewerQueries(operation: AizawaOperation): AizawaOperation {
  const most = MOST_QUERIES[operation.id];
  if (most === undefined) return operation;
  const shorten = (subject: Subject<Queries>): Subject<Queries> => {
    const { xs, ys, sides, corners } = subject.input;
    if (xs.length <= most) return subject;
    const input = {
      xs: xs.slice(0, most),
      ys: ys.slice(0, most),
      sides: sides.slice(0, most),
      corners: corners.slice(0, most),
    };
    return { ...subject, input };
  };
  return {
    ...operation,
    expected: (subject) => operation.expected(shorten(subject)),
    prepare: (contender, subject, built) => operation.prepare(contender, shorten(subject), built),
  };
}

export const aizawaTask: Task<ExpandingContender, Queries> = {
  ...neighborTask,
  operations: [...neighborTask.operations, expand].map(withFewerQueries),
};
