// A paper's section of the page.

import type { ExperimentData } from '../experiment-data.ts';
import { plotOf } from '../figures/declared.ts';
import { type Markup, markup } from '../markup.ts';
import { type Grid, gridOf } from '../tables/grid.ts';
import { sentence } from '../text.ts';
import { type Chapter, claimHtml } from './claims.ts';
import { type Exhibits, markerHtml } from './exhibits.ts';
import { prose } from './prose.ts';

export async function chapterHtml(
  chapter: Chapter,
  experiments: readonly ExperimentData[],
  exhibits: Exhibits,
): Promise<Markup> {
  const { number, paper } = chapter;
  const own = experiments.filter(({ experiment }) => chapter.experiments.includes(experiment.id));
  const sections: Markup[] = [];
  for (const [index, measured] of own.entries()) {
    const { id, title } = measured.experiment;
    const claims = chapter.claims.filter((claim) => claim.experiment === id).map(claimHtml);
    const heading = own.length > 1 && markup`<h3><span class="number">${number}.${index + 1}</span> ${title}</h3>`;
    sections.push(
      markup`<section id="experiment-${id}">${heading}${await experimentHtml(measured, claims, exhibits)}</section>\n`,
    );
  }
  const reconstructed = [...new Set(own.flatMap(({ experiment }) => experiment.reconstructed))];
  const decisions = markup`<h3>${paper.citation ? 'What we had to reconstruct' : 'What we had to decide'}</h3>
    <ul class="points">${reconstructed.map((text) => markup`<li>${prose(text)}</li>`)}</ul>`;
  return markup`<section id="paper-${paper.id}"><h2><span class="number">${number}</span> ${paper.title}</h2>
    ${paper.citation && markup`<p class="citation">${paper.citation}</p>`}
    ${contendersHtml(own)}${sections}${reconstructed.length > 0 && decisions}</section>\n`;
}

/** The key to the ids and markers in the chapter's figures and tables. */
function contendersHtml(experiments: readonly ExperimentData[]): Markup {
  const contenders = new Map(experiments.flatMap(({ series }) => series).map((each) => [each.id, each]));
  const entries = Array.from(
    contenders.values(),
    (each) => markup`<dt>${markerHtml(each)}${each.id}</dt><dd>${each.title}</dd>`,
  );
  return markup`<dl class="contenders">${entries}</dl>`;
}

async function experimentHtml(
  measured: ExperimentData,
  claims: readonly Markup[],
  exhibits: Exhibits,
): Promise<Markup> {
  const { experiment } = measured;
  const pictures = experiment.pictures.map((picture) => exhibits.picture(picture));
  const figures: Markup[] = [];
  for (const plot of experiment.figures.flatMap((figure) => plotOf(figure, measured) ?? [])) {
    figures.push(await exhibits.figure(plot));
  }
  const grids = experiment.tables.flatMap((table) => gridOf(table, measured) ?? []);
  // The first table and those beside a paper's numbers carry the argument. The others are for looking up.
  const main = grids.filter(({ columns }, index) => index === 0 || columns.some(({ source }) => source === 'paper'));
  const tables = main.map((grid) => exhibits.table(grid));
  const further = grids.filter((grid) => !main.includes(grid));
  const empty = figures.length + tables.length === 0 && experiment.figures.length + experiment.tables.length > 0;
  return markup`<p class="question">${prose(experiment.question)} <code>quadbench run ${experiment.id}</code></p>
    ${pictures.length > 0 && markup`<div class="pictures">${pictures}</div>`}
    ${empty && markup`<p class="note">This run measured nothing that the experiment’s figures and tables show.</p>`}
    ${figures}${tables}${findingsHtml(experiment.findings)}
    ${claims}${further.length > 0 && foldedHtml(further, exhibits)}`;
}

function findingsHtml(findings: readonly string[]): Markup {
  if (findings.length <= 2) return markup`${findings.map((finding) => markup`<p>${prose(finding)}</p>`)}`;
  return markup`<ul class="points">${findings.map((finding) => markup`<li>${prose(finding)}</li>`)}</ul>`;
}

function foldedHtml(grids: readonly Grid[], exhibits: Exhibits): Markup {
  return markup`<details><summary><b>More tables.</b> ${grids.map(({ title }) => sentence(title)).join(' ')}</summary>
    ${grids.map((grid) => exhibits.table(grid))}</details>`;
}
