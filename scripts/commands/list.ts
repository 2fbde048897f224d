import type { Command } from 'commander';
import type { Experiment } from '../../experiments/framework/experiment.ts';
import { experimentIds, findExperiments } from '../../experiments/runner/plan/registry.ts';
import { loadPlugins } from '../../experiments/runner/plugins/load.ts';
import { groupBy } from '../../results/analysis/groups.ts';
import { formatTable, print } from '../terminal/print.ts';
import { pluginOption } from './shared/selection.ts';

export function register(program: Command): void {
  program
    .command('list')
    .description('show the papers with their experiments and tables, and the algorithms')
    .addOption(pluginOption())
    .action(list);
}

async function list(options: { plugin?: string[] }): Promise<void> {
  const { loaded } = await loadPlugins(options.plugin);
  const experiments = await findExperiments(experimentIds(loaded), loaded);
  const papers = groupBy(experiments, ({ paper }) => paper.id);
  print(formatTable([['PAPER', ''], ...papers.map(([{ paper }]) => [paper.id, paper.title])], 2));
  print();
  const rows = papers.flat().map((each) => [each.id, each.paper.id, tableNumbers(each), each.task.id, each.title]);
  print(formatTable([['EXPERIMENT', 'PAPER', 'TABLES', 'TASK', ''], ...rows], 5));
  print();
  print(formatTable([['ALGORITHM', 'TASK', ''], ...algorithmRows(experiments)], 3));
}

const tableNumbers = ({ tables = [] }: Experiment): string => tables.flatMap(({ number }) => number ?? []).join(', ');

function algorithmRows(experiments: readonly Experiment[]): string[][] {
  return groupBy(experiments, ({ task }) => task.id).flatMap((own) => {
    const contenders = new Map(own.flatMap(({ contenders }) => contenders).map((each) => [each.id, each]));
    return Array.from(contenders.values(), ({ id, title = '' }) => [id, own[0].task.id, title]);
  });
}
