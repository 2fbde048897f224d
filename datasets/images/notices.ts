// The line that says how a file was read, and which option its user probably wants.
import type { Hint, HintKind } from './hints.ts';

export interface Reading {
  /** `dark`, `light`, `nonzero`, `opaque`, or such as `values 1,3`. */
  readonly foreground: string;
  readonly threshold?: number;
  readonly hints: readonly Hint[];
}

const WORDING: Readonly<Record<HintKind, readonly [finding: string, advice: string]>> = {
  transparent: ['looks white on transparent', '--foreground opaque takes what is not transparent'],
  flat: ['has only one value', 'for a mask, --foreground nonzero takes all but 0'],
  binary: ['looks like a mask', '--foreground nonzero takes the objects instead of the zeros'],
  labels: [
    'looks like a label image',
    '--foreground nonzero takes every label, --values some, and analyze --separate keeps touching ones apart',
  ],
  classes: ['looks like a class mask', '--values picks classes, as in --values 1,3 or --values 1-254'],
  palette: ['looks like a palette mask', '--values picks indexes, and --foreground nonzero all but 0'],
  untagged: ['has a lowest value far from the rest', '--nodata N leaves it out'],
  nodata: ['has nodata or masked pixels, which are background', '--nodata none measures them too'],
  bands: ['has more bands than were read', '--band N picks one'],
  alpha: ['has an alpha band that looks like data', '--band N reads one band as it is'],
  pages: ['has several pages or frames, of which the first was read', '--page N picks one'],
  georeference: ['has a damaged georeference', 'the results are in pixels only'],
  tail: ['is damaged after this page', 'a mask or a page may be lost'],
};

export function firstFew(names: readonly string[]): string {
  return names.slice(0, 3).join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');
}

function lineFor(group: readonly (readonly [string, Reading])[]): string {
  const [[name, { foreground, threshold, hints }]] = group;
  const alone = group.length === 1;
  const subject = alone ? name : `each of ${group.length} images (${firstFew(group.map(([each]) => each))})`;
  const findings = hints.map(({ kind, detail }) => WORDING[kind][0] + (alone && detail ? ` (${detail})` : ''));
  const taken =
    threshold === undefined ? foreground : `the ${foreground} side of ${alone ? threshold : 'its threshold'}`;
  const advice = hints.map(({ kind }) => WORDING[kind][1]);
  return [`${subject} ${findings.join(' and ')}`, `the foreground is ${taken}`, ...advice].join('; ');
}

/** One line for all the named readings that have the same kinds of hint, and none for those without. */
export function noticesOf(readings: Iterable<readonly [string, Reading]>): string[] {
  const groups = new Map<string, (readonly [string, Reading])[]>();
  for (const entry of readings) {
    const key = entry[1].hints.map(({ kind }) => kind).join();
    if (key && !groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  return [...groups.values()].map(lineFor);
}
