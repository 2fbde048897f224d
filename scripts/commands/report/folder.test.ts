import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { resultsOf, row } from '../../../results/format/results.testing.ts';
import { writeReport } from './folder.ts';

const results = resultsOf([row()]);
/** A report as the first release wrote it: one page, and no stylesheet. */
const EARLIER = {
  'files.txt': 'Files of this quadbench report:\nfigures/old.png\nindex.html\n',
  'figures/old.png': 'old',
  'index.html': 'old',
};

function folderWith(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'quadbench-report-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

it('replaces an earlier report, and leaves the user’s files beside it', async () => {
  const folder = folderWith({ ...EARLIER, 'figures/mine.pdf': 'mine' });
  await writeReport(folder, results);
  expect(readFileSync(await writeReport(folder, results), 'utf8')).toContain('The hare wins');
  expect(readdirSync(join(folder, 'figures'))).toEqual(['mine.pdf']);
});

it.each(['method.html', 'paper-fable.html', 'report.css', 'claims.tex'])(
  'touches nothing where it would overwrite the user’s own %s',
  async (name) => {
    const files = { ...EARLIER, [name]: 'mine' };
    const folder = folderWith(files);
    await expect(writeReport(folder, results)).rejects.toThrow(`${name} is not part of a quadbench report`);
    for (const [path, content] of Object.entries(files)) expect(readFileSync(join(folder, path), 'utf8')).toBe(content);
  },
);
