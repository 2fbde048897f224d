// A whole figure as a self-contained Vega-Lite specification.

import { describeProvenance } from '../experiment-data.ts';
import { plain } from '../text.ts';
import { LONGEST_NAME, lookUp, type Room, type Spec, seriesName, valueAxis } from './layout.ts';
import { panelSpec } from './panel-spec.ts';
import type { Plot } from './plot.ts';
import { textWidth, wrap } from './text-width.ts';
import { FONT_SIZE, MUTED, THEME } from './theme.ts';

const MOST_COLUMNS = 3;
const SPACING = { screen: 22, print: 12 };
const PADDING = { screen: 14, print: 2 };
/** The least width of a panel in print. Four or more curves' panels may be narrow, or the figure would outgrow a page. */
const PRINT_PANEL = { sideways: 205, upright: 200, many: 145 };

/** A width in print. `trim` is taken from the panels, to make up for labels that stand out from them. */
export interface Print {
  readonly width: number;
  readonly trim: number;
}

function screenRoom({ panels, series }: Plot): Room & { columns: number; width: number } {
  const columns = panels.length === 4 ? 2 : Math.min(panels.length, MOST_COLUMNS);
  // A panel is never much wider than a phone, where the page stacks them.
  const outerWidth = [380, 370, 300][columns - 1];
  const width = columns * (outerWidth + SPACING.screen) - SPACING.screen;
  return { columns, width, outerWidth, height: series.length > 10 ? 300 : 210 };
}

function printRoom({ panels, x }: Plot, { width: outer, trim }: Print): Room & { columns: number; width: number } {
  const width = Math.floor(outer) - 2 * PADDING.print - 2;
  const least = PRINT_PANEL[x.kind === 'rows' ? 'sideways' : panels.length > 3 ? 'many' : 'upright'];
  const most = Math.max(1, Math.floor((width + SPACING.print) / (least + SPACING.print)));
  const stacked = Math.ceil(panels.length / most);
  const columns = Math.ceil(panels.length / stacked);
  const outerWidth = Math.floor((width - trim + SPACING.print) / columns) - SPACING.print;
  const height = Math.round(Math.max(95, Math.min(outerWidth * 0.6, 240, 380 / stacked)));
  return { columns, width, outerWidth, height, stacked };
}

/** In print it has no title, since the paper that takes it has a caption for that. */
export function figureSpec(plot: Plot, print?: Print): Spec {
  const { columns, width, ...room } = print ? printRoom(plot, print) : screenRoom(plot);
  const medium = print ? 'print' : 'screen';
  const textRoom = width - Math.max(0, print?.trim ?? 0);
  const encoding = seriesEncoding(plot, print ? textRoom - 35 : width - 50);
  const note = (fontSize: number): string[] => wrap(plain(footnote(plot)), textRoom, fontSize);
  const title = print
    ? {
        text: note(FONT_SIZE.small),
        fontSize: FONT_SIZE.small,
        fontWeight: 'normal',
        color: MUTED,
        orient: 'bottom',
        offset: 6,
      }
    : {
        text: wrap(plain(plot.title), width, FONT_SIZE.title, true),
        subtitle: note(FONT_SIZE.subtitle),
        fontSize: FONT_SIZE.title,
        offset: 16,
      };
  return {
    $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
    description: plain(plot.caption),
    title,
    columns,
    padding: PADDING[medium],
    spacing: SPACING[medium],
    align: 'each',
    concat: plot.panels.map((panel) => panelSpec(plot, panel, room, encoding)),
    config: THEME,
  };
}

/** The dataset, and how to read the bars. */
export function footnote(plot: Plot): string {
  const withBars = plot.panels.filter(({ dots }) => dots.some(({ low, high }) => low < high));
  const cut = withBars.some((panel) => {
    const [least, most] = valueAxis(plot, panel).domain;
    return panel.dots.some(({ low, high }) => low < least || high > most);
  });
  const bars = ` Bars are 95\u00a0% intervals${cut ? ', cut at the ends of the axis' : ''}.`;
  return `${describeProvenance(plot.provenance)}${withBars.length > 0 ? bars : ''}`;
}

function seriesEncoding({ series, panels }: Plot, width: number): Spec {
  const domain = series.map(({ id }) => seriesName(id));
  // A long name takes several lines, since any part of it may be what tells it from another.
  const labels = series.map(({ label }) => wrap(plain(label), width - 40, FONT_SIZE.label));
  const renamed = labels.some((lines, index) => lines.join('\n') !== domain[index]);
  const texts = labels.map((lines) => (lines.length > 1 ? lines : lines[0]));
  const needless =
    panels.every(({ dots }) => dots.every(({ x, series: id }) => x === id)) &&
    series.every(({ label }) => textWidth(label, FONT_SIZE.label) <= LONGEST_NAME);
  const legend = needless
    ? null
    : {
        title: null,
        columns: legendColumns(labels, width),
        ...(renamed && { labelExpr: lookUp('value', domain, texts) }),
      };
  const channel = (range: readonly string[]): Spec => ({
    field: 'series',
    type: 'nominal',
    scale: { domain, range },
    legend,
  });
  return { color: channel(series.map(({ color }) => color)), shape: channel(series.map(({ shape }) => shape)) };
}

/** The fewest rows that fit, filled evenly. */
function legendColumns(labels: readonly (readonly string[])[], width: number): number {
  const widths = labels.map((lines) => Math.max(...lines.map((line) => textWidth(line, FONT_SIZE.label))) + 32);
  for (let rows = 1; rows < labels.length; rows++) {
    const columns = Math.ceil(labels.length / rows);
    const widest = (column: number): number => Math.max(...widths.filter((_, index) => index % columns === column));
    const total = Array.from({ length: columns }, (_, column) => widest(column)).reduce((sum, each) => sum + each);
    if (total <= width) return columns;
  }
  return 1;
}
