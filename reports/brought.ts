// What the user brought to a run. A report leads with it.

import type { ExperimentOutline } from '../results/format/outline.ts';
import type { Results } from '../results/format/results.ts';
import type { RunRecord } from '../results/format/run-record.ts';

/** The dataset that `--images` makes of a user's files. */
const GIVEN_IMAGES = 'images';

/** The natural images that the user brought, as files or in a plug-in. */
export function ownDatasets({ naturalDatasets }: RunRecord): string[] {
  return naturalDatasets.filter((id, index) => index > 0 || id === GIVEN_IMAGES);
}

/** The plug-ins' contenders that have a result, each once. */
export function ownContenders({ outline, rows }: Results): ExperimentOutline['algorithms'] {
  const entered = outline.experiments.flatMap(({ algorithms }) => algorithms.filter(({ plugin }) => plugin));
  return [...new Map(entered.map((each) => [each.id, each])).values()].filter(({ id }) =>
    rows.some(({ algorithm }) => algorithm === id),
  );
}
