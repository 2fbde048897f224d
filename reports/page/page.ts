// index.html: one page that needs no network and runs no script.

import type { Results } from '../../results/format/results.ts';
import { experimentsOf } from '../experiment-data.ts';
import type { NamedRun } from '../figures/trend.ts';
import { type Markup, markup } from '../markup.ts';
import { chapterHtml } from './chapter.ts';
import { chaptersOf } from './claims.ts';
import { documentHtml } from './document.ts';
import type { Exhibits } from './exhibits.ts';
import { historyHtml } from './history.ts';
import { describeStart, methodHtml, warningsOf } from './method.ts';
import { problemsHtml } from './problems.ts';
import { contentsHtml, type Entry, scorecardHtml, tally } from './scorecard.ts';

const TITLE = 'Do the classic quadtree results still hold?';

export async function pageHtml(results: Results, history: readonly NamedRun[], exhibits: Exhibits): Promise<string> {
  const { run } = results;
  const [chapters, experiments] = [chaptersOf(results), experimentsOf(results)];
  const body: Markup[] = [];
  for (const chapter of chapters) body.push(await chapterHtml(chapter, experiments, exhibits));
  const contents = chapters.map(
    ({ paper, claims }): Entry => ({ anchor: `paper-${paper.id}`, title: paper.title, claims }),
  );
  const append = (anchor: string, title: string, content: Markup): void => {
    contents.push({ anchor, title, claims: [] });
    body.push(
      markup`<section id="${anchor}"><h2><span class="number">${contents.length}</span> ${title}</h2>${content}</section>\n`,
    );
  };
  if (history.length > 1) append('trend', 'Trend across runs', await historyHtml(history, exhibits));
  if (run.problems.length > 0) append('problems', 'Failures and skips', problemsHtml(run.problems));
  append('method', 'Machine and method', methodHtml(results));

  const warnings = warningsOf(run).map((warning) => markup`<p>${warning}</p>`);
  return documentHtml(
    TITLE,
    markup`<header><h1>${TITLE}</h1>
    <p class="byline">A quadbench report · <span class="whole">preset ${run.options.preset}</span> · <span class="whole">${describeStart(run)}</span></p>
    <p class="abstract">A region quadtree stores a binary image as nested squares of one colour. quadbench implements
    published quadtree algorithms, checks their answers against the pixels, measures them side by side, and judges each
    paper’s claims by stated rules. <b>${tally(chapters)}</b></p>
    ${warnings.length > 0 && markup`<div class="warning" role="note">${warnings}</div>`}${contentsHtml(contents)}</header>
    <main><section id="scorecard"><h2>Scorecard</h2>${scorecardHtml(chapters)}</section>
    ${body}</main>`,
  );
}
