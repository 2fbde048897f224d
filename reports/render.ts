import type { Results } from '../results/format/results.ts';
import type { NamedRun } from './figures/trend.ts';
import { Exhibits, type FileContent } from './page/exhibits.ts';
import { pageHtml } from './page/page.ts';

export interface ReportOptions {
  /** Two or more runs, oldest first and ending with the reported one, to draw the trend across. */
  readonly history?: readonly NamedRun[];
  /** Hears of what could not be drawn as it should. */
  readonly warn?: (message: string) => void;
}

/** Every file of a report by its relative path, with index.html first. Nothing is written. */
export async function renderReport(
  results: Results,
  { history = [], warn }: ReportOptions = {},
): Promise<Map<string, FileContent>> {
  const exhibits = new Exhibits();
  const page = await pageHtml(results, history, exhibits);
  for (const message of exhibits.warnings()) warn?.(message);
  return new Map([['index.html', page], ...(await exhibits.files())]);
}
