// What the paper says of perimeter, Euler number and labeling: the abstract, sections II and IV, and Tables IV and V.

import { formatEstimate } from '../../../results/analysis/estimate.ts';
import { COUNTS } from '../../../results/format/names.ts';
import type { Measure } from '../../../results/format/outline.ts';
import { type ClaimDeclaration, type Comparison, defineClaim } from '../../framework/claim.ts';
import { type Family, judgeGrowth } from '../../framework/growth.ts';
import { prose } from '../../framework/prose.ts';
import { FLAT, speedUp } from '../../framework/rules.ts';
import type { Cited, StudyClaim } from '../../framework/study.ts';
import { type Printed, rangeOf, TABLE_IV, TABLE_V } from './paper.ts';
import type { Id, N, OperationId } from './setting.ts';
import { BLACK_NODES, BLOBS, FAMILIES, LARGEST_NATURAL, OTHER_IMAGES, PROPERTIES, RING, STAND_INS } from './setting.ts';

/** Each method as published. */
interface Contest {
  readonly own: Id;
  readonly rivals: readonly Id[];
  readonly operations: readonly OperationId[];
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

const nameOf = (operation: OperationId): string => PROPERTIES.find((each) => each.operation === operation)?.name ?? '';
const listed = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(items);

type Wording = Cited &
  Pick<ClaimDeclaration<N>, 'statement' | 'paperValue' | 'paperRange' | 'because' | 'settled' | 'readings'>;

function fasterClaim({ own, rivals, operations, smallOnly }: Contest, wording: Wording): StudyClaim<N> {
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
    quantity: prose`For ${listed(operations.map(nameOf))}, with each structure
      already built, the time of ${rivals.length > 1 ? 'each of ' : ''}${listed(rivals)}
      divided by that of ${own}, as a geometric mean over the
      stand-ins,`,
    finding(_, data): string {
      const ratios = leads().map((lead, index) => {
        const what = operations.length > 1 ? ` for ${nameOf(pairs[index].operation)}` : '';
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

/** Labeling against the rivals of Table V is judged once, in its own experiment. */
const beatsTheBorder = PROPERTIES.slice(0, 2).map(({ operation, name }) =>
  fasterClaim(
    { own: 'tlhqt-records', rivals: ['samet-tamminen'], operations: [operation] },
    {
      id: `tlhqt-${operation}-speed`,
      source: 'Table IV',
      statement: `The TLHQT computes ${name} faster than Samet–Tamminen`,
      paperRange: rangeOf(TABLE_IV[operation]['samet-tamminen'], TABLE_IV[operation]['tlhqt-records']),
    },
  ),
);

const beatsSearching = fasterClaim(
  {
    own: 'tlhqt-records',
    rivals: ['linear-records', 'pointer-records'],
    operations: ['perimeter', 'euler'],
    smallOnly: true,
  },
  {
    id: 'tlhqt-beats-linear-and-pointer',
    source: 'Abstract',
    statement: 'The TLHQT computes perimeter and Euler number faster than the linear and the pointer quadtree',
    paperValue: 'faster',
  },
);

const beatsRopes = fasterClaim(
  { own: 'tlhqt-records', rivals: ['ropes'], operations: ['perimeter', 'euler', 'label-built'], smallOnly: true },
  {
    id: 'tlhqt-beats-ropes',
    source: 'Section II',
    statement: 'The TLHQT computes all three properties faster than a roped quadtree',
    paperValue: 'faster',
  },
);

const growthOf = (algorithm: Id, families: readonly Family<N>[]): Pick<Comparison<N>, 'measure'> => ({
  measure: (data) =>
    PROPERTIES.map(
      ({ operation }) =>
        judgeGrowth(data, { algorithm, operation, families, metrics: COUNTS, size: (of) => of(BLACK_NODES) }).measured,
    ),
});

const linearInBlackNodes = defineClaim<N>({
  ...growthOf('tlhqt-records', FAMILIES),
  id: 'tlhqt-properties-linear',
  kind: 'bound',
  source: 'Sections IV-D and VI',
  statement: 'Perimeter, Euler number and labeling by threads take O(B) time and space',
  scope: BLOBS.scope,
  bounds: { max: FLAT },
  paperValue: 'O(B)',
  unit: '× growth of the cost for each black node',
  quantity: prose`For each property and on each of four families of images, the fitted growth of the accesses, steps and
    bytes allocated for each black node`,
  because: 'Labeling includes its second phase, which the paper leaves out of the bound.',
  finding: (amount) => `For any property, family and count, the cost for each black node grows by at most ${amount}.`,
  beyond: { 'the tuned form': growthOf('tlhqt', [BLOBS, RING]) },
});

export const GEOMETRY_CLAIMS: StudyClaim<N>[] = [...beatsTheBorder, beatsSearching, beatsRopes, linearInBlackNodes];

export const RIVALS: Id[] = ['lhqt-records', 'samet-tamminen', 'linear-ancestors', 'pointer-records'];
const { 'tlhqt-records': printedOwn, ...printedRivals } = TABLE_V;
const printedBest: Printed = Object.fromEntries(
  Object.keys(printedOwn).map((image) => [
    image,
    Math.min(...Object.values(printedRivals).map((times) => times[image])),
  ]),
);

const fastestLabeler = fasterClaim(
  { own: 'tlhqt-records', rivals: RIVALS, operations: ['label-built'] },
  {
    id: 'tlhqt-labeling-speed',
    source: 'Tables IV and V',
    statement: 'The TLHQT is the fastest labeler of the five',
    paperRange: rangeOf(printedBest, printedOwn),
  },
);

const hierarchyHelps = fasterClaim(
  { own: 'lhqt-records', rivals: ['linear-ancestors'], operations: ['label-built'] },
  {
    id: 'lhqt-labeling-speed',
    source: 'Section II, Table V',
    statement: 'An array for each size labels faster than the one array of the linear quadtree',
    paperRange: rangeOf(TABLE_V['linear-ancestors'], TABLE_V['lhqt-records']),
    because:
      'Section II searches for the presence of a code, so both search for the neighbour and then for each ancestor.',
    settled: 'The linear quadtree that searches for each ancestor decides, and not the one that searches once.',
    readings: {
      'a linear quadtree that finds a neighbour of any size in one search': {
        measure: speedUp('lhqt-records', 'linear-records', 'label-built'),
      },
    },
  },
);

export const LABELING_CLAIMS: StudyClaim<N>[] = [fastestLabeler, hierarchyHelps];
