// The counting process's hooks for ES modules. Node runs the exported ones on a thread of their own.

import type {
  InitializeHook,
  LoadFnOutput,
  LoadHook,
  ResolveFnOutput,
  ResolveHook,
  ResolveHookContext,
} from 'node:module';
import { fileURLToPath } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { instrumented } from './instrumented.ts';
import { uncounted } from './tally.ts';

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

export const resolve: ResolveHook = async (specifier, context, next) => marked(await next(specifier, context), context);

export const load: LoadHook = async (url, context, next) => counted(await next(url, context), url);

type Hook<Output> = (
  name: string,
  context: ResolveHookContext,
  next: (name: string, context: ResolveHookContext) => Output,
) => Output;

/** The same for `registerHooks`. It also passes on each `require`, which commonjs.ts sees to. */
export function hooksInThread(data: HookData): { resolve: Hook<ResolveFnOutput>; load: Hook<LoadFnOutput> } {
  settings = data;
  const onImports =
    <Output>(change: (output: Output, name: string, context: ResolveHookContext) => Output): Hook<Output> =>
    (name, context, next) => {
      const output = next(name, context);
      return uncounted(() => (new Set(context.conditions).has('require') ? output : change(output, name, context)));
    };
  return { resolve: onImports((resolved, _, context) => marked(resolved, context)), load: onImports(counted) };
}

function marked(resolved: ResolveFnOutput, { parentURL = '' }: ResolveHookContext): ResolveFnOutput {
  const { url } = resolved;
  const fromPlugin = settings.plugins.includes(parentURL) || isPackage(parentURL);
  if (!fromPlugin || !url.startsWith('file:') || url.startsWith(settings.build) || isPackage(url)) return resolved;
  return { ...resolved, url: `${url}${url.includes('?') ? '&' : '?'}${PACKAGE_MARK}` };
}

function counted(loaded: LoadFnOutput, url: string): LoadFnOutput {
  const { build, plugins, port } = settings;
  // The library's checks of arguments are no part of an algorithm, and built-in contenders do not pass through them.
  if (url.startsWith(`${build}algorithms/faces/checked/`)) return loaded;
  // Stored baselines hold the accesses of the library and the plug-ins alone, and those must not seem to rise.
  const accesses = url.startsWith(`${build}algorithms/`) || plugins.includes(url);
  if (!accesses && !isPackage(url) && !url.startsWith(`${build}experiments/contenders/`)) return loaded;
  if (loaded.format === 'commonjs') port.postMessage(fileURLToPath(url));
  if (loaded.format !== 'module') return loaded;
  const source = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  return { ...loaded, source: instrumented(source, accesses) };
}
