import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { resultsOf, row } from '../../../results/format/results.testing.ts';
import { addReportFiles, assertReportFolder, writeReport, writeReportFiles } from './folder.ts';

/** Counts down the changes to the disk. From 0 on each one fails, as if the process had been killed. */
const fuse = vi.hoisted(() => ({ left: Infinity }));
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const fused =
    (name) =>
    (...args) => {
      if (fuse.left-- <= 0) throw new Error('killed');
      return fs[name](...args);
    };
  return { ...fs, ...Object.fromEntries(['writeFileSync', 'renameSync', 'rmSync'].map((name) => [name, fused(name)])) };
});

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

it('always has a whole report, wherever it is stopped, and can be drawn again', () => {
  const files = new Map([
    ['index.html', 'new'],
    ['figures/new.png', 'new'],
  ]);
  for (let steps = 0, finished = false; !finished; steps++) {
    const folder = folderWith(EARLIER);
    const read = (name: string) => readFileSync(join(folder, name), 'utf8');
    fuse.left = steps;
    try {
      writeReportFiles(folder, files);
      finished = true;
      expect(steps).toBeGreaterThan(6);
    } catch (error) {
      expect(String(error)).toContain('killed');
    } finally {
      fuse.left = Infinity;
    }
    expect(read(`figures/${read('index.html')}.png`)).toBe(read('index.html'));
    writeReportFiles(folder, files);
    const left = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    expect(left.sort()).toEqual(['figures', join('figures', 'new.png'), 'files.txt', 'index.html']);
  }
});

it('adds one figure to a report, and takes it for its own afterwards', () => {
  const folder = folderWith(EARLIER);
  for (const content of ['first', 'second']) addReportFiles(folder, new Map([['figures/one.pdf', content]]));
  expect(readdirSync(join(folder, 'figures'))).toEqual(['old.png', 'one.pdf']);
  expect(readFileSync(join(folder, 'figures/one.pdf'), 'utf8')).toBe('second');
});

it('finds out beforehand that a folder cannot be made, and leaves no trace of trying', () => {
  const folder = folderWith({ file: '' });
  expect(() => assertReportFolder(join(folder, 'file/report'))).toThrow(
    /cannot write the report to .*a file is in the way/,
  );
  assertReportFolder(join(folder, 'new/report'));
  expect(readdirSync(folder)).toEqual(['file']);
});
