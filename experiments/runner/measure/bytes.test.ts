import { expect, test } from 'vitest';
import { bytesHeld } from './bytes.ts';

test('bytes count each buffer once, whole, and 8 for each field', () => {
  const buffer = new Int32Array(100);
  expect(bytesHeld({ first: buffer.subarray(0, 1), second: buffer, level: 3 })).toBe(400 + 3 * 8);
});

test('bytes follow a long, cyclic chain of objects', () => {
  const first = { next: {} };
  let last = first;
  for (let node = 1; node < 100_000; node++) last = { next: last };
  first.next = last;
  expect(bytesHeld(first)).toBe(800_000);
});
