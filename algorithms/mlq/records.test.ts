import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BlockOracle } from '../../experiments/oracles/blocks.ts';
import { anySquare, bitmapOf } from '../core/bitmaps.testing.ts';
import { encode } from '../core/codes.ts';
import { BLACK, EAST, GRAY, NONE, NORTH, SOUTH, WEST, WHITE } from '../core/vocabulary.ts';
import { readBits, writeBits } from './bit-fields.ts';
import { buildMlq } from './mlq.ts';
import { mlqFromGargantini, mlqFromPairs, mlqToPairs } from './notation.ts';
import { colorInBits, mlqFromBits, mlqToBits } from './packing.ts';
import { arrayToMlq, colorInRecords, complementByRecursion, equalNeighbor } from './records.ts';

test('the printed COMPLEMENT gives the paper’s example', () => {
  const example = mlqFromPairs(
    3,
    [0, 24, 26, 48, 52].map((key, node) => [key, [2, 0, 0, 1, 1][node]]),
  );
  expect(mlqToPairs(complementByRecursion(example)).join(' ')).toBe('16,1 20,1 25,0 27,0 28,1 32,2 56,1 60,1');
});

test('the printed procedures and the search of the bits agree with the pixels', () => {
  fc.assert(
    fc.property(anySquare(5), (bitmap) => {
      const { width, pixels } = bitmap;
      const mlq = arrayToMlq(bitmap);
      expect(mlq).toEqual(buildMlq(bitmap));
      expect(complementByRecursion(mlq)).toEqual(buildMlq(bitmapOf(width, width, (x, y) => !pixels[y * width + x])));
      const [oracle, bits] = [new BlockOracle(bitmap), mlqToBits(mlq)];
      const keyAt = (x: number, y: number) => (x < 0 || y < 0 || x >= width || y >= width ? NONE : encode(x, y));
      const [actual, expected]: number[][] = [[], []];
      for (let scale = 0, size = 1; size <= width; scale++, size *= 2) {
        for (let y = 0; y < width; y += size) {
          for (let x = 0; x < width; x += size) {
            const key = encode(x, y);
            actual.push(colorInRecords(mlq, key, scale), colorInBits(bits, key, scale));
            expected.push(oracle.color(x, y, size), oracle.color(x, y, size));
            actual.push(...([NORTH, EAST, SOUTH, WEST] as const).map((side) => equalNeighbor(mlq, key, scale, side)));
            expected.push(keyAt(x, y - size), keyAt(x + size, y), keyAt(x, y + size), keyAt(x - size, y));
          }
        }
      }
      expect(actual.join()).toBe(expected.join());
    }),
    { numRuns: 60 },
  );
});

test('records of 34 bits are searched at level 15', () => {
  const bits = mlqToBits(mlqFromGargantini(15, ['0'.repeat(15), '21'.padEnd(15, 'X'), '3'.repeat(15)]));
  expect([bits.bitsPerNode, bits.bytes.length]).toEqual([34, 13]);
  const colors = [colorInBits(bits, 4 ** 15 - 1, 0), colorInBits(bits, 4 ** 15 - 2, 0), colorInBits(bits, 0, 1)];
  expect(colors).toEqual([BLACK, WHITE, GRAY]);
});

test('bit fields equal their binary digits at every offset and width', () => {
  for (let position = 0; position < 16; position++) {
    for (let width = 1; width <= 30; width++) {
      const value = (0x2d6b5ad7 >> (30 - width)) | 1;
      const bytes = new Uint8Array(Math.ceil((position + width) / 8));
      writeBits(bytes, position, width, value);
      const digits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
      expect(digits).toBe(('0'.repeat(position) + value.toString(2)).padEnd(8 * bytes.length, '0'));
      expect(readBits(bytes, position, width)).toBe(value);
    }
  }
});

test('bits in an array of wider numbers are refused, unless each is a byte', () => {
  const mlq = mlqFromGargantini(3, ['032', '2XX']);
  const bits = mlqToBits(mlq);
  const read = (bytes: unknown) => mlqFromBits({ ...bits, bytes: bytes as Uint8Array });
  expect([read([...bits.bytes]), read(new Int8Array(bits.bytes))]).toEqual([mlq, mlq]);
  expect(() => read(Uint16Array.of(256, 0))).toThrow('bytes must be a Uint8Array, not this Uint16Array');
  expect(() => read(bits.bytes.buffer)).toThrow('not this ArrayBuffer');
});
