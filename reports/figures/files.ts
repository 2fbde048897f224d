// A figure's numbers, source and bitmap.

import sharp from 'sharp';
import { formatCsv } from '../../results/format/csv.ts';
import type { Spec } from './layout.ts';
import type { Plot } from './plot.ts';
import type { Sheet } from './sheet.ts';
import { outlinedSvg } from './svg.ts';

export function figureCsv({ x, panels, provenance }: Plot): string {
  const records = panels.flatMap(({ title, source, valueTitle, dots }) =>
    dots.map((dot) => {
      const interval = dot.low < dot.high ? [dot.low, dot.high] : [null, null];
      const data = source === 'paper' ? null : provenance.dataset;
      return [title, source, data, dot.series, dot.x, valueTitle, dot.value, ...interval, dot.note ?? null];
    }),
  );
  const header = ['panel', 'source', 'dataset', 'series', x.title, 'quantity', 'value', 'ci_low', 'ci_high', 'note'];
  return formatCsv(header, records);
}

/** Indented, but with each short or innermost part on one line. */
export function figureJson(spec: Spec): string {
  const write = (value: unknown, indent: string): string => {
    const flat = JSON.stringify(value);
    if (typeof value !== 'object' || value === null) return flat;
    if (flat.length <= 240 || Object.values(value).every((each) => typeof each !== 'object')) return flat;
    const entries = Object.entries(value).filter(([, each]) => each !== undefined);
    const key = (name: string): string => (Array.isArray(value) ? '' : `${JSON.stringify(name)}: `);
    const lines = entries.map(([name, each]) => `${indent} ${key(name)}${write(each, `${indent} `)}`);
    return `${flat[0]}\n${lines.join(',\n')}\n${indent}${flat.at(-1)}`;
  };
  return `${write(spec, '')}\n`;
}

/** Enough for screens, while print has the PDF. A lower quality would shift the series' colours. */
const PNG = { scale: 1.5, palette: { palette: true, quality: 95, effort: 1, dither: 0, compressionLevel: 9 } };

export async function figurePng(sheet: Sheet): Promise<Uint8Array> {
  const svg = Buffer.from(await outlinedSvg(sheet));
  return sharp(svg, { density: 72 * PNG.scale })
    .png(PNG.palette)
    .toBuffer();
}
