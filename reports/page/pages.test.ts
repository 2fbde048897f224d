// What the pages say. browser.test.ts checks how they look and behave.

import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import type { Results } from '../../results/format/results.ts';
import { readResults } from '../../results/store/read.ts';
import { studiesOf } from '../claims.ts';
import { fixture } from '../fixture.testing.ts';
import { renderReport } from '../render.ts';
import { scaleSvg } from './claim-scale.ts';
import { Exhibits } from './exhibits.ts';
import { frontHtml } from './front.ts';

const files = await renderReport(fixture());
const words = (html: unknown): string =>
  String(html)
    .replace(/<[^>]*>/g, '')
    .replace(/(\s|&nbsp;)+/g, ' ');
const front = (results: Results): string => frontHtml(results, studiesOf(results), new Exhibits()).source;
const sections = (html: string): string[] => Array.from(html.matchAll(/<section id="(.*?)"/g), ([, id]) => id);

describe('the front page', () => {
  it('gives findings, claims and advice in that order, but advice first on the user’s images', () => {
    const results = fixture();
    expect(sections(front(results))).toEqual(['findings', 'claims', 'advice', 'problems']);
    const own = JSON.parse(JSON.stringify(results).replaceAll('"fields"', '"images"'));
    expect(sections(front(own))).toEqual(['advice', 'findings', 'claims', 'problems']);
    expect(words(front(own))).toContain('Find tortoise Use hare 56.6 ns The others take: tortoise 2.5×.');
  });

  it('totals by kind, and calls no identity or target reproduced', () => {
    const totals = /<ul class="totals">(.*?)<\/ul>/s.exec(front(fixture()))?.[1].split('</li>').slice(0, -1);
    expect(totals?.map((total) => words(total).trim())).toEqual([
      'Observed in the papers 1 of 2 measurements reproduced 1 not reproduced; 1 depends on a choice',
      'True by arithmetic or construction 1 of 1 identity holds',
      'Our own targets 1 of 1 target met',
    ]);
    expect(words(files.get('paper-own.html'))).not.toContain('reproduced');
  });

  it('keeps a plug-in’s measurements out of the papers’ total', () => {
    const results = fixture();
    const claims = results.claims.map((claim) => ({ ...claim, kind: 'measurement' as const }));
    expect(words(front({ ...results, claims }))).toMatch(
      /papers 2 of 3 measurements.*From no paper 1 of 1 measurement/,
    );
  });

  it('shows a declaration that threw', () => {
    const results = fixture();
    const experiments = results.outline.experiments.map((each) => ({ ...each, errors: ['its judge failed: oops'] }));
    const html = front({ ...results, outline: { ...results.outline, experiments } });
    expect(words(html)).toContain('In race, its judge failed: oops.');
  });

  it('answers for a version 1 folder too', () => {
    const html = front(readResults(fileURLToPath(new URL('../../results/fixtures/v1', import.meta.url))));
    expect(sections(html)).toEqual(['findings', 'claims', 'advice']);
    expect(words(html)).toMatch(/” is (not reproduced|reproduced|met|missed).*No verdict here was tried under another/);
    expect(html).not.toMatch(/undefined|NaN|class="scale"/);
  });
});

describe('a verdict that flips', () => {
  it.each(['index.html', 'paper-aesop.html', 'claims.md', 'claims.tex'])('names its choice in %s', (file) => {
    expect(words(files.get(file)).match(/not robust: .*?tortoise/gi)?.[0]).toMatch(
      /^not robust: not reproduced with a rested tortoise$/i,
    );
  });

  it('says so on its tile, and in a finding that stands in for a headline', () => {
    const results = fixture();
    const experiments = results.outline.experiments.map((each) => ({ ...each, headlines: undefined }));
    const html = front({ ...results, outline: { ...results.outline, experiments } });
    expect(html).toContain(
      'title="The hare beats tortoise (measurement): reproduced, not robust: not reproduced with a',
    );
    expect(words(html)).toContain(
      'is reproduced: we measured 2.5× as fast. It is not reproduced with a rested tortoise.',
    );
  });
});

describe('a claim’s scale', () => {
  const [claim] = studiesOf(fixture())[0].claims;
  const scale = (paperRange: object | undefined, measured = 2.5): string | undefined =>
    scaleSvg({ ...claim, measured, note: claim.note && { ...claim.note, paperRange } })?.source;

  it('puts the range, our interval and the other choices in proportion', () => {
    // From 0 at x = 10 to 5 at x = 130.
    expect(scale({ min: 2, max: 5 })).toMatch(/"M58 1H130V.*cx="38.8".*"M67.6 7H72.4".*"ours" cx="70"/s);
  });

  it('runs an open range to the edge, and is logarithmic where values are far apart', () => {
    expect(scale({ min: 2 })).toContain('d="M106 1H140V');
    expect(scale({ max: 12 }, 120)).toMatch(/"M0 1H70V.*>log</s);
  });

  it('is left out without the paper’s numbers', () => {
    expect(scale(undefined)).toBeUndefined();
  });
});

describe('a paper’s page', () => {
  const page = String(files.get('paper-aesop.html'));
  const [open, folded] = [
    page.replace(/<details>.*?<\/details>/gs, ''),
    page.match(/<details>.*?<\/details>/gs)?.join(),
  ];

  it('opens with the lead figure, or else with the one beside the paper’s', async () => {
    const first = (html: unknown): unknown => /<figure class="plot" id="(.*?)"|id="claims"/.exec(String(html))?.[1];
    expect(first(page)).toBe('figure-by-level');
    const results = fixture();
    results.outline.experiments[1].figures[2].lead = true;
    expect(first((await renderReport(results)).get('paper-aesop.html'))).toBe('figure-by-algorithm');
  });

  it('folds the rules, the other choices and the tables that have no paper’s numbers', () => {
    expect(open.match(/id="table-\w+/g)).toEqual(['id="table-levels']);
    expect(folded?.match(/id="table-\w+/g)).toEqual(['id="table-images', 'id="table-algorithms']);
    for (const text of ['At least twice as fast.', 'With a shorter course: 1.2× (1.1–1.3)', 'With seed 8: 2.45']) {
      expect([words(open).includes(text), words(folded).includes(text)], text).toEqual([false, true]);
    }
    expect(words(open)).toMatch(/It naps at every level.*Slow and steady.*The length of the course/);
  });
});

it('never shows a run on a dirty tree as the clean commit', async () => {
  const clean = { ...fixture(), rows: [], samples: [] };
  const dirty = { ...clean, run: { ...clean.run, code: { ...clean.run.code, commit: '0123456789ab-dirty' } } };
  const history = [clean, dirty].map((results) => ({ name: 'run', results }));
  const report = await renderReport(dirty, { history });
  const commits = (file: string): unknown => words(report.get(file)).match(/0123456789ab( with uncommitted)?/g);
  const marked = '0123456789ab with uncommitted';
  expect(commits('index.html')).toEqual([marked]);
  expect(commits('method.html')).toEqual([marked, marked]);
  expect(commits('trend.html')).toEqual([marked, '0123456789ab', marked]);
});
