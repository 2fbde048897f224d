import { expect, test } from 'vitest';
import {
  assertLevel,
  bitmapFromText,
  bitmapToText,
  createBitmap,
  cropSquare,
  enclosingLevel,
  levelOf,
  padToSquare,
} from './bitmap.ts';

test('enclosingLevel equals the rounded-up logarithm for every side', () => {
  const sides = Array.from({ length: 1 << 15 }, (_, index) => index + 1);
  const wrong = (side: number) =>
    [enclosingLevel(side, 1), enclosingLevel(1, side)].some((level) => level !== Math.ceil(Math.log2(side)));
  expect(sides.filter(wrong)).toEqual([]);
});

test('padding adds white to the right and below, and leaves a square of a power of two alone', () => {
  const padded = padToSquare(bitmapFromText(['#.#', '.##']));
  expect(bitmapToText(padded)).toEqual(['#.#.', '.##.', '....', '....']);
  expect(padToSquare(padded)).toBe(padded);
  expect(bitmapToText(cropSquare(padded, 1, 0, 2))).toEqual(['.#', '##']);
});

test('padding takes a colour, but not from the index that map passes', () => {
  const wall = bitmapFromText(['.#.', '.#.']);
  expect(bitmapToText(padToSquare(wall, 1))).toEqual(['.#.#', '.#.#', '####', '####']);
  expect([wall, wall, wall].map(padToSquare)).toEqual(Array(3).fill(padToSquare(wall)));
});

test.each([
  [() => padToSquare(createBitmap(3), 2 as 1), /WHITE or BLACK, not 2/],
  [() => createBitmap(0), /from 1 to 32768, not 0×0/],
  [() => createBitmap(2.5, 2), /whole numbers/],
  [() => createBitmap(1, 32_769), /not 1×32769/],
  [() => bitmapFromText(['##', '#']), /row 1 must be 2 characters/],
  [() => bitmapFromText(['#x']), /each # or \./],
  [() => levelOf(createBitmap(3)), /power-of-two square, not 3×3/],
  [() => levelOf(createBitmap(4, 2)), /use padToSquare/],
  [() => levelOf({ width: 2, height: 2, pixels: new Uint8Array(3) }), /needs 4 pixels, not 3/],
  [() => assertLevel(16), /from 0 to 15, not 16/],
])('bad input %# is refused with its cause', (call, message) => {
  expect(call).toThrow(RangeError);
  expect(call).toThrow(message);
});
