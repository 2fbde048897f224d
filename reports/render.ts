import type { Results } from '../results/format/results.ts';
import { studiesOf } from './claims.ts';
import type { NamedRun } from './figures/trend.ts';
import { Exhibits, type FileContent } from './page/exhibits.ts';
import { FRONT_TITLE, frontHtml } from './page/front.ts';
import { historyHtml } from './page/history.ts';
import { methodHtml } from './page/method.ts';
import { paperHtml } from './page/paper.ts';
import { FRONT_PAGE, type Link, type Page, siteFiles } from './page/site.ts';
import { claimsLatex, claimsMarkdown } from './tables/claims.ts';

/** A finished page made elsewhere. `title` names it in the navigation, and `text` is the whole file. */
export interface ExtraPage extends Link {
  readonly text: string;
}

export interface ReportOptions {
  /** Two or more runs, oldest first and ending with the reported one, to draw the trend across. */
  readonly history?: readonly NamedRun[];
  readonly extraPages?: readonly ExtraPage[];
  /** Hears of what could not be drawn as it should. */
  readonly warn?: (message: string) => void;
}

/** Every file of a report by its relative path, with index.html first. Nothing is written. */
export async function renderReport(
  results: Results,
  { history = [], extraPages = [], warn }: ReportOptions = {},
): Promise<Map<string, FileContent>> {
  const exhibits = new Exhibits();
  const studies = studiesOf(results);
  const pages: Page[] = [{ file: FRONT_PAGE, title: FRONT_TITLE, content: frontHtml(results, studies, exhibits) }];
  for (const study of studies) {
    pages.push({ file: study.file, title: study.paper.title, content: await paperHtml(study, exhibits) });
  }
  if (history.length > 1) {
    pages.push({ file: 'trend.html', title: 'Trend across runs', content: await historyHtml(history, exhibits) });
  }
  pages.push({ file: 'method.html', title: 'Machine and method', content: methodHtml(results) });

  const files = new Map<string, FileContent>(await siteFiles(pages, extraPages, results));
  const judged = studies.filter(({ claims }) => claims.length > 0);
  if (judged.length > 0) files.set('claims.md', claimsMarkdown(judged)).set('claims.tex', claimsLatex(judged));
  for (const [path, content] of await exhibits.files()) files.set(path, content);
  for (const { file, text } of extraPages) {
    if (files.has(file)) throw new Error(`the report already has a file ${file}`);
    files.set(file, text);
  }
  for (const message of exhibits.warnings()) warn?.(message);
  return files;
}
