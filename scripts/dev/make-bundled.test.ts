import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';

const FOLDER = join(PACKAGE_ROOT, 'datasets', 'bundled');
const pictures = readdirSync(FOLDER).filter((name) => name !== 'CREDITS.md');

const credits = readFileSync(join(FOLDER, 'CREDITS.md'), 'utf8')
  .split('\n')
  .filter((line) => line.includes('.webp |'))
  .map((line) => line.split(' | ').map((cell) => cell.replace(/^\| | \|$/, '')));

// Stored results name the pictures by their hashes, so a picture that changes makes every baseline incomparable.
it('bundles the 12 pictures that stored results were measured on, in under 5 MB', () => {
  const files = pictures.map((name) => readFileSync(join(FOLDER, name)));
  expect(files).toHaveLength(12);
  expect(createHash('sha256').update(Buffer.concat(files)).digest('hex')).toBe(
    '369509838652ca1d002b041009c10a0cc3c4a132e4142a98ae87444f4e3efe9e',
  );
  expect(Buffer.concat(files).length).toBeLessThan(5e6);
});

it('credits every source of every picture and of no other, each under a free licence', () => {
  expect([...new Set(credits.map(([name]) => name))]).toEqual(pictures);
  for (const [name, shows, credit, licence, source] of credits) {
    expect([1, 4], name).toContain(credits.filter(([other]) => other === name).length);
    expect(['CC0', 'public domain'], name).toContain(licence);
    expect(`${shows} | ${credit} | ${source}`).toMatch(/^\w.+ \| \w.+ \| \S+ [\d.]+: \S+\.(png|jpg)$/);
  }
});

it.each(pictures)('%s is a lossless picture of 1024×1024 in up to 64 greys', async (name) => {
  const path = join(FOLDER, name);
  expect(await sharp(path).metadata()).toMatchObject({ width: 1024, height: 1024, hasProfile: false, channels: 3 });
  expect(readFileSync(path).toString('latin1', 8, 16)).toBe('WEBPVP8L');
  const rgb = await sharp(path).raw().toBuffer();
  const colors = new Set<number>();
  for (let at = 0; at < rgb.length; at += 3) colors.add((rgb[at] << 16) | (rgb[at + 1] << 8) | rgb[at + 2]);
  expect([...colors].filter((color) => color % 0x040404 !== 0)).toEqual([]);
  expect(colors.size).toBeGreaterThan(32);
});
