// Checks the kind of each argument before a function sees it. The functions themselves check sizes and ranges.

import { shown } from '../../core/shown.ts';
import { assertLabelingOf, type Labeled } from './labelings.ts';
import { assertStructure, described, isArrayLike, isObject, type Structure } from './structures.ts';

type Check = (value: unknown, all: readonly unknown[]) => void;

function expect(holds: boolean, expected: string, value: unknown): void {
  if (!holds) throw new TypeError(`expected ${expected}, not ${described(value)}`);
}

function expectArray(value: unknown, isElement: (element: unknown) => boolean, expected: string): void {
  expect(Array.isArray(value), expected, value);
  const elements = value as unknown[];
  const odd = elements.findIndex((element) => !isElement(element));
  if (odd >= 0) throw new TypeError(`expected ${expected}, but element ${odd} is ${described(elements[odd])}`);
}

const CHECKS = {
  /** The function says what is wrong with it. */
  any() {},
  bitmap(value) {
    // A canvas's ImageData gets the advice to use bitmapFromArray from the function itself.
    expect(isObject(value) && ('pixels' in value || 'data' in value), 'a bitmap { width, height, pixels }', value);
  },
  pixelArray: (value) => expect(isObject(value) && 'data' in value, '{ width, height, data }', value),
  mlqBits: (value) => expect(isObject(value) && 'encoding' in value, 'the bits of mlq.toBits', value),
  strings: (value) => expectArray(value, (element) => typeof element === 'string', 'an array of strings'),
  pairs: (value) =>
    expectArray(
      value,
      (pair) => isArrayLike(pair) && typeof pair[0] === 'number' && typeof pair[1] === 'number',
      'an array of pairs [key, scale]',
    ),
  points: (value) => expectArray(value, isObject, 'an array of objects with x and y'),
  rows: (value) => expect(isObject(value) && Symbol.iterator in value, 'rows that can be iterated', value),
  function: (value) => expect(typeof value === 'function', 'a function', value),
  options(value) {
    const isOptions = isObject(value) && !isArrayLike(value) && described(value) === shown(value);
    expect(value === undefined || isOptions, 'an object of options', value);
  },
  number(value) {
    if (value !== undefined && typeof value !== 'number')
      throw new RangeError(`expected a number, not ${shown(value)}`);
  },
  spent(value) {
    const isSpent = isObject(value) && ArrayBuffer.isView(value.labels) && ArrayBuffer.isView(value.firstRuns);
    expect(value === undefined || value === null || isSpent, 'a labeling from packed.label to reuse', value);
  },
  /** Stands where `packed` takes a connectivity. An index from `trees.map(label)` comes with a third argument. */
  fourConnected(value, all) {
    if (all.length === 2 && (value === 8 || value === '8')) {
      throw new RangeError('this structure is 4-connected: for a connectivity of 8, use packed');
    }
  },
} satisfies Record<string, Check>;

/** `labeling` is one of the tree in the first argument. */
type Kind = keyof typeof CHECKS | Structure | 'labeling';

/** `call`, after a check that each argument is of its kind. It has the type of `call`, and so its contract. */
export function checked<Call extends (...given: never[]) => unknown>(call: Call, ...kinds: readonly Kind[]): Call {
  const checks = kinds.map((kind): Check => {
    if (kind === 'labeling') return (value, [tree]) => assertLabelingOf(tree as object, value, kinds[0] as Labeled);
    return kind in CHECKS ? CHECKS[kind as keyof typeof CHECKS] : (value) => assertStructure(value, kind as Structure);
  });
  const checkAndCall = (...given: never[]): unknown => {
    for (let at = 0; at < checks.length; at++) checks[at](given[at], given);
    return call(...given);
  };
  return Object.defineProperty(checkAndCall, 'name', { value: call.name }) as Call;
}
