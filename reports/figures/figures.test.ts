import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import sharp from 'sharp';
import * as vega from 'vega';
import { compile } from 'vega-lite';
import { describe, expect, it } from 'vitest';
import { experimentsOf } from '../experiment-data.ts';
import { crowd, fixture } from '../fixture.testing.ts';
import { plotOf } from './declared.ts';
import { draw } from './draw.ts';
import { figureCsv, figureJson } from './files.ts';
import type { Plot } from './plot.ts';
import type { Series } from './series.ts';
import { ANCHOR_SHARES } from './sheet.ts';
import { figureSpec, footnote } from './spec.ts';
import { sheetSvg } from './svg.ts';
import { shortenApart, textWidth } from './text-width.ts';

function plot(id: string, name?: string): Plot {
  const measured = experimentsOf(fixture({ name }))[1];
  return measured.experiment.figures.flatMap((figure) => (figure.id === id && plotOf(figure, measured)) || [])[0];
}

const valuesOf = ({ panels }: Plot, panel: number, series: string): unknown[] =>
  panels[panel].dots.filter((dot) => dot.series === series).map(({ x, value }) => [x, value]);

describe('a figure’s numbers', () => {
  it('are geometric means by level, beside the paper’s', () => {
    // The two images cost 2n and 4n accesses, whose geometric mean is 2n√2.
    expect(valuesOf(plot('by-level'), 2, 'tortoise')).toEqual([
      [3, 8.4853],
      [4, 11.314],
      [5, 14.142],
    ]);
    expect(valuesOf(plot('by-level'), 1, 'tortoise')).toEqual([
      [3, 3],
      [4, 4.25],
    ]);
  });

  it('are taken at the highest level, by image or algorithm', () => {
    expect(valuesOf(plot('by-image'), 0, 'tortoise')).toEqual([
      ['meadow', 2.5],
      ['tortoise', 2.5],
    ]);
    expect(valuesOf(plot('by-algorithm'), 0, 'hare')).toEqual([['hare', 56.569]]);
  });

  it('leave out the algorithm that the rule stands for, but only if it lies on the rule', () => {
    const measured = experimentsOf(fixture())[1];
    const figure = measured.experiment.figures[1];
    const drawn = (label: string): unknown => {
      const panels = [{ ...figure.panels[0], reference: { value: 1, label } }];
      return plotOf({ ...figure, panels }, measured)?.series.map(({ id }) => id);
    };
    expect(drawn('hare')).toEqual(['tortoise', 'idle']);
    expect(drawn('tortoise')).toEqual(['hare', 'tortoise', 'idle']);
  });

  it('name their level where it is below the other panels’', () => {
    const results = fixture();
    const rows = results.rows.filter(({ metric, level }) => metric !== 'time' || level < 5);
    const measured = experimentsOf({ ...results, rows })[1];
    const titles = plotOf(measured.experiment.figures[2], measured)?.panels.map(({ title }) => title);
    expect(titles).toEqual(['Ours, level 4', 'Accesses']);
  });

  it('pair each case with its own abscissa', () => {
    expect(valuesOf(plot('by-leaves'), 0, 'tortoise')).toEqual([
      [27, 60],
      [81, 80],
      [243, 100],
      [54, 120],
      [162, 160],
      [486, 200],
    ]);
  });

  it('reach the CSV with their intervals and dataset', () => {
    const [first] = parse<Record<string, string>>(figureCsv(plot('by-leaves')), { columns: true });
    expect(first).toMatchObject({ dataset: 'Fields of tortoise', series: 'hare', Leaves: '27', value: '40' });
    // Student's t for two degrees of freedom is 4.303, and the processes differ by a factor of 1.02.
    expect(Number(first.ci_high)).toBeCloseTo(40 * 1.02 ** (4.303 / Math.sqrt(3)), 2);
  });

  it.each(['=1+1', '+1', '-1+1', '@SUM(A1)', '\t=1'])('never make a formula of %j', (name) => {
    const cells: string[] = parse(figureCsv(plot('by-image', name))).flat();
    expect(cells.some((cell) => cell.endsWith(name))).toBe(true);
    expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
  });
});

