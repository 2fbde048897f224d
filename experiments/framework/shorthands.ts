// Shorthands for a study's declarations: who runs, who is timed, and a table's blocks.

import type { Column } from '../../results/format/exhibits.ts';
import type { Names } from '../../results/format/names.ts';
import type { Workload } from './experiment.ts';

type Contenders<Id> = readonly { readonly id: Id }[];

/** The contenders that rest where only the given ones run. */
export function allBut<Id extends string>(contenders: Contenders<Id>, running: readonly NoInfer<Id>[]): Id[] {
  return contenders.map(({ id }) => id).filter((id) => !running.includes(id));
}

/** Puts columns into one block of a table that is too wide for one. */
export function inPart<N extends Names>(part: string, columns: readonly Column<N>[]): Column<N>[] {
  return columns.map((column) => ({ ...column, part }));
}

/** Each timed contender costs process starts and warm-ups, so `quick` times only these. It still counts the others. */
export function timedInQuick<N extends Names>(
  contenders: Contenders<N['contender']>,
  timed: readonly N['contender'][],
  workload: Workload<N>,
): Workload<N>[] {
  const { levels, resting } = workload;
  return [
    {
      ...workload,
      levels: { ...levels, quick: timed.length > 0 ? levels.quick : [] },
      resting: { ...resting, quick: allBut(contenders, timed) },
    },
    { ...workload, levels: { smoke: [], quick: levels.quick, paper: [] }, timed: false },
  ];
}
