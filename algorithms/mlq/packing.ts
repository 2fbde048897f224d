// The two encodings that Davis and Wang compare (section 3.1), packed into bits with no gaps. O(level × N).

import { arrayKind, isNumericArray } from '../core/array-kind.ts';
import { assertLevel } from '../core/bitmap.ts';
import type { Color } from '../core/vocabulary.ts';
import { readBits, writeBits } from './bit-fields.ts';
import { areaOf, type Mlq, NodeList } from './mlq.ts';
import { isNode } from './notation.ts';
import { searchColor } from './records.ts';

/** `count` records of `bitsPerNode` bits each, most significant bit first. */
export interface MlqBits {
  readonly encoding: 'mlq' | 'gargantini';
  readonly level: number;
  readonly count: number;
  readonly bitsPerNode: number;
  readonly bytes: Uint8Array;
}

/** Gargantini's X, the fifth value that makes a digit take three bits. */
const DONT_CARE = 4;
const DIGIT_BITS = 3;

/** Scales below `level` take ⌈log level⌉ bits. Only an all-black image has a node of scale `level`. */
function scaleBits(level: number, allBlack: boolean): number {
  return 32 - Math.clz32(allBlack ? level : Math.max(0, level - 1));
}

function allocate(encoding: MlqBits['encoding'], { level, keys }: Mlq, bitsPerNode: number): MlqBits {
  const count = keys.length;
  return { encoding, level, count, bitsPerNode, bytes: new Uint8Array(Math.ceil((count * bitsPerNode) / 8)) };
}

/** Packs each node as its key and its scale, in 2n + ⌈log n⌉ bits at level n. O(N) for N nodes. */
export function mlqToBits(mlq: Mlq): MlqBits {
  const { level, keys, scales } = mlq;
  const width = scaleBits(level, scales[0] === level);
  const packed = allocate('mlq', mlq, 2 * level + width);
  for (let node = 0, position = 0; node < keys.length; node++, position += packed.bitsPerNode) {
    writeBits(packed.bytes, position, 2 * level, keys[node]);
    writeBits(packed.bytes, position + 2 * level, width, scales[node]);
  }
  return packed;
}

function keyAt({ level, bitsPerNode, bytes }: MlqBits, node: number): number {
  return readBits(bytes, node * bitsPerNode, 2 * level);
}

function scaleAt({ level, bitsPerNode, bytes }: MlqBits, node: number): number {
  return readBits(bytes, node * bitsPerNode + 2 * level, bitsPerNode - 2 * level);
}

/** The colour of the node <key, scale>, by a search of the bits of `mlqToBits` as they are. O(log N). */
export function colorInBits(packed: MlqBits, key: number, scale: number): Color {
  return searchColor(packed, packed.count, keyAt, scaleAt, key, scale);
}

/** Packs each node as Gargantini's code, in 3n bits at level n. O(n × N) for N nodes. */
export function mlqToGargantiniBits(mlq: Mlq): MlqBits {
  const { level, keys, scales } = mlq;
  const packed = allocate('gargantini', mlq, DIGIT_BITS * level);
  for (let node = 0, position = 0; node < keys.length; node++) {
    for (let digit = level - 1; digit >= 0; digit--, position += DIGIT_BITS) {
      const value = digit < scales[node] ? DONT_CARE : (keys[node] >> (2 * digit)) & 3;
      writeBits(packed.bytes, position, DIGIT_BITS, value);
    }
  }
  return packed;
}

/**
 * Reads either encoding back, in O(level × N). Throws a RangeError if the header does not fit the bytes or a record is
 * not a node that follows the one before it, and a TypeError if `bytes` holds anything but bytes.
 */
export function mlqFromBits(packed: MlqBits): Mlq {
  assertHeader(packed);
  const { encoding, level, count } = packed;
  const list = new NodeList();
  for (let node = 0, covered = 0; node < count; node++) {
    const [key, scale] = encoding === 'mlq' ? [keyAt(packed, node), scaleAt(packed, node)] : codeAt(packed, node);
    if (!isNode(level, key, scale) || key < covered) {
      throw new RangeError(`record ${node} is damaged: it is not a node that follows the one before it`);
    }
    list.addMerging(key, scale);
    covered = key + areaOf(scale);
  }
  return list.toMlq(level);
}

/** The scale is −1 if the digits are not a code. */
function codeAt({ level, bytes }: MlqBits, node: number): [key: number, scale: number] {
  let key = 0;
  let scale = 0;
  for (let place = 0; place < level; place++) {
    const digit = readBits(bytes, DIGIT_BITS * (node * level + place), DIGIT_BITS);
    if (digit === DONT_CARE) scale++;
    else if (digit > DONT_CARE || scale > 0) return [key, -1];
    key = (key << 2) | (digit & 3);
  }
  return [key, scale];
}

function assertHeader({ encoding, level, count, bitsPerNode, bytes }: MlqBits): void {
  assertLevel(level);
  if (encoding !== 'mlq' && encoding !== 'gargantini') {
    throw new RangeError(`the encoding must be mlq or gargantini, not ${encoding}`);
  }
  const widths =
    encoding === 'mlq' ? [false, true].map((allBlack) => 2 * level + scaleBits(level, allBlack)) : [DIGIT_BITS * level];
  if (!widths.includes(bitsPerNode)) {
    throw new RangeError(`a ${encoding} record of level ${level} has ${widths[0]} bits, not ${bitsPerNode}`);
  }
  if (!isNumericArray(bytes) || bytes.some((byte) => !Number.isInteger(byte) || byte < -128 || byte > 255)) {
    throw new TypeError(`bytes must be a Uint8Array, not this ${arrayKind(bytes)}`);
  }
  if (!Number.isInteger(count) || count < 0 || bytes.length !== Math.ceil((count * bitsPerNode) / 8)) {
    throw new RangeError(`${bytes.length} bytes are not ${count} records of ${bitsPerNode} bits`);
  }
}
