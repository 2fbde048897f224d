import sharp from 'sharp';
import { describe, expect, it, vi } from 'vitest';
import type { Results } from '../results/format/results.ts';
import type { Row } from '../results/format/rows.ts';
import { fixture } from './fixture.testing.ts';
import { renderReport } from './render.ts';

const PAGES = ['index.html', 'paper-aesop.html', 'paper-own.html', 'method.html', 'report.css', 'font-licence.txt'];
const warn = vi.spyOn(console, 'warn');
const whole = await renderReport(fixture());
const pathsOf = (files: ReadonlyMap<string, unknown>, ending: string): string[] =>
  [...files.keys()].filter((path) => path.endsWith(ending) && !/^tables.*csv$/.test(path));

function only(keep: (row: Row) => boolean): Results {
  const results = fixture();
  return { ...results, rows: results.rows.filter(keep) };
}

describe('a report', () => {
  it('has a page a paper, six files a figure, three a table and two a picture', () => {
    const figures = ['by-level', 'by-image', 'by-algorithm', 'by-leaves'];
    expect(new Set(whole.keys())).toEqual(
      new Set([
        ...PAGES,
        'claims.md',
        'claims.tex',
        ...figures.flatMap((id) =>
          ['csv', 'tex', 'svg', 'pdf', 'png', 'vl.json'].map((ending) => `figures/${id}.${ending}`),
        ),
        'pictures/course.svg',
        'pictures/course.pdf',
        ...['levels', 'images', 'algorithms'].flatMap((id) =>
          ['csv', 'md', 'tex'].map((ending) => `tables/${id}.${ending}`),
        ),
      ]),
    );
  });

  it('is the same when redrawn, even if its numbers differ in the last bits', async () => {
    const results = fixture();
    const rows = results.rows.map((row) =>
      row.metric === 'time' ? { ...row, value: row.value * (1 + 2 ** -50) } : row,
    );
    expect(await renderReport({ ...results, rows })).toEqual(whole);
  });

  it('is drawn without a warning from Vega', () => {
    expect(warn.mock.calls).toEqual([]);
  });

  it('names the dataset in every file of a figure or table that has words', () => {
    const texts = [...whole].filter(([path]) => /^(figures\/.*(?<!png|pdf)|tables\/.*(?<!csv))$/.test(path));
    for (const [path, content] of texts) expect(content, path).toContain('Fields of tortoise');
  });

  it('has PNGs at 1.5 times the SVG’s size', async () => {
    const [png, svg] = await Promise.all(
      ['png', 'svg'].map((ending) => sharp(Buffer.from(whole.get(`figures/by-level.${ending}`) ?? '')).metadata()),
    );
    expect(png).toMatchObject({ width: Math.round(1.5 * svg.width) });
  });

  it('writes and links an extra page, unless it would replace one of its own', async () => {
    const extra = { file: 'more.html', title: 'More & more', text: '<!doctype html>' };
    const files = await renderReport(
      only(() => false),
      { extraPages: [extra] },
    );
    expect(files.get('more.html')).toBe(extra.text);
    expect(files.get('method.html')).toContain('<a href="more.html">More &amp; more</a>');
    const clash = renderReport(
      only(() => false),
      { extraPages: [{ ...extra, file: 'method.html' }] },
    );
    await expect(clash).rejects.toThrow('already has a file method.html');
  });

  it('warns once of the names that its font cannot draw or pdflatex cannot set, and of no others', async () => {
    const warnings = async (name: string): Promise<string[]> => {
      const heard: string[] = [];
      await renderReport(fixture({ name }), { warn: (message) => heard.push(message) });
      return heard;
    };
    const engine = expect.stringMatching(/^pdflatex cannot set some characters in .*\.tex.*LuaLaTeX or XeLaTeX can/);
    expect(await warnings('χελώνα-żółw')).toEqual([engine]);
    expect(await warnings('亀.png')).toEqual([expect.stringMatching(/font lacks characters of 亀\.png\. PNG/), engine]);
  });

  it('keeps both of two figures with one id', async () => {
    const results = fixture();
    const [extra, race] = results.outline.experiments;
    const experiments = [extra, { ...race, figures: [race.figures[1], race.figures[1]] }];
    const files = await renderReport({ ...results, outline: { ...results.outline, experiments } });
    expect(pathsOf(files, '.csv')).toEqual(['figures/by-image.csv', 'figures/by-image-2.csv']);
  });
});

describe('a report of a partial run', () => {
  it('leaves out what needs timings', async () => {
    const files = await renderReport(only(({ metric }) => metric !== 'time'));
    expect(pathsOf(files, '.csv')).toEqual(['figures/by-level.csv', 'figures/by-algorithm.csv']);
    expect(pathsOf(files, '.md')).toEqual(['claims.md', 'tables/images.md', 'tables/algorithms.md']);
    expect(files.get('tables/images.md')).not.toContain('Ours (ns)');
  });

  it('draws one algorithm that is all zeros on one case', async () => {
    const files = await renderReport(
      only((row) => row.algorithm === 'idle' && row.level === 3 && row.image === 'meadow'),
    );
    expect(pathsOf(files, '.csv')).toHaveLength(2);
    for (const path of pathsOf(files, '.svg')) expect(files.get(path)).not.toMatch(/\b(NaN|Infinity|undefined)\b/);
  });

  it('says why it is empty, and warns of the smoke preset', async () => {
    const results = only(() => false);
    const run = { ...results.run, options: { ...results.run.options, preset: 'smoke' } };
    const files = await renderReport({ ...results, run, claims: [] });
    expect(new Set(files.keys())).toEqual(new Set([...PAGES, 'pictures/course.svg', 'pictures/course.pdf']));
    expect(files.get('index.html')).toMatch(/timings mean little.*judges no claim/s);
    expect(files.get('paper-aesop.html')).toMatch(/timings mean little.*measured nothing/s);
  });
});

describe('an odd name', () => {
  it.each(['constructor', 'if', '__proto__', `a"]'\\ $& \u0000\u2028<&${'long'.repeat(40)}`])(
    '%j is drawn',
    async (name) => {
      const files = await renderReport(fixture({ name }));
      const markers = (report: typeof files): unknown =>
        String(report.get('paper-aesop.html')).match(/<\/title><\/path>/g)?.length;
      // Three contenders on 3 levels in 2 panels, 2 images, 2 panels and 6 cases, and 4 numbers of the paper.
      expect(markers(files)).toBe(3 * (6 + 2 + 2 + 6) + 4);
      expect(files.get('figures/by-image.svg')).not.toMatch(/\b(NaN|undefined)\b/);
    },
  );
});
