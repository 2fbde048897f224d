import { describe, expect, test } from 'vitest';
import { instrument } from './instrument.ts';
import { ACCESSES, FIRST_SITE, HELPERS_NAME, SITES, TALLY_NAME } from './tally.ts';

/** Runs `body` with `a` = [1, 2, 0], as it is and instrumented. */
function count(body: string) {
  const tally = new Float64Array(FIRST_SITE + SITES);
  const helpers = { maker: (type: unknown) => type, spread: (items: unknown) => items };
  const run = (source: string) => new Function('a', TALLY_NAME, HELPERS_NAME, source)([1, 2, 0], tally, helpers);
  expect(run(instrument(body, { accesses: true }))).toEqual(run(body));
  return { accesses: tally[ACCESSES], steps: tally.subarray(FIRST_SITE).reduce((sum, steps) => sum + steps) };
}

test.each([
  ['a[0]', 1],
  ['a[a[a[0]]]', 3],
  ['(a[1] += a[(0, 0)]++, a[1])', 3],
  ['[a, a][1]?.[a.length - 1]', 1],
  ['a.length > 9 && a[0]', 0],
  ['([a[0], a[1]] = [a[1], a[0]], a[0])', 5],
  ['"a[0]".length', 0],
])('%s makes %i accesses and keeps its value', (expression, accesses) => {
  expect(count(`return ${expression}`).accesses).toBe(accesses);
});

test.each([
  ['let n = 0; for (let i = 0; i < 3; i++) for (const _ of a) n++\nreturn n', 12],
  ['let n = 0; out: while (n < 5) { do if (++n & 1) continue out; while (0) } return n', 10],
  ['let n = 0; if (a) for (const _ in a); else n++; return n', 3],
  ['const f = (x) => (y) => ({ x, y }); return f(1)(2)', 2],
  ['function f() { "use strict"\nreturn this } function g(){} return [f(), g()]', 2],
  ['class A { constructor() {} get b() { return 1 } } return new A().b + (new(class{x=1})).x', 2],
  ['function* f(n) { while (n--) yield n } return [...(0, f(2)), Math.max(...a)]', 3],
])('`%s` takes %i steps and keeps its value', (body, steps) => {
  expect(count(body).steps).toBe(steps);
});

describe('a top-level array', () => {
  test.each([
    ['const T = [[5]]; const f = () => T[0][0] + T.length', 0],
    ['var T = new Int8Array(2); for (const i of [0]) T[i] = 1; const f = () => T[a[2]]', 2],
  ])('that functions only read is free: `%s`', (module, accesses) => {
    expect(count(`${module}; return f()`).accesses).toBe(accesses);
  });

  test.each([
    ['T[0] = 1', 2],
    ['T[0]++', 2],
    ['[T[0]] = a', 2],
    ['({ length: T[0] } = a)', 2],
    ['T.fill(1)', 1],
    ['Object.assign(T, a)', 1],
    ['T = a', 1],
    ['((T) => 0)()', 1],
  ])('is data if a function does `%s`', (use, accesses) => {
    expect(count(`let T = [5]; function f() { ${use}; return T[0] } return f()`).accesses).toBe(accesses);
  });
});
