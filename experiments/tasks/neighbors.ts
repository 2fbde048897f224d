// The task "find the neighbour": Definition 1 of Aizawa et al. (2008).

import { type Block, type Direction, NONE, type Side } from '../../algorithms/core/vocabulary.ts';
import { COLORS } from '../framework/palette.ts';
import {
  type Answer,
  buildOperation,
  type Contender,
  fold,
  type Operation,
  type Subject,
  type Task,
} from '../framework/task.ts';
import type { BlockOracle } from '../oracles/blocks.ts';
import { blockExchange } from './exchanges.ts';
import {
  decodeBlock,
  drawQueries,
  encodeBlock,
  locateAll,
  nameQuery,
  oracleOf,
  type Queries,
  queriesOfRun,
} from './neighbor-queries.ts';
import { type SideOperationId, sideOperation } from './neighbor-sides.ts';

/** Nodes are handles: whole numbers from 0 that the contender chooses, with −1 for none. */
export interface NeighborContender<Structure = unknown, Id extends string = string> extends Contender<Structure, Id> {
  readonly task: 'neighbors';
  /** The leaf that holds the pixel. */
  locate(structure: Structure, x: number, y: number): number;
  /** The smallest adjacent node at least as large as the leaf, or −1 at the image's edge. */
  neighbor(structure: Structure, leaf: number, direction: Direction): number;
  /** The node behind a handle. Only the check calls it, so it must do no part of the search. */
  block(structure: Structure, node: number): Block;
  /** Writes the leaves that touch the side, from west to east or north to south, and returns their number. */
  sideLeaves?(structure: Structure, leaf: number, side: Side, leaves: Float64Array): number;
  /** True if `neighbor` also takes the four corners. */
  readonly corners?: boolean;
}

/** Gives a neighbour-finding contender its types and its task. */
export function defineNeighborFinder<Structure, const Id extends string = string>(
  contender: Omit<NeighborContender<Structure, Id>, 'task'>,
): NeighborContender<Structure, Id> {
  return { ...contender, task: 'neighbors' };
}

export type NeighborOperationId = 'build' | 'neighbor' | 'corner' | 'locate-neighbor' | SideOperationId;
type NeighborOperation = Operation<NeighborContender, Queries, NeighborOperationId>;

/** Encodes each block as it is found: a million of them kept as objects would cost more than finding them. */
function oracleAnswer(
  subject: Subject<Queries>,
  blockOf: (oracle: BlockOracle, leaf: Block, query: number) => Block | undefined,
): Int32Array {
  const { xs, ys } = subject.input;
  const oracle = oracleOf(subject);
  const answer = new Int32Array(2 * xs.length);
  for (let query = 0; query < xs.length; query++) {
    encodeBlock(blockOf(oracle, oracle.nodeAt(xs[query], ys[query]), query), answer, query);
  }
  return answer;
}

function answerOf(contender: NeighborContender, structure: unknown, nodes: ArrayLike<number>): Int32Array {
  const answer = new Int32Array(2 * nodes.length);
  for (let query = 0; query < nodes.length; query++) {
    encodeBlock(nodes[query] === NONE ? undefined : contender.block(structure, nodes[query]), answer, query);
  }
  return answer;
}

function explainBlock(question: string, expected: Answer, actual: Answer, query: number): string[] {
  return [
    `query:    ${question}`,
    `expected: ${decodeBlock(expected, query)}`,
    `actual:   ${decodeBlock(actual, query)}`,
  ];
}

