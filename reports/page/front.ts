// The front page: whether each paper held, the papers' tables, and what to use. What the user brought comes first.

import type { Results } from '../../results/format/results.ts';
import { answersOf, describeDisputes, notableClaims, numberedGrids, QUESTIONS } from '../answers.ts';
import { ownContenders, ownDatasets } from '../brought.ts';
import { creditOf, type Study } from '../claims.ts';
import { costGrids } from '../costs.ts';
import type { ExperimentData } from '../experiment-data.ts';
import { plotOf } from '../figures/declared.ts';
import type { Plot } from '../figures/plot.ts';
import { type Content, type Markup, markup } from '../markup.ts';
import { imageNotesOf } from '../run-notes.ts';
import type { Grid } from '../tables/grid.ts';
import { list } from '../text.ts';
import { adviceHtml, costsHtml } from './advice.ts';
import { COLUMN_HEADINGS, keyHtml, rowHtml, tileHtml } from './claim-html.ts';
import type { Exhibits } from './exhibits.ts';
import { problemsHtml } from './problems.ts';
import { prose } from './prose.ts';

const FRONT_TITLE = 'Do the classic quadtree results still hold?';
const MOST_NAMED_IN_TITLE = 2;

const INTRODUCTION = markup`<p class="abstract">A region quadtree stores a binary image as nested squares of one colour.
  quadbench implements published quadtree algorithms, checks their answers against the pixels, measures them side by
  side, and judges each paper’s claims by stated rules.</p>`;

export function frontTitle(results: Results): string {
  const titles = ownContenders(results).map(({ title }) => title);
  if (titles.length === 0) return FRONT_TITLE;
  const names = titles.length > MOST_NAMED_IN_TITLE ? 'your contenders' : list(titles.map((title) => `“${title}”`));
  return `How ${names} ${titles.length > 1 ? 'compare' : 'compares'}`;
}

const section = (id: string, title: string, content?: Markup): Markup | undefined =>
  content && markup`<section id="${id}"><h2>${title}</h2>${content}</section>\n`;

export async function frontHtml(results: Results, studies: readonly Study[], exhibits: Exhibits): Promise<Markup> {
  const contenders = section('contenders', 'Beside the rivals', await contendersHtml(studies, results, exhibits));
  const hasImages = ownDatasets(results.run).length > 0;
  const jobs = adviceHtml(studies, results) ?? (contenders ? undefined : costsHtml(studies, results, exhibits));
  const notes = imageNotesOf(results.run).map((note) => markup`<p>${prose(note)}</p>`);
  const images = notes.length > 0 && markup`<div class="warning" role="note">${notes}</div>`;
  const advice = section('advice', `What to use${hasImages ? ' on your images' : ''}`, jobs);
  const tables = new Map(studies.map((study) => [study, numberedGrids(study.experiments)]));
  const papers = [
    section('papers', 'What we found', papersHtml(tables)),
    section('tables', 'The papers’ tables, measured again', tablesHtml(tables, exhibits)),
    section('claims', 'What did not hold', notableHtml(studies)),
  ];
  const problems = section('problems', 'Failures and skips', problemsHtml(results));
  const unjudged = results.claims.length === 0 && !contenders && markup`<p>This run judges no claim.</p>`;
  const body: Content =
    contenders || hasImages ? [contenders, advice, papers] : [INTRODUCTION, papers, unjudged, advice];
  return markup`${images}${body}${problems}`;
}

/** For each experiment that a plug-in's contender took part in, its costs and one figure. */
async function contendersHtml(
  studies: readonly Study[],
  results: Results,
  exhibits: Exhibits,
): Promise<Markup | undefined> {
  const own = ownContenders(results).map(({ id }) => id);
  const parts: Markup[] = [];
  for (const { file, experiments } of studies) {
    for (const measured of experiments.filter(({ series }) => series.some(({ id }) => own.includes(id)))) {
      const tables = costGrids(measured, results).map((grid) => exhibits.table(grid));
      const plot = plotWithPlugin(measured);
      if (tables.length === 0 && !plot) continue;
      parts.push(markup`${tables}${plot && (await exhibits.figure(plot))}<p class="more">
        <a href="${file}#experiment-${measured.experiment.id}">All figures and tables of this experiment</a></p>`);
    }
  }
  return parts.length > 0 ? markup`${parts}` : undefined;
}

