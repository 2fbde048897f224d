// The usual claim: estimate a number, and compare it with a bound. The rule's text, the range and the choices follow.

import { type Estimate, formatEstimate, formatNumber, NotMeasured } from '../../results/analysis/estimate.ts';
import type { Measurements } from '../../results/analysis/measurements.ts';
import type { Names } from '../../results/format/names.ts';
import type { Measure, Quantity, Scope } from '../../results/format/outline.ts';
import { IMAGE, type Verdict } from '../../results/format/rows.ts';
import type { Choice, Claim, Judgement } from './experiment.ts';
import { allOf, type Bounds, within } from './rules.ts';
import type { Cited, StudyClaim } from './study.ts';

/** Of several, each must be within the bounds, and the one that does worst is shown. */
type OneOrSeveral<Item> = Item | readonly Item[];

export interface Comparison<N extends Names = Names> {
  /** What is estimated over the scope. A function can compute what no measure expresses. */
  readonly measure: OneOrSeveral<Measure<N>> | ((data: Measurements<N>, scope: Scope<N>) => OneOrSeveral<Estimate>);
  readonly scope: Scope<N>;
  /** Where the whole interval must lie. With `strict`, a value on a bound fails. An advantage needs no upper bound. */
  readonly bounds: Bounds & { readonly strict?: boolean };
}

/** What every short declaration has. A choice is given by its name, and the fields of `Setting` that it replaces. */
export interface Declared<N extends Names, Setting>
  extends Pick<Claim<N>, 'id' | 'kind' | 'source' | 'statement' | 'evidence' | 'cause' | 'ownReading' | 'settled'> {
  /** Follows the rule's text, to tie it to the paper's words. */
  readonly because?: string;
  /** Choices that the paper's text allows. */
  readonly readings?: Readonly<Record<string, Partial<Setting>>>;
  /** Choices beyond the paper: tuned forms, another quantity, inputs outside its assumptions. */
  readonly beyond?: Readonly<Record<string, Partial<Setting>>>;
}

export interface ClaimDeclaration<N extends Names = Names> extends Declared<N, Comparison<N>>, Comparison<N> {
  /** What the number is a number of, such as "× as fast" or "% saved". */
  readonly unit: string;
  /** The rule's subject, such as "The rival's time divided by ours". Left out, it is made from measure and scope. */
  readonly quantity?: string;
  /** The numbers that the paper gives, if any. The claim's `size` is taken against them. */
  readonly paperRange?: Bounds;
  /** Left out, it is made from `paperRange`, or else from `bounds`. */
  readonly paperValue?: string;
  /** `amount` is the estimate as text, such as "2.3× (2.2–2.4)". */
  finding?(amount: string, data: Measurements<N>, measured: Estimate): string;
}

/** Makes a claim that is reproduced if an estimate's whole interval is within bounds. */
export function defineClaim<N extends Names = Names>(declared: ClaimDeclaration<N> & Cited): StudyClaim<N>;
export function defineClaim<N extends Names = Names>(declared: ClaimDeclaration<N>): Claim<N>;
export function defineClaim<N extends Names>(declared: ClaimDeclaration<N>): Claim<N> {
  const { statement, unit, bounds, paperRange, finding } = declared;
  if (typeof unit !== 'string' || !declared.measure || !declared.scope || (bounds?.min ?? bounds?.max) === undefined)
    throw new TypeError(`the claim "${statement}" needs a unit, a measure, a scope, and bounds with a min or a max`);
  const [, symbol = '', words] = /^([×%]?)(.*)$/s.exec(unit) ?? [];
  const sign = symbol.replace('%', ' %');
  const quantity = declared.quantity ?? describeQuantity(declared);
  return {
    ...declared,
    paperValue: declared.paperValue ?? describeBounds(paperRange ?? bounds, sign),
    paperRange: paperRange ?? { min: bounds.min, max: bounds.max },
    rule: [`${quantity} is ${describeBounds(bounds, sign)}.`, declared.because ?? []].flat().join(' '),
    judge(data): Judgement {
      const { measured, verdict } = compare(data, declared);
      const amount = formatEstimate(measured, sign);
      const usual = `We measure ${amount}${symbol ? '' : ' '}${words}.`;
      return {
        measured,
        verdict,
        finding: finding?.(amount, data, measured) ?? usual,
        ...(!paperRange && { size: null }),
      };
    },
    choices: choicesOf(declared, (data, change) => compare(data, { ...declared, ...change })),
  };
}

