// The four files of a figure.

import sharp from 'sharp';
import { formatCsv } from '../../results/format/csv.ts';
import type { Spec } from './layout.ts';
import type { Plot } from './plot.ts';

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

/** Indented, but with each innermost object or list on one line. */
export function figureJson(spec: Spec): string {
  const write = (value: unknown, indent: string): string => {
    const flat = JSON.stringify(value);
    if (typeof value !== 'object' || value === null) return flat;
    if (flat.length <= 100 || Object.values(value).every((each) => typeof each !== 'object')) return flat;
    const entries = Object.entries(value).filter(([, each]) => each !== undefined);
    const key = (name: string): string => (Array.isArray(value) ? '' : `${JSON.stringify(name)}: `);
    const lines = entries.map(([name, each]) => `${indent} ${key(name)}${write(each, `${indent} `)}`);
    return `${flat[0]}\n${lines.join(',\n')}\n${indent}${flat.at(-1)}`;
  };
  return `${write(spec, '')}\n`;
}

/** At twice the SVG's size. A quality of 60 keeps the series' colours and saves a quarter of the bytes. */
export function figurePng(svg: string): Promise<Uint8Array> {
  return sharp(Buffer.from(svg), { density: 144 }).png({ palette: true, quality: 60, effort: 1, dither: 0 }).toBuffer();
}
