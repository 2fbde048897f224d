// Charges for the work that the engine's own functions do, where no loop can be instrumented.

import { ACCESSES, ALLOCATED, BUILT_IN_STEPS, tally } from './tally.ts';

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** The elements that a call goes through. `length` is the receiver's, before the call. */
type Cost = (length: number, args: readonly unknown[], result: unknown) => number;

function sizeOf(value: unknown): number {
  const sized = value as { length?: unknown; size?: unknown; byteLength?: unknown } | null | undefined;
  const size = sized?.length ?? sized?.size ?? sized?.byteLength;
  return typeof size === 'number' ? size : 0;
}

function span(length: number, start: unknown, end: unknown): number {
  const clamp = (index: number): number => (index < 0 ? Math.max(length + index, 0) : Math.min(index, length));
  return Math.max(clamp(Number(end ?? length)) - clamp(Number(start ?? 0)), 0) || 0;
}

const whole: Cost = (length) => length;
const ofResult: Cost = (_length, _args, result) => sizeOf(result);
const ofArgument: Cost = (_, [source]) => sizeOf(source);
const sorting: Cost = (length) => length * (32 - Math.clz32(Math.max(length - 1, 0)));
const searching: Cost = (length, [, start], found) => span(length, start, found === -1 ? length : Number(found) + 1);

/** A callback in JavaScript counts its own calls. */
const calling: Cost = (length, args) => (String(args[0]).endsWith('{ [native code] }') ? length : 0);

const each = (names: string, cost: Cost): Record<string, Cost> =>
  Object.fromEntries(names.split(' ').map((name) => [name, cost]));

const ARRAY_COSTS: Readonly<Record<string, Cost>> = {
  fill: (length, [, start, end]) => span(length, start, end),
  copyWithin: (length, [target, start, end]) => Math.min(span(length, start, end), span(length, target, length)),
  set: ofArgument,
  indexOf: searching,
  lastIndexOf: (length, _, found) => length - Math.max(Number(found), 0),
  splice: (length, args) => span(length, args[0], length) + args.length,
  ...each('includes join reverse', whole),
  ...each('sort toSorted', sorting),
  ...each('slice concat flat with toReversed toSpliced', ofResult),
  ...each('map flatMap filter forEach reduce reduceRight some every find findIndex findLast findLastIndex', calling),
  // V8 drops the first element without moving the rest, unless the array is large.
  shift: () => 1,
  unshift: whole,
};

/** The accesses that a typed array's method makes for each element. */
const ACCESSES_EACH: Readonly<Record<string, number>> = {
  fill: 1,
  indexOf: 1,
  sort: 1,
  set: 2,
  slice: 2,
  copyWithin: 2,
};

const TypedArray: abstract new () => object = Object.getPrototypeOf(Uint8Array);

const isBinary = (value: unknown): value is { byteLength: number } =>
  ArrayBuffer.isView(value) || value instanceof ArrayBuffer || value instanceof SharedArrayBuffer;

function charge(owner: object, costs: Readonly<Record<string, Cost>>): void {
  for (const [name, cost] of Object.entries(costs)) {
    const original: Method | undefined = Reflect.get(owner, name);
    if (!original) continue;
    const accessesEach = owner === TypedArray.prototype ? (ACCESSES_EACH[name] ?? 0) : 0;
    const makes = !name.startsWith('reduce') && !name.startsWith('find') && name !== 'shift';
    const charged: Method = function (...args) {
      const length = sizeOf(this);
      const result = Reflect.apply(original, this, args);
      const elements = cost(length, args, result);
      tally[BUILT_IN_STEPS] += elements;
      tally[ACCESSES] += accessesEach * elements;
      if (makes && result !== this && isBinary(result)) tally[ALLOCATED] += result.byteLength;
      return result;
    };
    Reflect.set(owner, name, charged);
  }
}

export function countBuiltIns(): void {
  charge(TypedArray.prototype, ARRAY_COSTS);
  charge(TypedArray, each('from of', ofResult));
  charge(ArrayBuffer.prototype, { slice: ofResult });
  charge(Buffer, each('alloc allocUnsafe', ofResult));
  charge(Array, { from: ofResult });
  charge(Object, each('keys values entries', ofResult));
  charge(JSON, { stringify: ofResult, parse: ofArgument });
  charge(String.prototype, each('split repeat', ofResult));
  charge(globalThis, { structuredClone: ofResult });
  charge(Array.prototype, ARRAY_COSTS);
}

type Constructor = new (...args: unknown[]) => object;

const CHARGING: ProxyHandler<Constructor> = {
  construct(target, args) {
    const made = new target(...args);
    // A view of a buffer that exists costs nothing.
    if (isBinary(args[0]) && !ArrayBuffer.isView(args[0])) return made;
    if (isBinary(made)) tally[ALLOCATED] += made.byteLength;
    if (typeof args[0] === 'object') tally[BUILT_IN_STEPS] += sizeOf(made);
    return made;
  },
};

const CONTAINERS = new Set<unknown>([ArrayBuffer, SharedArrayBuffer, Map, Set]);

/** What instrumented code calls. */
export const HELPERS = {
  /** Stands around the `X` of `new X(…)`. */
  maker: (type: Constructor): Constructor =>
    type?.prototype instanceof TypedArray || CONTAINERS.has(type) ? new Proxy(type, CHARGING) : type,
  /** Stands around the `x` of `...x`. */
  spread(items: Iterable<unknown>): unknown[] {
    const all = [...items];
    tally[BUILT_IN_STEPS] += all.length;
    return all;
  },
};
