// A panel's size, scales and axes in Vega-Lite.

import { type Estimate, exact } from '../../results/analysis/estimate.ts';
import { labelOf } from '../experiment-data.ts';
import { plain } from '../text.ts';
import { type Axis, axisFor, sweepAxis } from './axis.ts';
import { type Plot, type PlotPanel, rounded } from './plot.ts';
import { shortenApart, textWidth, wrap } from './text-width.ts';
import { FONT_SIZE } from './theme.ts';

export type Spec = Record<string, unknown>;

/** What a numeric axis' labels and title take beside the plotting area. */
const AXIS_WIDTH = 55;
export const LONGEST_NAME = 150;
/** However long the rows' names are, the values keep this much room. */
const LEAST_WIDTH = 190;
/** Up to this many rows have room to show their values as text. */
const MOST_ROOMY_ROWS = 20;
/** In print, where the rows of all panels above each other count. */
const MOST_ROOMY_PRINTED_ROWS = 32;
/** Room at the top for a tick's or a reference's label, which would otherwise push up one panel's title. */
export const HEADROOM = { upright: 6, sideways: 13 };

/** Vega keys plain objects by series and puts them in expressions, so `constructor` or `if` needs a space after it. */
export function seriesName(id: string): string {
  return id in Object.prototype || id === 'if' ? `${id} ` : plain(id);
}

/**
 * A Vega expression for the value that belongs to the name in `field`. Its parser takes the strings "if" and
 * "constructor" for identifiers, so every string gets a space after it.
 */
export function lookUp(field: string, names: readonly string[], values: readonly unknown[]): string {
  const literal = (items: readonly unknown[]): string =>
    JSON.stringify(items.map((item) => (typeof item === 'string' ? `${item} ` : item)));
  return `${literal(values)}[indexof(${literal(names)}, datum.${field} + ' ')]`;
}

/** Panels with the same value title share their range. */
export function valueAxis(plot: Plot, { valueTitle }: PlotPanel): Axis {
  const sharing = plot.panels.filter((panel) => panel.valueTitle === valueTitle);
  const estimates = sharing.flatMap<Estimate>(({ dots, reference }) =>
    reference ? [...dots, exact(reference.value)] : dots,
  );
  return axisFor(estimates, plot.valueScale);
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The direction in which values grow. */
  readonly across: 'x' | 'y';
  /** The encodings of the dots' `value` and `x`. */
  readonly value: Spec;
  readonly place: Spec;
  readonly rowHeight?: number;
  /** Whether the rows have room to show their values as text. */
  readonly roomy?: boolean;
}

/** What a panel may take. */
export interface Room {
  /** With the axis. */
  readonly outerWidth: number;
  /** Of the plotting area, where values grow upwards. */
  readonly height: number;
  /** In print, the number of panels that stand above each other. */
  readonly stacked?: number;
}

export function layoutOf(plot: Plot, panel: PlotPanel, room: Room): Layout {
  return (plot.x.kind === 'rows' ? sidewaysLayout : uprightLayout)(plot, panel, room);
}

function uprightLayout(plot: Plot, panel: PlotPanel, { outerWidth, height }: Room): Layout {
  const width = outerWidth - AXIS_WIDTH;
  const value = numberChannel('value', panel.valueTitle, valueAxis(plot, panel), height, {
    range: [height, HEADROOM.upright],
  });
  return { width, height, across: 'y', value, place: bottomChannel(plot, width) };
}

function bottomChannel({ x, panels }: Plot, width: number): Spec {
  const positions = panels.flatMap(({ dots }) => dots.map((dot) => Number(dot.x)));
  if (x.kind === 'number') return numberChannel('x', x.title, sweepAxis(positions, x.scale), width);
  const [first, last] = [Math.min(...positions), Math.max(...positions)];
  const levels = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const domain = [first - 0.4, last + 0.4].map(rounded);
  const title = wrap('Level n (2ⁿ\u00a0×\u00a02ⁿ\u00a0pixels)', width + 20, FONT_SIZE.label);
  const axis = { title, values: levels, format: 'd', grid: false, labelOverlap: true, labelSeparation: 3 };
  return { field: 'x', type: 'quantitative', scale: { domain, nice: false, zero: false }, axis };
}

