// From a Vega-Lite specification to SVG: the whole figure, and each panel alone for the page.

import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { formatEstimate, formatNumber } from '../../results/analysis/estimate.ts';
import { Markup, markup } from '../markup.ts';
import type { Spec } from './layout.ts';
import type { Plot } from './plot.ts';
import { findByClass, parseSvg, type SvgNode, writeChildren } from './svg-tree.ts';
import { FONT, textWidth } from './text-width.ts';

export interface DrawnPanel {
  readonly svg: Markup;
  readonly width: number;
}

export interface Drawing {
  readonly svg: string;
  readonly panels: readonly DrawnPanel[];
}

// The parts of Vega's scenegraph and text metrics that its typings leave out.
interface SceneNode {
  readonly name?: string;
  readonly marktype?: string;
  readonly bounds: { x1: number; y1: number; x2: number; y2: number };
  readonly items?: SceneNode[];
  readonly y: number;
  readonly tooltip?: { series: string; x: number | string; value: number; low?: number; high?: number; note?: string };
  aria?: boolean;
  description?: string;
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
  const frame = (view.scenegraph() as unknown as { root: SceneNode }).root.items?.[0];
  const groups = frame?.items?.filter(({ name }) => /^concat_\d+_group$/.test(name ?? '')) ?? [];
  for (const group of groups) addTooltips(group, plot);
  const root = parseSvg(await view.toSVG());
  view.finalize();

  const [width, height] = [root.attributes.get('width'), root.attributes.get('height')];
  const svg = markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" role="img"><title>${plot.title}</title>${new Markup(writeChildren(root, false))}</svg>\n`;
  return { svg: svg.source, panels: cutPanels(plot, root, groups) };
}

function cutPanels(plot: Plot, root: SvgNode, groups: readonly SceneNode[]): DrawnPanel[] {
  // The same headroom for all, so that plotting areas line up side by side.
  const headroom = Math.ceil(Math.max(...groups.map((group) => topOf(group) - group.bounds.y1))) + 2;
  return groups.map((group, index) => {
    const content = new Markup(writeChildren(findByClass(root, group.name ?? '')[0], true));
    const [left, top] = [Math.floor(group.bounds.x1) - 2, Math.round(topOf(group)) - headroom];
    const box = [left, top, Math.ceil(group.bounds.x2) + 3 - left, Math.ceil(group.bounds.y2) + 3 - top];
    const { title, valueTitle } = plot.panels[index];
    return {
      svg: markup`<svg viewBox="${box.join(' ')}" fill="none" role="img" aria-label="${title}: ${valueTitle}">${content}</svg>`,
      width: box[2],
    };
  });
}

const topOf = (group: SceneNode): number => group.items?.[0].y ?? 0;

/** Vega writes a mark's description into the SVG. */
function addTooltips(node: SceneNode, plot: Plot): void {
  for (const child of node.items ?? []) addTooltips(child, plot);
  if (!node.tooltip) return;
  const { series, x, value, low = value, high = value, note } = node.tooltip;
  const place = typeof x === 'string' ? x : `${plot.x.kind === 'level' ? 'level' : 'at'} ${formatNumber(x)}`;
  node.aria = true;
  node.description = `${series}${x === series ? '' : `, ${place}`}: ${formatEstimate({ value, low, high })}${note ? `; ${note}` : ''}`;
}
