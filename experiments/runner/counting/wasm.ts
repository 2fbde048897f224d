// Makes every WebAssembly instance of the counting process an instrumented one. The code under test keeps its modules as
// it compiled them, so it can list their imports or send them to a thread. Instances are made of a twin.

import { noteUnseen, uncounted } from './tally.ts';
import { COUNTER_GLOBALS, COUNTER_MODULE, instrumentWasm } from './wasm-instrument.ts';

type Binary = ArrayBuffer | ArrayBufferView;
type Download = Response | Promise<Response>;

interface Instance {
  readonly exports: Readonly<Record<string, unknown>>;
}

// TypeScript declares this only along with the DOM.
declare const WebAssembly: {
  Global: new (type: { value: string; mutable: boolean }) => { value: bigint };
  Module: new (binary: Binary, options?: object) => object;
  Instance: new (module: object, imports?: object) => Instance;
  compile(binary: Binary, options?: object): Promise<object>;
  compileStreaming(source: Download, options?: object): Promise<object>;
  instantiate(source: Binary | object, imports?: object, options?: object): Promise<object>;
  instantiateStreaming(source: Download, imports?: object, options?: object): Promise<object>;
};

/** A copy, since the caller may reuse its buffer. */
const bytesOf = (binary: Binary): Uint8Array =>
  uncounted(() =>
    (ArrayBuffer.isView(binary)
      ? new Uint8Array(binary.buffer, binary.byteOffset, binary.byteLength)
      : new Uint8Array(binary)
    ).slice(),
  );

/** An instance without a twin runs as it is, and a call of it voids the count. */
function watched(instance: Instance): Instance {
  const apply = (target: () => unknown, owner: unknown, args: unknown[]): unknown => {
    noteUnseen('it runs WebAssembly that the counter cannot read');
    return Reflect.apply(target, owner, args);
  };
  const exports = Object.entries(instance.exports).map(([name, value]) => [
    name,
    typeof value === 'function' ? new Proxy(value as () => unknown, { apply }) : value,
  ]);
  return Object.defineProperty(instance, 'exports', { value: Object.fromEntries(exports) });
}

/** Returns a function that gives the steps since its last call. */
export function countWasm(): () => number {
  if (typeof WebAssembly === 'undefined') return () => 0;
  const { Global, Module, Instance, compile, compileStreaming, instantiate } = WebAssembly;
  const counter = Object.fromEntries(
    Object.entries(COUNTER_GLOBALS).map(([name, value]) => [name, new Global({ value, mutable: true })]),
  );
  const withCounter = (imports?: object): object =>
    Object.create(imports ?? null, { [COUNTER_MODULE]: { value: counter } });

  const twins = new WeakMap<object, object>();
  const withTwin = (module: object, bytes: Uint8Array, options?: object): object =>
    uncounted(() => {
      try {
        twins.set(module, new Module(instrumentWasm(bytes), options));
      } catch {
        // It uses a later proposal.
      }
      return module;
    });

  WebAssembly.Module = new Proxy(Module, {
    construct: (_, [binary, options], target) =>
      withTwin(Reflect.construct(Module, [binary, options], target), bytesOf(binary), options),
  });
  WebAssembly.Instance = new Proxy(Instance, {
    construct(_, [module, imports], target) {
      const twin = twins.get(module);
      if (twin) return Reflect.construct(Instance, [twin, withCounter(imports)], target);
      return watched(Reflect.construct(Instance, [module, imports], target));
    },
  });
  WebAssembly.compile = async (binary, options) => {
    const bytes = bytesOf(binary);
    return withTwin(await compile(binary, options), bytes, options);
  };
  WebAssembly.compileStreaming = async (source, options) => {
    const response = await source;
    const copy = response.clone();
    return withTwin(await compileStreaming(response, options), new Uint8Array(await copy.arrayBuffer()), options);
  };
  const instanceOf = async (module: object, imports?: object): Promise<object> => {
    const twin = twins.get(module);
    return twin ? instantiate(twin, withCounter(imports)) : watched((await instantiate(module, imports)) as Instance);
  };
  const both = async (module: object, imports?: object): Promise<object> => ({
    module,
    instance: await instanceOf(module, imports),
  });
  WebAssembly.instantiate = async (source, imports, options) =>
    source instanceof Module
      ? instanceOf(source, imports)
      : both(await WebAssembly.compile(source as Binary, options), imports);
  WebAssembly.instantiateStreaming = async (source, imports, options) =>
    both(await WebAssembly.compileStreaming(source, options), imports);

  return (): number => {
    const taken = Number(counter.steps.value);
    counter.steps.value = 0n;
    return taken;
  };
}
