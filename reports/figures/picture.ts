// A picture of squares and arrows as SVG.

import type { Picture } from '../../results/format/outline.ts';
import { type Markup, markup } from '../markup.ts';

const SIZE = 320;
const MARGIN = 2;
const ACCENT = '#d55e00';

type Style = Picture['squares'][number][3];

const PAINT = {
  white: markup`fill="#fff" stroke="#9aa1a9"`,
  black: markup`fill="#30363d" stroke="#9aa1a9"`,
  accent: markup`fill="${ACCENT}" stroke="#fff"`,
  outline: markup`fill="none" stroke="#12436d" stroke-width="1.2"`,
};
/** Black recedes to grey where outlines are drawn over it. */
const UNDER_OUTLINES = markup`fill="#c3c9d0" stroke="#fff"`;

const tenths = (value: number): number => Math.round(value * 10) / 10;

export function pictureSvg({ title, side, squares, arrows = [] }: Picture): Markup {
  const scale = SIZE / Math.max(side, 1);
  const paths = layersOf(squares, scale).flatMap((layer) => [...layer]);
  const outlined = squares.some(([, , , style]) => style === 'outline');
  const paint = (style: Style): Markup => (outlined && style === 'black' ? UNDER_OUTLINES : paintOf(style));
  const outer = SIZE + 2 * MARGIN;
  // Thinner lines where pixels are small, or the grid would hide the colours.
  const hairline = Math.min(0.7, Math.max(0.2, tenths(scale / 10)));
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${outer}" height="${outer}" viewBox="${-MARGIN} ${-MARGIN} ${outer} ${outer}" role="img"><title>${title}</title>
    <path d="M0 0H${SIZE}V${SIZE}H0z" fill="#fff"/>
    <g stroke-width="${hairline}">${paths.map(([style, path]) => markup`<path d="${path}" ${paint(style)}/>`)}</g>
    <path d="M0 0H${SIZE}V${SIZE}H0z" fill="none" stroke="#30363d"/>${arrows.length > 0 && arrowsSvg(arrows.map((arrow) => arrowPath(arrow.map((value) => value * scale))).join(''))}</svg>`;
}

/** Squares of one style share a path. A new layer starts where a square covers an earlier one, which keeps their order. */
function layersOf(squares: Picture['squares'], scale: number): Map<Style, string>[] {
  const layers = [new Map<Style, string>()];
  const covered = new Uint8Array(SIZE * SIZE);
  for (const [x, y, size, style] of squares) {
    const edges = [x, y, x + size, y + size].map((value) => tenths(value * scale));
    const [left, top, right, bottom] = edges.map((edge) => Math.min(SIZE, Math.max(0, Math.round(edge))));
    const rows = Array.from({ length: bottom - top }, (_, row) =>
      covered.subarray((top + row) * SIZE + left, (top + row) * SIZE + right),
    );
    // Outlines may cross each other in any order.
    const mark = style === 'outline' ? 2 : 1;
    if (rows.some((row) => row.includes(1) || (mark === 1 && row.includes(2)))) {
      layers.push(new Map());
      covered.fill(0);
    }
    for (const row of rows) row.fill(mark);
    const layer = layers[layers.length - 1];
    layer.set(style, `${layer.get(style) ?? ''}M${edges[0]} ${edges[1]}H${edges[2]}V${edges[3]}H${edges[0]}z`);
  }
  return layers;
}

/** Components step round the hue circle by the golden angle, so that near numbers get far colours. */
function paintOf(style: Style): Markup {
  if (typeof style === 'string') return PAINT[style];
  const component = Math.abs(Math.round(style));
  return markup`fill="hsl(${(205 + component * 137) % 360},58%,${[42, 58, 50][component % 3]}%)" stroke="#fff"`;
}

function arrowPath([x1, y1, x2, y2]: readonly number[]): string {
  const length = Math.sqrt((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1)) || 1;
  const [dx, dy] = [(x2 - x1) / length, (y2 - y1) / length];
  const head = Math.min(8, length * 0.6);
  const at = (back: number, aside: number): string =>
    `${tenths(x2 - dx * back - dy * aside)} ${tenths(y2 - dy * back + dx * aside)}`;
  return `M${at(length, 0)}L${at(head, 0)}L${at(head, head / 3)}L${at(0, 0)}L${at(head, -head / 3)}L${at(head, 0)}`;
}

/** With a white edge, to show on any colour. */
function arrowsSvg(path: string): Markup {
  return markup`<g stroke-linejoin="round" stroke-linecap="round"><path d="${path}" fill="#fff" stroke="#fff" stroke-width="3.4"/><path d="${path}" fill="${ACCENT}" stroke="${ACCENT}" stroke-width="1.6"/></g>`;
}
