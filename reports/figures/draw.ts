// From a Vega-Lite specification to sheets: the whole figure, and each panel alone for the page.

import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { formatEstimate, formatNumber } from '../../results/analysis/estimate.ts';
import { type Spec, seriesName } from './layout.ts';
import type { Plot } from './plot.ts';
import { type Datum, type Identify, inkOf, type Mark } from './scene.ts';
import type { Sheet } from './sheet.ts';
import { textWidth } from './text-width.ts';
import { PADDING } from './theme.ts';

export interface Drawing {
  readonly whole: Sheet;
  readonly panels: readonly Sheet[];
}

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: string }, text: string): number;
}

(vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = ({ fontSize = 11, fontWeight }, text): number =>
  textWidth(String(text), fontSize, fontWeight === 'bold');

/** Vega only logs an error and goes on, which would leave a figure with marks missing. */
async function layOut(spec: Spec): Promise<vega.View> {
  const compiled = compile(structuredClone(spec) as unknown as TopLevelSpec).spec;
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
  const [left, top] = [PADDING - Math.floor(x1), PADDING - Math.floor(y1)];
  const size = { width: left + Math.ceil(x2) + PADDING, height: top + Math.ceil(y2) + PADDING };
  const whole = { title: plot.title, left: 0, top: 0, ...size, ...inkOf(root, [left, top], () => ({})) };
  const groups = root.items[0].items?.filter(({ name }) => /^concat_\d+_group$/.test(name ?? '')) ?? [];
  const panels = cutPanels(plot, groups);
  view.finalize();
  return { whole, panels };
}

function cutPanels(plot: Plot, groups: readonly Mark[]): Sheet[] {
  const topOf = (group: Mark): number => group.items[0].y ?? 0;
  // The same headroom for all, so that plotting areas line up side by side.
  const headroom = Math.ceil(Math.max(...groups.map((group) => topOf(group) - group.bounds.y1))) + 2;
  const names = plot.series.map(({ id }) => seriesName(id));
  const identify: Identify = (datum) =>
    datum?.series === undefined ? {} : { series: names.indexOf(datum.series), reading: readingOf(datum, plot) };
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
  const who = plot.x.kind === 'rows' && place === series.trim() ? place : `${series.trim()}, ${place}`;
  return `${who}: ${formatEstimate({ value, low: low ?? value, high: high ?? value })}${note ? `; ${note}` : ''}`;
}
