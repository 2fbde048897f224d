// The page in a real browser. QUADBENCH_REPORT names one more report folder to check.

import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { fixture } from '../fixture.testing.ts';
import { renderReport } from '../render.ts';

const CHROMIUM =
  process.env.QUADBENCH_CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const ODD_NAME = `"'></title></svg><img src=x onerror=alert(1)><script>alert(2)</script>&amp;${'w'.repeat(60)}`;
const PHONE = { width: 375, height: 700 };
/** A4 between the page's margins, in CSS pixels. */
const SHEET = { width: 672, height: 980 };

const reference = fileURLToPath(new URL('../reference', import.meta.url));
const stored = [existsSync(join(reference, 'index.html')) ? reference : '', process.env.QUADBENCH_REPORT ?? ''];

describe.skipIf(!CHROMIUM)('the page in Chromium', () => {
  let browser: Browser;
  let scratch: string;

  beforeAll(async () => {
    scratch = mkdtempSync(join(tmpdir(), 'quadbench-page-'));
    const results = fixture({ name: ODD_NAME });
    const earlier = { name: ODD_NAME, results: fixture({ name: ODD_NAME, slowdown: 2, cpu: ODD_NAME }) };
    for (const [path, content] of await renderReport(results, { history: [earlier, { name: 'now', results }] })) {
      mkdirSync(dirname(join(scratch, path)), { recursive: true });
      writeFileSync(join(scratch, path), content);
    }
    browser = await chromium.launch({ executablePath: CHROMIUM, args: FLAGS });
  });

  afterAll(async () => {
    await browser?.close();
    rmSync(scratch, { recursive: true, force: true });
  });

  it('shows a name that looks like markup as text, in the page and in a figure’s own file', async () => {
    const page = await browser.newPage({ offline: true });
    for (const path of ['index.html', 'figures/by-level.svg', 'pictures/course.svg']) {
      await page.goto(pathToFileURL(join(scratch, path)).href);
      expect(await page.locator('script, img, parsererror').count(), path).toBe(0);
      expect(await page.locator(':root').textContent(), path).toContain(ODD_NAME);
    }
  });

  describe.each(['a made-up run', ...stored.filter(Boolean)])('of %s', (name) => {
    const complaints: string[] = [];
    const requests: string[] = [];
    let folder: string;
    let page: Page;

    beforeAll(async () => {
      folder = stored.includes(name) ? resolve(name) : scratch;
      page = await browser.newPage({ offline: true });
      page.on('console', (message) => complaints.push(message.text()));
      page.on('pageerror', (error) => complaints.push(error.message));
      page.on('request', (request) => requests.push(request.url()));
      await page.goto(pathToFileURL(join(folder, 'index.html')).href);
    });

    it('loads nothing but itself, without a console message', () => {
      expect(complaints).toEqual([]);
      expect(requests).toEqual([page.url()]);
    });

    it('draws every figure, with tooltips on markers that lie inside their panels', async () => {
      const files = readdirSync(join(folder, 'figures')).filter((file) => file.endsWith('.svg'));
      expect(await page.locator('figure.plot:has(.panels svg)').count()).toBe(files.length);
      const faulty = await page.locator('.panels svg').evaluateAll((panels) =>
        panels.flatMap((panel) => {
          const frame = panel.getBoundingClientRect();
          const markers = [...panel.querySelectorAll('path:has(title)')].map((each) => each.getBoundingClientRect());
          const inside = markers.every(({ width, left, right, top, bottom }) => {
            return (
              width > 2 && left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom
            );
          });
          return markers.length > 0 && inside ? [] : [panel.closest('figure')?.id];
        }),
      );
      expect(faulty).toEqual([]);
    });

    it('has no label that is cut off or lies on another', async () => {
      const faults = await page.locator('.panels svg').evaluateAll((panels) =>
        panels.flatMap((panel) => {
          const frame = panel.getBoundingClientRect();
          // A slanted label's box is much larger than its ink.
          const upright = [...panel.querySelectorAll('text')].filter((text) => {
            const { a, b } = text.getScreenCTM() ?? { a: 0, b: 0 };
            return Math.abs(a * b) < 1e-6;
          });
          const boxes = upright.map((text) => ({ text: text.textContent, box: text.getBoundingClientRect() }));
          const shared = (a: DOMRect, b: DOMRect): number[] => [
            Math.min(a.right, b.right) - Math.max(a.left, b.left),
            Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top),
          ];
          return boxes.flatMap(({ text, box }, index) => {
            const [width, height] = shared(box, frame);
            const cut = width < box.width - 3 || height < box.height - 3;
            const under = boxes.slice(0, index).find((other) => Math.min(...shared(box, other.box)) > 3);
            return cut || under
              ? [`${panel.closest('figure')?.id}: ${text} ${under ? `on ${under.text}` : 'is cut'}`]
              : [];
          });
        }),
      );
      expect(faults).toEqual([]);
    });

    it('has no dead link or anchor', async () => {
      const links = await page.locator('a').evaluateAll((all) => all.map((link) => link.getAttribute('href') ?? ''));
      const ids = await page.locator('[id]').evaluateAll((all) => all.map(({ id }) => `#${id}`));
      const isFile = (link: string): boolean => existsSync(join(folder, link)) && statSync(join(folder, link)).size > 0;
      expect(links.filter((link) => !link.startsWith('#')).length).toBeGreaterThan(0);
      expect(links.filter((link) => !(link.startsWith('#') ? ids.includes(link) : isFile(link)))).toEqual([]);
      expect(new Set(ids).size).toBe(ids.length);
    });

    it('fits a phone, with figures’ text at 8 pixels or more', async () => {
      await page.setViewportSize(PHONE);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
      const sizes = await page.locator('.panels text').evaluateAll((texts: SVGTextElement[]) =>
        texts.map((text) => {
          const { a, b } = text.getScreenCTM() ?? { a: 0, b: 0 };
          return Number.parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b);
        }),
      );
      expect(Math.min(...sizes)).toBeGreaterThanOrEqual(8);
    });

    it('prints its folded tables too, and fits the width of a sheet', async () => {
      await page.setViewportSize(SHEET);
      const hidden = (): Promise<number> =>
        page.locator('table').evaluateAll((tables) => tables.filter((table) => !table.checkVisibility()).length);
      expect(await hidden()).toBe(await page.locator('details table').count());
      await page.emulateMedia({ media: 'print' });
      if (await page.evaluate(() => CSS.supports('selector(::details-content)'))) expect(await hidden()).toBe(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(SHEET.width);
    });
  });
});
