// Counts in the CommonJS packages of plug-ins, which the hooks for ES modules do not get to compile.

import Module, { createRequire } from 'node:module';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { instrument } from './instrument.ts';

interface CommonJsModule {
  readonly filename: string;
  readonly parent?: CommonJsModule | null;
  _compile(source: string, ...rest: unknown[]): unknown;
}

/** `imported` brings the files that plug-ins and their packages import; what those require is counted too. */
export function countCommonJs(buildFolder: string, imported: MessagePort, rewrite: typeof instrument): void {
  const files = new Set<string>();
  const { cache } = createRequire(import.meta.url);
  const isCounted = (module: CommonJsModule): boolean => {
    if (files.has(module.filename)) return true;
    if (module.parent) return isCounted(module.parent);
    // A root that is not in the cache stands for an ES module that made itself a `require`.
    return !(module.filename in cache) && !module.filename.startsWith(buildFolder);
  };
  const prototype = Module.prototype as unknown as CommonJsModule;
  const compile = prototype._compile;
  prototype._compile = function (source, ...rest): unknown {
    for (let next = receiveMessageOnPort(imported); next; next = receiveMessageOnPort(imported))
      files.add(next.message);
    return compile.call(this, isCounted(this) ? rewrite(source, { accesses: false }) : source, ...rest);
  };
}
