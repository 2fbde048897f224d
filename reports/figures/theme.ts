import type { Config } from 'vega-lite';

export const FONT_NAME = 'Arimo';
/** The others have its widths, for programs that ignore an embedded font. */
export const FONT = `${FONT_NAME}, Helvetica, Arial, Liberation Sans, sans-serif`;

export const INK = '#1f2328';
export const MUTED = '#59636e';

/** In CSS pixels. The smallest prints at 7.5 pt. */
export const FONT_SIZE = { title: 14, subtitle: 11, panel: 12, label: 11, small: 10 } as const;

export const THEME: Config = {
  font: FONT,
  background: '#ffffff',
  aria: false,
  view: { stroke: null },
  title: {
    anchor: 'start',
    color: INK,
    fontSize: FONT_SIZE.panel,
    subtitleColor: MUTED,
    subtitleFontSize: FONT_SIZE.subtitle,
    subtitlePadding: 5,
  },
  axis: {
    domainColor: MUTED,
    tickColor: MUTED,
    tickSize: 4,
    tickRound: false,
    translate: 0,
    gridColor: '#e6e8eb',
    labelColor: INK,
    labelFontSize: FONT_SIZE.label,
    labelPadding: 3,
    labelLimit: 0,
    labelFlush: false,
    titleColor: INK,
    titleFontSize: FONT_SIZE.label,
    titleFontWeight: 'normal',
    titlePadding: 7,
  },
  legend: {
    orient: 'bottom',
    direction: 'horizontal',
    labelColor: INK,
    labelFontSize: FONT_SIZE.label,
    symbolLimit: 0,
    symbolSize: 90,
    symbolOpacity: 1,
    symbolStrokeWidth: 0,
    labelLimit: 0,
    columnPadding: 16,
    rowPadding: 4,
    offset: 14,
  },
};
