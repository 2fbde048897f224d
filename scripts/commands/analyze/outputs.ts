// Where the output files go. Every path is checked before any image is read, and nothing is ever overwritten.

import { accessSync, constants, existsSync, lstatSync, rmSync, statSync } from 'node:fs';
import { type FileHandle, link, mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, extname, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../../datasets/input-error.ts';

const PLACEHOLDER = '{name}';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export const extensionOf = (path: string): string => extname(path).toLowerCase();

export const isTiff = (path: string): boolean => extensionOf(path).startsWith('.tif');

/** An option's parser, which accepts the paths that end in one of the formats' extensions. */
export function outputPath(option: string, formats: object): (text: string) => string {
  return (text) => {
    if (Object.hasOwn(formats, extensionOf(text)) && !text.endsWith(sep)) return text;
    throw new InputError(`${option} takes a file that ends in ${Object.keys(formats).join(', ')}, not "${text}"`);
  };
}

/** Each file's path below the folder that they all share, without extensions unless those tell files apart. */
function namesOf(files: readonly string[]): string[] {
  const absolute = files.map((file) => resolve(file));
  let shared = dirname(absolute[0] ?? '');
  while (dirname(shared) !== shared && !absolute.every((file) => file.startsWith(shared + sep)))
    shared = dirname(shared);
  const names = absolute.map((file) => relative(shared, file).replace(/^([A-Za-z]):\\/, '$1\\'));
  const stems = names.map((name) => name.slice(0, name.length - extname(name).length));
  return new Set(stems).size === new Set(names).size ? stems : names;
}

function assertWritable(option: string, path: string): void {
  let folder = dirname(resolve(path));
  while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
  if (!statSync(folder).isDirectory()) throw new InputError(`${option} ${path}: ${folder} is not a folder`);
  if (lstatSync(path, { throwIfNoEntry: false })) {
    throw new InputError(`${option} ${path}: the file exists, and is never overwritten; remove it or choose another`);
  }
  try {
    accessSync(folder, constants.W_OK);
  } catch {
    throw new InputError(`${option} ${path}: the folder ${folder} cannot be written`);
  }
}

/** Returns a function that gives an option's output path for each of the files, or none if it has no pattern. */
export function outputPlanner(files: readonly string[]): (option: string, pattern?: string) => string[] {
  const taken = new Set(files.map((file) => resolve(file)));
  return (option, pattern) => {
    if (pattern === undefined) return [];
    if (files.length > 1 && !pattern.includes(PLACEHOLDER)) {
      const example = `out/${PLACEHOLDER}${extname(pattern)}`;
      throw new InputError(`with several images, ${option} needs ${PLACEHOLDER} in its path, as in ${example}`);
    }
    return namesOf(files).map((name) => {
      const path = pattern.split(PLACEHOLDER).join(name);
      if (taken.has(resolve(path))) throw new InputError(`${option} ${path}: that is an input or another output`);
      taken.add(resolve(path));
      assertWritable(option, path);
      return path;
    });
  };
}

/** The file appears whole or not at all, and never in place of one that has appeared since the check. */
export async function writeNewFile(path: string, write: (file: FileHandle) => Promise<void>): Promise<void> {
  const partial = join(dirname(path), `quadbench-${process.pid}-${Date.now()}.part`);
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(partial, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, abandon);
  try {
    await mkdir(dirname(path), { recursive: true });
    const file = await open(partial, 'wx');
    await write(file).finally(() => file.close());
    await link(partial, path).catch((error: unknown) => {
      // Not every file system has hard links, and a copy could be left half done.
      if (lstatSync(path, { throwIfNoEntry: false })) throw error;
      return rename(partial, path);
    });
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new InputError(`cannot write ${path} (${error.message.replace(/,.*/s, '')})`);
  } finally {
    for (const signal of SIGNALS) process.off(signal, abandon);
    await rm(partial, { force: true }).catch(() => undefined);
  }
}
