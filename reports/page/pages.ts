// Which pages a report has.

import type { Results } from '../../results/format/results.ts';
import { shortNameOf, studiesOf } from '../claims.ts';
import { claimsLatex, claimsMarkdown } from '../tables/claims.ts';
import { foldersHtml, type NamedRun } from '../trend/folders.ts';
import type { Exhibits } from './exhibits.ts';
import { frontHtml, frontTitle } from './front.ts';
import { methodHtml } from './method.ts';
import { paperHtml } from './paper.ts';
import { FRONT_PAGE, type Link, type Page, siteFiles } from './site.ts';

export type { NamedRun };

export interface SiteOptions {
  /** Two or more runs, oldest first and ending with the reported one, to draw the trend across. */
  readonly history?: readonly NamedRun[];
  /** Pages made elsewhere, which the menu links too. */
  readonly extraPages?: readonly Link[];
}

/** The pages with index.html first, their stylesheet and the list of claims. `exhibits` collects the other files. */
export async function sitePages(
  results: Results,
  { history = [], extraPages = [] }: SiteOptions,
  exhibits: Exhibits,
): Promise<[string, string][]> {
  const studies = studiesOf(results);
  const { baseline } = results.run.options;
  exhibits.offerCommand(`quadbench report RESULTS${baseline ? ` --baseline ${baseline}` : ''}`);
  const front = await frontHtml(results, studies, exhibits);
  const pages: Page[] = [{ file: FRONT_PAGE, title: frontTitle(results), name: 'Overview', content: front }];
  for (const study of studies) {
    const { file, paper } = study;
    pages.push({ file, title: paper.title, name: shortNameOf(paper), content: await paperHtml(study, exhibits) });
  }
  exhibits.offerCommand(undefined);
  if (history.length > 1) {
    const content = await foldersHtml(history, exhibits);
    pages.push({ file: 'trend.html', title: 'Trend across runs', name: 'Trend', content });
  }
  pages.push({ file: 'method.html', title: 'About this run', content: methodHtml(results) });
  const files = await siteFiles(pages, extraPages, results);
  const judged = studies.filter(({ claims }) => claims.length > 0);
  if (judged.length > 0) files.push(['claims.md', claimsMarkdown(judged)], ['claims.tex', claimsLatex(judged)]);
  return files;
}
