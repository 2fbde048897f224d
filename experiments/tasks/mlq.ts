// The task "keep a region as its black nodes": the operations of Davis and Wang, and the set operations.

import { type Bitmap, levelOf } from '../../algorithms/core/bitmap.ts';
import { encode } from '../../algorithms/core/codes.ts';
import { BLACK, type Block, type Color, NONE, type Side } from '../../algorithms/core/vocabulary.ts';
import { buildOperation, type Contender, fold, type Metrics, type Operation, type Task } from '../framework/task.ts';
import {
  type BlockQueries,
  blackLeavesOf,
  combinePixels,
  drawBlocks,
  encodeBlackBlocks,
  explain,
  mapBlocks,
  nameBlock,
  oracleOf,
  scaleOfSize,
  whiteLeavesOf,
} from './mlq-answers.ts';

export interface RegionContender<Structure = unknown, Id extends string = string> extends Contender<Structure, Id> {
  readonly task: 'region';
  /** The maximal black nodes in the order NW, NE, SW, SE. Only the check calls it. */
  forEachBlock(structure: Structure, visit: (block: Block) => void): void;
  /** The size of the structure packed into bits, and what is read back from those bits. */
  pack?(structure: Structure): { readonly bytes: number; readonly unpacked: Structure };
  colorOf?(structure: Structure, x: number, y: number, size: number): Color;
  /** The key of the block of the same scale on that side, or NONE outside the image. */
  neighborKey?(structure: Structure, key: number, scale: number, side: Side): number;
  /** Visits the maximal white nodes between a black node, given by its rank, and the next, in key order. */
  whiteNodes?(structure: Structure, node: number, visit: (key: number, scale: number) => void): void;
  complement?(structure: Structure): Structure;
  union?(first: Structure, second: Structure): Structure;
  intersection?(first: Structure, second: Structure): Structure;
  difference?(first: Structure, second: Structure): Structure;
}

type RegionOperation<Id extends string> = Operation<RegionContender, BlockQueries, Id>;
type SetOperationId = 'complement' | 'union' | 'intersection' | 'difference';
type RegionOperationId = 'build' | 'pack' | 'color' | 'neighbor-key' | 'white-nodes' | SetOperationId;

const answerOf = (contender: RegionContender, structure: unknown): Int32Array =>
  encodeBlackBlocks((visit) => contender.forEachBlock(structure, visit));

function countNodes(contender: RegionContender, structure: unknown): number {
  let nodes = 0;
  contender.forEachBlock(structure, () => nodes++);
  return nodes;
}

/** The yardsticks of the paper's bounds, for N black nodes at level n. */
function bounds(contender: RegionContender, structure: unknown, bitmap: Bitmap): Metrics {
  const nodes = countNodes(contender, structure);
  return {
    searchDepth: { value: 32 - Math.clz32(nodes), unit: '⌈log₂(N + 1)⌉' },
    levelTimesNodes: { value: levelOf(bitmap) * nodes, unit: 'n·N' },
  };
}

const build: RegionOperation<'build'> = buildOperation(
  ({ bitmap }) => blackLeavesOf(bitmap),
  (contender, structure) => answerOf(contender, structure),
);

const pack: RegionOperation<'pack'> = {
  id: 'pack',
  untimed: true,
  expected: build.expected,
  explain,
  prepare(contender, _subject, built) {
    const packed = contender.pack?.(built());
    if (!packed) return undefined;
    return {
      run: () => 0,
      check: () => ({ answer: answerOf(contender, packed.unpacked), checksum: 0 }),
      metrics: () => ({ packedBytes: { value: packed.bytes, unit: 'bytes' } }),
    };
  },
};

function foldColors(contender: Required<RegionContender>, structure: unknown, blocks: BlockQueries): number {
  let checksum = 0;
  for (let at = 0; at < blocks.length; at += 3) {
    checksum = fold(checksum, contender.colorOf(structure, blocks[at], blocks[at + 1], blocks[at + 2]));
  }
  return checksum;
}

const COLOR_NAMES = ['WHITE', 'BLACK', 'GRAY'];

const color: RegionOperation<'color'> = {
  id: 'color',
  expected({ bitmap, input }) {
    const oracle = oracleOf(bitmap);
    return mapBlocks(input, (x, y, size) => oracle.color(x, y, size));
  },
  explain: ({ input }, expected, actual, query) => [
    `query:    the colour of ${nameBlock(input, query)}`,
    `expected: ${COLOR_NAMES[expected[query]]}`,
    `actual:   ${COLOR_NAMES[actual[query]] ?? actual[query]}`,
  ],
  prepare(contender, { bitmap, input }, built) {
    if (!contender.colorOf) return undefined;
    const finder = contender as Required<RegionContender>;
    const structure = built();
    return {
      size: input.length / 3,
      run: () => foldColors(finder, structure, input),
      check() {
        const answer = mapBlocks(input, (x, y, size) => finder.colorOf(structure, x, y, size));
        return { answer, checksum: answer.reduce(fold, 0) };
      },
      metrics: () => ({ searchDepth: bounds(contender, structure, bitmap).searchDepth }),
    };
  },
};

