import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { bitmapFromText, EAST, NONE, NORTH, pointer, WEST } from '../../../../algorithms/index.ts';
import { importCompiled } from '../../../../experiments/contenders/compiled.testing.ts';
import { axeViolations, CHROMIUM, DESKTOP, launchChromium, PHONE } from '../../../../reports/page/browser.testing.ts';
import { scratch } from '../../../cli.testing.ts';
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

test.skipIf(!CHROMIUM)(
  'the page runs the library on an own picture, by pointer and keyboard, at both widths',
  async () => {
    const { explorerHtml } = await importCompiled<typeof import('./page.ts')>('scripts/commands/report/explorer/page');
    const path = join(scratch(), 'explorer.html');
    writeFileSync(path, await explorerHtml());
    const greys = Buffer.from([...ROWS.join('')].map((pixel) => (pixel === '#' ? 140 : 200)));
    const buffer = await sharp(greys, { raw: { width: 4, height: 4, channels: 1 } })
      .png()
      .toBuffer();
    const browser = await launchChromium();
    try {
      const page = await browser.newPage({ viewport: DESKTOP });
      const errors: unknown[] = [];
      page.on('pageerror', (error) => errors.push(error));
      await page.goto(pathToFileURL(path).href);
      const text = (id: string) => expect.poll(() => page.textContent(`#${id}`), { timeout: 20_000 });
      await page.setInputFiles('#file', { name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('no') });
      await text('problem').toContain('notes.txt is no picture');
      await page.setInputFiles('#file', { name: '<b>own.png', mimeType: 'image/png', buffer });
      await text('facts').toBe('Leaves: 3 black and 10 white. Components: 2. Blocks in the skeleton: 3.');
      await text('picture').toContain('<b>own.png');
      await page.hover('#overlay', { position: { x: 200, y: 200 } });
      await text('leaf').toBe('Leaf: black, 16×16 at 16, 16');
      await text('visited-1').toBe('2 up, 2 down');
      await page.press('#overlay', 'ArrowDown');
      await text('leaf').toBe('Leaf: white, 32×32 at 0, 32');
      await text('found-0').toBe('subdivided, 32×32 at 0, 0');
      for (const viewport of [DESKTOP, PHONE]) {
        await page.setViewportSize(viewport);
        expect(await axeViolations(page)).toEqual([]);
        expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(viewport.width);
      }
      expect(errors).toEqual([]);
    } finally {
      await browser.close();
    }
  },
);
