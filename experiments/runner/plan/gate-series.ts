// A default run leaves out the series that only the count gate reads. Any choice of contenders or levels keeps them.

import { groupBy } from '../../../results/analysis/groups.ts';
import type { LeftOut } from '../../../results/format/run-record.ts';
import type { StudyExperiment } from '../../framework/study.ts';
import type { PlannedCase, PlannedOperation, Selection } from './plan.ts';
import type { JoinedExperiment } from './registry.ts';

type Declared = JoinedExperiment & Pick<StudyExperiment, 'leftToGate'>;

export function withoutGateSeries(
  cases: readonly PlannedCase[],
  { preset, timed, algorithms, levels, whole, baseline }: Selection,
): { planned: PlannedCase[]; leftToGate: LeftOut[] } {
  const isDefault = preset === 'quick' && timed && !(algorithms || levels || whole || baseline);
  const leftOut: LeftOut[] = [];
  const planned = cases.flatMap((each): PlannedCase[] => {
    const { experiment, dataset, level } = each.id;
    const ids = each.experiment.contenders.map(({ id }) => id);
    const operations = each.operations.flatMap((asked): PlannedOperation[] => {
      if (!isDefault || !isDeclared(each, asked)) return [asked];
      const untimed = (asked.timed ? (asked.untimed ?? []) : ids).filter((id) => !asked.resting?.includes(id));
      if (untimed.length > 0)
        leftOut.push({ experiment, dataset, level, operation: asked.operation.id, algorithms: untimed });
      return asked.timed ? [{ ...asked, resting: [...(asked.resting ?? []), ...untimed] }] : [];
    });
    const resting = ids.filter((id) => operations.every((asked) => asked.resting?.includes(id)));
    return operations.length > 0 ? [{ ...each, operations, resting }] : [];
  });
  return { planned, leftToGate: groupBy(leftOut, (each) => JSON.stringify(each)).map(([first]) => first) };
}

/** A plug-in's contender is checked on everything, and has its rivals' counts beside its own. */
function isDeclared({ id, experiment }: PlannedCase, { operation }: PlannedOperation): boolean {
  const { leftToGate = [], addedByPlugins, workloads } = experiment as Declared;
  const isNatural = workloads.every(({ dataset }) => dataset === 'natural' || dataset.id !== id.dataset);
  return (
    addedByPlugins.length === 0 &&
    leftToGate.some(
      ({ dataset, levels = [id.level], operations }) =>
        dataset === (isNatural ? 'natural' : id.dataset) &&
        levels.includes(id.level) &&
        operations.includes(operation.id),
    )
  );
}