/** The queries take the four sides in turn. */
const sideOf = (query: number): Side => (query & 3) as Side;

const neighborKey: RegionOperation<'neighbor-key'> = {
  id: 'neighbor-key',
  expected: ({ bitmap, input }) =>
    Int32Array.from({ length: input.length / 3 }, (_, query) => {
      const size = input[3 * query + 2];
      const x = input[3 * query] + [0, size, 0, -size][sideOf(query)];
      const y = input[3 * query + 1] + [-size, 0, size, 0][sideOf(query)];
      return Math.min(x, y) < 0 || Math.max(x, y) >= bitmap.width ? NONE : encode(x, y);
    }),
  explain: ({ input }, expected, actual, query) => [
    `query:    the key ${['north', 'east', 'south', 'west'][sideOf(query)]} of ${nameBlock(input, query)}`,
    `expected: ${expected[query]}`,
    `actual:   ${actual[query]}`,
  ],
  prepare(contender, { input }, built) {
    const find = contender.neighborKey?.bind(contender, built());
    if (!find) return undefined;
    const keys = Int32Array.from({ length: input.length / 3 }, (_, at) => encode(input[3 * at], input[3 * at + 1]));
    const answer = new Int32Array(keys.length);
    const run = (): number => {
      let checksum = 0;
      for (let query = 0; query < keys.length; query++) {
        answer[query] = find(keys[query], scaleOfSize(input[3 * query + 2]), sideOf(query));
        checksum = fold(checksum, answer[query]);
      }
      return checksum;
    };
    return { size: keys.length, run, check: () => ({ checksum: run(), answer }) };
  },
};

/** One operation is the gap between two black nodes. The answer has a key and a scale for each white node. */
const whiteNodes: RegionOperation<'white-nodes'> = {
  id: 'white-nodes',
  expected({ bitmap }) {
    const answer: number[] = [];
    // What follows the last black node is in no gap.
    let inGaps = -1;
    oracleOf(bitmap).forEachLeaf(({ x, y, size, color }) => {
      if (color === BLACK) inGaps = answer.length;
      else if (inGaps >= 0) answer.push(encode(x, y), scaleOfSize(size));
    });
    return Int32Array.from(answer.slice(0, Math.max(inGaps, 0)));
  },
  prepare(contender, _subject, built) {
    const between = contender.whiteNodes?.bind(contender, built());
    const gaps = between ? countNodes(contender, built()) - 1 : 0;
    if (!between || gaps < 1) return undefined;
    const visitAll = (answer?: number[]): number => {
      let checksum = 0;
      const visit = (key: number, scale: number): void => {
        answer?.push(key, scale);
        checksum = fold(checksum, key + scale);
      };
      for (let node = 0; node < gaps; node++) between(node, visit);
      return checksum;
    };
    return {
      size: gaps,
      run: () => visitAll(),
      check() {
        const answer: number[] = [];
        return { checksum: visitAll(answer), answer: Int32Array.from(answer) };
      },
    };
  },
};

/** The second operand is the image turned upside down. */
function setOperation(id: SetOperationId, expected: (bitmap: Bitmap) => Int32Array): RegionOperation<SetOperationId> {
  return {
    id,
    expected: ({ bitmap }) => expected(bitmap),
    explain,
    prepare(contender, { bitmap, parameters }, built) {
      const operate = contender[id]?.bind(contender);
      if (!operate) return undefined;
      const first = built();
      const unary = id === 'complement';
      const second = unary ? undefined : contender.build({ ...bitmap, pixels: bitmap.pixels.toReversed() }, parameters);
      let result: unknown;
      const run = (): number => {
        result = operate(first, second);
        return 0;
      };
      return {
        run,
        check: () => ({ checksum: run(), answer: answerOf(contender, result) }),
        metrics: (): Metrics => (unary ? { levelTimesNodes: bounds(contender, first, bitmap).levelTimesNodes } : {}),
      };
    },
  };
}

const combining =
  (keep: (own: boolean, other: boolean) => boolean) =>
  (bitmap: Bitmap): Int32Array =>
    blackLeavesOf(combinePixels(bitmap, keep));

export const regionTask: Task<RegionContender, BlockQueries, RegionOperationId> = {
  id: 'region',
  requires: ['forEachBlock'],
  metrics: ['packedBytes', 'searchDepth', 'levelTimesNodes'],
  input: drawBlocks,
  operations: [
    {
      ...build,
      explain,
      // An encoding that can only be packed has no construction of its own to time.
      prepare: (contender, subject, built) =>
        contender.colorOf ? build.prepare(contender, subject, built) : undefined,
    },
    pack,
    color,
    neighborKey,
    whiteNodes,
    setOperation('complement', whiteLeavesOf),
    setOperation(
      'union',
      combining((own, other) => own || other),
    ),
    setOperation(
      'intersection',
      combining((own, other) => own && other),
    ),
    setOperation(
      'difference',
      combining((own, other) => own && !other),
    ),
  ],
};
