// Reads what Vega has laid out, its scenegraph, as shapes and labels.

import { type Label, type Paint, type Shape, tenths } from './sheet.ts';

/** A dot as a panel's specification holds it. */
export interface Datum {
  readonly series?: string;
  readonly x: number | string;
  readonly value: number;
  readonly low?: number | null;
  readonly high?: number | null;
  readonly note?: string | null;
}

// The parts of the scenegraph that our figures use. Vega's typings leave most of them out.
export interface Mark {
  readonly name?: string;
  readonly marktype: 'group' | 'rule' | 'line' | 'symbol' | 'text';
  readonly bounds: { readonly x1: number; readonly y1: number; readonly x2: number; readonly y2: number };
  readonly items: readonly Item[];
}

type Measures = 'x' | 'y' | 'x2' | 'y2' | 'dx' | 'dy' | 'angle' | 'size' | 'fontSize' | 'lineHeight' | 'strokeWidth';
type Opacities = 'opacity' | 'fillOpacity' | 'strokeOpacity';

interface Item extends Partial<Record<Measures | Opacities, number>> {
  readonly items?: readonly Mark[];
  readonly datum?: Datum;
  readonly fill?: string;
  readonly stroke?: string;
  readonly strokeDash?: readonly number[];
  readonly shape?: string;
  readonly text?: string | readonly string[];
  readonly align?: 'left' | 'center' | 'right';
  readonly baseline?: string;
  readonly fontWeight?: string;
}

export interface Ink {
  readonly shapes: Shape[];
  readonly labels: Label[];
}

/** Says which series a datum belongs to, and how it reads. Axes and legends have neither. */
export type Identify = (datum: Datum | undefined) => Pick<Shape, 'series' | 'reading'>;

type Point = readonly [x: number, y: number];

const ANCHORS = { left: 'start', center: 'middle', right: 'end' } as const;
/** How far below its point Vega sets a text's baseline, in ems. */
const DROPS: Readonly<Record<string, number>> = { top: 0.79, middle: 0.3, bottom: -0.21 };

export function inkOf(mark: Mark, origin: Point, identify: Identify, ink: Ink = { shapes: [], labels: [] }): Ink {
  const at = ({ x = 0, y = 0 }: Item): Point => [origin[0] + x, origin[1] + y];
  for (const item of mark.marktype === 'line' ? mark.items.slice(0, 1) : mark.items) {
    if (item.opacity === 0) continue;
    const { series, reading } = identify(item.datum);
    switch (mark.marktype) {
      case 'group':
        for (const child of item.items ?? []) inkOf(child, at(item), identify, ink);
        break;
      case 'text':
        ink.labels.push(...linesOf(item, at(item)).map((label) => ({ ...label, series })));
        break;
      case 'symbol': {
        const paint = { fill: item.fill, opacity: (item.opacity ?? 1) * (item.fillOpacity ?? 1) };
        ink.shapes.push({ path: markerPath(item, at(item)), paint, series, reading });
        break;
      }
      default: {
        const ends = mark.marktype === 'line' ? mark.items : [item, { x: item.x2 ?? item.x, y: item.y2 ?? item.y }];
        ink.shapes.push({ path: polyline(ends.map(at)), paint: strokeOf(item), series });
      }
    }
  }
  return ink;
}

function strokeOf({ stroke, strokeWidth, strokeDash, opacity = 1, strokeOpacity = 1 }: Item): Paint {
  return { stroke, strokeWidth, dash: strokeDash?.length ? strokeDash : undefined, opacity: opacity * strokeOpacity };
}

const pair = (x: number, y: number): string => `${tenths(x)} ${tenths(y)}`.replace(' -', '-');

/** In relative steps, which are short. They are taken between rounded points, so that no error adds up. */
function polyline(points: readonly Point[]): string {
  const steps = points.slice(1).map(([x, y], index) => {
    const [dx, dy] = [tenths(x) - tenths(points[index][0]), tenths(y) - tenths(points[index][1])];
    if (dx === 0) return `v${tenths(dy)}`;
    return dy === 0 ? `h${tenths(dx)}` : `l${pair(dx, dy)}`;
  });
  return `M${pair(...points[0])}${steps.join('')}`;
}

function markerPath({ shape = 'circle', size = 64 }: Item, [x, y]: Point): string {
  const radius = Math.sqrt(size) / 2;
  if (shape === 'circle') {
    const half = (across: number): string => `a${pair(radius, radius)} 0 1 0 ${pair(across * tenths(radius), 0)}`;
    return `M${pair(x - radius, y)}${half(2)}${half(-2)}`;
  }
  const rings = shape.split('Z').slice(0, -1);
  const corner = ([, dx, dy]: RegExpExecArray): Point => [x + radius * Number(dx), y + radius * Number(dy)];
  return rings.map((ring) => `${polyline(Array.from(ring.matchAll(/([-\d.]+),([-\d.]+)/g), corner))}z`).join('');
}

function linesOf(item: Item, [x, y]: Point): Label[] {
  const { fontSize: size = 11, lineHeight = size + 2, angle = 0, dx = 0, dy = 0 } = item;
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const anchor = ANCHORS[item.align ?? 'left'];
  const weight = item.fontWeight === 'bold' ? 'bold' : 'normal';
  return [item.text ?? []].flat().map((line, index) => {
    const down = dy + Math.round((DROPS[item.baseline ?? ''] ?? 0) * size) + index * lineHeight;
    const place = { x: tenths(x + dx * cos - down * sin), y: tenths(y + dx * sin + down * cos) };
    return { text: String(line).trim(), ...place, angle, anchor, size, weight, color: item.fill ?? '#000000' };
  });
}
