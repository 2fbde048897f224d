// The task "keep a region as its black nodes": the operations of Davis and Wang, and the set operations.

import { type Bitmap, createBitmap, levelOf } from '../../algorithms/core/bitmap.ts';
import { BLACK, type Block, type Color } from '../../algorithms/core/vocabulary.ts';
import {
  type Answer,
  buildOperation,
  type Contender,
  fold,
  type InputRequest,
  type Metrics,
  type Operation,
  type Task,
} from '../framework/task.ts';
import { BlockOracle } from '../oracles/blocks.ts';
import { decodeBlock, encodeBlock } from './neighbor-queries.ts';

export interface RegionContender<Structure = unknown> extends Contender<Structure> {
  readonly task: 'region';
  /** The maximal black nodes in the order NW, NE, SW, SE. Only the check calls it. */
  forEachBlock(structure: Structure, visit: (block: Block) => void): void;
  /** The size of the structure packed into bits, and what is read back from those bits. */
  pack?(structure: Structure): { readonly bytes: number; readonly unpacked: Structure };
  colorOf?(structure: Structure, x: number, y: number, size: number): Color;
  complement?(structure: Structure): Structure;
  union?(first: Structure, second: Structure): Structure;
  intersection?(first: Structure, second: Structure): Structure;
  difference?(first: Structure, second: Structure): Structure;
}

/** Three numbers a query: x, y and size. */
type BlockQueries = Uint16Array;
type RegionOperation = Operation<RegionContender, BlockQueries>;

/** Enough for a steady time. The paper times nothing, so there is no number of its own to match. */
const MOST_QUERIES = 20_000;

/** Blocks at uniformly random places, with every size equally likely. */
function drawBlocks({ bitmap, queries, random }: InputRequest): BlockQueries {
  const level = levelOf(bitmap);
  const blocks = new Uint16Array(3 * Math.min(queries, MOST_QUERIES));
  for (let at = 0; at < blocks.length; at += 3) {
    const size = 1 << Math.floor(random() * (level + 1));
    blocks[at] = (random() * bitmap.width) & -size;
    blocks[at + 1] = (random() * bitmap.width) & -size;
    blocks[at + 2] = size;
  }
  return blocks;
}

/** Two numbers for each black block that `forEach` visits. */
function encodeBlackBlocks(forEach: (visit: (block: Block) => void) => void): Int32Array {
  let answer = new Int32Array(64);
  let count = 0;
  forEach((block) => {
    if (block.color !== BLACK) return;
    if (2 * count === answer.length) {
      const full = answer;
      answer = new Int32Array(2 * full.length);
      answer.set(full);
    }
    encodeBlock(block, answer, count++);
  });
  return answer.slice(0, 2 * count);
}

const oracles = new WeakMap<Bitmap, BlockOracle>();

function oracleOf(bitmap: Bitmap): BlockOracle {
  const oracle = oracles.get(bitmap) ?? new BlockOracle(bitmap);
  oracles.set(bitmap, oracle);
  return oracle;
}

const blackLeavesOf = (bitmap: Bitmap): Int32Array => encodeBlackBlocks((visit) => oracleOf(bitmap).forEachLeaf(visit));

const answerOf = (contender: RegionContender, structure: unknown): Int32Array =>
  encodeBlackBlocks((visit) => contender.forEachBlock(structure, visit));

function explain(_subject: unknown, expected: Answer, actual: Answer, index: number): string[] {
  const node = index >> 1;
  const describe = (answer: Answer): string => (2 * node < answer.length ? decodeBlock(answer, node) : 'none');
  return [
    `query:    black node ${node} in code order`,
    `expected: ${describe(expected)}`,
    `actual:   ${describe(actual)}`,
  ];
}

/** The yardsticks of the paper's bounds, for N black nodes at level n. */
function bounds(contender: RegionContender, structure: unknown, bitmap: Bitmap): Metrics {
  let nodes = 0;
  contender.forEachBlock(structure, () => nodes++);
  return {
    searchDepth: { value: 32 - Math.clz32(nodes), unit: '⌈log₂(N + 1)⌉' },
    levelTimesNodes: { value: levelOf(bitmap) * nodes, unit: 'n·N' },
  };
}

const build: RegionOperation = buildOperation(
  ({ bitmap }) => blackLeavesOf(bitmap),
  (contender, structure) => answerOf(contender, structure),
);

const pack: RegionOperation = {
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

function mapBlocks(blocks: BlockQueries, colorOf: (x: number, y: number, size: number) => Color): Uint8Array {
  const colors = new Uint8Array(blocks.length / 3);
  for (let at = 0; at < blocks.length; at += 3) colors[at / 3] = colorOf(blocks[at], blocks[at + 1], blocks[at + 2]);
  return colors;
}

function foldColors(contender: Required<RegionContender>, structure: unknown, blocks: BlockQueries): number {
  let checksum = 0;
  for (let at = 0; at < blocks.length; at += 3) {
    checksum = fold(checksum, contender.colorOf(structure, blocks[at], blocks[at + 1], blocks[at + 2]));
  }
  return checksum;
}

const COLOR_NAMES = ['WHITE', 'BLACK', 'GRAY'];

const color: RegionOperation = {
  id: 'color',
  expected({ bitmap, input }) {
    const oracle = oracleOf(bitmap);
    return mapBlocks(input, (x, y, size) => oracle.color(x, y, size));
  },
  explain: ({ input }, expected, actual, query) => [
    `query:    the colour of the block of side ${input[3 * query + 2]} at (${input[3 * query]}, ${input[3 * query + 1]})`,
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

/** Combines each pixel with the one at the same place in the image turned upside down. */
function combinePixels({ width, pixels }: Bitmap, keep: (own: boolean, other: boolean) => boolean): Bitmap {
  const table = [keep(false, false), keep(true, false), keep(false, true), keep(true, true)].map(Number);
  const result = createBitmap(width);
  for (let at = 0, last = pixels.length - 1; at <= last; at++) {
    result.pixels[at] = table[(pixels[at] ? 1 : 0) | (pixels[last - at] ? 2 : 0)];
  }
  return result;
}

/** The second operand is the image turned upside down. */
function setOperation(
  id: 'complement' | 'union' | 'intersection' | 'difference',
  keep: (own: boolean, other: boolean) => boolean,
): RegionOperation {
  return {
    id,
    expected: ({ bitmap }) => blackLeavesOf(combinePixels(bitmap, keep)),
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

export const regionTask: Task<RegionContender, BlockQueries> = {
  id: 'region',
  requires: ['forEachBlock'],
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
    setOperation('complement', (own) => !own),
    setOperation('union', (own, other) => own || other),
    setOperation('intersection', (own, other) => own && other),
    setOperation('difference', (own, other) => own && !other),
  ],
};