function sidewaysLayout(plot: Plot, panel: PlotPanel, { outerWidth, stacked }: Room): Layout {
  // In one column, no row is read across, and empty ones would only take paper.
  const alone = stacked === plot.panels.length;
  const names = alone ? namesIn([panel]) : rowsOf(plot, panel);
  const rows = alone ? plot.panels.flatMap((each) => namesIn([each])).length : (stacked ?? 1) * names.length;
  const roomy = rows <= (stacked ? MOST_ROOMY_PRINTED_ROWS : MOST_ROOMY_ROWS);
  const step = roomy ? (stacked ? 22 : Math.max(24, Math.min(28, Math.floor(260 / names.length)))) : 11;
  const fontSize = roomy ? FONT_SIZE.label : FONT_SIZE.small;
  const isSeries = (name: string): boolean =>
    plot.panels.some(({ dots }) => dots.some(({ x, series }) => x === name && series === name));
  const labelsOf = (some: readonly string[]): string[] =>
    shortenApart(
      some.map((name) => plain(isSeries(name) ? labelOf(plot, name) : name)),
      stacked ? Math.min(LONGEST_NAME, outerWidth * 0.5) : LONGEST_NAME,
      fontSize,
    );
  const labels = labelsOf(names);
  const labelWidth = Math.max(
    ...(alone ? labelsOf(namesIn(plot.panels)) : labels).map((label) => textWidth(label, fontSize)),
  );
  const width = Math.max(stacked ? 40 : LEAST_WIDTH, outerWidth - Math.max(labelWidth + 15, 40));
  const top = HEADROOM[plot.panels.some(({ reference }) => reference) ? 'sideways' : 'upright'];
  const height = top + step * names.length;
  // Bare numbers do not say what they number.
  const title = names.every((name) => /^\d+$/.test(name)) ? plot.x.title : null;
  const axis = { title, grid: true, ticks: false, domain: false, labelPadding: 7 };
  const place = nameChannel(names, labels, fontSize, axis, { range: [top, height] });
  const value = numberChannel('value', panel.valueTitle, valueAxis(plot, panel), width);
  return { width, height, across: 'x', value, place, rowHeight: step, roomy };
}

const namesIn = (panels: readonly PlotPanel[]): string[] => [
  ...new Set(panels.flatMap(({ dots }) => dots.map(({ x }) => String(x)))),
];

/** Where one panel has the rows of all the others, each shows them all, so that a row can be read across. */
function rowsOf({ panels }: Plot, panel: PlotPanel): string[] {
  const all = namesIn(panels.toSorted((a, b) => namesIn([b]).length - namesIn([a]).length));
  return panels.some((each) => namesIn([each]).length === all.length) ? all : namesIn([panel]);
}

function nameChannel(
  names: readonly string[],
  labels: readonly string[],
  fontSize: number,
  axis: Spec,
  range: Spec = {},
): Spec {
  const domain = names.map(plain);
  const shortened = labels.some((label, index) => label !== domain[index]);
  const labelExpr = lookUp('value', domain, labels);
  return {
    field: 'x',
    type: 'ordinal',
    scale: { type: 'point', domain, padding: 0.5, ...range },
    axis: { title: null, labelFontSize: fontSize, ...(shortened && { labelExpr }), ...axis },
  };
}

function numberChannel(
  field: string,
  title: string,
  { ticks, ...scale }: Axis,
  length: number,
  range: Spec = {},
): Spec {
  const large = ticks.some((tick) => Math.abs(tick) >= 1e5) ? "abs(datum.value) >= 1e3 ? '~s' : " : '';
  const labelExpr = `format(datum.value, ${large}datum.value && abs(datum.value) < 1e-4 ? '~e' : ',~r')`;
  const lines = wrap(plain(title), length + 20, FONT_SIZE.label);
  return {
    field,
    type: 'quantitative',
    scale: { ...scale, nice: false, clamp: true, ...range },
    axis: {
      title: lines,
      values: ticks,
      labelExpr,
      labelOverlap: true,
      labelSeparation: 4,
      tickCount: 20,
    },
  };
}
