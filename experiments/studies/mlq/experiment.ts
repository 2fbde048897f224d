import { disc } from '../../../datasets/disc.ts';
import { worstCase } from '../../../datasets/worst-case.ts';
import { exact, formatEstimate, formatNumber, NotMeasured } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Figure, Measure, Scope, Table } from '../../../results/format/outline.ts';
import { gargantini, mlqRegion } from '../../contenders/mlq.ts';
import { type Claim, type Experiment, levelRange } from '../../framework/experiment.ts';
import { allOf, FLAT, imageFact, within } from '../../framework/rules.ts';
import { regionTask } from '../../tasks/mlq.ts';
import { DAVIS_WANG } from '../papers.ts';

const natural: Scope = { dataset: 'natural' };
const onDisc: Scope = { dataset: disc.id };
const onWorstCase: Scope = { dataset: worstCase.id };

const PACKED: Measure = { operation: 'pack', metric: 'packedBytes' };
const BITS_PER_NODE: Measure = { ...PACKED, per: imageFact('blackLeaves'), scale: 8 };
const SPACE_RATIO: Measure = { ...PACKED, algorithm: 'mlq', per: { algorithm: 'gargantini' } };
const counted = (operation: string, per: Measure['per']): Measure => ({
  algorithm: 'mlq',
  operation,
  metric: 'accesses',
  per,
});
const BUILD = counted('build', imageFact('pixels'));
const COLOR = counted('color', { metric: 'searchDepth' });
const COMPLEMENT = counted('complement', { metric: 'levelTimesNodes' });

const DISC_LEVELS = levelRange(4, 12);

const paperBits = (level: number): number => 2 * level + Math.ceil(Math.log2(level));
const printed = (formula: (level: number) => number): Record<string, number> =>
  Object.fromEntries(DISC_LEVELS.map((level) => [level, formula(level)]));
const PAPER_BITS = { mlq: printed(paperBits), gargantini: printed((level) => 3 * level) };

/** On each case, how far the measured ratio is from the formula, beyond what filling up the last bytes can cause. */
function formulaErrors(data: Measurements): number[] {
  return [natural, onDisc].flatMap((scope) =>
    data.points(SPACE_RATIO, scope).map(({ image, level, value }) => {
      const bytes = data.estimate({ ...PACKED, algorithm: 'gargantini' }, { ...scope, level, images: [image] }).value;
      return Math.max(0, Math.abs(value - paperBits(level) / (3 * level)) - 1 / bytes);
    }),
  );
}

function describeBits(data: Measurements): string {
  const level = Math.max(...data.levels(onDisc));
  const bits = (algorithm: string): string =>
    formatEstimate(data.estimate({ ...BITS_PER_NODE, algorithm }, { ...onDisc, level }));
  return `At n = ${level} a packed node takes ${bits('mlq')} bits in the MLQ and ${bits('gargantini')} as Gargantini’s code.`;
}

const spaceClaims: Claim[] = [
  {
    statement: 'An MLQ takes (2n + log n)/3n of the linear quadtree’s space',
    paperValue: '(2n + log n)/3n',
    rule: 'On every natural image and disc, the ratio of the packed bytes equals the formula, with log n rounded up, to within one byte of padding.',
    unit: 'images that differ from the formula',
    judge(data) {
      const errors = formulaErrors(data);
      if (errors.length === 0) throw new NotMeasured('it needs the packed bytes of mlq and gargantini');
      const measured = exact(errors.filter((error) => error > 0).length);
      return {
        measured,
        verdict: within(measured, { max: 0 }),
        finding: `Packed into bits and read back, ${errors.length - measured.value} of ${errors.length} images give the formula’s ratio.`,
      };
    },
    evidence: (data) =>
      `${describeBits(data)} Beyond padding, the ratio is at most ${formatNumber(Math.max(...formulaErrors(data)))} from the formula.`,
  },
  {
    statement: 'At n = 12 an MLQ saves about 22 % of the space',
    paperValue: '22 %',
    rule: 'On the disc at level 12, the saving in packed bytes rounds to 22 %.',
    unit: '% saved',
    judge(data) {
      const measured = exact(100 * (1 - data.estimate(SPACE_RATIO, { ...onDisc, level: 12 }).value));
      const bytes = (algorithm: string): string =>
        formatEstimate(data.estimate({ ...PACKED, algorithm }, { ...onDisc, level: 12 }));
      return {
        measured,
        verdict: within(measured, { min: 21.5, max: 22.5 }),
        finding: `The disc packs into ${bytes('mlq')} bytes as an MLQ and ${bytes('gargantini')} as Gargantini’s codes, a saving of ${formatEstimate(measured, ' %')}.`,
      };
    },
    evidence: describeBits,
  },
];

