// What the pages say. browser.test.ts checks how they look and behave.

import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import type { Results } from '../../results/format/results.ts';
import { readResults } from '../../results/store/read.ts';
import { studiesOf } from '../claims.ts';
import { fixture, withPaperTable, withPlugin } from '../fixture.testing.ts';
import { renderReport } from '../render.ts';
import { scaleSvg } from './claim-scale.ts';
import { Exhibits } from './exhibits.ts';
import { frontHtml, frontTitle } from './front.ts';

const files = await renderReport(fixture());
const words = (html: unknown): string =>
  String(html)
    .replace(/<[^>]*>/g, '')
    .replace(/(\s|&nbsp;)+/g, ' ');
const front = async (results: Results) => (await frontHtml(results, studiesOf(results), new Exhibits())).source;
const sections = (html: string): string[] => Array.from(html.matchAll(/<section id="(.*?)"/g), ([, id]) => id);

describe('the front page', () => {
  it('gives the papers, their tables, what failed and advice in that order, but advice first on the user’s images', async () => {
    const results = withPaperTable();
    expect(sections(await front(results))).toEqual(['papers', 'tables', 'claims', 'advice', 'problems']);
    const own = JSON.parse(JSON.stringify(results).replaceAll('"fields"', '"images"'));
    own.run.imageNotes = ['1 image was cropped to 17 % of its pixels; use --whole'];
    expect(sections(await front(own))).toEqual(['advice', 'papers', 'tables', 'claims', 'problems']);
    expect(words(await front(own))).toMatch(
      /^1 image was cropped to 17 % of its pixels; use --whole\.What to use on your/,
    );
    expect(words(await front(own))).toContain(
      'Find tortoise Use hare 56.6 ns The others take: tortoise 141 ns (2.5×).',
    );
  });

  it('says whether a paper held from its observations and proofs alone, and calls no target reproduced', async () => {
    expect(words(await front(fixture()))).toContain(
      'Did it hold? In part. 1 of 2 observations reproduced; 1 not. The hare is',
    );
    expect(words(files.get('paper-own.html'))).toMatch(/^(?!.*reproduced).*1 of 1 target met/);
  });

  it('says whether it still matters in the study’s words, or else from what lies beyond the paper', async () => {
    const results = fixture();
    expect(words(await front(results))).toContain(
      '“The hare beats tortoise” is no longer so with roller skates, at 1.2×.',
    );
    results.outline.experiments[1].today = 'Everyone drives now.';
    expect(words(await front(results))).toMatch(/^(?!.*roller).*machines\? Everyone drives now\./);
  });

  it('leads with a plug-in’s contender under its title, against the baseline, and without our targets', async () => {
    const results = withPlugin();
    expect(frontTitle(results)).toBe('How “The tortoise” compares');
    expect(sections(await front(results)).slice(0, 3)).toEqual(['contenders', 'advice', 'papers']);
    expect(words(await front(results))).toMatch(/Contenderfind÷ hare ?The tortoise141 ns±\d+% ?2\.5/);
    expect(await front(results)).toMatch(/^(?!.*Ours is best).*id="figure-by-level"/s);
    const run = { ...results.run, options: { ...results.run.options, baseline: 'idle' } };
    expect(words(await front({ ...results, run }))).toMatch(/÷ idle ?The tortoise141 ns±\d+% ?141/);
  });

  it('shows a declaration that threw', async () => {
    const results = fixture();
    const experiments = results.outline.experiments.map((each) => ({ ...each, errors: ['its judge failed: oops'] }));
    const html = await front({ ...results, outline: { ...results.outline, experiments } });
    expect(words(html)).toContain('In race, its judge failed: oops.');
  });

  it('answers for a version 1 folder too', async () => {
    const html = await front(readResults(fileURLToPath(new URL('../../results/fixtures/v1', import.meta.url))));
    expect(sections(html)).toEqual(expect.arrayContaining(['papers', 'advice']));
    expect(words(html)).toMatch(/Did it hold\? In part\. 0 of 1 observation and 2 of 3 proved bounds/);
    expect(html).not.toMatch(/undefined|NaN|class="scale"/);
  });
});