/** `neighbor` and `corner` start from a leaf that was located in advance; `locate-neighbor` starts from the pixel. */
function neighborOperation(id: 'neighbor' | 'corner' | 'locate-neighbor'): NeighborOperation {
  const directionsOf = (queries: Queries): Uint8Array => (id === 'corner' ? queries.corners : queries.sides);
  return {
    id,
    expected(subject) {
      const directions = directionsOf(subject.input);
      return oracleAnswer(subject, (oracle, leaf, query) => oracle.neighbor(leaf, directions[query] as Direction));
    },
    explain: ({ input }, expected, actual, index) =>
      explainBlock(`the neighbour ${nameQuery(input, directionsOf(input), index >> 1)}`, expected, actual, index >> 1),
    exchange: ({ input }) => blockExchange(id, input, directionsOf(input)),
    prepare(contender, subject, built) {
      if (id === 'corner' && !contender.corners) return undefined;
      const structure = built();
      const queries = queriesOfRun(subject);
      const directions = directionsOf(queries);
      const located = id === 'locate-neighbor' ? undefined : locateAll(contender, structure, queries);
      return {
        size: directions.length,
        run: () =>
          located
            ? foldFromLeaves(contender, structure, located, directions)
            : foldFromPixels(contender, structure, queries),
        check() {
          const { input } = subject;
          const leaves = (queries === input && located) || locateAll(contender, structure, input);
          const all = directionsOf(input);
          const nodes = new Float64Array(leaves.length);
          for (let query = 0; query < nodes.length; query++) {
            nodes[query] = contender.neighbor(structure, leaves[query], all[query] as Direction);
          }
          return {
            answer: answerOf(contender, structure, nodes),
            checksum: foldHandles(nodes.subarray(0, directions.length)),
          };
        },
      };
    },
  };
}

function foldHandles(nodes: Float64Array): number {
  let checksum = 0;
  for (let query = 0; query < nodes.length; query++) checksum = fold(checksum, nodes[query] | 0);
  return checksum;
}

function foldFromLeaves(
  contender: NeighborContender,
  structure: unknown,
  leaves: Int32Array | Float64Array,
  directions: Uint8Array,
): number {
  let checksum = 0;
  for (let query = 0; query < leaves.length; query++) {
    checksum = fold(checksum, contender.neighbor(structure, leaves[query], directions[query] as Direction) | 0);
  }
  return checksum;
}

function foldFromPixels(contender: NeighborContender, structure: unknown, { xs, ys, sides }: Queries): number {
  let checksum = 0;
  for (let query = 0; query < xs.length; query++) {
    const leaf = contender.locate(structure, xs[query], ys[query]);
    checksum = fold(checksum, contender.neighbor(structure, leaf, sides[query] as Side) | 0);
  }
  return checksum;
}

/** The cost of the loop itself. It is shown beside the results and never subtracted. */
export const emptyLoop: NeighborContender<null, 'empty-loop'> = defineNeighborFinder({
  id: 'empty-loop',
  title: 'Floor: the query loop with no query in it',
  color: COLORS.grey,
  corners: true,
  countable: false,
  memory: () => 0,
  build: (): null => null,
  locate: (_, x, y): number => x ^ y,
  neighbor: (_, leaf, direction): number => leaf + direction,
  block: (): Block => ({ x: 0, y: 0, size: 1, color: 0 }),
});

const build: NeighborOperation = buildOperation(
  (subject) => oracleAnswer(subject, (_, leaf) => leaf),
  (contender, structure, { input }) => answerOf(contender, structure, locateAll(contender, structure, input)),
);

export const neighborTask: Task<NeighborContender, Queries, NeighborOperationId> = {
  id: 'neighbors',
  requires: ['locate', 'neighbor', 'block'],
  metrics: [],
  floors: [emptyLoop],
  input: drawQueries,
  operations: [
    {
      ...build,
      exchange: ({ input }) => blockExchange('build', input),
      explain: ({ input }, expected, actual, index) =>
        explainBlock(
          `the leaf at pixel (${input.xs[index >> 1]}, ${input.ys[index >> 1]})`,
          expected,
          actual,
          index >> 1,
        ),
      prepare: (contender, subject, built) =>
        contender === emptyLoop ? undefined : build.prepare(contender, subject, built),
    },
    neighborOperation('neighbor'),
    neighborOperation('corner'),
    neighborOperation('locate-neighbor'),
    sideOperation('side-leaves'),
    sideOperation('locate-side-leaves'),
  ],
};
