// The queries of the region task, and its answers in their canonical forms.

import { type Bitmap, createBitmap, levelOf } from '../../algorithms/core/bitmap.ts';
import { BLACK, type Block, type Color, WHITE } from '../../algorithms/core/vocabulary.ts';
import type { Answer, InputRequest } from '../framework/task.ts';
import { BlockOracle } from '../oracles/blocks.ts';
import { decodeBlock, encodeBlock } from './neighbor-queries.ts';

/** Three numbers a query: x, y and size. */
export type BlockQueries = Uint16Array;

/** The scale of a block whose side is `size`. */
export const scaleOfSize = (size: number): number => 31 - Math.clz32(size);

/** Enough for a steady time. The paper times nothing, so there is no number of its own to match. */
const MOST_QUERIES = 20_000;

/** Blocks at uniformly random places, with every size equally likely. */
export function drawBlocks({ bitmap, queries, random }: InputRequest): BlockQueries {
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
export function encodeBlackBlocks(forEach: (visit: (block: Block) => void) => void): Int32Array {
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

export function oracleOf(bitmap: Bitmap): BlockOracle {
  const oracle = oracles.get(bitmap) ?? new BlockOracle(bitmap);
  oracles.set(bitmap, oracle);
  return oracle;
}

export const blackLeavesOf = (bitmap: Bitmap): Int32Array =>
  encodeBlackBlocks((visit) => oracleOf(bitmap).forEachLeaf(visit));

/** As the black leaves of the complement. */
export const whiteLeavesOf = (bitmap: Bitmap): Int32Array =>
  encodeBlackBlocks((visit) =>
    oracleOf(bitmap).forEachLeaf(({ x, y, size, color }) =>
      visit({ x, y, size, color: color === BLACK ? WHITE : BLACK }),
    ),
  );

export function explain(_subject: unknown, expected: Answer, actual: Answer, index: number): string[] {
  const node = index >> 1;
  const describe = (answer: Answer): string => (2 * node < answer.length ? decodeBlock(answer, node) : 'none');
  return [
    `query:    black node ${node} in code order`,
    `expected: ${describe(expected)}`,
    `actual:   ${describe(actual)}`,
  ];
}

export function mapBlocks(blocks: BlockQueries, colorOf: (x: number, y: number, size: number) => Color): Uint8Array {
  const colors = new Uint8Array(blocks.length / 3);
  for (let at = 0; at < blocks.length; at += 3) colors[at / 3] = colorOf(blocks[at], blocks[at + 1], blocks[at + 2]);
  return colors;
}

export const nameBlock = (blocks: BlockQueries, query: number): string =>
  `the block of side ${blocks[3 * query + 2]} at (${blocks[3 * query]}, ${blocks[3 * query + 1]})`;

/** Combines each pixel with the one at the same place in the image turned upside down. */
export function combinePixels({ width, pixels }: Bitmap, keep: (own: boolean, other: boolean) => boolean): Bitmap {
  const table = Uint8Array.from([keep(false, false), keep(true, false), keep(false, true), keep(true, true)], Number);
  const result = createBitmap(width);
  for (let at = 0, last = pixels.length - 1; at <= last; at++) {
    result.pixels[at] = table[+(pixels[at] !== 0) | (+(pixels[last - at] !== 0) << 1)];
  }
  return result;
}
