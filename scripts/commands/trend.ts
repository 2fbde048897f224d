import type { Command } from 'commander';
import { inGitOrder } from '../../experiments/runner/compare/commits.ts';
import { readHistory } from '../../results/history/folder.ts';
import { analyzeHistory, changesCsv, changesOf } from '../../results/history/trend.ts';
import { formatTable, print, printNotice } from '../terminal/print.ts';
import { assertReportFolder, writeReportFiles } from './report/folder.ts';
import { newReportFolder } from './shared/run-folders.ts';

const MOST_LINES = 20;

export function register(program: Command): void {
  program
    .command('trend')
    .description('draw a history, and find the commit at which each lasting change began')
    .argument('<history>', 'a folder that track has filled')
    .option('--reports <folder>', 'where index.html and changes.csv go (default: reports/runs/<time>)')
    .action(trend);
}

async function trend(history: string, { reports = newReportFolder() }: { reports?: string }): Promise<void> {
  assertReportFolder(reports);
  const found = analyzeHistory(inGitOrder(readHistory(history), ['.', history], printNotice));
  const { describeChange, renderTrend, summarizeTrend } = await import('../../reports/trend/page.ts');
  const files = new Map([...(await renderTrend(found)), ['changes.csv', changesCsv(found)]]);
  const page = writeReportFiles(reports, files);
  const changes = changesOf(found);
  print(summarizeTrend(found));
  if (changes.length > MOST_LINES) print(`The latest ${MOST_LINES} of those in changes.csv:`);
  const lines = changes.slice(-MOST_LINES).map((change) => {
    const { experiment, algorithm, operation, metric } = change.curve;
    const commit = found.runs[change.run].commit.hash.slice(0, 12);
    return [`  ${commit}`, experiment, algorithm, operation, metric, ...describeChange(change, metric)];
  });
  if (lines.length > 0) print(formatTable(lines, 5));
  print(`Trend: ${page}`);
}
