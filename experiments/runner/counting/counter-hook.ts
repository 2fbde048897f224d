// The counting process's hooks for ES modules. They run on a thread of their own.

import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { instrument } from './instrument.ts';

export interface HookData {
  /** The URL of the compiled code, ending in a slash. */
  readonly build: string;
  readonly plugins: readonly string[];
  /** Takes the paths of the CommonJS files to count, which the main thread compiles. */
  readonly port: MessagePort;
}

/** Gives plug-ins a copy of their own of each package, so that the harness's use of the same one stays uncounted. */
const PACKAGE_MARK = 'quadbench-counted';

let settings: HookData;

export const initialize: InitializeHook<HookData> = (data) => {
  settings = data;
};

const isPackage = (url: string): boolean => url.endsWith(PACKAGE_MARK);

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const resolved = await nextResolve(specifier, context);
  const { url } = resolved;
  const { parentURL = '' } = context;
  const fromPlugin = settings.plugins.includes(parentURL) || isPackage(parentURL);
  if (!fromPlugin || !url.startsWith('file:') || url.startsWith(settings.build) || isPackage(url)) return resolved;
  return { ...resolved, url: `${url}${url.includes('?') ? '&' : '?'}${PACKAGE_MARK}` };
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context);
  const { build, plugins, port } = settings;
  // Stored baselines hold the accesses of the library and the plug-ins alone, and those must not seem to rise.
  const accesses = url.startsWith(`${build}algorithms/`) || plugins.includes(url);
  if (!accesses && !isPackage(url) && !url.startsWith(`${build}experiments/contenders/`)) return loaded;
  if (loaded.format === 'commonjs') port.postMessage(fileURLToPath(url));
  if (loaded.format !== 'module') return loaded;
  const source = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  return { ...loaded, source: instrument(source, { accesses }) };
};
