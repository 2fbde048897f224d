import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { quadbench, scratch } from '../cli.testing.ts';

const generate = (options: string, cwd = scratch()) => quadbench(['generate', ...options.split(' ')], { cwd });

/** The grey values of each image that the command names on stdout. */
async function imagesOf(options: string) {
  const { status, stdout, stderr, cwd } = await generate(`${options} --out images`);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const paths = stdout.trim().split('\n');
  expect(readdirSync(join(cwd, 'images')).map((name) => join('images', name))).toEqual(paths);
  return Promise.all(paths.map((path) => sharp(join(cwd, path)).extractChannel(0).raw().toBuffer()));
}

const blackIn = (image: Uint8Array) => image.filter((grey) => grey === 0).length;

test('writes black and white images that depend on the seed and their number alone', async () => {
  const [three, [one], [other]] = await Promise.all(
    ['--seed 7 --count 3', '--seed 7', '--seed 8'].map((options) => imagesOf(`--level 6 --probability 0.2 ${options}`)),
  );
  expect(one).toEqual(three[0]);
  expect(new Set([...three, other].map(String)).size).toBe(4);
  for (const image of three) {
    expect(image).toHaveLength(4096);
    expect(new Set(image)).toEqual(new Set([0, 255]));
    expect(Math.abs(blackIn(image) - 0.2 * 4096)).toBeLessThan(4 * Math.sqrt(4096 * 0.2 * 0.8));
  }
});

test.each([
  ['euclidean', Math.hypot],
  ['manhattan', (dx: number, dy: number) => Math.abs(dx) + Math.abs(dy)],
])('puts black around each source, by %s distance', async (metric, distance) => {
  const images = await imagesOf(`--level 6 --source 60,5 20,50 --metric ${metric} --sharpness 6 --count 20`);
  const white = (dx: number, dy: number) => 1 - (1 - distance(dx, dy) / distance(63, 63)) ** 6;
  for (let row = 0; row < 64; row += 9) {
    const chances = Array.from({ length: 64 }, (_, x) => 1 - white(x - 60, row - 5) * white(x - 20, row - 50));
    const expected = 20 * chances.reduce((sum, chance) => sum + chance);
    const black = images.reduce((sum, image) => sum + blackIn(image.subarray(64 * row, 64 * row + 64)), 0);
    expect(Math.abs(black - expected)).toBeLessThan(4 * Math.sqrt(expected));
  }
});

test('draws a single pixel, and a certain image', async () => {
  expect([...(await imagesOf('--level 0 --source 0,0'))[0]]).toEqual([0]);
  expect([...(await imagesOf('--level 1 --probability 0'))[0]]).toEqual([255, 255, 255, 255]);
});

test.each([
  ['--level 3 --probability 1.5', '--probability takes a number from 0 to 1, not "1.5"'],
  ['--level 3 --probability half', '--probability takes a number from 0 to 1, not "half"'],
  ['--level 3 --source 8,0', 'the source 8,0 is not a pixel of the 8×8 image'],
  ['--level 3 --source -1,2', 'the source -1,2 is not a pixel'],
  ['--level 3 --source 4', '--source takes a pixel as X,Y'],
  ['--level 14 --probability 0.5', '--level takes a whole number from 0 to 13, not "14"'],
  ['--level 3', 'give --probability P or --source X,Y'],
  ['--level 3 --probability 0.5 --source 1,1', 'not both'],
  ['--level 3 --probability 0.5 --metric manhattan', 'go with --source'],
  ['--level 3 --probability 0.5 --count 0', '--count takes a whole number from 1'],
])('refuses %s in one line, and makes no folder', async (options, message) => {
  const { status, stdout, stderr, cwd } = await generate(`${options} --out images`);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(message)]);
  expect(existsSync(join(cwd, 'images'))).toBe(false);
});

test.each([
  ['.', 'already exists'],
  ['level2-seed1-0002.png', 'a file is in the way'],
])('overwrites nothing with --out %s', async (out, message) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'level2-seed1-0002.png'), 'mine');
  const { status, stderr } = await generate(`--level 2 --probability 0.5 --count 2 --out ${out}`, cwd);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd).map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual(['mine']);
});
