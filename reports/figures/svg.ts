// A sheet as SVG: a file that carries its font, a part of a page, or outlines for a bitmap.

import type { Glyph } from 'fontkit';
import { Markup, markup } from '../markup.ts';
import { runsOf } from '../runs.ts';
import { bareFont, fontFaces, WEIGHTS } from './font.ts';
import { ANCHOR_SHARES, drawable, type Label, type Paint, paintRuns, type Shape, type Sheet, textOf } from './sheet.ts';
import { FONT } from './theme.ts';

type Attributes = Readonly<Record<string, string | number | false | undefined>>;

function attributes(values: Attributes): Markup[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined || value === false ? [] : markup` ${name}="${value}"`,
  );
}

const viewBox = ({ left, top, width, height }: Sheet): string => `${left} ${top} ${width} ${height}`;

function paintOf({ fill, stroke, strokeWidth = 1, opacity = 1, dash, round }: Paint): Attributes {
  return {
    fill,
    stroke,
    'stroke-width': strokeWidth !== 1 && strokeWidth,
    [fill ? 'fill-opacity' : 'stroke-opacity']: opacity !== 1 && opacity,
    'stroke-dasharray': dash?.join(),
    'stroke-linejoin': round && 'round',
    'stroke-linecap': round && 'round',
  };
}

/** Shapes that look alike share one path, except markers that have something to say. */
function shapesSvg(shapes: readonly Shape[]): Markup[] {
  return paintRuns(shapes).map((run) => {
    const shared = attributes({ ...paintOf(run[0].paint), 'data-series': run[0].series });
    if (run[0].reading === undefined) return markup`<path${shared} d="${run.map(({ path }) => path).join('')}"/>`;
    const markers = run.map(({ path, reading }) => markup`<path d="${path}"><title>${reading}</title></path>`);
    return markup`<g${shared}>${markers}</g>`;
  });
}

function labelsSvg(labels: readonly Label[]): Markup[] {
  const styleOf = ({ anchor, size, weight, color, series }: Label): Attributes => ({
    'text-anchor': anchor !== 'start' && anchor,
    'font-size': size,
    'font-weight': weight !== 'normal' && weight,
    fill: color,
    'data-series': series,
  });
  const textSvg = ({ text, x, y, angle }: Label): Markup =>
    markup`<text${attributes({ x, y, transform: angle !== 0 && `rotate(${angle} ${x} ${y})` })}>${text}</text>`;
  return runsOf(labels, (label) => JSON.stringify(styleOf(label))).map(
    (run) => markup`<g${attributes(styleOf(run[0]))}>${run.map(textSvg)}</g>`,
  );
}

/** For a page, which supplies the font. */
export function inlineSvg(sheet: Sheet): Markup {
  const own = attributes({ viewBox: viewBox(sheet), fill: 'none', role: 'img', 'aria-label': sheet.title });
  return markup`<svg${own}>${shapesSvg(sheet.shapes)}${labelsSvg(sheet.labels)}</svg>`;
}

function fileOf(sheet: Sheet, lettering: Markup): string {
  const { left: x, top: y, width, height } = sheet;
  const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: viewBox(sheet), fill: 'none' };
  return markup`<svg${attributes(root)} role="img"><title>${sheet.title}</title>
    <rect${attributes({ x, y, width, height })} fill="#fff"/>${shapesSvg(sheet.shapes)}
    ${lettering}</svg>\n`.source;
}

/** Its text stays text, which can be searched and edited. */
export async function sheetSvg(sheet: Sheet): Promise<string> {
  const faces = await fontFaces({ normal: textOf(sheet, 'normal'), bold: textOf(sheet, 'bold') });
  const lettering = markup`<g font-family="${FONT}">${labelsSvg(sheet.labels)}</g>\n<style>${faces}</style>`;
  return fileOf(sheet, sheet.labels.length > 0 ? lettering : markup``);
}

const outlines = new WeakMap<Glyph, { readonly start: readonly number[]; readonly rest: string }>();
const STEPS = { moveTo: 'm', lineTo: 'l', quadraticCurveTo: 'q', bezierCurveTo: 'c', closePath: 'z' } as const;

/** A glyph's path with its origin at `pen`. All but its first point is relative, and so is worked out once. */
function outlineOf(glyph: Glyph, pen: number): string {
  if (!outlines.has(glyph)) {
    let [at, opened] = [
      [0, 0],
      [0, 0],
    ];
    const steps = glyph.path.commands.map(({ command, args }) => {
      const step = STEPS[command] + args.map((value, index) => value - at[index & 1]).join(' ');
      at = command === 'closePath' ? opened : args.slice(-2);
      if (command === 'moveTo') opened = at;
      return step;
    });
    outlines.set(glyph, { start: glyph.path.commands[0]?.args ?? [], rest: steps.slice(1).join('') });
  }
  const { start = [], rest } = outlines.get(glyph) ?? {};
  return rest ? `M${pen + start[0]} ${start[1]}${rest}` : '';
}

/** sharp would look for fonts on the machine, so it gets every line of text as one path. */
export async function outlinedSvg(sheet: Sheet): Promise<string> {
  const lines: string[] = [];
  for (const weight of WEIGHTS) {
    const font = await bareFont(weight);
    for (const { text, x, y, angle, anchor, size, color } of sheet.labels.filter((each) => each.weight === weight)) {
      const glyphs = Array.from(drawable(text), (character) => font.glyphForCodePoint(character.codePointAt(0) ?? 0));
      let pen = -glyphs.reduce((sum, { advanceWidth }) => sum + advanceWidth, 0) * ANCHOR_SHARES[anchor];
      const path = glyphs.map((glyph) => {
        pen += glyph.advanceWidth;
        return outlineOf(glyph, pen - glyph.advanceWidth);
      });
      const scale = size / font.unitsPerEm;
      const transform = `translate(${x} ${y}) rotate(${angle}) scale(${scale} ${-scale})`;
      lines.push(`<path fill="${color}" transform="${transform}" d="${path.join('')}"/>`);
    }
  }
  return fileOf(sheet, new Markup(lines.join('')));
}