const SETS: readonly (readonly [Scope, string])[] = [
  [natural, 'natural images'],
  [onDisc, 'the disc'],
  [onWorstCase, 'two lone pixels'],
];

/** An upper bound must hold on every kind of image, so the largest growth decides. */
function boundClaim(statement: string, paperValue: string, measure: Measure, yardstick: string): Claim {
  const growths = (data: Measurements): { name: string; scope: Scope; from: number; to: number; value: number }[] => {
    const spanning = SETS.filter(([scope]) => {
      const levels = data.levels(scope, measure);
      return levels[levels.length - 1] - levels[0] >= 3;
    });
    if (spanning.length === 0) throw new NotMeasured('growth needs levels at least 3 apart');
    return spanning.map(([scope, name]) => ({ name, scope, ...data.growth(measure, scope) }));
  };
  const describe = (data: Measurements, what: Measure): string =>
    growths(data)
      .map(({ name, scope, from, to }) => {
        const at = (level: number): string => formatEstimate(data.estimate(what, { ...scope, level }));
        return `from ${at(from)} to ${at(to)} on ${name} (levels ${from}–${to})`;
      })
      .join(', ');
  return {
    statement,
    paperValue,
    rule: `On each set of images that spans three levels or more, array accesses per ${yardstick} grow by at most ${FLAT}× from the lowest level to the highest.`,
    unit: `× growth of accesses per ${yardstick}`,
    judge(data) {
      const factors = growths(data).map(({ value }) => value);
      return {
        measured: exact(Math.max(...factors)),
        verdict: allOf(factors.map((factor) => within(exact(factor), { max: FLAT }))),
        finding: `Accesses per ${yardstick} go ${describe(data, measure)}.`,
      };
    },
    evidence: (data) => `Accesses in all go ${describe(data, { ...measure, per: undefined })}.`,
  };
}

const figures: Figure[] = [
  {
    id: 'mlq-space',
    title: 'Bits per black node',
    caption: 'Both encodings are packed into bytes and read back. The paper gives 2n + log n bits against 3n.',
    scope: onDisc,
    x: 'level',
    yScale: 'linear',
    panels: [
      { title: 'Ours, measured', yTitle: 'bits per node', measure: BITS_PER_NODE },
      { title: 'Paper', yTitle: 'bits per node', paper: PAPER_BITS },
    ],
  },
  {
    id: 'mlq-bounds',
    title: 'The three bounds, counted',
    caption:
      'Array accesses divided by the paper’s bound, for N black nodes at level n. A curve that does not rise keeps the bound.',
    scope: onDisc,
    x: 'level',
    yScale: 'linear',
    panels: [
      { title: 'Building', yTitle: 'accesses per pixel', measure: BUILD },
      { title: 'Colour of a block', yTitle: 'accesses per log₂ N', measure: COLOR },
      { title: 'Complement', yTitle: 'accesses per n·N', measure: COMPLEMENT },
    ],
  },
];

const timed = (operation: string, per?: string): Measure => ({
  algorithm: 'mlq',
  operation,
  metric: 'time',
  per: per ? imageFact(per) : undefined,
});

