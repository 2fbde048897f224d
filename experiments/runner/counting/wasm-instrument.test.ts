import { expect, test } from 'vitest';
import { KERNEL_BINARY } from '../../../algorithms/packed/wasm/kernel-binary.ts';
import { COUNTER_MODULE, instrumentWasm } from './wasm-instrument.ts';

const section = (id: number, ...content: number[]) => [id, content.length, ...content];
const name = (text: string) => [text.length, ...Buffer.from(text)];

// f(n): fills n bytes, then n times adds a SIMD lane, 3, to its own global. Returns that plus an imported global.
const BODY = [
  [0],
  [0x41, 0, 0x41, 3, 0x20, 0, 0xfc, 11, 0],
  [0x03, 0x40, 0x23, 1],
  // The constant's bytes look like loops and the lane like one too.
  [0xfd, 12, ...Array(16).fill(0x03), 0xfd, 22, 0x03, 0x6a, 0x24, 1],
  [0x20, 0, 0x41, 1, 0x6b, 0x22, 0, 0x0d, 0, 0x0b],
  [0x23, 1, 0x23, 0, 0x6a, 0x0b],
].flat();
const BINARY = Uint8Array.from(
  [
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, 1, 0x60, 1, 0x7f, 1, 0x7f),
    section(2, 1, ...name('env'), ...name('base'), 3, 0x7f, 0),
    section(3, 1, 0),
    section(5, 1, 0, 1),
    section(6, 1, 0x7f, 1, 0x41, 0, 0x0b),
    section(7, 2, ...name('f'), 0, 0, ...name('sum'), 3, 1),
    section(10, 1, BODY.length, ...BODY),
  ].flat(),
);

test('a call, each turn of a loop and each byte filled is a step, and the results stay', () => {
  const global = (value: string) => new WebAssembly.Global({ value, mutable: true });
  const counter = { steps: global('i64'), spare: global('i32'), wideSpare: global('i64') };
  const imports = { env: { base: 1000 }, [COUNTER_MODULE]: counter };
  const { f, sum } = new WebAssembly.Instance(new WebAssembly.Module(instrumentWasm(BINARY)), imports).exports;
  expect([f(10), sum.value, counter.steps.value]).toEqual([1030, 30, 21n]);
});

test('our own kernels can be instrumented, so they never run uncounted', () => {
  const module = new WebAssembly.Module(instrumentWasm(Buffer.from(KERNEL_BINARY, 'base64')));
  expect(WebAssembly.Module.imports(module)).toContainEqual(expect.objectContaining({ name: 'steps' }));
});
