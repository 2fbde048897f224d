// Copies a commit or the working tree, with its submodules, out of a repository. The repository is only read.

import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, mkdirSync, realpathSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../../datasets/input-error.ts';
import { MachineFault } from './machine-fault.ts';

/** Without the variables by which a git hook would point every command at the outer repository. */
export function plainEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, GIT_DIR: undefined, GIT_INDEX_FILE: undefined, GIT_WORK_TREE: undefined };
}

/** Git's output. Throws with git's own complaint, which is never the fault of a commit's content. */
export function git(
  folder: string,
  args: readonly string[],
  variables: NodeJS.ProcessEnv = {},
  input?: string,
): string {
  const env = { ...plainEnvironment(), ...variables };
  try {
    return execFileSync('git', args, {
      cwd: folder,
      env,
      input,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 1 << 28,
    }).trim();
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    const lines = (stderr?.trim() || message).split('\n');
    const cure = lines.find((line) => line.includes(TRUST_SETTING))?.trim();
    const advice = cure ? `; if you trust its owner, run \`${cure}\`` : '';
    throw new MachineFault(`git ${args[0]} failed in ${folder}: ${lines[0]}${advice}`);
  }
}

const TRUST_SETTING = 'safe.directory';

/** Git's complaint, if it refuses the repository around the folder because that belongs to another user. */
export function distrustOf(folder: string): string | undefined {
  try {
    git(folder, ['rev-parse', '--show-toplevel']);
    return undefined;
  } catch (error) {
    const { message } = error as Error;
    return message.includes(TRUST_SETTING) ? message : undefined;
  }
}

/** Undefined where git says no. */
export function ask(...call: Parameters<typeof git>): string | undefined {
  try {
    return git(...call);
  } catch {
    return undefined;
  }
}

const fields = (output = ''): string[] => output.split('\0').filter((field) => field !== '');

export function repositoryRoot(folder: string): string {
  try {
    return realpathSync(git(folder, ['rev-parse', '--show-toplevel']));
  } catch (error) {
    throw new InputError(`measuring a commit needs a git repository: ${(error as Error).message}`);
  }
}

/** The full hash of a branch, tag or commit. */
export function resolveCommit(root: string, reference: string): string {
  const find = (name: string): string | undefined =>
    ask(root, ['rev-parse', '--verify', '--end-of-options', `${name}^{commit}`]);
  const commit = find(reference);
  if (commit) return commit;
  if (find(`origin/${reference}`)) {
    throw new InputError(`"${reference}" is not checked out in this clone; name it as origin/${reference}`);
  }
  if (git(root, ['rev-parse', '--is-shallow-repository']) === 'true') {
    throw new InputError(
      `"${reference}" is not in this shallow clone; fetch it, as with \`git fetch --unshallow\`, ` +
        'or give actions/checkout `fetch-depth: 0`',
    );
  }
  throw new InputError(`"${reference}" is no branch, tag or commit of this repository`);
}

/** True if the working tree, with its untracked files and submodules, is just that commit. */
export function isCheckedOut(root: string, commit: string): boolean {
  const changed = git(root, ['diff', '--name-only', '--ignore-submodules=none', commit, '--']);
  return changed === '' && untrackedFiles(root).length === 0;
}

/** The name that a file of the working tree had in the commit, if git sees it as renamed since. */
export function formerPath(root: string, commit: string, path: string): string | undefined {
  const renames = fields(git(root, ['diff', '-z', '--name-status', '-M', '--diff-filter=R', commit, '--']));
  const at = renames.findIndex((field, index) => index % 3 === 2 && field === path);
  return renames[at - 1];
}

const SUBMODULE_CURE =
  'run `git submodule update --init --recursive`, or give actions/checkout `submodules: recursive`';

/** The submodules in the output of `ls-tree` or `ls-files --stage`. */
function submodulesIn(listing: string): { path: string; commit: string }[] {
  return fields(listing).flatMap((entry) => {
    const [, commit, path] = /^160000 (?:commit )?(\w+)[^\t]*\t(.*)$/s.exec(entry) ?? [];
    return commit ? { path, commit } : [];
  });
}

/** Writes the commit's files into the new folder `tree`, and each submodule at the commit that this one records. */
export function exportCommit(root: string, commit: string, tree: string): void {
  exportFrom(git(root, ['rev-parse', '--absolute-git-dir']), root, commit, tree);
}

