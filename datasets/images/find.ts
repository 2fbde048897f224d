import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join, parse, resolve, sep } from 'node:path';
import { InputError } from '../input-error.ts';
import { blamePath, withFile } from './bytes.ts';
import { detectFormat, FORMAT_NAMES, type Format, requireFormat } from './format.ts';

export interface ImageFile {
  readonly path: string;
  /** Unique, relative, and with `/` on every system. */
  readonly name: string;
  /** Named by the user, not found in a folder. */
  readonly explicit: boolean;
}

export interface FoundImages {
  /** Sorted by name. */
  readonly images: ImageFile[];
  /** The paths of what else the folders hold. */
  readonly skipped: string[];
}

interface Candidate {
  readonly path: string;
  readonly explicit: boolean;
  /** How many of the path's last parts lie below the argument that led to it. */
  readonly depth: number;
}

/** By UTF-16 code unit, which no locale changes. */
export function compareNames(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function onPath<Result>(path: string, action: (path: string) => Result): Result {
  try {
    return action(path);
  } catch (error) {
    throw blamePath(path, error);
  }
}

/** Undefined for a link that leads nowhere. */
function statEntry(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ELOOP') return undefined;
    throw blamePath(path, error);
  }
}

/** Every entry below a folder that is not itself a folder. A folder that links lead to twice is entered once. */
function* walk(folder: string, depth: number, entered: Set<string>): Generator<Candidate> {
  const real = realpathSync(folder);
  if (entered.has(real)) return;
  entered.add(real);
  const entries = onPath(folder, (path) => readdirSync(path, { withFileTypes: true }));
  // Links come last, so that a file keeps its own name where it has two.
  entries.sort((a, b) => Number(a.isSymbolicLink()) - Number(b.isSymbolicLink()) || compareNames(a.name, b.name));
  for (const entry of entries) {
    const path = join(folder, entry.name);
    if (statEntry(path)?.isDirectory()) yield* walk(path, depth + 1, entered);
    else yield { path, depth, explicit: false };
  }
}

async function imagesAt(path: string, skipped: Set<string>): Promise<Candidate[]> {
  if (!onPath(path, (name) => statSync(name)).isDirectory()) {
    await withFile(path, requireFormat);
    return [{ path, depth: 1, explicit: true }];
  }
  const entries: (readonly [Candidate, Format | undefined])[] = [];
  for (const entry of walk(path, 1, new Set())) {
    entries.push([entry, statEntry(entry.path)?.isFile() ? await withFile(entry.path, detectFormat) : undefined]);
  }
  // Beside other images, NumPy files are more often features or results than masks.
  const hasPictures = entries.some(([, format]) => format && format !== 'NumPy');
  const images: Candidate[] = [];
  for (const [entry, format] of entries) {
    if (format && !(format === 'NumPy' && hasPictures)) images.push(entry);
    else skipped.add(entry.path);
  }
  if (images.length === 0) throw new InputError(`${path}: the folder holds no ${FORMAT_NAMES} image`);
  return images;
}

function withoutRepeats(candidates: readonly Candidate[]): Candidate[] {
  const byFile = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const real = realpathSync(candidate.path);
    const first = byFile.get(real) ?? candidate;
    byFile.set(real, { ...first, explicit: first.explicit || candidate.explicit });
  }
  return [...byFile.values()];
}

/** Each path below its argument, with as many parent folders as it takes to tell equal names apart. */
function uniqueNames(candidates: readonly Candidate[]): string[] {
  const parts = candidates.map(({ path }) => {
    const absolute = resolve(path);
    return absolute.slice(parse(absolute).root.length).normalize().split(sep);
  });
  const depths = candidates.map(({ depth }) => depth);
  for (;;) {
    const names = parts.map((path, index) => path.slice(-depths[index]).join('/'));
    const uses = new Map<string, number>();
    for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
    const clashing = [...names.keys()].filter((index) => uses.get(names[index]) !== 1);
    const extendable = clashing.filter((index) => depths[index] < parts[index].length);
    if (extendable.length === 0) {
      // Paths that differ only in their drive or their Unicode form are left.
      for (const [order, index] of clashing.entries()) names[index] += ` (${order + 1})`;
      return names;
    }
    for (const index of extendable) depths[index]++;
  }
}

/** The images among files and folders, by content. A file that is reached twice counts once. */
export async function findImages(paths: readonly string[]): Promise<FoundImages> {
  const skipped = new Set<string>();
  const found: Candidate[][] = [];
  for (const path of paths) found.push(await imagesAt(path, skipped));
  const candidates = withoutRepeats(found.flat());
  const names = uniqueNames(candidates);
  const images = candidates.map(({ path, explicit }, index) => ({ path, explicit, name: names[index] }));
  return { images: images.sort((a, b) => compareNames(a.name, b.name)), skipped: [...skipped] };
}
