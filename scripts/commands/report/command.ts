import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../datasets/input-error.ts';
import type { Results } from '../../../results/format/results.ts';
import { readResults } from '../../../results/store/read.ts';
import { print, printNotice } from '../../terminal/print.ts';
import { defaultReportFolder, latestRun, newReportFolder } from '../shared/run-folders.ts';
import { addReportFiles, assertReportFolder, writeReport } from './folder.ts';

interface Options {
  readonly reports?: string;
  readonly baseline?: string;
  readonly only?: string;
  readonly algorithms?: string[];
  /** In points. */
  readonly width?: number;
}

const POINTS: Readonly<Record<string, number>> = { mm: 72 / 25.4, cm: 72 / 2.54, in: 72, pt: 1 };
/** In millimetres. Below the first, an axis and its labels leave no room for the curves. */
const WIDTHS = { least: 55, most: 500 };

export function register(program: Command): void {
  program
    .command('report')
    .description('redraw the report from stored results, without measuring')
    .argument('[results...]', 'results folders; several add the trend across them (default: the latest run)')
    .option('--reports <folder>', 'where the report goes (default: below reports/runs/)')
    .option('--baseline <id>', "the contender that ratios divide by (default: the run's)")
    .option('--only <id>', 'draw just this figure or table')
    .option('--algorithms <ids>', 'with --only: the series to show, separated by commas', parseIds)
    .option('--width <length>', 'with --only: lay it out for this width, such as 85mm', parseWidth)
    .action(report);
}

function parseIds(text: string): string[] {
  const ids = text.split(',').flatMap((id) => id.trim() || []);
  if (ids.length === 0) throw new InputError('--algorithms needs at least one id');
  return ids;
}

function parseWidth(text: string): number {
  const [, number, unit] = /^(\d+\.?\d*|\.\d+) ?(mm|cm|in|pt)$/.exec(text.trim()) ?? [];
  if (!unit) throw new InputError(`--width must be a length in mm, cm, in or pt, such as 85mm, not "${text}"`);
  const points = Number(number) * POINTS[unit];
  if (points < WIDTHS.least * POINTS.mm || points > WIDTHS.most * POINTS.mm) {
    throw new InputError(`--width must lie between ${WIDTHS.least}mm and ${WIDTHS.most}mm, not ${text}`);
  }
  return points;
}

function assertBaseline({ outline, rows }: Results, baseline: string | undefined): void {
  if (baseline === undefined) return;
  const declared = new Set(outline.experiments.flatMap(({ algorithms }) => algorithms.map(({ id }) => id)));
  const known = [...new Set(rows.map(({ algorithm }) => algorithm))].filter((id) => declared.has(id));
  if (!known.includes(baseline)) {
    throw new InputError(`--baseline: the run did not measure "${baseline}"; it has ${known.join(', ')}`);
  }
}

async function report(named: string[], options: Options): Promise<void> {
  const folders = named.length > 0 ? named : [latestRun('finished')];
  if (options.only !== undefined) return reportOne(folders, options.only, options);
  const misplaced = (['algorithms', 'width'] as const).find((option) => options[option] !== undefined);
  if (misplaced) throw new InputError(`--${misplaced} needs --only, which names the figure or table`);

  const names = folders.map((folder) => basename(resolve(folder)));
  const history = folders
    .map((folder, index) => ({
      folder,
      name:
        names.indexOf(names[index]) === names.lastIndexOf(names[index])
          ? names[index]
          : `${names[index]} (${index + 1})`,
      results: readResults(folder),
    }))
    .sort((a, b) => Date.parse(a.results.run.startedAt) - Date.parse(b.results.run.startedAt));
  const latest = history[history.length - 1];
  const reports = options.reports ?? defaultReportFolder(latest.folder);
  assertBaseline(latest.results, options.baseline);
  assertReportFolder(reports);
  print(`Report: ${await writeReport(reports, latest.results, { history, baseline: options.baseline })}`);
}

/** By default it goes to a new folder, where the next redraw of the run's report cannot replace it. */
async function reportOne(folders: readonly string[], id: string, options: Options): Promise<void> {
  if (folders.length > 1) throw new InputError(`--only draws from one results folder, not ${folders.length}`);
  const { reports = newReportFolder() } = options;
  const results = readResults(folders[0]);
  assertBaseline(results, options.baseline);
  const { renderOne } = await import('../../../reports/render-one.ts');
  const files = await renderOne(results, id, { ...options, warn: printNotice });
  addReportFiles(reports, files);
  for (const name of files.keys()) print(join(reports, name));
}
