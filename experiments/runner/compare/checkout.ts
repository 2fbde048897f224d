// Checks out and builds one commit, or the working tree, in a scratch folder: of quadbench, or of a user's project.
// The result runs that commit's own code, submodules, dependencies and build. Where it could not, this throws.

import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../../datasets/input-error.ts';
import { WORKER_PATH } from '../measure/protocol.ts';
import { type Build, OWN_BUILD_FOLDER } from '../measure/worker-process.ts';
import { type CompiledPlugin, compilePlugins, isInstalled } from '../plugins/compile.ts';
import { hashCode } from '../provenance.ts';
import { copyWorkingTree, exportCommit, formerPath, repositoryRoot } from './git.ts';
import { blamesMachine, MachineFault } from './machine-fault.ts';
import { build, hasWorkspaces, installAndBuild, isWithin, manifestOf } from './packages.ts';

export interface Project {
  readonly root: string;
  /** The current folder, at or below the root. */
  readonly cwd: string;
  readonly isQuadbench: boolean;
  /** Absolute paths. One outside the repository has no history, and serves every commit. */
  readonly plugins: readonly string[];
}

export interface Revision {
  /** A full hash. Left out, the working tree as it stands. */
  readonly commit?: string;
  /** Its name in messages. */
  readonly label: string;
}

export interface Checkout extends Revision {
  /** The compiled quadbench that measures it, and its compiled plug-ins. */
  readonly build: Build;
  /** In the order of the project's. `path` is the source, and `own` is true if that belongs to the repository. */
  readonly plugins: readonly (CompiledPlugin & { readonly path: string; readonly own: boolean })[];
}

/** The repository around the current folder. */
export function openProject(pluginPaths: readonly string[]): Project {
  const cwd = realpathSync(process.cwd());
  const root = repositoryRoot(cwd);
  const isQuadbench = existsSync(join(root, WORKER_PATH.replace(/\.js$/, '.ts')));
  const plugins = pluginPaths.map((path) => realPlace(resolve(path)));
  if (!isQuadbench && !plugins.some((path) => isWithin(root, path))) {
    throw new InputError(
      'there is nothing to compare: run this in a checkout of quadbench, or give a --plugin of this repository',
    );
  }
  return { root, cwd, isQuadbench, plugins };
}

/** A plug-in that the build makes need not exist yet. */
function realPlace(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPlace(dirname(path)), basename(path));
}

/** Fills `folder`, which is new and lies in a `scratchFolder()`. Removing it removes the whole checkout. */
export async function checkOut(project: Project, revision: Revision, folder: string): Promise<Checkout> {
  const { root, isQuadbench } = project;
  const { commit, label } = revision;
  const tree = join(folder, 'tree');
  if (commit) exportCommit(root, commit, tree);
  else copyWorkingTree(root, tree);

  const paths = project.plugins.map((path) => (isWithin(root, path) ? placeIn(tree, root, path, commit) : path));
  const inTree = paths.filter((path) => isWithin(tree, path));
  await preparePackages(inTree, tree, root, label);
  const missing = inTree.find((path) => !existsSync(path));
  if (missing) throw missingPlugin(relative(tree, missing), revision);

  const quadbench = isQuadbench ? join(tree, 'dist') : measuringQuadbench(tree, root, inTree[0]);
  if (!existsSync(join(quadbench, WORKER_PATH))) {
    throw new InputError(`${label} is older than quadbench's runner and cannot be measured`);
  }
  const compiled = await compilePlugins(paths, quadbench, folder).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    if (blamesMachine(error.message)) throw new MachineFault(`in ${label}, ${error.message}`);
    const cure = 'all that it imports must be committed, declared in package.json or made by `npm run build`';
    throw new InputError(`in ${label}, ${error.message.replaceAll(tree + sep, '')}; ${cure}`);
  });
  const plugins = compiled.map((each, at) => ({ ...each, path: paths[at], own: inTree.includes(paths[at]) }));
  for (const plugin of plugins) refuseSharedSources(plugin, tree, root);
  // A program or file that a plug-in names by a relative path must be the checkout's own too.
  const cwd = join(tree, relative(root, project.cwd));
  mkdirSync(cwd, { recursive: true });
  return { ...revision, build: { folder: quadbench, plugins: compiled.map(({ file }) => file), cwd }, plugins };
}

function placeIn(tree: string, root: string, path: string, commit: string | undefined): string {
  const name = relative(root, path).replaceAll(sep, '/');
  const former = commit && !existsSync(join(tree, name)) ? formerPath(root, commit, name) : undefined;
  return join(tree, former ?? name);
}

function missingPlugin(name: string, { commit, label }: Revision): InputError {
  const cure = commit
    ? 'If it was renamed, stage that with `git add`, apart from any rewrite; if it is new, leave it out this once'
    : 'If git ignores it, commit it or add a build script that makes it';
  return new InputError(`${label} has no plug-in ${name}, and \`npm run build\` makes none. ${cure}`);
}

/** The folders from `tree` down to the file's own. */
function foldersAbove(path: string, tree: string): string[] {
  return path === tree ? [] : [...foldersAbove(dirname(path), tree), dirname(path)];
}

/** Every package that holds a plug-in, outermost first. A workspace installs and builds its own members. */
async function preparePackages(plugins: readonly string[], tree: string, root: string, label: string): Promise<void> {
  const folders = new Set([tree, ...plugins.flatMap((path) => foldersAbove(path, tree))]);
  for (const folder of folders) {
    if (isInstalled(relative(tree, folder)) || (folder !== tree && !manifestOf(folder))) continue;
    const isMember = foldersAbove(folder, tree).some(hasWorkspaces);
    if (!isMember) await installAndBuild({ folder, tree, root, label });
    else if (plugins.some((path) => isWithin(folder, path) && !existsSync(path))) await build(folder, label);
  }
}

/** The running quadbench, unless the commit depends on another one than the working tree has installed. */
function measuringQuadbench(tree: string, root: string, plugin: string): string {
  const places = foldersAbove(plugin, tree).map((folder) =>
    relative(tree, join(folder, 'node_modules/quadbench/dist')),
  );
  const place = places.findLast((each) => existsSync(join(tree, each, WORKER_PATH)));
  if (place === undefined) return OWN_BUILD_FOLDER;
  const usual = existsSync(join(root, place)) ? join(root, place) : OWN_BUILD_FOLDER;
  return hashCode(join(tree, place)) === hashCode(usual) ? OWN_BUILD_FOLDER : realpathSync(join(tree, place));
}

/** Whatever link or path led there: a source that is not the checkout's own would be the same for every commit. */
function refuseSharedSources({ name, sources, own }: Checkout['plugins'][number], tree: string, root: string): void {
  const shared = sources.find((path) => !isInstalled(path) && !isWithin(tree, path) && (own || isWithin(root, path)));
  if (shared === undefined) return;
  const cure = own
    ? 'import it by a relative path inside the repository, as a workspace, or as a locked package'
    : 'move the plug-in into the repository';
  throw new InputError(`the plug-in ${name} would run the same ${shared} for every commit; ${cure}`);
}
