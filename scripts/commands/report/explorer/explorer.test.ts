import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import sharp, { type Sharp } from 'sharp';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { bitmapFromText, EAST, NONE, NORTH, pointer, WEST } from '../../../../algorithms/index.ts';
import { PACKAGE_ROOT } from '../../../../datasets/package-root.ts';
import { axeViolations, CHROMIUM, DESKTOP, launchChromium, PHONE } from '../../../../reports/page/browser.testing.ts';
import { quadbench, scratch } from '../../../cli.testing.ts';
import { explorerHtml } from './page.ts';
import { walkTo } from './walk.ts';

const ROWS = ['....', '.##.', '....', '...#'];

test('the walk climbs to the shared ancestor and comes down in mirror image', () => {
  const tree = pointer.build(bitmapFromText(ROWS));
  const blocks = (nodes: readonly number[]) =>
    nodes.map((node) => pointer.block(tree, node)).map(({ x, y, size }) => `${size} at ${x},${y}`);
  const walk = (x: number, y: number, side) => {
    const { neighbor, up, down } = walkTo(tree, pointer.locate(tree, x, y), side);
    return [neighbor !== NONE, blocks(up), blocks(down)];
  };
  expect(walk(1, 1, WEST)).toEqual([true, ['2 at 0,0'], ['1 at 0,1']]);
  expect(walk(1, 1, EAST)).toEqual([true, ['2 at 0,0', '4 at 0,0'], ['2 at 2,0', '1 at 2,1']]);
  expect(walk(1, 0, NORTH)).toEqual([false, ['2 at 0,0', '4 at 0,0'], []]);
});

describe.skipIf(!CHROMIUM)('the page', () => {
  const folder = scratch();
  const url = pathToFileURL(join(folder, 'explorer.html')).href;
  const errors: unknown[] = [];
  let browser: Browser;
  let page: Page;
  const text = (id: string) => expect.poll(() => page.textContent(`#${id}`), { timeout: 20_000 });
  const raw = (width: number, height: number, value: (x: number, y: number) => number) =>
    sharp(
      Uint8Array.from({ length: width * height }, (_, at) => value(at % width, Math.floor(at / width))),
      {
        raw: { width, height, channels: 1 },
      },
    );
  const choose = async (name: string, image: Sharp) => {
    await image.toFile(join(folder, name));
    await page.setInputFiles('#file', join(folder, name));
    return join(folder, name);
  };
  const squares = () => raw(4, 4, (x, y) => (ROWS[y][x] === '#' ? 140 : 200));

  beforeAll(async () => {
    writeFileSync(join(folder, 'explorer.html'), await explorerHtml());
    writeFileSync(join(folder, 'index.html'), 'The report');
    browser = await launchChromium();
    page = await browser.newPage({ viewport: DESKTOP });
    page.on('pageerror', (error) => errors.push(error));
  });
  beforeEach(async () => {
    await page.goto(url);
    await text('facts').toContain('Leaves');
  });
  afterEach(() => expect(errors).toEqual([]));
  afterAll(() => browser?.close());

  async function expectAsAnalyze(path: string, ...options: string[]) {
    const { stdout, stderr } = await quadbench(['analyze', path, '--json', ...options]);
    const figures = JSON.parse(stdout);
    const wanted = ['blackLeaves', 'whiteLeaves', 'components', 'area', 'perimeter', 'euler'].map(
      (key) => figures[key],
    );
    const shown = async () => (await page.textContent('#facts'))?.replaceAll(',', '').match(/-?\d+/g)?.map(Number);
    await expect.poll(shown, { timeout: 20_000 }).toEqual(wanted);
    await text('size').toContain(`${figures.width}×${figures.height}`);
    return stderr;
  }

  test('gives the figures of analyze for a whole photograph, turned as its EXIF data say', async () => {
    const photograph = sharp(join(PACKAGE_ROOT, 'datasets/bundled/photographs.webp')).resize(700, 450);
    await expectAsAnalyze(await choose('photo.jpg', photograph.tint('#a66').withMetadata({ orientation: 6 })));
  });

  test('takes a mask of 0 and 1 as analyze does, with its hint, and shows lines of one pixel', async () => {
    const path = await choose(
      'mask.png',
      raw(2100, 300, (x, y) => Number(y === 101 && x % 700 > 9)).toColourspace('b-w'),
    );
    const hint = /looks like a mask.*/.exec(await expectAsAnalyze(path))?.[0];
    await text('problem').toContain(hint);
    await page.selectOption('#foreground', 'nonzero');
    await expectAsAnalyze(path, '--foreground', 'nonzero');
    await text('zoom').toContain('zoom in');
    // The padded square has 4096 pixels a side, so each dot of the canvas stands for four rows.
    expect(await page.evaluate('base.getContext("2d").getImageData(100, 25, 1, 1).data[0]')).toBeLessThan(200);
    for (let step = 0; step < 2; step++) await page.click('#zoom-in');
    await text('zoom').toBe('4×');
  });

  test('says what it cannot read, and shows nothing in its place', async () => {
    await choose('deep.png', squares().toColourspace('grey16'));
    await text('problem').toMatch(/deep.png cannot be shown: it has 16 bits.*quadbench analyze/);
    expect(await page.isVisible('#facts')).toBe(false);
    await page.setInputFiles('#file', { name: '<b>notes.txt', mimeType: 'text/plain', buffer: Buffer.from('no') });
    await text('problem').toContain('<b>notes.txt cannot be shown: it is no PNG');
  });

  test('follows the pointer until a leaf is picked, and the keyboard, at both widths', async () => {
    await choose('own.png', squares());
    await page.selectOption('#view', 'skeleton');
    await text('facts').toMatch(/^Leaves: 3 black and 10 white. Components: 2.* skeleton: 3.$/);
    await page.hover('#overlay', { position: { x: 200, y: 200 } });
    await text('leaf').toBe('Leaf: black, 1×1 at 1, 1');
    await text('visited-1').toBe('2 up, 2 down');
    await page.click('#overlay', { position: { x: 200, y: 200 } });
    await page.hover('#overlay', { position: { x: 20, y: 20 } });
    await text('leaf').toBe('Picked leaf: black, 1×1 at 1, 1');
    await page.press('#overlay', 'ArrowDown');
    await text('leaf').toBe('Picked leaf: white, 2×2 at 0, 2');
    await text('found-0').toBe('subdivided, 2×2 at 0, 0');
    for (const viewport of [PHONE, DESKTOP]) {
      await page.setViewportSize(viewport);
      expect(await axeViolations(page)).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(viewport.width);
    }
  });

  test('shows what its controls say after Back', async () => {
    await page.selectOption('#level', '4');
    await page.click('nav a');
    await page.goBack();
    expect(await page.inputValue('#level')).toBe('4');
    await text('size').toContain('16×16');
  });
});
