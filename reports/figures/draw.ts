// From a Vega-Lite specification to sheets: the whole figure, and each panel alone for the page.

import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { formatEstimate, formatNumber } from '../../results/analysis/estimate.ts';
import { ResultsError } from '../../results/format/results.ts';
import { labelOf } from '../experiment-data.ts';
import { type Spec, seriesName } from './layout.ts';
import { type Plot, rounded } from './plot.ts';
import { type Datum, type Identify, inkOf, type Mark } from './scene.ts';
import { POINTS_PER_PIXEL, type Sheet, tenths } from './sheet.ts';
import { figureSpec } from './spec.ts';
import { textWidth } from './text-width.ts';

export interface Drawing {
  readonly spec: Spec;
  readonly whole: Sheet;
  readonly panels: readonly Sheet[];
}

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: string }, text: string): number;
}

(vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = ({ fontSize = 11, fontWeight }, text): number =>
  textWidth(String(text), fontSize, fontWeight === 'bold');

/** Tooltips are for those who open the specification, and here would only take time. */
const withoutTooltips = (key: string, value: unknown): unknown => (key === 'tooltip' ? undefined : value);

/** Vega only logs an error and goes on, which would leave a figure with marks missing. */
async function layOut(spec: Spec): Promise<vega.View> {
  const compiled = compile(JSON.parse(JSON.stringify(spec, withoutTooltips)) as TopLevelSpec).spec;
  const errors: unknown[] = [];
  const logger = vega.logger(vega.Error, undefined, (_method, _level, [error]) => errors.push(error));
  const view = await new vega.View(vega.parse(compiled), { renderer: 'none', logger }).runAsync();
  if (errors.length > 0) throw errors[0];
  return view;
}

export async function draw(plot: Plot, spec: Spec): Promise<Drawing> {
  const view = await layOut(spec);
  const { root } = view.scenegraph() as unknown as { root: Mark };
  const { x1, y1, x2, y2 } = root.bounds;
  const padding = Number(spec.padding);
  const [left, top] = [padding - Math.floor(x1), padding - Math.floor(y1)];
  const size = { width: left + Math.ceil(x2) + padding, height: top + Math.ceil(y2) + padding };
  const whole = { title: plot.title, left: 0, top: 0, ...size, ...inkOf(root, [left, top], () => ({})) };
  const groups = root.items[0].items?.filter(({ name }) => /^concat_\d+_group$/.test(name ?? '')) ?? [];
  const panels = cutPanels(plot, groups);
  view.finalize();
  return { spec, whole, panels };
}

/** Exactly `points` wide, with text of its usual size. What labels take beside the panels shows only once it is drawn. */
export async function drawForPrint(plot: Plot, points: number): Promise<Drawing> {
  const width = points / POINTS_PER_PIXEL;
  let drawing = await draw(plot, figureSpec(plot, { width, trim: 0 }));
  for (let [attempt, trim] = [0, 0]; attempt < 5 && (attempt === 0 || drawing.whole.width > width); attempt++) {
    trim += Math.ceil(drawing.whole.width - width);
    drawing = await draw(plot, figureSpec(plot, { width, trim }));
  }
  const { whole } = drawing;
  if (whole.width > width) throw new ResultsError(`the figure ${plot.id} does not fit into that width`);
  return { ...drawing, whole: { ...whole, left: tenths((whole.width - width) / 2), width: rounded(width) } };
}

function cutPanels(plot: Plot, groups: readonly Mark[]): Sheet[] {
  const topOf = (group: Mark): number => group.items[0].y ?? 0;
  // The same headroom for all, so that plotting areas line up side by side.
  const headroom = Math.ceil(Math.max(...groups.map((group) => topOf(group) - group.bounds.y1))) + 2;
  const names = plot.series.map(({ id }) => seriesName(id));
  const rowsAreSeries = plot.panels.every(({ dots }) => dots.every(({ x, series }) => x === series));
  const identify: Identify = (datum) => {
    if (datum?.series !== undefined) {
      // The group around a line knows its series, and has no value.
      return { series: names.indexOf(datum.series), reading: 'value' in datum ? readingOf(datum, plot) : undefined };
    }
    // The value of an axis' label or grid line is the name of its row.
    const row = rowsAreSeries && typeof datum?.value === 'string' ? names.indexOf(seriesName(datum.value)) : -1;
    return row < 0 ? {} : { series: row };
  };
  return groups.map((group, index) => {
    const [left, top] = [Math.floor(group.bounds.x1) - 2, Math.round(topOf(group)) - headroom];
    const size = { width: Math.ceil(group.bounds.x2) + 3 - left, height: Math.ceil(group.bounds.y2) + 3 - top };
    const { title, valueTitle } = plot.panels[index];
    return { title: `${title}: ${valueTitle}`, left: 0, top: 0, ...size, ...inkOf(group, [-left, -top], identify) };
  });
}

/** Such as `hare, level 5: 2.31 (2.2–2.42); 12 images`. */
function readingOf({ series = '', x, value, low, high, note }: Datum, plot: Plot): string {
  const place = typeof x === 'string' ? x : `${plot.x.kind === 'level' ? 'level' : 'at'} ${formatNumber(x)}`;
  const name = labelOf(plot, series.trim());
  const who = plot.x.kind === 'rows' && place === series.trim() ? name : `${name}, ${place}`;
  return `${who}: ${formatEstimate({ value, low: low ?? value, high: high ?? value })}${note ? `; ${note}` : ''}`;
}
