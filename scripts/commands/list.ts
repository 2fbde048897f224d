import type { Command } from 'commander';
import { experimentIds, findExperiments } from '../../experiments/runner/plan/registry.ts';
import { loadPlugins } from '../../experiments/runner/plugins/load.ts';
import { formatTable, print } from '../terminal/print.ts';
import { pluginOption } from './shared/selection.ts';

export function register(program: Command): void {
  program.command('list').description('show the experiments and algorithms').addOption(pluginOption()).action(list);
}

async function list(options: { plugin?: string[] }): Promise<void> {
  const { loaded } = await loadPlugins(options.plugin);
  const experiments = await findExperiments(experimentIds(loaded), loaded);
  const algorithms = new Map(
    experiments.flatMap(({ task, contenders }) =>
      contenders.map(({ id, title = '' }) => [JSON.stringify([task.id, id]), [id, task.id, title]]),
    ),
  );
  const tasks = experiments.map(({ task }) => task.id);
  const byTask = [...algorithms.values()].sort((a, b) => tasks.indexOf(a[1]) - tasks.indexOf(b[1]));
  print(
    formatTable([['EXPERIMENT', 'TASK', ''], ...experiments.map(({ id, task, title }) => [id, task.id, title])], 3),
  );
  print();
  print(formatTable([['ALGORITHM', 'TASK', ''], ...byTask], 3));
}
