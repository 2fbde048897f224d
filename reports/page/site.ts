// What every page of a report shares: the way to the others, the run's name, and its warnings.

import type { Results } from '../../results/format/results.ts';
import { type Markup, markup } from '../markup.ts';
import { documentHtml, stylesheetFor } from './document.ts';
import { describeCommit, describeStart, warningsOf } from './method.ts';

export const FRONT_PAGE = 'index.html';
const STYLESHEET = 'report.css';

export interface Link {
  readonly file: string;
  readonly title: string;
  /** What the menu calls it, if not by its title. */
  readonly name?: string;
}

export interface Page extends Link {
  readonly content: Markup;
}

/** The pages by file name, and the stylesheet that they share. `others` are linked too. */
export async function siteFiles(
  pages: readonly Page[],
  others: readonly Link[],
  results: Results,
): Promise<[string, string][]> {
  const bodies = pages.map((page) => bodyHtml(page, [...pages, ...others], results));
  const files = pages.map(async ({ file, title }, index): Promise<[string, string]> => {
    return [file, await documentHtml(title, bodies[index], STYLESHEET)];
  });
  return [...(await Promise.all(files)), [STYLESHEET, await stylesheetFor(bodies)]];
}

function bodyHtml({ file, title, content }: Page, links: readonly Link[], results: Results): Markup {
  const { run } = results;
  const items = links.map((link) => {
    const current = link.file === file && markup` aria-current="page"`;
    return markup`<li><a href="${encodeURI(link.file)}"${current}>${link.name ?? link.title}</a></li>`;
  });
  const commit = run.code.project ?? run.code.commit;
  const warnings = warningsOf(results).map((warning) => markup`<p>${warning}</p>`);
  return markup`<nav aria-label="Pages"><ul>${items}</ul></nav>
    <main class="${file === FRONT_PAGE ? 'front' : 'inner'}"><h1>${title}</h1>
    <p class="byline">A quadbench report · preset&nbsp;${run.options.preset} ·
    <span class="whole">${describeStart(run)}</span>${commit ? ` · commit ${describeCommit(commit)}` : ''}</p>
    ${warnings.length > 0 && markup`<div class="warning" role="note">${warnings}</div>`}
    ${content}</main>`;
}
