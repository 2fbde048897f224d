import { expect, test } from 'vitest';
import { formatAmount } from './estimate.ts';

test.each([
  [1_234_567, 'ns', '1.23 ms'],
  [999.7, 'ns', '1 µs'],
  [0.4567, 'ns', '0.457 ns'],
  [5.5e12, 'ns', '5,500 s'],
  [45_612, 'bytes', '45.6 kB'],
  [0, 'bytes', '0 B'],
  [-7_891_000, '', '-7.89 M'],
  [0.0145, 'bytes a pixel', '0.0145 bytes a pixel'],
])('%d %s is %s', (value, unit, text) => {
  expect(formatAmount(value, unit)).toBe(text);
});
