// Counts in the CommonJS packages of plug-ins, which the hooks for ES modules do not get to compile.

import Module, { createRequire } from 'node:module';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { instrument } from './instrument.ts';

interface CommonJsModule {
  readonly filename: string;
  require(specifier: string): unknown;
  _compile(source: string, ...rest: unknown[]): unknown;
}

/** `imported` brings the files that plug-ins and their packages import; what those require is counted too. */
export function countCommonJs(buildFolder: string, imported: MessagePort, rewrite: typeof instrument): void {
  const files = new Set<string>();
  const { cache } = createRequire(import.meta.url);
  // A module that is not in the cache stands for an ES module that made itself a `require`.
  const isCounted = ({ filename }: CommonJsModule): boolean =>
    files.has(filename) || !(filename in cache || filename.startsWith(buildFolder));
  const prototype = Module.prototype as unknown as CommonJsModule;
  const { require, _compile: compile } = prototype;
  let requiredByCounted = false;
  prototype.require = function (specifier): unknown {
    const before = requiredByCounted;
    requiredByCounted = isCounted(this);
    try {
      return require.call(this, specifier);
    } finally {
      requiredByCounted = before;
    }
  };
  prototype._compile = function (source, ...rest): unknown {
    for (let next = receiveMessageOnPort(imported); next; next = receiveMessageOnPort(imported))
      files.add(next.message);
    if (requiredByCounted) files.add(this.filename);
    return compile.call(this, files.has(this.filename) ? rewrite(source, { accesses: false }) : source, ...rest);
  };
}
