// The modified linear quadtree (Davis and Wang, section 3): the maximal black nodes as <key, scale>, in key order.
// ARR-TO-MLQ is O(pixels). A node takes 5 bytes unpacked.

import { assertShape, type Bitmap, createBitmap, squareLevel } from '../core/bitmap.ts';
import { codeX, codeY } from '../core/codes.ts';

/**
 * The maximal black nodes of a square, in key order. Keys are the library's location codes, from the top left;
 * `mlqToPairs` gives the paper's own.
 */
export interface Mlq {
  readonly level: number;
  readonly keys: Int32Array;
  /** The paper's resolution parameters: a node's side is 2^scale. */
  readonly scales: Uint8Array;
}

/** The number of pixels, and so of keys, that a node spans. */
export function areaOf(scale: number): number {
  return 1 << (2 * scale);
}

/** The paper's LIST: nodes in key order, growing at the end. */
export class NodeList {
  #keys = new Int32Array(16);
  #scales = new Uint8Array(16);
  #length = 0;

  add(key: number, scale: number): void {
    if (this.#length === this.#keys.length) this.#grow();
    this.#keys[this.#length] = key;
    this.#scales[this.#length++] = scale;
  }

  /** Replaces the last four nodes, which are brothers, by their parent. */
  mergeLastFour(): void {
    this.#length -= 3;
    this.#scales[this.#length - 1]++;
  }

  /** Adds a node, and merges for as long as it completes a larger one. */
  addMerging(key: number, scale: number): void {
    this.add(key, scale);
    for (let merged = scale; ((key >> (2 * merged)) & 3) === 3 && this.#endsInFourBrothers(key, merged); merged++) {
      this.mergeLastFour();
    }
  }

  toMlq(level: number): Mlq {
    return { level, keys: this.#keys.slice(0, this.#length), scales: this.#scales.slice(0, this.#length) };
  }

  #endsInFourBrothers(key: number, scale: number): boolean {
    const first = this.#length - 4;
    if (first < 0 || this.#keys[first] !== (key & -areaOf(scale + 1))) return false;
    return this.#scales[first] === scale && this.#scales[first + 1] === scale && this.#scales[first + 2] === scale;
  }

  #grow(): void {
    const [keys, scales] = [this.#keys, this.#scales];
    this.#keys = new Int32Array(2 * keys.length);
    this.#scales = new Uint8Array(2 * keys.length);
    this.#keys.set(keys);
    this.#scales.set(scales);
  }
}

/**
 * Builds the MLQ of a power-of-two square by ARR-TO-MLQ, reading each pixel once. O(pixels).
 * Throws a RangeError for any other shape, and a TypeError for pixels that it cannot read.
 */
export function buildMlq(bitmap: Bitmap): Mlq {
  assertShape(bitmap);
  const level = squareLevel(bitmap.width, bitmap.height);
  const { pixels, width } = bitmap;
  const list = new NodeList();
  const addPixel = (offset: number, key: number): number => {
    if (pixels[offset] === 0) return 0;
    list.add(key, 0);
    return 1;
  };
  // Returns 1 if the block is black. The last step of the recursion is written out, as it makes most of the calls.
  const addBlock = (offset: number, key: number, scale: number): number => {
    const half = 1 << (scale - 1);
    const below = offset + half * width;
    const area = half * half;
    const black =
      scale === 1
        ? addPixel(offset, key) &
          addPixel(offset + 1, key + 1) &
          addPixel(below, key + 2) &
          addPixel(below + 1, key + 3)
        : addBlock(offset, key, scale - 1) &
          addBlock(offset + half, key + area, scale - 1) &
          addBlock(below, key + 2 * area, scale - 1) &
          addBlock(below + half, key + 3 * area, scale - 1);
    if (black) list.mergeLastFour();
    return black;
  };
  if (level === 0) addPixel(0, 0);
  else addBlock(0, 0, level);
  return list.toMlq(level);
}

/** The region as a new bitmap of 0 and 1. O(pixels). */
export function mlqToBitmap({ level, keys, scales }: Mlq): Bitmap {
  const bitmap = createBitmap(1 << level);
  keys.forEach((key, node) => {
    const size = 1 << scales[node];
    const corner = (codeY(key) << level) + codeX(key);
    for (let row = 0; row < size; row++) bitmap.pixels.fill(1, corner + (row << level), corner + (row << level) + size);
  });
  return bitmap;
}
