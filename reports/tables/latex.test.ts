import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { experimentsOf } from '../experiment-data.ts';
import { gridOfPlot } from '../figures/data-grid.ts';
import { plotOf } from '../figures/declared.ts';
import { crowd } from '../fixture.testing.ts';
import { formatColumn } from './cells.ts';
import type { Grid } from './grid.ts';
import { tableLatex } from './latex-numbers.ts';
import { wordTablesLatex } from './latex-words.ts';

const missing = ['pdflatex', 'pdftotext'].find((program) => spawnSync(program, ['-v']).error);
if (missing) console.warn(`notice: ${missing} is not installed, so the LaTeX tables are not compiled`);

const scratch = mkdtempSync(join(tmpdir(), 'quadbench-latex-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Each cell has a number of its own, from `first` on. */
function gridWith(id: string, rows: string[], width: number, first: number): Grid {
  const columns = Array.from({ length: width }, (_, column) => {
    const values = rows.map((_, row) => first + column * rows.length + row);
    const estimates = values.map((value) => ({ value, low: value * 0.9, high: value * (value % 97 ? 1.1 : 3) }));
    const titles = { title: `Samet and Tamminen-${column}`, group: `Microseconds, group ${column >> 2}` };
    return { ...titles, source: 'measured' as const, cells: formatColumn(estimates, false) };
  });
  const caption = 'A sentence that fills the caption. '.repeat(6);
  return { id, title: `The ${id}`, caption, footnote: 'Data: made up.', rowTitle: 'Image', rows, columns };
}

const numbered = (count: number, stem: string) => Array.from({ length: count }, (_, index) => `${stem}-${index}.png`);
const NAMES = ['Черепаха', '亀', 'wątek-ę', 'Dvořák', 'a--b', '[*] 50% & #1_{x}^~\\"', 'WM'.repeat(30)];
const GRIDS = [
  { ...gridWith('wide', numbered(8, 'w'), 17, 10_000), number: 'IV' },
  gridWith('long', numbered(100, 'a-long-name-of-an-image'), 3, 20_000),
  gridWith('named', NAMES, 2, 30_000),
  gridWith('narrow', numbered(3, 'n'), 1, 40_000),
];
const claims = numbered(30, 'claim').map((name) => [
  `${name} says ${'that quadtrees are proportionally quick, '.repeat(4)}`,
  'incomprehensibilities',
  '12,345 (12,000–13,000) accesses',
  'not reproduced',
]);
const measured = experimentsOf(crowd(9))[1];
const SOURCE = [
  ...GRIDS.map((grid) => tableLatex(grid)),
  tableLatex(gridWith('column', numbered(4, 'c'), 6, 50_000), 200),
  ...measured.experiment.figures.map((figure) => tableLatex(gridOfPlot(plotOf(figure, measured) as never))),
  wordTablesLatex(
    [{ label: 'claims', title: 'Claims.', headings: ['A', 'B', 'C', 'D'], rows: claims }],
    [34, 18, 22, 26],
  ),
].join('');

it('sets nothing smaller than \\footnotesize', () => {
  expect(SOURCE).not.toMatch(/\\(resizebox|scalebox|scriptsize|tiny)/);
});

describe.skipIf(missing)('pdflatex', () => {
  it.each(['10pt', '12pt', '10pt,twocolumn'])('prints every row within the page of a document in %s', (options) => {
    const preamble = `\\documentclass[${options}]{article}\\usepackage{booktabs}`;
    writeFileSync(join(scratch, 'paper.tex'), `${preamble}\\begin{document}Text.\n${SOURCE}\\end{document}\n`);
    const run = (program: string, ...args: string[]) => spawnSync(program, args, { cwd: scratch, encoding: 'utf8' });
    const { status } = run('pdflatex', '-interaction=nonstopmode', '-halt-on-error', 'paper.tex');
    const log = readFileSync(join(scratch, 'paper.log'), 'latin1');
    expect(log.match(/^!.*|^Overfull.*|Float too large.*|Missing character.*/gm)).toBeNull();
    expect(status).toBe(0);
    expect(log.replaceAll('\n', '')).toContain('LuaLaTeX or XeLaTeX can');

    const text = run('pdftotext', '-layout', 'paper.pdf', '-').stdout;
    const cells = GRIDS.flatMap(({ columns }) => columns.flatMap(({ cells }) => cells.map((cell) => cell?.value)));
    const wanted = [...cells, ...numbered(30, 'claim'), 'a--b', 'watek-e', 'Table IV: The wide', 'Table 1: The long'];
    expect(wanted.filter((each) => !text.includes(each as string))).toEqual([]);
  });
});
