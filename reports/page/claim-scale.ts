// A claim's numbers on one small scale: the claimed range as a band, ours as a dot, other readings as rings.

import { formatNumber } from '../../results/analysis/estimate.ts';
import type { JudgedClaim } from '../claims.ts';
import { tenths } from '../figures/sheet.ts';
import { textWidth } from '../figures/text-width.ts';
import { type Markup, markup } from '../markup.ts';

const WIDTH = 140;
/** Keeps dots off the ends, and lets a range that has no end run past them all. */
const INSET = 10;
const LABEL_SIZE = 9;
/** Positive values that are further apart than this factor get a log scale. */
const WIDEST_LINEAR = 30;

/** Undefined where the claim has no number on one side. */
export function scaleSvg({ measured, low, high, note, choices }: JudgedClaim): Markup | undefined {
  const { min, max } = note?.paperRange ?? {};
  const ends = [...new Set([min, max])].filter((end) => end !== undefined);
  if (measured === null || ends.length === 0) return undefined;
  const others = choices.flatMap(({ kind, measured: at, verdict }) =>
    kind === 'reading' && at !== null ? { at, verdict } : [],
  );
  const values = [measured, ...ends, ...others.map(({ at }) => at)];
  const logarithmic = Math.min(...values) > 0 && Math.max(...values) > WIDEST_LINEAR * Math.min(...values);
  const place = placer(logarithmic ? values : [0, ...values], logarithmic ? Math.log : Number);

  const [from, to] = [min === undefined ? 0 : place(min), max === undefined ? WIDTH : place(max)];
  const rings = others.map(
    ({ at, verdict }) => markup`<circle class="${toneOf(verdict)}" cx="${place(at)}" cy="7" r="3"/>`,
  );
  return markup`<svg class="scale" viewBox="0 0 ${WIDTH} 24" aria-hidden="true"><path class="axis" d="M0 7H${WIDTH}"/>
    <path class="band" d="M${from} 1H${to}V13H${from}z"/>
    <path class="end" d="${ends.map((end) => `M${place(end)} 0v14`)}"/>
    ${rings}<path class="bar" d="M${place(low ?? measured)} 7H${place(high ?? measured)}"/>
    <circle class="ours" cx="${place(measured)}" cy="7" r="4"/>${labelsSvg(ends, place, logarithmic)}</svg>`;
}

/** The class that gives a verdict its colour. */
export const toneOf = (verdict: string): string => verdict.replace(' ', '-');

/** A wide interval is cut at the ends, so that it cannot squeeze the values together. */
function placer(values: readonly number[], warp: (value: number) => number): (value: number) => number {
  const [least, most] = [warp(Math.min(...values)), warp(Math.max(...values))];
  return (value) => {
    const along = most > least ? (warp(value) - least) / (most - least) : 0.5;
    return tenths(Math.min(WIDTH, Math.max(0, INSET + along * (WIDTH - 2 * INSET) || 0)));
  };
}

/** The ends of the claimed range, as one label where two would touch. */
function labelsSvg(ends: readonly number[], place: (value: number) => number, logarithmic: boolean): Markup[] {
  const half = (text: string): number => textWidth(text, LABEL_SIZE) / 2;
  let labels = ends.map((end) => ({ text: formatNumber(end), x: place(end) }));
  const [first, last] = labels;
  if (last && last.x - first.x < half(first.text) + half(last.text) + 6) {
    labels = [{ text: `${first.text}–${last.text}`, x: (first.x + last.x) / 2 }];
  }
  const corner = [WIDTH - INSET, INSET, WIDTH / 2].find((x) => labels.every((label) => Math.abs(label.x - x) > 28));
  if (logarithmic && corner) labels.push({ text: 'log', x: corner });
  return labels.map(({ text, x }) => {
    return markup`<text x="${tenths(Math.min(WIDTH - half(text), Math.max(half(text), x)))}" y="23">${text}</text>`;
  });
}
