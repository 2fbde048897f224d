// Counts the work of two sides, with no stored baseline and no clock.

import type { Counted } from '../../../results/analysis/compare-counts.ts';
import type { Build } from '../measure/worker-process.ts';
import type { PlannedCase } from '../plan/plan.ts';
import { type Measuring, measureCases } from '../run.ts';

export async function countSide(cases: readonly PlannedCase[], request: Measuring, build: Build): Promise<Counted> {
  const untimed = cases.map((planned) => ({
    ...planned,
    operations: planned.operations.map(({ operation }) => ({ operation, timed: false })),
  }));
  const records: Counted[] = [];
  for await (const record of measureCases(untimed, request, build)) records.push(record);
  return { rows: records.flatMap(({ rows }) => rows), problems: records.flatMap(({ problems }) => problems) };
}
