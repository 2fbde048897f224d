import { type Build, OWN_BUILD_FOLDER } from '../measure/worker-process.ts';
import { importPlugins, type LoadedPlugin } from '../plan/registry.ts';
import { checkPlugins } from './check.ts';
import { type CompiledPlugin, compilePlugins } from './compile.ts';

export interface Plugins {
  readonly compiled: readonly CompiledPlugin[];
  readonly loaded: readonly LoadedPlugin[];
  /** The running code with these plug-ins. */
  readonly build: Build;
}

export async function loadPlugins(paths: readonly string[] = []): Promise<Plugins> {
  const compiled = await compilePlugins(paths, OWN_BUILD_FOLDER);
  const loaded = await importPlugins(compiled);
  await checkPlugins(loaded);
  return { compiled, loaded, build: { folder: OWN_BUILD_FOLDER, plugins: compiled.map(({ file }) => file) } };
}
