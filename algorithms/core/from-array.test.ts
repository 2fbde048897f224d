import { expect, test } from 'vitest';
import { bitmapFromArray } from './from-array.ts';

const blackOf = (data, rule?, width = data.length) => bitmapFromArray({ width, height: 1, data }, rule).pixels.join('');

test('without a rule, every number but 0 and NaN is black', () => {
  expect(blackOf(Uint16Array.of(0, 1, 256, 65535))).toBe('0111');
  expect(blackOf(Float32Array.of(-0, 0.25, -3, Number.NaN, Number.POSITIVE_INFINITY))).toBe('01101');
  expect(blackOf(BigInt64Array.of(0n, 1n << 40n, -1n))).toBe('011');
});

test('a threshold belongs to the dark side, and NaN to neither', () => {
  const data = [-1, 0.5, 0.75, Number.NaN];
  expect(blackOf(data, { threshold: 0.5 })).toBe('1100');
  expect(blackOf(data, { threshold: 0.5, foreground: 'light' })).toBe('0010');
});

test('values pick classes', () => {
  expect(blackOf(Int32Array.of(0, 1, 2, 70_000), { values: new Set([1, 70_000]) })).toBe('0101');
});

test("a canvas's colours lie over white, and have Pillow's grey", () => {
  const rgba = Uint8ClampedArray.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 0, 0, 0, 0, 0, 128);
  expect([76, 150, 255, 127].map((grey) => blackOf(rgba, { values: [grey] }, 4))).toEqual([
    '1000',
    '0100',
    '0010',
    '0001',
  ]);
});

test.each([
  [() => blackOf(new Uint8ClampedArray(4), undefined, 1), /colours need a rule/],
  [() => blackOf(new Float32Array(4), { threshold: 1 }, 1), /4 bytes of RGBA, but this Float32Array has 4/],
  [() => blackOf(new ArrayBuffer(1), undefined, 1), /not ArrayBuffer/],
  [() => blackOf([0, '1']), /element 1 is String/],
  [() => blackOf([0], { threshold: 1, values: [1] }), /the rule must be/],
  [() => blackOf([0], { threshold: 1, foreground: 'bright' }), /the rule must be/],
  [() => blackOf([0], { values: '1,3' }), /the rule must be/],
  [() => blackOf([0], 127), /the rule must be/],
])('bad input %# is refused with its cause', (call, message) => {
  expect(call).toThrow(message);
});
