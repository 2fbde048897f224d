/** A value with its 95 % interval. An exact value has `low` and `high` equal to it. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export function exact(value: number): Estimate {
  return { value, low: value, high: value };
}

/** The run holds nothing that answers the question. A claim that meets this is inconclusive. */
export class NotMeasured extends Error {
  override readonly name: string = 'NotMeasured';
}

/** Three significant digits, or the whole number from 100 up. Without Intl, which would slow every worker's start. */
export function formatNumber(value: number): string {
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential(1);
  if (Math.abs(value) < 100) return String(Number(value.toPrecision(3)));
  return value
    .toFixed(0)
    .replace(/\B(?=(\d{3})+$)/g, ',')
    .replace('Infinity', '∞');
}

/** `2.31 (2.2–2.42)`, or the value alone where it is exact. */
export function formatEstimate({ value, low, high }: Estimate, unit = ''): string {
  const text = `${formatNumber(value)}${unit}`;
  return low === high ? text : `${text} (${formatNumber(low)}${low < 0 ? ' to ' : '–'}${formatNumber(high)})`;
}

const MULTIPLES: Readonly<Record<string, readonly string[]>> = {
  ns: [' ns', ' µs', ' ms', ' s'],
  bytes: [' B', ' kB', ' MB', ' GB'],
};

/** Three significant digits in the multiple that suits them: `1.23 ms`, `45.6 kB`, or `7.89 M` of any other unit. */
export function formatAmount(value: number, unit = ''): string {
  const names = MULTIPLES[unit] ?? ['', ' k', ' M', ' G'].map((prefix) => (unit ? `${prefix} ${unit}` : prefix));
  const rounded = Number(value.toPrecision(3));
  const power = Math.min(Math.max(Math.floor(Math.log10(Math.abs(rounded)) / 3), 0), names.length - 1);
  return `${formatNumber(rounded / 1000 ** power)}${names[power]}`;
}
