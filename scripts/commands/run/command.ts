import type { Command } from 'commander';
import { absenteeNotices } from '../../../experiments/runner/absentees.ts';
import { makePlan } from '../../../experiments/runner/plan/plan.ts';
import { loadPlugins } from '../../../experiments/runner/plugins/load.ts';
import { executeRun } from '../../../experiments/runner/run.ts';
import { ResultsError } from '../../../results/format/results.ts';
import { print, printNotice } from '../../terminal/print.ts';
import { reportFailures, reportMisspeltMetrics } from '../../terminal/problems.ts';
import { Progress } from '../../terminal/progress.ts';
import { printSummary } from '../../terminal/summary.ts';
import { assertReportFolder, writeReport } from '../report/folder.ts';
import { exitOnInterrupt } from '../shared/interruption.ts';
import { parseShard, positiveNumber, wholeNumber } from '../shared/options.ts';
import { defaultReportFolder, latestRun, newResultsFolder } from '../shared/run-folders.ts';
import { addSelectionOptions, type SelectionOptions } from '../shared/selection.ts';

interface RunOptions extends SelectionOptions {
  readonly results?: string;
  readonly reports?: string;
  readonly resume?: boolean;
  readonly shard?: { index: number; count: number };
  readonly processes?: number;
  readonly memory?: number;
  readonly verbose?: boolean;
  readonly timing: boolean;
  readonly report: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('measure experiments, judge their claims and draw the report')
    .argument('[experiment...]', 'experiments or papers to run, as `list` names them (default: all)');
  addSelectionOptions(command, 'quick')
    .option('--baseline <id>', "the contender that ratios divide by (default: each figure's own)")
    .option('--results <folder>', 'a new or empty folder (default: results/runs/<time>)')
    .option('--reports <folder>', 'where the report goes (default: reports/runs/<time>)')
    .option('--resume', 'measure only what an interrupted run with the same options left undone')
    .option('--shard <i/n>', 'measure the i-th of n shares of the cases', parseShard)
    .option(
      '--processes <count>',
      "fresh processes per contender (default: the preset's)",
      wholeNumber('--processes', 2, 64),
    )
    .option(
      '--memory <megabytes>',
      'skip contenders that would pass this (default: 80 % of the machine)',
      positiveNumber('--memory'),
    )
    .option('--verbose', 'also print each experiment’s costs and every claim')
    .option('--no-timing', 'only check answers and take counts')
    .option('--no-report', 'store the results without drawing them')
    .action(run);
}

async function run(experiments: string[], options: RunOptions): Promise<void> {
  const folder = options.results ?? (options.resume ? latestRun('unfinished') : newResultsFolder());
  const reports = options.reports ?? defaultReportFolder(folder);
  if (options.report) assertReportFolder(reports);
  const request = {
    ...options,
    experiments,
    folder,
    timed: options.timing,
    timeoutSeconds: options.timeout,
    memoryLimit: options.memory && options.memory * 2 ** 20,
  };
  const plugins = await loadPlugins(options.plugin);
  const plan = await makePlan(request, plugins, printNotice);

  const progress = new Progress();
  const advice = `finished cases are kept in ${folder}; repeat the command with --resume to measure the rest`;
  exitOnInterrupt(() => {
    progress.stop();
    printNotice(`interrupted: ${advice}`);
  });
  const results = await executeRun(request, plan, plugins, progress)
    .catch((error: unknown) => {
      throw error instanceof ResultsError && progress.started ? new ResultsError(`${error.message}; ${advice}`) : error;
    })
    .finally(() => progress.stop());

  for (const notice of absenteeNotices(plan, results)) printNotice(notice);
  printSummary(results, { verbose: options.verbose });
  print(`Results: ${folder}`);
  if (options.report) print(`Report:  ${await writeReport(reports, results)}`);
  reportMisspeltMetrics(
    results,
    plugins.loaded.flatMap(({ experiments = [] }) => experiments.map(({ id }) => id)),
  );
  process.exitCode = reportFailures(results);
}
