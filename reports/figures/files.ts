// A figure's numbers, source and bitmap.

import { formatCsv } from '../../results/format/csv.ts';
import { ResultsError } from '../../results/format/results.ts';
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

/** In full colour, since finding a palette would take longer than all the rest. 1.5 is enough for screens. */
export async function figurePng(sheet: Sheet, scale = 1.5): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp').catch(() => {
    throw new ResultsError(
      'figures need the package sharp, whose binary cannot be loaded: run npm install --include=optional sharp',
    );
  });
  const svg = Buffer.from(await outlinedSvg(sheet));
  return sharp(svg, { density: 72 * scale })
    .removeAlpha()
    .png({ compressionLevel: 3 })
    .toBuffer();
}
