// Makes every WebAssembly module of the counting process an instrumented one.

import { COUNTER_MODULE, instrumentWasm } from './wasm-instrument.ts';

type Binary = ArrayBuffer | ArrayBufferView;

// TypeScript declares this only along with the DOM.
declare const WebAssembly: {
  Global: new (type: { value: string; mutable: boolean }) => { value: bigint };
  Module: new (binary: Binary) => object;
  Instance: new (module: object, imports?: object) => object;
  validate(binary: Binary): boolean;
  compile(binary: Binary): Promise<object>;
  instantiate(source: Binary | object, imports?: object): Promise<object>;
};

/** A plug-in's binary that uses a later proposal, such as garbage collection, runs as it is, uncounted. */
function instrumented(binary: Binary): Binary {
  try {
    const bytes = ArrayBuffer.isView(binary)
      ? new Uint8Array(binary.buffer, binary.byteOffset, binary.byteLength)
      : new Uint8Array(binary);
    const rewritten = instrumentWasm(bytes);
    return WebAssembly.validate(rewritten) ? rewritten : binary;
  } catch {
    return binary;
  }
}

/** Returns a function that gives the steps since its last call. `uncounted` keeps the rewriting out of the counts. */
export function countWasm(uncounted: (work: () => Binary) => Binary): () => number {
  if (typeof WebAssembly === 'undefined') return () => 0;
  const { Global, Module, Instance, compile, instantiate } = WebAssembly;
  const steps = new Global({ value: 'i64', mutable: true });
  const counter = { steps, spare: new Global({ value: 'i32', mutable: true }) };
  const withCounter = (imports?: object): object =>
    Object.create(imports ?? null, { [COUNTER_MODULE]: { value: counter } });
  const rewrite = (binary: Binary): Binary => uncounted(() => instrumented(binary));

  WebAssembly.Module = new Proxy(Module, { construct: (_, [binary]) => new Module(rewrite(binary)) });
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (_, [module, imports]) => new Instance(module, withCounter(imports)),
  });
  WebAssembly.compile = (binary) => compile(rewrite(binary));
  WebAssembly.instantiate = (source, imports) =>
    instantiate(source instanceof Module ? source : rewrite(source as Binary), withCounter(imports));
  return (): number => {
    const taken = Number(steps.value);
    steps.value = 0n;
    return taken;
  };
}
