// Figures, tables and pictures: each gets its number, its files and its place on the page.

import type { Picture } from '../../results/format/outline.ts';
import { type Download, drawFigure, type FileContent, pictureDownloads, tableDownloads } from '../figures/downloads.ts';
import { pictureSheet } from '../figures/picture.ts';
import type { Plot } from '../figures/plot.ts';
import type { Series } from '../figures/series.ts';
import type { Sheet } from '../figures/sheet.ts';
import { inlineSvg } from '../figures/svg.ts';
import { type Markup, markup } from '../markup.ts';
import type { Grid } from '../tables/grid.ts';
import { sentence } from '../text.ts';
import { fontWarnings } from '../warnings.ts';
import { prose } from './prose.ts';
import { tableFigure } from './table.ts';

export type { FileContent };

type Kind = 'figure' | 'table' | 'picture';

/** Our own tables are numbered like an appendix's, so that none is taken for a paper's Table IV. */
const NUMBER_PREFIXES = { figure: 'Figure ', table: 'Table A', picture: 'Picture ' } as const;

interface Entry {
  readonly id: string;
  readonly title: string;
  readonly caption: string;
  /** The paper's own number for it. */
  readonly number?: string;
  readonly home?: string;
}

export class Exhibits {
  readonly #counts = { figure: 0, table: 0, picture: 0 };
  readonly #figures = new Map<string, Markup>();
  readonly #files = new Map<string, Promise<FileContent>>();
  readonly #undrawable = new Set<string>();

  #command: string | undefined;

  /** The figures from here on show this command, completed so that it draws them alone. */
  offerCommand(command: string | undefined): void {
    this.#command = command;
  }

  /** A figure may stand on several pages, and is drawn once. */
  async figure(plot: Plot): Promise<Markup> {
    const html = this.#figures.get(plot.id) ?? (await this.#draw(plot));
    this.#figures.set(plot.id, html);
    return html;
  }

  async #draw(plot: Plot): Promise<Markup> {
    const { panels, columns, note, undrawable, downloads } = await drawFigure(plot);
    for (const word of undrawable) this.#undrawable.add(word);
    const { anchor, caption } = this.#enter('figure', plot, note, downloads);
    const legend = plot.series.map(
      (series) => markup`<li title="${series.title}" data-id="${series.id}">${markerHtml(series)}${series.label}</li>`,
    );
    const command =
      this.#command &&
      markup`<p class="command"><span>To draw what you see:</span>
      <code>${this.#command} <span class="whole">--only</span> ${plot.id}</code></p>`;
    return markup`<figure class="plot" id="${anchor}">
      ${panelsHtml(panels, columns, plot.x.kind === 'rows')}
      <ul class="legend">${legend}</ul>${caption}${command}</figure>\n`;
  }

  /** A paper's own table may stand on several pages. Away from `home`, its paper's page, it links there. */
  table(grid: Grid, home = ''): Markup {
    return tableFigure(grid, this.#enter('table', { ...grid, home }, grid.footnote, tableDownloads(grid)));
  }

  picture(picture: Picture): Markup {
    const sheet = pictureSheet(picture);
    const { anchor, caption } = this.#enter('picture', picture, '', pictureDownloads(sheet));
    return markup`<figure class="picture" id="${anchor}">${inlineSvg(sheet)}${caption}</figure>\n`;
  }

  /** What the user should hear about the figures so far. */
  warnings(): string[] {
    return fontWarnings([...this.#undrawable]);
  }

  /** The files of all exhibits so far, by path. */
  async files(): Promise<[string, FileContent][]> {
    return Promise.all(Array.from(this.#files, async ([path, content]) => [path, await content]));
  }

  #enter(
    kind: Kind,
    { id, title, caption, number, home = '' }: Entry,
    note: string,
    downloads: readonly Download[],
  ): { anchor: string; label: string; caption: Markup } {
    const links = downloads.map(([label, extension, content]) => {
      const [path, pending] = [`${kind}s/${id}.${extension}`, Promise.resolve(content)];
      // PNGs are made on other threads meanwhile. A failure surfaces in `files`, not as an unhandled rejection.
      pending.catch(() => undefined);
      this.#files.set(path, pending);
      return markup` <a href="${path}">${label}</a>`;
    });
    const anchor = `${kind}-${id}`;
    const label = number ? `Table ${number}.` : `${NUMBER_PREFIXES[kind]}${++this.#counts[kind]}.`;
    return {
      anchor,
      label,
      caption: markup`<figcaption><b><a href="${home}#${anchor}">${label}</a> ${sentence(title)}</b>
        ${prose(sentence(caption))} ${note && markup`<span class="note">${prose(note)}</span>`}
        <span class="files">${links}</span></figcaption>`,
    };
  }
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
