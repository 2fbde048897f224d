import { expect, test } from 'vitest';
import { allOf, within } from './rules.ts';

test.each([
  [2, 5, 'reproduced'],
  [1.9, 3, 'inconclusive'],
  [4, 5.1, 'inconclusive'],
  [1, 1.9, 'not reproduced'],
  [5.1, 9, 'not reproduced'],
])('the interval %d–%d against 2–5 is %s', (low, high, verdict) => {
  expect(within({ value: (low + high) / 2, low, high }, { min: 2, max: 5 })).toBe(verdict);
});

test('a claim of several parts is as good as its worst', () => {
  expect(allOf(['reproduced', 'reproduced'])).toBe('reproduced');
  expect(allOf(['reproduced', 'inconclusive'])).toBe('inconclusive');
  expect(allOf(['inconclusive', 'not reproduced'])).toBe('not reproduced');
  expect(allOf([])).toBe('inconclusive');
});
