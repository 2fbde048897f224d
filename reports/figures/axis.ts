// The range and the ticks of a numeric axis.

import { type Estimate, exact } from '../../results/analysis/estimate.ts';
import { rounded, type ScaleKind } from './plot.ts';

export interface Axis {
  /** `symlog` is a log axis with a place for 0, linear below `constant`. */
  readonly type: ScaleKind | 'symlog';
  readonly constant?: number;
  readonly domain: readonly [number, number];
  readonly ticks: readonly number[];
}

const MOST_TICKS = 7;
/** One wild interval must not flatten the curves: it stretches the axis by this factor at most, and is cut there. */
const REACH = 2;

/** Parsing is exact on every machine, which `10 ** exponent` is not. */
const decimal = (digits: number, exponent: number): number => Number(`${digits}e${exponent}`);
const exponentOf = (value: number): number => Number(value.toExponential().split('e')[1]);

export function axisFor(estimates: readonly Estimate[], kind: ScaleKind): Axis {
  const least = (key: keyof Estimate): number => estimates.reduce((min, each) => Math.min(min, each[key]), Infinity);
  const most = (key: keyof Estimate): number => estimates.reduce((max, each) => Math.max(max, each[key]), -Infinity);
  const [min, max] = [least('value'), most('value')];
  if (kind === 'linear' || min < 0 || max === 0) {
    const slack = (Math.max(max, 0) - Math.min(min, 0)) / REACH;
    const low = min < 0 ? Math.max(least('low'), min - slack) : 0;
    return linearAxis(low, Math.max(0, Math.min(most('high'), max + slack)));
  }
  const high = Math.min(most('high'), max * REACH);
  if (min > 0) return logAxis(Math.max(least('low'), min / REACH), high);
  const smallest = estimates.reduce((least, { value }) => (value > 0 ? Math.min(least, value) : least), Infinity);
  return logAxisWithZero(smallest, high);
}

/** A sweep over a few whole numbers, such as 1, 4 and 16, gets its ticks at them. */
export function sweepAxis(values: readonly number[], kind: ScaleKind): Axis {
  const axis = axisFor(values.map(exact), kind);
  const stops = [...new Set(values)].sort((a, b) => a - b);
  const few =
    stops.length > 1 && stops.length <= MOST_TICKS && stops.every((stop) => Number.isInteger(stop) && stop <= 128);
  return few ? { ...axis, ticks: stops } : axis;
}

/** How far along the axis a value lies, from 0 to 1. */
export function fractionAlong({ type, domain, constant = 1 }: Axis, value: number): number {
  const warp = { linear: Number, log: Math.log, symlog: (each: number): number => Math.log1p(each / constant) }[type];
  return (warp(Math.max(value, domain[0])) - warp(domain[0])) / (warp(domain[1]) - warp(domain[0]));
}

function linearAxis(low: number, high: number): Axis {
  if (low === high) return linearAxis(0, 1);
  const margin = (high - low) * 0.06;
  const domain = [low < 0 ? rounded(low - margin) : 0, rounded(high + margin)] as const;
  return { type: 'linear', domain, ticks: evenTicks(...domain) };
}

function logAxis(low: number, high: number): Axis {
  const margin = Math.max((high / low) ** 0.06, 1.08);
  const domain = [rounded(low / margin), rounded(high * margin)] as const;
  return { type: 'log', domain, ticks: domain[1] / domain[0] < 6 ? evenTicks(...domain) : logTicks(...domain) };
}

function logAxisWithZero(smallest: number, high: number): Axis {
  const constant = decimal(1, exponentOf(smallest));
  const top = rounded(high * 1.3);
  const ticks = logTicks(constant, top);
  // Near 0 the scale is nearly linear, and on a long axis the first tick would touch it.
  return { type: 'symlog', constant, domain: [0, top], ticks: [0, ...(top / constant > 1e3 ? ticks.slice(1) : ticks)] };
}

function evenTicks(low: number, high: number): number[] {
  const exponent = exponentOf((high - low) / MOST_TICKS);
  const digit = [1, 2, 5].find((each) => (high - low) / decimal(each, exponent) < MOST_TICKS) ?? 10;
  const step = decimal(digit, exponent);
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, index) => decimal((first + index) * digit, exponent));
}

/** The densest of 1-2-5, 1-3 and powers of ten that is not crowded. */
function logTicks(low: number, high: number): number[] {
  const first = exponentOf(low);
  const exponents = Array.from({ length: exponentOf(high) - first + 1 }, (_, index) => first + index);
  const ticks = (digits: readonly number[], stride = 1): number[] =>
    exponents
      .filter((exponent) => exponent % stride === 0)
      .flatMap((exponent) => digits.map((digit) => decimal(digit, exponent)))
      .filter((tick) => tick >= low && tick <= high);
  const sparse = ticks([1], Math.ceil(exponents.length / MOST_TICKS));
  return [ticks([1, 2, 5]), ticks([1, 3]), ticks([1])].find(({ length }) => length <= MOST_TICKS) ?? sparse;
}
