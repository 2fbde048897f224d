import type { Results } from '../results/format/results.ts';
import type { NamedRun } from './figures/trend.ts';
import { Exhibits } from './page/exhibits.ts';
import { pageHtml } from './page/page.ts';

export interface ReportOptions {
  /** Two or more runs, oldest first and ending with the reported one, to draw the trend across. */
  readonly history?: readonly NamedRun[];
}

/** Every file of a report by its relative path, with index.html first. Nothing is written. */
export async function renderReport(
  results: Results,
  { history = [] }: ReportOptions = {},
): Promise<Map<string, string | Uint8Array>> {
  const exhibits = new Exhibits();
  const page = await pageHtml(results, history, exhibits);
  return new Map([['index.html', page], ...(await exhibits.files())]);
}