describe('a drawing', () => {
  it('puts each marker at its value, with a tooltip', async () => {
    const figure = plot('by-image');
    const [{ shapes, labels }] = (await draw(figure, figureSpec(figure))).panels;
    const zero = labels.find(({ text }) => text === '0')?.x ?? Number.NaN;
    const across = (start: string): number => {
      const { path = '' } = shapes.find(({ reading, paint }) => paint.fill && reading?.startsWith(start)) ?? {};
      // A circle starts at its left, and a square at its top left.
      return Number.parseFloat(path.slice(1)) + (path.includes('a') ? 3.2 : 2.9) - zero;
    };
    expect(across('tortoise, meadow: 2.5') / across('hare, meadow: 1')).toBeCloseTo(2.5, 2);
  });

  it.each(['by-level', 'by-algorithm'])('of %s looks like Vega’s own rendering of the saved source', async (id) => {
    const spec = figureSpec(plot(id));
    const theirs = await new vega.View(vega.parse(compile(JSON.parse(figureJson(spec))).spec), {
      renderer: 'none',
    }).toSVG();
    const svg = await sheetSvg((await draw(plot(id), spec)).whole);
    const [a, b] = await Promise.all([svg, theirs].map((each) => sharp(Buffer.from(each)).raw().toBuffer()));
    expect(a.length).toBe(b.length);
    expect(a.filter((byte, index) => Math.abs(byte - b[index]) > 100).length).toBeLessThan(40);
    expect(svg.indexOf('<style>')).toBeLessThan(theirs.length / 3);
  });

  it('sets equal curves apart', async () => {
    const figure = plot('by-level');
    const dots = figure.panels[2].dots.map((dot) => ({ ...dot, value: 5, low: 5, high: 5 }));
    const equal = { ...figure, panels: [{ ...figure.panels[2], dots }] };
    const series = figure.series.map((each) => ({ ...each, shape: 'circle' }));
    const [{ shapes }] = (await draw({ ...equal, series }, figureSpec({ ...equal, series }))).panels;
    expect(new Set(shapes.filter(({ paint }) => paint.fill).map(({ path }) => path)).size).toBe(dots.length);
  });

  it('says when an interval is cut', () => {
    const figure = plot('by-leaves');
    const dots = figure.panels[0].dots.map((dot) => ({ ...dot, high: 1e9 }));
    expect(footnote(figure)).not.toContain('cut');
    expect(footnote({ ...figure, panels: [{ ...figure.panels[0], dots }] })).toContain('cut at the ends');
  });
});

describe('a crowd of contenders', () => {
  const plots = (size: number): Plot[] => {
    const measured = experimentsOf(crowd(size))[1];
    return measured.experiment.figures.flatMap((figure) => plotOf(figure, measured) ?? []);
  };

  it('has no colour or marker twice among 16, and no pair of them twice among 60', () => {
    const distinct = (size: number, key: (series: Series) => string): number =>
      new Set(plots(size)[0].series.map(key)).size;
    expect(distinct(16, ({ color }) => color)).toBe(16);
    expect(distinct(16, ({ shape }) => shape)).toBe(16);
    expect(distinct(60, ({ color, shape }) => color + shape)).toBe(60);
  });

  it.each([0, 1, 2, 3])('has each id whole in the legend of figure %i, and no label off the sheet', async (index) => {
    const figure = plots(16)[index];
    const { labels, width } = (await draw(figure, figureSpec(figure))).whole;
    for (const { id } of figure.series) expect(labels.map(({ text }) => text).join('')).toContain(id);
    for (const { text, x, anchor, size, weight } of labels.filter(({ angle }) => angle === 0)) {
      const length = textWidth(text, size, weight === 'bold');
      const start = x - length * ANCHOR_SHARES[anchor];
      expect(start >= 0 && start + length <= width, text).toBe(true);
    }
  });

  it('never has two long names shortened alike', () => {
    const name = fc.stringMatching(/^[ab]{0,3}$/).map((middle) => `${'x'.repeat(30)}${middle}${'y'.repeat(60)}`);
    fc.assert(
      fc.property(fc.uniqueArray(fc.oneof(name, fc.stringMatching(/^[xy]{1,80}$/))), (names) => {
        const labels = shortenApart(names, 150, 11);
        expect(new Set(labels).size).toBe(names.length);
        for (const label of labels) expect(textWidth(label, 11)).toBeLessThanOrEqual(150);
      }),
    );
  });
});
