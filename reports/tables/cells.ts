// Writes a column's numbers so that their decimal points line up.

import { type Estimate, formatEstimate, formatNumber } from '../../results/analysis/estimate.ts';

export interface Cell {
  readonly value: string;
  /** Such as `±3%`, or both ends of a wide interval in brackets. Left out where the value is exact. */
  readonly margin?: string;
  /** The value with both ends of its interval. */
  readonly inFull?: string;
  readonly estimate: Estimate;
}

/** In per cent. A wider interval is lopsided, which one number would hide. */
const WIDEST_MARGIN = 50;
export const MISSING = '–';
const MOST_DECIMALS = 5;

/** With `asPrinted`, numbers copied from a paper keep all their digits. */
export function formatColumn(estimates: readonly (Estimate | undefined)[], asPrinted: boolean): (Cell | undefined)[] {
  const values = estimates.flatMap((estimate) => (estimate && Number.isFinite(estimate.value) ? [estimate.value] : []));
  const certain = estimates.every((estimate) => !estimate || estimate.low === estimate.high);
  const decimals =
    (certain ? exactDecimals(values, asPrinted ? MOST_DECIMALS : 0) : undefined) ??
    enoughDecimals(sharedDecimals(values), estimates);
  return estimates.map((estimate) => {
    if (!estimate || !Number.isFinite(estimate.value)) return undefined;
    // Twelve digits drop the noise of a geometric mean, which could tip a half either way.
    const steady = Number(estimate.value.toPrecision(12));
    const value = (decimals === undefined ? formatNumber(steady) : formatWith(decimals).format(steady)).replace(
      /^-/,
      '−',
    );
    return estimate.low < estimate.high
      ? { value, margin: marginOf(estimate), inFull: formatEstimate(estimate), estimate }
      : { value, estimate };
  });
}

const formats: Intl.NumberFormat[] = [];

function formatWith(decimals: number): Intl.NumberFormat {
  formats[decimals] ??= new Intl.NumberFormat('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return formats[decimals];
}

/** The fewest decimals, up to `most`, that lose nothing. */
function exactDecimals(values: readonly number[], most: number): number | undefined {
  return Array.from({ length: most + 1 }, (_, decimals) => decimals).find((decimals) =>
    values.every((value) => Math.abs(Number(value.toFixed(decimals)) - value) <= Math.abs(value) * 1e-12),
  );
}

/** Three significant digits for the largest value and two for the smallest. Undefined if they are too far apart. */
function sharedDecimals(values: readonly number[]): number | undefined {
  const exponents = values.filter((value) => value !== 0).map((value) => Number(value.toExponential(2).split('e')[1]));
  if (exponents.length === 0) return 0;
  const [least, most] = [Math.min(...exponents), Math.max(...exponents)];
  const decimals = Math.max(0, 2 - most, 1 - least);
  return decimals > MOST_DECIMALS || (decimals > 0 && most + decimals > 5) ? undefined : decimals;
}

/** One decimal more, where rounding would move a value further than its interval reaches. */
function enoughDecimals(
  decimals: number | undefined,
  estimates: readonly (Estimate | undefined)[],
): number | undefined {
  if (decimals === undefined) return undefined;
  const step = 10 ** -decimals;
  const isCoarse = ({ value, low, high }: Estimate): boolean =>
    low < high && high - low < step && Math.abs(value) < 100 * step;
  return decimals + Number(estimates.some((estimate) => estimate && isCoarse(estimate)));
}

function marginOf({ value, low, high }: Estimate): string {
  const percent = Math.ceil((100 * Math.max(high - value, value - low)) / Math.abs(value) - 1e-9);
  if (percent <= WIDEST_MARGIN) return `±${percent}%`;
  return `(${formatNumber(low).replace(/^-/, '−')}${low < 0 ? ' to ' : '–'}${formatNumber(high).replace(/^-/, '−')})`;
}

/** How to read the intervals of these cells, or nothing if they have none. */
export function describeMargins(cells: readonly (Cell | undefined)[]): string {
  const margins = cells.flatMap((cell) => cell?.margin ?? []);
  const sentences = [
    margins.some((margin) => margin.startsWith('±')) &&
      'The 95\u00a0% confidence interval lies within ±\u00a0the given share of the value.',
    margins.some((margin) => margin.startsWith('(')) && 'Brackets hold both ends of a wide 95\u00a0% interval.',
  ];
  return sentences.filter(Boolean).join(' ');
}
