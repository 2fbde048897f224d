// Values of BASE that HEAD was not asked for. Their loss is no regression.

import type { Results } from '../format/results.ts';
import { type CaseId, DESCRIBE, IMAGE, type Row } from '../format/rows.ts';

/** Tells the series that a timed run says it left to the count gate, and the operations and cases that went with them. */
export function leftOutOf({ run: { leftToGate = [] }, rows }: Results): (row: Row) => boolean {
  const keyOf = ({ experiment, dataset, level }: Omit<CaseId, 'image'>, ...rest: string[]): string =>
    JSON.stringify([experiment, dataset, level, ...rest]);
  const series = new Set(leftToGate.flatMap((each) => each.algorithms.map((id) => keyOf(each, each.operation, id))));
  const whole = new Set(leftToGate.flatMap((each) => [keyOf(each, each.operation), keyOf(each, DESCRIBE)]));
  for (const row of rows) whole.delete(keyOf(row, row.operation));
  return (row) => whole.has(keyOf(row, row.operation)) || series.has(keyOf(row, row.operation, row.algorithm));
}

/**
 * The preset `paper` measured more levels and operations in format 1 than it does now. This tells their rows. A lost
 * experiment, file, contender or ability is not one.
 */
export function retiredBetween(base: Results, head: Results): (row: Row) => boolean {
  const [before, after] = [base, head].map(({ run: { options } }) =>
    JSON.stringify([options.preset, options.levels, options.algorithms]),
  );
  const presetChanged = base.run.migratedFrom === 1 && head.run.migratedFrom !== 1;
  if (!presetChanged || base.run.options.preset !== 'paper' || before !== after) return () => false;

  const headHas = (...fields: (keyof Row)[]): ((row: Row) => boolean) => {
    const keyOf = (row: Row): string => JSON.stringify([row.experiment, ...fields.map((field) => row[field])]);
    const keys = new Set(head.rows.map(keyOf));
    return (row) => keys.has(keyOf(row));
  };
  const [hasDataset, hasContender] = [headHas('dataset'), headHas('algorithm')];
  const onAnyImage = headHas('dataset', 'level', 'algorithm', 'operation');
  const onItsImage = headHas('dataset', 'image', 'level', 'algorithm', 'operation');
  // The preset chooses among our own synthetic images. Files and plug-ins' images have a hash, and are the user's.
  const hashed = new Set(base.run.images.map(({ dataset }) => dataset));
  const hasSeries = (row: Row): boolean => (hashed.has(row.dataset) ? onAnyImage : onItsImage)(row);
  const isAble = headHas('algorithm', 'operation');
  const isAsked = (row: Row): boolean => hasSeries({ ...row, algorithm: IMAGE });
  return (row) => hasDataset(row) && hasContender(row) && !hasSeries(row) && (isAble(row) || !isAsked(row));
}
