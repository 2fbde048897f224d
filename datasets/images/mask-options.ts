// Which of a file's pixels are the foreground. `analyze` and `--images` both read files through these.
import { InputError } from '../input-error.ts';

export const FOREGROUNDS = ['dark', 'light', 'nonzero', 'opaque'] as const;

export type ValueRange = readonly [lowest: number, highest: number];

/** Numbers are in the file's stored values. */
export interface MaskOptions {
  /** `dark` by default. */
  readonly foreground?: (typeof FOREGROUNDS)[number];
  /** Splits the values into those up to it and those above. Otsu's by default. */
  readonly threshold?: number;
  /** Ascending and disjoint. */
  readonly values?: readonly ValueRange[];
  /** Replaces the file's nodata value. `none` also sets its internal mask aside. */
  readonly nodata?: number | 'none';
  /** From 1. */
  readonly band?: number;
  /** From 1. */
  readonly page?: number;
}

export interface DecodeOptions extends MaskOptions {
  /** Also keep what each pixel stores, whatever the foreground is chosen by. */
  readonly keepStored?: boolean;
}

export function formatValues(values: readonly ValueRange[]): string {
  return values.map(([lowest, highest]) => (lowest === highest ? `${lowest}` : `${lowest}-${highest}`)).join(',');
}

/** As on the command line, in one spelling and without defaults, so that equal texts mean equal bitmaps. */
export function formatMaskOptions({ foreground, threshold, values, nodata, band, page }: MaskOptions): string {
  const given = {
    foreground: foreground === 'dark' ? undefined : foreground,
    threshold,
    values: values && formatValues(values),
    nodata,
    band,
    page: page === 1 ? undefined : page,
  };
  return Object.entries(given)
    .flatMap(([name, value]) => (value === undefined ? [] : [`--${name} ${value}`]))
    .join(' ');
}

/** Whether pixels are chosen by what they store, whatever they look like. */
export function picksStoredValues({ foreground, values }: MaskOptions): boolean {
  return foreground === 'nonzero' || values !== undefined;
}

export function assertConsistent({ foreground, threshold, values, nodata, band }: MaskOptions): void {
  const refuse = (first: string, second: string, reason: string): never => {
    throw new InputError(`${first} contradicts ${second}: ${reason}`);
  };
  const eachChooses = 'each chooses the foreground, so give one';
  if (!Number.isFinite(threshold ?? 0)) throw new InputError('the threshold must be a finite number');
  if (values && foreground) refuse('--values', `--foreground ${foreground}`, eachChooses);
  if (values && threshold !== undefined) refuse('--values', '--threshold', eachChooses);
  if (threshold !== undefined && (foreground === 'nonzero' || foreground === 'opaque')) {
    refuse(`--foreground ${foreground}`, '--threshold', 'a threshold goes with dark or light');
  }
  if (foreground === 'opaque' && band) refuse('--foreground opaque', '--band', 'it reads the alpha band');
  if (values?.some(([lowest, highest]) => lowest === nodata && highest === nodata)) {
    refuse(`--values ${formatValues(values)}`, `--nodata ${nodata}`, 'nodata is background');
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function missingPage({ page }: MaskOptions, pages: number): InputError {
  return new InputError(`there is no --page ${page}: the file has ${counted(pages, 'page')}`);
}

export function assertPage(options: MaskOptions, pages: number): void {
  if ((options.page ?? 1) > pages) throw missingPage(options, pages);
}