function plotWithPlugin(measured: ExperimentData): Plot | undefined {
  for (const figure of measured.experiment.figures.toSorted((a, b) => Number(!a.lead) - Number(!b.lead))) {
    const plot = plotOf(figure, measured);
    if (plot?.series.some(({ plugin }) => plugin)) return plot;
  }
  return undefined;
}

function papersHtml(tables: ReadonlyMap<Study, readonly Grid[]>): Markup | undefined {
  const studies = [...tables.keys()].filter((study) => {
    const { held, headlines, today } = answersOf(study);
    return held || today || headlines.length > 0 || tables.get(study)?.length;
  });
  if (studies.length === 0) return undefined;
  const key = markup`<p class="key">Each tile is a claim, and leads to its account. Identities and our own targets are
    outlined. An amber corner marks a verdict that another reading of the paper reverses. All claims as
    <a href="claims.md">Markdown</a> or <a href="claims.tex">LaTeX</a>.</p>`;
  const headings = markup`<div class="study headings" aria-hidden="true"><span>Paper</span>
    <span>${QUESTIONS.held}</span><span>${QUESTIONS.today}</span></div>`;
  return markup`${studies.some(({ paper }) => paper.citation) && headings}
    ${studies.map((study) => studyHtml(study, tables.get(study) ?? []))}
    ${studies.some(({ claims }) => claims.length > 0) && key}`;
}

function studyHtml(study: Study, grids: readonly Grid[]): Markup {
  const { paper, file, claims } = study;
  const { held, headlines, today } = answersOf(study);
  const links = grids.map(({ id, number }) => markup` <a href="#table-${id}">Table ${number}</a>`);
  const question = paper.citation && markup`<i>${QUESTIONS.held} </i>`;
  return markup`<div class="study"><div><h3><a href="${file}">${paper.title}</a></h3>
    <small>${creditOf(paper)}</small>${links.length > 0 && markup`<small>${links}</small>`}
    <div class="tiles">${claims.map((claim) => tileHtml(claim, file))}</div></div>
    <p>${held && markup`<b>${question}${held}</b>`} ${prose(headlines[0] ?? '')}</p>
    ${today && markup`<p><i>${QUESTIONS.today} </i>${prose(today)}</p>`}</div>\n`;
}

function tablesHtml(tables: ReadonlyMap<Study, readonly Grid[]>, exhibits: Exhibits): Markup | undefined {
  const parts = [...tables]
    .filter(([, grids]) => grids.length > 0)
    .map(
      ([{ paper, file }, grids]) => markup`<h3 class="source">${creditOf(paper) || paper.title}</h3>
        ${grids.map((grid) => exhibits.table(grid, file))}`,
    );
  return parts.length > 0 ? markup`${parts}` : undefined;
}

function notableHtml(studies: readonly Study[]): Markup | undefined {
  const { failed, disputed } = notableClaims(studies);
  if (failed.length + disputed.length === 0) return undefined;
  const rows = (some: typeof failed): Markup[] => some.map(({ claim, study }) => rowHtml(claim, study));
  const forks = markup`<details><summary>${describeDisputes(disputed.length)}</summary>${rows(disputed)}</details>`;
  return markup`${failed.length > 0 ? [COLUMN_HEADINGS, rows(failed)] : markup`<p>No claim failed.</p>`}
    ${disputed.length > 0 && forks}<p class="key">${keyHtml([...failed, ...disputed].map(({ claim }) => claim))}</p>`;
}
