// A rough cost for each case, from which the time left is estimated. Only the proportions matter.

import type { PlannedCase } from './plan.ts';
import { type Preset, roundsFor } from './presets.ts';

// Milliseconds for one process of one contender.
const START = 80;
const CHECK = 3;
const SAMPLE = 2;
const WORK_AT_LEVEL_10 = 12;

export function estimateEfforts(cases: readonly PlannedCase[], preset: Preset): Map<PlannedCase, number> {
  return new Map(
    cases.map((planned, index) => {
      const { id, experiment, operations, resting = [], imagesAtLevel } = planned;
      const timed = operations.filter((each) => each.timed).length;
      const turn = CHECK + WORK_AT_LEVEL_10 * 4 ** (id.level - 10);
      const isFirst = experiment !== cases[index - 1]?.experiment;
      const timing = timed * (turn + SAMPLE * roundsFor(preset, imagesAtLevel));
      const start = isFirst ? START + (timed * preset.warmUpMs) / 2 : 0;
      const contenders = experiment.contenders.filter((contender) => !resting.includes(contender.id)).length;
      const processes = timed > 0 ? preset.processes : 1;
      return [planned, contenders * (processes * (start + timing) + (operations.length - timed) * turn)];
    }),
  );
}
