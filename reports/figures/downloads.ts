// The files of a figure, table or picture.

import { tableCsv, tableMarkdown } from '../tables/formats.ts';
import type { Grid } from '../tables/grid.ts';
import { tableLatex } from '../tables/latex-numbers.ts';
import { gridOfPlot } from './data-grid.ts';
import type { Drawing } from './draw.ts';
import { drawAhead } from './draw-ahead.ts';
import { figureCsv, figureJson, figurePng } from './files.ts';
import { sheetPdf } from './pdf.ts';
import type { Plot } from './plot.ts';
import { type Sheet, undrawableWords } from './sheet.ts';
import { figureSpec, footnote } from './spec.ts';
import { sheetSvg } from './svg.ts';

export type FileContent = string | Uint8Array;
export type Download = readonly [label: string, extension: string, content: FileContent | Promise<FileContent>];

export interface DrawnFigure {
  /** Each panel alone, for the page, and how many of them stand side by side. */
  readonly panels: readonly Sheet[];
  readonly columns: number;
  /** Names the dataset, and says how to read the bars. */
  readonly note: string;
  /** Words with a character that the font lacks. */
  readonly undrawable: readonly string[];
  readonly downloads: readonly Download[];
}

/** 300 dots an inch, as a multiple of CSS pixels. */
const PRINT_SCALE = 300 / 96;

const prepared = new WeakMap<Plot, Promise<DrawnFigure>>();

/** Starts on all these figures at once. `drawFigure` then only collects each. */
export function prepareFigures(plots: readonly Plot[]): void {
  for (const [index, pending] of drawAhead(plots).entries()) {
    const figure = pending.then((drawing) => complete(plots[index], drawing));
    // A failure surfaces where the figure is collected.
    figure.then(({ downloads }) => Promise.all(downloads.map(([, , content]) => content))).catch(() => undefined);
    prepared.set(plots[index], figure);
  }
}

/** With `points`, it is laid out for print at that width. */
export function drawFigure(plot: Plot, points?: number): Promise<DrawnFigure> {
  return (points === undefined && prepared.get(plot)) || complete(plot, undefined, points);
}

async function drawHere(plot: Plot, points?: number): Promise<Drawing> {
  const { draw, drawForPrint } = await import('./draw.ts');
  return points ? drawForPrint(plot, points) : draw(plot, figureSpec(plot));
}

async function complete(plot: Plot, drawing?: Drawing, points?: number): Promise<DrawnFigure> {
  const { spec, whole, panels } = drawing ?? (await drawHere(plot, points));
  const downloads: Download[] = [
    ['CSV', 'csv', figureCsv(plot)],
    ['LaTeX', 'tex', tableLatex(gridOfPlot(plot), points)],
    ...pictureDownloads(whole),
    ['PNG', 'png', figurePng(whole, points && PRINT_SCALE)],
    ['Vega-Lite', 'vl.json', figureJson(spec)],
  ];
  return { panels, columns: Number(spec.columns), note: footnote(plot), undrawable: undrawableWords(whole), downloads };
}

export function tableDownloads(grid: Grid, points?: number): Download[] {
  return [
    ['CSV', 'csv', tableCsv(grid)],
    ['Markdown', 'md', tableMarkdown(grid)],
    ['LaTeX', 'tex', tableLatex(grid, points)],
  ];
}

export function pictureDownloads(sheet: Sheet): Download[] {
  return [
    ['SVG', 'svg', sheetSvg(sheet)],
    ['PDF', 'pdf', sheetPdf(sheet)],
  ];
}
