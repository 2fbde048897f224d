// Figures, tables and pictures: each gets its number, its files and its place on the page.

import type { Picture } from '../../results/format/outline.ts';
import { type DrawnPanel, draw } from '../figures/draw.ts';
import { figureCsv, figureJson, figurePng } from '../figures/files.ts';
import { pictureSvg } from '../figures/picture.ts';
import type { Plot } from '../figures/plot.ts';
import type { Series } from '../figures/series.ts';
import { figureSpec, footnote } from '../figures/spec.ts';
import { type Markup, markup } from '../markup.ts';
import { tableHtml, tableLatex, tableMarkdown } from '../tables/formats.ts';
import type { Grid } from '../tables/grid.ts';
import { sentence } from '../text.ts';
import { prose } from './prose.ts';

type FileContent = string | Uint8Array;
type Kind = 'figure' | 'table' | 'picture';
type Download = readonly [label: string, extension: string, content: FileContent | Promise<FileContent>];

const KIND_TITLES = { figure: 'Figure', table: 'Table', picture: 'Picture' } as const;

export class Exhibits {
  readonly #ids = { figure: new Set<string>(), table: new Set<string>(), picture: new Set<string>() };
  readonly #files = new Map<string, Promise<FileContent>>();

  async figure(plot: Plot): Promise<Markup> {
    const spec = figureSpec(plot);
    const { svg, panels } = await draw(plot, spec);
    const { anchor, caption } = this.#enter('figure', plot, footnote(plot), [
      ['CSV', 'csv', figureCsv(plot)],
      ['SVG', 'svg', svg],
      ['PNG', 'png', figurePng(svg)],
      ['Vega-Lite', 'vl.json', figureJson(spec)],
    ]);
    const legend = plot.series.map(
      (series) => markup`<li title="${series.title}">${markerHtml(series)}${series.id}</li>`,
    );
    return markup`<figure class="plot" id="${anchor}">${panelsHtml(panels, Number(spec.columns))}
      <ul class="legend">${legend}</ul>${caption}</figure>\n`;
  }

  table(grid: Grid): Markup {
    const { anchor, caption } = this.#enter('table', grid, grid.footnote, [
      ['Markdown', 'md', tableMarkdown(grid)],
      ['LaTeX', 'tex', tableLatex(grid)],
    ]);
    const classes = ['table', grid.rows.length > 24 && 'long', isWide(grid) && 'wide'].filter(Boolean);
    return markup`<figure class="${classes.join(' ')}" id="${anchor}">${caption}
      <div class="scroll" tabindex="0" role="region" aria-label="${grid.title}">${tableHtml(grid)}</div></figure>\n`;
  }

  picture(picture: Picture): Markup {
    const svg = pictureSvg(picture);
    const { anchor, caption } = this.#enter('picture', picture, '', [['SVG', 'svg', `${svg.source}\n`]]);
    return markup`<figure class="picture" id="${anchor}">${svg}${caption}</figure>\n`;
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
  ): { anchor: string; caption: Markup } {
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
    return {
      anchor,
      caption: markup`<figcaption><b><a href="#${anchor}">${KIND_TITLES[kind]} ${taken.size}.</a> ${sentence(title)}</b>
        ${prose(sentence(caption))} ${note && markup`<span class="note">${prose(note)}</span>`} <span class="files">${links}</span></figcaption>`,
    };
  }
}

/** Whether the table would not fit across a printed sheet as it is. */
function isWide({ columns, rows }: Grid): boolean {
  const longest = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length)) + 2;
  const widths = columns.map(({ title, cells }) => {
    return longest([...title.split(/[ -]/), ...cells.map((cell) => `${cell?.value ?? ''}${cell?.margin ?? ''}`)]);
  });
  return widths.reduce((sum, width) => sum + width, longest(rows)) > 110;
}

/** Each panel grows in proportion to its width, so that all in a row have text of one size. */
function panelsHtml(panels: readonly DrawnPanel[], columns: number): Markup[] {
  return Array.from({ length: Math.ceil(panels.length / columns) }, (_, row) => {
    // A gap in the last row keeps its place, or the panels beside it would grow.
    const cells = panels.slice(0, columns).map((above, column) => {
      const panel: DrawnPanel | undefined = panels[row * columns + column];
      return markup`<div style="--width:${(panel ?? above).width}">${panel?.svg}</div>`;
    });
    return markup`<div class="panels">${cells}</div>`;
  });
}

export function markerHtml({ shape, color }: Series): Markup {
  const mark = shape === 'circle' ? markup`<circle r="1"/>` : markup`<path d="${shape}"/>`;
  return markup`<svg class="marker" viewBox="-1.5 -1.5 3 3" fill="${color}" aria-hidden="true">${mark}</svg>`;
}