function exportFrom(store: string, workingTree: string, commit: string, tree: string): void {
  mkdirSync(tree, { recursive: true });
  const index = join(tree, '.quadbench-index');
  const inStore = (folder: string): NodeJS.ProcessEnv => ({ GIT_DIR: folder, GIT_WORK_TREE: tree });
  git(tree, ['read-tree', commit], { ...inStore(store), GIT_INDEX_FILE: index });
  git(tree, ['checkout-index', '--all'], { ...inStore(store), GIT_INDEX_FILE: index });
  rmSync(index, { force: true });

  for (const submodule of submodulesIn(git(tree, ['ls-tree', '-r', '-z', commit], inStore(store)))) {
    const place = join(workingTree, submodule.path);
    // One that has since been moved or removed is still kept under its name.
    const name = fields(ask(tree, ['config', '-z', '--file', '.gitmodules', '--get-regexp', '\\.path$']))
      .map((entry) => /^submodule\.(.*)\.path\n(.*)$/s.exec(entry))
      .find((match) => match?.[2] === submodule.path)?.[1];
    const stores = [join(place, '.git'), resolve(store, 'modules', name ?? submodule.path)].flatMap(
      (folder) => ask(tree, ['rev-parse', '--absolute-git-dir'], inStore(folder)) ?? [],
    );
    if (stores.length === 0) throw new MachineFault(`the submodule ${submodule.path} is missing; ${SUBMODULE_CURE}`);
    const holder = stores.find((each) => ask(tree, ['cat-file', '-t', submodule.commit], inStore(each)));
    if (!holder) {
      throw new MachineFault(
        `the submodule ${submodule.path} lacks its commit ${submodule.commit.slice(0, 12)}; ` +
          `run \`git fetch origin ${submodule.commit}\` in it, or give actions/checkout \`fetch-depth: 0\``,
      );
    }
    exportFrom(holder, place, submodule.commit, join(tree, submodule.path));
  }
}

function untrackedFiles(root: string): string[] {
  return fields(git(root, ['ls-files', '-z', '--others', '--exclude-standard', '--exclude=node_modules']));
}

/** Copies what a commit of everything would hold: no ignored file, and so no product of an earlier build. */
export function copyWorkingTree(root: string, tree: string): void {
  mkdirSync(tree, { recursive: true });
  const staged = git(root, ['ls-files', '-z', '--stage']);
  for (const { path, commit } of submodulesIn(staged)) assertCurrent(root, path, commit);
  const tracked = fields(staged).map((entry) => entry.slice(entry.indexOf('\t') + 1));
  for (const path of new Set([...tracked, ...untrackedFiles(root)])) {
    const [from, to] = [join(root, path), join(tree, path)];
    const entry = lstatSync(from, { throwIfNoEntry: false });
    // A link keeps its text, or it would lead back into the working tree.
    if (entry && !entry.isDirectory()) cpSync(from, to, { verbatimSymlinks: true });
    else if (existsSync(join(from, '.git'))) copyWorkingTree(from, to);
  }
  addSparseFiles(root, tree);
}

/** A sparse checkout leaves tracked files off the disk. A commit holds them, so the copy gets them from the index. */
function addSparseFiles(root: string, tree: string): void {
  const absent = fields(git(root, ['ls-files', '-z', '-t']))
    .flatMap((entry) => (entry.startsWith('S ') ? entry.slice(2) : []))
    .filter((path) => !lstatSync(join(root, path), { throwIfNoEntry: false }));
  if (absent.length === 0) return;
  const args = ['checkout-index', '--ignore-skip-worktree-bits', `--prefix=${tree}/`, '-z', '--stdin'];
  git(root, args, {}, absent.join('\0'));
}

/** After a pull a submodule stays at its old commit, which is the base's. One that is ahead is work in progress. */
function assertCurrent(root: string, path: string, recorded: string): void {
  const place = join(root, path);
  if (!existsSync(join(place, '.git'))) throw new InputError(`the submodule ${path} is missing; ${SUBMODULE_CURE}`);
  if (ask(place, ['merge-base', '--is-ancestor', recorded, 'HEAD']) !== undefined) return;
  throw new InputError(
    `the submodule ${path} is not at the commit ${recorded.slice(0, 12)} that the repository records; ` +
      `run \`git submodule update --recursive\`, or \`git add ${path}\` if that is intended`,
  );
}
