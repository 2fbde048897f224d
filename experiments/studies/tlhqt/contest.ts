// Claims of the form "this is faster than those", which the paper makes of structures that are already built.

import { formatEstimate } from '../../../results/analysis/estimate.ts';
import type { Measure } from '../../../results/format/outline.ts';
import { type ClaimDeclaration, defineClaim } from '../../framework/claim.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp } from '../../framework/rules.ts';
import type { Cited, StudyClaim } from '../../framework/study.ts';
import { type Id, LARGEST_NATURAL, type N, OTHER_IMAGES, STAND_INS } from './setting.ts';

/** The three properties of section IV, by the operation that computes each. */
export const PROPERTIES = { perimeter: 'the perimeter', euler: 'the Euler number', 'label-built': 'labeling' } as const;
export type Property = keyof typeof PROPERTIES;

/** Each method as published. */
interface Contest {
  readonly own: Id;
  readonly rivals: readonly Id[];
  readonly operations: readonly Property[];
  /** True if no form of the rivals runs beyond the paper's size. */
  readonly smallOnly?: boolean;
}

const TUNED: Partial<Record<Id, Id>> = {
  'tlhqt-records': 'tlhqt',
  'lhqt-records': 'lhqt',
  'linear-records': 'linear',
  'linear-ancestors': 'linear',
  'pointer-records': 'pointer',
};

const listed = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(items);

type Wording = Cited &
  Pick<ClaimDeclaration<N>, 'statement' | 'paperValue' | 'paperRange' | 'because' | 'settled' | 'readings'>;

export function fasterClaim({ own, rivals, operations, smallOnly }: Contest, wording: Wording): StudyClaim<N> {
  const pairs = operations.flatMap((operation) => rivals.map((rival) => ({ operation, rival })));
  const leads = (form = (id: Id): Id => id): Measure<N>[] =>
    pairs.map(({ operation, rival }) => speedUp(form(own), form(rival), operation));
  const tuned = leads((id) => TUNED[id] ?? id);
  return defineClaim<N>({
    ...wording,
    measure: leads(),
    scope: STAND_INS,
    bounds: { min: 1, strict: true },
    unit: pairs.length === 1 ? '× as fast' : '× as fast, where it gains least',
    quantity: prose`For ${listed(operations.map((operation) => PROPERTIES[operation]))}, with each structure
      already built, the time of ${rivals.length > 1 ? 'each of ' : ''}${listed(rivals)}
      divided by that of ${own}, as a geometric mean over the
      stand-ins,`,
    finding(_, data): string {
      const ratios = leads().map((lead, index) => {
        const what = operations.length > 1 ? ` for ${PROPERTIES[pairs[index].operation]}` : '';
        return `${formatEstimate(data.estimate(lead, STAND_INS), '×')} as fast as ${lead.algorithm}${what}`;
      });
      return `On the stand-ins, ${own} is ${listed(ratios)}.`;
    },
    readings: { ...wording.readings, ...OTHER_IMAGES },
    beyond: {
      'the tuned forms': { measure: tuned },
      ...(!smallOnly && {
        'the tuned forms on the largest natural images': { measure: tuned, scope: LARGEST_NATURAL },
      }),
    },
  });
}
