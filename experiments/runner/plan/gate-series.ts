// A timed run leaves out the series that only the count gate reads. Any choice of contenders or levels keeps them.

import { groupBy } from '../../../results/analysis/groups.ts';
import type { LeftOut } from '../../../results/format/run-record.ts';
import type { StudyExperiment } from '../../framework/study.ts';
import { isNatural, isTimed, type PlannedCase, type PlannedOperation, takesPart } from './planned-case.ts';
import type { JoinedExperiment } from './registry.ts';
import type { Selection } from './selection.ts';

export function withoutGateSeries(
  cases: readonly PlannedCase[],
  { preset, timed, algorithms, levels, whole, baseline }: Selection,
): { planned: readonly PlannedCase[]; leftToGate: LeftOut[] } {
  if (!timed || algorithms || levels || whole || baseline) return { planned: cases, leftToGate: [] };
  const leftOut: LeftOut[] = [];
  const planned = cases.flatMap((each): PlannedCase[] => {
    const { experiment, dataset, level } = each.id;
    const ids = each.experiment.contenders.map(({ id }) => id);
    const operations = each.operations.flatMap((asked): PlannedOperation[] => {
      const taking = ids.filter((id) => takesPart(asked, id));
      const left = taking.filter((id) => isLeftOut(each, asked, id, preset));
      if (left.length === 0) return [asked];
      leftOut.push({ experiment, dataset, level, operation: asked.operation.id, algorithms: left });
      return left.length < taking.length ? [{ ...asked, resting: [...(asked.resting ?? []), ...left] }] : [];
    });
    const resting = ids.filter((id) => !operations.some((asked) => takesPart(asked, id)));
    return operations.length > 0 ? [{ ...each, operations, resting }] : [];
  });
  return { planned, leftToGate: groupBy(leftOut, (each) => JSON.stringify(each)).map(([first]) => first) };
}

function isLeftOut(planned: PlannedCase, asked: PlannedOperation, contender: string, preset: string): boolean {
  const { leftToGate = [], addedByPlugins } = planned.experiment as JoinedExperiment & StudyExperiment;
  // A plug-in's contender is checked on everything, and has its rivals' counts beside its own.
  if (addedByPlugins.length > 0) return false;
  return leftToGate.some(
    (series) =>
      (series.preset ?? 'quick') === preset &&
      series.dataset === (isNatural(planned) ? 'natural' : planned.id.dataset) &&
      (series.levels?.includes(planned.id.level) ?? true) &&
      series.operations.includes(asked.operation.id) &&
      (series.contenders?.includes(contender) ?? !isTimed(asked, contender)),
  );
}
