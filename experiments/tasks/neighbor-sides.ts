// The operations that list every leaf along a side, which extends a method to neighbours smaller than the leaf.

import type { Block, Side } from '../../algorithms/core/vocabulary.ts';
import { type Contender, type Exchange, fold, type Operation, type Subject } from '../framework/task.ts';
import { blockExchange } from './exchanges.ts';
import { decodeBlock, encodeBlock, locateAll, nameQuery, oracleOf, type Queries } from './neighbor-queries.ts';

export type SideOperationId = 'side-leaves' | 'locate-side-leaves';

/** What these operations need of a neighbour finder. */
interface Finder extends Contender {
  locate(structure: unknown, x: number, y: number): number;
  block(structure: unknown, node: number): Block;
  sideLeaves?(structure: unknown, leaf: number, side: Side, leaves: Float64Array): number;
}
type Lister = Required<Finder>;

/** Each query's answer is its number of leaves and this hash of their squares and colours, in order. */
function hashed(hash: number, { x, y, size, color }: Block): number {
  return Math.imul(Math.imul(hash ^ ((x << 16) | y), 0x01000193) ^ (size * 4 + color), 0x9e3779b1);
}

function oracleLeaves(subject: Subject<Queries>, query: number): Block[] {
  const { xs, ys, sides } = subject.input;
  const oracle = oracleOf(subject);
  return oracle.sideLeaves(oracle.nodeAt(xs[query], ys[query]), sides[query] as Side);
}

/** Many random pixels fall into the same large leaves, whose sides are the longest, so each side is listed once. */
function oracleAnswer(subject: Subject<Queries>): Int32Array {
  const { xs, ys, sides } = subject.input;
  const oracle = oracleOf(subject);
  const firstAsked = new Map<number, number>();
  const answer = new Int32Array(2 * sides.length);
  for (let query = 0; query < sides.length; query++) {
    const leaf = oracle.nodeAt(xs[query], ys[query]);
    const key = (((leaf.y << 15) | leaf.x) << 2) | sides[query];
    const earlier = firstAsked.get(key);
    if (earlier === undefined) {
      const leaves = oracle.sideLeaves(leaf, sides[query] as Side);
      answer[2 * query] = leaves.length;
      answer[2 * query + 1] = leaves.reduce(hashed, 0);
      firstAsked.set(key, query);
    } else {
      answer[2 * query] = answer[2 * earlier];
      answer[2 * query + 1] = answer[2 * earlier + 1];
    }
  }
  return answer;
}

/** For each query a program sends the number of leaves, and then the x, y, size and colour of each. */
function listExchange(id: SideOperationId, queries: Queries): Exchange {
  return {
    ...blockExchange(id, queries, queries.sides),
    answerOf(bytes) {
      const words = new Int32Array(bytes);
      const answer: number[] = [];
      for (let at = 0; at < words.length; ) {
        const count = words[at++];
        const end = at + 4 * count;
        if (count < 0 || end > words.length) throw new RangeError(`it ends inside a list of ${count} leaves`);
        let hash = 0;
        for (; at < end; at += 4) {
          hash = hashed(hash, { x: words[at], y: words[at + 1], size: words[at + 2], color: words[at + 3] } as Block);
        }
        answer.push(count, hash);
      }
      return Int32Array.from(answer);
    },
  };
}

/** `side-leaves` starts from a leaf that was located in advance, and `locate-side-leaves` from the pixel. */
export function sideOperation(id: SideOperationId): Operation<Finder, Queries, SideOperationId> {
  return {
    id,
    expected: oracleAnswer,
    exchange: id === 'locate-side-leaves' ? ({ input }) => listExchange(id, input) : undefined,
    explain(subject, expected, actual, index) {
      const query = index >> 1;
      const blocks = oracleLeaves(subject, query);
      const listed = blocks.slice(0, 4).map((block) => {
        const encoded = new Int32Array(2);
        encodeBlock(block, encoded, 0);
        return decodeBlock(encoded, 0);
      });
      return [
        `query:    all leaves ${nameQuery(subject.input, subject.input.sides, query)}`,
        `expected: ${expected[2 * query]} leaves: ${listed.join('; ')}${blocks.length > 4 ? '; …' : ''}`,
        `actual:   ${actual[2 * query]} leaves${index & 1 ? ', but other ones or in another order' : ''}`,
      ];
    },
    prepare(contender, { bitmap, input }, built) {
      if (!contender.sideLeaves) return undefined;
      const lister = contender as Lister;
      const structure = built();
      const leaves = id === 'side-leaves' ? locateAll(contender, structure, input) : undefined;
      const found = new Float64Array(bitmap.width);
      const { xs, ys, sides } = input;
      const pass = (answer?: Int32Array): number => {
        let checksum = 0;
        for (let query = 0; query < sides.length; query++) {
          const leaf = leaves ? leaves[query] : lister.locate(structure, xs[query], ys[query]);
          const count = lister.sideLeaves(structure, leaf, sides[query] as Side, found);
          checksum = fold(checksum, count === 0 ? 0 : count + (found[count - 1] | 0));
          if (!answer) continue;
          answer[2 * query] = count;
          answer[2 * query + 1] = hashOf(lister, structure, found, count);
        }
        return checksum;
      };
      return {
        size: sides.length,
        run: () => pass(),
        check() {
          const answer = new Int32Array(2 * sides.length);
          return { answer, checksum: pass(answer) };
        },
      };
    },
  };
}

function hashOf(lister: Lister, structure: unknown, nodes: Float64Array, count: number): number {
  let hash = 0;
  for (let index = 0; index < count; index++) hash = hashed(hash, lister.block(structure, nodes[index]));
  return hash;
}
