// A figure as numbers and words, before anything is drawn.

import type { Estimate } from '../../results/analysis/estimate.ts';
import type { Provenance } from '../experiment-data.ts';
import type { Series } from './series.ts';

export type ScaleKind = 'linear' | 'log';

export interface Dot extends Estimate {
  /** The id of its series. */
  readonly series: string;
  /** A number on a `level` or `number` axis, and a name on the others. */
  readonly x: number | string;
  /** What `x` leaves unsaid, such as the case. */
  readonly note?: string;
}

export interface PlotPanel {
  readonly title: string;
  readonly valueTitle: string;
  readonly source: 'measured' | 'paper';
  readonly dots: readonly Dot[];
  readonly reference?: { readonly value: number; readonly label: string };
}

/** With `rows`, the names run down the side and the values across. */
export type Abscissa = { readonly title: string; readonly joined: boolean } & (
  | { readonly kind: 'level' | 'rows' }
  | { readonly kind: 'number'; readonly scale: ScaleKind }
);

export interface Plot {
  readonly id: string;
  readonly title: string;
  readonly caption: string;
  readonly provenance: Provenance;
  readonly x: Abscissa;
  readonly valueScale: ScaleKind;
  readonly series: readonly Series[];
  readonly panels: readonly PlotPanel[];
}

/** Five significant digits, so that no file depends on the last bit of a logarithm. */
export function rounded(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(5));
}

export function roundedDot(dot: Dot): Dot {
  const x = typeof dot.x === 'number' ? rounded(dot.x) : dot.x;
  return { ...dot, x, value: rounded(dot.value), low: rounded(dot.low), high: rounded(dot.high) };
}
