import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addCodes, cellBlock, cellOf, equalNeighborCode, isOutside } from './cells.ts';
import { encode } from './codes.ts';
import { BLACK, type Direction } from './vocabulary.ts';

const STEPS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
];

const anyBlock = fc.noBias(fc.nat(15)).chain((level) =>
  fc.tuple(fc.nat(level), fc.nat(2 ** level - 1), fc.nat(2 ** level - 1)).map(([scale, x, y]) => {
    const size = 2 ** scale;
    return { level, size, x: x & -size, y: y & -size };
  }),
);

test('the addition equals moving the coordinates, in all eight directions and up to level 15', () => {
  fc.assert(
    fc.property(anyBlock, ({ level, x, y, size }) => {
      expect(cellBlock(cellOf(encode(x, y), size * size), BLACK)).toEqual({ x, y, size, color: BLACK });
      STEPS.forEach(([stepX, stepY], direction) => {
        const moved = [x + stepX * size, y + stepY * size];
        const inside = moved.every((coordinate) => coordinate >= 0 && coordinate < 2 ** level);
        const code = equalNeighborCode(encode(x, y), size * size, direction as Direction);
        expect(isOutside(code, level) ? 'outside' : code).toBe(inside ? encode(moved[0], moved[1]) : 'outside');
      });
    }),
    { numRuns: 1000 },
  );
});

test('the paper’s eight increments for r = 3 lead from 320 to the pixels around it', () => {
  const increments = [0b000001, 0b000011, 0b000010, 0b010111, 0b010101, 0b111111, 0b101010, 0b101011];
  const codes = increments.map((increment) => (addCodes(0b111000, increment) & 0b111111).toString(4));
  expect(codes).toEqual(['321', '323', '322', '233', '231', '213', '302', '303']);
});
