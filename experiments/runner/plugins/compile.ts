// Compiles a user's file, wherever it lies, into one ES module that plain Node can load in every worker.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildFailure, Plugin as EsbuildPlugin, ImportKind, OnResolveResult } from 'esbuild';
import { InputError } from '../../../datasets/input-error.ts';
import { scratchFolder } from '../measure/cleanup.ts';
import { sha256 } from '../measure/digest.ts';
import { fromUtf16, hashSource } from './source-text.ts';

export interface CompiledPlugin {
  readonly name: string;
  readonly file: string;
  /** SHA-256 of its sources, the files that it imports by path included. */
  readonly hash: string;
  /** Those sources, as absolute paths. */
  readonly sources: readonly string[];
}

export const isInstalled = (path: string): boolean => path.split(sep).includes('node_modules');

const OWN_ENTRIES = new Map([
  ['quadbench', 'algorithms/index.js'],
  ['quadbench/plugin', 'experiments/plugin.js'],
]);

/** Those of the running Node, which loads the packages. Left to itself, esbuild adds a bundler's `module`. */
const NODE_CONDITIONS = ['node-addons', ...(Reflect.get(process.features, 'require_module') ? ['module-sync'] : [])];

/** Imports of quadbench lead to `buildFolder`, so the plug-in's folder needs no install. */
export async function compilePlugins(
  paths: readonly string[],
  buildFolder: string,
  into?: string,
): Promise<CompiledPlugin[]> {
  if (paths.length === 0) return [];
  const folder = into ?? scratchFolder();
  const compiled: CompiledPlugin[] = [];
  for (const path of paths) compiled.push(await compile(path, join(folder, `${compiled.length}.mjs`), buildFolder));
  return compiled;
}

async function compile(path: string, file: string, buildFolder: string): Promise<CompiledPlugin> {
  if (!existsSync(path) || !statSync(path).isFile()) throw new InputError(`the plug-in ${path} is not a file`);
  const { build } = await import('esbuild');
  try {
    const { metafile } = await build({
      entryPoints: [resolve(path)],
      outfile: file,
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      conditions: NODE_CONDITIONS,
      metafile: true,
      logLevel: 'silent',
      banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
      plugins: [keepPackagesOutside(buildFolder), keepOwnLocation()],
    });
    const sources = Object.keys(metafile.inputs).map((input) => resolve(input));
    const hashes = sources.map(hashSource);
    return { name: basename(path), file, hash: sha256(hashes.join()), sources };
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    const where = first.location ? `${basename(first.location.file)}, line ${first.location.line}: ` : '';
    throw new InputError(`the plug-in ${path} does not compile: ${where}${first.text}`);
  }
}

/** Packages stay where they are installed, since native ones cannot be bundled. */
function keepPackagesOutside(buildFolder: string): EsbuildPlugin {
  const outside = (path: string, kind: ImportKind): OnResolveResult => ({
    path: kind === 'require-call' ? path : pathToFileURL(path).href,
    external: true,
  });
  return {
    name: 'packages',
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
        if (kind === 'entry-point' || pluginData === 'resolving' || isBuiltin(path)) return undefined;
        const own = OWN_ENTRIES.get(path);
        if (own) return outside(join(buildFolder, own), kind);
        const found = await build.resolve(path, { kind, resolveDir, pluginData: 'resolving' });
        if (found.errors.length > 0) return { errors: found.errors };
        return isInstalled(found.path) ? outside(found.path, kind) : { path: found.path };
      });
    },
  };
}

/** A file that looks for data beside itself must see its own place, not the compiled copy's. This also reads UTF-16. */
function keepOwnLocation(): EsbuildPlugin {
  return {
    name: 'location',
    setup(build) {
      build.onLoad({ filter: /\.([cm]?[jt]s|json)$/ }, async ({ path }) => {
        const bytes = readFileSync(path);
        const converted = fromUtf16(bytes);
        const source = (converted ?? bytes).toString();
        if (path.endsWith('.json') || !/import\.meta|__dirname|__filename/.test(source))
          return converted && { contents: converted, loader: 'default' };
        const places = {
          'import.meta.url': pathToFileURL(path).href,
          'import.meta.dirname': dirname(path),
          'import.meta.filename': path,
          __dirname: dirname(path),
          __filename: path,
        };
        const define = Object.fromEntries(Object.entries(places).map(([name, place]) => [name, JSON.stringify(place)]));
        const loader = extname(path).endsWith('ts') ? 'ts' : 'js';
        return { contents: (await build.esbuild.transform(source, { define, loader, sourcefile: path })).code };
      });
    },
  };
}
