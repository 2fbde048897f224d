import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bitmapOf } from '../../core/bitmaps.testing.ts';
import { forAnyImage } from '../images.testing.ts';
import { buildPacked, packedToBitmap } from '../index.ts';
import { packedFromBytes, packedToBytes } from './index.ts';

const TREE = buildPacked(bitmapOf(40, 33, (x, y) => (x < 32 && y < 32) || (x === 33 && y === 0)));
const BYTES = packedToBytes(TREE);

/** With the checksum that zlib finds. */
function resealed(bytes: Uint8Array) {
  const body = bytes.subarray(0, -4);
  return Buffer.concat([body, gzipSync(body).subarray(-8, -4)]);
}

it('gives the very same tree back, from any offset or a buffer', () =>
  forAnyImage((bitmap) => {
    const tree = buildPacked(bitmap);
    const bytes = packedToBytes(tree);
    expect(packedFromBytes(Buffer.concat([Buffer.of(0), bytes]).subarray(1))).toEqual(tree);
    expect(packedFromBytes(bytes.buffer as ArrayBuffer)).toEqual(tree);
  }, 30));

it('keeps version 1 as it is', () => {
  const header = '5154504b 01000000 28000000 21000000 05000000 01000000';
  const stored = Buffer.from(`${header} 3600 02000000${'00'.repeat(124)} 00000000`.replaceAll(' ', ''), 'hex');
  expect(Buffer.from(BYTES)).toEqual(resealed(stored));
});

it('refuses every flipped bit and every shorter length', () => {
  const isRefused = (bytes: Uint8Array) => {
    try {
      return !packedFromBytes(bytes);
    } catch (error) {
      return error instanceof RangeError && error.message.startsWith('these bytes');
    }
  };
  const flipped = (bit: number) => BYTES.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
  const all = Array.from({ length: 8 * BYTES.length }, (_, bit) => [flipped(bit), BYTES.subarray(0, bit >> 3)]);
  expect(all.flat().filter((bytes) => !isRefused(bytes))).toEqual([]);
});

it('names the cause', () => {
  expect(() => packedFromBytes(Buffer.from('II*\0....'))).toThrow('not a packed quadtree');
  expect(() => packedFromBytes(BYTES.with(4, 2))).toThrow('version 2, and this release reads version 1');
  expect(() => packedFromBytes(BYTES.subarray(0, 100))).toThrow('there are 100, not 158');
  expect(() => packedFromBytes(BYTES.with(30, 1))).toThrow('the checksum differs');
  expect(() => packedFromBytes([...BYTES] as never)).toThrow('must be a Uint8Array or an ArrayBuffer, not Array');
});

it('makes a sound tree or none of other bytes with a right checksum', () => {
  const change = fc.tuple(fc.noBias(fc.constantFrom(8, 9, 12, 16, 24, 24, 24, 25, 26, 27)), fc.noBias(fc.nat(255)));
  fc.assert(
    fc.property(change, ([at, byte]) => {
      let tree: typeof TREE;
      try {
        tree = packedFromBytes(resealed(BYTES.with(at, byte)));
      } catch (error) {
        return void expect(`${error}`).toMatch(/^RangeError: these bytes .* damaged: (?!the checksum)/);
      }
      expect(tree).toEqual(buildPacked(packedToBitmap(tree)));
    }),
    { numRuns: 300 },
  );
});
