import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { PACKAGE_ROOT, packageVersion } from '../../datasets/package-root.ts';
import type { Machine, RunRecord } from '../../results/format/run-record.ts';
import { ask, distrustOf } from './compare/git.ts';
import { isWithin } from './compare/packages.ts';
import { sha256 } from './measure/digest.ts';
import { isInstalled } from './plugins/compile.ts';
import type { Plugins } from './plugins/load.ts';
import { hashSource } from './plugins/source-text.ts';

export function describeMachine(): Machine {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    platform: `${process.platform} ${process.arch}`,
    node: process.versions.node,
    v8: process.versions.v8,
  };
}

/** SHA-256 of a build, with the programs in other languages that its contenders run from examples/. */
export function hashCode(folder: string): string {
  const hashes = (place: string, pattern: RegExp): string[] =>
    (existsSync(place) ? readdirSync(place, { recursive: true, encoding: 'utf8' }) : [])
      .filter((file) => pattern.test(file))
      .map((file) => `${file.replaceAll(sep, '/')} ${hashSource(join(place, file))}`)
      .sort();
  return sha256([...hashes(folder, /\.js$/), ...hashes(join(folder, '../examples'), /\.(py|cpp|hpp)$/)].join('\n'));
}

export function describeCode({ compiled, build }: Plugins): RunRecord['code'] {
  const sources = compiled.flatMap((plugin) => plugin.sources);
  // In an installed package, git would describe the user's own repository.
  const isCheckout = existsSync(join(PACKAGE_ROOT, '.git'));
  const folders = [...new Set(sources.filter((path) => !isInstalled(path)).map(dirname)), ...(isCheckout ? [] : ['.'])];
  const project = projectRoot(folders, isCheckout);
  const commit = isCheckout ? commitOf(PACKAGE_ROOT, sources) : undefined;
  const unknown = [...(project ? [] : folders), ...(isCheckout && !commit ? [PACKAGE_ROOT] : [])];
  const refusal = unknown.map(distrustOf).find(Boolean);
  if (refusal) process.stderr.write(`notice: the run records no commit, because ${refusal}\n`);
  return {
    version: packageVersion(),
    commit: commit || null,
    ...(project && { project: commitOf(project, sources) }),
    hash: hashCode(build.folder),
    plugins: compiled.map(({ name, hash }) => ({ name, hash })),
  };
}

/** Git calls a tree clean although a measured file is new to it. An ignored one is a product of the build. */
function commitOf(root: string, sources: readonly string[]): string | undefined {
  const commit = ask(root, ['describe', '--always', '--dirty', '--abbrev=12', '--exclude=*']);
  const own = sources.filter((path) => isWithin(root, path) && !isInstalled(relative(root, path)));
  const untracked = own.length > 0 && ask(root, ['ls-files', '--others', '--exclude-standard', '--', ...own]);
  return commit && untracked && !commit.endsWith('-dirty') ? `${commit}-dirty` : commit;
}

/** The repository of the plug-ins, unless that is quadbench's, or with an installed quadbench the current one. */
function projectRoot(folders: readonly string[], isCheckout: boolean): string | undefined {
  const roots = folders.flatMap((folder) => ask(folder, ['rev-parse', '--show-toplevel']) ?? []);
  // The outermost, where some sources lie in a submodule.
  return roots
    .map((root) => realpathSync(root))
    .sort((a, b) => a.length - b.length)
    .find((root) => !isCheckout || !isWithin(realpathSync(PACKAGE_ROOT), root));
}
