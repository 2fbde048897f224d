// Writes a report. It may replace an earlier report, which can always be redrawn, and nothing else.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { InputError } from '../../../datasets/input-error.ts';
import type { Results } from '../../../results/format/results.ts';
import { onFile } from '../../../results/store/files.ts';
import { printNotice } from '../../terminal/print.ts';

/** Lists the report's files, so that a redraw knows which are its own. */
const LISTING = 'files.txt';
const LISTING_HEADER = 'Files of this quadbench report:';

function ownFiles(folder: string): string[] {
  const path = join(folder, LISTING);
  const [header, ...files] = existsSync(path) ? readFileSync(path, 'utf8').split(/\r?\n/) : [];
  if (header !== LISTING_HEADER) return [];
  const present = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => name.replaceAll(sep, '/'));
  return [LISTING, ...files.filter((file) => present.includes(file))];
}

export function assertReportFolder(folder: string, files: readonly string[] = ['index.html']): void {
  if (existsSync(folder)) onFile('use the folder', folder, () => readdirSync(folder));
  const own = ownFiles(folder);
  const foreign = [...files, LISTING].find((file) => existsSync(join(folder, file)) && !own.includes(file));
  if (foreign)
    throw new InputError(
      `${join(folder, foreign)} is not part of a quadbench report and would be overwritten; choose another folder`,
    );
}

/** Returns the path of the page. */
export async function writeReport(
  folder: string,
  results: Results,
  history?: readonly { name: string; results: Results }[],
): Promise<string> {
  const { renderReport } = await import('../../../reports/render.ts');
  const { explorerHtml } = await import('./explorer/page.ts');
  const extraPages = [{ file: 'explorer.html', title: 'Explorer', text: await explorerHtml() }];
  return writeReportFiles(folder, await renderReport(results, { history, extraPages, warn: printNotice }));
}

/** Returns the path of index.html. */
export function writeReportFiles(folder: string, files: ReadonlyMap<string, string | Uint8Array>): string {
  const names = [...files.keys()].sort();
  assertReportFolder(folder, names);
  for (const stale of ownFiles(folder)) rmSync(join(folder, stale));
  // The listing goes first, so that a report that was cut short can be drawn again.
  for (const [name, content] of [[LISTING, [LISTING_HEADER, ...names, ''].join('\n')] as const, ...files]) {
    const path = join(folder, name);
    onFile('write', path, () => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    });
  }
  return join(folder, 'index.html');
}
