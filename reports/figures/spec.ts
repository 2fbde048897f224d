// A whole figure as a self-contained Vega-Lite specification.

import { describeProvenance } from '../experiment-data.ts';
import { plain } from '../text.ts';
import { LONGEST_NAME, lookUp, type Spec, seriesName, valueAxis } from './layout.ts';
import { panelSpec } from './panel-spec.ts';
import type { Dot, Plot } from './plot.ts';
import { textWidth, wrap } from './text-width.ts';
import { FONT_SIZE, THEME } from './theme.ts';

const MOST_COLUMNS = 3;
const SPACING = 22;

/** A panel is never much wider than a phone, where the page stacks them. */
const panelWidth = (columns: number): number => [380, 370, 300][columns - 1];

export function figureSpec(plot: Plot): Spec {
  const columns = plot.panels.length === 4 ? 2 : Math.min(plot.panels.length, MOST_COLUMNS);
  const width = columns * (panelWidth(columns) + SPACING) - SPACING;
  const encoding = seriesEncoding(plot, width);
  return {
    $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
    description: plain(plot.caption),
    title: {
      text: wrap(plain(plot.title), width, FONT_SIZE.title, true),
      subtitle: wrap(plain(footnote(plot)), width, FONT_SIZE.subtitle),
      fontSize: FONT_SIZE.title,
      offset: 16,
    },
    columns,
    spacing: SPACING,
    align: 'each',
    concat: plot.panels.map((panel) => panelSpec(plot, panel, panelWidth(columns), encoding)),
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
  // A long id takes several lines, since any part of it may be what tells it from another.
  const labels = domain.map((name) => wrap(name, width - 90, FONT_SIZE.label));
  const wrapped = labels.some(({ length }) => length > 1) && { labelExpr: lookUp('value', domain, labels) };
  const named = ({ x, series: id }: Dot): boolean => x === id && textWidth(id, FONT_SIZE.label) <= LONGEST_NAME;
  const needless = panels.every(({ dots }) => dots.every(named));
  const legend = needless ? null : { title: null, columns: legendColumns(domain, width - 50), ...wrapped };
  const channel = (range: readonly string[]): Spec => ({
    field: 'series',
    type: 'nominal',
    scale: { domain, range },
    legend,
  });
  return { color: channel(series.map(({ color }) => color)), shape: channel(series.map(({ shape }) => shape)) };
}

/** The fewest rows that fit, filled evenly. */
function legendColumns(labels: readonly string[], width: number): number {
  const widths = labels.map((label) => textWidth(label, FONT_SIZE.label) + 32);
  for (let rows = 1; rows < labels.length; rows++) {
    const columns = Math.ceil(labels.length / rows);
    const widest = (column: number): number => Math.max(...widths.filter((_, index) => index % columns === column));
    const total = Array.from({ length: columns }, (_, column) => widest(column)).reduce((sum, each) => sum + each);
    if (total <= width) return columns;
  }
  return 1;
}
