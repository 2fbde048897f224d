import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';

const FOLDER = join(PACKAGE_ROOT, 'datasets', 'bundled');
const pictures = readdirSync(FOLDER).filter((name) => name !== 'CREDITS.md');

it('bundles at least 12 pictures in under 5 MB', () => {
  expect(pictures.length).toBeGreaterThanOrEqual(12);
  expect(pictures.reduce((sum, name) => sum + statSync(join(FOLDER, name)).size, 0)).toBeLessThan(5e6);
});

it.each(pictures)('%s is a credited, lossless picture of 1024×1024', async (name) => {
  expect(await sharp(join(FOLDER, name)).metadata()).toMatchObject({ width: 1024, height: 1024, hasProfile: false });
  expect(readFileSync(join(FOLDER, name)).toString('latin1', 8, 16)).toBe('WEBPVP8L');
  const credits = readFileSync(join(FOLDER, 'CREDITS.md'), 'utf8').split('\n');
  expect(credits.find((line) => line.startsWith(`| ${name} `))).toMatch(/\| (CC0|public domain) \|/);
});