const tables: Table[] = [
  {
    id: 'mlq-space-table',
    title: 'Space of the two encodings',
    caption: 'Bits per black node, from the packed bytes.',
    scope: onDisc,
    rows: 'level',
    columns: [
      { title: 'Black nodes', measure: imageFact('blackLeaves') },
      { title: 'Ours', group: 'Ours (bits)', measure: BITS_PER_NODE, eachAlgorithm: true },
      ...Object.entries(PAPER_BITS).map(([title, paper]) => ({ title, group: 'Paper (bits)', paper })),
      { title: 'Ours', group: 'Ratio', measure: SPACE_RATIO },
      { title: 'Paper', group: 'Ratio', paper: printed((level) => paperBits(level) / (3 * level)) },
    ],
  },
  {
    id: 'mlq-times',
    title: 'Time of each operation',
    caption: 'The paper reports no times. The second operand of a merge is the same image turned upside down.',
    scope: natural,
    rows: 'level',
    columns: [
      { title: 'Black nodes', measure: imageFact('blackLeaves') },
      { title: 'Build (ns/pixel)', measure: timed('build', 'pixels') },
      { title: 'Colour (ns)', measure: timed('color') },
      ...['complement', 'union', 'intersection', 'difference'].map((title) => ({
        title,
        group: 'ns per black node',
        measure: timed(title, 'blackLeaves'),
      })),
    ],
  },
];

const BOUNDED = ['build', 'color', 'complement'];

const experiment: Experiment = {
  id: 'mlq',
  title: 'The modified linear quadtree',
  question: 'Does storing a key and a size save the promised space, and do the operations keep their bounds?',
  paper: DAVIS_WANG,
  task: regionTask,
  contenders: [mlqRegion, gargantini],
  workloads: [
    {
      dataset: 'natural',
      levels: { smoke: [5], quick: [6, 9], paper: [6, 9] },
      operations: [...BOUNDED, 'pack', 'union', 'intersection', 'difference'],
    },
    {
      dataset: disc,
      levels: { smoke: [4, 7], quick: DISC_LEVELS, paper: DISC_LEVELS },
      operations: [...BOUNDED, 'pack'],
      timed: false,
    },
    {
      // Lone pixels have the most white nodes around them, so here the complement meets its bound.
      dataset: worstCase,
      levels: { smoke: [], quick: [6, 10], paper: [6, 10] },
      operations: BOUNDED,
      timed: false,
    },
  ],
  summary: [
    { title: 'bits/node', measure: BITS_PER_NODE },
    { title: 'build (ns/pixel)', measure: { operation: 'build', metric: 'time', per: imageFact('pixels') } },
    { title: 'colour (ns)', measure: { operation: 'color', metric: 'time' } },
    {
      title: 'complement (ns/node)',
      measure: { operation: 'complement', metric: 'time', per: imageFact('blackLeaves') },
    },
  ],
  figures,
  tables,
  claims: [
    ...spaceClaims,
    boundClaim('Building an MLQ is linear in the pixels', 'O(pixels)', BUILD, 'pixel'),
    boundClaim('Finding the colour of a block is O(log N)', 'O(log N)', COLOR, 'log₂ N'),
    boundClaim('The complement is O(n·N)', 'O(n·N)', COMPLEMENT, 'n·N'),
  ],
  reconstructed: [
    'Our copy of the paper lacks two of the four cases of colour determination. By Lemma 2, a block inside a stored node is black, and one that contains a stored node is gray.',
    'The paper’s COMPLEMENT fails on an empty MLQ, and its EQ-NEIGHBOR ignores the image’s edge. Both cases are handled here.',
    'log n is rounded up, which gives the paper’s 22 %. Where n is a power of two, the one node of an all-black image takes one bit more.',
    'Union, intersection and difference are not in the paper.',
  ],
};

export default experiment;
