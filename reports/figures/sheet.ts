// A finished drawing as paths and lines of text. SVG, PNG, PDF and the page are all written from it, so they agree.

import { runsOf } from '../runs.ts';
import { hasGlyph, type Weight } from './font.ts';

export interface Paint {
  readonly fill?: string;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  readonly opacity?: number;
  readonly dash?: readonly number[];
  /** Rounds the corners and ends of strokes. */
  readonly round?: boolean;
}

export interface Shape {
  /** SVG path data. */
  readonly path: string;
  readonly paint: Paint;
  /** The place of its series in the figure's legend. */
  readonly series?: number;
  /** What a marker stands for, in words. */
  readonly reading?: string;
}

/** One line of text, whose baseline passes through (x, y). */
export interface Label {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  /** Degrees clockwise. */
  readonly angle: number;
  readonly anchor: 'start' | 'middle' | 'end';
  readonly size: number;
  readonly weight: Weight;
  readonly color: string;
  readonly series?: number;
}

/** In CSS pixels. Labels lie over shapes. */
export interface Sheet {
  readonly title: string;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
  readonly labels: readonly Label[];
}

export const POINTS_PER_PIXEL = 0.75;

/** The share of a label's width that lies before its point. */
export const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 } as const;

/** To a tenth of a pixel. The nudge keeps values that are a half in exact arithmetic from falling either way. */
export function tenths(value: number): number {
  return Math.round(value * 10 + 1e-6) / 10 + 0;
}

export function textOf({ labels }: Sheet, weight: Weight): string {
  return drawable(labels.map((label) => (label.weight === weight ? label.text : '')).join(''));
}

/** The words of the sheet that have a character which the font lacks. */
export function undrawableWords({ labels }: Sheet): string[] {
  return labels.flatMap(({ text }) => text.split(/[,;:]?(?:\s|$)/)).filter((word) => ![...word].every(hasGlyph));
}

/** The text as a bitmap or PDF shows it, where no other font can step in. */
export function drawable(text: string): string {
  return Array.from(text, (character) => (hasGlyph(character) ? character : '□')).join('');
}

/** Shapes that can be painted as one path. Not those with an edge, which would show through the fill above it. */
export function paintRuns(shapes: readonly Shape[]): Shape[][] {
  const runs = runsOf(shapes, ({ paint, series }) => JSON.stringify([paint, series]));
  return runs.flatMap((run) => (run[0].paint.fill && run[0].paint.stroke ? run.map((shape) => [shape]) : [run]));
}
