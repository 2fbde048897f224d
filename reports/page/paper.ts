// A paper's own page.

import type { Figure } from '../../results/format/outline.ts';
import type { Study } from '../claims.ts';
import type { ExperimentData } from '../experiment-data.ts';
import { plotOf } from '../figures/declared.ts';
import type { Plot } from '../figures/plot.ts';
import { type Markup, markup } from '../markup.ts';
import { type Grid, gridOf } from '../tables/grid.ts';
import { accountHtml, COLUMN_HEADINGS, keyHtml } from './claim-html.ts';
import { type Exhibits, markerHtml } from './exhibits.ts';
import { prose } from './prose.ts';
import { totalsHtml } from './totals.ts';

/** A table with more rows is folded. */
const MOST_OPEN_ROWS = 12;

interface Drawable {
  readonly measured: ExperimentData;
  readonly figure: Figure;
  readonly plot: Plot;
}

export async function paperHtml(study: Study, exhibits: Exhibits): Promise<Markup> {
  const { paper, experiments, claims } = study;
  const drawables = experiments.flatMap((measured) =>
    measured.experiment.figures.flatMap((figure) => {
      const plot = plotOf(figure, measured);
      return plot ? [{ measured, figure, plot }] : [];
    }),
  );
  const lead = leadOf(drawables);
  const opening = lead && (await exhibits.figure(lead.plot));
  const sections: Markup[] = [];
  for (const measured of experiments) {
    const own = drawables.filter((each) => each.measured === measured);
    const figures: Markup[] = [];
    for (const each of own) if (each !== lead) figures.push(await exhibits.figure(each.plot));
    sections.push(experimentHtml(measured, own.length > 0 ? figures : undefined, exhibits));
  }
  const headlines = experiments.flatMap(({ experiment }) => experiment.headlines ?? []);
  const verdicts = markup`<section id="claims"><h2>What held</h2>${totalsHtml([study])}${COLUMN_HEADINGS}
    <ul class="accounts">${claims.map(accountHtml)}</ul><p class="key">${keyHtml(claims)}</p></section>`;
  const reconstructed = [...new Set(experiments.flatMap(({ experiment }) => experiment.reconstructed))];
  const decisions = markup`<section id="decisions">
    <h2>What we had to ${paper.citation ? 'reconstruct' : 'decide'}</h2>${pointsHtml(reconstructed)}</section>`;
  return markup`${paper.citation && markup`<p class="citation">${paper.citation}</p>`}
    ${headlines.map((text) => markup`<p>${prose(text)}</p>`)}${opening}${contendersHtml(experiments)}
    ${claims.length > 0 && verdicts}${sections}${reconstructed.length > 0 && decisions}`;
}

/** The one that says so, or else the first that has ours beside the paper's. */
function leadOf(drawables: readonly Drawable[]): Drawable | undefined {
  const besidePaper = ({ plot }: Drawable): boolean => plot.panels.some(({ source }) => source === 'paper');
  return drawables.find(({ figure }) => figure.lead) ?? drawables.find(besidePaper) ?? drawables[0];
}

/** The key to the ids and markers in the page's figures and tables. */
function contendersHtml(experiments: readonly ExperimentData[]): Markup {
  const contenders = new Map(experiments.flatMap(({ series }) => series).map((each) => [each.id, each]));
  const entries = Array.from(
    contenders.values(),
    (each) => markup`<dt>${markerHtml(each)}${each.id}</dt><dd>${each.title}</dd>`,
  );
  return markup`${entries.length > 0 && markup`<dl class="contenders">${entries}</dl>`}`;
}

/** `figures` leaves out the one that opens the page, and is undefined if the experiment has none at all. */
function experimentHtml(measured: ExperimentData, figures: readonly Markup[] | undefined, exhibits: Exhibits): Markup {
  const { id, title, question, findings, ...declared } = measured.experiment;
  const pictures = declared.pictures.map((picture) => exhibits.picture(picture));
  const grids = declared.tables.flatMap((table) => gridOf(table, measured) ?? []);
  // A short table beside a paper's numbers carries the argument. The others are for looking up.
  const isOpen = ({ rows, columns }: Grid): boolean =>
    rows.length <= MOST_OPEN_ROWS && (!figures || columns.some(({ source }) => source === 'paper'));
  const open = grids.filter(isOpen).map((grid) => exhibits.table(grid));
  const folded = grids
    .filter((grid) => !isOpen(grid))
    .map((grid) => markup`<details><summary>Table: ${grid.title}</summary>${exhibits.table(grid)}</details>`);
  const empty = !figures && grids.length === 0 && declared.figures.length + declared.tables.length > 0;
  return markup`<section id="experiment-${id}"><h2>${title}</h2>
    <p class="question">${prose(question)} <code>quadbench run ${id}</code></p>
    ${findings.length > 0 && pointsHtml(findings)}
    ${pictures.length > 0 && markup`<div class="pictures">${pictures}</div>`}
    ${empty && markup`<p class="note">This run measured nothing that the experiment’s figures and tables show.</p>`}
    ${figures}${open}${folded}</section>\n`;
}

function pointsHtml(points: readonly string[]): Markup {
  return markup`<ul class="points">${points.map((text) => markup`<li>${prose(text)}</li>`)}</ul>`;
}
