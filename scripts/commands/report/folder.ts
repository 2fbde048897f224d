// Writes a report. It may replace an earlier report, which can always be redrawn, and nothing else.

import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { InputError } from '../../../datasets/input-error.ts';
import { optimiseLess } from '../../../experiments/runner/v8-tuning.ts';
import type { ReportOptions } from '../../../reports/render.ts';
import type { Results } from '../../../results/format/results.ts';
import { onFile } from '../../../results/store/files.ts';
import { printNotice } from '../../terminal/print.ts';

type Files = ReadonlyMap<string, string | Uint8Array>;

/** Lists the report's files, so that a redraw knows which are its own. */
const LISTING = 'files.txt';
const LISTING_HEADER = 'Files of this quadbench report:';
/** New files wait here until all are written. */
const STAGE = '.quadbench-partial';

function ownFiles(folder: string): string[] {
  const path = join(folder, LISTING);
  const [header, ...files] = existsSync(path) ? readFileSync(path, 'utf8').split(/\r?\n/) : [];
  if (header !== LISTING_HEADER) return [];
  const present = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => name.replaceAll(sep, '/'));
  return [LISTING, ...files.filter((file) => present.includes(file))];
}

/** Only writing tells: permissions know nothing of a read-only mount or a full quota. */
function assertWritable(folder: string): void {
  let existing = resolve(folder);
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  onFile('write the report to', folder, () => rmdirSync(mkdtempSync(join(existing, STAGE))));
}

/** Throws unless a report with these files can be written there. It leaves nothing behind. */
export function assertReportFolder(folder: string, files: readonly string[] = ['index.html']): void {
  if (existsSync(folder)) onFile('use the folder', folder, () => readdirSync(folder));
  const own = ownFiles(folder);
  const foreign = [...files, LISTING].find((file) => existsSync(join(folder, file)) && !own.includes(file));
  if (foreign)
    throw new InputError(
      `${join(folder, foreign)} is not part of a quadbench report and would be overwritten; choose another folder`,
    );
  for (const inner of new Set([LISTING, ...files, ...own].map((file) => dirname(join(folder, file))))) {
    assertWritable(inner);
  }
}

/** Returns the path of the page. */
export async function writeReport(
  folder: string,
  results: Results,
  options: Pick<ReportOptions, 'history' | 'baseline'> = {},
): Promise<string> {
  optimiseLess();
  // The explorer is made while the figures are drawn. A failure surfaces when the report collects it.
  const text = import('./explorer/page.ts').then(({ explorerHtml }) => explorerHtml());
  text.catch(() => undefined);
  const { renderReport } = await import('../../../reports/render.ts');
  const extraPages = [{ file: 'explorer.html', title: 'Explorer', text }];
  return writeReportFiles(folder, await renderReport(results, { ...options, extraPages, warn: printNotice }));
}

/** Replaces the report in the folder, and returns the path of index.html. */
export function writeReportFiles(folder: string, files: Files): string {
  replaceFiles(folder, files, []);
  return join(folder, 'index.html');
}

/** Replaces some files of a report, and keeps its others. */
export function addReportFiles(folder: string, files: Files): void {
  replaceFiles(folder, files, ownFiles(folder));
}

/** Wherever it is stopped, no file is cut short, none is deleted too early, and the listing has all that are there. */
function replaceFiles(folder: string, files: Files, kept: readonly string[]): void {
  const names = [...files.keys()];
  assertReportFolder(folder, names);
  const earlier = ownFiles(folder).filter((name) => name !== LISTING);
  const stale = earlier.filter((name) => !files.has(name) && !kept.includes(name));
  const stage = join(folder, STAGE);
  const staged = (name: string): string => join(stage, encodeURIComponent(name));
  const write = (name: string, content: string | Uint8Array): void =>
    onFile('write', join(folder, name), () => writeFileSync(staged(name), content));
  const move = (name: string): void =>
    onFile('write', join(folder, name), () => {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      renameSync(staged(name), join(folder, name));
    });
  const list = (listed: readonly string[]): void => {
    write(LISTING, [LISTING_HEADER, ...[...new Set(listed)].sort(), ''].join('\n'));
    move(LISTING);
  };
  onFile('write the report to', folder, () => mkdirSync(stage, { recursive: true }));
  try {
    for (const [name, content] of files) write(name, content);
    list([...earlier, ...names]);
    // The pages come first in `files`, and move last, after all that they link to.
    for (const name of names.toReversed()) move(name);
    for (const name of stale) onFile('remove', join(folder, name), () => rmSync(join(folder, name)));
    list([...earlier, ...names].filter((name) => !stale.includes(name)));
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
