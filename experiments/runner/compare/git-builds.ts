// Builds a commit and the working tree side by side, in a scratch folder. The repository itself is only read.

import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { InputError } from '../../../datasets/input-error.ts';
import { scratchFolder } from '../measure/cleanup.ts';
import { WORKER_PATH } from '../measure/protocol.ts';
import { type Build, OWN_BUILD_FOLDER } from '../measure/worker-process.ts';
import { compilePlugins } from '../plugins/compile.ts';

export interface RivalBuilds {
  readonly commit: string;
  readonly base: Build;
  readonly head: Build;
}

function execute(
  command: 'git' | 'npm',
  args: readonly string[],
  cwd: string,
  failure: string,
  env = process.env,
): string {
  try {
    const shell = command === 'npm' && process.platform === 'win32';
    return execFileSync(command, args, { cwd, env, shell, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28 }).trim();
  } catch (error) {
    const { stdout = '', stderr = '', message } = error as Error & { stdout?: string; stderr?: string };
    const [cause] = (`${stderr ?? ''}${stdout ?? ''}`.trim() || message).split('\n');
    throw new InputError(`${failure}: ${cause}`);
  }
}

/**
 * In a checkout of quadbench, both sides are built from their sources. In any other repository the running quadbench
 * serves both, and only the plug-ins differ. A plug-in inside the repository is taken from each side's own tree.
 */
export async function buildRivals(reference: string, pluginPaths: readonly string[]): Promise<RivalBuilds> {
  const root = execute('git', ['rev-parse', '--show-toplevel'], process.cwd(), '--against needs a git repository');
  const verify = ['rev-parse', '--verify', '--end-of-options', `${reference}^{commit}`];
  const commit = execute('git', verify, root, `"${reference}" is no branch, tag or commit of this repository`);
  const isQuadbench = existsSync(join(root, WORKER_PATH.replace(/\.js$/, '.ts')));
  const inRepository = pluginPaths.map((path) => relative(realpathSync(root), realpathSync(path)));
  const isInside = (path: string): boolean => !path.startsWith('..') && !isAbsolute(path);
  if (!isQuadbench && !inRepository.some(isInside)) {
    throw new InputError(
      '--against has nothing to compare: run it in a checkout of quadbench, or give a --plugin of this repository',
    );
  }

  // Names of one length: even the size of a path can move a timing.
  const scratch = scratchFolder();
  const trees = { base: join(scratch, 'base'), head: join(scratch, 'head') };
  exportCommit(root, commit, trees.base, join(scratch, 'index'));
  copyWorkingTree(root, trees.head);
  const build = async (tree: string, label: string): Promise<Build> => {
    provideDependencies(root, tree, label);
    const folder = isQuadbench ? compile(tree, label) : OWN_BUILD_FOLDER;
    const paths = inRepository.flatMap((path, index) => {
      // Outside the repository, or ignored by it, a plug-in has no history and serves both sides.
      if (!isInside(path) || !existsSync(join(trees.head, path))) return pluginPaths[index];
      return existsSync(join(tree, path)) ? join(tree, path) : [];
    });
    return { folder, plugins: (await compilePlugins(paths, folder)).map(({ file }) => file) };
  };
  return { commit, base: await build(trees.base, reference), head: await build(trees.head, 'the working tree') };
}

function exportCommit(root: string, commit: string, tree: string, index: string): void {
  const env = { ...process.env, GIT_INDEX_FILE: index };
  mkdirSync(tree);
  execute('git', ['read-tree', commit], root, 'cannot read the commit', env);
  execute('git', ['checkout-index', '--all', `--prefix=${tree}/`], root, 'cannot copy the commit', env);
}

function copyWorkingTree(root: string, tree: string): void {
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ':!:node_modules'];
  for (const file of execute('git', list, root, 'cannot list the working tree').split('\0')) {
    if (file !== '' && existsSync(join(root, file))) cpSync(join(root, file), join(tree, file), { recursive: true });
  }
}

function provideDependencies(root: string, tree: string, label: string): void {
  const lockOf = (folder: string): string | undefined =>
    existsSync(join(folder, 'package-lock.json')) ? readFileSync(join(folder, 'package-lock.json'), 'utf8') : undefined;
  const lock = lockOf(tree);
  const installed = join(root, 'node_modules');
  if (existsSync(installed) && (lock === undefined || lock === lockOf(root))) {
    symlinkSync(installed, join(tree, 'node_modules'), 'junction');
  } else if (lock !== undefined) {
    execute('npm', ['ci', '--include=dev', '--loglevel=error'], tree, `cannot install the dependencies of ${label}`);
  }
}

function compile(tree: string, label: string): string {
  execute('npm', ['run', '--silent', 'build'], tree, `${label} does not build`);
  const folder = join(tree, 'dist');
  if (!existsSync(join(folder, WORKER_PATH)))
    throw new InputError(`${label} is older than quadbench's runner and cannot be timed`);
  return folder;
}