describe('a verdict', () => {
  it.each(['index.html', 'paper-aesop.html', 'claims.md', 'claims.tex'])('has its cause and its fork in %s', (file) => {
    const text = words(files.get(file));
    expect(text).toMatch(/(but|reading:) not reproduced with a rested tortoise(?!, or)/);
    expect(text).toMatch(/not reproduced \(?hardware has changed/);
    expect(text).toContain('our number matches the paper');
  });

  it('is not held to what lies beyond the paper, which has a section of its own', () => {
    const page = String(files.get('paper-aesop.html'));
    expect(words(/<section id="beyond">.*?<\/section>/s.exec(page))).toContain(
      'With roller skates, we get 1.2× (1.1–1.3), which would miss the rule.',
    );
    expect(words(page)).not.toMatch(/skates[^.]*\.\d[^a-z]*not reproduced/);
    expect(page.match(/class="aside flip"/g)).toHaveLength(1);
  });

  it('is called proved only if it is a bound', async () => {
    expect(words(files.get('paper-aesop.html'))).toMatch(/^(?!.*Proved).*Measured, or stated without proof/);
    const results = fixture();
    const claims = results.claims.map((claim) => (claim.id === 'rests' ? { ...claim, kind: 'bound' } : claim));
    expect(words(await front({ ...results, claims }))).toContain(
      '1 of 1 observation and 0 of 1 proved bound reproduced',
    );
  });

  it('gives both values where the repeat decides it', async () => {
    const results = fixture();
    const repeat = {
      seed: 8,
      measured: 1.5,
      low: 1.4,
      high: 1.6,
      verdict: 'not reproduced',
      firstVerdict: 'reproduced',
    };
    results.outline.experiments[1].claims[1].repeat = repeat;
    const claims = [{ ...results.claims[3], verdict: 'inconclusive', cause: 'noise' }];
    expect(words(await front({ ...results, claims }))).toContain(
      'the first run gave 2.5× (2.4–2.6), reproduced, and its repeat 1.5× (1.4–1.6), not reproduced.',
    );
  });
});

it('keeps a paper’s table under its Roman number on both pages, and numbers the others apart', async () => {
  const results = withPaperTable();
  results.outline.experiments[1].figures.splice(1);
  const report = await renderReport(results);
  const labels = (file: string) => words(report.get(file)).match(/(Table|Figure) [A-Z\d]+\./g);
  expect(labels('index.html')).toEqual(['Table II.']);
  expect(labels('paper-aesop.html')).toEqual(['Table II.', 'Figure 1.', 'Table A1.', 'Table A2.']);
  expect(report.get('index.html')).toContain('href="paper-aesop.html#table-levels"');
  for (const ending of ['csv', 'md', 'tex']) {
    expect(report.has(`tables/levels.${ending}`)).toBe(true);
    expect(report.get('index.html')).toContain(`href="tables/levels.${ending}"`);
  }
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
    expect(words(open)).toMatch(
      /It naps at every level.*Settled after the data were seen: A blink is no rest.*Slow and steady.*The length of the course/,
    );
  });
});

it('never shows a run on a dirty tree as the clean commit, and says once how far the machine drifted', async () => {
  const clean = { ...fixture(), rows: [], samples: [] };
  const code = { ...clean.run.code, commit: '0123456789ab-dirty' };
  const dirty = { ...clean, run: { ...clean.run, code, drift: 2.14 } };
  const history = [clean, dirty].map((results) => ({ name: 'run', results }));
  const report = await renderReport(dirty, { history });
  const commits = (file: string): unknown => words(report.get(file)).match(/0123456789ab( with uncommitted)?/g);
  const marked = '0123456789ab with uncommitted';
  expect(commits('index.html')).toEqual([marked]);
  expect(commits('method.html')).toEqual([marked, marked]);
  expect(commits('trend.html')).toEqual([marked, marked, '0123456789ab']);
  const saying = [...report].filter(([, text]) => String(text).includes('speed moved by a factor of 2.1'));
  expect(saying.map(([file]) => file)).toEqual(['method.html']);
});
