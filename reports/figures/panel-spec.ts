// One panel of a figure in Vega-Lite.

import { formatNumber } from '../../results/analysis/estimate.ts';
import { runsOf } from '../runs.ts';
import { plain } from '../text.ts';
import { fractionAlong } from './axis.ts';
import { type Layout, layoutOf, lookUp, type Room, type Spec, seriesName, valueAxis } from './layout.ts';
import { type Dot, type Plot, type PlotPanel, rounded } from './plot.ts';
import { referenceLayers } from './reference.ts';
import { textWidth, wrap } from './text-width.ts';
import { FONT_SIZE, MUTED } from './theme.ts';

const FIELDS = ['x', 'value', 'low', 'high', 'note'] as const;

/** `seriesEncoding` gives the colours and markers. */
export function panelSpec(plot: Plot, panel: PlotPanel, room: Room, seriesEncoding: Spec): Spec {
  const layout = layoutOf(plot, panel, room);
  const { width, height } = layout;
  const text = wrap(plain(panel.title), width, FONT_SIZE.panel, true);
  return {
    title: { text, frame: 'group', offset: 4 },
    width,
    height,
    ...panelData(panel),
    layer: [...referenceLayers(plot, panel, layout), ...dotLayers(plot, panel, layout, seriesEncoding)],
  };
}

function dotLayers(plot: Plot, panel: PlotPanel, layout: Layout, seriesEncoding: Spec): Spec[] {
  const { dots, source } = panel;
  const { x } = plot;
  const { across, value } = layout;
  const position = { [across === 'y' ? 'x' : 'y']: layout.place, [across]: value };
  const { color } = seriesEncoding;
  const crowded = dots.length > 100;
  const alone = new Set(dots.map((dot) => dot.x)).size === dots.length;
  const dodge = alone ? {} : dodgeRivals(plot, dots, layout);
  const interval = {
    transform: [{ filter: 'datum.low < datum.high' }],
    mark: { type: 'rule', strokeWidth: 1.2, strokeOpacity: crowded ? 0.35 : 0.6, ...dodge },
    encoding: { [across]: { field: 'low', type: 'quantitative' }, [`${across}2`]: { field: 'high' }, color },
  };
  const line = {
    mark: { type: 'line', strokeWidth: 1.5, ...(source === 'paper' && { strokeDash: [5, 3] }), ...dodge },
    encoding: { color },
  };
  const look = { filled: true, size: crowded && plot.series.length <= 8 ? 22 : 42, opacity: 1, fillOpacity: 0.9 };
  const marker = { mark: { type: 'point', ...look, tooltip: { content: 'data' }, ...dodge }, encoding: seriesEncoding };
  const labelled = alone && layout.roomy;
  const layer = [
    dots.some(({ low, high }) => low < high) && interval,
    x.joined && line,
    marker,
    labelled && valueLabels(plot, panel, layout),
  ];
  return [{ encoding: position, layer: layer.filter(Boolean) }];
}

/** Each value above its dot, moved aside where it would cross the reference rule or an end of the axis. */
function valueLabels(plot: Plot, panel: PlotPanel, { width }: Layout): Spec {
  const axis = valueAxis(plot, panel);
  const pixel = (value: number): number => fractionAlong(axis, value) * width;
  const rule = panel.reference ? pixel(panel.reference.value) : Infinity;
  const shifts = panel.dots.map(({ value }) => {
    const [centre, half] = [pixel(value), textWidth(formatNumber(value), FONT_SIZE.small) / 2 + 2];
    const inside = Math.min(Math.max(centre, half), width - half);
    if (Math.abs(inside - rule) >= half) return Math.round(inside - centre);
    const fitsRight = rule + 2 * half <= width;
    const right = fitsRight && (centre >= rule || rule < 2 * half);
    return Math.round(rule + (right ? half : -half) - centre);
  });
  const rows = panel.dots.map(({ x }) => plain(String(x)));
  const dx = { expr: lookUp('x', rows, shifts) };
  return {
    mark: { type: 'text', baseline: 'bottom', dx, dy: -5, fontSize: FONT_SIZE.small, color: MUTED },
    encoding: { text: { field: 'value', type: 'quantitative', format: ',.3~r' } },
  };
}

/** Rivals in one row, level or run are set slightly apart, so that equal values and bars do not hide each other. */
function dodgeRivals({ x, series }: Plot, dots: readonly Dot[], { rowHeight }: Layout): Spec {
  if (x.kind === 'number') return {};
  const present = series.filter(({ id }) => dots.some((dot) => dot.series === id)).map(({ id }) => seriesName(id));
  const { length } = present;
  const gap = rounded(rowHeight === undefined ? Math.min(2.5, 10 / length) : Math.min(4, rowHeight / 2 / length));
  const offsets = present.map((_, index) => rounded((index - (length - 1) / 2) * gap));
  const expr = lookUp('series', present, offsets);
  return { [rowHeight === undefined ? 'xOffset' : 'yOffset']: { expr } };
}

/** A record for each series, with a list for each field that it uses: far shorter than a record for each dot. */
function panelData({ dots }: PlotPanel): Spec {
  const records = dots.map((dot) => ({
    series: seriesName(dot.series),
    x: typeof dot.x === 'string' ? plain(dot.x) : dot.x,
    value: dot.value,
    ...(dot.low < dot.high && { low: dot.low, high: dot.high }),
    ...(dot.note !== undefined && { note: plain(dot.note) }),
  }));
  const flatten = FIELDS.filter((field) => records.some((record) => field in record));
  const values = runsOf(records, ({ series }) => series).map((run) => ({
    series: run[0].series,
    ...Object.fromEntries(flatten.map((field) => [field, run.map((record) => record[field] ?? null)])),
  }));
  return { data: { values }, transform: [{ flatten }] };
}
