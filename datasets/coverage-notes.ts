// Sentences on how much of the user's images a run measures, where that is less than all.

import type { Bitmap } from '../algorithms/core/bitmap.ts';
import { firstFew } from './images/notices.ts';

export interface MeasuredFile {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** The level of its centred square. */
  readonly level: number;
  /** False if the whole image has one colour. */
  readonly hasBothColors: boolean;
  /** The levels at which it is measured, ascending. */
  readonly levels: readonly number[];
  load(level: number): Bitmap;
}

const CURE = '--whole measures each image whole, at its own size';

const square = (level: number): string => `${2 ** level}×${2 ** level}`;

function cropping({ name, width, height, level }: MeasuredFile): string[] {
  const share = 4 ** level / (width * height);
  const percent = share < 0.01 ? 'under 1' : Math.min(Math.round(100 * share), 99);
  return share < 1 ? [`${name} (${percent} % of its ${width}×${height} pixels)`] : [];
}

function reduction({ name, level, levels }: MeasuredFile): string[] {
  const highest = levels[levels.length - 1];
  return highest < level
    ? [`${name} (from ${square(level)} to ${square(highest)}${levels.length > 1 ? ' and less' : ''})`]
    : [];
}

/** An image that is blank at one level is so at all lower ones, so the search goes upwards. */
function blanking({ name, hasBothColors, levels, load }: MeasuredFile): string[] {
  const isBlank = ({ pixels }: Bitmap): boolean => !pixels.includes(1 - pixels[0]);
  let blank = 0;
  while (hasBothColors && blank < levels.length && isBlank(load(levels[blank]))) blank++;
  return blank > 0 ? [`${name} (at ${square(levels[blank - 1])}${blank > 1 ? ' and less' : ''})`] : [];
}

export function coverageNotes(files: readonly MeasuredFile[]): string[] {
  const measured = files.filter(({ levels }) => levels.length > 0);
  const leftOut = files.flatMap(({ name, width, height, levels }) =>
    levels.length > 0 ? [] : `${name} (${width}×${height})`,
  );
  const findings = [
    ['Cropped to the largest centred square of a power of two', measured.flatMap(cropping)],
    ['Reduced', measured.flatMap(reduction)],
    ['Left with a single colour by cropping or reducing', measured.flatMap(blanking)],
    ['Left out, as smaller than every level that is measured', leftOut],
  ] as const;
  return findings.flatMap(([what, names]) => (names.length > 0 ? `${what}: ${firstFew(names)}; ${CURE}` : []));
}
