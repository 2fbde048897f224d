import { realpathSync } from 'node:fs';
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { HookData } from './counter-hook.ts';

const COUNTER_NAME = '__quadbenchAccesses';
const counter = new Float64Array(1);

/** Counts in the library and the plug-ins. Call it before either is loaded. */
export function startCounting(plugins: readonly string[]): void {
  Object.defineProperty(globalThis, COUNTER_NAME, { value: counter });
  const library = new URL('../../../algorithms/', import.meta.url).href;
  const prefixes = [library, ...plugins.map((file) => pathToFileURL(realpathSync(file)).href)];
  register<HookData>('./counter-hook.js', import.meta.url, { data: { prefixes, counterName: COUNTER_NAME } });
  countBulkMethods();
}

export function countAccesses(work: () => void): number {
  counter[0] = 0;
  work();
  return counter[0];
}

type BulkMethod = (this: Uint8Array, ...args: unknown[]) => unknown;
type Cost = (length: number, args: readonly unknown[], result: unknown) => number;

function span(length: number, start: unknown, end: unknown): number {
  const clamp = (index: number): number => (index < 0 ? Math.max(length + index, 0) : Math.min(index, length));
  return Math.max(clamp(Number(end ?? length)) - clamp(Number(start ?? 0)), 0);
}

/** The elements that each method reads and writes. A sort is charged n·⌈log2 n⌉. */
const BULK_COSTS: Readonly<Record<string, Cost>> = {
  fill: (length, [, start, end]) => span(length, start, end),
  set: (_, [source]) => 2 * (source as ArrayLike<number>).length,
  slice: (length, [start, end]) => 2 * span(length, start, end),
  copyWithin: (length, [target, start, end]) => 2 * Math.min(span(length, start, end), span(length, target, length)),
  indexOf: (length, [, start], found) => span(length, start, found === -1 ? length : Number(found) + 1),
  sort: (length) => length * (32 - Math.clz32(Math.max(length - 1, 0))),
};

function countBulkMethods(): void {
  const typedArray: Record<string, BulkMethod> = Object.getPrototypeOf(Uint8Array.prototype);
  for (const [name, cost] of Object.entries(BULK_COSTS)) {
    const original = typedArray[name];
    typedArray[name] = function (this: Uint8Array, ...args: unknown[]): unknown {
      const result = original.apply(this, args);
      counter[0] += cost(this.length, args, result);
      return result;
    };
  }
}
