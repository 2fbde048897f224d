import { codeX, codeY, encode } from '../../algorithms/core/codes.ts';
import { BLACK, type Block } from '../../algorithms/core/vocabulary.ts';
import { mlqComplement } from '../../algorithms/mlq/complement.ts';
import { buildMlq, type Mlq } from '../../algorithms/mlq/mlq.ts';
import { mlqColor } from '../../algorithms/mlq/neighbors.ts';
import {
  colorInBits,
  type MlqBits,
  mlqFromBits,
  mlqToBits,
  mlqToGargantiniBits,
} from '../../algorithms/mlq/packing.ts';
import {
  arrayToMlq,
  colorInRecords,
  complementByRecursion,
  equalNeighbor,
  whiteNodes,
} from '../../algorithms/mlq/records.ts';
import { mlqDifference, mlqIntersection, mlqUnion } from '../../algorithms/mlq/set-operations.ts';
import { COLORS } from '../framework/palette.ts';
import type { ImageSize } from '../framework/task.ts';
import type { RegionContender } from '../tasks/mlq.ts';
import { scaleOfSize } from '../tasks/mlq-answers.ts';

/** How the MLQ enters every task. Its list of 5-byte nodes doubles as it grows, and is then trimmed into a copy. */
export const MLQ_ENTRY = {
  id: 'mlq',
  title: 'MLQ: black nodes as keys and sizes',
  color: COLORS.pink,
  memory: ({ blackLeaves, whiteLeaves }: ImageSize): number => 15 * (blackLeaves + whiteLeaves + 64),
} as const;

function forEachBlock({ keys, scales }: Mlq, visit: (block: Block) => void): void {
  keys.forEach((key, node) => {
    visit({ x: codeX(key), y: codeY(key), size: 1 << scales[node], color: BLACK });
  });
}

function readBack(bits: MlqBits): { bytes: number; unpacked: Mlq } {
  return { bytes: bits.bytes.byteLength, unpacked: mlqFromBits(bits) };
}

export const mlqRegion: RegionContender<Mlq, 'mlq'> = {
  ...MLQ_ENTRY,
  task: 'region',
  // The two operands, the result and what is read back from the bits.
  memory: (size) => 4 * MLQ_ENTRY.memory(size) + size.pixels,
  build: buildMlq,
  forEachBlock,
  pack: (mlq) => readBack(mlqToBits(mlq)),
  colorOf: mlqColor,
  complement: mlqComplement,
  union: mlqUnion,
  intersection: mlqIntersection,
  difference: mlqDifference,
};

export const mlqRecords: RegionContender<Mlq, 'mlq-records'> = {
  id: 'mlq-records',
  task: 'region',
  title: 'MLQ as published: loops over the bits of a key, and recursive procedures',
  color: COLORS.wine,
  // Its lists are plain arrays until they are complete.
  memory: (size) => 6 * MLQ_ENTRY.memory(size) + size.pixels,
  build: arrayToMlq,
  forEachBlock,
  colorOf: (mlq, x, y, size) => colorInRecords(mlq, encode(x, y), scaleOfSize(size)),
  neighborKey: equalNeighbor,
  whiteNodes,
  complement: complementByRecursion,
};

export const mlqBits: RegionContender<MlqBits, 'mlq-bits'> = {
  id: 'mlq-bits',
  task: 'region',
  title: 'MLQ in 2n + log n bits a node, searched without unpacking',
  color: COLORS.blue,
  memory: (size) => 3 * MLQ_ENTRY.memory(size),
  build: (bitmap) => mlqToBits(buildMlq(bitmap)),
  forEachBlock: (bits, visit) => forEachBlock(mlqFromBits(bits), visit),
  pack: (bits) => ({ bytes: bits.bytes.byteLength, unpacked: bits }),
  colorOf: (bits, x, y, size) => colorInBits(bits, encode(x, y), scaleOfSize(size)),
};

export const gargantini: RegionContender<Mlq, 'gargantini'> = {
  id: 'gargantini',
  task: 'region',
  title: 'Gargantini: black nodes as 3-bit digits',
  color: COLORS.black,
  memory: (size) => 3 * MLQ_ENTRY.memory(size),
  build: buildMlq,
  forEachBlock,
  pack: (mlq) => readBack(mlqToGargantiniBits(mlq)),
};
