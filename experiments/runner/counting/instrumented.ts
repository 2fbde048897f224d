// Rewriting the library takes half of a counting process's start, so the build does it ahead. A text is stored under a
// hash of its source and of the rewriting code, and so can never be out of date.

import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { sha256 } from '../measure/digest.ts';
import { instrument } from './instrument.ts';

const STORE = new URL('instrumented.json', import.meta.url);
const REWRITER = ['instrument.js', 'constant-tables.js', 'tally.js'].map((file) => new URL(file, import.meta.url));

let version: string | undefined;
let stored: Readonly<Record<string, string>> | undefined;

function keyOf(source: string, accesses: boolean): string {
  version ??= sha256(REWRITER.map((file) => readFileSync(file, 'utf8')).join('\n'));
  return sha256(`${version} ${accesses} ${source}`);
}

/** What `instrument` gives. */
export function instrumented(source: string, accesses: boolean): string {
  stored ??= existsSync(STORE) ? JSON.parse(readFileSync(STORE, 'utf8')) : {};
  return stored?.[keyOf(source, accesses)] ?? instrument(source, { accesses });
}

/** Stores the library and the contenders of this build. */
export function instrumentAhead(): void {
  const folders = { '../../../algorithms/': true, '../../contenders/': false };
  const texts = Object.entries(folders).flatMap(([path, accesses]) => {
    const folder = new URL(path, import.meta.url);
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'));
    const sources = files.sort().map((file) => readFileSync(new URL(file, folder), 'utf8'));
    return sources.map((source) => [keyOf(source, accesses), instrumented(source, accesses)]);
  });
  // A process that starts meanwhile must not read half of it.
  const partial = new URL(`${STORE.href}.${process.pid}`);
  writeFileSync(partial, JSON.stringify(Object.fromEntries(texts)));
  renameSync(partial, STORE);
}
