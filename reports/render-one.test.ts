import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { crowd, fixture, withPaperTable, withPlugin } from './fixture.testing.ts';
import { renderOne } from './render-one.ts';

const COLUMN = (85 * 72) / 25.4;

describe('one exhibit', () => {
  it('has only the chosen series, in its drawing and its data, a plug-in’s under its title', async () => {
    const files = await renderOne(withPlugin(), 'by-level', { algorithms: ['tortoise'] });
    for (const ending of ['svg', 'tex']) expect(files.get(`figures/by-level.${ending}`)).toContain('The tortoise');
    for (const ending of ['svg', 'csv', 'tex']) expect(files.get(`figures/by-level.${ending}`)).not.toMatch(/\bhare\b/);
  });

  it('can be a table, by the paper’s number too', async () => {
    const files = await renderOne(withPaperTable(), 'II', { algorithms: ['idle'] });
    expect([...files.keys()]).toEqual(['tables/levels.csv', 'tables/levels.md', 'tables/levels.tex']);
    expect(files.get('tables/levels.csv')).toMatch(/^Level,Ours \(ns\): idle,/);
  });

  it('names what there is, when an id is unknown', async () => {
    await expect(renderOne(fixture(), 'by-lvl')).rejects.toThrow(
      /no figure or table "by-lvl".*by-level, by-image.*tables: levels/,
    );
    await expect(renderOne(fixture(), 'by-level', { algorithms: ['fox'] })).rejects.toThrow(
      /"fox".*hare, tortoise, idle$/,
    );
  });
});

describe.skipIf(spawnSync('pdftohtml', ['-v']).error)('a figure for a column of 85 mm, read by Poppler', () => {
  it.each(['by-level', 'by-image', 'by-algorithm', 'by-leaves'])(
    '%s is that wide, with text of 7 pt or more',
    async (id) => {
      const input = (await renderOne(crowd(9), id, { width: COLUMN })).get(`figures/${id}.pdf`);
      // It gives whole numbers, so at three times the size.
      const xml = String(
        execFileSync('pdftohtml', ['-xml', '-stdout', '-zoom', '3', '-noroundcoord', '-', '-'], { input }),
      );
      const numbers = (pattern: RegExp) =>
        Array.from(xml.matchAll(pattern), ([, ...found]) => found.map((each) => Number(each) / 3));
      const [[width]] = numbers(/<page [^>]*width="([\d.]+)"/g);
      expect(width).toBeCloseTo(COLUMN, 0);
      const sizes = numbers(/<fontspec [^>]*size="([\d.]+)"/g).flat();
      expect(sizes.length).toBeGreaterThan(1);
      expect(Math.min(...sizes)).toBeGreaterThanOrEqual(7);
      for (const [left, extent] of numbers(/<text [^>]*left="(-?[\d.]+)" width="([\d.]+)"/g)) {
        expect(left >= 0 && left + extent <= width).toBe(true);
      }
    },
  );
});
