// A history folder. Each file is written once and never changed, so jobs that add to it at once cannot conflict.

import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { ResultsError } from '../format/results.ts';
import type { RunRecord } from '../format/run-record.ts';
import { onFile, parseJson, readText, validate, writeAtomically } from '../store/files.ts';
import { type Commit, type Entry, entrySchema, HISTORY_VERSION, machineOf, shortHash } from './entry.ts';

const ENTRY_NAME = /^[0-9a-f]{4,12}(-dirty-[0-9a-f]{8})?(-[0-9a-f]{8}){2}\.json$/;

/** Named by the commit, the machine and the choice of cases, so the jobs of a matrix get a file each. */
export function entryPath(folder: string, { hash, dirty }: Pick<Commit, 'hash' | 'dirty'>, run: RunRecord): string {
  const changes = dirty ? `-dirty-${shortHash([run.code.hash, run.code.plugins])}` : '';
  const choice = shortHash([run.seed, run.options, run.images, run.plan.hash]);
  return join(folder, `${hash.slice(0, 12)}${changes}-${shortHash(machineOf(run))}-${choice}.json`);
}

/** False, with nothing changed, if the run has been filed before. */
export function fileEntry(folder: string, run: RunRecord, entry: Entry): boolean {
  const path = entryPath(folder, entry.commit, run);
  if (existsSync(path)) return false;
  onFile('make the folder', folder, () => mkdirSync(folder, { recursive: true }));
  const { series, ...head } = validate(entrySchema, entry, `the entry for ${entry.commit.hash}`);
  const lines = series.map((each) => JSON.stringify(each)).join(',\n');
  const own = `${path}.${randomUUID()}`;
  writeAtomically(own, `${JSON.stringify(head).slice(0, -1)},"series":[\n${lines}\n]}\n`);
  onFile('write', path, () => renameSync(own, path));
  return true;
}

/** In no order. Other files, such as the page, may share the folder. */
export function readHistory(folder: string): Entry[] {
  const names = onFile('read', folder, () => readdirSync(folder)).filter((name) => ENTRY_NAME.test(name));
  if (names.length === 0) throw new ResultsError(`${folder} holds no history; file a run there with \`track\``);
  return names.sort().map((name) => {
    const path = join(folder, name);
    const content = parseJson(readText(path), path);
    const { historyVersion } = validate(z.object({ historyVersion: z.number() }), content, path);
    if (historyVersion > HISTORY_VERSION) throw new ResultsError(`${path} is of a newer version; upgrade quadbench`);
    return validate(entrySchema, content, path);
  });
}
