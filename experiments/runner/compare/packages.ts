// Gives a copied package the dependencies that it declares itself, and builds it.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '../../../datasets/input-error.ts';
import { isInstalled } from '../plugins/compile.ts';
import { execute } from './execute.ts';
import { MachineFault } from './machine-fault.ts';

interface Manifest {
  readonly name?: string;
  readonly workspaces?: unknown;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly optionalDependencies?: object;
  readonly patchedDependencies?: object;
}

interface Lock {
  readonly packages?: Readonly<Record<string, LockEntry>>;
}

interface LockEntry {
  readonly version?: string;
  readonly integrity?: string;
  readonly resolved?: string;
  readonly optional?: boolean;
  readonly patched?: unknown;
}

const NPM_OPTIONS = ['--include=dev', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
const INSTALLS: readonly (readonly [lockFile: string, ...command: string[]])[] = [
  ['npm-shrinkwrap.json', 'npm', 'ci', ...NPM_OPTIONS],
  ['package-lock.json', 'npm', 'ci', ...NPM_OPTIONS],
  ['pnpm-lock.yaml', 'pnpm', 'install', '--frozen-lockfile'],
  ['yarn.lock', 'yarn', 'install', '--frozen-lockfile'],
];

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function readJson<Value>(path: string): Value | undefined {
  try {
    return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
  } catch (error) {
    throw new InputError(`${path} is not JSON: ${(error as Error).message}`);
  }
}

export const manifestOf = (folder: string): Manifest | undefined => readJson(join(folder, 'package.json'));

export const hasWorkspaces = (folder: string): boolean =>
  manifestOf(folder)?.workspaces !== undefined || existsSync(join(folder, 'pnpm-workspace.yaml'));

function dependenciesOf(folder: string): string[] {
  const { dependencies, devDependencies, optionalDependencies } = manifestOf(folder) ?? {};
  return Object.keys({ ...dependencies, ...devDependencies, ...optionalDependencies });
}

/** The packages of `tree` that the folder's node_modules links to: workspaces and `file:` dependencies. */
function linkedPackages(folder: string, tree: string): string[] {
  const modules = join(folder, 'node_modules');
  return (existsSync(modules) ? readdirSync(modules) : [])
    .flatMap((name) => (name.startsWith('@') ? readdirSync(join(modules, name)).map((each) => join(name, each)) : name))
    .filter((name) => existsSync(join(modules, name)))
    .map((name) => realpathSync(join(modules, name)))
    .filter((target) => isWithin(tree, target) && !isInstalled(relative(tree, target)));
}

/** True if `original` has installed just what the lock file in `folder` asks for. npm notes what it installed. */
function satisfiesLock(original: string, folder: string): boolean {
  const wanted = readJson<Lock>(join(folder, 'package-lock.json'))?.packages;
  const present = readJson<Lock>(join(original, 'node_modules', '.package-lock.json'))?.packages;
  if (!wanted || !present || Object.values(present).some(({ patched }) => patched)) return false;
  const identity = ({ version, integrity, resolved }: LockEntry): string => `${version} ${integrity ?? resolved}`;
  return Object.entries(wanted).every(([place, entry]) =>
    present[place] ? identity(present[place]) === identity(entry) : place === '' || entry.optional,
  );
}

/** A package in a copy of the repository, and the same in the working tree. */
export interface PackageCopy {
  readonly folder: string;
  readonly tree: string;
  readonly root: string;
  /** Names the commit in messages. */
  readonly label: string;
}

/**
 * Borrows the working tree's node_modules where an install would give the same, and installs otherwise. Nothing is
 * borrowed that leads back into the working tree, or that a patch or a script of the project may have changed.
 */
export async function installAndBuild({ folder, tree, root, label }: PackageCopy): Promise<void> {
  const original = join(root, relative(tree, folder));
  const [, manager = 'npm', ...locked] = INSTALLS.find(([file]) => existsSync(join(folder, file))) ?? [];
  const { scripts = {} } = manifestOf(folder) ?? {};
  refusePlugAndPlay(original, label);
  if (manager === 'npm' && hasPatches(folder)) requireNpmPatch(folder, label);
  const selfContained =
    ![folder, original].some(hasPatches) &&
    !hasWorkspaces(folder) &&
    linkedPackages(original, root).length === 0 &&
    !(scripts.preinstall || scripts.install || scripts.postinstall);
  const needsNothing = dependenciesOf(folder).every((name) => name === 'quadbench');
  const borrows = selfContained && (locked.length > 0 ? satisfiesLock(original, folder) : needsNothing);
  if (borrows) borrowModules(original, folder);
  else if (manifestOf(folder) || hasWorkspaces(folder)) {
    const args = locked.length > 0 ? locked : ['install', ...NPM_OPTIONS];
    await execute(manager, args, folder, `cannot install the dependencies of ${label}`);
    refusePlugAndPlay(folder, label);
  }

  // pnpm links a member only into those that depend on it, so the root's node_modules does not list them.
  if (manager === 'pnpm' && hasWorkspaces(folder) && !scripts.build)
    return execute(manager, ['--recursive', '--if-present', 'run', 'build'], folder, `${label} does not build`);
  // A workspace's own build script knows the order of its members.
  const members = scripts.build && hasWorkspaces(folder) ? [] : linkedPackages(folder, tree);
  for (const each of inBuildOrder([...members, folder])) await build(each, label, manager);
}

const hasPatches = (folder: string): boolean => Object.keys(manifestOf(folder)?.patchedDependencies ?? {}).length > 0;

/** An npm without the command would install the packages unpatched. */
function requireNpmPatch(cwd: string, label: string): void {
  if (spawnSync('npm patch --help', { cwd, shell: true, stdio: 'ignore' }).status === 0) return;
  throw new MachineFault(`${label} has patchedDependencies, which this npm does not apply; use npm 12 or later`);
}

function refusePlugAndPlay(folder: string, label: string): void {
  if (!['.pnp.cjs', '.pnp.js'].some((file) => existsSync(join(folder, file)))) return;
  throw new InputError(
    `${label} cannot be measured with Yarn's Plug'n'Play, which leaves no node_modules for plain Node; ` +
      'commit `nodeLinker: node-modules` in .yarnrc.yml and run `yarn install`',
  );
}

/** Package by package, so that a build neither meets the caches of the working tree's nor can remove its packages. */
function borrowModules(original: string, folder: string): void {
  const [installed, modules] = [original, folder].map((each) => join(each, 'node_modules'));
  if (!existsSync(installed) || existsSync(modules)) return;
  mkdirSync(modules);
  for (const name of readdirSync(installed)) {
    if (name === '.bin' || !name.startsWith('.')) symlinkSync(join(installed, name), join(modules, name), 'junction');
  }
}

export async function build(folder: string, label: string, manager = 'npm'): Promise<void> {
  if (manifestOf(folder)?.scripts?.build) await execute(manager, ['run', 'build'], folder, `${label} does not build`);
}

/** Each package after those that it depends on. */
function inBuildOrder(folders: readonly string[]): string[] {
  const seen = new Set<string>();
  const visit = (folder: string): string[] => {
    if (seen.has(folder)) return [];
    seen.add(folder);
    const needed = dependenciesOf(folder);
    return [...folders.filter((each) => needed.includes(manifestOf(each)?.name ?? '')).flatMap(visit), folder];
  };
  return folders.flatMap(visit);
}
