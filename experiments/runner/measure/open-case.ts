// Makes a case ready to be measured: its image and queries, and the contenders that fit into memory.

import type { Bitmap } from '../../../algorithms/core/bitmap.ts';
import { seededRandom } from '../../../datasets/random.ts';
import { caseKey } from '../../../results/format/rows.ts';
import type { Contender } from '../../framework/task.ts';
import { countLeaves } from '../../oracles/leaves.ts';
import { loadImage } from '../plan/case-images.ts';
import type { PlannedCase } from '../plan/planned-case.ts';
import { experimentOf, type JointCase } from '../plan/schedule.ts';
import type { Preset } from '../timing-constants.ts';
import { contendersTooLarge, faultOfMemory } from './memory.ts';
import type { ContenderOutcome, ImageFacts, OpenCase } from './outcome.ts';
import { subjectOf } from './task-calls.ts';
import type { Build } from './worker-process.ts';

export interface CaseSettings extends Pick<Preset, 'queries' | 'timeoutSeconds'> {
  readonly seed: number;
}

export function describeImage(bitmap: Bitmap, level: number): ImageFacts {
  return { level, pixels: bitmap.pixels.length, ...countLeaves(bitmap) };
}

/** Each `draw` has queries of its own. */
export function caseOn(
  planned: PlannedCase,
  bitmap: Bitmap,
  outcomes: readonly ContenderOutcome[],
  { seed, queries, timeoutSeconds, draw = 0 }: CaseSettings & { readonly draw?: number },
): OpenCase {
  const { id, image, experiment } = planned;
  const random = seededRandom(seed, 'input', id.dataset, id.image, id.level, draw);
  return {
    key: caseKey(id),
    task: experiment.task,
    subject: subjectOf(experiment.task, { bitmap, parameters: image.parameters ?? {}, queries, random }),
    timeout: timeoutSeconds * Math.max(1, bitmap.pixels.length / 4 ** 11),
    outcomes,
    answers: new Map(),
  };
}

export interface OpenJointCase extends OpenCase {
  readonly joint: JointCase;
  readonly facts: ImageFacts;
}

export async function openCase(
  joint: JointCase,
  settings: CaseSettings & { readonly build: Build; readonly memoryLimit: number },
): Promise<OpenJointCase> {
  const [planned] = joint.cases;
  const bitmap = await loadImage(planned);
  const facts = describeImage(bitmap, planned.id.level);
  const contenders = [...joint.asked.keys()];
  const faults = new Map(contenders.map((contender) => [contender, faultOfMemory(contender, facts)]));
  const sound = contenders.filter((contender) => !faults.get(contender));
  const unfit = contendersTooLarge(sound, facts, settings.memoryLimit);
  const problemOf = (contender: Contender): ContenderOutcome['problem'] => {
    const [fault, reason] = [faults.get(contender), unfit.get(contender)];
    return fault ? { kind: 'threw', message: fault } : reason ? { kind: 'skipped', message: reason } : undefined;
  };
  const outcomes = [...joint.asked].map(([contender, asked]): ContenderOutcome => {
    const entered = {
      name: contender.id,
      contender,
      experiment: experimentOf(joint, contender),
      build: settings.build,
    };
    return { ...entered, asked, operations: new Map(), problem: problemOf(contender) };
  });
  return { ...caseOn(planned, bitmap, outcomes, settings), joint, facts };
}
