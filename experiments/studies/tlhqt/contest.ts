// Claims of the form "this is faster than those", which the paper makes of structures that are already built.

import { type Estimate, formatEstimate } from '../../../results/analysis/estimate.ts';
import type { Scope } from '../../../results/format/outline.ts';
import type { Choice, Judgement } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp, within } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import {
  type Data,
  type Id,
  LARGEST_NATURAL,
  least,
  listSteps,
  type N,
  type OperationId,
  SKEWED_STAND_INS,
  SMALL_NATURAL,
  STAND_INS,
} from './setting.ts';

export interface Contest {
  readonly own: Id;
  readonly rivals: readonly Id[];
  readonly operations: readonly OperationId[];
  /** True if no form of the rivals runs beyond the paper's size. */
  readonly smallOnly?: boolean;
}

const NAMES: Partial<Record<OperationId, string>> = {
  perimeter: 'the perimeter',
  euler: 'the Euler number',
  'label-built': 'labeling',
};

const TUNED: Partial<Record<Id, Id>> = {
  'tlhqt-records': 'tlhqt',
  'lhqt-records': 'lhqt',
  'linear-records': 'linear',
  'linear-ancestors': 'linear',
  'pointer-records': 'pointer',
};
const tuned = (id: Id): Id => TUNED[id] ?? id;

/** Each rival's time divided by the contender's, in each operation, the smallest first. */
export function speedUps(
  data: Data,
  { own, rivals, operations }: Contest,
  scope: Scope<N>,
): (Estimate & { rival: Id; operation: OperationId })[] {
  return operations
    .flatMap((operation) =>
      rivals.map((rival) => ({ rival, operation, ...data.estimate(speedUp(own, rival, operation), scope) })),
    )
    .sort((a, b) => a.value - b.value);
}

function judge(data: Data, contest: Contest, scope: Scope<N>): Pick<Judgement, 'measured' | 'verdict'> {
  const measured = least(speedUps(data, contest, scope));
  return { measured, verdict: within(measured, { min: 1 }) };
}

/** `contest` names the published forms. The choices put the tuned ones in their places, and change the images. */
export function fasterClaim(
  contest: Contest,
  claim: Pick<StudyClaim<N>, 'id' | 'source' | 'statement' | 'paperValue' | 'paperRange'>,
): StudyClaim<N> {
  const { own, rivals, operations } = contest;
  const choice = (name: string, changed: Partial<Contest>, scope: Scope<N>): Choice<N> => ({
    name,
    judge: (data) => judge(data, { ...contest, ...changed }, scope),
  });
  const allTuned = { own: tuned(own), rivals: rivals.map(tuned) };
  const hasTunedRivals = rivals.some((rival) => tuned(rival) !== rival);
  const oneSided = [
    choice(`the tuned ${allTuned.own} against published rivals`, { own: allTuned.own }, STAND_INS),
    choice(`tuned rivals against the published ${allTuned.own}`, { rivals: allTuned.rivals }, STAND_INS),
  ];
  const single = rivals.length * operations.length === 1;
  return {
    ...claim,
    kind: 'measurement',
    rule: prose`On the stand-ins, with each structure already built, the time of ${rivals.join(' and of ')} divided by
      that of ${own} is at least 1 for ${operations.map((operation) => NAMES[operation]).join(' and for ')}.`,
    unit: single ? '× as fast' : '× as fast, where it gains least',
    judge(data): Judgement {
      const ratios = speedUps(data, contest, STAND_INS).map((each) => {
        const what = operations.length > 1 ? ` for ${NAMES[each.operation]}` : '';
        return `${formatEstimate(each, '×')} as fast as ${each.rival}${what}`;
      });
      return { ...judge(data, contest, STAND_INS), finding: `On the stand-ins, ${own} is ${ratios.join(', ')}.` };
    },
    evidence(data): string {
      const [{ rival, operation }] = speedUps(data, contest, STAND_INS);
      return `For ${NAMES[operation]}, the steps for each black node are ${listSteps(data, operation, [own, rival])}.`;
    },
    choices: [
      choice('only the six stand-ins that are skewed towards pixels', {}, SKEWED_STAND_INS),
      choice('natural images of 64×64', {}, SMALL_NATURAL),
      choice('the tuned forms', allTuned, STAND_INS),
      ...(contest.smallOnly
        ? []
        : [choice('the tuned forms on the largest natural images', allTuned, LARGEST_NATURAL)]),
      ...(hasTunedRivals ? oneSided : []),
    ],
  };
}
