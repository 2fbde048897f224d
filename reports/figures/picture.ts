// A picture of squares and arrows.

import type { Picture } from '../../results/format/outline.ts';
import { type Paint, POINTS_PER_PIXEL, type Shape, type Sheet, tenths } from './sheet.ts';

const USUAL_SIZE = 320;
const MARGIN = 2;
const ACCENT = '#d55e00';

type Style = Picture['squares'][number][3];

const PAINT = {
  white: { fill: '#ffffff', stroke: '#9aa1a9' },
  black: { fill: '#30363d', stroke: '#9aa1a9' },
  accent: { fill: ACCENT, stroke: '#ffffff' },
  outline: { stroke: '#12436d', strokeWidth: 1.2 },
};
/** Black recedes to grey where outlines are drawn over it. */
const UNDER_OUTLINES = { fill: '#c3c9d0', stroke: '#ffffff' };

/** `points` is its width in print. */
export function pictureSheet({ title, side, squares, arrows = [] }: Picture, points?: number): Sheet {
  const extent = points === undefined ? USUAL_SIZE : Math.floor(points / POINTS_PER_PIXEL) - 2 * MARGIN;
  const scale = extent / Math.max(side, 1);
  const outlined = squares.some(([, , , style]) => style === 'outline');
  // Thinner lines where pixels are small, or the grid would hide the colours.
  const strokeWidth = Math.min(0.7, Math.max(0.2, tenths(scale / 10)));
  const blocks = layersOf(squares, scale, extent).flatMap((layer) =>
    Array.from(layer, ([style, path]): Shape => {
      return { path, paint: { strokeWidth, ...(outlined && style === 'black' ? UNDER_OUTLINES : paintOf(style)) } };
    }),
  );
  const frame = { path: `M0 0H${extent}V${extent}H0z`, paint: { stroke: '#30363d' } };
  const path = arrows.map((arrow) => arrowPath(arrow.map((value) => value * scale))).join('');
  // With a white edge, to show on any colour.
  const pointers = [
    { path, paint: { fill: '#ffffff', stroke: '#ffffff', strokeWidth: 3.4, round: true } },
    { path, paint: { fill: ACCENT, stroke: ACCENT, strokeWidth: 1.6, round: true } },
  ];
  const box = { left: -MARGIN, top: -MARGIN, width: extent + 2 * MARGIN, height: extent + 2 * MARGIN };
  return { title, ...box, shapes: [...blocks, frame, ...(path ? pointers : [])], labels: [] };
}

/** Squares of one style share a path. A square that covers an earlier one starts a layer, which keeps their order. */
function layersOf(squares: Picture['squares'], scale: number, extent: number): Map<Style, string>[] {
  const layers = [new Map<Style, string>()];
  const covered = new Uint8Array(extent * extent);
  for (const [x, y, size, style] of squares) {
    const edges = [x, y, x + size, y + size].map((value) => tenths(value * scale));
    const [left, top, right, bottom] = edges.map((edge) => Math.min(extent, Math.max(0, Math.round(edge))));
    const rows = Array.from({ length: bottom - top }, (_, row) =>
      covered.subarray((top + row) * extent + left, (top + row) * extent + right),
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
function paintOf(style: Style): Paint {
  if (typeof style === 'string') return PAINT[style];
  const component = Math.abs(Math.round(style));
  return { fill: hexOf((205 + component * 137) % 360, 0.58, [0.42, 0.58, 0.5][component % 3]), stroke: '#ffffff' };
}

/** PDF knows no HSL. */
function hexOf(hue: number, saturation: number, lightness: number): string {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  const channels = [0, 8, 4].map((turn) => {
    const phase = (turn + hue / 30) % 12;
    return Math.round(255 * (lightness - reach * Math.max(-1, Math.min(phase - 3, 9 - phase, 1))));
  });
  return `#${Buffer.from(channels).toString('hex')}`;
}

function arrowPath([x1, y1, x2, y2]: readonly number[]): string {
  const length = Math.sqrt((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1)) || 1;
  const [dx, dy] = [(x2 - x1) / length, (y2 - y1) / length];
  const head = Math.min(8, length * 0.6);
  const at = (back: number, aside: number): string =>
    `${tenths(x2 - dx * back - dy * aside)} ${tenths(y2 - dy * back + dx * aside)}`;
  return `M${at(length, 0)}L${at(head, 0)}L${at(head, head / 3)}L${at(0, 0)}L${at(head, -head / 3)}L${at(head, 0)}`;
}
