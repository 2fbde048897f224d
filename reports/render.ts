import type { Results } from '../results/format/results.ts';
import { withBaseline } from './baseline.ts';
import { experimentsOf } from './experiment-data.ts';
import { plotOf } from './figures/declared.ts';
import { type FileContent, prepareFigures } from './figures/downloads.ts';
import { fontLicence } from './figures/font.ts';
import { Exhibits } from './page/exhibits.ts';
import { type NamedRun, sitePages } from './page/pages.ts';
import type { Link } from './page/site.ts';
import { withUniqueIds } from './unique-ids.ts';
import { fileWarnings } from './warnings.ts';

/** A finished page made elsewhere. `title` names it in the navigation, and `text` is the whole file. */
export interface ExtraPage extends Link {
  readonly text: string | Promise<string>;
}

export interface ReportOptions {
  /** Two or more runs, oldest first and ending with the reported one, to draw the trend across. */
  readonly history?: readonly NamedRun[];
  readonly extraPages?: readonly ExtraPage[];
  /** The contender that ratios divide by. The default is the run's own. */
  readonly baseline?: string;
  /** Hears of what could not be drawn as it should. */
  readonly warn?: (message: string) => void;
}

/** Every file of a report by its relative path, with index.html first. Nothing is written. */
export async function renderReport(
  stored: Results,
  { history = [], extraPages = [], baseline, warn }: ReportOptions = {},
): Promise<Map<string, FileContent>> {
  const results = withBaseline(withUniqueIds(stored), baseline);
  prepareFigures(
    experimentsOf(results).flatMap((measured) =>
      measured.experiment.figures.flatMap((each) => plotOf(each, measured) ?? []),
    ),
  );
  const exhibits = new Exhibits();
  const files = new Map<string, FileContent>(await sitePages(results, { history, extraPages }, exhibits));
  for (const [path, content] of await exhibits.files()) files.set(path, content);
  files.set('font-licence.txt', fontLicence());
  for (const { file, text } of extraPages) {
    if (files.has(file)) throw new Error(`the report already has a file ${file}`);
    files.set(file, await text);
  }
  for (const message of [...exhibits.warnings(), ...fileWarnings(files)]) warn?.(message);
  return files;
}
