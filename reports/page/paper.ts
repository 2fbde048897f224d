// A paper's own page.

import { groupBy } from '../../results/analysis/groups.ts';
import { changesBeyond } from '../../results/analysis/verdicts.ts';
import type { Figure } from '../../results/format/outline.ts';
import type { ClaimKind } from '../../results/format/rows.ts';
import { answersOf, BEYOND_WORDS, numberedGrids, QUESTIONS } from '../answers.ts';
import { describeOutcome, type Study } from '../claims.ts';
import type { ExperimentData } from '../experiment-data.ts';
import { plotOf } from '../figures/declared.ts';
import type { Plot } from '../figures/plot.ts';
import { type Markup, markup } from '../markup.ts';
import { type Grid, gridOf } from '../tables/grid.ts';
import { accountHtml, COLUMN_HEADINGS, keyHtml } from './claim-html.ts';
import { type Exhibits, markerHtml } from './exhibits.ts';
import { prose } from './prose.ts';

/** A table with more rows is folded. */
const MOST_OPEN_ROWS = 12;

const KIND_HEADINGS: Readonly<Record<ClaimKind, string>> = {
  measurement: 'Measured, or stated without proof',
  bound: 'Proved',
  identity: 'True by arithmetic or construction',
  target: 'Our own targets',
};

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
  const tables = numberedGrids(experiments).map((grid) => exhibits.table(grid));
  const lead = leadOf(drawables);
  const opening = lead && (await exhibits.figure(lead.plot));
  const sections: Markup[] = [];
  for (const measured of experiments) {
    const own = drawables.filter((each) => each.measured === measured);
    const figures: Markup[] = [];
    for (const each of own) if (each !== lead) figures.push(await exhibits.figure(each.plot));
    sections.push(experimentHtml(measured, own.length > 0 ? figures : undefined, exhibits));
  }
  const headlines = answersOf(study)
    .headlines.slice(1)
    .map((text) => markup`<p>${prose(text)}</p>`);
  const reconstructed = [...new Set(experiments.flatMap(({ experiment }) => experiment.reconstructed))];
  const decisions = markup`<section id="decisions">
    <h2>What we had to ${paper.citation ? 'reconstruct' : 'decide'}</h2>${pointsHtml(reconstructed)}</section>`;
  return markup`${paper.citation && markup`<p class="citation">${paper.citation}</p>`}
    ${answersHtml(study)}${tables}${headlines}${opening}${contendersHtml(experiments)}
    ${claims.length > 0 && claimsHtml(study)}${beyondHtml(study)}${sections}${reconstructed.length > 0 && decisions}`;
}

function answersHtml(study: Study): Markup {
  const { held, headlines, today } = answersOf(study);
  const question = study.paper.citation && markup`<b>${QUESTIONS.held}</b> `;
  return markup`${(held || headlines[0]) && markup`<p>${held && question}${held} ${prose(headlines[0] ?? '')}</p>`}
    ${today && markup`<p><b>${QUESTIONS.today}</b> ${prose(today)}</p>`}`;
}

function claimsHtml({ paper, claims }: Study): Markup {
  const kinds = groupBy(claims, ({ kind }) => kind).map(
    (own) => markup`<h3>${KIND_HEADINGS[own[0].kind]}</h3>${COLUMN_HEADINGS}
      <ul class="accounts">${own.map(accountHtml)}</ul>`,
  );
  return markup`<section id="claims"><h2>${paper.citation ? 'The claims, on the paper’s own terms' : 'The claims'}</h2>
    ${kinds}<p class="key">${keyHtml(claims)}</p></section>`;
}

/** The outcomes that change once the paper's terms are left behind. */
function beyondHtml({ paper, claims }: Study): Markup | undefined {
  const items = claims.flatMap((claim) => {
    const trials = changesBeyond(claim, claim.choices).map((row) => {
      const [amount] = describeOutcome(row, claim.note?.unit);
      return `With ${row.choice}, we get ${amount}, which ${BEYOND_WORDS[row.verdict]}.`;
    });
    const link = markup`<a href="#claim-${claim.id}">${prose(claim.claim)}</a>`;
    return trials.length > 0 ? markup`<li>${link}. ${prose(trials.join(' '))}</li>` : [];
  });
  if (items.length === 0) return undefined;
  const intro = markup`<p>These trials use our tuned forms, other quantities, or inputs outside the paper’s assumptions.
    They tell of today’s practice, and none counts for or against the paper.</p>`;
  return markup`<section id="beyond"><h2>What changes ${paper.citation ? 'beyond the paper' : 'on other terms'}</h2>
    ${paper.citation && intro}<ul class="points">${items}</ul></section>`;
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
  const others = grids.filter(({ number }) => !number);
  // A short table beside a paper's numbers carries the argument. The others are for looking up.
  const isOpen = ({ rows, columns }: Grid): boolean =>
    rows.length <= MOST_OPEN_ROWS && (!figures || columns.some(({ source }) => source === 'paper'));
  const open = others.filter(isOpen).map((grid) => exhibits.table(grid));
  const folded = others
    .filter((grid) => !isOpen(grid))
    .map((grid) => markup`<details><summary>Table: ${grid.title}</summary>${exhibits.table(grid)}</details>`);
  const numbers = grids
    .filter(({ number }) => number)
    .map(({ id, number }, index) => markup`${index > 0 && ' and '}<a href="#table-${id}">Table ${number}</a>`);
  const empty = !figures && grids.length === 0 && declared.figures.length + declared.tables.length > 0;
  return markup`<section id="experiment-${id}"><h2>${title}</h2>
    <p class="question">${prose(question)} <code>quadbench run ${id}</code></p>
    ${numbers.length > 0 && markup`<p>It makes ${numbers}, at the top of this page.</p>`}
    ${findings.length > 0 && pointsHtml(findings)}
    ${pictures.length > 0 && markup`<div class="pictures">${pictures}</div>`}
    ${empty && markup`<p class="note">This run measured nothing that the experiment’s figures and tables show.</p>`}
    ${figures}${open}${folded}</section>\n`;
}

function pointsHtml(points: readonly string[]): Markup {
  return markup`<ul class="points">${points.map((text) => markup`<li>${prose(text)}</li>`)}</ul>`;
}
