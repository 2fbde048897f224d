// Figures, tables and pictures: each gets its number, its files and its place on the page.

import type { Picture } from '../../results/format/outline.ts';
import { draw } from '../figures/draw.ts';
import { figureCsv, figureJson, figurePng } from '../figures/files.ts';
import { sheetPdf } from '../figures/pdf.ts';
import { pictureSheet } from '../figures/picture.ts';
import type { Plot } from '../figures/plot.ts';
import type { Series } from '../figures/series.ts';
import { type Sheet, undrawableWords } from '../figures/sheet.ts';
import { figureSpec, footnote } from '../figures/spec.ts';
import { inlineSvg, sheetSvg } from '../figures/svg.ts';
import { type Markup, markup } from '../markup.ts';
import { tableHtml, tableLatex, tableMarkdown } from '../tables/formats.ts';
import type { Grid } from '../tables/grid.ts';
import { list, sentence } from '../text.ts';
import { prose } from './prose.ts';

export type FileContent = string | Uint8Array;
type Kind = 'figure' | 'table' | 'picture';
type Download = readonly [label: string, extension: string, content: FileContent | Promise<FileContent>];

/** The characters of a table that fit across a printed sheet. */
const SHEET_WIDTH = 110;
const KIND_TITLES = { figure: 'Figure', table: 'Table', picture: 'Picture' } as const;

export class Exhibits {
  readonly #ids = { figure: new Set<string>(), table: new Set<string>(), picture: new Set<string>() };
  readonly #files = new Map<string, Promise<FileContent>>();
  readonly #undrawable = new Set<string>();

  async figure(plot: Plot): Promise<Markup> {
    const spec = figureSpec(plot);
    const { whole, panels } = await draw(plot, spec);
    for (const word of undrawableWords(whole)) this.#undrawable.add(word);
    const { anchor, caption } = this.#enter('figure', plot, footnote(plot), [
      ['CSV', 'csv', figureCsv(plot)],
      ['SVG', 'svg', sheetSvg(whole)],
      ['PDF', 'pdf', sheetPdf(whole)],
      ['PNG', 'png', figurePng(whole)],
      ['Vega-Lite', 'vl.json', figureJson(spec)],
    ]);
    const legend = plot.series.map(
      (series) => markup`<li title="${series.title}">${markerHtml(series)}${series.id}</li>`,
    );
    return markup`<figure class="plot" id="${anchor}">
      ${panelsHtml(panels, Number(spec.columns), plot.x.kind === 'rows')}
      <ul class="legend">${legend}</ul>${caption}</figure>\n`;
  }

  table(grid: Grid): Markup {
    const { anchor, label, caption } = this.#enter('table', grid, grid.footnote, [
      ['Markdown', 'md', tableMarkdown(grid)],
      ['LaTeX', 'tex', tableLatex(grid)],
    ]);
    const width = widthOf(grid);
    const classes = ['table', grid.rows.length > 24 && 'long', width > SHEET_WIDTH && 'wide'].filter(Boolean);
    return markup`<figure class="${classes.join(' ')}" id="${anchor}" style="--characters:${width}">${caption}
      <div class="scroll" tabindex="0" role="region" aria-label="${label} ${grid.title}">
      ${tableHtml(grid)}</div></figure>\n`;
  }

  picture(picture: Picture): Markup {
    const sheet = pictureSheet(picture);
    const { anchor, caption } = this.#enter('picture', picture, '', [
      ['SVG', 'svg', sheetSvg(sheet)],
      ['PDF', 'pdf', sheetPdf(sheet)],
    ]);
    return markup`<figure class="picture" id="${anchor}">${inlineSvg(sheet)}${caption}</figure>\n`;
  }

  /** What the user should hear about the figures so far. */
  warnings(): string[] {
    const words = [...this.#undrawable];
    const named = list(words.length > 4 ? [...words.slice(0, 3), `${words.length - 3} more words`] : words);
    const effect = 'PNG and PDF figures show boxes there; the pages and SVG files leave them to the browser’s fonts';
    return words.length > 0 ? [`the figures’ font lacks characters of ${named}. ${effect}`] : [];
  }

  /** The files of all exhibits so far, by path. */
  async files(): Promise<[string, FileContent][]> {
    return Promise.all(Array.from(this.#files, async ([path, content]) => [path, await content]));
  }

  #enter(
    kind: Kind,
    { id: wanted, title, caption }: { readonly id: string; readonly title: string; readonly caption: string },
    note: string,
    downloads: readonly Download[],
  ): { anchor: string; label: string; caption: Markup } {
    // A plug-in may reuse an id, and must not replace another's files.
    const taken = this.#ids[kind];
    let id = wanted;
    for (let copy = 2; taken.has(id); copy++) id = `${wanted}-${copy}`;
    taken.add(id);

    const links = downloads.map(([label, extension, content]) => {
      const [path, pending] = [`${kind}s/${id}.${extension}`, Promise.resolve(content)];
      // PNGs are made on other threads meanwhile. A failure surfaces in `files`, not as an unhandled rejection.
      pending.catch(() => undefined);
      this.#files.set(path, pending);
      return markup` <a href="${path}">${label}</a>`;
    });
    const anchor = `${kind}-${id}`;
    const label = `${KIND_TITLES[kind]} ${taken.size}.`;
    return {
      anchor,
      label,
      caption: markup`<figcaption><b><a href="#${anchor}">${label}</a> ${sentence(title)}</b>
        ${prose(sentence(caption))} ${note && markup`<span class="note">${prose(note)}</span>`}
        <span class="files">${links}</span></figcaption>`,
    };
  }
}

/** In characters. */
function widthOf({ columns, rows }: Grid): number {
  const longest = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length)) + 2;
  const widths = columns.map(({ title, cells }) => {
    return longest([...title.split(/[ -]/), ...cells.map((cell) => `${cell?.value ?? ''}${cell?.margin ?? ''}`)]);
  });
  return widths.reduce((sum, width) => sum + width, longest(rows));
}

/** Each panel grows in proportion to its width, so that all in a row have text of one size. */
function panelsHtml(panels: readonly Sheet[], columns: number, sideways: boolean): Markup[] {
  return Array.from({ length: Math.ceil(panels.length / columns) }, (_, row) => {
    // A gap in the last row keeps its place, or the panels beside it would grow.
    const cells = panels.slice(0, columns).map((above, column) => {
      const panel: Sheet | undefined = panels[row * columns + column];
      const drawing = panel && inlineSvg(panel);
      return markup`<div style="--width:${(panel ?? above).width}"${sideways && ' data-sideways'}>${drawing}</div>`;
    });
    return markup`<div class="panels">${cells}</div>`;
  });
}

export function markerHtml({ shape, color }: Series): Markup {
  const mark = shape === 'circle' ? markup`<circle r="1"/>` : markup`<path d="${shape}"/>`;
  return markup`<svg class="marker" viewBox="-1.5 -1.5 3 3" fill="${color}" aria-hidden="true">${mark}</svg>`;
}