type Compared = Pick<Judgement, 'measured' | 'verdict'>;

export function choicesOf<N extends Names, Setting>(
  { readings = {}, beyond = {} }: Declared<N, Setting>,
  judge: (data: Measurements<N>, change: Partial<Setting>) => Compared,
): Choice<N>[] {
  return (
    [
      ['reading', readings],
      ['beyond', beyond],
    ] as const
  ).flatMap(([kind, changes]) =>
    Object.entries(changes).map(([name, change]): Choice<N> => ({ name, kind, judge: (data) => judge(data, change) })),
  );
}

const listOf = <Item>(items: OneOrSeveral<Item>): readonly Item[] => (Array.isArray(items) ? items : [items as Item]);

function compare<N extends Names>(data: Measurements<N>, { measure, scope, bounds }: Comparison<N>): Compared {
  const parts =
    typeof measure === 'function'
      ? listOf(measure(data, scope))
      : listOf(measure).map((each) => data.estimate(each, scope));
  if (parts.length === 0) throw new NotMeasured(`it needs more of the run on ${scope.dataset}`);
  const { min = -Infinity, max = Infinity, strict } = bounds;
  const verdictOf = (part: Estimate): Verdict =>
    strict && (part.high <= min || part.low >= max) ? 'not reproduced' : within(part, bounds);
  const verdict = allOf(parts.map(verdictOf));
  const margin = ({ value }: Estimate): number => Math.min(value - min, max - value);
  const [{ value, low, high }] = parts
    .filter((part) => verdictOf(part) === verdict)
    .sort((a, b) => margin(a) - margin(b));
  return { measured: { value, low, high }, verdict };
}

function describeBounds({ min, max, strict }: Comparison['bounds'], sign: string): string {
  if (max === undefined) return `${strict ? 'over' : 'at least'} ${formatNumber(min ?? -Infinity)}${sign}`;
  if (min === undefined) return `${strict ? 'under' : 'at most'} ${formatNumber(max)}${sign}`;
  return `${min === max ? '' : `${formatNumber(min)}–`}${formatNumber(max)}${sign}`;
}

const AGGREGATES = {
  geomean: 'as a geometric mean over',
  mean: 'as a mean over',
  min: 'at its least on',
  max: 'at its most on',
};

function describeQuantity<N extends Names>({ statement, measure, scope }: ClaimDeclaration<N>): string {
  if (typeof measure === 'function')
    throw new TypeError(`the claim "${statement}" computes its measure, so it needs a quantity that says how`);
  const measures = listOf(measure);
  const cases = `${AGGREGATES[measures[0].aggregate ?? 'geomean']} ${describeScope(scope)}`;
  return `${measures.length > 1 ? 'Each of the' : 'The'} ${measures.map(describeMeasure).join(', and the ')}, ${cases},`;
}

function describeMeasure(measure: Measure): string {
  const name = (part: Quantity): string => {
    const { algorithm, operation, metric } = { ...measure, ...part };
    return algorithm === IMAGE ? `${metric} of the image` : `${metric} of ${algorithm} in ${operation}`;
  };
  const { minus, per, scale } = measure;
  return [
    name({}),
    minus && `less the ${name(minus)}`,
    per && `divided by the ${name(per)}`,
    scale && `times ${formatNumber(scale)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function describeScope({ dataset, images, level, levels }: Scope): string {
  const which = images ? `${images.join(', ')} of the set ${dataset}` : `the ${dataset} images`;
  if (level !== undefined) return `${which} at ${level === 'highest' ? 'the highest level' : `level ${level}`}`;
  if (!levels) return `${which} at all levels`;
  return Number.isFinite(levels[1])
    ? `${which} at levels ${levels.join(' to ')}`
    : `${which} from level ${levels[0]} up`;
}
