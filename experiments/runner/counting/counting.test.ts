import { expect, test } from 'vitest';
import { bytesHeld } from '../measure/bytes.ts';
import { instrument } from './counter-hook.ts';

test.each([
  ['a[0]', 1, 1],
  ['a[a[a[0]]]', 3, 0],
  ['(a[1] += a[(0, 0)]++, a[1])', 3, 3],
  ['[a, a][1]?.[a.length - 1]', 2, 0],
  ['a.length > 9 && a[0]', 0, false],
  ['([a[0], a[1]] = [a[1], a[0]], a[0])', 5, 2],
  ['"a[0]".length', 0, 4],
])('%s makes %i accesses and keeps its value', (expression, accesses, value) => {
  const counter = [0];
  expect(new Function('a', 'counter', `return ${instrument(expression, 'counter')}`)([1, 2, 0], counter)).toBe(value);
  expect(counter[0]).toBe(accesses);
});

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
