// The queries of the neighbour task, and the form in which their answers are compared.

import { type Block, EAST, NORTH, NORTH_EAST, SOUTH, SOUTH_WEST, WEST } from '../../algorithms/core/vocabulary.ts';
import type { Answer, InputRequest, Subject } from '../framework/task.ts';
import { BlockOracle } from '../oracles/blocks.ts';

/** Query i starts from the leaf at pixel (xs[i], ys[i]). */
export interface Queries {
  readonly xs: Uint16Array;
  readonly ys: Uint16Array;
  readonly sides: Uint8Array;
  readonly corners: Uint8Array;
}

/** Uniformly random pixels and directions, or the four worst-case queries in turn on an image that asks for them. */
export function drawQueries({ bitmap, parameters, queries, random }: InputRequest): Queries {
  const side = bitmap.width;
  const [xs, ys] = [new Uint16Array(queries), new Uint16Array(queries)];
  const [sides, corners] = [new Uint8Array(queries), new Uint8Array(queries)];
  for (let query = 0; query < queries; query++) {
    if (parameters.worstCase) {
      // The black pixels touch at the centre: the first lies in the SW quadrant and the second in the NE.
      const second = (query >> 1) & 1;
      xs[query] = side / 2 - 1 + second;
      ys[query] = side / 2 - second;
      sides[query] = [EAST, NORTH, WEST, SOUTH][query & 3];
      corners[query] = second ? SOUTH_WEST : NORTH_EAST;
    } else {
      const bits = random() * 2 ** 34;
      const low = bits & (2 ** 30 - 1);
      const directions = bits / 2 ** 30;
      xs[query] = low & (side - 1);
      ys[query] = (low >> 15) & (side - 1);
      sides[query] = directions & 3;
      corners[query] = 4 + (directions >> 2);
    }
  }
  return { xs, ys, sides, corners };
}

export function firstQueries(queries: Queries, most: number): Queries {
  const { xs, ys, sides, corners } = queries;
  if (xs.length <= most) return queries;
  return { xs: xs.slice(0, most), ys: ys.slice(0, most), sides: sides.slice(0, most), corners: corners.slice(0, most) };
}

const MOST_WORST_CASE_QUERIES = 2_000;

/** More repeats of the worst case's four queries would change no count, and only leave time for fewer samples. */
export function queriesOfRun({ input, parameters }: Subject<Queries>): Queries {
  return parameters.worstCase && input.xs.length % 4 === 0 ? firstQueries(input, MOST_WORST_CASE_QUERIES) : input;
}

const oracles = new WeakMap<object, BlockOracle>();

export function oracleOf({ bitmap }: Subject): BlockOracle {
  const oracle = oracles.get(bitmap) ?? new BlockOracle(bitmap);
  oracles.set(bitmap, oracle);
  return oracle;
}

interface Locator {
  locate(structure: unknown, x: number, y: number): number;
}

/** Handles stay 32-bit integers where they can, so that the loop does not pay for converting them. */
export function locateAll(contender: Locator, structure: unknown, { xs, ys }: Queries): Int32Array | Float64Array {
  const leaves = new Float64Array(xs.length);
  let allSmall = true;
  for (let query = 0; query < xs.length; query++) {
    const leaf = contender.locate(structure, xs[query], ys[query]);
    leaves[query] = leaf;
    allSmall &&= leaf === (leaf | 0);
  }
  return allSmall ? new Int32Array(leaves) : leaves;
}

const DIRECTION_NAMES = ['north', 'east', 'south', 'west', 'north-west', 'north-east', 'south-west', 'south-east'];

export function nameQuery({ xs, ys }: Queries, directions: Uint8Array, query: number): string {
  return `to the ${DIRECTION_NAMES[directions[query]]} of the leaf at pixel (${xs[query]}, ${ys[query]})`;
}

/** Two numbers a query: the position, then size and colour. No node is (−1, 0). */
export function encodeBlock(block: Block | undefined, answer: Int32Array, query: number): void {
  answer[2 * query] = block ? block.y * 0x10000 + block.x : -1;
  answer[2 * query + 1] = block ? block.size * 4 + block.color : 0;
}

export function decodeBlock(answer: Answer, query: number): string {
  const [position, kind] = [answer[2 * query], answer[2 * query + 1]];
  if (position === -1 && kind === 0) return 'none';
  const size = kind >> 2;
  const color = ['WHITE', 'BLACK', 'GRAY', 'unknown'][kind & 3];
  return `${color} ${size}×${size} at (${position & 0xffff}, ${position >> 16})`;
}
