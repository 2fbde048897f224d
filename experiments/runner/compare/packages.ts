// Gives a copied package the dependencies that it declares itself, and builds it.

import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '../../../datasets/input-error.ts';
import { tellReaper } from '../measure/cleanup.ts';
import { isInstalled } from '../plugins/compile.ts';
import { plainEnvironment } from './git.ts';

interface Manifest {
  readonly name?: string;
  readonly workspaces?: unknown;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly optionalDependencies?: object;
}

interface Lock {
  readonly packages?: Readonly<Record<string, LockEntry>>;
}

interface LockEntry {
  readonly version?: string;
  readonly integrity?: string;
  readonly resolved?: string;
  readonly optional?: boolean;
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
  if (!wanted || !present) return false;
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
 * borrowed that leads back into the working tree, or that a script of the project may have patched.
 */
export async function installAndBuild({ folder, tree, root, label }: PackageCopy): Promise<void> {
  const original = join(root, relative(tree, folder));
  const [, manager = 'npm', ...locked] = INSTALLS.find(([file]) => existsSync(join(folder, file))) ?? [];
  const { scripts = {} } = manifestOf(folder) ?? {};
  const selfContained =
    !hasWorkspaces(folder) &&
    linkedPackages(original, root).length === 0 &&
    !(scripts.preinstall || scripts.install || scripts.postinstall);
  const needsNothing = dependenciesOf(folder).every((name) => name === 'quadbench');
  const borrows = selfContained && (locked.length > 0 ? satisfiesLock(original, folder) : needsNothing);
  if (borrows) borrowModules(original, folder);
  else if (manifestOf(folder)) {
    const args = locked.length > 0 ? locked : ['install', ...NPM_OPTIONS];
    await execute(manager, args, folder, `cannot install the dependencies of ${label}`);
  }

  // A workspace's own build script knows the order of its members.
  const members = scripts.build && hasWorkspaces(folder) ? [] : linkedPackages(folder, tree);
  for (const each of inBuildOrder([...members, folder])) await build(each, label, manager);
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

const QUOTED_LINES = 3;

function execute(command: string, args: readonly string[], cwd: string, failure: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const shell = process.platform === 'win32';
    const child = spawn(command, args, { cwd, env: plainEnvironment(), shell, stdio: ['ignore', 'pipe', 'pipe'] });
    if (child.pid) tellReaper('add', child.pid);
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output += text;
      });
    }
    child.on('error', ({ message }) => reject(new InputError(`${failure}: it needs ${command} (${message})`)));
    child.on('close', (status) => {
      if (child.pid) tellReaper('delete', child.pid);
      if (status === 0) return resolve();
      const lines = output.split('\n').filter((line) => /\w/.test(line) && !line.startsWith('> '));
      const errors = lines.filter((line) => /error/i.test(line));
      const cause = errors.length > 0 ? errors.slice(0, QUOTED_LINES) : lines.slice(-QUOTED_LINES);
      const call = [command, ...args.filter((arg) => !arg.startsWith('-'))].join(' ');
      reject(new InputError(`${failure}: \`${call}\` failed. ${cause.join(' ')}`));
    });
  });
}
