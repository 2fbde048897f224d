// The pages in a real browser, from disk. QUADBENCH_REPORT names one more report folder to check.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { crowd, fixture, fullHouse, withPaperTable, withPlugin } from '../fixture.testing.ts';
import { renderReport } from '../render.ts';
import { axeViolations, CHROMIUM, DESKTOP, launchChromium, PHONE } from './browser.testing.ts';
import { Exhibits } from './exhibits.ts';
import { sitePages } from './pages.ts';

const ODD_NAME = `"'></title></svg><img src=x onerror=alert(1)><script>alert(2)</script>&amp;${'w'.repeat(60)}`;
/** A4 between the page's margins, in CSS pixels. */
const SHEET = { width: 672, height: 980 };

const reference = fileURLToPath(new URL('../reference', import.meta.url));
const stored = [existsSync(join(reference, 'method.html')) ? reference : '', process.env.QUADBENCH_REPORT ?? ''];

describe.skipIf(!CHROMIUM)('a report in Chromium', () => {
  let browser: Browser;
  let scratch: string;

  async function open(path: string, options: BrowserContextOptions = {}): Promise<Page> {
    const page = await browser.newPage({ offline: true, viewport: DESKTOP, ...options });
    onTestFinished(() => page.close());
    await page.goto(pathToFileURL(resolve(scratch, path)).href);
    return page;
  }

  beforeAll(async () => {
    scratch = mkdtempSync(join(tmpdir(), 'quadbench-page-'));
    const results = withPlugin(fixture({ name: ODD_NAME }));
    const earlier = { name: ODD_NAME, results: fixture({ name: ODD_NAME, slowdown: 2, cpu: ODD_NAME }) };
    const wideTable = withPaperTable(fixture(), 8);
    wideTable.outline.experiments[1].figures = [];
    const reports = {
      odd: await renderReport(results, { history: [earlier, { name: 'now', results }] }),
      crowd: await renderReport(crowd(16)),
      full: await renderReport(fullHouse()),
      table: new Map(await sitePages(wideTable, {}, new Exhibits())),
    };
    for (const [name, files] of Object.entries(reports)) {
      for (const [path, content] of files) {
        mkdirSync(dirname(join(scratch, name, path)), { recursive: true });
        writeFileSync(join(scratch, name, path), content);
      }
    }
    browser = await launchChromium();
  });

  afterAll(async () => {
    await browser?.close();
    rmSync(scratch, { recursive: true, force: true });
  });

  it('answers for six papers and 54 claims on the first screen', async () => {
    const page = await open('full/index.html');
    const counts = ['.tiles a', '.study h3'].map((selector) => page.locator(selector).count());
    expect(await Promise.all(counts)).toEqual([54, 6]);
    const { y = 0, height = Infinity } = (await page.locator('#papers').boundingBox()) ?? {};
    expect(y + height).toBeLessThan(DESKTOP.height);
  });

  it.each([DESKTOP, PHONE])(
    'shows the menu and each cell of a paper’s table once within $width pixels',
    async (viewport) => {
      for (const file of ['index.html', 'paper-aesop.html']) {
        const page = await open(`table/${file}`, { viewport });
        const cells = page.locator('.numbered tbody td:visible');
        expect(await cells.count()).toBe(4 * (3 + 1 + 8));
        const isOutside = (parts: Element[]) =>
          parts.filter((part) => part.getBoundingClientRect().right > innerWidth - 8);
        expect(await cells.or(page.locator('nav a')).evaluateAll(isOutside)).toEqual([]);
      }
    },
  );

  it('shows a name that looks like markup as text, in pages, tooltips and a figure’s own file', async () => {
    const page = await open('odd/paper-aesop.html');
    await page.locator('#figure-by-image [data-series="0"] path').first().hover({ force: true });
    expect(await page.locator('.tip b').textContent()).toContain(`${ODD_NAME}, meadow: 2.5`);
    expect(await page.locator('img, script:not(body > :last-of-type)').count()).toBe(0);
    for (const path of ['index.html', 'method.html', 'figures/by-level.svg', 'pictures/course.svg']) {
      await page.goto(pathToFileURL(join(scratch, 'odd', path)).href);
      expect(await page.locator('script:not(body > :last-of-type), img, parsererror').count(), path).toBe(0);
      expect(await page.locator(':root').textContent(), path).toContain(ODD_NAME);
    }
  });

  it.each(['paper-aesop.html', 'figures/by-level.svg'])('sets %s in the font that it brings', async (path) => {
    const page = await open(`crowd/${path}`);
    const faces = () => document.fonts.ready.then((fonts) => [...fonts].map((face) => `${face.family} ${face.status}`));
    expect(await page.evaluate(faces)).toEqual(['Arimo loaded', 'Arimo loaded']);
  });

  describe('has a figure that', () => {
    const PANEL = '#figure-by-level .panels > div';
    // On level n the tortoise takes 20n√2 ns, and the three processes differ by 2 %.
    const TORTOISE = 'tortoise, level 4: 113 (108–119); 2 images';
    const centre = async (page: Page): Promise<[number, number]> => {
      const marker = page.locator(PANEL).first().locator('g[data-series="1"] path').nth(1);
      await marker.scrollIntoViewIfNeeded();
      const { x = 0, y = 0, width = 0, height = 0 } = (await marker.boundingBox()) ?? {};
      return [x + width / 2, y + height / 2];
    };
    const tip = (page: Page): Promise<string[]> => page.locator('.tip > *').allTextContents();

    const toggle = (page: Page, name: string) =>
      page.locator('#figure-by-level').getByRole('button', { name, exact: true }).click();
    const drawn = (page: Page) =>
      page.locator('#figure-by-level [data-series]').evaluateAll((parts) => {
        const shown = parts.filter((part) => getComputedStyle(part).display !== 'none');
        return [...new Set(shown.map((part) => part.dataset.series))].sort();
      });

    it('gives the value and interval under the pointer, but not of a hidden series', async () => {
      const page = await open('crowd/paper-aesop.html');
      const [x, y] = await centre(page);
      await page.mouse.move(x, y);
      expect(await tip(page)).toEqual([TORTOISE, 'Ours: Time (ns)']);
      await page.mouse.move(0, 0);
      expect(await tip(page)).toEqual([]);
      await toggle(page, 'tortoise');
      await page.mouse.move(x, y);
      expect((await tip(page))[0]).toMatch(/^(?!tortoise).*, level 4: /);
    });

    it('hides a series on a click, but never the last, and shows the command that draws the rest', async () => {
      const page = await open('odd/paper-aesop.html');
      const command = () => page.locator('#figure-by-level .command code').textContent();
      const whole = 'quadbench report RESULTS --only by-level';
      expect([await drawn(page), await command()]).toEqual([['0', '1', '2'], whole]);
      await toggle(page, `The ${ODD_NAME}`);
      expect([await drawn(page), await command()]).toEqual([['1', '2'], `${whole} --algorithms hare,idle`]);
      for (const name of ['idle', 'hare']) await toggle(page, name);
      expect([await drawn(page), await command()]).toEqual([['1'], `${whole} --algorithms hare`]);
      await toggle(page, `The ${ODD_NAME}`);
      const words = execFileSync('sh', ['-c', `printf '%s\\n' ${await command()}`], { encoding: 'utf8' });
      expect(words.trim().split('\n').at(-1)).toBe(`${ODD_NAME},hare`);
      await toggle(page, 'idle');
      expect(await command()).toBe(whole);
    });

    it('answers a tap on a phone, within the screen', async () => {
      const page = await open('crowd/paper-aesop.html', { viewport: PHONE, hasTouch: true });
      // Their markers touch the tortoise's, and a finger cannot aim between them.
      for (const name of ['runner-3', 'runner-4']) await page.locator(`#figure-by-level [data-id=${name}]`).tap();
      expect(await drawn(page)).toHaveLength(14);
      await page.touchscreen.tap(...(await centre(page)));
      expect((await tip(page))[0]).toBe(TORTOISE);
      const { x = -1, width = 0 } = (await page.locator('.tip').boundingBox()) ?? {};
      expect([x >= 0, x + width <= PHONE.width]).toEqual([true, true]);
    });

    it('is read and filtered by keyboard alone', async () => {
      const page = await open('crowd/paper-aesop.html');
      const press = async (...keys: string[]): Promise<string | undefined> => {
        for (const key of keys) await page.keyboard.press(key);
        return (await tip(page))[0];
      };
      const links = await page.locator('nav a').count();
      expect(await press(...Array(links + 1).fill('Tab'))).toMatch(/^hare, level 3: 56.6 /);
      expect(await press('ArrowRight', 'ArrowDown')).toBe(TORTOISE);
      expect(await press('Escape')).toBeUndefined();
      // Past the other two panels to the hare's button, and back to the last panel.
      await press('Tab', 'Tab', 'Tab', 'Space');
      expect(await page.locator('[aria-pressed=false]').allTextContents()).toEqual(['hare']);
      expect(await press('Shift+Tab', 'Home')).toBe('tortoise, level 3: 8.49; 2 images');
    });

    it('is whole without JavaScript, with the browser’s own tooltips', async () => {
      const page = await open('crowd/paper-aesop.html', { javaScriptEnabled: false });
      const titles = await page.locator(PANEL).first().locator('title').allTextContents();
      expect([titles.length, titles[4]]).toEqual([16 * 3, TORTOISE]);
      expect(await page.locator('#figure-by-level .legend li:visible').count()).toBe(16);
      expect(await page.locator('button, .tip').count()).toBe(0);
    });
  });

  describe.each(['odd', 'crowd', ...stored.filter(Boolean).map((folder) => resolve(folder))])('of %s', (name) => {
    const complaints: string[] = [];
    const requests = new Set<string>();
    const pages = new Map<string, Page>();
    let folder: string;

    /** Every page's faults, each with the page's name. */
    async function faults(find: (page: Page, file: string) => Promise<unknown[]>): Promise<string[]> {
      const all: string[] = [];
      for (const [file, page] of pages) all.push(...(await find(page, file)).map((fault) => `${file}: ${fault}`));
      return all;
    }
    /** The page hears of a new size only with its next frame, and until then a tooltip keeps its old place. */
    async function resize(page: Page, size: typeof PHONE): Promise<void> {
      // A tab in the background gets one frame a second.
      await page.bringToFront();
      await page.setViewportSize(size);
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      await page.evaluate(() => (document.activeElement as HTMLElement).blur());
    }
    const overflow = (page: Page): Promise<string[]> =>
      page.evaluate(() => (document.documentElement.scrollWidth > innerWidth ? ['is too wide'] : []));

    beforeAll(async () => {
      folder = resolve(scratch, name);
      const context = await browser.newContext({ offline: true, viewport: DESKTOP });
      context.on('console', (message) => complaints.push(message.text()));
      context.on('weberror', (error) => complaints.push(error.error().message));
      context.on('request', (request) => requests.add(request.url()));
      // An extra page has tests of its own.
      const isOurs = (file: string): boolean => readFileSync(join(folder, file), 'utf8').includes('href="report.css"');
      for (const file of readdirSync(folder).filter((each) => each.endsWith('.html') && isOurs(each))) {
        pages.set(file, await context.newPage());
        await pages.get(file)?.goto(pathToFileURL(join(folder, file)).href);
      }
      return () => context.close();
    });

    it('loads nothing but its pages and their stylesheet, without a console message', () => {
      expect(complaints).toEqual([]);
      expect([...pages.keys()]).toEqual(expect.arrayContaining(['index.html', 'method.html']));
      const own = [...pages.keys(), 'report.css'].map((file) => pathToFileURL(join(folder, file)).href);
      expect([...requests].filter((url) => !url.startsWith('data:')).sort()).toEqual(own.sort());
    });

    it('draws a marker inside its panel for each line of each figure’s CSV', async () => {
      const drawn = await faults((page) =>
        page.locator('figure.plot').evaluateAll((figures) =>
          figures.map((figure) => {
            const inside = [...figure.querySelectorAll('.panels g[data-series] > path')].filter((marker) => {
              const [box, frame] = [marker, marker.closest('svg') ?? marker].map((each) =>
                each.getBoundingClientRect(),
              );
              const across = box.left >= frame.left && box.right <= frame.right;
              return box.width > 2 && across && box.top >= frame.top && box.bottom <= frame.bottom;
            });
            return `${figure.id.replace('figure-', '')}.csv ${inside.length}`;
          }),
        ),
      );
      const listed = readdirSync(join(folder, 'figures'))
        .filter((file) => file.endsWith('.csv'))
        .map(
          (file) =>
            `${file} ${
              readFileSync(join(folder, 'figures', file), 'utf8')
                .trim()
                .split('\n').length - 1
            }`,
        );
      expect([...new Set(drawn.map((line) => line.split(': ')[1]))].sort()).toEqual(listed.sort());
    });

    it('has no label that is cut off or lies on another', async () => {
      const collisions = (panels: Element[]): string[] =>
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
            const fault = under ? `on ${under.text}` : 'is cut';
            return cut || under ? [`${panel.closest('[id]')?.id}: ${text} ${fault}`] : [];
          });
        });
      expect(await faults((page) => page.locator('.panels svg, .scale:visible').evaluateAll(collisions))).toEqual([]);
    });

    it('links every file, and has no dead link or repeated id', async () => {
      const all = (selector: string, attribute: string): Promise<string[]> =>
        faults((page) =>
          page.locator(selector).evaluateAll((els, key) => els.map((e) => e.getAttribute(key)), attribute),
        );
      const anchors = (await all('[id]', 'id')).map((id) => id.replace(': ', '#'));
      const links = (await all('a', 'href')).map((link) => link.replace(': #', '#').replace(/^.*?: /, ''));
      const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => path.includes('.'));
      // The committed report leaves out the formats that `npm run report` draws again.
      const drawn = folder === reference ? readFileSync(join(folder, 'files.txt'), 'utf8').split('\n') : [];
      files.push(...drawn.filter((path) => /\.(png|pdf|vl\.json)$/.test(path)));
      expect(links.filter((link) => !anchors.includes(link) && !files.includes(link))).toEqual([]);
      expect(files.filter((file) => !links.includes(file) && file !== 'files.txt')).toEqual(['report.css']);
      expect(new Set(anchors).size).toBe(anchors.length);
    });

    it('prints what is folded too, and fits the width of a sheet', async () => {
      const hidden = (parts: Element[]): string[] => parts.flatMap((part) => (part.checkVisibility() ? [] : 'hides'));
      const printed = await faults(async (page) => {
        await resize(page, SHEET);
        await page.emulateMedia({ media: 'print' });
        const found = [
          ...(await overflow(page)),
          ...(await page.locator('table:not(.blocks *), dl, .statement').evaluateAll(hidden)),
        ];
        await page.emulateMedia({ media: 'screen' });
        return found;
      });
      expect(printed).toEqual([]);
    });

    // axe takes a second or more a page, so it sees the made-up pages and a stored report's first two.
    it.each([DESKTOP, PHONE])(
      'fits $width pixels unfolded, with no text under 8 pixels, and passes axe',
      async (size) => {
        const tiny = (texts: SVGTextElement[]): unknown[] =>
          texts.flatMap((text) => {
            const { a, b } = text.getScreenCTM() ?? { a: 0, b: 0 };
            return Number.parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b) < 8 ? text.textContent : [];
          });
        const sampled = ['index.html', [...pages.keys()].find((file) => file.startsWith('paper-'))];
        const found = await faults(async (page, file) => {
          await resize(page, size);
          await page.locator('details').evaluateAll((all) => all.map((each) => each.setAttribute('open', '')));
          await page.locator('.panels > div').evaluateAll((panels) => panels[0]?.focus({ focusVisible: true }));
          const audited = name === 'odd' || (name !== 'crowd' && sampled.includes(file));
          const small = await page.locator('.panels text').evaluateAll(tiny);
          return [...(await overflow(page)), ...small, ...(audited ? await axeViolations(page) : [])];
        });
        expect(found).toEqual([]);
      },
    );
  });
});
