import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { type Results, ResultsError } from '../../../results/format/results.ts';
import { describeCase } from '../../../results/format/rows.ts';
import { lostCases } from '../../../results/store/merge.ts';
import { readResults } from '../../../results/store/read.ts';
import { print } from '../../terminal/print.ts';
import { defaultReportFolder, latestRun } from '../shared/run-folders.ts';
import { assertReportFolder, writeReport } from './folder.ts';

export function register(program: Command): void {
  program
    .command('report')
    .description('redraw the report from stored results, without measuring')
    .argument('[results...]', 'results folders; several add the trend across them (default: the latest run)')
    .option('--reports <folder>', 'where the report goes (default: below reports/runs/)')
    .action(report);
}

/** The stored verdicts speak of all the cases, so they must not be drawn beside a part of them. */
function readWhole(folder: string): Results {
  const results = readResults(folder);
  const [lost] = lostCases(results);
  if (lost) {
    throw new ResultsError(`${join(folder, `${lost.experiment}.csv`)} has no row of the case ${describeCase(lost)}`);
  }
  return results;
}

async function report(named: string[], options: { reports?: string }): Promise<void> {
  const folders = named.length > 0 ? named : [latestRun('finished')];
  const names = folders.map((folder) => basename(resolve(folder)));
  const history = folders
    .map((folder, index) => ({
      folder,
      name:
        names.indexOf(names[index]) === names.lastIndexOf(names[index])
          ? names[index]
          : `${names[index]} (${index + 1})`,
      results: readWhole(folder),
    }))
    .sort((a, b) => Date.parse(a.results.run.startedAt) - Date.parse(b.results.run.startedAt));
  const latest = history[history.length - 1];
  const reports = options.reports ?? defaultReportFolder(latest.folder);
  assertReportFolder(reports);
  print(`Report: ${await writeReport(reports, latest.results, history.length > 1 ? history : undefined)}`);
}
